// Highp blend stages: source = blend(source, destination), by the formulas of W3C Compositing Level 1.
import { Stage } from '../../layout';
import { HIGHP_BYTES, LOWP_BYTES, destination, highpEnd } from '../program/context';
import { SOURCE } from '../memory';
import { mulAdd, ones, saturate, zeros } from '../simd';
import { ALPHA, channelAt, unpackSource, unpacked } from './pixels';

/** @inline */
function inverse(value: v128): v128 {
  return f32x4.sub(ones(), value);
}

/** Straight colour; zero where alpha is. @inline */
function straight(premultiplied: v128, alpha: v128): v128 {
  return saturate(f32x4.div(premultiplied, alpha));
}

/** @inline */
function screen(s: v128, d: v128): v128 {
  return mulAdd(d, inverse(s), s);
}

/** @inline */
function hardLight(s: v128, d: v128): v128 {
  const doubled = f32x4.add(s, s);
  return v128.bitselect(f32x4.mul(doubled, d), screen(f32x4.sub(doubled, ones()), d), f32x4.le(doubled, ones()));
}

/** @inline */
function softLight(s: v128, d: v128): v128 {
  const strength = f32x4.sub(f32x4.add(s, s), ones());
  const cubic = f32x4.mul(mulAdd(mulAdd(d, f32x4.splat(16), f32x4.splat(-12)), d, f32x4.splat(4)), d);
  const lifted = v128.bitselect(cubic, f32x4.sqrt(d), f32x4.le(d, f32x4.splat(0.25)));
  return mulAdd(
    strength,
    v128.bitselect(f32x4.mul(d, inverse(d)), f32x4.sub(lifted, d), f32x4.le(strength, zeros())),
    d,
  );
}

/** The blend function of straight colours. Saturating turns the 0 / 0 of dodge and burn into the specified 0. @inline */
function separable(s: v128, d: v128, mode: Stage): v128 {
  if (mode == Stage.multiply) return f32x4.mul(s, d);
  if (mode == Stage.screen) return screen(s, d);
  if (mode == Stage.overlay) return hardLight(d, s);
  if (mode == Stage.darken) return f32x4.pmin(s, d);
  if (mode == Stage.lighten) return f32x4.pmax(s, d);
  if (mode == Stage.hardLight) return hardLight(s, d);
  if (mode == Stage.difference) return f32x4.abs(f32x4.sub(s, d));
  if (mode == Stage.exclusion) return mulAdd(s, inverse(d), f32x4.mul(d, inverse(s)));
  if (mode == Stage.colorDodge) return saturate(f32x4.div(d, inverse(s)));
  if (mode == Stage.colorBurn) return inverse(saturate(f32x4.div(inverse(d), s)));
  return softLight(s, d);
}

/** Source alone, destination alone, and `blended` where they overlap. @inline */
export function composite(s: v128, d: v128, sa: v128, da: v128, blended: v128): v128 {
  return mulAdd(f32x4.mul(sa, da), blended, mulAdd(s, inverse(da), f32x4.mul(d, inverse(sa))));
}

/** @inline */
function blendChannel(s: v128, d: v128, sa: v128, da: v128, isAlpha: bool, mode: Stage): v128 {
  if (mode == Stage.destinationOver) return mulAdd(s, inverse(da), d);
  if (mode == Stage.sourceIn) return f32x4.mul(s, da);
  if (mode == Stage.destinationIn) return f32x4.mul(d, sa);
  if (mode == Stage.sourceOut) return f32x4.mul(s, inverse(da));
  if (mode == Stage.destinationOut) return f32x4.mul(d, inverse(sa));
  if (mode == Stage.sourceAtop) return mulAdd(s, da, f32x4.mul(d, inverse(sa)));
  if (mode == Stage.destinationAtop) return mulAdd(d, sa, f32x4.mul(s, inverse(da)));
  if (mode == Stage.xor) return composite(s, d, sa, da, zeros());
  if (mode == Stage.plus) return f32x4.pmin(ones(), f32x4.add(s, d));
  if (mode == Stage.modulate) return f32x4.mul(s, d);
  return isAlpha ? screen(sa, da) : composite(s, d, sa, da, separable(straight(s, sa), straight(d, da), mode));
}

/** @inline */
function blend(mode: Stage): void {
  for (let at = SOURCE, target = destination, end = highpEnd(); at < end; at += HIGHP_BYTES, target += LOWP_BYTES) {
    const pixels = v128.load(target);
    const sa = channelAt(at, ALPHA);
    const da = unpacked(pixels, ALPHA);
    for (let channel = 0; channel < ALPHA; channel++) {
      v128.store(
        at + 16 * channel,
        blendChannel(channelAt(at, channel), unpacked(pixels, channel), sa, da, false, mode),
      );
    }
    v128.store(at + 16 * ALPHA, blendChannel(sa, da, sa, da, true, mode));
  }
}

// The non-separable modes work on three straight channels at a time, in these scratch colours.
const SOURCE_RGB = memory.data(48, 16);
const BACKDROP_RGB = memory.data(48, 16);

/** @inline */
function luminosityOf(rgb: usize): v128 {
  const redGreen = mulAdd(channelAt(rgb, 0), f32x4.splat(0.3), f32x4.mul(channelAt(rgb, 1), f32x4.splat(0.59)));
  return mulAdd(channelAt(rgb, 2), f32x4.splat(0.11), redGreen);
}

/** @inline */
function lowestOf(rgb: usize): v128 {
  return f32x4.pmin(channelAt(rgb, 0), f32x4.pmin(channelAt(rgb, 1), channelAt(rgb, 2)));
}

/** @inline */
function highestOf(rgb: usize): v128 {
  return f32x4.pmax(channelAt(rgb, 0), f32x4.pmax(channelAt(rgb, 1), channelAt(rgb, 2)));
}

/** Scales each channel's distance from `from`, and measures it from `to`. */
function rescale(rgb: usize, from: v128, scale: v128, to: v128): void {
  for (let channel = 0; channel < ALPHA; channel++) {
    v128.store(rgb + 16 * channel, mulAdd(f32x4.sub(channelAt(rgb, channel), from), scale, to));
  }
}

function takeSaturation(rgb: usize, donor: usize): void {
  const range = f32x4.sub(highestOf(rgb), lowestOf(rgb));
  const scale = f32x4.div(f32x4.sub(highestOf(donor), lowestOf(donor)), range);
  rescale(rgb, lowestOf(rgb), v128.and(scale, f32x4.gt(range, f32x4.splat(1e-6))), zeros());
}

/** SetLum with its ClipColor: channels shrink towards the luminosity until all of them fit. */
function setLuminosity(rgb: usize, wanted: v128): void {
  const own = luminosityOf(rgb);
  const roomBelow = f32x4.div(wanted, f32x4.abs(f32x4.sub(own, lowestOf(rgb))));
  const roomAbove = f32x4.div(f32x4.abs(inverse(wanted)), f32x4.abs(f32x4.sub(highestOf(rgb), own)));
  rescale(rgb, own, f32x4.pmin(f32x4.pmin(ones(), roomBelow), roomAbove), wanted);
}

function blendTogether(mode: Stage): void {
  const kept = mode == Stage.hue || mode == Stage.colorBlend ? SOURCE_RGB : BACKDROP_RGB;
  const other = kept == SOURCE_RGB ? BACKDROP_RGB : SOURCE_RGB;
  for (let at = SOURCE, target = destination, end = highpEnd(); at < end; at += HIGHP_BYTES, target += LOWP_BYTES) {
    const pixels = v128.load(target);
    const sa = channelAt(at, ALPHA);
    const da = unpacked(pixels, ALPHA);
    for (let channel = 0; channel < ALPHA; channel++) {
      v128.store(SOURCE_RGB + 16 * channel, straight(channelAt(at, channel), sa));
      v128.store(BACKDROP_RGB + 16 * channel, straight(unpacked(pixels, channel), da));
    }
    const luminosity = luminosityOf(mode == Stage.luminosity ? SOURCE_RGB : BACKDROP_RGB);
    if (mode == Stage.hue || mode == Stage.saturation) takeSaturation(kept, other);
    setLuminosity(kept, luminosity);
    for (let channel = 0; channel < ALPHA; channel++) {
      v128.store(
        at + 16 * channel,
        composite(channelAt(at, channel), unpacked(pixels, channel), sa, da, channelAt(kept, channel)),
      );
    }
    v128.store(at + 16 * ALPHA, screen(sa, da));
  }
}

export function keepDestination(_parameters: usize): void {
  unpackSource(destination);
}

/** One function for each mode, so that each loop is compiled with its own formula alone. */
export function registerHighpBlends(register: (stage: Stage, run: (parameters: usize) => void) => void): void {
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
  register(Stage.colorDodge, (): void => blend(Stage.colorDodge));
  register(Stage.colorBurn, (): void => blend(Stage.colorBurn));
  register(Stage.softLight, (): void => blend(Stage.softLight));
  register(Stage.hue, (): void => blendTogether(Stage.hue));
  register(Stage.saturation, (): void => blendTogether(Stage.saturation));
  register(Stage.colorBlend, (): void => blendTogether(Stage.colorBlend));
  register(Stage.luminosity, (): void => blendTogether(Stage.luminosity));
}
