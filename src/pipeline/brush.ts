// Compiles a Paint into the kernel's brush: a fused solid colour, or a program of stages.
import { Transform } from '../geometry/transform';
import { type Kernel, borrowKernel } from '../kernel/kernel';
import { Stage } from '../kernel/layout';
import type { BlendMode } from '../paint/blend-mode';
import { type Color, premultiplied } from '../color/color';
import type { Paint } from '../paint/paint';
import type { PaintSettings } from '../paint/settings';
import type { Shader } from '../paint/shader';
import { type Box, boxAt } from '../support/box';
import { addGradientStages } from './gradient-stages';
import { addImageStages } from './image-stages';
import { atPhotoLevel } from './photo-level';
import { Program, type SourceAlpha } from './program';

const BLEND_STAGES: Record<Exclude<BlendMode, 'source-over' | 'copy' | 'clear' | 'plus'>, Stage> = {
  destination: Stage.destination,
  'destination-over': Stage.destinationOver,
  'source-in': Stage.sourceIn,
  'destination-in': Stage.destinationIn,
  'source-out': Stage.sourceOut,
  'destination-out': Stage.destinationOut,
  'source-atop': Stage.sourceAtop,
  'destination-atop': Stage.destinationAtop,
  xor: Stage.xor,
  modulate: Stage.modulate,
  multiply: Stage.multiply,
  screen: Stage.screen,
  overlay: Stage.overlay,
  darken: Stage.darken,
  lighten: Stage.lighten,
  'color-dodge': Stage.colorDodge,
  'color-burn': Stage.colorBurn,
  'hard-light': Stage.hardLight,
  'soft-light': Stage.softLight,
  difference: Stage.difference,
  exclusion: Stage.exclusion,
  hue: Stage.hue,
  saturation: Stage.saturation,
  color: Stage.colorBlend,
  luminosity: Stage.luminosity,
};

const FULL_WEIGHT = 256;

/** The value that the fused blend must move towards, to leave exactly the premultiplied byte on a clear pixel. */
function fusedChannel(straight: number, alpha: number, weight: number): number {
  const wanted = (straight * alpha + 0.5) | 0;
  const nearest = (straight + 0.5) | 0;
  if ((nearest * weight + 128) >> 8 === wanted) return nearest;
  const lowest = Math.ceil((256 * wanted - 128) / weight);
  return Math.min(Math.max(nearest, lowest), Math.ceil((256 * wanted + 128) / weight) - 1, 255);
}

function setFusedBrush(kernel: Kernel, { red, green, blue }: Color, alpha: number, mode: BlendMode): boolean {
  const alphaByte = (alpha * 255 + 0.5) | 0;
  const weight = mode === 'source-over' ? alphaByte + (alphaByte >> 7) : FULL_WEIGHT;
  if (weight === 0) return false;
  const rgb =
    fusedChannel(red, alpha, weight) |
    (fusedChannel(green, alpha, weight) << 8) |
    (fusedChannel(blue, alpha, weight) << 16);
  kernel.exports.setSolidBrush(mode === 'clear' ? 0 : rgb | ((mode === 'copy' ? alphaByte : 255) << 24), weight);
  return true;
}

function isFused(shader: Shader, { blendMode, colorFilter, dither, precision }: PaintSettings): boolean {
  if (precision !== 'auto') return false;
  if (blendMode === 'clear') return true;
  return (
    shader.kind === 'solid' && (blendMode === 'source-over' || blendMode === 'copy') && colorFilter === null && !dither
  );
}

/** Adds the stages that make a shader's colour. A custom shader has become an image by now. */
export function addSourceStages(program: Program, shader: Shader, transform: Transform, visible: Box): SourceAlpha {
  if (shader.kind === 'gradient') return addGradientStages(program, shader, transform);
  if (shader.kind === 'image') return addImageStages(program, atPhotoLevel(shader, transform), transform, visible);
  if (shader.kind === 'custom' || shader.kind === 'picture') program.add(Stage.blit);
  else program.add(Stage.color, premultiplied(shader.color, 1));
  return shader.kind === 'solid' && shader.color.alpha === 1 ? 'opaque' : 'translucent';
}

/** Adds the stages from the source colour to the destination. Returns whether they ignore what was there. */
function addOutputStages(program: Program, source: SourceAlpha, settings: PaintSettings, opacity: number): boolean {
  const { blendMode: mode, colorFilter, dither } = settings;
  if (colorFilter) program.add(Stage.colorMatrix, colorFilter.values);
  if (dither) program.add(Stage.dither);
  if (mode === 'source-over') {
    const isOpaque = source === 'opaque' && !colorFilter;
    program.add(isOpaque ? Stage.storeCovered : Stage.sourceOver, [opacity]);
    return isOpaque && opacity === 1;
  }
  if (mode === 'clear') program.add(Stage.color, [0, 0, 0, 0]);
  else if (opacity < 1) program.add(Stage.tint, [opacity, opacity, opacity, opacity]);
  if (mode === 'plus') {
    // The sum is clamped, so coverage has to scale the source and not the result.
    for (const stage of [Stage.scaleByCoverage, Stage.plus, Stage.store]) program.add(stage);
    return false;
  }
  if (mode !== 'copy' && mode !== 'clear') program.add(BLEND_STAGES[mode]);
  program.add(Stage.storeCovered, [1]);
  return mode === 'copy' || mode === 'clear';
}

function needsHighp(program: Program, { precision }: PaintSettings): boolean {
  return precision === 'highp' || !program.fitsLowp;
}

function setProgram(program: Program, settings: PaintSettings, hidesDestination: boolean): void {
  const highp = needsHighp(program, settings);
  program.kernel.exports.setProgramBrush(program.store(highp), hidesDestination, program.tileWork(highp));
}

/** Ends a program that has its source stages, and makes it the brush. */
export function finishBrush(program: Program, source: SourceAlpha, settings: PaintSettings, opacity: number): void {
  setProgram(program, settings, addOutputStages(program, source, settings, opacity));
}

/** @internal Makes a paint the brush, for a draw within `visible`. Returns false if it would paint nothing. */
export function setBrush(
  kernel: Kernel,
  { shader, settings }: Paint,
  transform: Transform,
  globalAlpha: number,
  visible: Box,
): boolean {
  const opacity = settings.opacity * globalAlpha;
  if (isFused(shader, settings)) {
    if (shader.kind === 'solid')
      return setFusedBrush(kernel, shader.color, shader.color.alpha * opacity, settings.blendMode);
    kernel.exports.setSolidBrush(0, FULL_WEIGHT);
    return true;
  }
  const program = new Program(kernel);
  const source = addSourceStages(program, shader, transform, visible);
  if (source !== 'nothing') finishBrush(program, source, settings, opacity);
  return source !== 'nothing';
}

/** Makes the brush that composites a layer. */
export function setLayerBrush(kernel: Kernel, settings: PaintSettings): void {
  const program = new Program(kernel);
  program.add(Stage.layer);
  addOutputStages(program, 'translucent', settings, settings.opacity);
  // A layer's list stands before the spans that composite it, so they must not empty the tile's list.
  setProgram(program, settings, false);
}

/** What a Paint compiles to. The names of stages are for reading, and may change. */
export interface PipelineDescription {
  readonly precision: 'lowp' | 'highp';
  readonly stages: readonly string[];
  /** Whether the stages run as one loop. */
  readonly isFused: boolean;
}

/** The stages and precision that a paint would draw with under a transform. */
export function describePipeline(paint: Paint, transform: Transform = Transform.IDENTITY): PipelineDescription {
  const { shader, settings } = paint;
  const program = new Program(borrowKernel());
  const source = addSourceStages(program, shader, transform, boxAt(0, 0, 1, 1));
  if (source !== 'nothing') addOutputStages(program, source, settings, settings.opacity);
  return {
    precision: needsHighp(program, settings) ? 'highp' : 'lowp',
    stages: program.stages.map((stage) => Stage[stage]),
    isFused: isFused(shader, settings),
  };
}
