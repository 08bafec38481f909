// The fonts that every context shares. Font code is loaded on first use.
import type { FontLibrary } from '../text/index';
import loadText from '../text/index?lazy';
import { filesUnder, readFile } from './platform';

/** Changes when a font is added, so that cached choices are made again. */
export let fontGeneration = 0;

const WEIGHTS = new Map(Object.entries({ lighter: 100, normal: 400, regular: 400, bold: 700, bolder: 700 }));

export function sharedFonts(): FontLibrary {
  return loadText<typeof import('../text/index')>().FontLibrary.shared;
}

/** What a font is to be known as, in place of what it says of itself. */
export interface FontFaceOptions {
  readonly family?: string;
  readonly weight?: string | number;
  readonly style?: string;
}

/** Adds a font from a file or from bytes. */
export function registerFont(source: string | Uint8Array, { family, weight, style }: FontFaceOptions = {}): void {
  sharedFonts().add(typeof source === 'string' ? readFile(source) : source, {
    family,
    weight: weight === undefined ? undefined : (WEIGHTS.get(String(weight).toLowerCase()) ?? Number(weight)),
    style: style?.toLowerCase() as 'normal' | 'italic' | 'oblique' | undefined,
  });
  fontGeneration++;
}

/** Removes every font that was registered. */
export function deregisterAllFonts(): void {
  sharedFonts().clear();
  fontGeneration++;
}

function register(source: string | Uint8Array, family?: string): true {
  registerFont(source, { family });
  return true;
}

/** The same fonts, under the names that @napi-rs/canvas uses. A damaged font throws. */
export const GlobalFonts = {
  register,
  registerFromPath: register,
  /** Registers the font files in a folder and those inside it, and returns how many there were. */
  loadFontsFromDir(folder: string): number {
    return filesUnder(folder).filter((file) => /\.(?:[ot]tf|ttc|woff2?)$/i.test(file) && register(file)).length;
  },
  has(family: string): boolean {
    return sharedFonts().has(family);
  },
  get families(): { family: string }[] {
    return sharedFonts()
      .families()
      .map((family) => ({ family }));
  },
};
