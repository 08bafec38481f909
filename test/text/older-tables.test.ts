import { readFileSync } from 'node:fs';
import { Canvas, Paint } from 'inkstrip';
import { describe, expect, test } from 'vitest';
import { difference, premultiply, seededRandom } from '../support/pictures';
import {
  blockFont,
  contextual,
  dejaVu,
  fontOf,
  insertion,
  join,
  lacks,
  libraryOf,
  ligature,
  lookupOf,
  morxOf,
  pngOf,
  rearrangement,
  sbixOf,
  skiaWith,
  tablesOf,
  u16,
  u32,
  u8,
} from './font-files.mjs';

const VERA = '/usr/share/fonts/truetype/ttf-bitstream-vera/Vera.ttf';
const shape = (file, text, options = {}) =>
  libraryOf(file)
    .font({ fontSize: 1000, ...options })
    .shape(text);
const glyphsOf = (line) => line.runs.flatMap((run) => run.glyphs);

function expectWidthOfSkia(file, text) {
  expect(
    Math.abs(shape(file, text, { fontSize: 100 }).width / skiaWith(file, 100).measureText(text).width - 1),
  ).toBeLessThan(0.001);
}

describe('the kern table', () => {
  test.skipIf(lacks(VERA))('kerns Bitstream Vera', () => {
    expect(shape(readFileSync(VERA), 'AVATAR To', { fontSize: 100 }).width).toBeCloseTo(512.9, 1);
    expectWidthOfSkia(readFileSync(VERA), 'AVATAR To');
  });

  const tables = tablesOf(dejaVu('Sans'));
  const kernOnly = fontOf({ ...tables, GPOS: null });

  test.each(['AVATAR To', 'Wavy. "Yo" office', 'A\u0332V'])('gives "%s" the width that Skia does', (text) => {
    expectWidthOfSkia(kernOnly, text);
    expectWidthOfSkia(fontOf(tables), text);
  });

  test('looks past a soft hyphen, as HarfBuzz does with GPOS', () => {
    expect([kernOnly, fontOf(tables)].map((file) => shape(file, 'A\xadV').width)).toEqual(
      Array(2).fill(shape(kernOnly, 'AV').width),
    );
  });

  test('can be turned off, and is not added to GPOS', () => {
    const [plain, kerned] = [shape(kernOnly, 'AV', { fontFeatures: { kern: 0 } }).width, shape(kernOnly, 'AV').width];
    expect(plain).toBe(2 * shape(kernOnly, 'A').width);
    expect(kerned).toBeLessThan(plain);
    expect(shape(fontOf(tables), 'AV').width).toBe(kerned);
  });

  // Glyphs 1 and 2 are 200 and 300 wide, and are kerned by -70.
  const pairs = u16(1, 6, 0, 0, 1, 2, -70);
  const apple = (format, body, flags = 0) => join(u32(0x10000, 1, 8 + body.length), u8(flags, format), u16(0), body);
  const classes = u16(4, 16, 22, 28, 1, 1, 32, 2, 1, 2, 0, 0, 0, -70);
  const compact = join(u16(3), u8(2, 2, 2, 0), u16(0, -70), u8(0, 1, 0, 0, 0, 1, 0, 0, 0, 1));
  const gposFor = (script) =>
    join(u16(1, 0, 10, 30, 42), u16(1), script, u16(8, 4, 0, 0, 0xffff, 1, 0), u16(1), 'kern', u16(8, 0, 0, 0));
  test.each([
    ["Microsoft's pairs", { kern: join(u16(0, 1, 0, 20, 1), pairs) }, 430],
    ["Apple's pairs", { kern: apple(0, pairs) }, 430],
    ['classes', { kern: apple(2, classes) }, 430],
    ['compact classes', { kern: apple(3, compact) }, 430],
    ['vertical pairs', { kern: apple(0, pairs, 0x80) }, 500],
    ['pairs in kerx', { kerx: join(u16(2, 0), u32(1, 34, 0, 0, 1, 6, 0, 0), u16(1, 2, -70)) }, 430],
    ['a GPOS that kerns only Arabic', { kern: apple(0, pairs), GPOS: gposFor('arab') }, 430],
    ['a GPOS that kerns Latin', { kern: apple(0, pairs), GPOS: gposFor('latn') }, 500],
  ])('with %s', (_, extra, width) => {
    const file = fontOf({ ...blockFont('Old', 'ab'), ...extra });
    expect([shape(file, 'ab').width, shape(file, 'ba').width]).toEqual([width, 500]);
    expectWidthOfSkia(file, 'ab');
  });
});

describe('the morx table', () => {
  // The glyphs of a to e are 1 to 5, those of the Hebrew letters 6 and 7, and 8 to 10 have no character.
  const fontWith = (subtables, extra = {}, features = []) =>
    fontOf({ ...blockFont('Apple', 'abcdeאב', { spare: 3 }), morx: morxOf(subtables, features), ...extra });
  const covering = ([type, body], coverage) => [type, body, coverage];
  const SUBTABLES = [ligature([1, 2], 8), rearrangement([3, 4]), contextual([5, 1], 9), insertion([2, 3], 10)];

  test.each([
    ['a ligature', SUBTABLES, 'cabe', [3, 8, 5], [0, 1, 3]],
    ['a rearrangement', SUBTABLES, 'acde', [1, 4, 3, 5], [0, 1, 1, 3]],
    ['a contextual form', SUBTABLES, 'aea', [1, 5, 9], [0, 1, 2]],
    ['an insertion', SUBTABLES, 'bca', [2, 3, 10, 1], [0, 1, 1, 2]],
    ['a plain substitution', [[4, lookupOf(1, [9])]], 'aba', [9, 2, 9], [0, 1, 2]],
    ['a vertical one, which does nothing', [[4, lookupOf(1, [9]), 0x80]], 'ab', [1, 2], [0, 1]],
    ['a ligature from right to left', [covering(ligature([6, 7], 8), 0x40)], 'באב', [8, 7], [1, 0]],
    ['a ligature in logical order', [covering(ligature([6, 7], 8), 0x10)], 'באב', [8, 7], [1, 0]],
    ['a soft hyphen', SUBTABLES, 'c\u00ade', [3, 5], [0, 2]],
  ])('makes %s', (_, subtables, text, glyphs, clusters) => {
    const file = fontWith(subtables);
    const line = shape(file, text);
    expect([glyphsOf(line), line.runs.flatMap((run) => run.clusters)]).toEqual([glyphs, clusters]);
    expectWidthOfSkia(file, text);
  });

  test('is followed by kerning, and has features', () => {
    const kern = join(u16(0, 1, 0, 20, 1), u16(1, 6, 0, 0, 3, 8, -70));
    // Setting 3 of feature 1 turns common ligatures off.
    const file = fontWith([ligature([1, 2], 8)], { kern }, [
      [1, 2, 1, -1],
      [1, 3, 0, ~1],
    ]);
    expect(shape(file, 'cab').width).toBe(900 + 400 - 70);
    expectWidthOfSkia(file, 'cab');
    expect(glyphsOf(shape(file, 'abc', { fontFeatures: { liga: 0 } }))).toEqual([1, 2, 3]);
  });

  test('joins emoji sequences as Apple Color Emoji does, in either direction', () => {
    const [red, blue] = [pngOf(20, 'red'), pngOf(20, 'blue')];
    const emoji = fontOf({
      ...blockFont('Apple Color Emoji', '👩\u200d🚀', { spare: 1, advance: 1000 }),
      morx: morxOf([ligature([1, 2, 3], 4)]),
      sbix: sbixOf(20, [null, red, null, red, blue]),
    });
    const fonts = libraryOf(dejaVu('Sans'), emoji);
    const emojiGlyphs = (text) =>
      fonts
        .font()
        .shape(text)
        .runs.find(({ family }) => family === 'Apple Color Emoji').glyphs;
    expect(['a 👩‍🚀', 'א 👩‍🚀🚀 ב', '🚀‍👩', '👩\ufe0f'].map(emojiGlyphs)).toEqual([[4], [3, 4], [3, 1], [1]]);
    const [canvas, theirs] = [new Canvas(90, 50), skiaWith(emoji, 40, 90, 50)];
    canvas.fillText('👩‍🚀🚀', 5, 45, Paint.color('black').with({ fonts, fontSize: 40 }));
    theirs.fillText('👩‍🚀🚀', 5, 45);
    expect(canvas.flush().colorAt(25, 25)).toMatchObject({ red: 0, blue: 255 });
    expect(difference(canvas.flush(), premultiply(theirs.getImageData(0, 0, 90, 50)), 96).farShare).toBeLessThan(0.02);
  });

  test('is passed over where it would never end', () => {
    const endless = join(u16(2, 0), u32(1, 1, 28, 0, 0xe0c1d4, 0, 4, 1), u16(8, 0, 0, 0));
    // Each step inserts 31 glyphs, and stays where it is.
    const entry = u16(0, 0x4000 | (31 << 5), 0, 0xffff);
    const inserting = morxOf([
      [5, join(u32(4, 20, 28, 44, 52), lookupOf(0, [1]), Buffer.alloc(16), entry, Buffer.alloc(64))],
    ]);
    for (const morx of [endless, inserting]) expect(glyphsOf(shape(fontWith([], { morx }), 'ab'))).toEqual([1, 2]);
  });

  test('has all its chains read, though version 3 puts coverage after each', () => {
    const chainOf = (subtable) => {
      const chain = join(morxOf([subtable]).subarray(8), u32(4, -1));
      chain.writeUint32BE(chain.length, 4);
      return chain;
    };
    const file = fontWith([], {
      morx: join(u16(3, 0), u32(2), chainOf(ligature([1, 2], 8)), chainOf([4, lookupOf(8, [9])])),
    });
    expect(glyphsOf(shape(file, 'ab'))).toEqual([9]);
    expectWidthOfSkia(file, 'ab');
  });

  test('is passed over where it is damaged, as is kern', () => {
    const random = seededRandom(2);
    for (let round = 0; round < 150; round++) {
      const [morx, kern] = [
        morxOf(SUBTABLES),
        join(u32(0x10000, 1, 36), u8(0, round % 4), u16(0, 4, 16, 22, 28, 1, 1, 32, 2, 1, 2, 0, 0, 0, -70)),
      ];
      for (const table of [morx, morx, morx, kern]) table[Math.floor(random() * table.length)] = random() * 256;
      const { clusters } = shape(fontWith([], { morx, kern }), 'abcdeabca').runs[0];
      expect([clusters[0], clusters.at(-1) < 9, clusters]).toEqual([0, true, clusters.toSorted((a, b) => a - b)]);
    }
  });
});
