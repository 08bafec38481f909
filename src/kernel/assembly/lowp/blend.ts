// Lowp blend stages: source = blend(source, destination). Products are summed at 255 * 255 and rounded once.
import { Stage } from '../../layout';
import { LOWP_BYTES, destination, lowpEnd } from '../program/context';
import { SOURCE } from '../memory';
import { alphaFactors, div255High, greenAlpha, packHigh, redBlue } from './pixels';

/** @inline */
function inverse(value: v128): v128 {
  return v128.xor(value, i16x8.splat(255));
}

/** @inline */
function twice(value: v128): v128 {
  return i16x8.add(value, value);
}

/** @inline */
function hardLightProduct(s: v128, d: v128, sa: v128, da: v128): v128 {
  const light = i16x8.sub(i16x8.mul(sa, da), twice(i16x8.mul(i16x8.sub(da, d), i16x8.sub(sa, s))));
  return v128.bitselect(light, twice(i16x8.mul(s, d)), i16x8.gt_s(twice(s), sa));
}

/** The blend function times both alphas, for the part where source and destination overlap. @inline */
function overlap(s: v128, d: v128, sa: v128, da: v128, mode: Stage): v128 {
  if (mode == Stage.multiply) return i16x8.mul(s, d);
  if (mode == Stage.hardLight) return hardLightProduct(s, d, sa, da);
  if (mode == Stage.overlay) return hardLightProduct(d, s, da, sa);
  const source = i16x8.mul(s, da);
  const backdrop = i16x8.mul(d, sa);
  if (mode == Stage.darken) return i16x8.min_u(source, backdrop);
  if (mode == Stage.lighten) return i16x8.max_u(source, backdrop);
  if (mode == Stage.difference) return i16x8.sub(i16x8.max_u(source, backdrop), i16x8.min_u(source, backdrop));
  return i16x8.sub(i16x8.add(source, backdrop), twice(i16x8.mul(s, d)));
}

/** @inline */
function blendHalf(s: v128, d: v128, sa: v128, da: v128, holdsAlpha: bool, mode: Stage): v128 {
  if (mode == Stage.modulate) return i16x8.mul(s, d);
  if (mode == Stage.screen) return i16x8.add(i16x8.mul(s, i16x8.splat(255)), i16x8.mul(d, inverse(s)));
  if (mode == Stage.sourceIn) return i16x8.mul(s, da);
  if (mode == Stage.destinationIn) return i16x8.mul(d, sa);
  const sourceOut = i16x8.mul(s, inverse(da));
  const backdropOut = i16x8.mul(d, inverse(sa));
  if (mode == Stage.sourceOut) return sourceOut;
  if (mode == Stage.destinationOut) return backdropOut;
  if (mode == Stage.destinationOver) return i16x8.add(sourceOut, i16x8.mul(d, i16x8.splat(255)));
  if (mode == Stage.sourceAtop) return i16x8.add(i16x8.mul(s, da), backdropOut);
  if (mode == Stage.destinationAtop) return i16x8.add(i16x8.mul(d, sa), sourceOut);
  const apart = i16x8.add(sourceOut, backdropOut);
  if (mode == Stage.xor) return apart;
  const both = overlap(s, d, sa, da, mode);
  // Every other formula already gives sa * da in the alpha lane.
  const fixesAlpha = holdsAlpha && (mode == Stage.difference || mode == Stage.exclusion);
  return i16x8.add(apart, fixesAlpha ? v128.bitselect(both, i16x8.mul(sa, da), i32x4.splat(0xffff)) : both);
}

/** @inline */
function blend(mode: Stage): void {
  let at = SOURCE;
  let target = destination;
  const end = lowpEnd();
  do {
    const s = v128.load(at);
    const d = v128.load(target);
    if (mode == Stage.plus) {
      v128.store(at, i8x16.add_sat_u(s, d));
    } else {
      const sa = alphaFactors(s);
      const da = alphaFactors(d);
      const first = div255High(blendHalf(redBlue(s), redBlue(d), sa, da, false, mode));
      v128.store(at, packHigh(first, div255High(blendHalf(greenAlpha(s), greenAlpha(d), sa, da, true, mode))));
    }
    at += LOWP_BYTES;
    target += LOWP_BYTES;
  } while (at < end);
}

export function keepDestination(_parameters: usize): void {
  memory.copy(SOURCE, destination, lowpEnd() - SOURCE);
}

/** One function for each mode, so that each loop is compiled with its own formula alone. */
export function registerLowpBlends(register: (stage: Stage, run: (parameters: usize) => void) => void): void {
  register(Stage.destinationOver, (): void => blend(Stage.destinationOver));
  register(Stage.sourceIn, (): void => blend(Stage.sourceIn));
  register(Stage.destinationIn, (): void => blend(Stage.destinationIn));
  register(Stage.sourceOut, (): void => blend(Stage.sourceOut));
  register(Stage.destinationOut, (): void => blend(Stage.destinationOut));
  register(Stage.sourceAtop, (): void => blend(Stage.sourceAtop));
  register(Stage.destinationAtop, (): void => blend(Stage.destinationAtop));
  register(Stage.xor, (): void => blend(Stage.xor));
  register(Stage.plus, (): void => blend(Stage.plus));
  register(Stage.modulate, (): void => blend(Stage.modulate));
  register(Stage.multiply, (): void => blend(Stage.multiply));
  register(Stage.screen, (): void => blend(Stage.screen));
  register(Stage.overlay, (): void => blend(Stage.overlay));
  register(Stage.darken, (): void => blend(Stage.darken));
  register(Stage.lighten, (): void => blend(Stage.lighten));
  register(Stage.hardLight, (): void => blend(Stage.hardLight));
  register(Stage.difference, (): void => blend(Stage.difference));
  register(Stage.exclusion, (): void => blend(Stage.exclusion));
}
