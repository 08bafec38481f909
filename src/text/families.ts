// What family names mean: the generic families, and what stands in for a common family that is missing. Core text,
// Canvas 2D and SVG all come here through FontLibrary. Names are compared in lower case.

/** A kind of typeface, which every other generic name comes down to. */
export type FontKind = 'sans-serif' | 'serif' | 'monospace';

interface Generic {
  readonly kind: FontKind;
  /** The usual families of macOS, Windows and Linux. The first that is there is used. */
  readonly families: readonly string[];
}

/** Splits a list such as 'Arial, Times'. */
export function namesIn(list: string): string[] {
  return list.toLowerCase().split(', ');
}

// Each begins with families of the same widths, so that a layout made on one system holds on the others.
const SANS = 'Arial, Helvetica, Liberation Sans, Arimo, DejaVu Sans, Noto Sans, Nimbus Sans, FreeSans';
const SERIF = 'Times New Roman, Times, Liberation Serif, Tinos, DejaVu Serif, Noto Serif, Nimbus Roman, FreeSerif';
const MONO =
  'Courier New, Menlo, Liberation Mono, Cousine, DejaVu Sans Mono, Noto Sans Mono, Noto Mono, Nimbus Mono PS, FreeMono';
const APPLE_UI = '.SF NS, System Font';

const GENERICS = new Map<string, Generic>(
  (
    [
      ['sans-serif', 'sans-serif', SANS],
      ['serif', 'serif', SERIF],
      ['monospace', 'monospace', MONO],
      ['system-ui', 'sans-serif', `${APPLE_UI}, Segoe UI, ${SANS}`],
      ['ui-sans-serif', 'sans-serif', APPLE_UI],
      ['ui-serif', 'serif', '.New York, New York'],
      ['ui-monospace', 'monospace', '.SF NS Mono, SF Mono'],
      ['ui-rounded', 'sans-serif', '.SF NS Rounded, SF Pro Rounded, Arial Rounded MT Bold, Nunito, Quicksand'],
      ['cursive', 'serif', 'Apple Chancery, Comic Sans MS, Comic Neue, Comic Relief, Z003, URW Chancery L'],
      ['fantasy', 'sans-serif', 'Papyrus, Impact, Copperplate, Anton, Oswald'],
      ['math', 'serif', 'Cambria Math, STIX Two Math, Latin Modern Math, Noto Sans Math, DejaVu Math TeX Gyre'],
      ['emoji', 'sans-serif', 'Apple Color Emoji, Segoe UI Emoji, Noto Color Emoji, Twemoji Mozilla, Twemoji'],
      ['fangsong', 'serif', 'STFangsong, FangSong, FandolFang'],
    ] as const
  ).map(([name, kind, families]) => [name, { kind, families: namesIn(families) }]),
);

/** The names that fontconfig, Pango and browsers also take. */
const SPELLINGS = new Map([
  ['sans', 'sans-serif'],
  ['sans serif', 'sans-serif'],
  ['mono', 'monospace'],
  ['monospaced', 'monospace'],
  ['system ui', 'system-ui'],
  ['-apple-system', 'ui-sans-serif'],
  ['blinkmacsystemfont', 'ui-sans-serif'],
]);

/** Families with the same widths. */
const STAND_INS = [
  'Arial, Helvetica, Liberation Sans, Arimo, Nimbus Sans, Nimbus Sans L, TeX Gyre Heros, FreeSans',
  'Times New Roman, Times, Liberation Serif, Tinos, Nimbus Roman, Nimbus Roman No9 L, TeX Gyre Termes, FreeSerif',
  'Courier New, Courier, Liberation Mono, Cousine, Nimbus Mono PS, Nimbus Mono L, TeX Gyre Cursor, FreeMono',
  'Arial Narrow, Helvetica Narrow, Liberation Sans Narrow, Nimbus Sans Narrow',
  'Calibri, Carlito',
  'Cambria, Caladea',
  'Georgia, Gelasio',
  'Segoe UI, Selawik',
  'Comic Sans MS, Comic Relief',
  'Palatino, Palatino Linotype, Book Antiqua, P052, URW Palladio L, TeX Gyre Pagella',
  'Century Gothic, ITC Avant Garde Gothic, URW Gothic, TeX Gyre Adventor',
  'Bookman Old Style, ITC Bookman, URW Bookman, TeX Gyre Bonum',
  'Century Schoolbook, New Century Schoolbook, C059, TeX Gyre Schola',
  'DejaVu Sans, Bitstream Vera Sans',
  'DejaVu Serif, Bitstream Vera Serif',
  'Menlo, DejaVu Sans Mono, Bitstream Vera Sans Mono',
].map(namesIn);

/** What a name says of its kind. The first that matches holds: Noto Sans Mono is not sans-serif. */
const KINDS: readonly (readonly [FontKind, RegExp])[] = [
  ['monospace', /mono\b|\bcode\b|courier|consol|typewriter|^(menlo|monaco|cousine)$/],
  ['sans-serif', /sans|gothic|grotes|^(arial|helvetica|verdana|tahoma|trebuchet|segoe|calibri|carlito|arimo|roboto$)/],
  [
    'serif',
    /serif|slab|roman|mincho|myungjo|batang|songti|mingliu|naskh|garamond|baskerville|bodoni|caslon|didot|palatino|antiqua|bookman|schoolbook|^(times|georgia|cambria|caladea|constantia|tinos|gelasio|simsun|merriweather|playfair)/,
  ],
];

/** The standard name of a generic family, or undefined for any other name. */
export function genericName(family: string): string | undefined {
  const name = family.toLowerCase();
  return GENERICS.has(name) ? name : SPELLINGS.get(name);
}

/** Whether a name always finds a font, so that a list never gets past it. The rarer generics may find none. */
export function endsList(family: string): boolean {
  return ['sans-serif', 'serif', 'monospace', 'system-ui'].includes(genericName(family) ?? '');
}

/** The families that a generic name usually stands for. */
export function usualFamilies(family: string): readonly string[] {
  return GENERICS.get(genericName(family) ?? '')?.families ?? [];
}

export function standInsOf(family: string): readonly string[] {
  const name = family.toLowerCase();
  return STAND_INS.find((group) => group.includes(name)) ?? [];
}

/** The kind of a generic name, or of a family as far as its name tells. */
export function kindOf(family: string): FontKind | undefined {
  const name = family.toLowerCase();
  return GENERICS.get(genericName(name) ?? '')?.kind ?? KINDS.find(([, pattern]) => pattern.test(name))?.[0];
}

/** Whether a family's name says that it would do for `cursive`. */
export function isHandwriting(family: string): boolean {
  return /\b(script|hand|handwriting|cursive|chancery|comic)\b/i.test(family);
}
