// Runs the @jsquash builds of libwebp and libavif synchronously, and keeps their habits from the caller.
import { PAGE_BYTES } from '../support/webassembly';
import { fail } from './format';

/** Memory only grows, so an instance that has passed this is left to the garbage collector. */
const MAX_KEPT_BYTES = 64 << 20;

/** What the decoders make with `new ImageData`. */
class DecodedPixels {
  constructor(
    readonly data: Uint8ClampedArray,
    readonly width: number,
    readonly height: number,
  ) {}
}

/** The libraries need a global ImageData, and would otherwise leave their own, and a `location`, behind. */
function withBorrowedGlobals<T>(work: () => T): T {
  const stubs = Object.entries({ ImageData: DecodedPixels, location: { href: '' } });
  const missing = stubs.filter(([name]) => !(name in globalThis));
  Object.assign(globalThis, Object.fromEntries(missing));
  try {
    return work();
  } finally {
    for (const [name] of missing) Reflect.deleteProperty(globalThis, name);
  }
}

export class EmscriptenCodec<Api> {
  private module: WebAssembly.Module | undefined;
  private running: { api: Api; memory: WebAssembly.Memory } | undefined;
  private lastMessage: string | undefined;
  private maxBytes = Infinity;

  constructor(
    private readonly factory: (settings: object) => Promise<Api>,
    private readonly compile: () => WebAssembly.Module,
  ) {}

  /** Allocations fail once the library's memory would pass `maxBytes`. A failure discards the instance. */
  run<T>(work: (api: Api) => T, maxBytes = Infinity): T {
    return withBorrowedGlobals(() => {
      const running = this.running ?? this.start();
      this.running = this.lastMessage = undefined;
      this.maxBytes = maxBytes;
      try {
        const result = work(running.api);
        if (running.memory.buffer.byteLength <= MAX_KEPT_BYTES) this.running = running;
        return result;
      } catch (thrown) {
        if (thrown instanceof Error && !(thrown instanceof WebAssembly.RuntimeError)) throw thrown;
        // What is left is an exit, which prints its reason first, or an abort or exception from a failed allocation.
        const hasExited = (thrown as { name?: string }).name === 'ExitStatus';
        return fail((hasExited && this.lastMessage) || 'the codec ran out of memory');
      }
    });
  }

  private start(): { api: Api; memory: WebAssembly.Memory } {
    const module = (this.module ??= this.compile());
    let exports: WebAssembly.Exports | undefined;
    const print = (message: string): void => {
      this.lastMessage = message;
    };
    const settings = {
      print,
      printErr: print,
      locateFile: (name: string) => name,
      instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
        const instance = new WebAssembly.Instance(module, imports);
        receive(instance);
        return (exports = instance.exports);
      },
    };
    // The factory adds the library's functions to `settings` before it returns; its promise only repeats that.
    const started = this.factory(settings);
    const memory = Object.values(exports ?? {}).find((value) => value instanceof WebAssembly.Memory);
    if (memory !== undefined) {
      // The library's glue takes an error here as a refusal.
      memory.grow = (pages) =>
        memory.buffer.byteLength + PAGE_BYTES * pages > this.maxBytes
          ? fail('too much memory')
          : WebAssembly.Memory.prototype.grow.call(memory, pages);
      return { api: settings as Api, memory };
    }
    // Only now: a handler on a fulfilled promise would keep every instance alive until the caller yields.
    started.catch(() => undefined);
    return fail(this.lastMessage ?? 'the codec did not start');
  }
}
