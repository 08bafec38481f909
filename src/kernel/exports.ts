import type { Cap, Join, Sink, Stage, Wrap } from './layout';

/** A byte offset into the kernel's memory. */
export type Address = number;

/** The functions of `assembly/index.ts`, which documents each where it is defined. Booleans return as 0 or 1. */
export interface KernelExports {
  readonly memory: WebAssembly.Memory;

  allocate(bytes: number): Address;
  arenaBytes(): number;
  reserveInput(bytes: number): Address;
  reserveScratch(bytes: number): Address;
  reportWork(): void;

  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  setOrigin(deviceX: number, deviceY: number): void;
  setWindow(left: number, top: number, right: number, bottom: number): void;
  setEndlessWindow(): void;

  beginEdges(collect: boolean): void;
  collectedStart(): Address;
  collectedEnd(): Address;
  flattenPath(deviceTolerance: number): void;
  setPenStyle(join: Join, miterLimit: number, startCap: Cap, endCap: Cap): void;
  setHairlineSize(x: number, y: number): void;
  setDash(pairs: number, period: number, phase: number, longestGap: number): Address;
  strokePath(width: number, deviceTolerance: number, deviceScale: number): void;

  setSink(sink: Sink): void;
  setClip(packed: Address, isBox: boolean): void;
  fillEdges(ruleBits: number): void;
  fillRect(deviceX0: number, deviceY0: number, deviceX1: number, deviceY1: number): void;
  fillFrame(
    deviceX0: number,
    deviceY0: number,
    deviceX1: number,
    deviceY1: number,
    reachX: number,
    reachY: number,
  ): void;
  fillCircle(deviceX: number, deviceY: number, radius: number, holeRadius: number): void;
  fillPlane(plane: Address, strideBytes: number, left: number, top: number, right: number, bottom: number): void;
  fillGlyphs(x0: number, y0: number, x1: number, y1: number): void;
  addGlyphs(plane: Address, strideBytes: number, width: number, height: number): void;
  beginPlane(plane: Address, strideBytes: number, height: number): void;
  beginRecording(): void;
  packRecording(): Address;
  fillOutsideRecording(): void;

  beginGrid(columns: number, rows: number): void;
  endBatch(): void;
  setSolidBrush(rgba: number, weight: number): void;
  setProgramBrush(program: Address, isOpaque: boolean, tileWork: number): void;
  pushLayer(): void;
  openLayerTiles(): number;
  popLayer(unbounded: boolean): void;
  nextLayerTile(): number;
  spillLayerTile(pixels: Address): void;
  reloadLayerTile(index: number): Address;
  dropEmptyLayer(): void;

  beginRendering(): Address;
  readDrawnBox(): void;
  surveyBand(top: number, bottom: number): number;
  renderBand(band: Address, left: number, top: number, right: number, bottom: number, keepsThem: boolean): void;

  registerStages(): void;
  stageEntry(stage: Stage, highp: boolean): number;
  buildGradientTable(parameters: Address): void;
  fillBorder(texels: Address, strideBytes: number, width: number, height: number, wrapX: Wrap, wrapY: Wrap): void;

  isOpaque(start: Address, byteCount: number): number;
  premultiply(start: Address, byteCount: number): void;
  unpremultiply(start: Address, byteCount: number): void;
  addRow(sums: Address, row: Address, width: number, weight: number): void;
  finishRow(to: Address, count: number, sums: Address, width: number, start: number, step: number, scale: number): void;
  convolve(
    to: Address,
    from: Address,
    stride: number,
    width: number,
    height: number,
    channels: number,
    taps: Address,
    row: Address,
  ): void;
  doubleAcross(to: Address, from: Address, stride: number, pairs: number, height: number, channels: number): void;
  doubleDown(to: Address, from: Address, stride: number, rowBytes: number, pairs: number): void;
  sumProducts(to: Address, stride: number, height: number, across: Address, down: Address, terms: number): void;
}
