// The shared fonts, under the names that @napi-rs/canvas uses.
import { STRETCHES } from '../../css/font';
import type { FaceSource, FontFile } from '../../text/files/stored-face';
import { deregisterAllFonts, registerFont, sharedFonts } from '../fonts';
import { filesUnder } from '../platform';
import { INTERNAL, checkConstructor } from '../webidl';
import type { FontFaceDescriptors } from './font-face';
import loadFontFiles from './font-files?lazy';

/** Stands for a registered font file, under all of its names. */
export class FontKey {
  readonly typefaceId: number;

  /** @internal */
  constructor(key: typeof INTERNAL, typefaceId: number) {
    checkConstructor(key);
    this.typefaceId = typefaceId;
  }
}

/** An axis of a variable font. Its tag is four letters as a big-endian number. */
export interface FontVariationAxis {
  tag: number;
  value: number;
  min: number;
  max: number;
  def: number;
  hidden: boolean;
}

const keys = new WeakMap<FontFile, FontKey>();
let lastId = 0;

/** Null for a font that cannot be used. */
export function registerWithKey(
  source: string | URL | Uint8Array | ArrayBuffer,
  alias?: string,
  descriptors?: FontFaceDescriptors,
): FontKey | null {
  if (typeof (descriptors ?? {}) !== 'object') throw new TypeError('descriptors must be an object');
  const [{ faceOptions, openFont }, fonts] = [loadFontFiles<typeof import('./font-files')>(), sharedFonts()];
  try {
    const faces = openFont(source).map((face) => ({ ...face, keepsOwnNames: true }));
    fonts.register(faces, faceOptions(alias || undefined, descriptors ?? {}, faces[0]));
    const { file } = faces[0].stored;
    return keys.get(file) ?? keys.set(file, new FontKey(INTERNAL, ++lastId)).get(file)!;
  } catch {
    return null;
  }
}

/** A damaged or missing file throws. */
function register(source: string | URL | Uint8Array | ArrayBuffer, family?: string): true;
/** With descriptors, even none, it gives the key that `remove` takes, or null for a font that cannot be used. */
function register(
  source: string | URL | Uint8Array | ArrayBuffer,
  family: string | undefined,
  descriptors: FontFaceDescriptors,
): FontKey | null;
function register(
  source: string | URL | Uint8Array | ArrayBuffer,
  family?: string,
  descriptors?: FontFaceDescriptors,
): true | FontKey | null {
  if (descriptors) return registerWithKey(source, family, descriptors);
  registerFont(source, { family });
  return true;
}

function registerFound(file: string): true {
  try {
    return register(file);
  } catch (cause) {
    throw new Error(`${file}: ${(cause as Error).message}`, { cause });
  }
}

/** Returns the number of files. */
export function removeWhere(isUnwanted: (key: FontKey | undefined) => boolean): number {
  const files = new Set<FontFile>();
  sharedFonts().removeWhere(({ stored: { file } }) => isUnwanted(keys.get(file)) && Boolean(files.add(file)));
  return files.size;
}

function removeBatch(fontKeys: readonly FontKey[]): number {
  const unwanted = new Set(fontKeys);
  return removeWhere((key) => key !== undefined && unwanted.has(key));
}

export function fontFilesUnder(folder: string): string[] {
  return filesUnder(folder).filter((file) => /[\\/][^.\\/][^\\/]*\.(?:[ot]tf|ttc|woff2?)$/i.test(`/${file}`));
}

/** `width` is a width class from 1 to 9, and `slant` 0 for upright. */
function getVariationAxes(family: string, weight: number, width: number, slant: number): FontVariationAxis[] {
  const stretch = [...STRETCHES.values()][width - 1] ?? 100;
  const distance = (face: FaceSource): number =>
    1e6 * Math.abs(face.stretch - stretch) +
    ((face.style === 'normal') === !slant ? 0 : 1e4) +
    Math.abs(face.weight - weight);
  const [face] = sharedFonts()
    .family(family)
    .toSorted((a, b) => distance(a) - distance(b));
  return Object.entries(face?.axes ?? {}).map(([name, { min, max, default: def }]) => ({
    tag: [...name].reduce((tag, letter) => 256 * tag + letter.charCodeAt(0), 0),
    value: def,
    min,
    max,
    def,
    hidden: false,
  }));
}

/** The shared fonts, under the names that @napi-rs/canvas uses. A damaged or missing file throws. */
export const GlobalFonts = {
  register,
  registerFromPath: register,
  /** Registers the font files in a folder and those inside it, hidden ones aside, and returns how many there were. */
  loadFontsFromDir(folder: string): number {
    return fontFilesUnder(folder).map(registerFound).length;
  },
  /** Installed fonts are found without this. Returns the number of their families. */
  loadSystemFonts(): number {
    return sharedFonts().installed().families().length;
  },
  remove(key: FontKey): boolean {
    return removeBatch([key]) > 0;
  },
  removeBatch,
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
  getVariationAxes,
  hasVariations(family: string, weight: number, width: number, slant: number): boolean {
    return getVariationAxes(family, weight, width, slant).length > 0;
  },
};

/** The type of `GlobalFonts`. */
export type IGlobalFonts = typeof GlobalFonts;
