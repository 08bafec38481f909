// Perlin noise. The four channels of a pixel share their lattice cell, so they are the lanes of one vector.
import { lerpF32, mulAdd, ones, zeros } from '../../kernel/assembly/simd';
import { GRADIENT_BYTES, LATTICE_SIZE, Noise } from '../layout';
import { VECTOR_BYTES, packOne } from './pixels';

/** @inline */
function setting(noise: usize, name: Noise): f64 {
  return load<f64>(noise + 8 * name);
}

/** @inline */
function wrapped(point: f64, wrap: f64, period: f64): u32 {
  return u32(i64(point >= wrap ? point - period : point)) & (LATTICE_SIZE - 1);
}

/** `lattice` is the order of its points, and then their gradients. @inline */
function slopeAt(lattice: usize, column: u32, row: u32, u: v128, v: v128): v128 {
  const gradient = lattice + GRADIENT_BYTES * u32(load<u8>(lattice + ((column + row) & (LATTICE_SIZE - 1))));
  return mulAdd(v128.load(gradient, LATTICE_SIZE), u, f32x4.mul(v128.load(gradient, LATTICE_SIZE + VECTOR_BYTES), v));
}

/** @inline */
function eased(t: v128): v128 {
  return f32x4.mul(f32x4.mul(t, t), f32x4.sub(f32x4.splat(3), f32x4.add(t, t)));
}

/** Adds the octave of this scale to the sums of a row that starts at pixel (x, y). */
function addOctave(
  at: usize,
  end: usize,
  lattice: usize,
  noise: usize,
  x: f64,
  y: f64,
  scale: f64,
  isSigned: bool,
): void {
  const stepX = scale * setting(noise, Noise.a);
  const stepY = scale * setting(noise, Noise.b);
  const startX = scale * (setting(noise, Noise.c) * y + setting(noise, Noise.e));
  const startY = scale * (setting(noise, Noise.d) * y + setting(noise, Noise.f));
  const weight = f32x4.splat(f32(1 / scale));
  const kept = i32x4.splat(isSigned ? -1 : 0x7fffffff);
  let lastColumn: f64 = NaN;
  let lastRow: f64 = NaN;
  let left: u32 = 0;
  let right: u32 = 0;
  let top: u32 = 0;
  let bottom: u32 = 0;
  do {
    const across = stepX * x + startX;
    const down = stepY * x + startY;
    const column = floor(across);
    const row = floor(down);
    if (column !== lastColumn) {
      const wrap = scale * setting(noise, Noise.wrapX);
      const period = scale * setting(noise, Noise.periodX);
      left = load<u8>(lattice + wrapped(column, wrap, period));
      right = load<u8>(lattice + wrapped(column + 1, wrap, period));
      lastColumn = column;
    }
    if (row !== lastRow) {
      const wrap = scale * setting(noise, Noise.wrapY);
      const period = scale * setting(noise, Noise.periodY);
      top = wrapped(row, wrap, period);
      bottom = wrapped(row + 1, wrap, period);
      lastRow = row;
    }
    const u = f32x4.splat(f32(across - column));
    const v = f32x4.splat(f32(down - row));
    const beyondU = f32x4.sub(u, ones());
    const beyondV = f32x4.sub(v, ones());
    const easedU = eased(u);
    const upper = lerpF32(slopeAt(lattice, left, top, u, v), slopeAt(lattice, right, top, beyondU, v), easedU);
    const lower = lerpF32(
      slopeAt(lattice, left, bottom, u, beyondV),
      slopeAt(lattice, right, bottom, beyondU, beyondV),
      easedU,
    );
    v128.store(at, mulAdd(v128.and(lerpF32(upper, lower, eased(v)), kept), weight, v128.load(at)));
    x += 1;
  } while ((at += VECTOR_BYTES) < end);
}

/** One row of straight colour, which starts at pixel (x, y). `sums` has room for a vector to each pixel. */
export function noiseRow(
  to: usize,
  end: usize,
  sums: usize,
  lattice: usize,
  noise: usize,
  x: f64,
  y: f64,
  octaves: i32,
  isFractal: bool,
): void {
  const sumBytes = 4 * (end - to);
  memory.fill(sums, 0, sumBytes);
  for (let octave = 0; octave < octaves; octave++)
    addOctave(sums, sums + sumBytes, lattice, noise, x, y, f64(1 << octave), isFractal);
  const gain = f32x4.splat(isFractal ? 127.5 : 255);
  const middle = isFractal ? gain : zeros();
  do {
    store<u32>(to, packOne(mulAdd(v128.load(sums), gain, middle)));
    sums += VECTOR_BYTES;
  } while ((to += 4) < end);
}
