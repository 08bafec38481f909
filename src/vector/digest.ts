// Tells equal bytes apart from unequal ones without keeping them. It is no defence against chosen collisions.
import { type Pixmap } from '../pixmap/pixmap';
import { remembered } from '../support/remembered';
import { utf8Bytes } from '../support/text-coding';

const PRIMES = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];
const BLOCK_BYTES = 16;

function stir(state: number, word: number, prime: number): number {
  const mixed = Math.imul(state ^ word, prime);
  return (mixed << 15) | (mixed >>> 17);
}

/** 128 bits, as hexadecimal. */
export function digest(bytes: Uint8Array): string {
  const [p, q, r, s] = PRIMES;
  let [a, b, c, d] = [bytes.length, q, r, s];
  const absorb = (view: DataView, byteCount: number): void => {
    // Local copies stay in registers.
    let [w, x, y, z] = [a, b, c, d];
    for (let at = 0; at < byteCount; at += BLOCK_BYTES) {
      w = (stir(w, view.getInt32(at, true), p) + z) | 0;
      x = (stir(x, view.getInt32(at + 4, true), q) + w) | 0;
      y = (stir(y, view.getInt32(at + 8, true), r) + x) | 0;
      z = (stir(z, view.getInt32(at + 12, true), s) + y) | 0;
    }
    [a, b, c, d] = [w, x, y, z];
  };
  const whole = bytes.length - (bytes.length % BLOCK_BYTES);
  absorb(new DataView(bytes.buffer, bytes.byteOffset, whole), whole);
  // The blocks of zeros after the last bytes carry those into every word.
  const tail = new Uint8Array(4 * BLOCK_BYTES);
  tail.set(bytes.subarray(whole));
  absorb(new DataView(tail.buffer), tail.length);
  return [a, b, c, d].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}

export function digestText(text: string): string {
  return digest(utf8Bytes(text));
}

/** Equal for images with equal pixels, which must not change afterwards. */
export const imageKey = remembered(({ width, data }: Pixmap): string => `${width} ${digest(data)}`);
