// HarfBuzz's heap as a cache of font files. A file is copied in on use, once for all its faces, and leaves when it is
// removed or collected, or when the heap is full.
import type { FileImage, StoredFace } from '../files/stored-face';
import { tagNumber } from '../files/sfnt';
import { Engine } from './engine';

/** The budget starts with room for four CJK collections. It grows by each file that had to leave and was needed again. */
const FIRST_BUDGET_BYTES = 128 << 20;
const MAX_BUDGET_BYTES = 1 << 30;
/** A rough allowance for the lookup caches that HarfBuzz builds for each file. */
const OVERHEAD_BYTES = 64 << 10;
/** A heap cannot shrink, so one of this size that is mostly empty is replaced. */
const REPLACEABLE_BYTES = 64 << 20;
const MAX_FONTS_PER_FACE = 32;
/** HarfBuzz keeps every language, and a plan for every set of features, in lists that it searches and never shortens. */
const MAX_PLAN_CHARACTERS = 1 << 15;
const MEMORY_MODE_WRITABLE = 2;

/** Axis values, with a key that tells them apart. */
export interface Variations {
  readonly key: string;
  readonly values: readonly (readonly [tag: string, value: number])[];
}

const NO_VARIATIONS: Variations = { key: '', values: [] };

interface ResidentFace {
  readonly face: number;
  /** hb_font_t by variations. */
  readonly fonts: Map<string, number>;
}

/** It must not refer to its file, or that would never be collected. */
interface Resident {
  readonly address: number;
  readonly blob: number;
  readonly bytes: number;
  /** By index in the file. */
  readonly faces: Map<number, ResidentFace>;
  lastUse: number;
  isEvicted: boolean;
}

class Heap {
  readonly engine = new Engine();
  residentBytes = 0;
  readonly plans = new Set<string>();
  planCharacters = 0;
  private readonly byImage = new WeakMap<FileImage, Resident>();
  private readonly residents = new Set<Resident>();
  /** workerd has none under older compatibility dates. */
  private readonly collected =
    typeof FinalizationRegistry === 'function' ? new FinalizationRegistry<Resident>((gone) => this.evict(gone)) : null;
  private budgetBytes = FIRST_BUDGET_BYTES;
  private uses = 0;

  holds(image: FileImage): boolean {
    return this.byImage.get(image)?.isEvicted === false;
  }

  /** An hb_font_t, in font units. */
  font(image: FileImage, index: number, variations: Variations): number {
    let resident = this.byImage.get(image);
    if (resident === undefined || resident.isEvicted) {
      if (resident) this.budgetBytes = Math.min(this.budgetBytes + resident.bytes, MAX_BUDGET_BYTES);
      resident = this.admit(image);
    }
    resident.lastUse = ++this.uses;
    let face = resident.faces.get(index);
    if (face === undefined) {
      face = { face: this.engine.calls.hb_face_create(resident.blob, index), fonts: new Map() };
      resident.faces.set(index, face);
    }
    return face.fonts.get(variations.key) ?? this.addFont(face, variations);
  }

  release(image: FileImage): void {
    const resident = this.byImage.get(image);
    if (resident) this.evict(resident);
    this.byImage.delete(image);
  }

  private admit(image: FileImage): Resident {
    const { engine } = this;
    const bytes = image.size + OVERHEAD_BYTES;
    if (this.residentBytes + bytes > this.budgetBytes) {
      // Making a quarter more room than is needed keeps the sorting rare.
      for (const oldest of [...this.residents].sort((a, b) => a.lastUse - b.lastUse))
        if (this.residentBytes + bytes > 0.75 * this.budgetBytes) this.evict(oldest);
    }
    const address = engine.allocate(image.size);
    image.copyTo(new Uint8Array(engine.view.buffer, address, image.size));
    const blob = engine.calls.hb_blob_create(address, image.size, MEMORY_MODE_WRITABLE, 0, 0);
    const resident: Resident = { address, blob, bytes, faces: new Map(), lastUse: 0, isEvicted: false };
    this.residentBytes += bytes;
    this.residents.add(resident);
    this.byImage.set(image, resident);
    this.collected?.register(image, resident, resident);
    return resident;
  }

  private evict(resident: Resident): void {
    if (!this.residents.delete(resident)) return;
    const { calls } = this.engine;
    for (const face of resident.faces.values()) {
      this.dropFonts(face);
      calls.hb_face_destroy(face.face);
    }
    calls.hb_blob_destroy(resident.blob);
    calls.free(resident.address);
    this.collected?.unregister(resident);
    this.residentBytes -= resident.bytes;
    resident.isEvicted = true;
  }

  private addFont(face: ResidentFace, { key, values }: Variations): number {
    const { engine } = this;
    if (face.fonts.size === MAX_FONTS_PER_FACE) this.dropFonts(face);
    const font = engine.calls.hb_font_create(face.face);
    const address = engine.scratch(8 * values.length);
    values.forEach(([tag, value], index) => {
      engine.view.setInt32(address + 8 * index, tagNumber(tag), true);
      engine.view.setFloat32(address + 8 * index + 4, value, true);
    });
    if (values.length > 0) engine.calls.hb_font_set_variations(font, address, values.length);
    face.fonts.set(key, font);
    return font;
  }

  private dropFonts({ fonts }: ResidentFace): void {
    for (const font of fonts.values()) this.engine.calls.hb_font_destroy(font);
    fonts.clear();
  }

  /** After a trap the heap may be unsound, so nothing more is freed in it. */
  abandon(): void {
    this.residents.clear();
  }
}

let current: Heap | undefined;
/** A font that was uninstalled since it was found must not stop the search among the others. */
const unreadable = new WeakSet<StoredFace>();

function useImage<Result>(
  image: FileImage,
  index: number,
  variations: Variations,
  work: (engine: Engine, font: number) => Result,
): Result {
  const heap = (current ??= new Heap());
  try {
    return work(heap.engine, heap.font(image, index, variations));
  } catch (cause) {
    heap.abandon();
    current = undefined;
    if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
    throw new Error(`damaged font: the shaper stopped with "${cause.message}"`, { cause });
  }
}

/** Runs `work` with a face's hb_font_t, in font units. Calls must not nest. After an error, HarfBuzz starts afresh. */
export function useFace<Result>(
  face: StoredFace,
  variations: Variations,
  work: (engine: Engine, font: number) => Result,
): Result {
  return useImage(face.image, face.indexInImage, variations, work);
}

/** Whether a face has a glyph for a character. Of a file that is not in use, only the character map is read. */
export function hasGlyph(face: StoredFace, codePoint: number): boolean {
  const ask = (engine: Engine, font: number): boolean =>
    engine.calls.hb_font_get_nominal_glyph(font, codePoint, engine.scratch(4)) !== 0;
  if (current?.holds(face.image)) return useFace(face, NO_VARIATIONS, ask);
  try {
    return !unreadable.has(face) && useImage(face.characterMap, 0, NO_VARIATIONS, ask);
  } catch {
    unreadable.add(face);
    return false;
  }
}

/** Hears of a language and features that text may be shaped with. After too many, HarfBuzz starts afresh. */
export function notePlan(key: string): void {
  if (current === undefined || current.plans.has(key)) return;
  current.plans.add(key);
  if ((current.planCharacters += key.length) > MAX_PLAN_CHARACTERS) current = undefined;
}

/** Gives a face's memory back now. If it is used again, it is copied in again. */
export function releaseFace(face: StoredFace): void {
  if (current === undefined) return;
  current.release(face.image);
  current.release(face.characterMap);
  const heapBytes = current.engine.view.byteLength;
  if (heapBytes > REPLACEABLE_BYTES && current.residentBytes < heapBytes / 4) current = undefined;
}
