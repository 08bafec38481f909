// What TypeScript and the filters' WebAssembly agree on.

/** The f32 parameters of a light, in their order. */
export enum Light {
  /** The way to a distant light; or the fractions of a near one's x and y, and its z. */
  x,
  y,
  z,
  /** From a spot's target to it, as a unit vector. */
  axisX,
  axisY,
  axisZ,
  /** The cosine of a spot's widest angle. */
  rim,
  /** A spot's exponent, or zero for other lights. */
  focus,
  /** Zero for diffuse light. */
  shininess,
  /** The height of one level of alpha. */
  relief,
  /** The colour, times the surface's constant. */
  red,
  green,
  blue,
}

/** The f64 parameters of noise, in their order. */
export enum Noise {
  /** From pixels to lattice units, as in a Transform. */
  a,
  b,
  c,
  d,
  e,
  f,
  /** When tiles are stitched, lattice points from `wrap` on move back by `period`. */
  periodX,
  periodY,
  wrapX,
  wrapY,
}

export const LATTICE_SIZE = 256;
/** For each lattice point, the x of each channel's gradient and then the y, as f32. */
export const GRADIENT_BYTES = 32;
