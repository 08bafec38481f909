// The two PNG filters that take arithmetic, on sixteen bytes at once.

/** Rounded down. @inline */
export function average(left: v128, above: v128): v128 {
  return v128.not(i8x16.avgr_u(v128.not(left), v128.not(above)));
}

/**
 * Whichever neighbour is nearest to left + above - corner. That is the lower of left and above if the corner is at
 * least twice as far from it as from the higher, the higher in the opposite case, and otherwise the corner. @inline
 */
export function paeth(left: v128, above: v128, corner: v128): v128 {
  const down = i8x16.sub_sat_u(corner, i8x16.min_u(left, above));
  const up = i8x16.sub_sat_u(i8x16.max_u(left, above), corner);
  const goesDown = i8x16.le_u(up, i8x16.sub_sat_u(down, up));
  const goesUp = i8x16.le_u(down, i8x16.sub_sat_u(up, down));
  return i8x16.add(i8x16.sub(corner, v128.and(down, goesDown)), v128.and(up, goesUp));
}
