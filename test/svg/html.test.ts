import { readFileSync } from 'node:fs';
import { parseSvg, renderSvg } from 'inkstrip/svg';
import { FontLibrary } from 'inkstrip/text';
import { expect, test } from 'vitest';
import { difference, pixelAt } from '../support/pictures';
import { svg } from './documents.mjs';

const fonts = new FontLibrary({ systemFonts: false });
fonts.add(readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf'));
const label = (html, attributes = '') =>
  `<foreignObject width="100" height="100" ${attributes}><div xmlns="http://www.w3.org/1999/xhtml">${html}</div></foreignObject>`;
const FALLBACK = '<rect width="100" height="100" fill="blue"/>';

function draw(body, options = {}) {
  const warnings = [];
  return { pixmap: renderSvg(svg(body), { fonts, onWarning: (each) => warnings.push(each), ...options }), warnings };
}

test("a label's text is that of a text element on the same baseline", () => {
  // DejaVu Sans has an ascent of 1901 and a descent of 483 in 2048: 19 and 5 pixels, which leave 3 above in a line of 30.
  const { pixmap, warnings } = draw(label('<div style="font-size: 20px; line-height: 30px; color: red">Label</div>'));
  const text = draw('<text y="22" font-size="20" fill="red">Label</text>').pixmap;
  expect(text.data.some(Boolean)).toBe(true);
  expect([difference(pixmap, text).max, warnings]).toEqual([0, []]);
});

test('a label that can be laid out is drawn in place of its fallback, and the footer of draw.io is not', () => {
  const feature = 'requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"';
  const html = label('<div style="height: 9px; background: red"/>', feature);
  const { pixmap, warnings } = draw(`<switch>${html}${FALLBACK}</switch><switch><g ${feature}/>${FALLBACK}</switch>`);
  expect([pixelAt(pixmap, 5, 5), pixelAt(pixmap, 5, 50), warnings]).toEqual([[255, 0, 0, 255], [0, 0, 0, 0], []]);
});

test.each([
  ['<div style="display: grid">a</div>', 'display: grid'],
  ['<b style="float: left">a</b>', 'float'],
  ['<iframe src="a.html"/>', '<iframe>'],
  ['<img src="a.png"/>', 'an <img> that is not a data: URL'],
  ['<math xmlns="http://www.w3.org/1998/Math/MathML"><mi>x</mi></math>', '<math>'],
])('%s takes the fallback, with a warning, and loads nothing', (html, what) => {
  const asked = [];
  const body = `<switch>${label(`<link rel="stylesheet" href="a.css"/>${html}`)}${FALLBACK}</switch>`;
  const { pixmap, warnings } = draw(body, { resolve: (href) => void asked.push(href) });
  expect([pixelAt(pixmap, 50, 50), warnings, asked]).toEqual([[0, 0, 255, 255], [`unsupported HTML: ${what}`], []]);
});

test('without a fallback, what can be laid out is drawn', () => {
  const { pixmap, warnings } = draw(label('<div style="display: grid; height: 9px; background: red"/>'));
  expect([pixelAt(pixmap, 5, 5), warnings.length]).toEqual([[255, 0, 0, 255], 1]);
});

test('a label is cut off at its edges unless it may overflow', () => {
  const wide = (attributes) =>
    draw(label('<div style="width: 90px; height: 9px; background: red"/>', attributes).replace('"100"', '"20"')).pixmap;
  expect([wide(''), wide('overflow="visible"')].map((pixmap) => pixelAt(pixmap, 50, 5)[3])).toEqual([0, 255]);
});

test('nested flex boxes and tables take no exponential time', () => {
  const open = '<div style="display: flex"><table><tr><td>'.repeat(30);
  // Each table adds 2 of spacing and 1 of padding.
  const { pixmap } = draw(
    label(`${open}<div style="width: 9px; height: 9px; background: red"/>${'</td></tr></table></div>'.repeat(30)}`),
  );
  expect([89, 90].map((at) => pixelAt(pixmap, at, at)[3])).toEqual([0, 255]);
});

test.each([
  ['<table><tr><td colspan="99999999"/></tr></table>', /budget.*too many cells/],
  ['a '.repeat(3_000_000), /budget/],
])('refuses what is too large (%#)', (html, message) => {
  expect(() => parseSvg(svg(label(html)), { fonts })).toThrow(message);
});
