// A WebAssembly table takes only WebAssembly functions. A module that exports its one import turns ours into such.

export type Callback = (...values: number[]) => number | void;

const VALUE_TYPES: Readonly<Record<string, number>> = { i: 0x7f, f: 0x7d };

/** Returns the function pointer. `signature` is the result (v or i), then i or f for each parameter. */
export function addCallback(table: WebAssembly.Table, signature: string, callback: Callback): number {
  const [result, ...parameters] = [...signature].map((letter) => VALUE_TYPES[letter]);
  const sized = (bytes: number[]): number[] => [bytes.length, ...bytes];
  const name = sized(['f'.charCodeAt(0)]);
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = [1, ...sized([1, 0x60, ...sized(parameters), ...sized(result ? [result] : [])])];
  const imports = [2, ...sized([1, ...name, ...name, 0, 0])];
  const exports = [7, ...sized([1, ...name, 0, 0])];
  const module = new WebAssembly.Module(new Uint8Array([...header, ...types, ...imports, ...exports]));
  const pointer = table.grow(1);
  table.set(pointer, new WebAssembly.Instance(module, { f: { f: callback } }).exports.f);
  return pointer;
}
