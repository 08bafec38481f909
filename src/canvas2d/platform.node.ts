import type { Readable } from 'node:stream';

// Modules are fetched on use: importing them would slow every start.

function located(path: string | URL): string | URL {
  return typeof path === 'string' && /^file:/i.test(path) ? new URL(path) : path;
}

export function readFile(path: string | URL): Uint8Array {
  return process.getBuiltinModule('node:fs').readFileSync(located(path));
}

/** Up to this size a file is read at once, which costs less than the trips to another thread. */
const MAX_SMALL_FILE_BYTES = 1 << 20;

export async function readFileLater(path: string, checkSize: (byteCount: number) => void): Promise<Uint8Array> {
  const fs = process.getBuiltinModule('node:fs');
  const stats = fs.statSync(located(path));
  checkSize(stats.size);
  return stats.isFile() && stats.size <= MAX_SMALL_FILE_BYTES ? readFile(path) : fs.promises.readFile(located(path));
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

export function toBase64(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('base64');
}

/** The bytes are asked for at once. A failure waits until the stream is read, since nobody may be listening before. */
export function streamOf(make: () => Promise<Uint8Array>): Readable {
  const made = make();
  made.catch(() => undefined);
  return new (process.getBuiltinModule('node:stream').Readable)({
    read(): void {
      made.then(
        (bytes) => {
          this.push(asBuffer(bytes));
          this.push(null);
        },
        (error: Error) => this.destroy(error),
      );
    },
  });
}
