/** WebAssembly memory grows by pages of this size. */
export const PAGE_BYTES = 1 << 16;

/** Compiles the bytes that `read` gives, and names what the runtime lacks if it cannot. */
export function compileModule(read: () => Uint8Array<ArrayBuffer>): WebAssembly.Module {
  if (typeof WebAssembly !== 'object') throw new Error('inkstrip needs WebAssembly, which this runtime lacks');
  const bytes = read();
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    if (WebAssembly.validate(bytes)) throw cause;
    throw new Error('inkstrip needs WebAssembly SIMD, which this runtime lacks', { cause });
  }
}
