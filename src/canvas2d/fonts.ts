// The fonts that every context shares. Font code is loaded on first use.
import { STRETCHES } from '../paint/css/font';
import { refuse } from '../support/checks';
import type { FaceOptions, FontLibrary } from '../text/library';
import loadText from '../text/library?lazy';
import { filesUnder } from './platform';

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

function weightOf(weight: string | number): number {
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

/** Adds a font from a file or from bytes. */
export function registerFont(source: string | Uint8Array, { family, weight, style }: FontFaceOptions = {}): void {
  const options: FaceOptions = {
    family,
    weight: weight === undefined ? undefined : weightOf(weight),
    style: style?.toLowerCase() as FaceOptions['style'],
  };
  if (typeof source === 'string') sharedFonts().addFile(source, options);
  else sharedFonts().add(source, options);
}

/** Removes every font that was registered. */
export function deregisterAllFonts(): void {
  sharedFonts().clear();
}

function register(source: string | Uint8Array, family?: string): true {
  registerFont(source, { family });
  return true;
}

/** From @napi-rs/canvas: drops the shaped text that is cached. Every cache is bounded without it. */
export function clearAllCache(): void {
  sharedFonts().forget();
}

function registerFound(file: string): true {
  try {
    return register(file);
  } catch (cause) {
    throw new Error(`${file}: ${(cause as Error).message}`, { cause });
  }
}

/** The same fonts, under the names that @napi-rs/canvas uses. A damaged or missing file throws. */
export const GlobalFonts = {
  register,
  registerFromPath: register,
  /** Registers the font files in a folder and those inside it, hidden ones aside, and returns how many there were. */
  loadFontsFromDir(folder: string): number {
    const isFont = (file: string): boolean => /[\\/][^.\\/][^\\/]*\.(?:[ot]tf|ttc|woff2?)$/i.test(`/${file}`);
    return filesUnder(folder).filter(isFont).map(registerFound).length;
  },
  removeAll: deregisterAllFonts,
  /** Gives a family a second name, and returns whether it exists. */
  setAlias(family: string, alias: string): boolean {
    if (!sharedFonts().has(family)) return false;
    sharedFonts().setGeneric(alias, family);
    return true;
  },
  has(family: string): boolean {
    return sharedFonts().has(family);
  },
  get families(): { family: string; styles: { weight: number; width: string; style: string }[] }[] {
    const fonts = sharedFonts();
    const widthOf = (percent: number): string =>
      [...STRETCHES].find(([, own]) => own >= percent)?.[0] ?? 'ultra-expanded';
    return fonts.families().map((family) => ({
      family,
      styles: fonts.family(family).map(({ weight, stretch, style }) => ({ weight, width: widthOf(stretch), style })),
    }));
  },
};
