import readDefaultFont from '@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff?bytes';
import {
  DEFAULT_TEXT,
  FONT_STYLES,
  type FontOptions,
  type FontSettings,
  type FontStyle,
  checkedString,
  mergeText,
} from '../paint/text-settings';
import { between, flag, oneOf, positive } from '../support/checks';
import { LruCache } from '../support/lru';
import { endsList, genericName, kindOf, standInsOf, usualFamilies } from './families';
import { type FaceSource, openFontFile } from './files/font-file';
import { readFontFile, systemFaces } from './files/system';
import { Font, type FontMemo } from './font';
import { byMatch } from './match';

/** Overrides what a font file says about itself. */
export interface FaceOptions {
  readonly family?: string;
  readonly weight?: number;
  readonly style?: FontStyle;
  /** A percentage. */
  readonly stretch?: number;
}

let defaultFaces: FaceSource[] | undefined;
let shared: FontLibrary | undefined;

function named(faces: readonly FaceSource[], family: string): FaceSource[] {
  const wanted = family.toLowerCase();
  return faces.filter(({ families }) => families.some((name) => name.toLowerCase() === wanted));
}

/** A set of fonts, matched by the rules of CSS. */
export class FontLibrary {
  /** @internal */
  readonly memos: Map<Font, FontMemo> = new Map();
  /** @internal */
  memoBytes: number = 0;
  private readonly faces: FaceSource[] = [];
  private readonly generics = new Map<string, string[]>();
  private readonly fonts = new LruCache<string, Font>(512, () => 1);
  private readonly usesSystem: boolean;

  /** In Node, installed fonts are searched when the added ones fall short, unless `systemFonts` is false. */
  constructor({ systemFonts = true }: { readonly systemFonts?: boolean } = {}) {
    this.usesSystem = flag('systemFonts', systemFonts);
  }

  /** One library for the whole thread. */
  static get shared(): FontLibrary {
    return (shared ??= new FontLibrary());
  }

  /** Adds a copy of a TTF, OTF, TTC, WOFF or WOFF2 file. Returns the family of each face in it. */
  add(bytes: Uint8Array | ArrayBuffer, { family, weight, style, stretch }: FaceOptions = {}): string[] {
    const faces = openFontFile(bytes).map((face) => ({
      ...face,
      families: family === undefined ? face.families : [checkedString('family', family)],
      weight: weight === undefined ? face.weight : between('weight', weight, 1, 1000),
      style: oneOf('style', style ?? face.style, FONT_STYLES),
      stretch: positive('stretch', stretch ?? face.stretch),
    }));
    this.faces.push(...faces);
    this.forget();
    return faces.map(({ families }) => families[0] ?? '');
  }

  /** As `add`, from a file. Node only. */
  addFile(path: string | URL, options?: FaceOptions): string[] {
    return this.add(readFontFile(path), options);
  }

  /** Removes every font that was added. */
  clear(): void {
    this.faces.length = 0;
    this.forget();
  }

  /** Says which family a generic name such as 'serif' stands for. */
  setGeneric(generic: string, family: string): void {
    this.generics.set(genericName(checkedString('generic', generic)) ?? generic.toLowerCase(), [
      checkedString('family', family),
    ]);
    this.forget();
  }

  /** The added and installed families, sorted. */
  families(): string[] {
    return [...new Set([...this.faces, ...this.installed()].flatMap(({ families }) => families.slice(0, 1)))].sort();
  }

  has(family: string): boolean {
    return this.family(checkedString('family', family)).length > 0;
  }

  /** The font for a style. It follows later changes to the library. */
  font(options: FontOptions = {}): Font {
    const settings = mergeText(DEFAULT_TEXT, {
      ...options,
      fonts: null,
      textAlign: 'start',
      textBaseline: 'alphabetic',
    });
    const key = JSON.stringify(settings);
    return this.fonts.get(key) ?? this.fonts.add(key, new Font(this, Object.freeze(settings)));
  }

  /** @internal A library with the same fonts, to which others can be added. */
  copy(): FontLibrary {
    const copy = new FontLibrary({ systemFonts: this.usesSystem });
    copy.faces.push(...this.faces);
    for (const [generic, families] of this.generics) copy.generics.set(generic, families);
    return copy;
  }

  /** @internal */
  forget(): void {
    this.memos.clear();
    this.memoBytes = 0;
  }

  /** @internal Faces in the order in which they are tried. There is always one. */
  *candidates(style: FontSettings): Generator<FaceSource> {
    const wanted = [style.fontFamily].flat();
    const generic = wanted.findIndex(endsList);
    const named = generic < 0 ? wanted : wanted.slice(0, generic);
    const kind = wanted.map(kindOf).find(Boolean) ?? 'sans-serif';
    for (const family of [...named, ...named.flatMap(standInsOf), ...wanted.slice(named.length), kind, 'sans-serif'])
      yield* byMatch(this.family(family), style);
    yield* byMatch(this.faces, style);
    yield* (defaultFaces ??= openFontFile(readDefaultFont()));
    yield* byMatch(this.installed(), style);
  }

  private installed(): readonly FaceSource[] {
    return this.usesSystem ? systemFaces() : [];
  }

  /** @internal */
  family(name: string): FaceSource[] {
    const names = [name, ...(this.generics.get(genericName(name) ?? name.toLowerCase()) ?? usualFamilies(name))];
    const among = (faces: readonly FaceSource[]): FaceSource[] | undefined =>
      names.map((one) => named(faces, one)).find((found) => found.length > 0);
    return among(this.faces) ?? among(this.installed()) ?? [];
  }
}
