// Reads a JPEG file: its scans into coefficients, those into bands of pixels, and each band into its upright place.
import { Pixmap } from '../../pixmap/pixmap';
import { uninitializedBytes } from '../../support/pixel-bytes';
import type { ColorTag } from '../color/tag';
import { Orientation } from '../exif';
import { type Cost, type OpenedImage, type ReadOptions, fail, failTruncated, pausable } from '../format';
import type { Steps } from '../steps';
import { type Band, Bands } from './bands';
import { Coefficients, type Grid, gridOf } from './coefficients';
import { type Frame, Headers, type Scan } from './headers';
import { BLOCK_BYTES, Flaw, LAST_COEFFICIENT } from './layout';
import { countScans } from './markers';
import { Workspace } from './workspace';

/** Each scan is a pass over the whole picture, however few bytes it has. Encoders write about ten. */
const MAX_SCANS = 100;
/** Every block of 8 x 8 pixels takes at least a bit. */
const MAX_PIXELS_PER_BYTE = 8 * 64;
/** However little is left of a file, what there is can be asked for if it claims no more than a large photo's pixels. */
const MAX_UNFOUNDED_PIXELS = 2 ** 26;
/** What each scan costs for each kept block, in the units of a budget. */
const SCANNED_BLOCK_WORK = 16;

/** By the number of components. */
const MODELS: Record<number, ColorTag['model']> = { 1: 'grey', 3: 'rgb', 4: 'cmyk' };

const FLAWS: Record<Exclude<Flaw, Flaw.None>, string> = {
  [Flaw.EndsEarly]: 'a scan comes to a premature end',
  [Flaw.UnknownCode]: 'a scan has a code that its Huffman table lacks',
  [Flaw.WrongRestart]: 'a restart marker is missing or out of order',
};

export interface OpenedJpeg extends OpenedImage {
  readonly orientation: Orientation;
  /** Throws what `decode` would throw before it has read any scan. With `partial`, nothing else can go wrong. */
  checkLength(partial: boolean): void;
}

/** Whether a file's one scan has everything, so that no coefficients need be kept. */
const isStreamed = (frame: Frame, firstScan: Scan): boolean =>
  !frame.isProgressive && firstScan.parts.length === frame.components.length;

/** One pass over a file. */
class Reading {
  private readonly grid: Grid;
  private readonly coefficients: Coefficients;
  private readonly bands: Bands;
  private readonly isStreamed: boolean;
  /** For each component, a bit for each coefficient whose last bit has been read. */
  private readonly finishedPlaces: bigint[];
  /** Where the file ended during its first scan: the top and bottom rows of that unit, and its left column. */
  private cut: { top: number; bottom: number; left: number } | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly file: Uint8Array,
    private readonly headers: Headers,
    private readonly frame: Frame,
    private readonly firstScan: Scan,
    private readonly options: ReadOptions,
  ) {
    this.grid = gridOf(frame);
    this.isStreamed = isStreamed(frame, firstScan);
    this.bands = new Bands(workspace, frame, this.grid, headers.colorModel(), options.reduction);
    this.coefficients = new Coefficients(workspace, file, frame, this.grid, this.isStreamed);
    this.finishedPlaces = frame.components.map(() => 0n);
  }

  *pixmap(orientation: Orientation): Steps<Pixmap> {
    const { width, height } = this.bands;
    const { allocate = uninitializedBytes } = this.options;
    const [unitsAcross] = this.isStreamed ? this.coefficients.beginScan(this.firstScan) : [0];
    if (!this.isStreamed) yield* this.readScans();
    const upright = new Pixmap(...orientation.uprightSize(width, height), allocate(4 * width * height));
    for (let row = 0; row < this.grid.unitsDown; row++) {
      if (this.isStreamed) this.readRow(this.firstScan, row, unitsAcross);
      this.place(this.bands.next(this.coefficients, row), upright, orientation);
      yield;
    }
    return upright;
  }

  private place(band: Band, upright: Pixmap, orientation: Orientation): void {
    const convert = this.options.color?.convert;
    // Converting makes a copy anyway.
    if (convert && orientation.isUpright && !this.cut)
      return convert(upright.data.subarray(4 * upright.width * band.top), band.pixels);
    convert?.(band.pixels, band.pixels);
    this.clearMissing(band);
    orientation.placeRows(upright, band.pixels, band.top);
  }

  private *readScans(): Steps<void> {
    if (!this.options.partial && countScans(this.file) > MAX_SCANS) fail(`the file has more than ${MAX_SCANS} scans`);
    let scan: Scan | undefined = this.firstScan;
    for (let count = 0; scan !== undefined && count < MAX_SCANS; count++) {
      const [across, down] = this.coefficients.beginScan(scan);
      const isNeeded = scan.firstPlace === 0 || this.bands.needsDetail(scan.parts[0].index);
      for (let row = 0; isNeeded && row < down; row++) {
        this.readRow(scan, row, across);
        yield;
      }
      const band = (2n << BigInt(scan.lastPlace)) - (1n << BigInt(scan.firstPlace));
      if (scan.lowBit === 0) for (const { index } of scan.parts) this.finishedPlaces[index] |= band;
      scan = this.nextScan();
    }
    // A file that is cut between scans would pass for a blurred picture.
    if (!this.headers.hasEndMarker && !this.isComplete() && !this.options.partial) failTruncated();
  }

  private isComplete(): boolean {
    return this.finishedPlaces.every((places) => places === (2n << BigInt(LAST_COEFFICIENT)) - 1n);
  }

  private nextScan(): Scan | undefined {
    try {
      return this.headers.nextScan(this.coefficients.offset());
    } catch (error) {
      // Whatever follows the last coefficient costs no pixels.
      if (this.options.partial || this.isComplete()) return undefined;
      throw error;
    }
  }

  private readRow(scan: Scan, row: number, unitsAcross: number): void {
    const flaw = this.coefficients.readRow(row);
    if (flaw === Flaw.None) return;
    const missingUnit = this.workspace.exports.firstMissingUnit();
    if (!this.options.partial) {
      if (missingUnit >= 0) failTruncated();
      fail(`the image data is damaged: ${FLAWS[flaw]}`);
    }
    if (missingUnit < 0 || scan !== this.firstScan) return;
    const lone = scan.parts.length === 1 ? this.frame.components[scan.parts[0].index] : undefined;
    const unitWidth = (8 * this.grid.unitBlocksAcross) / (lone?.blocksAcross ?? 1) / this.options.reduction;
    const unitHeight = (8 * this.grid.unitBlocksDown) / (lone?.blocksDown ?? 1) / this.options.reduction;
    const [top, left] = [Math.floor(missingUnit / unitsAcross) * unitHeight, (missingUnit % unitsAcross) * unitWidth];
    this.cut = { top, bottom: top + unitHeight, left: Math.floor(left) };
  }

  /** What the file does not reach is transparent, as in browsers. */
  private clearMissing({ top, pixels }: Band): void {
    const { cut } = this;
    if (cut === undefined) return;
    const rowBytes = 4 * this.bands.width;
    for (let y = top, at = 0; at < pixels.length; y++, at += rowBytes) {
      if (y >= cut.top) pixels.fill(0, at + (y < cut.bottom ? 4 * cut.left : 0), at + rowBytes);
    }
  }
}

function readHeaders(file: Uint8Array): [Headers, Frame, Scan] {
  const headers = new Headers(file);
  const scan = headers.nextScan(2);
  if (scan === undefined && !headers.hasEndMarker) failTruncated();
  return [headers, headers.frame ?? fail('the file has no frame header'), scan ?? fail('the file has no image data')];
}

export function open(file: Uint8Array): OpenedJpeg {
  const [headers, frame, firstScan] = readHeaders(file);
  const { width, height } = frame;
  const orientation = new Orientation(headers.exif);
  const checkLength = (partial: boolean): void => {
    if (width * height > Math.max(MAX_PIXELS_PER_BYTE * file.length, partial ? MAX_UNFOUNDED_PIXELS : 0))
      failTruncated();
  };
  function* steps(options: ReadOptions): Steps<Pixmap> {
    checkLength(options.partial);
    const workspace = Workspace.take();
    try {
      return yield* new Reading(workspace, file, ...readHeaders(file), options).pixmap(orientation);
    } finally {
      workspace.release();
    }
  }
  const colorTag = (): ColorTag | undefined => {
    const profile = headers.profile();
    return profile && { profile: () => profile, model: MODELS[frame.components.length] };
  };
  const extraCost = (): Cost => {
    if (isStreamed(frame, firstScan)) return { work: 0, bytes: 0 };
    const { unitsAcross, unitsDown } = gridOf(frame);
    const unitBlocks = frame.components.reduce(
      (sum, { blocksAcross, blocksDown }) => sum + blocksAcross * blocksDown,
      0,
    );
    const blockCount = unitBlocks * unitsAcross * unitsDown;
    return {
      work: SCANNED_BLOCK_WORK * blockCount * Math.min(countScans(file), MAX_SCANS),
      bytes: BLOCK_BYTES * blockCount,
    };
  };
  return {
    ...pausable(frame, steps),
    canReduce: true,
    appliesColor: 'convert',
    colorTag,
    extraCost,
    orientation,
    checkLength,
  };
}
