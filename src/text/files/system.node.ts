// Finds installed fonts. Only their names are read at first; character maps and glyphs follow on demand.
import { FaceData } from '../harfbuzz';
import type { FaceSource } from './font-file';
import { type ReadBytes, buildSfnt, describeFace, readDirectories } from './sfnt';

// An import would also load the parts of these modules that are not used.
const { closeSync, fstatSync, openSync, readFileSync, readSync, readdirSync } = process.getBuiltinModule('node:fs');
const { join } = process.getBuiltinModule('node:path');

const MAX_FOLDER_DEPTH = 8;

export function readFontFile(path: string | URL): Uint8Array {
  return readFileSync(path);
}

function fontFolders(): string[] {
  const home = process.getBuiltinModule('node:os').homedir();
  if (process.platform === 'darwin') return ['/System/Library/Fonts', '/Library/Fonts', join(home, 'Library/Fonts')];
  if (process.platform === 'win32')
    return [join(process.env.WINDIR ?? 'C:\\Windows', 'Fonts'), join(home, 'AppData/Local/Microsoft/Windows/Fonts')];
  return ['/usr/share/fonts', '/usr/local/share/fonts', join(home, '.fonts'), join(home, '.local/share/fonts')];
}

function withFile<Result>(path: string, use: (read: ReadBytes, size: number) => Result): Result {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    return use((offset, length) => {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(file, bytes, 0, length, offset));
    }, size);
  } finally {
    closeSync(file);
  }
}

/** A missing folder or a damaged file among the system's is no fault of the caller's, so it is passed over. */
function facesAt(path: string, depth: number): FaceSource[] {
  try {
    if (!/\.(ttf|otf|ttc|otc)$/i.test(path)) {
      const names = depth < MAX_FOLDER_DEPTH ? readdirSync(path).sort() : [];
      return names.flatMap((name) => facesAt(join(path, name), depth + 1));
    }
    return withFile(path, (read, size) =>
      readDirectories(read, size).map((tables, index) => {
        const { offset, length } = tables.get('cmap')!;
        const readMap = (): Uint8Array => withFile(path, (again) => again(offset, length));
        return {
          ...describeFace(read, tables),
          data: new FaceData(() => readFileSync(path), index),
          characters: new FaceData(() => buildSfnt(new Map([['cmap', readMap()]])), 0),
        };
      }),
    );
  } catch {
    return [];
  }
}

let faces: readonly FaceSource[] | undefined;

export function systemFaces(): readonly FaceSource[] {
  return (faces ??= fontFolders().flatMap((folder) => facesAt(folder, 0)));
}
