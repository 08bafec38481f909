// What differs between Node and other runtimes. `platform.node.ts` has the same exports.
import { isDataUrl } from '../support/data-url';

export function readFile(path: string | URL): Uint8Array {
  throw new Error(`cannot read "${String(path)}": there are no files in this runtime`);
}

export function writeFile(path: string, _bytes: Uint8Array): void {
  throw new Error(`cannot write "${path}": there are no files in this runtime`);
}

export async function readFileLater(path: string, _checkSize: (byteCount: number) => void): Promise<Uint8Array> {
  return readFile(path);
}

export function filesUnder(folder: string): string[] {
  throw new Error(`cannot read "${folder}": there are no files in this runtime`);
}

/** Whether a source is fetched, and not read as a file. */
export function isFetched(source: string): boolean {
  return !isDataUrl(source);
}

/** Node's Buffer where there is one, and otherwise the bytes themselves. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return bytes as Buffer;
}

export function readableClass(): typeof import('node:stream').Readable {
  throw new Error('Node streams do not exist in this runtime; use toBuffer');
}

export function webStreamClass(): typeof ReadableStream {
  return ReadableStream;
}
