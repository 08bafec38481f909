// Instances of the zlib module. One works on one stream at a time, so a stream that pauses keeps its own.
import compile from './generated/zlib.wasm?module';
import { CRC_INPUT, CRC_INPUT_BYTES, type Inflation } from './layout';

type Address = number;
/** WebAssembly gives a boolean as 0 or 1. */
type Flag = number;

/** The exports of `assembly/index.ts`, which are described there. */
interface ZlibExports {
  readonly memory: WebAssembly.Memory;
  prepareCrc(): void;
  crc32(start: Address, byteCount: number, crc: number): number;

  beginDeflate(level: number, heldBytes: number): void;
  makeRoom(): Address;
  deflateInput(byteCount: number): void;
  beginRows(width: number, bandRows: number, pixelBytes: number, level: number, heldBytes: number): Address;
  addBand(rowCount: number, mayBeTranslucent: boolean): Flag;
  endDeflate(): void;
  outputBytes(): number;
  takeOutput(): Address;

  beginInflate(maxWantedBytes: number): void;
  makeRoomForInput(): Address;
  addInput(byteCount: number, isLast: boolean): void;
  inflate(wantedBytes: number): Inflation;
  inflatedBytes(): number;
  takeInflated(byteCount: number): Address;
  reserveRows(maxRowBytes: number, bandRows: number): number;
  beginPass(rowBytes: number, pixelBytes: number): void;
  countSoundRows(from: Address, rowCount: number): number;
  unfilterBand(from: Address, rowCount: number): Address;
  finishColorBand(rowCount: number): Address;
}

/** Memory never shrinks, so an instance that very wide rows have grown past this is not used again. */
const MAX_KEPT_BYTES = 16 << 20;

/** An instance that is never released goes to the garbage collector with its stream. */
let latest: Engine | undefined;

export class Engine {
  readonly exports = new WebAssembly.Instance(compile()).exports as unknown as ZlibExports;
  private view = new Uint8Array(0);
  private isTaken = false;

  constructor() {
    this.exports.prepareCrc();
  }

  /** An instance that is the caller's own until `release`. */
  static take(): Engine {
    if (latest?.isTaken !== false) latest = new Engine();
    latest.isTaken = true;
    return latest;
  }

  /** Views of its memory stay good until the next instance is taken. */
  release(): void {
    this.isTaken = false;
    keep(this);
  }

  /** Growing the memory empties the old view. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.view.length ? this.view : (this.view = new Uint8Array(this.exports.memory.buffer));
  }
}

function keep(engine: Engine): void {
  if (engine.bytes.length <= MAX_KEPT_BYTES) latest = engine;
  else if (latest === engine) latest = undefined;
}

/** Carries on from `crc`, which is 0 for no bytes. It disturbs no stream. */
export function crc32(bytes: Uint8Array, crc = 0): number {
  const { exports, bytes: memory } = (latest ??= new Engine());
  if (bytes.buffer === memory.buffer) return exports.crc32(bytes.byteOffset, bytes.length, crc) >>> 0;
  for (let at = 0; at < bytes.length; at += CRC_INPUT_BYTES) {
    const piece = bytes.subarray(at, at + CRC_INPUT_BYTES);
    memory.set(piece, CRC_INPUT);
    crc = exports.crc32(CRC_INPUT, piece.length, crc);
  }
  return crc >>> 0;
}
