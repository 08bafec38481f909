// The form in which the build puts our WebAssembly into a script. A byte is written as its rank by frequency, in one
// character or two. Unlike base64 that keeps bytes aligned, so gzip does as well on the text as on the binary.

const [FIRST_CODE, DIGITS] = [40, 87];
/** The two digits from here on each begin a pair. */
const SINGLE_RANKS = DIGITS - 2;

/** For the build's own text, so nothing is checked. */
export function decodeRanked(text: string, byRank: readonly number[], length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  for (let i = 0, at = 0; i < length; i++) {
    let rank = text.charCodeAt(at++) - FIRST_CODE;
    if (rank >= SINGLE_RANKS) rank = SINGLE_RANKS + (rank - SINGLE_RANKS) * DIGITS + text.charCodeAt(at++) - FIRST_CODE;
    bytes[i] = byRank[rank];
  }
  return bytes;
}
