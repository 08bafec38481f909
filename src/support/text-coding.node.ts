// Jest's jsdom environment hides the global TextEncoder and TextDecoder.

export function utf8Bytes(text: string): Uint8Array<ArrayBuffer> {
  const Encoder = globalThis.TextEncoder ?? process.getBuiltinModule('node:util').TextEncoder;
  return new Encoder().encode(text);
}

export function decoderFor(encoding: string, options?: TextDecoderOptions): TextDecoder {
  const Decoder = globalThis.TextDecoder ?? process.getBuiltinModule('node:util').TextDecoder;
  return new Decoder(encoding, options);
}
