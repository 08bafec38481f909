import type { Conversion } from '../color/conversion';
import { isOpaqueRun, premultiplyRun, unpremultiplyRun } from './alpha';

/** Small enough to stay in the cache through its three passes. */
const PIECE_BYTES = 256 << 10;

/** Runs a conversion on premultiplied pixels. `to` may be `from`. */
export function convertPremultiplied(to: Uint8Array, from: Uint8Array, conversion: Conversion): void {
  for (let at = 0; at < from.length; at += PIECE_BYTES) {
    const [target, source] = [to, from].map((bytes) => bytes.subarray(at, at + PIECE_BYTES));
    if (isOpaqueRun(source)) {
      conversion(target, source);
    } else {
      unpremultiplyRun(target, source);
      conversion(target, target);
      premultiplyRun(target, target);
    }
  }
}
