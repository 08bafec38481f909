// A face in a font file, which may be in memory or on disk. Only the tables that are asked for are read.
import type { Path } from '../../geometry/path';
import { type FaceDescription, describeFace } from './describe';
import { type ReadBytes, type Tables, buildSfnt, directoryOffsets, readDirectory, sfntBytes } from './sfnt';

/** Most of a colour emoji font. Its pictures are read one at a time, so the shaper never holds them. */
const BITMAP_TABLES = ['sbix', 'CBDT', 'CBLC'];

/** A font file as the shaper is given it. */
export interface FileImage {
  readonly size: number;
  copyTo(target: Uint8Array): void;
}

export interface FontFile extends FileImage {
  readonly read: ReadBytes;
}

/** A face as a library knows it: by what it says of itself, or by what it was registered as. */
export interface FaceSource extends FaceDescription {
  readonly stored: StoredFace;
  /** What registered it, if that is to remove it again. */
  readonly owner?: object;
  /** Whether a renamed face also answers to the names in its file, where no other face does. */
  readonly keepsOwnNames?: boolean;
  /** The first and last code points of the only ranges that it may be used for. */
  readonly unicodeRange?: readonly (readonly [number, number])[];
}

export class StoredFace {
  readonly description: FaceDescription;
  readonly hasColor: boolean;
  readonly image: FileImage;
  readonly indexInImage: number;
  /** Enough to ask which characters it has. */
  readonly characterMap: FileImage;

  constructor(
    readonly file: FontFile,
    index: number,
    private readonly tables: Tables,
    /** By glyph, for a face that was built from paths. */
    readonly outlines?: readonly Path[],
  ) {
    this.description = describeFace((tag) => this.read(tag));
    this.hasColor = ['COLR', ...BITMAP_TABLES].some((tag) => tables.has(tag));
    // Where there is a morx table, it takes the place of GSUB, as in a full HarfBuzz.
    const isLeftOut = (tag: string): boolean => BITMAP_TABLES.includes(tag) || (tag === 'GSUB' && tables.has('morx'));
    const kept = [...tables.keys()].filter((tag) => !isLeftOut(tag));
    [this.image, this.indexInImage] = kept.length < tables.size ? [this.imageOf(kept), 0] : [file, index];
    this.characterMap = this.imageOf(['cmap']);
  }

  has(tag: string): boolean {
    return this.tables.has(tag);
  }

  /** A table or a part of it; less than `length` at its end. */
  read(tag: string, offset: number = 0, length: number = Infinity): Uint8Array {
    const table = this.tables.get(tag);
    if (table === undefined || !(offset >= 0 && offset < table.length && length > 0)) return new Uint8Array(0);
    return this.file.read(table.offset + offset, Math.min(length, table.length - offset));
  }

  private imageOf(tags: readonly string[]): FileImage {
    // Tables may overlap, so that a small file would give a huge image.
    const size = sfntBytes(tags.map((tag) => this.tables.get(tag)!));
    if (size > 2 * this.file.size) throw new Error('its tables overlap');
    return { size, copyTo: (target) => target.set(buildSfnt(new Map(tags.map((tag) => [tag, this.read(tag)])))) };
  }
}

export function facesIn(file: FontFile, outlines?: readonly Path[]): FaceSource[] {
  return directoryOffsets(file.read).map((start, index) => {
    const stored = new StoredFace(file, index, readDirectory(file.read, start, file.size), outlines);
    return { ...stored.description, stored };
  });
}

export function memoryFile(bytes: Uint8Array): FontFile {
  return {
    size: bytes.length,
    read: (offset, length) => bytes.subarray(offset, offset + length),
    copyTo: (target) => target.set(bytes),
  };
}
