// GlobalFonts, FontFace and the font properties of the Node canvases.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import * as skia from '@napi-rs/canvas';
import * as ours from 'inkstrip/drop-in';
import { afterEach, expect, onTestFinished, test } from 'vitest';

const { FontFace, FontKey, GlobalFonts, createCanvas, fonts } = ours;
const MONO = 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf';
const SERIF = 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf';
const INTER = 'node_modules/@fontsource-variable/inter/files/inter-latin-opsz-normal.woff2';
const EMOJI = 'node_modules/twemoji-colr-font/twemoji.woff2';
/** From the font's own tables: every advance is 1,233 of 2,048 units. */
const MONO_ADVANCE = 1233;

const advanceOf = (family, text = 'i') =>
  Object.assign(createCanvas(1, 1).getContext('2d'), { font: `2048px ${family}` }).measureText(text).width;

afterEach(() => fonts.clear());

test('GlobalFonts gives a key for each file, and null for what is no font', () => {
  const key = GlobalFonts.registerFromPath(EMOJI, 'Keyed');
  expect(key).toBeInstanceOf(FontKey);
  expect(GlobalFonts.register(readFileSync(EMOJI), 'Keyed Too')).toBe(key);
  const known = () => ['Keyed', 'Keyed Too', 'Twemoji Mozilla'].map((family) => GlobalFonts.has(family));
  expect(known()).toEqual([true, true, true]);
  expect([GlobalFonts.remove(key), GlobalFonts.remove(key), known()]).toEqual([true, false, [false, false, false]]);
  const refused = [
    GlobalFonts.registerFromPath('none.ttf'),
    GlobalFonts.register(Buffer.from('no')),
    GlobalFonts.registerFromPath(MONO, 'A', { weight: 'fat' }),
  ];
  expect(refused).toEqual([null, null, null]);
});

test('GlobalFonts takes descriptors, and reads the axes that Skia reads', () => {
  const keys = [
    GlobalFonts.registerFromPath(MONO, 'Pair', { weight: 'bold', style: 'oblique 10deg', stretch: '75%' }),
    GlobalFonts.registerFromPath(INTER, 'Axes'),
  ];
  expect(GlobalFonts.families.find(({ family }) => family === 'Pair').styles).toEqual([
    { weight: 700, width: 'condensed', style: 'oblique' },
  ]);
  const theirs = skia.GlobalFonts.registerFromPath(INTER, 'Axes');
  expect(GlobalFonts.getVariationAxes('Axes', 400, 5, 0)).toEqual(skia.GlobalFonts.getVariationAxes('Axes', 400, 5, 0));
  skia.GlobalFonts.remove(theirs);
  expect(['Axes', 'Pair'].map((family) => GlobalFonts.hasVariations(family, 400, 5, 0))).toEqual([true, false]);
  expect(GlobalFonts.removeBatch(keys)).toBe(2);
});

test('a FontFace is in use while it is in fonts, under its present name', () => {
  const [face, twin] = [new FontFace('Faced', MONO), new FontFace('Faced', readFileSync(MONO))];
  expect([face.status, twin.status, GlobalFonts.has('Faced')]).toEqual(['unloaded', 'loaded', false]);
  fonts.add(face).add(twin);
  expect([face.status, advanceOf('Faced'), [...fonts]]).toEqual(['loaded', MONO_ADVANCE, [face, twin]]);
  expect([fonts.delete(face), fonts.delete(face), advanceOf('Faced')]).toEqual([true, false, MONO_ADVANCE]);
  twin.family = 'Renamed';
  expect([GlobalFonts.has('Faced'), advanceOf('Renamed')]).toEqual([false, MONO_ADVANCE]);
  fonts.clear();
  expect([fonts.size, GlobalFonts.has('Renamed')]).toEqual([0, false]);
});

test('a FontFace downloads the first source that has a font, and keeps to its unicodeRange', async () => {
  const server = createServer((request, reply) =>
    request.url === '/a.ttf' ? reply.end(readFileSync(MONO)) : reply.writeHead(404).end(),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  const origin = `http://127.0.0.1:${server.address().port}`;
  fonts.add(new FontFace('Ranged', SERIF));
  fonts.add(
    new FontFace('Ranged', `url(${origin}/none), url("${origin}/a.ttf") format("truetype")`, { unicodeRange: 'U+6?' }),
  );
  expect(fonts.check('9px Ranged')).toBe(false);
  await fonts.ready;
  expect([advanceOf('Ranged', 'i') === MONO_ADVANCE, advanceOf('Ranged', 't') === MONO_ADVANCE]).toEqual([true, false]);
  await expect(new FontFace('Lost', `url(${origin}/none)`).load()).rejects.toMatchObject({ name: 'NetworkError' });
  await expect(new FontFace('Bad', new Uint8Array(9)).loaded).rejects.toThrow(/"Bad": damaged font/);
});

test.each([
  ['fontFeatureSettings', `'tnum' on, "calt" off`, '111'],
  ['fontVariantNumeric', 'slashed-zero tabular-nums', '111'],
  ['fontVariantNumeric', 'diagonal-fractions', '13/47'],
  ['fontVariantLigatures', 'no-contextual NO-common-ligatures', 'ffi fl', SERIF],
  ['fontVariantLigatures', 'none', 'ffi fl', SERIF],
  ['fontSizeAdjust', '.3', 'size'],
  ['fontSizeAdjust', 'ch-width 0.9', 'size', MONO],
  ['fontOpticalSizing', 'none', 'optical'],
])('%s = %s reads back and measures as in Skia’s canvas', (name, value, text, file = INTER) => {
  const [actual, expected] = [ours, skia].map(({ GlobalFonts, createCanvas }) => {
    const key = GlobalFonts.registerFromPath(file, 'Varied');
    const ctx = Object.assign(createCanvas(1, 1).getContext('2d'), { font: '100px Varied' });
    const plain = ctx.measureText(text).width;
    ctx.save();
    ctx[name] = value;
    ctx[name] = 'tabular-nums tabular-nums';
    const result = { read: ctx[name], change: ctx.measureText(text).width - plain };
    ctx.restore();
    expect(ctx.measureText(text).width).toBe(plain);
    GlobalFonts.remove(key);
    return result;
  });
  expect(Math.abs(expected.change)).toBeGreaterThan(1);
  expect(actual.read).toBe(expected.read);
  expect(Math.abs(actual.change / expected.change - 1)).toBeLessThan(0.05);
});
