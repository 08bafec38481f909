// Finds installed fonts. Only family names are read at first; the rest of a file follows when its family is wanted.
import { readFamilies } from '../files/describe';
import { type ReadBytes, directoryOffsets, findTable } from '../files/sfnt';
import type { FaceSource } from '../files/stored-face';
import { type Machine, attempt, facesOnDisk, fs, readInto, withOpen } from './disk';
import { fontFiles } from './folders';
import { Fontconfig } from './fontconfig';
import type { InstalledFonts } from './fonts';

/** One read of this size takes in the directories of nearly every file. */
const START_BYTES = 4096;
/** A name's offset and that of all names have 16 bits each. */
const MAX_NAME_TABLE_BYTES = 1 << 17;

/** The names of each face of a file. Each result of `read` is used before the next is asked for. */
function namesIn(file: string, start: Uint8Array, rest: Uint8Array): string[][] {
  return withOpen(file, (descriptor) => {
    const known = fs.readSync(descriptor, start, 0, START_BYTES, 0);
    const read: ReadBytes = (offset, length) =>
      offset + length <= known
        ? start.subarray(offset, offset + length)
        : readInto(descriptor, rest.subarray(0, length), offset);
    return directoryOffsets(read).map((offset) => readFamilies(findTable(read, offset, 'name', MAX_NAME_TABLE_BYTES)));
  });
}

export function scanFonts(machine: Machine): InstalledFonts {
  const config = new Fontconfig(machine);
  const [start, rest] = [new Uint8Array(START_BYTES), new Uint8Array(MAX_NAME_TABLE_BYTES)];
  const families = new Set<string>();
  const places = new Map<string, { file: string; index: number }[]>();
  for (const file of fontFiles(machine, config.folders)) {
    attempt(() => namesIn(file, start, rest))?.forEach((names, index) => {
      if (names.length > 0) families.add(names[0]);
      for (const name of names) {
        const key = name.toLowerCase();
        if (places.has(key)) places.get(key)!.push({ file, index });
        else places.set(key, [{ file, index }]);
      }
    });
  }
  const opened = new Map<string, readonly FaceSource[]>();
  const open = (file: string): readonly FaceSource[] =>
    opened.get(file) ?? opened.set(file, attempt(() => facesOnDisk(file)) ?? []).get(file)!;
  return {
    families: () => [...families],
    faces: (family) => places.get(family)?.flatMap(({ file, index }) => open(file)[index] ?? []) ?? [],
    preferred: (family) => config.preferred(family),
    accepted: (family) => config.accepted(family),
  };
}
