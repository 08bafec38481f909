// The colours of a picture and how often each occurs. While there are few, each has a cell of its own; past that,
// low bits are dropped until the cells are few again.

const MAX_CELLS = 12_000;
const SLOT_BITS = 15;

/** Colours are words with red in the low byte. Zero, which is transparent, has no cell. */
export class Histogram {
  cellCount = 0;
  hasTransparent = false;
  readonly counts = new Float64Array(MAX_CELLS + 1);
  /** Four for each cell: its pixels' red, green, blue and alpha, added up. */
  readonly sums = new Float64Array(4 * (MAX_CELLS + 1));
  private readonly keys = new Int32Array(MAX_CELLS + 1);
  /** A hash table of cells, each plus one. */
  private readonly slots = new Uint16Array(1 << SLOT_BITS);
  private mask = -1;

  constructor(pixels: Int32Array) {
    for (let at = 0; at < pixels.length;) {
      const [start, color] = [at, pixels[at]];
      while (++at < pixels.length && pixels[at] === color);
      if (color === 0) this.hasTransparent = true;
      else this.add(color, at - start);
    }
  }

  /** Whether each cell has one colour. */
  get isExact(): boolean {
    return this.mask === -1;
  }

  /** The colour must be one of the picture's. */
  cellOf(color: number): number {
    return this.slots[this.slotOf(this.keyOf(color))] - 1;
  }

  /** Opaque pixels never share a cell with translucent ones. */
  private keyOf(color: number): number {
    return color >>> 24 === 255 ? (color & this.mask) | (255 << 24) : color & this.mask;
  }

  /** The table is never half full, so a free slot is near. */
  private slotOf(key: number): number {
    let slot = Math.imul(key, 0x9e3779b1) >>> (32 - SLOT_BITS);
    while (this.slots[slot] !== 0 && this.keys[this.slots[slot] - 1] !== key)
      slot = (slot + 1) & ((1 << SLOT_BITS) - 1);
    return slot;
  }

  private add(color: number, count: number): void {
    const key = this.keyOf(color);
    const slot = this.slotOf(key);
    if (this.slots[slot] === 0) {
      this.keys[this.cellCount] = key;
      this.slots[slot] = ++this.cellCount;
    }
    const { sums } = this;
    const cell = this.slots[slot] - 1;
    this.counts[cell] += count;
    sums[4 * cell] += count * (color & 255);
    sums[4 * cell + 1] += count * ((color >> 8) & 255);
    sums[4 * cell + 2] += count * ((color >> 16) & 255);
    sums[4 * cell + 3] += count * (color >>> 24);
    while (this.cellCount > MAX_CELLS) this.coarsen();
  }

  /** Drops a bit of each channel, and joins the cells that then agree. */
  private coarsen(): void {
    const { keys, counts, sums, slots, cellCount } = this;
    this.mask = Math.imul((this.mask << 1) & 255, 0x01010101);
    this.cellCount = 0;
    slots.fill(0);
    for (let old = 0; old < cellCount; old++) {
      const key = this.keyOf(keys[old]);
      const slot = this.slotOf(key);
      if (slots[slot] === 0) {
        keys[this.cellCount] = key;
        slots[slot] = ++this.cellCount;
      }
      const cell = slots[slot] - 1;
      if (cell === old) continue;
      counts[cell] += counts[old];
      counts[old] = 0;
      for (let channel = 0; channel < 4; channel++) {
        sums[4 * cell + channel] += sums[4 * old + channel];
        sums[4 * old + channel] = 0;
      }
    }
  }
}
