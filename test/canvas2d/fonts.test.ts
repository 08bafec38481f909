import { copyFileSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Canvas, Paint } from 'inkstrip';
import { GlobalFonts, createCanvas, registerFont } from 'inkstrip/canvas2d';
import * as dropIn from 'inkstrip/drop-in';
import { FontLibrary, Paragraph } from 'inkstrip/text';
import { describe, expect, test } from 'vitest';

const EMOJI = 'node_modules/twemoji-colr-font/twemoji.woff2';
const dejaVu = (name) => `node_modules/dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`;
const pixel = (ctx, x, y) => [...ctx.getImageData(x, y, 1, 1).data];

describe('a colour emoji', () => {
  registerFont(EMOJI, { family: 'Emoji' });
  const contextOf = (settings) =>
    Object.assign(createCanvas(120, 50).getContext('2d'), { font: '40px Emoji' }, settings);
  /** Twemoji's red square is #dd2e44. */
  const RED = [221, 46, 68, 255];

  test("casts a shadow in the shadow's colour", () => {
    const ctx = contextOf({ shadowColor: 'blue', shadowOffsetX: 50 });
    ctx.fillText('🟥', 0, 40);
    expect([pixel(ctx, 20, 25), pixel(ctx, 70, 25)]).toEqual([RED, [0, 0, 255, 255]]);
  });

  test('is squeezed by maxWidth', () => {
    const ctx = contextOf();
    ctx.fillText('🟥', 0, 40, 20);
    expect([pixel(ctx, 10, 25), pixel(ctx, 25, 25)]).toEqual([RED, [0, 0, 0, 0]]);
  });

  test("takes a paragraph shadow's colour and blur", () => {
    const canvas = new Canvas(120, 60);
    const shadow = { offsetX: 60, offsetY: 0, paint: Paint.color('blue').with({ blur: 3 }) };
    const ink = Paint.color('black').with({ fonts: FontLibrary.shared, fontFamily: 'Emoji', fontSize: 40 });
    new Paragraph([{ text: '🟥', shadow }], ink, { width: 100 }).draw(canvas, 0, 0);
    const pixmap = canvas.flush();
    expect(pixmap.colorAt(80, 22)).toMatchObject({ red: 0, green: 0, blue: 255 });
    // One sigma outside the square's side, a Gaussian leaves about 16%.
    expect(pixmap.colorAt(102, 22).alpha).toBeGreaterThan(0.1);
    expect(pixmap.colorAt(102, 22).alpha).toBeLessThan(0.25);
  });
});

test('a missing family is replaced by one with its widths, after those that were asked for', () => {
  const fonts = new FontLibrary({ systemFonts: false });
  fonts.addFile(dejaVu('Sans'), { family: 'Arial' });
  fonts.addFile(dejaVu('SansMono'), { family: 'Liberation Mono' });
  fonts.addFile(dejaVu('Serif'));
  const found = (...fontFamily) => fonts.font({ fontFamily }).family;
  expect([found('Courier New'), found('Times'), found('Courier', 'Arial')]).toEqual([
    'Liberation Mono',
    'DejaVu Serif',
    'Arial',
  ]);
  expect(fonts.has('Courier New')).toBe(false);
});

test('GlobalFonts lists styles, takes aliases, and names a damaged file in a folder', () => {
  registerFont(dejaVu('SansMono'), { family: 'Listed', weight: 'semi-bold' });
  expect(GlobalFonts.families.find(({ family }) => family === 'Listed').styles).toEqual([
    { weight: 600, width: 'normal', style: 'normal' },
  ]);
  expect(() => registerFont(dejaVu('Sans'), { weight: 'fat' })).toThrow('got "fat"');
  expect([GlobalFonts.setAlias('Listed', 'Code'), GlobalFonts.setAlias('Unknown', 'Other')]).toEqual([true, false]);
  const ctx = Object.assign(createCanvas(1, 1).getContext('2d'), { font: '20px Code' });
  expect(ctx.measureText('iii').width).toBe(ctx.measureText('MMM').width);

  const folder = mkdtempSync(join(tmpdir(), 'fonts-'));
  copyFileSync(dejaVu('Serif'), join(folder, 'a.ttf'));
  writeFileSync(join(folder, '._a.ttf'), 'Finder data');
  expect(GlobalFonts.loadFontsFromDir(folder)).toBe(1);
  writeFileSync(join(folder, 'b.ttf'), 'no font');
  expect(() => GlobalFonts.loadFontsFromDir(folder)).toThrow(/b\.ttf: damaged font/);
  expect([folder, join(folder, 'none')].map(dropIn.GlobalFonts.loadFontsFromDir)).toEqual([1, 0]);
});
