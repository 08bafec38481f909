// The table of stage functions, and the loop that runs a program of them over a span.
import { STEP_HEADER_BYTES, Stage } from '../../layout';
import * as highpBlend from '../highp/blend';
import * as highpColor from '../highp/color';
import * as highpGradient from '../highp/gradient';
import * as highpOutput from '../highp/output';
import * as highpSample from '../highp/sample';
import * as lowpBlend from '../lowp/blend';
import * as lowpOutput from '../lowp/output';
import * as lowpSample from '../lowp/sample';
import * as lowpSources from '../lowp/sources';
import { STAGE_TABLE } from '../memory';
import { oneTile, spreadHighpTile, spreadLowpTile } from '../program/context';
import * as shared from '../program/coordinates';

type StageFunction = (parameters: usize) => void;

function registerLowp(stage: Stage, run: StageFunction): void {
  store<u32>(STAGE_TABLE + 8 * stage, run.index);
}

function registerHighp(stage: Stage, run: StageFunction): void {
  store<u32>(STAGE_TABLE + 8 * stage, run.index, 4);
}

function register(stage: Stage, lowp: StageFunction, highp: StageFunction): void {
  registerLowp(stage, lowp);
  registerHighp(stage, highp);
}

export function registerStages(): void {
  register(Stage.oneTile, oneTile, oneTile);
  register(Stage.spreadTile, spreadLowpTile, spreadHighpTile);
  register(Stage.coordinates, shared.coordinates, shared.coordinates);
  register(Stage.radial, shared.radial, shared.radial);
  register(Stage.focal, shared.focal, shared.focal);
  register(Stage.conical, shared.conical, shared.conical);
  register(Stage.conic, shared.conic, shared.conic);
  register(Stage.box, shared.box, shared.box);
  register(Stage.repeat, shared.repeat, shared.repeat);
  register(Stage.reflect, shared.reflect, shared.reflect);
  register(Stage.wrap, shared.wrap, shared.wrap);

  register(Stage.color, lowpSources.color, highpColor.color);
  register(Stage.layer, lowpSources.layer, highpColor.layer);
  register(Stage.gradientTable, lowpSources.gradientTable, highpGradient.gradientStops);
  register(Stage.gradientStops, lowpSources.gradientStops, highpGradient.gradientStops);
  register(Stage.maskUndefined, lowpSources.maskUndefined, highpGradient.maskUndefined);
  register(Stage.blit, lowpSample.blit, highpSample.blit);
  register(Stage.shiftedBlit, lowpSample.shiftedBlit, highpSample.shiftedBlit);
  register(Stage.nearest, lowpSample.nearestTexel, highpSample.nearestTexel);
  register(Stage.bilinear, lowpSample.bilinear, highpSample.bilinear);
  registerHighp(Stage.bicubic, highpSample.bicubic);

  register(Stage.tint, lowpSources.tint, highpColor.tint);
  registerHighp(Stage.vertexColors, highpColor.vertexColors);
  registerHighp(Stage.colorMatrix, highpColor.colorMatrix);
  registerHighp(Stage.dither, highpColor.dither);

  lowpBlend.registerLowpBlends(registerLowp);
  highpBlend.registerHighpBlends(registerHighp);
  register(Stage.destination, lowpBlend.keepDestination, highpBlend.keepDestination);
  register(Stage.sourceOver, lowpOutput.sourceOver, highpOutput.sourceOver);
  register(Stage.scaleByCoverage, lowpOutput.scaleByCoverage, highpOutput.scaleByCoverage);
  register(Stage.storeCovered, lowpOutput.storeCovered, highpOutput.storeCovered);
  register(Stage.store, lowpOutput.storeSource, highpOutput.storeSource);
}

/** The function-table entry of one form of a stage, or zero if it has no such form. */
export function stageEntry(stage: Stage, highp: bool): u32 {
  return load<u32>(STAGE_TABLE + 8 * stage + (highp ? 4 : 0));
}

/** @inline */
export function runProgram(program: usize): void {
  for (let step = program; load<u32>(step) != 0; step += load<u32>(step, 4)) {
    call_indirect<void>(load<u32>(step), step + STEP_HEADER_BYTES);
  }
}
