// Tokens to the bytes of a scan.
import { plainByteCount, reversed } from '../stuffing';

/** The bits that do not fill a byte yet lie at the bottom of `pending`. */
let pending: u64 = 0;
let pendingCount: u32 = 0;

/** Copies the bytes from below `top` down to `bottom`, with a zero after each 0xFF. Returns the end of the copy. */
function stuff(start: usize, top: usize, bottom: usize): usize {
  let to = start;
  let from = top;
  while (from > bottom) {
    const bytes = reversed(v128.load(from - 16));
    v128.store(to, bytes);
    const count = plainByteCount(bytes);
    if (count >= from - bottom) return to + from - bottom;
    if (count == 16) {
      to += 16;
      from -= 16;
    } else {
      store<u8>(to + count, 0, 1);
      to += count + 2;
      from -= count + 1;
    }
  }
  return to;
}

/**
 * `codes` has two u32 for each symbol: the length of its code with the bits that follow, and the code, moved up to make
 * room for them. A token gives at most four bytes below `scratchEnd`, and eight at `to`. Returns the end of those.
 */
export function writeTokens(to: usize, tokens: usize, tokensEnd: usize, codes: usize, scratchEnd: usize): usize {
  let bits = pending;
  let count = pendingCount;
  let low = scratchEnd - 8;
  for (let at = tokens; at < tokensEnd; at += 4) {
    const code = load<u64>(codes + 2 * usize(load<u16>(at)));
    const length = u32(code) & 0xff;
    bits = (bits << length) | (code >> 32) | u64(load<u16>(at, 2));
    count += length;
    store<u64>(low, bits << (0 - count));
    low -= count >> 3;
    count &= 7;
  }
  pending = bits;
  pendingCount = count;
  return stuff(to, scratchEnd, low + 8);
}

/** Fills up the scan's last byte with ones, and returns it, or -1 if there is none. */
export function endBits(): i32 {
  const spare = 8 - pendingCount;
  pendingCount = 0;
  return spare == 8 ? -1 : ((i32(pending) << spare) | ((1 << spare) - 1)) & 0xff;
}
