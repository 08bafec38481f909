import { readFileSync } from 'node:fs';
import { parseSvg, renderSvg } from 'inkstrip/svg';
import { FontLibrary } from 'inkstrip/text';
import { expect, test } from 'vitest';
import { difference } from '../support/pictures';
import { fontOf, join, tablesOf, u16, u32 } from '../text/font-files.mjs';
import { svg } from './documents.mjs';

const file = (name) => readFileSync(`node_modules/dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`);
const fonts = new FontLibrary({ systemFonts: false });
fonts.add(file('Serif'));
fonts.add(file('Sans'), { family: 'Liberation Sans' });
fonts.add(file('SansMono'), { family: 'Liberation Mono' });

function expectSame(body, expected, options = {}) {
  const warnings = [];
  const [found, wanted] = [body, expected].map((each) =>
    renderSvg(svg(each), { fonts, onWarning: (message) => warnings.push(message), ...options }),
  );
  expect([wanted.data.some(Boolean), warnings]).toEqual([true, []]);
  expect(difference(found, wanted).max).toBe(0);
}

const text = (attributes, content = 'Label') => `<text y="50" font-size="32" ${attributes}>${content}</text>`;

test.each([
  ['Arial', 'Liberation Sans'],
  ['Helvetica, monospace', 'Liberation Sans'],
  ['Courier New', 'Liberation Mono'],
  ['Sans', 'Liberation Sans'],
  ['Unheard Of', 'DejaVu Serif'],
])('%s is drawn in %s', (family, found) => {
  expectSame(text(`font-family="${family}"`), text(`font-family="${found}"`));
});

test('a default family takes the place of a missing one', () => {
  expectSame(text('font-family="Verdana"'), text('font-family="Liberation Mono"'), {
    defaultFontFamily: 'Liberation Mono',
  });
});

test('unicode-range shares a family between faces', () => {
  const style = `<style>@font-face { font-family: A; src: url(Serif) }
    @font-face { font-family: A; src: url(SansMono); unicode-range: U+3?, U+61-62 }</style>`;
  const parts = '<tspan font-family="DejaVu Serif">L</tspan>a1';
  expectSame(style + text('font-family="A"', 'La1'), text('font-family="Liberation Mono"', parts), { resolve: file });
});

test('a whole text element is lowered by half of its height', () => {
  // The font's ascent and descent are 2384 of 2048 units.
  expectSame(text('baseline-shift="sub"'), text(`dy="${(16 * 2384) / 2048}"`));
});

test('ch and lh are measured from the font', () => {
  // A zero is 1233 of 2048 units wide.
  const rect = (size) => `<g font-family="Liberation Mono" font-size="32" style="line-height: 1.5"><rect ${size}/></g>`;
  expectSame(rect('width="2ch" height="1lh"'), rect(`width="${(64 * 1233) / 2048}" height="48"`));
});

test('spans of one font, in either direction, draw what the whole does', () => {
  const family = 'font-family="Liberation Sans"';
  expectSame(text(family, 'AV<tspan>A ש</tspan>לום'), text(family, 'AVA שלום'));
});

test('markup taken from a page may have &nbsp;', () => {
  expectSame(text('', 'a&nbsp;&nbsp;b'), text('', 'a&#160;&#160;b'));
});

test('a character that no font has is named', () => {
  const warnings = [];
  parseSvg(svg(text('', 'a<tspan>b語c</tspan>')), { fonts, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(['no font has 語']);
});

test('text after a textPath carries on from the end of the path', () => {
  const onPath = '<textPath path="M0 30H40V70">a</textPath>';
  expectSame(text('', `${onPath}b`), text('', `${onPath}<tspan x="40" y="70">b</tspan>`));
});

test("a glyph of a font's SVG table is drawn in font units, with the text's colour at hand", () => {
  // In DejaVu Sans, A is glyph 36 and the em is 2,048 units.
  const drawing = Buffer.from(
    svg(`<defs><path id="a" d="M0 0v-1024h512V0z"/></defs><g id="glyph36"><use href="#a" fill="red"/>
      <use href="#a" x="512" fill="currentColor"/><text font-size="999">A</text></g>`),
  );
  const table = join(u16(0), u32(10, 0), u16(1, 36, 36), u32(14, drawing.length), drawing);
  const tables = tablesOf(file('Sans'));
  const own = fonts.copy();
  own.add(fontOf({ ...tables, 'SVG ': table }), { family: 'Drawn' });
  expectSame(
    text('x="10 50" font-family="Drawn" fill="blue"', 'AB'),
    `<path d="M10 50v-16h8v16z" fill="red"/><path d="M18 50v-16h8v16z" fill="blue"/>
      ${text('x="50" font-family="Liberation Sans" fill="blue" stroke="#0000"', 'B')}`,
    { fonts: own },
  );
});

test('a damaged SVG table leaves the outlines, with a warning', () => {
  const own = fonts.copy();
  own.add(fontOf({ ...tablesOf(file('Sans')), 'SVG ': join(u16(0), u32(999)) }), { family: 'Cut' });
  const warnings = [];
  const found = renderSvg(svg(text('font-family="Cut"')), { fonts: own, onWarning: (each) => warnings.push(each) });
  const wanted = renderSvg(svg(text('font-family="Liberation Sans" stroke="#0000"')), { fonts });
  expect(difference(found, wanted).max).toBe(0);
  expect(warnings).toEqual(["a glyph is drawn without its colours: a font's SVG table is cut short"]);
});
