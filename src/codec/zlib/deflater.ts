// Writes a zlib stream a step at a time, through the WebAssembly module.
import { Engine } from './engine';
import { PIECE_BYTES } from './layout';

/** Output is handed on in parts of at least this size, so that most files are copied out only once. */
export const HELD_BYTES = 1 << 20;

/** A zlib stream being written. Whoever adds to it takes the output at the latest when it has `HELD_BYTES`. */
export class ZlibWriter {
  protected readonly engine = Engine.take();

  get readyBytes(): number {
    return this.engine.exports.outputBytes();
  }

  /** The output so far, as a view that is good until more is added. */
  take(): Uint8Array<ArrayBuffer> {
    const byteCount = this.readyBytes;
    const address = this.engine.exports.takeOutput();
    return this.engine.bytes.subarray(address, address + byteCount);
  }

  /** The rest of the output, as a view that is good until another stream begins. */
  end(): Uint8Array<ArrayBuffer> {
    this.engine.exports.endDeflate();
    this.engine.release();
    return this.take();
  }
}

/** For any bytes. */
export class Deflater extends ZlibWriter {
  constructor(level: number) {
    super();
    this.engine.exports.beginDeflate(level, HELD_BYTES);
  }

  /** Yields whenever output may be taken. */
  *addBytes(bytes: Uint8Array): Generator<void> {
    const { engine } = this;
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      const piece = bytes.subarray(at, at + PIECE_BYTES);
      engine.bytes.set(piece, engine.exports.makeRoom());
      engine.exports.deflateInput(piece.length);
      yield;
    }
  }
}

/** Runs `adding` to its end, and returns the whole output. The last part is a view, as from `end`. */
export function* collectOutput(writer: ZlibWriter, adding: Iterator<void>): Generator<void, Uint8Array<ArrayBuffer>[]> {
  const parts = [];
  while (!adding.next().done) {
    if (writer.readyBytes >= HELD_BYTES) parts.push(writer.take().slice());
    yield;
  }
  return [...parts, writer.end()];
}
