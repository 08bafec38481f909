// Chooses the Huffman codes that write counted symbols in the fewest bits.
import { MAX_CODE_BITS } from './layout';

/** How many codes of each length Huffman's method gives to weights in rising order, of which there are at least two. */
function lengthCounts(weights: readonly number[]): number[] {
  // Joined nodes come out in rising order too, so the two lightest are at the heads of two queues.
  const nodes = [...weights];
  const parents: number[] = [];
  for (let leaf = 0, joined = weights.length; nodes.length < 2 * weights.length - 1;) {
    let sum = 0;
    for (let taken = 0; taken < 2; taken++) {
      const child = leaf < weights.length && !(nodes[joined] < nodes[leaf]) ? leaf++ : joined++;
      parents[child] = nodes.length;
      sum += nodes[child];
    }
    nodes.push(sum);
  }
  const depths = new Array<number>(nodes.length).fill(0);
  const counts = new Array<number>(Math.max(weights.length, MAX_CODE_BITS + 1)).fill(0);
  for (let node = nodes.length - 2; node >= 0; node--) {
    depths[node] = depths[parents[node]] + 1;
    if (node < weights.length) counts[depths[node]]++;
  }
  return counts;
}

/** Moves codes that are too long up the tree, two at a time, as in the standard's figure K.3. */
function limitLengths(counts: number[]): void {
  for (let length = counts.length - 1; length > MAX_CODE_BITS; length--) {
    while (counts[length] > 0) {
      const shorter = counts.findLastIndex((count, at) => at < length - 1 && count > 0);
      counts[length] -= 2;
      counts[length - 1]++;
      counts[shorter + 1] += 2;
      counts[shorter]--;
    }
  }
}

/** A table as a file holds it, for the symbols whose count is not zero: the number of codes of each length, then the symbols. */
export function optimalDefinition(symbolCounts: Uint32Array): number[] {
  const symbols: number[] = [];
  for (let symbol = 0; symbol < symbolCounts.length; symbol++) if (symbolCounts[symbol] > 0) symbols.push(symbol);
  symbols.sort((a, b) => symbolCounts[a] - symbolCounts[b] || b - a);
  // No code may be all ones, so an unused symbol takes that one.
  const counts = lengthCounts([0, ...symbols.map((symbol) => symbolCounts[symbol])]);
  limitLengths(counts);
  counts[counts.findLastIndex((count) => count > 0)]--;
  return [...counts.slice(1, MAX_CODE_BITS + 1), ...symbols.reverse()];
}

/** Fills in each symbol's two numbers for `writeTokens`. */
export function storeCodes(codes: Uint32Array, definition: readonly number[]): void {
  for (let length = 1, code = 0, at = MAX_CODE_BITS; length <= MAX_CODE_BITS; length++, code *= 2) {
    for (let left = definition[length - 1]; left > 0; left--, code++) {
      const symbol = definition[at++];
      // A symbol with no size, but for 16 zeros, has the size of a run of empty blocks in its high half.
      const extraBits = symbol & 15 || (symbol === 0xf0 ? 0 : symbol >> 4);
      codes[2 * symbol] = length + extraBits;
      codes[2 * symbol + 1] = code << extraBits;
    }
  }
}
