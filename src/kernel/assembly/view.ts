// Where geometry lands: the transform from user to device space, the grid's origin, and the window on that grid.
//
// The window only ever decides what to skip. It never changes how visible geometry is cut or rounded, so a pixel
// has the same value through any window, which is what lets bands, tiles and partial repaints join exactly.
import { point, transformed } from './geometry/point';

/** Edges are fixed point with this many fraction bits; a pixel's whole area has the same scale. */
export const FIXED_SHIFT = 12;
export const FIXED_ONE = 1 << FIXED_SHIFT;

export let xAxis: v128 = f64x2(1, 0);
export let yAxis: v128 = f64x2(0, 1);
export let offset: v128 = f64x2(0, 0);

/** The device position of the grid's first tile. */
export let originX: f64 = 0;
export let originY: f64 = 0;
/** The origin twice over, in fixed point, wrapped to 32 bits. */
export let originFixed: v128 = i32x4(0, 0, 0, 0);

/** The window in tiles of the grid. */
export let windowLeft = 0;
export let windowTop = 0;
export let windowRight = 0;
export let windowBottom = 0;
/** The window in device space. */
export let windowMin: v128 = f64x2(0, 0);
export let windowMax: v128 = f64x2(0, 0);

export function setTransform(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void {
  xAxis = point(a, b);
  yAxis = point(c, d);
  offset = point(e, f);
}

export function setOrigin(deviceX: f64, deviceY: f64): void {
  originX = deviceX;
  originY = deviceY;
  const x = i32(i64(deviceX) << FIXED_SHIFT);
  const y = i32(i64(deviceY) << FIXED_SHIFT);
  originFixed = i32x4(x, y, x, y);
}

export function setWindow(left: i32, top: i32, right: i32, bottom: i32): void {
  windowLeft = left;
  windowTop = top;
  windowRight = right;
  windowBottom = bottom;
  windowMin = point(originX + f64(4 * left), originY + f64(4 * top));
  windowMax = point(originX + f64(4 * right), originY + f64(4 * bottom));
}

/** A window that hides nothing, for geometry that is collected and not drawn. */
export function setEndlessWindow(): void {
  windowMin = f64x2.splat(-Infinity);
  windowMax = f64x2.splat(Infinity);
}

/** @inline */
export function toDevice(p: v128): v128 {
  return transformed(p, xAxis, yAxis, offset);
}

/** Whether the hull of four device points stays more than `margin` pixels clear of the window. @inline */
export function missesWindow(a: v128, b: v128, c: v128, d: v128, margin: f64): bool {
  const low = f64x2.sub(f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d)), f64x2.splat(margin));
  const high = f64x2.add(f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)), f64x2.splat(margin));
  return !i64x2.all_true(v128.and(f64x2.le(low, windowMax), f64x2.ge(high, windowMin)));
}
