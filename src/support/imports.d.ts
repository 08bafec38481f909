/** A file that the build inlines. Each call decodes it afresh. */
declare module '*?bytes' {
  export default function read(): Uint8Array<ArrayBuffer>;
}

/** A module that Node loads, synchronously, on the first call. Give its type: `load<typeof import('x')>()`. */
declare module '*?lazy' {
  export default function load<Module>(): Module;
}

/** A module that the runtime compiles. Only the workerd build can import one. */
declare module '*.wasm' {
  const compiled: WebAssembly.Module;
  export default compiled;
}
