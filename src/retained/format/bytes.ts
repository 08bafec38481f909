// The primitives of the Picture format, which docs/picture.md describes.

/** "INKP". */
export const SIGNATURE: readonly number[] = [0x49, 0x4e, 0x4b, 0x50];
/** The version that is written. Every earlier one is read too. */
export const VERSION = 3;

/** A number starts with a count: one of these, or a small integer's zigzag form after them. */
const FLOAT64 = 0;
const FLOAT32 = 1;
const FIRST_INTEGER = 2;
const MAX_SMALL_INTEGER = 2 ** 26;
/** Seven bits to a byte, so five bytes hold any 32-bit count. */
const MAX_COUNT_BYTES = 5;

export class ByteWriter {
  private bytes = new Uint8Array(4096);
  private view = new DataView(this.bytes.buffer);
  private length = 0;
  /** For each kind of shared value, the numbers of those written so far. */
  private readonly tables = new Map<string, Map<unknown, number>>();

  private reserve(byteCount: number): number {
    if (this.length + byteCount > this.bytes.length) {
      const grown = new Uint8Array(Math.max(2 * this.bytes.length, this.length + byteCount));
      grown.set(this.bytes);
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    return (this.length += byteCount) - byteCount;
  }

  count(value: number): void {
    do {
      const at = this.reserve(1);
      this.bytes[at] = (value & 127) | (value > 127 ? 128 : 0);
    } while ((value >>>= 7) > 0);
  }

  number(value: number): void {
    if (Number.isInteger(value) && Math.abs(value) < MAX_SMALL_INTEGER && !Object.is(value, -0))
      return this.count(FIRST_INTEGER + (value < 0 ? -2 * value - 1 : 2 * value));
    const isSingle = Math.fround(value) === value;
    this.count(isSingle ? FLOAT32 : FLOAT64);
    const at = this.reserve(isSingle ? 4 : 8);
    if (isSingle) this.view.setFloat32(at, value, true);
    else this.view.setFloat64(at, value, true);
  }

  /** Without their count. */
  numbers(values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) this.number(values[i]);
  }

  /** Returns the value, so that it can guard what follows. */
  flag(value: unknown): boolean {
    this.count(value ? 1 : 0);
    return Boolean(value);
  }

  raw(bytes: ArrayLike<number>): void {
    const at = this.reserve(bytes.length);
    this.bytes.set(bytes, at);
  }

  list<T>(values: ArrayLike<T>, write: (value: T) => void): void {
    this.count(values.length);
    for (let i = 0; i < values.length; i++) write(values[i]);
  }

  /** Writes a value the first time that its key is met, and a reference after that. */
  shared(kind: string, key: unknown, write: () => void): void {
    let table = this.tables.get(kind);
    if (!table) this.tables.set(kind, (table = new Map()));
    const known = table.get(key);
    this.count(known ?? 0);
    if (known !== undefined) return;
    write();
    table.set(key, table.size + 1);
  }

  text(text: string): void {
    this.list(text, (unit) => this.count(unit.charCodeAt(0)));
  }

  word(word: string): void {
    this.shared('word', word, () => this.text(word));
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length);
  }
}

/** Nothing is allocated for a length until the bytes that it promises are known to be there. */
export class ByteReader {
  offset = 0;
  version = VERSION;
  private readonly view: DataView;
  private readonly tables = new Map<string, unknown[]>();

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  private take(byteCount: number): number {
    if (byteCount > this.remaining) throw new Error('the data ends early');
    return (this.offset += byteCount) - byteCount;
  }

  count(): number {
    for (let i = 0, value = 0, weight = 1; i < MAX_COUNT_BYTES; i++, weight *= 128) {
      const byte = this.bytes[this.take(1)];
      value += (byte & 127) * weight;
      if (byte < 128 && value < 2 ** 32) return value;
      if (byte < 128) break;
    }
    throw new Error('a count is too large');
  }

  number(): number {
    const code = this.count() - FIRST_INTEGER;
    if (code >= 0) return code % 2 === 0 ? code / 2 : -(code + 1) / 2;
    const isSingle = code + FIRST_INTEGER === FLOAT32;
    const value = isSingle ? this.view.getFloat32(this.take(4), true) : this.view.getFloat64(this.take(8), true);
    if (!Number.isFinite(value)) throw new Error('a number is not finite');
    return value;
  }

  /** Not built by `list`, whose arrays box their numbers: paths stored so are much slower to draw. */
  numbers(count: number): number[] {
    if (count > this.remaining) throw new Error('the data ends early');
    const values: number[] = [];
    while (values.length < count) values.push(this.number());
    return values;
  }

  flag(): boolean {
    const value = this.count();
    if (value > 1) throw new Error(`a flag is ${value}`);
    return value === 1;
  }

  /** A copy. */
  raw(byteCount: number): Uint8Array {
    return new Uint8Array(this.bytes.subarray(this.take(byteCount), this.offset));
  }

  list<T>(read: () => T, count: number = this.count()): T[] {
    if (count > this.remaining) throw new Error('the data ends early');
    const values: T[] = [];
    while (values.length < count) values.push(read());
    return values;
  }

  shared<T>(kind: string, read: () => T): T {
    let table = this.tables.get(kind);
    if (!table) this.tables.set(kind, (table = []));
    const reference = this.count();
    if (reference > table.length) throw new Error(`${kind} ${reference} has not been defined`);
    return table[(reference || table.push(read())) - 1] as T;
  }

  /** The flag before a field that version 1 does not have. */
  flagSinceVersion2(): boolean {
    return this.version >= 2 && this.flag();
  }

  text(): string {
    return this.list(() => String.fromCharCode(this.count())).join('');
  }

  /** The caller checks that it is one of `Word`. */
  word<Word extends string = string>(): Word {
    return this.shared('word', () => this.text()) as Word;
  }
}
