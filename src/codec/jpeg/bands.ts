// The second half of reading: each row of units, from coefficients to a band of pixels, at full size or reduced.
import type { Coefficients, Grid } from './coefficients';
import type { ColorModel, Component, Frame } from './headers';
import type { Address, Workspace } from './workspace';

/** Room on each side of a row of samples, for its repeated ends and for vectors that overrun. */
const ROW_MARGIN_BYTES = 16;

/** How one component is sampled along one axis. */
class Axis {
  /** The samples that each block gives. Subsampled chroma is reduced less than luma, so as to need no upsampling. */
  readonly blockSamples: number;
  readonly unitSamples: number;
  readonly sampleCount: number;

  constructor(
    blockCount: number,
    readonly unitPixels: number,
    pixelCount: number,
    reduction: number,
  ) {
    let samples = 8 / reduction;
    while (samples < 8 && samples * blockCount < unitPixels) samples *= 2;
    this.blockSamples = samples;
    this.unitSamples = samples * blockCount;
    this.sampleCount = Math.ceil((pixelCount * this.unitSamples) / (unitPixels * reduction));
  }

  get pixelsPerSample(): number {
    return this.unitPixels / this.unitSamples;
  }
}

/** One component's samples, for the last two rows of units. */
class Plane {
  readonly across: Axis;
  readonly down: Axis;
  /** Whether rows are interpolated, and so need the row below. libjpeg repeats samples in all other cases. */
  readonly isBlended: boolean;
  private readonly isDoubled: boolean;
  private readonly strideBytes: number;
  private readonly samples: Address;
  private readonly upsampled: Address;

  constructor(
    private readonly workspace: Workspace,
    private readonly component: Component,
    frame: Frame,
    private readonly grid: Grid,
    reduction: number,
  ) {
    const across = new Axis(component.blocksAcross, (8 * grid.unitBlocksAcross) / reduction, frame.width, reduction);
    const down = new Axis(component.blocksDown, (8 * grid.unitBlocksDown) / reduction, frame.height, reduction);
    [this.across, this.down] = [across, down];
    this.isDoubled = across.pixelsPerSample === 2 && across.sampleCount > 2 && [1, 2].includes(down.pixelsPerSample);
    this.isBlended = down.pixelsPerSample === 2 && (this.isDoubled || across.pixelsPerSample === 1);
    this.strideBytes = across.unitSamples * grid.unitsAcross + 2 * ROW_MARGIN_BYTES;
    this.samples = workspace.allocate(2 * down.unitSamples * this.strideBytes);
    this.upsampled = workspace.allocate(across.unitPixels * grid.unitsAcross);
  }

  transform(coefficients: Coefficients, index: number, unitRow: number): void {
    const { exports } = this.workspace;
    const { blocksAcross, blocksDown } = this.component;
    const [columns, rows] = [this.across.blockSamples, this.down.blockSamples];
    const [count, steps] = [blocksAcross * this.grid.unitsAcross, coefficients.steps[index]];
    for (let row = unitRow * blocksDown; row < (unitRow + 1) * blocksDown; row++) {
      const [samples, blocks] = [this.sampleRow(row * rows), coefficients.blockRow(index, row)];
      if (columns === 8 && rows === 8) exports.inverseRow(samples, this.strideBytes, blocks, count, steps);
      else exports.inverseRowReduced(samples, this.strideBytes, blocks, count, steps, columns, rows);
    }
  }

  /** A sample for each of the `width` pixels in row `y`. */
  pixelRow(y: number, width: number): Address {
    const { exports } = this.workspace;
    const { across, down, upsampled } = this;
    const row = Math.min(Math.floor((y + 0.5) / down.pixelsPerSample), down.sampleCount - 1);
    const near = this.sampleRow(row);
    if (!this.isBlended && across.pixelsPerSample === 1) return near;
    const far = this.isBlended
      ? this.sampleRow(Math.min(Math.max(row + 2 * (y & 1) - 1, 0), down.sampleCount - 1))
      : near;
    if (this.isDoubled) exports.doubleRow(upsampled, near, far, across.sampleCount, this.isBlended);
    else if (this.isBlended) exports.blendRows(upsampled, near, far, width, 1 + (y & 1));
    else exports.spreadRow(upsampled, near, width, across.sampleCount, across.unitSamples, across.unitPixels);
    return upsampled;
  }

  private sampleRow(row: number): Address {
    return this.samples + (row % (2 * this.down.unitSamples)) * this.strideBytes;
  }
}

/** Whole rows of opaque RGBA. They are good until the next band is made. */
export interface Band {
  readonly top: number;
  readonly pixels: Uint8Array;
}

export class Bands {
  readonly width: number;
  readonly height: number;
  private readonly planes: Plane[];
  private readonly pixels: Address;
  private readonly opaqueRow: Address;
  private top = 0;

  constructor(
    private readonly workspace: Workspace,
    frame: Frame,
    private readonly grid: Grid,
    private readonly model: ColorModel,
    reduction: number,
  ) {
    this.width = Math.ceil(frame.width / reduction);
    this.height = Math.ceil(frame.height / reduction);
    this.planes = frame.components.map((component) => new Plane(workspace, component, frame, grid, reduction));
    this.pixels = workspace.allocate(4 * this.width * (this.planes[0].down.unitPixels + 1));
    this.opaqueRow = workspace.store(new Uint8Array(this.width).fill(255));
  }

  /** False if each of the component's blocks gives one sample, which is its first coefficient. */
  needsDetail(index: number): boolean {
    return this.planes[index].across.blockSamples * this.planes[index].down.blockSamples > 1;
  }

  /** The pixels that a row of units completes. Its last row waits for the next one if it is blended with that. */
  next(coefficients: Coefficients, unitRow: number): Band {
    const { exports, bytes } = this.workspace;
    const { planes, width, top, model } = this;
    planes.forEach((plane, index) => plane.transform(coefficients, index, unitRow));
    const heldRows = Number(planes.some((plane) => plane.isBlended));
    this.top = unitRow + 1 === this.grid.unitsDown ? this.height : (unitRow + 1) * planes[0].down.unitPixels - heldRows;
    const join = model === 'ycc' || model === 'ycck' ? exports.yccToRgba : exports.interleave;
    for (let y = top; y < this.top; y++) {
      const first = planes[0].pixelRow(y, width);
      const second = planes.length > 1 ? planes[1].pixelRow(y, width) : first;
      const third = planes.length > 1 ? planes[2].pixelRow(y, width) : first;
      const fourth = planes.length > 3 ? planes[3].pixelRow(y, width) : this.opaqueRow;
      join(this.pixels + 4 * width * (y - top), first, second, third, fourth, width);
    }
    const pixelCount = width * (this.top - top);
    if (model === 'ycck') exports.invertYcck(this.pixels, pixelCount);
    if (planes.length > 3) exports.multiplyInks(this.pixels, pixelCount);
    return { top, pixels: bytes.subarray(this.pixels, this.pixels + 4 * pixelCount) };
  }
}
