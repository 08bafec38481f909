// GIF's LZW compression, both ways. libnsgif, the one synchronous decoder in WebAssembly on npm, gives only a first frame.
import { MAX_CODES, MAX_CODE_BITS } from './layout';

/** Each string in the table has occurred in the output, so a code is only a place there and a length. */
export class LzwDecoder {
  /** How many indices have been written. */
  length = 0;
  /** Whether the data has ended, or is `isDamaged`. */
  isStopped = false;
  isDamaged = false;
  private readonly starts = new Int32Array(MAX_CODES);
  private readonly lengths = new Uint16Array(MAX_CODES);
  private bitOffset = 0;
  private codeBits: number;
  private nextCode: number;
  /** Of the last string, or zero after a clear code. */
  private lastLength = 0;

  constructor(
    private readonly data: Uint8Array,
    private readonly indexBits: number,
    private readonly output: Uint8Array,
  ) {
    this.codeBits = indexBits + 1;
    this.nextCode = (1 << indexBits) + 2;
  }

  /** Goes on until at least `goal` indices have been written. */
  run(goal: number): void {
    const { data, output, starts, lengths } = this;
    const clear = 1 << this.indexBits;
    let { length, bitOffset, codeBits, nextCode, lastLength } = this;
    while (length < goal && bitOffset + codeBits <= 8 * data.length) {
      const at = Math.floor(bitOffset / 8);
      const late = at + 2 < data.length ? data[at + 1] | (data[at + 2] << 8) : (data[at + 1] ?? 0);
      const code = ((data[at] | (late << 8)) >> (bitOffset & 7)) & ((1 << codeBits) - 1);
      bitOffset += codeBits;
      if (code === clear) {
        codeBits = this.indexBits + 1;
        nextCode = clear + 2;
        lastLength = 0;
        continue;
      }
      if (lastLength > 0 && nextCode < MAX_CODES) {
        starts[nextCode] = length - lastLength;
        lengths[nextCode++] = lastLength + 1;
        if (nextCode === 1 << codeBits && codeBits < MAX_CODE_BITS) codeBits++;
      }
      if (code < clear) {
        output[length++] = code;
        lastLength = 1;
      } else if (code === clear + 1 || code >= nextCode) {
        this.isDamaged = code !== clear + 1;
        break;
      } else {
        lastLength = lengths[code];
        const end = Math.min(length + lastLength, output.length);
        for (let from = starts[code]; length < end;) output[length++] = output[from++];
      }
    }
    this.isStopped = length < goal;
    Object.assign(this, { length, bitOffset, codeBits, nextCode, lastLength });
  }
}

const SLOT_BITS = 14;
const MAX_BLOCK_BYTES = 255;

/** Cuts data into blocks that each start with their length, and ends them with an empty one. */
function inBlocks(data: Uint8Array): Uint8Array {
  const blocks = new Uint8Array(data.length + Math.ceil(data.length / MAX_BLOCK_BYTES) + 1);
  for (let from = 0, to = 0; from < data.length; from += MAX_BLOCK_BYTES, to += MAX_BLOCK_BYTES + 1) {
    const block = data.subarray(from, from + MAX_BLOCK_BYTES);
    blocks[to] = block.length;
    blocks.set(block, to + 1);
  }
  return blocks;
}

/** The blocks of a frame's data. There is at least one index. */
export function compressIndices(indices: Uint8Array, indexBits: number): Uint8Array {
  const clear = 1 << indexBits;
  // At worst a code for each index, and now and then a clear code.
  const data = new Uint8Array(Math.ceil(1.501 * indices.length) + 8);
  /** A hash table whose entries are a string's code and the index that follows it, above the code for both. */
  const slots = new Int32Array(1 << SLOT_BITS);
  let [length, bits, bitCount] = [0, clear, indexBits + 1];
  let [codeBits, nextCode, string] = [indexBits + 1, clear + 2, indices[0]];
  for (let at = 1; at <= indices.length; at++) {
    const isLast = at === indices.length;
    const key = (string << 8) | (isLast ? 0 : indices[at]);
    let slot = Math.imul(key, 0x9e3779b1) >>> (32 - SLOT_BITS);
    while (slots[slot] !== 0 && slots[slot] >>> MAX_CODE_BITS !== key) slot = (slot + 1) & ((1 << SLOT_BITS) - 1);
    if (slots[slot] !== 0 && !isLast) {
      string = slots[slot] & (MAX_CODES - 1);
      continue;
    }
    bits |= string << bitCount;
    for (bitCount += codeBits; bitCount >= 8; bitCount -= 8, bits >>= 8) data[length++] = bits;
    string = key & 255;
    if (nextCode === 1 << codeBits && codeBits < MAX_CODE_BITS) codeBits++;
    if (nextCode < MAX_CODES && !isLast) {
      slots[slot] = (key << MAX_CODE_BITS) | nextCode++;
      continue;
    }
    bits |= (isLast ? clear + 1 : clear) << bitCount;
    for (bitCount += codeBits; bitCount >= 8; bitCount -= 8, bits >>= 8) data[length++] = bits;
    slots.fill(0);
    [codeBits, nextCode] = [indexBits + 1, clear + 2];
  }
  if (bitCount > 0) data[length++] = bits;
  return inBlocks(data.subarray(0, length));
}
