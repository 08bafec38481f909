import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Canvas, Paint } from 'inkstrip';
import { FontLibrary } from 'inkstrip/text';
import { expect, test } from 'vitest';
import { alphasOf, render } from '../engine/helpers';

const read = (name) => readFileSync(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`));
const fonts = new FontLibrary({ systemFonts: false });
for (const name of ['DejaVuSans', 'DejaVuSans-Bold']) fonts.add(read(name), { family: 'Test' });
// At this size a pixel is a font unit.
const shape = (text, options = {}) => fonts.font({ fontFamily: 'Test', fontSize: 2048, ...options }).shape(text);

test('a weight picks the nearest face by the CSS rules', () => {
  // The advances of "a" in the two faces' hmtx tables.
  expect([300, 500, 600, 900].map((fontWeight) => shape('a', { fontWeight }).width)).toEqual([1255, 1255, 1382, 1382]);
});

test('features and spacing change the width', () => {
  expect(shape('AV', { fontFeatures: { kern: 0 } }).width).toBe(shape('A').width + shape('V').width);
  expect(shape('AV').width).toBeLessThan(shape('A').width + shape('V').width);
  expect(shape('a a', { letterSpacing: 10, wordSpacing: 100 }).width).toBe(shape('a a').width + 130);
});

test('baselines and alignments put the ink on the right side of the anchor', () => {
  const bounds = (options) =>
    new Canvas(1, 1).measureText('Hg', Paint.color('red').with({ fonts, fontSize: 40, ...options })).bounds;
  expect(bounds({ textBaseline: 'top' }).y0).toBeGreaterThan(0);
  expect(bounds({ textBaseline: 'bottom' }).y1).toBeLessThan(1);
  expect(bounds({ textAlign: 'right' }).x1).toBeLessThan(0);
});

test('intercepts are where descenders have ink', () => {
  const line = fonts.font({ fontFamily: 'Test', fontSize: 100 }).shape('apa');
  const row = alphasOf(
    render(200, 1, (canvas) => (canvas.translate(0, -12), canvas.fillPath(line.toPath(), Paint.color('red')))),
  );
  expect(line.intercepts(12, 13).map(([from, to]) => [Math.floor(from), Math.floor(to)])).toEqual([
    [row.findIndex(Boolean), row.findLastIndex(Boolean)],
  ]);
});

test("fontWeight takes 'bold' and 'normal'", () => {
  expect(['bold', 'normal'].map((fontWeight) => shape('a', { fontWeight }).width)).toEqual([1382, 1255]);
  expect(Paint.color('red').with({ fontWeight: 'bold' }).text.fontWeight).toBe(700);
  expect(() => shape('a', { fontWeight: 'fat' })).toThrow('fontWeight must be one of normal, bold, got "fat"');
});
