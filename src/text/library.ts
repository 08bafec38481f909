import { LAST_CODE_POINT } from '../css/font';
import {
  DEFAULT_TEXT,
  FONT_STYLES,
  mergeText,
  type FontOptions,
  type FontStyle,
  type WithNamedWeight,
} from '../paint/text-settings';
import { between, checkedString, flag, integerBetween, oneOf, positive, refuse } from '../support/checks';
import { LruCache } from '../support/lru';
import { ownCopy } from '../support/own-copy';
import { fontBytesOf, isFrom, openFontFile } from './files/font-file';
import { type PathTypeface, openPathTypeface } from './files/path-font';
import type { FaceSource } from './files/stored-face';
import { Font } from './font';
import { FontCache, placesFor } from './font-cache';
import { releaseFace } from './harfbuzz/heap';
import { type InstalledFonts, NO_FONTS } from './installed/fonts';
import { readFontFile, systemFonts as findSystemFonts } from './installed/system';
import { Catalog, ownNamesOf } from './matching/catalog';

const MAX_FONTS = 512;

/** Overrides what a font file says about itself. */
export interface FaceOptions {
  readonly family?: string;
  readonly weight?: number;
  readonly style?: FontStyle;
  /** A percentage. */
  readonly stretch?: number;
  /** The first and last code points of the only ranges that the font is used for, as in CSS. */
  readonly unicodeRange?: readonly (readonly [first: number, last: number])[];
}

function checkedRanges(ranges: FaceOptions['unicodeRange']): FaceOptions['unicodeRange'] {
  if (ranges !== undefined && !Array.isArray(ranges)) refuse('unicodeRange', 'an array of [first, last]', ranges);
  return ranges?.map((range) => {
    const first = integerBetween('the first of a unicodeRange', range?.[0], 0, LAST_CODE_POINT);
    return [first, integerBetween('the last of a unicodeRange', range[1], first, LAST_CODE_POINT)];
  });
}

let shared: FontLibrary | undefined;

/** A set of fonts, matched by the rules of CSS. */
export class FontLibrary {
  /** Hears of each character that no font has, when a list of families and a style first meets it. */
  onMissing: ((character: string) => void) | null = null;
  /** @internal Tests put another machine's fonts here. */
  installed: () => InstalledFonts;
  private readonly catalog = new Catalog(() => this.installed());
  private readonly cache = new FontCache(this.catalog, (character) => this.onMissing?.(character));
  private readonly fonts = new LruCache<string, Font>(MAX_FONTS, (_, key) => placesFor(key));

  /** In Node, installed fonts are searched when the added ones fall short, unless `systemFonts` is false. */
  constructor({ systemFonts = true }: { readonly systemFonts?: boolean } = {}) {
    this.installed = flag('systemFonts', systemFonts) ? findSystemFonts : () => NO_FONTS;
  }

  /** One library for the whole thread. Canvas 2D uses it, and so does a paint that has no `fonts`. */
  static get shared(): FontLibrary {
    return (shared ??= new FontLibrary());
  }

  /** Adds a copy of a TTF, OTF, TTC, WOFF or WOFF2 file, unless one is held already. Returns the family of each face. */
  add(bytes: Uint8Array | ArrayBuffer, { family, weight, style, stretch }?: FaceOptions): string[];
  add(bytes: Uint8Array | ArrayBuffer, options?: FaceOptions): string[] {
    return this.register(openFontFile(fontBytesOf(bytes), false), options);
  }

  /** As `add`, from a file. Node only. */
  addFile(path: string | URL, options?: FaceOptions): string[] {
    return this.register(openFontFile(fontBytesOf(readFontFile(path)), true), options);
  }

  /** Adds a typeface that is built from paths, which are copied. */
  addTypeface(typeface: PathTypeface, options: FaceOptions & { readonly family: string }): void {
    checkedString('family', options?.family);
    this.register(openPathTypeface(typeface), options);
  }

  /** Removes the added faces of a family, or those that came from a file's bytes. Returns how many there were. */
  remove(font: string | Uint8Array | ArrayBuffer): number {
    if (typeof font === 'string')
      return this.removeWhere(({ families }) => families.some((name) => name.toLowerCase() === font.toLowerCase()));
    const bytes = fontBytesOf(font);
    return this.removeWhere((face) => isFrom(face, bytes));
  }

  /** Removes every font that was added. */
  clear(): void {
    this.removeWhere(() => true);
  }

  /** Says which family a generic name such as 'serif' stands for. */
  setGeneric(generic: string, family: string): void {
    this.catalog.setAlias(checkedString('generic', generic), checkedString('family', family));
    this.forget();
  }

  /** The added and installed families, sorted. */
  families(): string[] {
    const added = this.catalog.added.flatMap((face) => [...face.families.slice(0, 1), ...ownNamesOf(face).slice(0, 1)]);
    const installed = this.installed()
      .families()
      .filter((family) => !family.startsWith('.'));
    return [...new Set([...added, ...installed.filter((family) => this.has(family))])].sort();
  }

  has(family: string): boolean {
    return this.family(checkedString('family', family)).length > 0;
  }

  /** The font for a style. It follows later changes to the library. */
  font(options?: WithNamedWeight<FontOptions>): Font;
  font(options?: FontOptions): Font;
  font(options: WithNamedWeight<FontOptions> = {}): Font {
    const settings = mergeText(DEFAULT_TEXT, {
      ...options,
      fonts: null,
      textAlign: 'start',
      textBaseline: 'alphabetic',
    });
    const key = JSON.stringify(settings);
    const known = this.fonts.get(key);
    if (known !== undefined) return known;
    const { fontFamily: family, language } = settings;
    const fontFamily = typeof family === 'string' ? ownCopy(family) : family.map(ownCopy);
    return this.fonts.add(
      key,
      new Font(this.cache, Object.freeze({ ...settings, fontFamily, language: ownCopy(language) })),
    );
  }

  /** @internal A library with the same fonts, to which others can be added. */
  copy(): FontLibrary {
    const copy = new FontLibrary();
    copy.installed = this.installed;
    copy.onMissing = this.onMissing;
    this.catalog.copyTo(copy.catalog);
    return copy;
  }

  /** @internal */
  forget(): void {
    this.cache.clear();
  }

  /** @internal */
  family(name: string): readonly FaceSource[] {
    return this.catalog.family(name);
  }

  /** @internal */
  register(found: readonly FaceSource[], { family, weight, style, stretch, unicodeRange }: FaceOptions = {}): string[] {
    const faces = found.map((face) => ({
      ...face,
      families: family === undefined ? face.families : [checkedString('family', family)],
      weight: weight === undefined ? face.weight : between('weight', weight, 1, 1000),
      style: oneOf('style', style ?? face.style, FONT_STYLES),
      stretch: positive('stretch', stretch ?? face.stretch),
      unicodeRange: checkedRanges(unicodeRange),
    }));
    if (this.catalog.add(faces)) this.forget();
    return faces.map(({ families }) => families[0] ?? '');
  }

  /** @internal */
  removeWhere(isUnwanted: (face: FaceSource) => boolean): number {
    const removed = this.catalog.remove(isUnwanted);
    if (removed.length > 0) this.forget();
    for (const { stored } of removed) if (!this.catalog.holds(stored.file)) releaseFace(stored);
    return removed.length;
  }
}
