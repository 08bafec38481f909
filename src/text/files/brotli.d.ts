declare module '*/brotli/dec/streams.js' {
  export class BrotliInput {
    constructor(bytes: Uint8Array);
  }
  export class BrotliOutput {
    readonly pos: number;
    constructor(bytes: Uint8Array);
  }
}

declare module '*/brotli/dec/decode.js' {
  export function BrotliDecompress(input: object, output: object): void;
}
