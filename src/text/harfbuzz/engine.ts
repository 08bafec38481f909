// One instance of HarfBuzz's WebAssembly build: its calls, its heap, and callbacks from it.
import compileHarfBuzz from 'harfbuzzjs/dist/harfbuzz.wasm?module';
import { PAGE_BYTES } from '../../support/webassembly';
import { tagNumber } from '../files/sfnt';
import compileCallbacks from './callbacks/generated/callbacks.wasm?module';

const SPARE_PAGES = 16;
const MAX_TAGS = 2048;

type Calls = Readonly<Record<string, (...values: number[]) => number>>;
/** The exports of `callbacks/assembly`. */
type Signature = 'nothing' | 'int' | 'int2' | 'int2ToInt' | 'float4' | 'float6' | `intFloat${2 | 4 | 6}`;
/** `whole` is the first integer argument, or zero if there is none. */
type Callback = (whole: number, a: number, b: number, c: number, d: number, e: number, f: number) => number | void;
/** For each member of a table of callbacks, its signature and what it does. */
export type CallbackSet = Readonly<Record<string, readonly [Signature, Callback]>>;

function abort(): never {
  throw new WebAssembly.RuntimeError('HarfBuzz aborted');
}

export class Engine {
  readonly calls: Calls;
  readonly buffer: number;
  /** The heap. Both hold until the next call into HarfBuzz. */
  view: DataView;
  words: Int32Array;
  private readonly memory: WebAssembly.Memory;
  private readonly table: WebAssembly.Table;
  private readonly callbackSets = new Map<CallbackSet, number>();
  private readonly handlers: Callback[] = [];
  private forwarders: WebAssembly.Exports | undefined;
  private scratchAddress = 0;
  private scratchBytes = 0;

  constructor() {
    const { exports } = new WebAssembly.Instance(compileHarfBuzz(), {
      wasi_snapshot_preview1: { proc_exit: abort },
      env: {
        _abort_js: abort,
        _emscripten_runtime_keepalive_clear: () => {},
        _setitimer_js: () => 0,
        emscripten_resize_heap: (bytes: number) => this.grow(bytes >>> 0),
      },
    });
    this.calls = exports as Calls;
    this.memory = exports.memory as WebAssembly.Memory;
    this.table = exports.__indirect_function_table as WebAssembly.Table;
    this.view = new DataView(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
    this.calls.__wasm_call_ctors();
    this.buffer = this.calls.hb_buffer_create();
  }

  private grow(bytes: number): boolean {
    try {
      this.memory.grow(Math.ceil((bytes - this.view.byteLength) / PAGE_BYTES) + SPARE_PAGES);
    } catch {
      return false;
    }
    this.view = new DataView(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
    return true;
  }

  allocate(bytes: number): number {
    const address = bytes < 2 ** 31 ? this.calls.malloc(bytes) : 0;
    if (address === 0) throw new RangeError(`no memory for ${bytes} bytes of font or text`);
    return address;
  }

  /** Room for arguments and results, until the next request for it. */
  scratch(bytes: number): number {
    if (bytes > this.scratchBytes) {
      const address = this.allocate(2 * bytes);
      this.calls.free(this.scratchAddress);
      [this.scratchAddress, this.scratchBytes] = [address, 2 * bytes];
    }
    return this.scratchAddress;
  }

  /** The tags of a layout table from a call whose arguments are the face, the table, `indices`, and a list to fill. */
  layoutTags(call: string, font: number, table: 'GSUB' | 'GPOS', ...indices: number[]): number[] {
    const count = this.scratch(4 + 4 * MAX_TAGS);
    this.view.setInt32(count, MAX_TAGS, true);
    this.calls[call](this.calls.hb_font_get_face(font), tagNumber(table), ...indices, 0, count, count + 4);
    const { view } = this;
    return Array.from({ length: view.getInt32(count, true) }, (_, index) => view.getInt32(count + 4 + 4 * index, true));
  }

  /** The hb_draw_funcs_t, hb_paint_funcs_t or hb_font_funcs_t of a set of callbacks. */
  callbacks(kind: 'draw' | 'paint' | 'font', set: CallbackSet): number {
    let funcs = this.callbackSets.get(set);
    if (funcs === undefined) {
      const { calls, handlers, table } = this;
      const forward = (handler: number, ...values: Parameters<Callback>): number => handlers[handler](...values) ?? 0;
      this.forwarders ??= new WebAssembly.Instance(compileCallbacks(), { index: { forward } }).exports;
      this.callbackSets.set(set, (funcs = calls[`hb_${kind}_funcs_create`]()));
      for (const [name, [signature, handler]] of Object.entries(set)) {
        const pointer = table.grow(1, this.forwarders[signature]);
        calls[`hb_${kind}_funcs_set_${name}_func`](funcs, pointer, handlers.push(handler) - 1, 0);
      }
    }
    return funcs;
  }
}
