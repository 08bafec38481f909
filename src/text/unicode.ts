// The properties of characters that choose fonts and cut text. They come from the runtime's regular expressions.

/** The first code point that is not Latin, and the first combining mark. */
export const FIRST_MARK = 0x300;

/** A pattern with `\p` takes up to milliseconds to make, and a literal would be made as its file is parsed. */
export function lazyPattern(source: string, flags: string = 'u'): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}

/** A base with what must share its font. Intl.Segmenter is not linear in time on all runtimes. */
const cluster = lazyPattern(
  String.raw`\p{RI}\p{RI}|[^](?:[\p{M}\p{EMod}\u{e0020}-\u{e007f}]|\u200c|\u200d\p{ExtPict}?){0,64}`,
  'uy',
);
const invisible = lazyPattern(String.raw`[\p{DI}\p{Cc}]`, 'gu');
const emojiByDefault = lazyPattern(String.raw`^\p{EPres}|^\p{Emoji}(?:[\ufe0f\u20e3\p{EMod}]|\u200d\p{ExtPict})`);

const SCRIPTS = (
  'Latn Grek Cyrl Arab Hebr Deva Hani Hira Kana Hang Bopo Thai Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Laoo Tibt ' +
  'Mymr Khmr Armn Geor Ethi Syrc Thaa Nkoo Mong Adlm Java Bali Cher Cans Tfng Yiii'
).split(' ');
/** Stands for every script that is not listed. */
export const OTHER_SCRIPT = 'Zzzz';
const anyScript = lazyPattern(String.raw`^[^\p{sc=Zyyy}\p{sc=Zinh}]`);
const scriptPatterns = SCRIPTS.map((script) => lazyPattern(String.raw`^\p{sc=${script}}`));

export function clusterAt(text: string, at: number): string {
  if (!(text.charCodeAt(at + 1) >= FIRST_MARK)) return text[at];
  const pattern = cluster();
  pattern.lastIndex = at;
  const [found] = pattern.exec(text)!;
  // From the middle of a surrogate pair, a match starts at its first half.
  return pattern.lastIndex - at === found.length ? found : text[at];
}

function isAscii(cluster: string): boolean {
  return cluster.length === 1 && cluster >= ' ' && cluster <= '~';
}

/** The ISO 15924 code of a cluster's script; '' for characters that take that of their neighbours. */
export function scriptOf(cluster: string): string {
  if (isAscii(cluster)) return /[a-z]/i.test(cluster) ? 'Latn' : '';
  return anyScript().test(cluster)
    ? (SCRIPTS.find((_, index) => scriptPatterns[index]().test(cluster)) ?? OTHER_SCRIPT)
    : '';
}

/** White space controls are drawn as spaces, and the others as zero-width spaces. */
export function printable(unit: number): number {
  if (unit >= 32 && unit < 127) return unit;
  if ((unit >= 9 && unit <= 13) || unit === 0x2028 || unit === 0x2029) return 32;
  return unit < 160 ? 0x200b : unit;
}

/** The characters that need a glyph. */
export function visiblePart(cluster: string): string {
  return isAscii(cluster) ? cluster : cluster.replace(/[\t-\r\u2028\u2029]/g, ' ').replace(invisible(), '');
}

/** As UTS #51 has it. 'default' is text too, but nobody asked for that. */
export type Presentation = 'default' | 'text' | 'emoji';

export function presentationOf(cluster: string): Presentation {
  if (isAscii(cluster)) return 'default';
  return cluster.includes('\ufe0e') ? 'text' : emojiByDefault().test(cluster) ? 'emoji' : 'default';
}
