// Runs a C library that was compiled to WebAssembly with no JavaScript of its own.
import { fail, failDamaged } from './format';

interface Heap {
  readonly memory: WebAssembly.Memory;
  malloc(byteLength: number): number;
}

/** One instance, for one file. Nothing is freed: all of it goes to the garbage collector. */
export class CLibrary<Api> {
  readonly api: Api & Heap;

  /** Imports that are not in `provided` are ways out of the library that only a bad file leads to. */
  constructor(module: WebAssembly.Module, provided: Record<string, () => number> = {}) {
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      (imports[group] ??= {})[name] = provided[name] ?? failDamaged;
    }
    this.api = new WebAssembly.Instance(module, imports).exports as Api & Heap & WebAssembly.Exports;
  }

  allocate(byteLength: number): number {
    return this.api.malloc(byteLength) >>> 0 || fail('the codec ran out of memory');
  }

  /** Copies bytes in, and returns their address. */
  store(bytes: Uint8Array): number {
    const address = this.allocate(bytes.length);
    this.bytesAt(address, bytes.length).set(bytes);
    return address;
  }

  /** Good until the next call into the library. */
  bytesAt(address: number, byteLength: number): Uint8Array {
    return new Uint8Array(this.api.memory.buffer, address, byteLength);
  }
}
