// The first half of reading: scans to blocks of quantized coefficients.
import type { Frame, Scan } from './headers';
import { BLOCK_BYTES, Flaw, MAX_CODE_BITS, READ_AHEAD_BYTES, READ_TABLE_BYTES, ScanKind } from './layout';
import type { Address, Workspace } from './workspace';

/** A frame is a grid of units (the standard's MCUs), each with a few blocks of every component. */
export interface Grid {
  /** The size of a unit, in eights of pixels. */
  readonly unitBlocksAcross: number;
  readonly unitBlocksDown: number;
  readonly unitsAcross: number;
  readonly unitsDown: number;
}

export function gridOf({ width, height, components }: Frame): Grid {
  const unitBlocksAcross = Math.max(...components.map(({ blocksAcross }) => blocksAcross));
  const unitBlocksDown = Math.max(...components.map(({ blocksDown }) => blocksDown));
  const unitsAcross = Math.ceil(width / (8 * unitBlocksAcross));
  return { unitBlocksAcross, unitBlocksDown, unitsAcross, unitsDown: Math.ceil(height / (8 * unitBlocksDown)) };
}

/** A bit for each coefficient of a block. */
const PLACES_BYTES = 8;

export class Coefficients {
  /** Each component's quantization steps, as they were at its first scan. */
  readonly steps: Address[];
  private readonly hasSteps: boolean[] = [];
  private readonly blocks: Address;
  private readonly places: Address;
  /** In a row of units, where each component's blocks start. */
  private readonly offsets: number[] = [];
  private readonly unitRowBytes: number = 0;
  private readonly tables: Address;
  private readonly definition: Address;
  private readonly file: Address;
  private readonly fileEnd: Address;
  private readonly bufferEnd: Address;

  /** A file whose one scan has everything `isStreamed`: it needs room for only one row of units. */
  constructor(
    private readonly workspace: Workspace,
    file: Uint8Array,
    private readonly frame: Frame,
    private readonly grid: Grid,
    private readonly isStreamed: boolean,
  ) {
    for (const { blocksAcross, blocksDown } of frame.components) {
      this.offsets.push(this.unitRowBytes);
      this.unitRowBytes += BLOCK_BYTES * blocksAcross * blocksDown * grid.unitsAcross;
    }
    this.steps = frame.components.map(() => workspace.allocateZeros(BLOCK_BYTES));
    this.tables = workspace.allocate(2 * frame.components.length * READ_TABLE_BYTES);
    this.definition = workspace.allocate(MAX_CODE_BITS + 256);
    this.file = workspace.store(file);
    this.fileEnd = this.file + file.length;
    this.bufferEnd = workspace.allocate(file.length + READ_AHEAD_BYTES) + file.length + READ_AHEAD_BYTES;
    const blockBytes = this.unitRowBytes * (isStreamed ? 1 : grid.unitsDown);
    this.blocks = workspace.allocateZeros(blockBytes);
    this.places = workspace.allocateZeros(frame.isProgressive ? (blockBytes / BLOCK_BYTES) * PLACES_BYTES : 0);
  }

  /** The first of a component's blocks in a row of them. */
  blockRow(index: number, row: number): Address {
    const { blocksAcross, blocksDown } = this.frame.components[index];
    const rowBytes = BLOCK_BYTES * blocksAcross * this.grid.unitsAcross;
    if (this.isStreamed) return this.blocks + this.offsets[index] + rowBytes * (row % blocksDown);
    return this.blocks + this.offsets[index] * this.grid.unitsDown + rowBytes * row;
  }

  /** Returns how many units the scan has across and down. Those of a lone component are its single blocks. */
  beginScan(scan: Scan): [number, number] {
    const { exports, bytes } = this.workspace;
    const { frame, grid } = this;
    const isLone = scan.parts.length === 1;
    const lone = frame.components[scan.parts[0].index];
    const across = isLone
      ? Math.ceil((frame.width * lone.blocksAcross) / (8 * grid.unitBlocksAcross))
      : grid.unitsAcross;
    const down = isLone ? Math.ceil((frame.height * lone.blocksDown) / (8 * grid.unitBlocksDown)) : grid.unitsDown;
    exports.openScanData(this.file + scan.dataOffset, this.fileEnd, this.bufferEnd);
    exports.beginScan(scan.kind, across, scan.restartInterval);
    exports.setScanBand(scan.firstPlace, scan.lastPlace, scan.lowBit, this.blocks, this.places);
    const tables = new Map<Uint8Array, Address>();
    for (const { index, steps, dcCodes, acCodes } of scan.parts) {
      if (!this.hasSteps[index]) bytes.set(new Uint8Array(steps.buffer), this.steps[index]);
      this.hasSteps[index] = true;
      const [dcTable, acTable] = [
        this.table(tables, dcCodes, ScanKind.FirstDc),
        this.table(tables, acCodes, scan.kind),
      ];
      const { blocksAcross, blocksDown } = isLone ? { blocksAcross: 1, blocksDown: 1 } : frame.components[index];
      const downBytes = this.blockRow(index, blocksDown) - this.blockRow(index, 0);
      for (let y = 0; y < blocksDown; y++) {
        for (let x = 0; x < blocksAcross; x++) {
          const start = this.blockRow(index, y) + BLOCK_BYTES * x;
          exports.addScanBlock(index, start, BLOCK_BYTES * blocksAcross, downBytes, dcTable, acTable);
        }
      }
    }
    return [across, down];
  }

  /** Returns the first thing that has been wrong with the scan. */
  readRow(row: number): Flaw {
    const { exports, bytes } = this.workspace;
    if (this.isStreamed && row > 0) bytes.fill(0, this.blocks, this.blocks + this.unitRowBytes);
    exports.readScanRow(row);
    return exports.scanFlaw();
  }

  /** Where in the file the scan's data has been read up to. */
  offset(): number {
    return this.workspace.exports.segmentEnd() - this.file;
  }

  private table(built: Map<Uint8Array, Address>, definition: Uint8Array | undefined, kind: ScanKind): Address {
    if (definition === undefined) return 0;
    if (!built.has(definition)) {
      built.set(definition, this.tables + built.size * READ_TABLE_BYTES);
      this.workspace.bytes.set(definition, this.definition);
      this.workspace.exports.buildReadTable(built.get(definition)!, this.definition, kind);
    }
    return built.get(definition)!;
  }
}
