// Outside Node there are no files to read.
import { type InstalledFonts, NO_FONTS } from './fonts';

export function readFontFile(path: string | URL): Uint8Array {
  throw new Error(`cannot read ${String(path)}: font files can be read only in Node; pass their bytes to add`);
}

export function systemFonts(): InstalledFonts {
  return NO_FONTS;
}
