// Lowp stages that apply coverage and write the destination. Their one parameter, if any, is an f32 opacity.
import { coverage, coverageStep, destination, lowpEnd } from '../program/context';
import { SOURCE } from '../memory';
import { zipHigh16, zipLow16 } from '../simd';
import { earlyFactors, lateFactors, mixPixels, over, scalePixels } from './pixels';

enum Output {
  Scale,
  Mix,
  Over,
  PlainOver,
  Copy,
}

/** @inline */
function outputColumn(source: usize, target: usize, factor: v128, output: Output): void {
  const pixels = v128.load(source);
  if (output == Output.Scale) v128.store(source, scalePixels(pixels, factor));
  else if (output == Output.Mix) v128.store(target, mixPixels(v128.load(target), pixels, factor));
  else if (output == Output.Over) v128.store(target, over(scalePixels(pixels, factor), v128.load(target)));
  else if (output == Output.PlainOver) v128.store(target, over(pixels, v128.load(target)));
  else v128.store(target, pixels);
}

/** @inline */
function outputEvenly(factor: v128, output: Output): void {
  let source = SOURCE;
  let target = destination;
  const end = lowpEnd();
  do {
    outputColumn(source, target, factor, output);
    outputColumn(source + 16, target + 16, factor, output);
    outputColumn(source + 32, target + 32, factor, output);
    outputColumn(source + 48, target + 48, factor, output);
    source += 64;
    target += 64;
  } while (source < end);
}

/** @inline */
function outputCovered(factor: v128, output: Output): void {
  const step = coverageStep;
  let alphas = coverage;
  let source = SOURCE;
  let target = destination;
  const end = lowpEnd();
  do {
    const early = earlyFactors(v128.load(alphas), factor);
    const late = lateFactors(v128.load(alphas), factor);
    outputColumn(source, target, zipLow16(early, early), output);
    outputColumn(source + 16, target + 16, zipHigh16(early, early), output);
    outputColumn(source + 32, target + 32, zipLow16(late, late), output);
    outputColumn(source + 48, target + 48, zipHigh16(late, late), output);
    alphas += step;
    source += 64;
    target += 64;
  } while (source < end);
}

/** @inline */
function opacityFactor(parameters: usize, whole: f32): v128 {
  return i16x8.splat(i16(i32(load<f32>(parameters) * whole + 0.5)));
}

/** Q15 one less the bit that full coverage takes off, so that both routes scale alike. */
const Q15_FACTOR: f32 = 16384;

/** @inline */
function opacityQ15(parameters: usize): v128 {
  const halfScale = opacityFactor(parameters, Q15_FACTOR);
  return i16x8.add_sat_s(halfScale, halfScale);
}

/** What `outputCovered` makes of `factor` under full coverage. @inline */
function fullyCovered(factor: v128): v128 {
  return earlyFactors(i32x4.splat(-1), factor);
}

export function sourceOver(parameters: usize): void {
  if (coverage) outputCovered(opacityQ15(parameters), Output.Over);
  else if (load<f32>(parameters) == 1) outputEvenly(i32x4.splat(0), Output.PlainOver);
  else outputEvenly(fullyCovered(opacityQ15(parameters)), Output.Over);
}

/** Moves the destination towards the source by coverage times opacity. */
export function storeCovered(parameters: usize): void {
  if (coverage) outputCovered(opacityFactor(parameters, 256), Output.Mix);
  else if (load<f32>(parameters) == 1) storeSource(parameters);
  else outputEvenly(opacityFactor(parameters, 256), Output.Mix);
}

export function storeSource(_parameters: usize): void {
  outputEvenly(i32x4.splat(0), Output.Copy);
}

export function scaleByCoverage(_parameters: usize): void {
  if (coverage) outputCovered(i16x8.splat(i16.MAX_VALUE), Output.Scale);
}
