import { readFileSync } from 'node:fs';
import { Paint } from 'inkstrip';
import { FontLibrary, Paragraph } from 'inkstrip/text';
import { describe, expect, test } from 'vitest';
import {
  TWEMOJI,
  block,
  blockFont,
  dejaVu,
  familiesUsed,
  fontOf,
  lacks,
  libraryOf,
  pngOf,
  sbixOf,
} from './font-files.mjs';

const SHARE = '/usr/share/fonts';
const NOTO_EMOJI = `${SHARE}/truetype/noto/NotoColorEmoji.ttf`;
const DEBIAN = [
  NOTO_EMOJI,
  `${SHARE}/truetype/noto/NotoSansThai-Regular.ttf`,
  `${SHARE}/opentype/noto/NotoSansCJK-Regular.ttc`,
  `${SHARE}/opentype/unifont/unifont.otf`,
  `${SHARE}/opentype/ipafont-gothic/ipag.ttf`,
];
const colorFont = (family, characters) =>
  fontOf({
    ...blockFont(family, characters),
    sbix: sbixOf(8, [null, ...Array.from(characters, () => pngOf(8, 'red'))]),
  });

describe.skipIf(lacks(...DEBIAN))("with Debian's Noto, Unifont and IPA fonts", () => {
  const fonts = new FontLibrary();

  test.each([
    ['नमस्ते।', 'Devanagari'],
    ['สวัสดี', 'Thai'],
    ['বাংলা।', 'Bengali'],
    ['வணக்கம்', 'Tamil'],
    ['မင်္ဂလာပါ', 'Myanmar'],
    ['ሰላም', 'Ethiopic'],
  ])('%s takes Noto %s, of the generic family and weight', (text, script) => {
    expect(familiesUsed(fonts, text)).toEqual([`Noto Sans ${script}`]);
    expect(familiesUsed(fonts, text, { fontFamily: 'serif' })).toEqual([`Noto Serif ${script}`]);
    const weightOf = (fontWeight) =>
      fonts.font({ fontFamily: 'serif', fontWeight }).shape(text).runs[0].typeface.description.weight;
    expect([400, 700].map(weightOf)).toEqual([400, 700]);
  });

  test('a script that no table lists finds its Noto font, and Unifont has only what nothing else does', () => {
    expect(['𓀀', 'ᚠᚢ', 'ꕉ'].flatMap((text) => familiesUsed(fonts, text))).toEqual([
      'Noto Sans Egyptian Hieroglyphs',
      'Noto Sans Runic',
      'Noto Sans Vai',
    ]);
    expect(familiesUsed(fonts, '\u{1e290}')).toEqual([expect.stringMatching(/^Unifont|Toto/)]);
  });

  test.each([
    ['zh-CN', '直角，这是骨头。', 'SC'],
    ['zh-Hant', '直角，這是骨頭。', 'TC'],
    ['zh-HK', '直角', 'HK'],
    ['ja', '直角', 'JP'],
    ['ko', '直角', 'KR'],
    ['', '直角，这是骨头。', 'SC'],
    ['', '「直角」の骨。', 'JP'],
    ['en', '直角입니다', 'KR'],
  ])('in "%s", %s takes one font, with %s forms', (language, text, forms) => {
    expect(familiesUsed(fonts, text, { language })).toEqual([`Noto Sans CJK ${forms}`]);
    expect(familiesUsed(fonts, text, { language, fontFamily: 'serif' })).toEqual([`Noto Serif CJK ${forms}`]);
  });

  test('digits stay out of an added Noto Color Emoji', () => {
    expect(libraryOf(readFileSync(NOTO_EMOJI)).font({ fontSize: 40 }).shape('Top 10 of 2026 #1').width).toBeCloseTo(
      333.8,
      1,
    );
  });
});

describe('emoji presentation', () => {
  const fonts = libraryOf(readFileSync(TWEMOJI), dejaVu('Sans'));
  const isColored = (text, options) => familiesUsed(fonts, text, options).map((family) => family !== 'DejaVu Sans');

  test.each(['▶', '✔', '⚠', '©', '#1', '😀\ufe0e', '☝'])('%s is text', (text) =>
    expect(isColored(text)).toEqual([false]),
  );

  test.each(['▶\ufe0f', '⚠\ufe0f', '😀', '☕', '1\ufe0f\u20e3', '1\u20e3', '☝🏽', '🇧🇷', '❤\u200d🔥'])(
    '%s is an emoji',
    (text) => expect(isColored(text)).toEqual([true]),
  );

  test('a colour font that was named has the text forms too, but for U+FE0E', () => {
    const fontFamily = [familiesUsed(fonts, '😀')[0], 'sans-serif'];
    expect([isColored('⚠', { fontFamily }), isColored('⚠\ufe0e', { fontFamily })]).toEqual([[true], [false]]);
  });

  test('an emoji font alone gives only what the built-in font lacks, whatever it is called', () => {
    const alone = libraryOf(colorFont('Pictures', '1 #▶😀'));
    expect(alone.font().family).toBe('Noto Sans');
    expect(['1 #', '▶', '😀'].flatMap((text) => familiesUsed(alone, text))).toEqual([
      'Noto Sans',
      'Pictures',
      'Pictures',
    ]);
  });
});

describe('among added fonts', () => {
  test('a catch-all comes last, in whatever order they were added', () => {
    const fonts = libraryOf(block('Unifont', 'aก字'), block('Mine', 'ก'));
    expect(['a', 'ก', '字'].flatMap((text) => familiesUsed(fonts, text, { fontFamily: 'Missing' }))).toEqual([
      'Noto Sans',
      'Mine',
      'Unifont',
    ]);
    expect(familiesUsed(fonts, 'ก', { fontFamily: 'Unifont' })).toEqual(['Unifont']);
  });

  test("the language picks by a font's code pages, where its name says nothing", () => {
    const fonts = libraryOf(block('One', '直。', { codePages: 1 << 17 }), block('Two', '直。', { codePages: 1 << 18 }));
    expect(['ja', 'zh-CN'].flatMap((language) => familiesUsed(fonts, '直。', { language }))).toEqual(['One', 'Two']);
  });

  test('punctuation that scripts share follows the letters beside it', () => {
    const fonts = libraryOf(block('Noto Sans Bengali', 'ক।'), block('Noto Sans Devanagari', 'क।'));
    expect(['क।', '।क', 'ক।'].map((text) => familiesUsed(fonts, text).join())).toEqual([
      'Noto Sans Devanagari',
      'Noto Sans Devanagari',
      'Noto Sans Bengali',
    ]);
  });

  test('the later of two under one family and style wins, also when the first is added again', () => {
    const [fonts, narrow, wide] = [
      libraryOf(),
      block('Same', 'ab', { advance: 300 }),
      block('Same', 'a', { advance: 700 }),
    ];
    const font = fonts.font({ fontFamily: 'Same', fontSize: 1000 });
    const widths = [narrow, wide, narrow, narrow, wide].map((file) => (fonts.add(file), font.shape('ab').width));
    expect(widths).toEqual([600, 1000, 600, 600, 1000]);
  });

  test('unicodeRange limits a face to its ranges', () => {
    const fonts = libraryOf(block('Parts', 'abc', { advance: 100 }));
    fonts.add(block('Parts', 'abc', { advance: 500 }), { unicodeRange: [[98, 98]] });
    expect(fonts.font({ fontFamily: 'Parts', fontSize: 1000 }).shape('abc').width).toBe(700);
    expect(() => fonts.add(block('Parts', 'a'), { unicodeRange: [[9, 8]] })).toThrow('the last of a unicodeRange');
  });

  test.each([
    ['Sans', 'DejaVu Sans'],
    ['Serif', 'DejaVu Serif'],
    ['Mono', 'DejaVu Sans Mono'],
    ['ui-monospace', 'DejaVu Sans Mono'],
    ['ui-serif', 'DejaVu Serif'],
    ['cursive', 'Dancing Script'],
    ['Consolas', 'DejaVu Sans Mono'],
    ['Georgia', 'DejaVu Serif'],
    [['Arial', 'serif'], 'Arimo'],
    [['Verdana', 'serif'], 'DejaVu Serif'],
    [['-apple-system', 'ui-monospace', 'Dancing Script', 'sans-serif'], 'Dancing Script'],
  ])('%s gives %s', (fontFamily, found) => {
    const fonts = libraryOf(block('Dancing Script', 'a'), ...['Sans', 'Serif', 'SansMono'].map(dejaVu));
    if (found === 'Arimo') fonts.add(block('Arimo', 'a'));
    expect(fonts.font({ fontFamily }).family).toBe(found);
  });

  test('a generic name takes any family of its kind', () => {
    const fonts = libraryOf(block('Plain', 'a'), block('Fira Code', 'a'), block('Roboto Slab', 'a'));
    expect(['sans-serif', 'monospace', 'serif'].map((fontFamily) => fonts.font({ fontFamily }).family)).toEqual([
      'Plain',
      'Fira Code',
      'Roboto Slab',
    ]);
  });
});

describe('characters with no font', () => {
  test('are listed by lines and paragraphs', () => {
    const fonts = libraryOf();
    expect(fonts.font().shape('a 字\u200d字\t🦊\ufe0f e\u0301\u2009').missing).toEqual(['字', '🦊']);
    expect(new Paragraph('one ก\ntwo', Paint.color('red').with({ fonts })).missing).toEqual(['ก']);
  });

  test('are heard of once for all sizes, since the choice is remembered', () => {
    const [fonts, heard] = [libraryOf(), []];
    fonts.onMissing = (character) => heard.push(character);
    for (const fontSize of [10, 11, 12]) fonts.font({ fontSize }).shape('a字 🦊');
    expect(heard).toEqual(['字', '🦊']);
  });
});
