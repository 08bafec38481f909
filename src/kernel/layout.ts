// Everything that the kernel and TypeScript must agree on: numbers, offsets and limits.
// Both compilers read this file, so it holds only integer constants and enums.

/** A path is a stream of f64: a verb, then its numbers. Every subpath opens with `Move`. */
export enum Verb {
  /** x, y */
  Move,
  /** x, y */
  Line,
  /** control x, y; end x, y */
  Quad,
  /** control x, y; end x, y; weight */
  Conic,
  /** two controls and the end */
  Cubic,
  Close,
}

export enum Join {
  miter,
  round,
  bevel,
}

export enum Cap {
  butt,
  round,
  square,
}

/** How a texture continues past its edge. */
export enum Wrap {
  pad,
  repeat,
  reflect,
  none,
}

/** Bits that say how winding numbers become coverage. */
export const RULE_EVEN_ODD = 1;
export const RULE_ALIASED = 2;
/** What is wound twice is emitted twice, and so on. */
export const RULE_BUILD_UP = 4;
/** The caller knows that nothing is wound twice. */
export const RULE_SIMPLE = 8;

/** Where coverage spans go. */
export enum Sink {
  Commands,
  Recording,
  Plane,
}

/** Why the kernel gave up on a call. */
export enum Failure {
  OutOfMemory,
  TooManyDashes,
  TooComplex,
  TooManyPoints,
}

export const MAX_VISIBLE_DASHES = 1000000;
/** Visible edges of one draw, at 16 bytes each. */
export const MAX_EDGES = 1 << 24;
/** The points that a flattened path or a stroke's outline may have, beyond a few for each point that went in. */
export const MAX_ADDED_POINTS = 1 << 21;
/** A conic this heavy is its control polygon, as far as f64 can tell. */
export const LARGEST_WEIGHT = 1e16;
/** Layers are rendered by recursion, and this many frames fit every runtime's stack. */
export const MAX_LAYER_DEPTH = 2048;

/** A tile is 4x4 pixels, stored column by column so that a column of RGBA pixels is one vector. */
export const TILE_SIZE = 4;
export const WIDE_TILE_WIDTH = 256;
export const WIDE_TILE_BYTES = WIDE_TILE_WIDTH * TILE_SIZE * 4;

/** Pixels of padding around an uploaded texture: the reach of the bicubic filter, and one whole tile. */
export const TEXTURE_BORDER = 4;
/** The longest side that lowp bilinear sampling can address. */
export const MAX_LOWP_TEXELS = 32760;

/** Small results and arguments that do not fit a call: 64 i32 or 32 f64. */
export const MAILBOX = 0x8000;
/** Glyph coverage, which outlives a batch. */
export const GLYPH_CACHE = 0x10000;
export const GLYPH_CACHE_BYTES = 2 << 20;
export const SHARED_END = GLYPH_CACHE + GLYPH_CACHE_BYTES;

/** A cached glyph: i32 left, top, stride and height, then rows of coverage. */
export const GLYPH_HEADER_BYTES = 16;
/** A glyph to draw: i32 address, x and y. */
export const GLYPH_PLACEMENT_BYTES = 12;

/**
 * Packed spans hold no addresses, so they can be stored outside the kernel.
 * i32 byte length, then left, top, right and bottom in tiles; the offset of each row's first span; spans; alphas.
 */
export const PACKED_BOX = 4;
export const PACKED_ROWS = 20;
/** u16 first tile, u16 tile count, u16 row, u16 one if it has alphas, u32 offset of its alphas or its one column. */
export const SPAN_BYTES = 12;

export enum Stage {
  color,
  oneTile,
  coordinates,
  radial,
  focal,
  conical,
  conic,
  box,
  repeat,
  reflect,
  gradientTable,
  gradientStops,
  maskUndefined,
  spreadTile,
  wrap,
  blit,
  shiftedBlit,
  nearest,
  bilinear,
  bicubic,
  layer,
  tint,
  vertexColors,
  colorMatrix,
  dither,
  scaleByCoverage,
  store,
  storeCovered,
  sourceOver,
  destinationOver,
  sourceIn,
  destinationIn,
  sourceOut,
  destinationOut,
  sourceAtop,
  destinationAtop,
  destination,
  xor,
  plus,
  modulate,
  multiply,
  screen,
  overlay,
  darken,
  lighten,
  hardLight,
  difference,
  exclusion,
  colorDodge,
  colorBurn,
  softLight,
  hue,
  saturation,
  colorBlend,
  luminosity,
}

/**
 * A program is a run of steps, ended by a zero entry. A step is a u32 function-table entry, the u32 byte length of
 * the step, padding, then the stage's parameters, which each stage documents.
 */
export const STEP_HEADER_BYTES = 16;

/** One interval of `gradientStops`: f32 start, end, two of padding; RGBA at the start; RGBA per unit. */
export const INTERVAL_BYTES = 48;

/** Parameters of the samplers, as i32 indices. Texel coordinates are relative to the uploaded part. */
export enum Sampler {
  /** Address of texel (0, 0). */
  Texels,
  StrideBytes,
  Width,
  Height,
  /** Where the uploaded part starts in the coordinates that the stage receives. */
  OriginX,
  OriginY,
  /** For `shiftedBlit`: how far each pixel lies past its texel, in 256ths. */
  FractionX,
  FractionY,
}

/** One axis of a blur kernel: a u16 radius, then Q15 weights from the centre outwards. */
export const TAPS_BYTES = 64;
/** Bytes gain this many fraction bits in a blur's sums; the sum of two still fits a signed 16-bit lane. */
export const BLUR_EXTRA_BITS = 6;
