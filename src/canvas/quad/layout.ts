// The memory of the module that samples an image on a quadrilateral. Both compilers read this file.

/** Pixels are made a block at a time, so that what passes between the steps stays in the cache. */
export const BLOCK_COLUMNS = 128;
export const BLOCK_ROWS = 64;
/** No image has a side of more than 2^16. */
export const MAX_HALVINGS = 16;
/** Texels around a footprint that its taps may read: the reach of the bicubic filter, and one for rounding. */
export const TAP_MARGIN = 3;

/** Indices of the f64 at `SETTINGS`. */
export enum Setting {
  /** The quadrilateral's first corner, in device pixels. */
  OriginX,
  OriginY,
  /** From the unit square to texels, which are counted from the corner of the part that may be read. */
  ScaleX,
  ScaleY,
  ShiftX,
  ShiftY,
  /** In perspective: the lowest w of any corner. */
  LowestW,
  /** In perspective, the 3x3 matrix from the origin's pixels to the unit square. Otherwise the corners' x and y. */
  Shape,
}

/** Indices of the f32 at `REACH`: the texels and halvings that a block reads, and how many taps it takes. */
export enum Reach {
  Left,
  Top,
  Right,
  Bottom,
  FewestHalvings,
  MostHalvings,
  Taps,
}

export enum Filter {
  nearest,
  bilinear,
  bicubic,
}

/** Below this is the compiler's own data. */
export const SETTINGS = 4096;
export const REACH = SETTINGS + 256;
/** For each number of halvings, the address that texel (0, 0) of that level would have. */
export const LEVEL_BASES = REACH + 64;
/** For each pair of pixels, their two x and two y in texels. There is a rim of one pixel, and rows are padded. */
export const PLACES = LEVEL_BASES + 128;
export const PLACE_STRIDE_BYTES = 8 * (BLOCK_COLUMNS + 4);
/** For each four pixels, a `Taps`. */
export const TAPS = PLACES + PLACE_STRIDE_BYTES * (BLOCK_ROWS + 2);
export const TAPS_BYTES = 11 * 16;
export const PIXELS = TAPS + (TAPS_BYTES * BLOCK_COLUMNS * BLOCK_ROWS) / 4;
export const PIXEL_STRIDE_BYTES = 4 * BLOCK_COLUMNS;
/** The parts of the levels that a block reads, one below the other. */
export const TEXELS = PIXELS + PIXEL_STRIDE_BYTES * BLOCK_ROWS;
export const TEXEL_BYTES = 1 << 20;
export const MEMORY_BYTES = TEXELS + TEXEL_BYTES;
