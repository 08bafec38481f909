// An instance of the JPEG module with its memory, for one file at a time.
import { PAGE_BYTES } from '../../support/webassembly';
import { fail } from '../format';
import compile from './generated/jpeg.wasm?module';
import type { Flaw, ScanKind } from './layout';

/** A byte offset in the module's memory. */
export type Address = number;

/** `assembly` documents each function. */
interface JpegExports {
  readonly memory: WebAssembly.Memory;
  heapStart(): Address;

  buildReadTable(table: Address, definition: Address, kind: ScanKind): void;
  openScanData(start: Address, end: Address, endOfBuffer: Address): void;
  segmentEnd(): Address;
  beginScan(kind: ScanKind, unitsAcross: number, restartInterval: number): void;
  setScanBand(first: number, last: number, lowBit: number, blocks: Address, places: Address): void;
  addScanBlock(component: number, start: Address, across: number, down: number, dc: Address, ac: Address): void;
  readScanRow(row: number): void;
  scanFlaw(): Flaw;
  firstMissingUnit(): number;
  inverseRow(samples: Address, strideBytes: number, blocks: Address, count: number, steps: Address): void;
  inverseRowReduced(...values: [...Parameters<JpegExports['inverseRow']>, columns: number, rows: number]): void;
  doubleRow(to: Address, near: Address, far: Address, count: number, isBlended: boolean): void;
  blendRows(to: Address, near: Address, far: Address, count: number, bias: number): void;
  spreadRow(to: Address, from: Address, width: number, count: number, samples: number, pixels: number): void;
  yccToRgba(to: Address, luma: Address, cb: Address, cr: Address, fourth: Address, width: number): void;
  interleave(to: Address, first: Address, second: Address, third: Address, fourth: Address, width: number): void;
  invertYcck(pixels: Address, count: number): void;
  multiplyInks(pixels: Address, count: number): void;

  repeatLastPixel(to: Address, count: number): void;
  splitFull(luma: Address, cb: Address, cr: Address, pixels: Address, width: number): void;
  splitHalved(luma: Address, cb: Address, cr: Address, pixels: Address, width: number): void;
  forwardRow(blocks: Address, samples: Address, strideBytes: number, count: number, scales: Address): void;
  beginTokens(symbolCounts: Address): void;
  tokenizeUnits(end: Address, blocks: Address, unitCount: number, side: number, hasAc: boolean): Address;
  tokenizeBand(end: Address, blocks: Address, count: number, component: number, first: number, last: number): Address;
  endEmptyRun(end: Address, component: number): Address;
  writeTokens(to: Address, tokens: Address, tokensEnd: Address, codes: Address, scratchEnd: Address): Address;
  endBits(): number;
}

/** Vector loops may read or write a little way past either end of their data. */
const MARGIN_BYTES = 64;
/** Addresses cross to JavaScript as signed 32-bit integers. */
const MAX_BYTES = 2 ** 31 - PAGE_BYTES;
/** Memory only grows, so an instance that has passed this is left to the garbage collector. */
const MAX_KEPT_BYTES = 64 << 20;

let idle: Workspace | undefined;

export class Workspace {
  readonly exports = new WebAssembly.Instance(compile()).exports as unknown as JpegExports;
  /** Good until the next allocation. */
  bytes = new Uint8Array(this.exports.memory.buffer);
  private top = 0;
  /** Memory from here on has never been handed out, and so is still zero. */
  private untouched = 0;

  /** Work can pause, so each file holds a workspace of its own until it calls `release`. */
  static take(): Workspace {
    const workspace = idle ?? new Workspace();
    idle = undefined;
    workspace.top = workspace.exports.heapStart();
    return workspace;
  }

  release(): void {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    if (this.bytes.length <= MAX_KEPT_BYTES) idle = this;
  }

  /** Bytes that are not cleared. Each allocation lies above the one before. */
  allocate(byteCount: number): Address {
    const start = MARGIN_BYTES * (Math.ceil(this.top / MARGIN_BYTES) + 1);
    this.top = start + byteCount;
    const end = this.top + MARGIN_BYTES;
    if (end > this.bytes.length) this.growTo(end);
    this.untouched = Math.max(this.untouched, end);
    return start;
  }

  allocateZeros(byteCount: number): Address {
    const { untouched } = this;
    const start = this.allocate(byteCount);
    this.bytes.fill(0, start, Math.min(start + byteCount, untouched));
    return start;
  }

  store(values: ArrayBufferView): Address {
    const start = this.allocate(values.byteLength);
    this.bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), start);
    return start;
  }

  private growTo(end: number): void {
    if (end > MAX_BYTES) fail('the picture needs more than 2 GB of working memory');
    this.exports.memory.grow(Math.ceil((end - this.bytes.length) / PAGE_BYTES));
    this.bytes = new Uint8Array(this.exports.memory.buffer);
  }
}
