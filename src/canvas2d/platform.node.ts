import type { Readable } from 'node:stream';

// Modules are fetched on use: importing them would slow every start.

function located(path: string | URL): string | URL {
  return typeof path === 'string' && /^file:/i.test(path) ? new URL(path) : path;
}

export function readFile(path: string | URL): Uint8Array {
  return process.getBuiltinModule('node:fs').readFileSync(located(path));
}

export function writeFile(path: string, bytes: Uint8Array): void {
  process.getBuiltinModule('node:fs').writeFileSync(path, bytes);
}

/** Up to this size a file is read at once, which costs less than the trips to another thread. */
const MAX_SMALL_FILE_BYTES = 1 << 20;

export async function readFileLater(path: string, checkSize: (byteCount: number) => void): Promise<Uint8Array> {
  const fs = process.getBuiltinModule('node:fs');
  const stats = fs.statSync(located(path));
  checkSize(stats.size);
  // Opening a pipe may block.
  if (!stats.isFile()) return fs.promises.readFile(located(path));
  if (stats.size <= MAX_SMALL_FILE_BYTES) return readFile(path);
  // It is opened now, since the caller may go on to move or delete it.
  const descriptor = fs.openSync(located(path), 'r');
  try {
    return await new Promise((resolve, reject) =>
      fs.readFile(descriptor, (error, bytes) => (error ? reject(error) : resolve(bytes))),
    );
  } finally {
    fs.closeSync(descriptor);
  }
}

export function filesUnder(folder: string): string[] {
  const names = process.getBuiltinModule('node:fs').readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names.sort().map((name) => process.getBuiltinModule('node:path').join(folder, name));
}

export function isFetched(source: string): boolean {
  return /^[\0- ]*(https?|blob):/i.test(source);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function readableClass(): typeof Readable {
  return process.getBuiltinModule('node:stream').Readable;
}

/** Jest's jsdom environment hides the global one. */
export function webStreamClass(): typeof ReadableStream {
  return globalThis.ReadableStream ?? process.getBuiltinModule('node:stream/web').ReadableStream;
}
