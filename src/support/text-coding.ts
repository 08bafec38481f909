// Between text and bytes. `text-coding.node.ts` has the same exports.

export function utf8Bytes(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

export function decoderFor(encoding: string, options?: TextDecoderOptions): TextDecoder {
  return new TextDecoder(encoding, options);
}
