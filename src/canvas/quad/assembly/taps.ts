/**
 * Where four pixels read an image: a grid of taps each. Places are f32 in the texels of the pixel's own level, whose
 * centres are on whole numbers.
 */
export class Taps {
  startX!: v128;
  startY!: v128;
  /** The steps along the footprint and across it. */
  alongX!: v128;
  alongY!: v128;
  acrossX!: v128;
  acrossY!: v128;
  lastColumn!: v128;
  lastRow!: v128;
  /** These three are i32. A lane past the block's edge has no taps. */
  alongCount!: v128;
  acrossCount!: v128;
  halvings!: v128;
}
