import { existsSync } from 'node:fs';
import * as skia from '@napi-rs/canvas';
import { Canvas, Paint } from 'inkstrip';
import { createCanvas, registerFont } from 'inkstrip/canvas2d';
import { FontLibrary } from 'inkstrip/text';
import { describe, expect, test } from 'vitest';
import { difference, premultiply } from '../support/pictures';
import {
  TWEMOJI,
  blockFont,
  fontOf,
  join,
  libraryOf,
  pngOf,
  sbixOf,
  skiaWith,
  u16,
  u24,
  u32,
  u8,
} from './font-files.mjs';

const SUITE = '../shared/data/svg-suite/fonts';

for (const [family, file, text] of [
  ['COLRv0', 'node_modules/twemoji-colr-font/twemoji.woff2', '🦊👩🏽‍🚀🇧🇷'],
  ['COLRv1', `${SUITE}/NotoColorEmojiCOLR.subset.ttf`, '🌓🐝🥳'],
  ['CBDT', `${SUITE}/NotoColorEmojiCBDT.subset.ttf`, '😀'],
]) {
  test.skipIf(!existsSync(file))(`${family} emoji look like Skia's`, () => {
    skia.GlobalFonts.registerFromPath(file, family);
    const context = skia.createCanvas(260, 100).getContext('2d');
    context.font = `64px ${family}`;
    context.fillText(text, 5, 70);
    const fonts = new FontLibrary({ systemFonts: false });
    fonts.addFile(file);
    const canvas = new Canvas(260, 100);
    canvas.fillText(text, 5, 70, Paint.color('black').with({ fonts, fontSize: 64 }));
    const theirs = premultiply(context.getImageData(0, 0, 260, 100));
    expect(difference(canvas.flush(), theirs, 96).farShare).toBeLessThan(0.02);
  });
}

const drawn = (file, text, draw = 'fillText', color = 'black') => {
  const canvas = new Canvas(100, 100);
  canvas[draw](text, 0, 90, Paint.color(color).with({ fonts: libraryOf(file), fontFamily: 'Made', fontSize: 100 }));
  return canvas.flush();
};

describe('a COLR sweep gradient', () => {
  const [RED, BLUE, FOREGROUND] = [0, 1, 0xffff];
  /** Fills a block, about (500, 400). Angles are in degrees, anticlockwise, and each stop is `[offset, palette index]`. */
  function sweep(start, end, extend, stops) {
    const line = join(
      u8(extend),
      u16(
        stops.length,
        stops.flatMap(([offset, color]) => [offset * 16384, color, 16384]),
      ),
    );
    const paint = join(
      u8(10),
      u24(6),
      u16(1),
      u8(8),
      u24(12),
      u16(
        500,
        400,
        [start, end].map((angle) => (angle / 180 - 1) * 16384),
      ),
      line,
    );
    const COLR = join(u16(1, 0), u32(0, 0), u16(0), u32(34, 0, 0, 0, 0), u32(1), u16(1), u32(10), paint);
    const CPAL = join(u16(0, 2, 1, 2), u32(14), u16(0), u8(0, 0, 255, 255, 255, 0, 0, 255));
    return fontOf({ ...blockFont('Made', 'A', { advance: 1000 }), COLR, CPAL });
  }
  const blueAt = (pixmap, degrees) => {
    const angle = (degrees * Math.PI) / 180;
    return pixmap.colorAt(Math.floor(50 + 35 * Math.cos(angle)), Math.floor(50 - 35 * Math.sin(angle))).blue / 255;
  };
  const EXTENDS = [
    (t) => Math.min(Math.max(t, 0), 1),
    (t) => t - Math.floor(t),
    (t) => Math.abs(t - 2 * Math.round(t / 2)),
  ];

  test.each([
    [0, 360, 0, 0, 1],
    [90, 270, 0, 0, 1],
    [270, 90, 0, 0, 1],
    [-90, 90, 0, 0, 1],
    [180, 450, 0, 0, 1],
    [45, 145, 1, 0, 1],
    [145, 45, 1, 0, 1],
    [45, 135, 2, 0, 1],
    [0, 360, 0, 0.25, 0.5],
    [90, 180, 2, -0.5, 1.5],
  ])(
    'from %i to %i degrees, extend %i, with stops at %d and %d, follows its formula',
    (start, end, extend, low, high) => {
      const file = sweep(start, end, extend, [
        [low, RED],
        [high, BLUE],
      ]);
      const pixmap = drawn(file, 'A');
      for (const degrees of [20, 70, 110, 160, 200, 260, 290, 330]) {
        const expected = EXTENDS[extend](((degrees - start) / (end - start) - low) / (high - low));
        expect(Math.abs(blueAt(pixmap, degrees) - expected), `at ${degrees}`).toBeLessThan(0.03);
      }
      const theirs = skiaWith(file, 100, 100, 100);
      theirs.fillText('A', 0, 90);
      expect(difference(pixmap, premultiply(theirs.getImageData(0, 0, 100, 100)), 32).farShare).toBeLessThan(0.03);
    },
  );

  test("takes the text's colour for a stop that names it", () => {
    const pixmap = drawn(
      sweep(0, 90, 0, [
        [0, RED],
        [1, FOREGROUND],
      ]),
      'A',
      'fillText',
      'lime',
    );
    expect(pixmap.colorAt(20, 70)).toMatchObject({ red: 0, green: 255, blue: 0 });
  });
});

describe('bitmap glyphs', () => {
  const png = pngOf(20, 'red', 'blue');
  const sides = (pixmap) =>
    [25, 75].map((x) => (pixmap.colorAt(x, 40).red ? 'red' : pixmap.colorAt(x, 40).blue ? 'blue' : 'none'));
  const tables = blockFont('Made', 'ABC', { advance: 1000 });

  test("in sbix may be another glyph's, as it is or mirrored", () => {
    const file = fontOf({ ...tables, sbix: sbixOf(20, [null, png, ['dupe', 1], ['flip', 1]]) });
    expect([...'ABC'].map((text) => sides(drawn(file, text)).join())).toEqual(['red,blue', 'red,blue', 'blue,red']);
  });

  // Each has glyph 2 alone, 20 pixels square, two pixels right of the origin and reaching 16 above it.
  const [small, big] = [u8(20, 20, 2, 16, 20), u8(20, 20, 2, 16, 20, 0, 0, 0)];
  test.each([
    [1, 17, small, (size) => u32(0, size)],
    [3, 18, big, (size) => u16(0, size)],
    [4, 17, small, (size) => join(u32(1), u16(2, 0, 0, size))],
    [2, 19, [], (size) => join(u32(size), big)],
    [5, 19, [], (size) => join(u32(size), big, u32(1), u16(2, 0))],
  ])('in CBDT are placed by index format %i and image format %i', (indexFormat, imageFormat, metrics, indexOf) => {
    const record = join(metrics, u32(png.length), png);
    const index = join(u16(2, 2), u32(8), u16(indexFormat, imageFormat), u32(4), indexOf(record.length));
    const CBLC = join(u16(3, 0), u32(1, 56, index.length, 1, 0), Buffer.alloc(24), u16(2, 2), u8(20, 20, 32, 1), index);
    const file = fontOf({ ...tables, glyf: null, loca: null, CBLC, CBDT: join(u16(3, 0), record) });
    expect(libraryOf(file).font({ fontFamily: 'Made', fontSize: 100 }).shape('B').bounds).toMatchObject({
      x0: 10,
      y0: -80,
      x1: 110,
      y1: 20,
    });
    expect([sides(drawn(file, 'B')), sides(drawn(file, 'A'))]).toEqual([
      ['red', 'blue'],
      ['none', 'none'],
    ]);
  });
});

test('strokeText draws a colour emoji as it is, and strokes the letters beside it', () => {
  registerFont(TWEMOJI, { family: 'Stroked' });
  for (const maxWidth of [undefined, 60]) {
    const [stroked, filled] = ['strokeText', 'fillText'].map((method) => {
      const context = Object.assign(createCanvas(80, 50).getContext('2d'), { font: '40px Stroked' });
      context[method]('🟥H', 0, 40, maxWidth);
      return [0, 42].map((x) => context.getImageData(x, 0, 30, 50).data);
    });
    expect([stroked[0].includes(221), stroked[1].some(Boolean)]).toEqual([true, true]);
    expect(stroked[0]).toEqual(filled[0]);
    expect(stroked[1]).not.toEqual(filled[1]);
  }
});
