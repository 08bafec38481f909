// One long value that many elements read costs their product, which a file's size does not show.
import { parseSvg } from 'inkstrip/svg';
import { expect, test } from 'vitest';
import { fonts } from '../fuzz/fonts.mjs';

const DOT = '<rect width="1" height="1"/>';
const used = (element) => (count) => `<defs>${element}</defs>${'<use href="#a"/>'.repeat(count)}`;
const inside =
  (attributes, element = DOT) =>
  (count) =>
    `<g ${attributes}>${element.repeat(count)}</g>`;
const label = (content) => `<foreignObject width="99" height="99">${content}</foreignObject>`;
const [LIST, SPACES] = ['1 '.repeat(10_000), ' '.repeat(200_000)];

test.each([
  ['an inherited list', inside(`stroke="red" stroke-dasharray="${LIST}"`)],
  ['an inherited colour', inside(`fill="currentColor" color="rgb(0 0 0${SPACES})"`)],
  ['an inherited font', inside(`font-family="Fuzz${SPACES}, a"`, '<text>a</text>')],
  ['a rule', (count) => `<style>g { stroke-dasharray: ${LIST} }</style>${'<g/>'.repeat(count)}`],
  ['a variable', inside(`style="--a: ${'var(--a)'.repeat(200)}"`, '<g fill="var(--a)"/>')],
  ['a transform', used(`<g id="a" transform="${'scale(1)'.repeat(2500)}"/>`)],
  ['a condition', used(`<g id="a" systemLanguage="${SPACES}"/>`)],
  [
    'quoted text',
    (count) => `<desc id="a">${'<g/>'.repeat(5000)}</desc>${'<text><tref href="#a"/></text>'.repeat(count)}`,
  ],
  ["a label's style", used(`<g id="a">${label(`<p style="${'top: 0;'.repeat(1000)}"/>`)}</g>`)],
  ['a span of columns', used(`<g id="a">${label('<table><tr><td colspan="3000"/></tr></table>')}</g>`)],
])('%s is paid for each time that it is read', (_, body) => {
  const read = (count) =>
    parseSvg(`<svg width="9" height="9" font-family="Fuzz">${body(count)}</svg>`, { fonts, budget: { work: 1.5e8 } });
  expect(read(1).width).toBe(9);
  expect(() => read(1000)).toThrow('budget.work');
});

test('text and tables are as long as the budget allows', () => {
  const words = 'a word '.repeat(12_000);
  const table = '<table><tr><td colspan="70000">a</td></tr></table>';
  const svg = parseSvg(`<svg height="9" font-family="Fuzz"><text>${words}</text>${label(words + table)}</svg>`, {
    fonts,
  });
  expect(svg.width).toBeCloseTo(fonts.font({ fontFamily: 'Fuzz', fontSize: 16 }).shape(words.trim()).width, 0);
});

test('a label pays for each change of direction', () => {
  const read = (first) => () =>
    parseSvg(`<svg font-family="Fuzz">${label(`<p>${first}${' 1'.repeat(4000)}</p>`)}</svg>`, {
      fonts,
      budget: { work: 1e8 },
    });
  expect(read('a')).not.toThrow();
  expect(read('\u05d0')).toThrow('budget.work');
});

test('a path that many labels lie along is measured once', () => {
  const road = `<path id="a" fill="none" d="M0 0${'l1 1l1 -1'.repeat(1000)}"/>`;
  const labels = '<text font-family="Fuzz"><textPath href="#a">a</textPath></text>'.repeat(500);
  const source = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${road}${labels}</svg>`;
  expect(parseSvg(source, { fonts, budget: { memoryBytes: 20e6 } }).width).toBe(9);
});
