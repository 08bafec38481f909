import kernel from './generated/kernel.wasm';

/** workerd refuses to compile bytes, and compiles an imported `.wasm` file ahead of time. */
export function compileKernel(): WebAssembly.Module {
  return kernel;
}
