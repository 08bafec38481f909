// A growing run of bytes, with quick ways to add PDF's numbers and operators.
import { LARGEST, POWERS } from '../vector/numbers';

const [SPACE, MINUS, POINT, ZERO] = [0x20, 0x2d, 0x2e, 0x30];
/** Each array past 64 bytes is allocated outside the heap, which is slow, so small ones grow in long steps. */
const QUICK_GROWTH_BYTES = 1 << 14;
const MAX_NUMBER_BYTES = 20;

export class ByteBuffer {
  length = 0;
  private data = new Uint8Array(64);

  /** Good until more is added. */
  get bytes(): Uint8Array {
    return this.data.subarray(0, this.length);
  }

  private makeRoom(byteCount: number): void {
    if (this.length + byteCount <= this.data.length) return;
    const grown = new Uint8Array(
      Math.max(this.data.length * (this.data.length < QUICK_GROWTH_BYTES ? 16 : 2), this.length + byteCount),
    );
    grown.set(this.bytes);
    this.data = grown;
  }

  byte(value: number): this {
    this.makeRoom(1);
    this.data[this.length++] = value;
    return this;
  }

  /** Big-endian, as in fonts and meshes. */
  uint16(value: number): this {
    return this.byte(value >> 8).byte(value);
  }

  uint32(value: number): this {
    return this.uint16(value >>> 16).uint16(value);
  }

  raw(bytes: ArrayLike<number>): this {
    this.makeRoom(bytes.length);
    this.data.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Each character is one byte. */
  text(text: string): this {
    this.makeRoom(text.length);
    const { data, length } = this;
    for (let at = 0; at < text.length; at++) data[length + at] = text.charCodeAt(at);
    this.length += text.length;
    return this;
  }

  /** With at most 6 decimals, and a space after it. */
  number(value: number, decimals: number): this {
    this.makeRoom(MAX_NUMBER_BYTES);
    const { data } = this;
    const unit = POWERS[decimals];
    const steps = Math.round(Math.min(Math.abs(value), LARGEST) * unit) || 0;
    let whole = (steps / unit) | 0;
    let fraction = (steps - whole * unit) | 0;
    let at = this.length;
    if (value < 0 && steps > 0) data[at++] = MINUS;
    if (steps === 0) data[at++] = ZERO;
    for (let rest = whole; rest > 0; rest = (rest / 10) | 0) at++;
    for (let back = at; whole > 0; whole = (whole / 10) | 0) data[--back] = ZERO + (whole % 10);
    if (fraction > 0) data[at++] = POINT;
    for (let place = decimals - 1; fraction > 0; place--) {
      data[at++] = ZERO + ((fraction / POWERS[place]) | 0);
      fraction %= POWERS[place];
    }
    data[at++] = SPACE;
    this.length = at;
    return this;
  }
}
