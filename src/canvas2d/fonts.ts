// The fonts that every context shares. Font code is loaded on first use.
import type { FontLibrary } from '../text/index';
import loadText from '../text/index?lazy';
import { readFile } from './platform';

/** Changes when a font is added, so that cached choices are made again. */
export let fontGeneration = 0;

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
    weight: weight === undefined ? undefined : weight === 'bold' ? 700 : weight === 'normal' ? 400 : Number(weight),
    style: style as 'normal' | 'italic' | 'oblique' | undefined,
  });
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
  has(family: string): boolean {
    return sharedFonts().has(family);
  },
  get families(): { family: string }[] {
    return sharedFonts()
      .families()
      .map((family) => ({ family }));
  },
};
