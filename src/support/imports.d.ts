/** A file that the build inlines. Each call decodes it afresh. */
declare module '*?bytes' {
  export default function read(): Uint8Array<ArrayBuffer>;
}

/** A module that Node loads, synchronously, on the first call. Give its type: `load<typeof import('x')>()`. */
declare module '*?lazy' {
  export default function load<Module>(): Module;
}

/** A `.wasm` file, compiled on the first call and kept. In workerd, which compiles no bytes, the runtime has done it. */
declare module '*?module' {
  export default function compile(): WebAssembly.Module;
}

/** A module as the script of a worker thread. Only Node's own build has it as a file; the others give undefined. */
declare module '*?script' {
  export default function locate(): URL | undefined;
}
