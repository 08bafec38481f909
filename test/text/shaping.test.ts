import { readFileSync } from 'node:fs';
import * as skia from '@napi-rs/canvas';
import { Canvas, Paint } from 'inkstrip';
import { FontLibrary } from 'inkstrip/text';
import { expect, test } from 'vitest';
import { difference, premultiply, saveDifference, seededRandom } from '../support/pictures';

const noto = (name, subset, type) => `node_modules/@fontsource/${name}/files/${name}-${subset}-400-normal.${type}`;
const DEJAVU = 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf';

test.each([
  ['latin', DEJAVU, 'AVATAR To office fluff'],
  ['marks', DEJAVU, 'a\u0301e\u0323\u0302 q\u0307x\u0303 o\u0308'],
  ['hebrew', DEJAVU, 'abc שלום (עולם) 123 def'],
  ['arabic', noto('noto-sans-arabic', 'arabic', 'woff2'), 'السلام عليكم'],
  ['devanagari', noto('noto-sans-devanagari', 'devanagari', 'woff2'), 'हिन्दी क्षत्रिय धर्म'],
  ['woff', noto('noto-sans', 'latin', 'woff'), 'Wavy Ångström'],
])('%s agrees with Skia in width and picture', (name, file, text) => {
  const family = `Shaping ${name}`;
  skia.GlobalFonts.registerFromPath(file, family);
  const context = skia.createCanvas(900, 110).getContext('2d');
  context.font = `64px "${family}"`;
  context.fillText(text, 10, 75);
  const fonts = new FontLibrary({ systemFonts: false });
  fonts.addFile(file, { family });
  const paint = Paint.color('black').with({ fonts, fontFamily: family, fontSize: 64 });
  const canvas = new Canvas(900, 110);
  canvas.fillText(text, 10, 75, paint);
  expect(Math.abs(canvas.measureText(text, paint).width / context.measureText(text).width - 1)).toBeLessThan(0.01);
  const [ours, theirs] = [canvas.flush(), premultiply(context.getImageData(0, 0, 900, 110))];
  if (process.env.SAVE_PICTURES) console.log(saveDifference(`text-${name}`, ours, theirs));
  // Skia hints outlines, which moves edges by part of a pixel.
  expect(difference(ours, theirs, 160).farShare).toBeLessThan(0.005);
});

test('a missing family falls back to the built-in font, and odd text is harmless', () => {
  const font = new FontLibrary({ systemFonts: false }).font({ fontFamily: 'Missing' });
  expect(font.family).toBe('Noto Sans');
  expect(font.shape('').width).toBe(0);
  expect(font.shape('\0\x01').width).toBe(0);
  expect(font.shape('\ud800a\udc00').width).toBeGreaterThan(font.shape('a').width);
});

test('damaged fonts draw or are refused, and leave the library usable', () => {
  const random = seededRandom(4);
  const files = [
    noto('noto-sans', 'latin', 'woff'),
    noto('noto-sans', 'latin', 'woff2'),
    DEJAVU.replace('Sans', 'Sans-ExtraLight'),
  ];
  let refused = 0;
  for (let round = 0; round < 90; round++) {
    const bytes = readFileSync(files[round % 3]);
    for (let i = 0; i < 20; i++) bytes[Math.floor(random() ** 3 * bytes.length)] = random() * 256;
    const fonts = new FontLibrary({ systemFonts: false });
    try {
      fonts.add(bytes, { family: 'Damaged' });
      new Canvas(99, 30).fillText('Office é', 0, 20, Paint.color('red').with({ fonts, fontFamily: 'Damaged' }));
    } catch (error) {
      expect(error.message).toMatch(/^damaged (WOFF2? )?font: /);
      expect(fonts.font().shape('a').width).toBeGreaterThan(0);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(0);
});

test('strokeText draws the stroke of the outlines', () => {
  const fonts = new FontLibrary({ systemFonts: false });
  const paint = Paint.color('black').with({ fonts, fontSize: 40, lineWidth: 2 });
  const [byText, byPath] = [new Canvas(99, 50), new Canvas(99, 50)];
  byText.strokeText('Rag', 4, 36, paint);
  byPath.translate(4, 36);
  byPath.strokePath(fonts.font({ fontSize: 40 }).shape('Rag').toPath(), paint);
  expect(byText.flush().data.includes(255)).toBe(true);
  expect(difference(byText.flush(), byPath.flush()).farShare).toBe(0);
});
