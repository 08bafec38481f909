// The fill rule, on a signed area that holds at most two neighbouring windings.
import { FIXED_ONE, FIXED_SHIFT } from '../view';

/** Takes an area to a byte in a Q15 multiply. */
const AREA_TO_BYTE = (255 << 15) >> FIXED_SHIFT;

/** Two columns of signed area to eight 16-bit covered areas. @inline */
export function coveredArea(first: v128, second: v128, isEvenOdd: bool): v128 {
  if (isEvenOdd) {
    const mask = i32x4.splat(2 * FIXED_ONE - 1);
    const folded = i16x8.narrow_i32x4_s(v128.and(first, mask), v128.and(second, mask));
    return i16x8.min_s(folded, i16x8.sub(i16x8.splat(i16(2 * FIXED_ONE)), folded));
  }
  return i16x8.min_u(i16x8.abs(i16x8.narrow_i32x4_s(first, second)), i16x8.splat(i16(FIXED_ONE)));
}

/** Eight covered areas to 16-bit alphas. @inline */
export function areaToAlpha(covered: v128): v128 {
  return i16x8.q15mulr_sat_s(covered, i16x8.splat(i16(AREA_TO_BYTE)));
}

/** The first four covered areas as a column of alpha bytes. @inline */
export function alphaColumn(covered: v128): u32 {
  const alphas = areaToAlpha(covered);
  return i32x4.extract_lane(i8x16.narrow_i16x8_u(alphas, alphas), 0);
}
