import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { parseSvg, renderSvg } from 'inkstrip/svg';
import { expect, test } from 'vitest';

const svg = (body: string) => `<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10">${body}</svg>`;
const box = (attributes: string) => `<rect width="10" height="10" ${attributes}/>`;
const RED = [255, 0, 0, 255];
const CASES: [string, string, number[]][] = [
  ['specificity', `<style>#a{fill:red} .b{fill:blue}</style>${box('id="a" class="b" fill="lime"')}`, RED],
  ['use', `<defs>${box('id="a"')}</defs><use href="#a" fill="red"/>`, RED],
  ['a cycle', `<g id="a">${box('fill="red"')}<use href="#a"/></g>`, RED],
  [
    'a gradient',
    `<linearGradient id="a"><stop offset=".9" stop-color="red"/><stop offset="1"/></linearGradient>${box('fill="url(#a)"')}`,
    RED,
  ],
  ['a pattern', `<pattern id="a" width=".5" height=".5">${box('fill="red"')}</pattern>${box('fill="url(#a)"')}`, RED],
  ['a clip', `<clipPath id="a"><circle r="3"/></clipPath>${box('clip-path="url(#a)"')}`, [0, 0, 0, 0]],
  ['a mask', `<mask id="a">${box('fill="#333"')}</mask>${box('mask="url(#a)"')}`, [0, 0, 0, 51]],
  ['a marker', `<marker id="a">${box('fill="red"')}</marker><path d="M0 0L4 4" marker-end="url(#a)"/>`, RED],
  [
    'a filter in linear light',
    `<filter id="a"><feComponentTransfer><feFuncR type="linear" intercept=".5"/></feComponentTransfer></filter>${box('filter="url(#a)"')}`,
    [188, 0, 0, 255],
  ],
  ['a filter function', box('fill="cyan" filter="invert(1)"'), RED],
  ['an SVG image', `<image href="data:image/svg+xml,${encodeURIComponent(svg(box('fill="red"')))}"/>`, RED],
];

test.each(CASES)('draws %s', (_, body, color) => {
  expect([...renderSvg(svg(body)).data.subarray(220, 224)]).toEqual(color);
});

test('reads files as editors save them', () => {
  const clean = svg(box('fill="red"'));
  const entity = `<!DOCTYPE svg [<!ENTITY r '${box('fill="&c;"')}'><!ENTITY c "red">]>${svg('&r;')}`;
  const latin = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<!-- é -->${clean}`, 'latin1');
  const prefixed = `<s:svg xmlns:s="http://www.w3.org/2000/svg" xmlns:e="urn:editor" width="1" height="1"><s:rect width="1" height="1" fill="red" e:fill="blue"/><e:rect/></s:svg>`;
  const wide = Buffer.from(`\ufeff${clean}`, 'utf16le');
  for (const source of [
    entity,
    `\ufeff${clean}`,
    prefixed,
    latin,
    wide,
    Buffer.from(wide).swap16(),
    gzipSync(Buffer.from(clean)),
  ]) {
    expect([...renderSvg(source).data.subarray(0, 4)]).toEqual(RED);
  }
});

test('refuses bad input', () => {
  expect(() => renderSvg('<svg>\n<g></svg>')).toThrow(/line 2, column/);
  expect(() => renderSvg(svg('<g>'.repeat(300) + '</g>'.repeat(300)))).toThrow(/deeper/);
  expect(() => renderSvg(`<!DOCTYPE svg [<!ENTITY a "&a;&a;">]>${svg('&a;')}`)).toThrow(/entities/);
  expect(() => renderSvg('\n\n<?xml version="1.0"?><svg><g></svg>')).toThrow(/line 3, column/);
  expect(() => renderSvg(Buffer.from(svg('\n<!-- é -->'), 'latin1'))).toThrow(/not utf-8.*line 2, column 6/);
  expect(() => renderSvg(svg('<g>'.repeat(1e5)))).toThrow(/deeper/);
  expect(() => renderSvg(gzipSync(new Uint8Array(2 ** 27 + 1), { level: 1 }))).toThrow(/inflates/);
  const levels = Array.from({ length: 12 }, (_, i) => `<g id="a${i}">${`<use href="#a${i + 1}"/>`.repeat(9)}</g>`);
  expect(() => renderSvg(svg(levels.join('')))).toThrow(/budget.memoryBytes.*too many elements/);
});

test.each([
  ['<g><animate fill="freeze"/></g>', '<animate> is not supported'],
  [box('style="backdrop-filter: blur(1px); -inkscape-stroke: none"'), 'unsupported property: backdrop-filter'],
  [box('transform="rotateX(9deg)"'), 'unsupported value of transform: rotateX(9deg)'],
  [box('fill="url(#gone)"'), 'cannot find the linearGradient or radialGradient or pattern url(#gone)'],
  ['<style>@import "a.css";</style>', 'cannot load style sheet a.css: it was not resolved'],
  ['<style>svg:modal { fill: red }</style>', 'unsupported CSS selector: svg:modal'],
  ['<use href="b.svg#a"/>', 'cannot load b.svg: it was not resolved'],
  ['<image href="a.png"/>', 'cannot draw image a.png: it was not resolved'],
  ['<use id="a" href="#a"/>', '<use> refers to itself'],
])('warns of %s', (body, warning) => {
  const warnings: string[] = [];
  parseSvg(svg(body + body), { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([warning]);
});

test.each([
  ['width="30" viewBox="0 0 3 2"', [30, 20]],
  ['width="100%" height="100%" viewBox="0 0 3 2"', [3, 2]],
  ['width="1in" height="6pt"', [96, 8]],
  ['', [10, 10]],
])('the size of <svg %s>', (attributes, size) => {
  const { width, height } = parseSvg(`<svg ${attributes}>${box('')}</svg>`);
  expect([width, height]).toEqual(size);
});

test('mutated input renders or fails cleanly', () => {
  const junk = fc.constantFrom('', '-1', '0', '1e308', '1e9', '#a', 'url(#a)', '%', '<', 'constructor');
  fc.assert(
    fc.property(fc.constantFrom(...CASES), fc.nat(), junk, ([, body], pick, value) => {
      const values = [...body.matchAll(/(?<==")[^"]*/g)];
      const { index, 0: old } = values[pick % values.length];
      let outcome: unknown;
      try {
        outcome = renderSvg(svg(body.slice(0, index) + value + body.slice(index + old.length))).width;
      } catch (error) {
        outcome = error instanceof RangeError || /^cannot read SVG/.test((error as Error).message) ? 10 : error;
      }
      expect(outcome).toBe(10);
    }),
    { seed: 7, numRuns: 600 },
  );
});

test.each([
  ['<?xml-stylesheet href="a.css"?><svg/>', 'style sheet a.css'],
  ['<svg><s:rect/></svg>', '<s:rect> is not declared'],
  ['<svg><g display="contents"/></svg>', 'display: contents'],
  ['<svg><style media="(min-width: 9px)"/></svg>', '@media (min-width: 9px)'],
  ['<svg><style>@font-face { font-family: A; src: local(None) }</style><text>a</text></svg>', 'no family called None'],
])('%s gives a warning', (source, words) => {
  const warnings = [];
  parseSvg(source, { onWarning: (message) => warnings.push(message) });
  expect(warnings.join()).toContain(words);
});

test('the root takes a missing size from CSS, and turns about its centre', () => {
  const source =
    '<svg style="width: 4px; height: 2px" viewBox="0 0 2 1" transform="rotate(180)"><path d="M0 0H1V1H0z"/></svg>';
  expect([...renderSvg(source).toBytes({ format: 'alpha' })]).toEqual([0, 0, 255, 255, 0, 0, 255, 255]);
});

test("a superscript rises by its parent's size", () => {
  const raised = (shift) =>
    renderSvg(
      `<svg width="40" height="50"><text y="45" font-size="40"><tspan font-size="20" baseline-shift="${shift}">2</tspan></text></svg>`,
    );
  expect(raised('super').data).toEqual(raised('14').data);
});

test("an error's line is the file's, after an entity of several lines", () => {
  expect(() => parseSvg('<!DOCTYPE svg [<!ENTITY e "<rect\n\n\n/>">]>\n<svg>&e;\n<g></svg>')).toThrow('line 6');
});

test('a shape is drawn inside its own marker, without that marker', () => {
  const marker = '<marker id="m" overflow="visible"><use href="#a" x="5"/></marker>';
  const { data } = renderSvg(svg(`${marker}<path id="a" d="M0 0h2v10H0z" fill="red" style="marker-end: url(#m)"/>`));
  const alphas = Array.from({ length: 10 }, (_, x) => data[4 * x + 3]);
  expect(alphas).toEqual([255, 255, 0, 0, 0, 255, 255, 0, 0, 0]);
});
