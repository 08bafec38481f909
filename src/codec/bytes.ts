import { uninitializedBytes } from '../support/pixel-bytes';
import type { Steps } from './steps';

/** Fresh memory may take a millisecond to fault in for this much. */
const STEP_BYTES = 512 << 10;

/** The bytes of a buffer or of any view, without a copy. Null for anything else. */
export function plainBytes(source: ArrayBufferView | ArrayBuffer): Uint8Array | null {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  // Unlike instanceof, the tag also holds for a buffer from another realm.
  return Object.prototype.toString.call(source).endsWith('ArrayBuffer]') ? new Uint8Array(source) : null;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Whether `text`, one byte to a character, stands at `at`. */
export function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
  return true;
}

export function textBytes(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function lengthOf(parts: readonly Uint8Array[]): number {
  return parts.reduce((length, part) => length + part.length, 0);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(lengthOf(parts));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** `joinBytes`, in steps. */
export function* joinSteps(parts: readonly Uint8Array[]): Steps<Uint8Array<ArrayBuffer>> {
  const whole = uninitializedBytes(lengthOf(parts));
  let at = 0;
  for (const part of parts) {
    for (let from = 0; from < part.length; from += STEP_BYTES) {
      whole.set(part.subarray(from, from + STEP_BYTES), at + from);
      yield;
    }
    at += part.length;
  }
  if (at !== whole.length) throw new TypeError('the bytes were transferred away while they were read');
  return whole;
}

/** RGBA pixels as words, with red in the low byte. They are a copy if the bytes do not start on a word. */
export function wordsOf(pixels: Uint8Array): Int32Array {
  const aligned = pixels.byteOffset % 4 === 0 ? pixels : pixels.slice();
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

/** The low `byteCount` bytes of each value, lowest first. */
export function littleEndian(byteCount: number, ...values: number[]): Uint8Array {
  return Uint8Array.from(
    { length: byteCount * values.length },
    (_, i) => values[Math.floor(i / byteCount)] >>> (8 * (i % byteCount)),
  );
}
