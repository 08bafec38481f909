// Whole zlib streams (RFC 1950), with the same bytes on every platform. Node's zlib differs from one release to the
// next, browsers have no synchronous one, and fflate took ten times as long as this on a chart.
import { joinBytes } from '../bytes';
import { fail } from '../format';
import { finish } from '../steps';
import { Deflater, collectOutput } from './deflater';
import { Inflater } from './inflater';

const STEP_BYTES = 128 << 10;

/** `level` runs from 0 (stored) to 9 (smallest and slowest). */
export function deflate(bytes: Uint8Array, level = 6): Uint8Array<ArrayBuffer> {
  const deflater = new Deflater(level);
  return joinBytes(finish(collectOutput(deflater, deflater.addBytes(bytes))));
}

/** Throws if the stream is damaged or cut short, or holds more than `maxBytes`. Memory follows what it does hold. */
export function inflate(stream: Uint8Array, maxBytes: number): Uint8Array<ArrayBuffer> {
  const inflater = new Inflater([stream], STEP_BYTES);
  const { engine } = inflater;
  try {
    const parts = [];
    for (let total = 0, byteCount; (byteCount = inflater.fill(STEP_BYTES)) > 0;) {
      if ((total += byteCount) > maxBytes) fail(`the compressed data holds more than ${maxBytes} bytes`);
      const address = engine.exports.takeInflated(byteCount);
      parts.push(engine.bytes.slice(address, address + byteCount));
    }
    if (!inflater.hasEnded)
      fail(`the compressed data is ${inflater.fault ? `damaged: ${inflater.fault}` : 'truncated'}`);
    return parts.length === 1 ? parts[0] : joinBytes(parts);
  } finally {
    engine.release();
  }
}
