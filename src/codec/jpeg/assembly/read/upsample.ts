// Brings a row of a subsampled component to the size of the picture. Doubling weighs the nearer sample 3 to 1, and
// rounds as libjpeg does. Rows are read and written up to 16 bytes past their ends.

/** Three times the nearer row plus the farther one. @inline */
function blended(near: usize, far: usize, three: v128): v128 {
  return i16x8.add(i16x8.mul(v128.load8x8_u(near), three), v128.load8x8_u(far));
}

/** @inline */
function repeatEnds(row: usize, count: usize): void {
  store<u8>(row - 1, load<u8>(row));
  store<u8>(row + count, load<u8>(row + count - 1));
}

/** Doubles `count` samples across, and down too if the row `isBlended`. If not, `far` must be `near`. */
export function doubleRow(to: usize, near: usize, far: usize, count: usize, isBlended: bool): void {
  repeatEnds(near, count);
  repeatEnds(far, count);
  const three = i16x8.splat(3);
  const evenBias = i16x8.splat(isBlended ? 8 : 4);
  const oddBias = i16x8.splat(isBlended ? 7 : 8);
  let x: usize = 0;
  do {
    const centre = i16x8.mul(blended(near + x, far + x, three), three);
    const even = i16x8.add(i16x8.add(centre, evenBias), blended(near + x - 1, far + x - 1, three));
    const odd = i16x8.add(i16x8.add(centre, oddBias), blended(near + x + 1, far + x + 1, three));
    v128.store(to + 2 * x, v128.or(i16x8.shr_u(even, 4), i16x8.shl(i16x8.shr_u(odd, 4), 8)));
    x += 8;
  } while (x < count);
}

/** Doubles down only. `bias` is 1 for the upper row of a pair and 2 for the lower. */
export function blendRows(to: usize, near: usize, far: usize, count: usize, bias: i16): void {
  const three = i16x8.splat(3);
  const biases = i16x8.splat(bias);
  let x: usize = 0;
  do {
    const levels = i16x8.shr_u(i16x8.add(blended(near + x, far + x, three), biases), 2);
    v128.store64_lane(to + x, i8x16.narrow_i16x8_u(levels, levels), 0);
    x += 8;
  } while (x < count);
}

/** Any other ratio: `samples` of the row's `count` lie under each `pixels` of `width`, and a pixel is the mean of its own. */
export function spreadRow(to: usize, from: usize, width: usize, count: usize, samples: u32, pixels: u32): void {
  let sample = from;
  // A sample is `pixels` long, and a pixel `samples`.
  let sampleLeft = pixels;
  for (let x: usize = 0; x < width; x++) {
    let sum = samples / 2;
    for (let pixelLeft = samples; pixelLeft > 0;) {
      const overlap = min(pixelLeft, sampleLeft);
      sum += overlap * u32(load<u8>(sample));
      pixelLeft -= overlap;
      sampleLeft -= overlap;
      if (sampleLeft > 0) continue;
      sampleLeft = pixels;
      sample = min(sample + 1, from + count - 1);
    }
    store<u8>(to + x, sum / samples);
  }
}
