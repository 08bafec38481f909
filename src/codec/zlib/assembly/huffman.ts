// From how often each symbol occurs to a canonical Huffman code of limited length.
import { MAIN_SYMBOLS, MAX_CODE_BITS, reverseBits } from './alphabet';
import { CODE_SPACE, increase } from './memory';

/** A key is a symbol's count above the symbol itself. */
const SYMBOL_BITS: u32 = 9;
const DIGIT_BITS: u32 = 7;

const LIST_BYTES: usize = 4 * MAIN_SYMBOLS;
const KEYS: usize = CODE_SPACE;
const SPARE_KEYS: usize = KEYS + LIST_BYTES;
/** For each inner node of the tree: its weight, then its parent, and at last its depth. */
const NODES: usize = SPARE_KEYS + LIST_BYTES;
/** A u32 for each digit while sorting, and for each code length afterwards. */
const TALLIES: usize = NODES + LIST_BYTES;
export const HUFFMAN_SPACE_END: usize = TALLIES + (4 << DIGIT_BITS);

/** A radix sort by count. Returns the address of the sorted keys. */
function sortKeys(keyCount: u32, allBits: u32): usize {
  let from = KEYS;
  let to = SPARE_KEYS;
  for (let shift = SYMBOL_BITS; shift < 32 - clz(allBits); shift += DIGIT_BITS) {
    const digitCount = min(allBits >> shift, (1 << DIGIT_BITS) - 1) + 1;
    memory.fill(TALLIES, 0, 4 * digitCount);
    for (let i: u32 = 0; i < keyCount; i++) increase(tallyOf(load<u32>(from + 4 * i), shift), 4);
    for (let digit: u32 = 0, place = to; digit < digitCount; digit++) {
      const byteCount = load<u32>(4 * digit, TALLIES);
      store<usize>(4 * digit, place, TALLIES);
      place += byteCount;
    }
    for (let i: u32 = 0; i < keyCount; i++) {
      const key = load<u32>(from + 4 * i);
      store<u32>(load<usize>(tallyOf(key, shift)), key);
      increase(tallyOf(key, shift), 4);
    }
    const sorted = to;
    to = from;
    from = sorted;
  }
  return from;
}

/** @inline */
function tallyOf(key: u32, shift: u32): usize {
  return TALLIES + 4 * ((key >> shift) & ((1 << DIGIT_BITS) - 1));
}

/** Joins the two lightest of the leaves and the nodes so far, which both come in order of weight. */
function buildTree(keys: usize, keyCount: u32): void {
  let leaf: u32 = 0;
  let node: u32 = 0;
  for (let parent: u32 = 0; parent < keyCount - 1; parent++) {
    let weight: u32 = 0;
    for (let child = 0; child < 2; child++) {
      const leafWeight = leaf < keyCount ? load<u32>(keys + 4 * leaf) >> SYMBOL_BITS : u32.MAX_VALUE;
      if (node < parent && load<u32>(4 * node, NODES) < leafWeight) {
        weight += load<u32>(4 * node, NODES);
        store<u32>(4 * node++, parent, NODES);
      } else {
        weight += leafWeight;
        leaf++;
      }
    }
    store<u32>(4 * parent, weight, NODES);
  }
}

/** Counts the leaves at each depth. Each node splits a leaf; one that would be too deep splits a shallower leaf. */
function tallyDepths(keyCount: u32, maxBits: u32): void {
  memory.fill(TALLIES, 0, 4 * (MAX_CODE_BITS + 1));
  store<u32>(TALLIES + 4, 2);
  store<u32>(4 * (keyCount - 2), 0, NODES);
  for (let node = i32(keyCount) - 3; node >= 0; node--) {
    let depth = load<u32>(4 * load<u32>(4 * node, NODES), NODES) + 1;
    store<u32>(4 * node, depth, NODES);
    if (depth >= maxBits) for (depth = maxBits - 1; load<u32>(4 * depth, TALLIES) == 0;) depth--;
    increase(TALLIES + 4 * depth, -1);
    increase(TALLIES + 4 * depth + 4, 2);
  }
}

/** `counts` has a u32 below 2^23 for each symbol, and `lengths` gets a byte. The code is complete. */
export function chooseLengths(lengths: usize, counts: usize, symbolCount: u32, maxBits: u32): void {
  memory.fill(lengths, 0, symbolCount);
  let keyCount: u32 = 0;
  let allBits: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    const count = load<u32>(counts + 4 * symbol);
    store<u32>(4 * keyCount, (count << SYMBOL_BITS) | symbol, KEYS);
    keyCount += u32(count != 0);
    allBits |= count << SYMBOL_BITS;
  }
  if (keyCount < 2) {
    const only = keyCount == 1 ? load<u32>(KEYS) & ((1 << SYMBOL_BITS) - 1) : 0;
    store<u8>(lengths, 1);
    store<u8>(lengths + max<u32>(only, 1), 1);
    return;
  }
  let key = sortKeys(keyCount, allBits);
  buildTree(key, keyCount);
  tallyDepths(keyCount, maxBits);
  for (let length = maxBits; length > 0; length--) {
    for (let left = load<u32>(4 * length, TALLIES); left > 0; left--, key += 4) {
      store<u8>(lengths + (load<u32>(key) & ((1 << SYMBOL_BITS) - 1)), length);
    }
  }
}

/** Stores a u32 for each symbol: its bits, as they are written, above a byte that holds their number. */
export function assignCodes(codes: usize, lengths: usize, symbolCount: u32): void {
  memory.fill(TALLIES, 0, 4 * (MAX_CODE_BITS + 1));
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    const length = load<u8>(lengths + symbol);
    if (length != 0) increase(TALLIES + 4 * length, 1);
  }
  for (let length: u32 = 1, code: u32 = 0; length <= MAX_CODE_BITS; length++) {
    const count = load<u32>(4 * length, TALLIES);
    store<u32>(4 * length, code, TALLIES);
    code = (code + count) << 1;
  }
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    const length: u32 = load<u8>(lengths + symbol);
    if (length == 0) continue;
    store<u32>(codes + 4 * symbol, (reverseBits(load<u32>(4 * length, TALLIES), length) << 8) | length);
    increase(TALLIES + 4 * length, 1);
  }
}
