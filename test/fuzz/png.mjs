import { crc32 } from 'node:zlib';
import { check } from './checks.mjs';

/** The chunks of a PNG file, whose checksums must hold. */
export function pngChunks(bytes) {
  const [file, chunks] = [Buffer.from(bytes), []];
  for (let at = 8, end; at < file.length; at = end + 4) {
    end = at + 8 + file.readUint32BE(at);
    check(crc32(file.subarray(at + 4, end)) === file.readUint32BE(end), "a chunk's checksum is wrong");
    chunks.push({ type: file.toString('latin1', at + 4, at + 8), body: file.subarray(at + 8, end) });
  }
  return chunks;
}
