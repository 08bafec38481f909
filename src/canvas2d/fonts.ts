// The fonts that every context shares. Font code is loaded on first use.
import { isOfClass, refuse } from '../support/checks';
import type { FaceOptions, FontLibrary } from '../text/library';
import loadText from '../text/library?lazy';

const WEIGHTS = new Map(
  Object.entries({
    thin: 100,
    lighter: 100,
    extralight: 200,
    light: 300,
    normal: 400,
    regular: 400,
    medium: 500,
    semibold: 600,
    bold: 700,
    bolder: 700,
    extrabold: 800,
    black: 900,
    heavy: 900,
  }),
);

export function weightOf(weight: string | number): number {
  const named = WEIGHTS.get(String(weight).toLowerCase().replace(/[ -]/, ''));
  return named ?? (Number(weight) || refuse('weight', 'a number or a name such as bold', weight));
}

export function sharedFonts(): FontLibrary {
  return loadText<typeof import('../text/library')>().FontLibrary.shared;
}

/** What a font is to be known as, in place of what it says of itself. */
export interface FontFaceOptions {
  readonly family?: string;
  readonly weight?: string | number;
  readonly style?: string;
}

export function isFontPath(source: unknown): source is string | URL {
  return typeof source === 'string' || isOfClass(source, 'URL');
}

/** Adds a font from a file or from bytes. */
export function registerFont(source: string | Uint8Array, { family, weight, style }?: FontFaceOptions): void;
export function registerFont(source: string | URL | Uint8Array | ArrayBuffer, options?: FontFaceOptions): void;
export function registerFont(
  source: string | URL | Uint8Array | ArrayBuffer,
  { family, weight, style }: FontFaceOptions = {},
): void {
  const options: FaceOptions = {
    family,
    weight: weight === undefined ? undefined : weightOf(weight),
    style: style?.toLowerCase() as FaceOptions['style'],
  };
  if (isFontPath(source)) sharedFonts().addFile(source, options);
  else sharedFonts().add(source, options);
}

/** Removes every font that was registered. */
export function deregisterAllFonts(): void {
  sharedFonts().clear();
}

/** From @napi-rs/canvas: drops the shaped text that is cached. Every cache is bounded without it. */
export function clearAllCache(): void {
  sharedFonts().forget();
}
