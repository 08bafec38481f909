// Stored paths and regions: four letters, a u32 version, a u32 count, then that many f64, all little-endian.
import { Verb } from '../kernel/layout';
import { instanceOf } from '../support/checks';
import { RECORD_LENGTH } from './stream';

const SIGNATURES = { Path: 'INKA', Region: 'INKR' };
const VERSION = 1;
const HEADER_BYTES = 12;

type Format = keyof typeof SIGNATURES;

export function damaged(format: Format, cause: string): never {
  throw new Error(`cannot read the ${format}: ${cause}`);
}

export function storeNumbers(format: Format, numbers: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES + 8 * numbers.length);
  const view = new DataView(bytes.buffer);
  bytes.set(Array.from(SIGNATURES[format], (letter) => letter.charCodeAt(0)));
  view.setUint32(4, VERSION, true);
  view.setUint32(8, numbers.length, true);
  numbers.forEach((value, index) => view.setFloat64(HEADER_BYTES + 8 * index, value, true));
  return bytes;
}

export function loadNumbers(format: Format, bytes: Uint8Array): number[] {
  instanceOf('bytes', bytes, Uint8Array, 'Uint8Array');
  if (bytes.length < HEADER_BYTES || String.fromCharCode(...bytes.subarray(0, 4)) !== SIGNATURES[format])
    damaged(format, 'its signature is missing');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [version, count] = [view.getUint32(4, true), view.getUint32(8, true)];
  if (version !== VERSION) damaged(format, `it has version ${version}, and this release reads ${VERSION}`);
  if (bytes.length !== HEADER_BYTES + 8 * count)
    damaged(format, `${bytes.length} bytes do not hold its ${count} numbers`);
  const numbers = Array.from({ length: count }, (_, index) => view.getFloat64(HEADER_BYTES + 8 * index, true));
  return numbers.every(Number.isFinite) ? numbers : damaged(format, 'a number is not finite');
}

export function loadStream(bytes: Uint8Array): number[] {
  const stream = loadNumbers('Path', bytes);
  for (let at = 0, isOpen = false; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
    const verb: Verb = stream[at];
    const fits = at + RECORD_LENGTH[verb] <= stream.length && (isOpen || verb === Verb.Move);
    if (!fits || (verb === Verb.Conic && stream[at + 5] < 0))
      damaged('Path', `the segment at number ${at} is not valid`);
    isOpen = verb !== Verb.Close;
  }
  return stream;
}
