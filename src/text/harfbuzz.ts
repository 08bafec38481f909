// Runs HarfBuzz's WebAssembly build. Its heap is only a cache: fonts are copied in on use and leave when it is full.
import readModule from 'harfbuzzjs/dist/harfbuzz.wasm?bytes';
import { type Callback, addCallback } from './callbacks';
import { tagNumber } from './files/sfnt';

const PAGE_BYTES = 65536;
const MAX_RESIDENT_BYTES = 96 << 20;
/** A rough allowance for the lookup caches that HarfBuzz builds for each face. */
const FACE_OVERHEAD_BYTES = 128 << 10;
const MAX_FONTS_PER_FACE = 32;
const MEMORY_MODE_WRITABLE = 2;

type Calls = Readonly<Record<string, (...values: number[]) => number>>;
/** For each member of a table of callbacks, its signature and what it does. */
export type CallbackSet = Readonly<Record<string, readonly [signature: string, callback: Callback]>>;

interface Resident {
  readonly engine: Engine;
  readonly face: number;
  readonly bytes: number;
  /** hb_font_t by variations. */
  readonly fonts: Map<string, number>;
}

let module: WebAssembly.Module | undefined;
let current: Engine | undefined;

export class Engine {
  readonly calls: Calls;
  readonly buffer: number;
  /** Least recently used first. */
  readonly residents: Set<Resident> = new Set();
  private residentBytes = 0;
  private readonly memory: WebAssembly.Memory;
  private readonly table: WebAssembly.Table;
  private readonly callbackSets = new Map<CallbackSet, number>();
  private heap: DataView;
  private scratchAddress = 0;
  private scratchBytes = 0;
  private freePointer = 0;

  constructor() {
    const abort = (): never => {
      throw new WebAssembly.RuntimeError('HarfBuzz aborted');
    };
    const { exports } = new WebAssembly.Instance((module ??= new WebAssembly.Module(readModule())), {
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
    this.heap = new DataView(this.memory.buffer);
    this.calls.__wasm_call_ctors();
    this.buffer = this.calls.hb_buffer_create();
  }

  /** Holds until the next call into HarfBuzz. */
  get view(): DataView {
    return this.heap;
  }

  private grow(bytes: number): boolean {
    try {
      this.memory.grow(Math.ceil((bytes - this.heap.byteLength) / PAGE_BYTES) + 16);
    } catch {
      return false;
    }
    this.heap = new DataView(this.memory.buffer);
    return true;
  }

  private allocate(bytes: number): number {
    const address = this.calls.malloc(bytes);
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

  /** The hb_draw_funcs_t or hb_paint_funcs_t of a set of callbacks. */
  callbacks(kind: 'draw' | 'paint', set: CallbackSet): number {
    let funcs = this.callbackSets.get(set);
    if (funcs === undefined) {
      this.callbackSets.set(set, (funcs = this.calls[`hb_${kind}_funcs_create`]()));
      for (const [name, [signature, callback]] of Object.entries(set))
        this.calls[`hb_${kind}_funcs_set_${name}_func`](funcs, addCallback(this.table, signature, callback), 0, 0);
    }
    return funcs;
  }

  admit(file: Uint8Array, index: number): Resident {
    const bytes = file.length + FACE_OVERHEAD_BYTES;
    for (const oldest of this.residents) {
      if (this.residentBytes + bytes <= MAX_RESIDENT_BYTES) break;
      this.evict(oldest);
    }
    const address = this.allocate(file.length);
    new Uint8Array(this.heap.buffer).set(file, address);
    this.freePointer ||= addCallback(this.table, 'vi', this.calls.free);
    const blob = this.calls.hb_blob_create(address, file.length, MEMORY_MODE_WRITABLE, address, this.freePointer);
    const face = this.calls.hb_face_create(blob, index);
    this.calls.hb_blob_destroy(blob);
    this.residentBytes += bytes;
    return { engine: this, face, bytes, fonts: new Map() };
  }

  evict(resident: Resident): void {
    if (!this.residents.delete(resident)) return;
    this.dropFonts(resident);
    this.calls.hb_face_destroy(resident.face);
    this.residentBytes -= resident.bytes;
  }

  dropFonts({ fonts }: Resident): void {
    for (const font of fonts.values()) this.calls.hb_font_destroy(font);
    fonts.clear();
  }
}

const dropped = new FinalizationRegistry<Resident>((resident) => {
  if (resident.engine === current) current.evict(resident);
});

/** Axis values, with a key that tells them apart. */
export interface Variations {
  readonly key: string;
  readonly values: readonly (readonly [tag: string, value: number])[];
}

export const NO_VARIATIONS: Variations = { key: '', values: [] };

/** One face of a font file. */
export class FaceData {
  private resident: Resident | undefined;

  constructor(
    private readonly load: () => Uint8Array,
    private readonly index: number,
  ) {}

  /** Runs `work` with an hb_font_t, in font units. Calls must not nest. After a trap, HarfBuzz starts afresh. */
  use<Result>(variations: Variations, work: (engine: Engine, font: number) => Result): Result {
    const engine = (current ??= new Engine());
    try {
      return work(engine, this.fontIn(engine, variations));
    } catch (cause) {
      current = undefined;
      if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
      throw new Error(`damaged font: the shaper stopped with "${cause.message}"`, { cause });
    }
  }

  covers(codePoint: number): boolean {
    return this.use(
      NO_VARIATIONS,
      (engine, font) => engine.calls.hb_font_get_nominal_glyph(font, codePoint, engine.scratch(4)) !== 0,
    );
  }

  private fontIn(engine: Engine, { key, values }: Variations): number {
    if (this.resident === undefined || !engine.residents.delete(this.resident)) {
      dropped.unregister(this);
      this.resident = engine.admit(this.load(), this.index);
      dropped.register(this, this.resident, this);
    }
    const { resident } = this;
    engine.residents.add(resident);
    let font = resident.fonts.get(key);
    if (font === undefined) {
      if (resident.fonts.size === MAX_FONTS_PER_FACE) engine.dropFonts(resident);
      resident.fonts.set(key, (font = engine.calls.hb_font_create(resident.face)));
      const address = engine.scratch(8 * values.length);
      values.forEach(([tag, value], index) => {
        engine.view.setInt32(address + 8 * index, tagNumber(tag), true);
        engine.view.setFloat32(address + 8 * index + 4, value, true);
      });
      if (values.length > 0) engine.calls.hb_font_set_variations(font, address, values.length);
    }
    return font;
  }
}
