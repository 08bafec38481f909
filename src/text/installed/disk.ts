// What the search for installed fonts needs of Node.
import { type FaceSource, facesIn } from '../files/stored-face';

// An import would also load the parts of these modules that are not used.
export const fs = process.getBuiltinModule('node:fs');
export const path = process.getBuiltinModule('node:path');

/** What tells one machine's font folders from another's. */
export interface Machine {
  readonly platform: string;
  /** Goes before the system's own absolute paths. It is empty but in tests. */
  readonly root: string;
  readonly home: string | undefined;
  variable(name: string): string | undefined;
}

/** A missing folder or a damaged file among the system's is no fault of the caller's, so it is passed over. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Errors are slow to make, and most of the places that are tried do not exist. */
export function statOf(name: string): import('node:fs').Stats | undefined {
  return attempt(() => fs.statSync(name, { throwIfNoEntry: false }));
}

/** Fills `target` as far as the file goes, and returns that part. */
export function readInto(descriptor: number, target: Uint8Array, offset: number): Uint8Array {
  let filled = 0;
  for (let count = 1; count > 0 && filled < target.length; filled += count)
    count = fs.readSync(descriptor, target, filled, target.length - filled, offset + filled);
  return target.subarray(0, filled);
}

export function withOpen<Result>(name: string, use: (descriptor: number) => Result): Result {
  const descriptor = fs.openSync(name, 'r');
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The faces of a font that stays on disk. No descriptor is kept afterwards, since nothing would close it. */
export function facesOnDisk(name: string): FaceSource[] {
  let open: number | undefined;
  const fill = (target: Uint8Array, offset: number): Uint8Array => {
    if (open !== undefined) return readInto(open, target, offset);
    try {
      return withOpen(name, (descriptor) => readInto(descriptor, target, offset));
    } catch (cause) {
      throw new Error(`cannot read the installed font ${name}: ${(cause as Error).message}`, { cause });
    }
  };
  try {
    return withOpen(name, (descriptor) => {
      const { size } = fs.fstatSync((open = descriptor));
      return facesIn({
        size,
        read: (offset, length) => fill(new Uint8Array(Math.max(Math.min(length, size - offset), 0)), offset),
        copyTo: (target) => void target.fill(0, fill(target, 0).length),
      });
    });
  } finally {
    open = undefined;
  }
}
