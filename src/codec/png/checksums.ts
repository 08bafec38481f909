import { getKernel } from '../../kernel/kernel';

let crcTable: Int32Array | undefined;

/** Four tables of 256, so that one step takes four bytes. */
function makeCrcTable(): Int32Array {
  const table = new Int32Array(1024);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    table[byte] = crc;
  }
  for (let i = 256; i < 1024; i++) table[i] = (table[i - 256] >>> 8) ^ table[table[i - 256] & 255];
  return table;
}

export function portableCrc32(bytes: Uint8Array): number {
  const table = (crcTable ??= makeCrcTable());
  let crc = -1;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    crc =
      table[768 + (crc & 255)] ^
      table[512 + ((crc >>> 8) & 255)] ^
      table[256 + ((crc >>> 16) & 255)] ^
      table[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}

/** How many bytes are copied to the kernel at once. */
const ADLER_RUN_BYTES = 32 << 10;

/** Carries on from `adler`, which is 1 for no bytes. */
export function adler32(bytes: Uint8Array, adler: number): number {
  const kernel = getKernel();
  const address = kernel.exports.reserveScratch(ADLER_RUN_BYTES);
  for (let at = 0; at < bytes.length; at += ADLER_RUN_BYTES) {
    const run = bytes.subarray(at, at + ADLER_RUN_BYTES);
    kernel.bytes.set(run, address);
    adler = kernel.exports.adler32(address, run.length, adler);
  }
  return adler >>> 0;
}
