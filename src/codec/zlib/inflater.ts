import { Engine } from './engine';
import { Inflation, PIECE_BYTES } from './layout';

const FAULTS: Partial<Record<Inflation, string>> = {
  [Inflation.BadBlockType]: 'a block is of no known type',
  [Inflation.BadStoredLength]: "a stored block's length fails its check",
  [Inflation.BadCodeLengths]: "a block's code lengths are impossible",
  [Inflation.BadCode]: 'a code stands for nothing',
  [Inflation.BadDistance]: 'a match starts before the data',
};

const DEFLATE_METHOD = 8;
const HAS_DICTIONARY = 0x20;

/** A zlib stream being read. As in browsers, its checksums are not looked at. */
export class Inflater {
  readonly engine = Engine.take();
  /** What is wrong with the stream, once that has been met. Being cut short is no such fault. */
  fault: string | undefined;
  /** Whether the stream's last block has been read. */
  hasEnded = false;
  private isStopped = false;
  private partIndex = 0;
  private partOffset = 0;

  /** The stream may come in any number of `parts`. At most `maxWantedBytes` are asked for at once. */
  constructor(
    private readonly parts: readonly Uint8Array[],
    maxWantedBytes: number,
  ) {
    this.engine.exports.beginInflate(maxWantedBytes);
    const header = new Uint8Array(2);
    this.isStopped = this.readInput(header, 0, 2) < 2;
    if (!this.isStopped && ((header[0] & 15) !== DEFLATE_METHOD || header[1] & HAS_DICTIONARY)) {
      this.fault = 'its header names an unknown method';
      this.isStopped = true;
    }
  }

  /** Inflates until this many bytes wait in the engine, and returns how many of them do. */
  fill(wantedBytes: number): number {
    const { exports } = this.engine;
    while (!this.isStopped) {
      const result = exports.inflate(wantedBytes);
      if (result === Inflation.HasEnough) break;
      if (result === Inflation.NeedsInput) {
        const byteCount = this.readInput(this.engine.bytes, exports.makeRoomForInput(), PIECE_BYTES);
        exports.addInput(byteCount, byteCount < PIECE_BYTES);
      } else [this.isStopped, this.hasEnded, this.fault] = [true, result === Inflation.Ended, FAULTS[result]];
    }
    return Math.min(exports.inflatedBytes(), wantedBytes);
  }

  private readInput(to: Uint8Array, at: number, maxBytes: number): number {
    let byteCount = 0;
    while (byteCount < maxBytes && this.partIndex < this.parts.length) {
      const part = this.parts[this.partIndex];
      const piece = part.subarray(this.partOffset, this.partOffset + maxBytes - byteCount);
      to.set(piece, at + byteCount);
      byteCount += piece.length;
      this.partOffset += piece.length;
      if (this.partOffset === part.length) [this.partIndex, this.partOffset] = [this.partIndex + 1, 0];
    }
    return byteCount;
  }
}
