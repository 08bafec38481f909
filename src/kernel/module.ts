import readKernel from './generated/kernel.wasm?bytes';

/** Compiles the kernel from the bytes that are inlined in the bundle. */
export function compileKernel(): WebAssembly.Module {
  if (typeof WebAssembly !== 'object') throw new Error('inkstrip needs WebAssembly, which this runtime lacks');
  const bytes = readKernel();
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    if (WebAssembly.validate(bytes)) throw cause;
    throw new Error('inkstrip needs WebAssembly SIMD, which this runtime lacks', { cause });
  }
}
