// The command line's reading and writing.
import {
  closeSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

const MAX_INPUT_BYTES = 256 << 20;
const PIECE_BYTES = 64 << 10;
const RETRY_MILLISECONDS = 5;
const STANDARD_INPUT = 0;

const PLAIN_WORDS = new Map(
  Object.entries({
    ENOENT: 'there is no such file',
    EISDIR: 'it is a folder',
    ENOTDIR: 'a part of its path is not a folder',
    EEXIST: 'a part of its path is not a folder',
    EACCES: 'permission is denied',
    EPERM: 'permission is denied',
    EROFS: 'the disk is read-only',
    ENOSPC: 'the disk is full',
    ENAMETOOLONG: 'its name is too long',
    ELOOP: 'its links go round in a circle',
  }),
);

/** An error's cause, without the system's code and call. */
function inPlainWords(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return PLAIN_WORDS.get(code) ?? message;
}

/** Runs `work`, and restates what it throws in plain words after `lead`. */
export function plainly<Result>(lead: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw new Error(lead + inPlainWords(cause), { cause });
  }
}

/** A pipe that another process has made non-blocking refuses a read until it has more. */
function readPiece(descriptor: number): Uint8Array | null {
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  try {
    return piece.subarray(0, readSync(descriptor, piece));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    return null;
  }
}

/** A file, or for `-` standard input. Its size is not known beforehand if it is a pipe or a device. */
export function readInput(path: string): Uint8Array {
  const descriptor = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
  const pieces: Uint8Array[] = [];
  try {
    for (let size = 0; size <= MAX_INPUT_BYTES;) {
      const piece = readPiece(descriptor);
      if (piece?.length === 0) return Buffer.concat(pieces);
      if (piece) pieces.push(Buffer.from(piece));
      size += piece?.length ?? 0;
    }
    throw new RangeError(`it is larger than ${MAX_INPUT_BYTES >> 20} MiB`);
  } finally {
    if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  }
}

/** Links are followed before the test, so that none leads out. */
export function readInside(root: string, file: string): Uint8Array {
  const way = relative(realpathSync(root), realpathSync(file));
  if (way.split(sep)[0] === '..' || isAbsolute(way)) throw new Error(`it is outside ${root}; see --resources`);
  if (!statSync(file).isFile()) throw new Error('it is not a plain file');
  return readInput(file);
}

/** Where a file is, or would be, once links are followed. */
export function truePath(file: string): string {
  const whole = resolve(file);
  try {
    return realpathSync(whole);
  } catch {
    return dirname(whole) === whole ? whole : join(truePath(dirname(whole)), basename(whole));
  }
}

/** Leaves the whole file or none of it. A device or a pipe is written as it is. */
export function writeWhole(path: string, bytes: Uint8Array): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old?.isFile() === false) return writeFileSync(path, bytes);
  const file = truePath(path);
  const draft = join(dirname(file), `.inkstrip-${process.pid}.tmp`);
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(draft, bytes, { mode: old?.mode });
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}
