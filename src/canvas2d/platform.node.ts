import type { Readable } from 'node:stream';

// Modules are fetched on use: importing them would slow every start.

export function readFile(path: string | URL): Uint8Array {
  return process
    .getBuiltinModule('node:fs')
    .readFileSync(typeof path === 'string' && path.startsWith('file:') ? new URL(path) : path);
}

export function filesUnder(folder: string): string[] {
  const names = process.getBuiltinModule('node:fs').readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names.sort().map((name) => process.getBuiltinModule('node:path').join(folder, name));
}

export function isFetched(source: string): boolean {
  return /^https?:/i.test(source);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function toBase64(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('base64');
}

export function streamOf(make: () => Uint8Array): Readable {
  return new (process.getBuiltinModule('node:stream').Readable)({
    read(): void {
      this.push(asBuffer(make()));
      this.push(null);
    },
  });
}
