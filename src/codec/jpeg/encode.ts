// Writes a JPEG file: each row of units goes from pixels to planes to blocks, and the blocks to one scan or to several.
import type { Pixmap } from '../../pixmap/pixmap';
import { joinBytes, textBytes } from '../bytes';
import { profileParts } from '../color/embed';
import type { Steps } from '../steps';
import { BLOCK_BYTES, LAST_COEFFICIENT } from './layout';
import { Marker, PROFILE_SIGNATURE, segmentBytes } from './markers';
import { ScanWriter } from './scan-writer';
import { STANDARD_STEPS, ZIGZAG } from './tables';
import { type Address, Workspace } from './workspace';

export interface JpegSettings {
  readonly quality: number;
  readonly subsampling: '4:2:0' | '4:4:4';
  readonly progressive: boolean;
}

/** Version 1.1, square pixels and no thumbnail. */
const JFIF = 'JFIF\0\x01\x01\0\0\x01\0\x01\0\0';
/** The forward transform leaves coefficients this many times too large. */
const TRANSFORM_GAIN = 2 ** 18;
/** After the scan of all DC coefficients: a component and its band of places. Coarse luma comes early, fine luma last. */
const PROGRESSION = [
  [0, 1, 5],
  [1, 1, LAST_COEFFICIENT],
  [2, 1, LAST_COEFFICIENT],
  [0, 6, LAST_COEFFICIENT],
];

/** The standard's steps, scaled as libjpeg scales them, so that a quality means what it does in other encoders. */
function stepsAt(quality: number, standard: readonly number[]): number[] {
  const percent = quality < 50 ? Math.floor(5000 / Math.max(quality, 1)) : 200 - 2 * quality;
  return standard.map((step) => Math.min(Math.max(Math.floor((step * percent + 50) / 100), 1), 255));
}

/** Stores what `forwardRow` multiplies by, column by column. */
function storeScales(workspace: Workspace, steps: readonly number[]): Address {
  const address = workspace.allocate(4 * steps.length);
  const scales = new Float32Array(workspace.bytes.buffer, address, steps.length);
  ZIGZAG.forEach((index, place) => (scales[8 * (index & 7) + (index >> 3)] = 1 / (TRANSFORM_GAIN * steps[place])));
  return address;
}

/** The first half of writing. A unit has `side` by `side` blocks of luma, and one block of each chroma. */
class Blocks {
  readonly unitsAcross: number;
  readonly unitsDown: number;
  readonly rowBlockCount: number;
  private readonly paddedWidth: number;
  private readonly scales: Address[];
  private readonly pixels: Address;
  private readonly planes: Address[];
  private readonly blocks: Address;

  /** Unless it `keepsAll`, each row of units takes the place of the one before. */
  constructor(
    private readonly workspace: Workspace,
    private readonly pixmap: Pixmap,
    readonly side: number,
    steps: readonly number[][],
    private readonly keepsAll: boolean,
  ) {
    this.unitsAcross = Math.ceil(pixmap.width / (8 * side));
    this.unitsDown = Math.ceil(pixmap.height / (8 * side));
    this.rowBlockCount = this.unitsAcross * (side * side + 2);
    this.paddedWidth = 8 * side * this.unitsAcross;
    this.scales = steps.map((table) => storeScales(workspace, table));
    this.pixels = workspace.allocate(4 * this.paddedWidth * side);
    this.planes = [side * side, 1, 1].map((count) => workspace.allocate(BLOCK_BYTES * count * this.unitsAcross));
    this.blocks = workspace.allocate(BLOCK_BYTES * this.rowBlockCount * (keepsAll ? this.unitsDown : 1));
  }

  /** A row of one component's blocks. */
  row(component: number, blockRow: number): Address {
    const { side } = this;
    const unitRow = component === 0 ? Math.floor(blockRow / side) : blockRow;
    const before = component === 0 ? side * (blockRow % side) : side * side + component - 1;
    return this.blocks + BLOCK_BYTES * ((this.keepsAll ? unitRow * this.rowBlockCount : 0) + before * this.unitsAcross);
  }

  transform(unitRow: number): void {
    const { exports } = this.workspace;
    const { side, paddedWidth, unitsAcross, scales } = this;
    const [luma, cb, cr] = this.planes;
    const [lumaStride, chromaStride] = [2 * paddedWidth, 16 * unitsAcross];
    const split = side === 1 ? exports.splitFull : exports.splitHalved;
    for (let y = 0; y < 8; y++) {
      for (let i = 0; i < side; i++) this.loadRow(this.pixels + 4 * paddedWidth * i, (8 * unitRow + y) * side + i);
      split(luma + y * side * lumaStride, cb + y * chromaStride, cr + y * chromaStride, this.pixels, paddedWidth);
    }
    for (let i = 0; i < side; i++)
      exports.forwardRow(
        this.row(0, side * unitRow + i),
        luma + 8 * i * lumaStride,
        lumaStride,
        paddedWidth / 8,
        scales[0],
      );
    exports.forwardRow(this.row(1, unitRow), cb, chromaStride, unitsAcross, scales[1]);
    exports.forwardRow(this.row(2, unitRow), cr, chromaStride, unitsAcross, scales[1]);
  }

  /** The last row and column are repeated to fill their units. Premultiplied colour is already the colour over black. */
  private loadRow(to: Address, y: number): void {
    const { bytes, exports } = this.workspace;
    const { data, width, height } = this.pixmap;
    const start = 4 * width * Math.min(y, height - 1);
    bytes.set(data.subarray(start, start + 4 * width), to);
    if (width < this.paddedWidth) exports.repeatLastPixel(to + 4 * width, this.paddedWidth - width);
  }
}

function headerOf(
  { width, height, colorSpace }: Pixmap,
  side: number,
  steps: number[][],
  isProgressive: boolean,
): Uint8Array[] {
  const frame = [8, height >> 8, height, width >> 8, width, 3, 1, 0x11 * side, 0, 2, 0x11, 1, 3, 0x11, 1];
  return [
    Uint8Array.of(0xff, Marker.StartOfImage),
    segmentBytes(Marker.Jfif, textBytes(JFIF)),
    // The first piece of one.
    ...profileParts(colorSpace, (profile) => [
      segmentBytes(Marker.Profile, [...textBytes(PROFILE_SIGNATURE), 1, 1, ...profile]),
    ]),
    segmentBytes(Marker.QuantizationTables, [0, ...steps[0], 1, ...steps[1]]),
    segmentBytes(isProgressive ? Marker.ProgressiveFrame : Marker.BaselineFrame, frame),
  ];
}

export function* encodeSteps(pixmap: Pixmap, settings: JpegSettings): Steps<Uint8Array<ArrayBuffer>> {
  const { quality, subsampling, progressive } = settings;
  const side = subsampling === '4:2:0' ? 2 : 1;
  const steps = STANDARD_STEPS.map((standard) => stepsAt(quality, standard));
  const workspace = Workspace.take();
  const { exports } = workspace;
  try {
    const blocks = new Blocks(workspace, pixmap, side, steps, progressive);
    const scans = new ScanWriter(workspace, blocks.rowBlockCount, blocks.rowBlockCount * blocks.unitsDown, progressive);
    scans.begin([0, 1, 2], 0, progressive ? 0 : LAST_COEFFICIENT);
    for (let row = 0; row < blocks.unitsDown; row++) {
      blocks.transform(row);
      scans.end = exports.tokenizeUnits(scans.end, blocks.row(0, side * row), blocks.unitsAcross, side, !progressive);
      yield* scans.pause();
    }
    yield* scans.finish();
    for (const [component, first, last] of progressive ? PROGRESSION : []) {
      const blockPixels = component === 0 ? 8 : 8 * side;
      const count = Math.ceil(pixmap.width / blockPixels);
      scans.begin([component], first, last);
      for (let row = 0; row < pixmap.height / blockPixels; row++) {
        scans.end = exports.tokenizeBand(scans.end, blocks.row(component, row), count, component, first, last);
        yield* scans.pause();
      }
      scans.end = exports.endEmptyRun(scans.end, component);
      yield* scans.finish();
    }
    const end = Uint8Array.of(0xff, Marker.EndOfImage);
    return joinBytes([...headerOf(pixmap, side, steps, progressive), ...scans.parts, end]);
  } finally {
    // Work that was given up may have left bits waiting.
    exports.endBits();
    workspace.release();
  }
}
