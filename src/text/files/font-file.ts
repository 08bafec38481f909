import { refuse } from '../../support/checks';
import { FaceData } from '../harfbuzz';
import { type FaceDescription, type ReadBytes, describeFace, readDirectories, tagAt } from './sfnt';
import { unpackWoff, unpackWoff2 } from './woff';

/** A face that can be matched. Its glyphs may not have been read yet. */
export interface FaceSource extends FaceDescription {
  readonly data: FaceData;
  /** Holds at least the character map, to ask about coverage without reading a whole file. */
  readonly characters: FaceData;
}

/** The faces of a font file, which is copied. */
export function openFontFile(input: Uint8Array | ArrayBuffer): FaceSource[] {
  if (!ArrayBuffer.isView(input) && !(input instanceof ArrayBuffer))
    refuse('bytes', 'a Uint8Array or an ArrayBuffer', input);
  const given = ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input);
  const signature = tagAt(given, 0);
  try {
    const file = signature === 'wOFF' ? unpackWoff(given) : signature === 'wOF2' ? unpackWoff2(given) : given.slice();
    const read: ReadBytes = (offset, length) => file.subarray(offset, offset + length);
    const load = (): Uint8Array => file;
    return readDirectories(read, file.length).map((tables, index) => {
      const data = new FaceData(load, index);
      return { ...describeFace(read, tables), data, characters: data };
    });
  } catch (cause) {
    const format = signature === 'wOFF' ? 'WOFF ' : signature === 'wOF2' ? 'WOFF2 ' : '';
    const reason =
      cause instanceof RangeError ? 'a table is cut short or has the wrong size' : (cause as Error).message;
    throw new Error(`damaged ${format}font: ${reason}`, { cause });
  }
}
