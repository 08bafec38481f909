import { compile } from 'css-select';
import fc from 'fast-check';
import { Canvas, Rect } from 'inkstrip';
import { parseSvg, renderSvg } from 'inkstrip/svg';
import { expect, test } from 'vitest';
import { flatten, readTree } from '../../src/svg/document/xml';
import { styledTree } from '../../src/svg/document/tree';
import { Meter, metered } from '../../src/support/budget';
import { pixelAt } from '../support/pictures';
import { svg } from './documents.mjs';

const onMeter = (read) => metered(new Meter('the SVG'), read);

const RED = [255, 0, 0, 255];
const DOT = '<rect width="1" height="1"/>';

test('rules apply to the elements that css-select finds by itself', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc
      .tuple(
        fc.constantFrom('g', 'a'),
        fc.constantFrom('', 'class="x"', 'class="x y"', 'id="i"', 'n="1"'),
        fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 4 })),
      )
      .map(([tag, attributes, children]) => `<${tag} ${attributes}>${children.join('')}</${tag}>`),
  }));
  const compound = fc.constantFrom(
    ...'g a * .x g.y #i [n="1"] :not(.x) :nth-child(2n) :nth-last-child(2) a:nth-of-type(2) :nth-last-of-type(odd) :first-of-type :last-of-type :only-of-type'.split(
      ' ',
    ),
  );
  const steps = fc.array(fc.tuple(fc.constantFrom(' ', '>', '+', '~'), compound), { maxLength: 3 });
  const adapter = {
    isTag: () => true,
    getName: (node) => node.tag,
    getAttributeValue: (node, name) => node.attributes[name],
    hasAttrib: (node, name) => name in node.attributes,
    getChildren: (node) => node.children,
    getParent: (node) => node.parent ?? null,
    getSiblings: (node) => node.parent?.children ?? [node],
  };
  let matchCount = 0;
  fc.assert(
    fc.property(fc.array(tree, { minLength: 2, maxLength: 5 }), compound, steps, (trees, first, rest) => {
      const selector = first + rest.flat().join('');
      const source = svg(`<style>${selector} { opacity: 0 }</style>${trees.join('')}`);
      const expected = flatten(onMeter(() => readTree(source, null)).root).map(
        compile(selector, { xmlMode: true, adapter }),
      );
      matchCount += expected.filter(Boolean).length;
      expect(
        onMeter(() => styledTree(source, null, null)).nodes.map(({ declared }) => declared.opacity === '0'),
      ).toEqual(expected);
    }),
    { seed: 3, numRuns: 400 },
  );
  expect(matchCount).toBeGreaterThan(400);
});

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');

test.each([
  ['g + g', `<style>g+g { fill: red }</style>${'<g/>'.repeat(15_000)}<g>${DOT}</g>`],
  ['a ~ g', `<style>a~g { fill: red }</style>${'<g/>'.repeat(15_000)}<a/><g>${DOT}</g>`],
  [':nth-child', `<style>g:nth-child(20002) { fill: red }</style>${'<g/>'.repeat(20_000)}<g>${DOT}</g>`],
  [':not(a ~ g)', `<style>g:not(a~g) { fill: red }</style>${'<g/>'.repeat(30_000)}<g>${DOT}</g>`],
  [':has(~ a)', `<style>g:has(~a) { fill: red }</style>${'<g/>'.repeat(30_000)}<g>${DOT}</g><a/>`],
  [
    'a long chain of descendants',
    `<style>a~${'g '.repeat(20)}rect { fill: blue }</style><g fill="red">${'<g>'.repeat(80)}${DOT}${'</g>'.repeat(81)}<a/>`,
  ],
  [
    'thousands of variables on each',
    `<style>* { ${times(9000, (i) => `--a${i}: red;`)} }</style>${'<g/>'.repeat(30_000)}<g fill="var(--a9)">${DOT}</g>`,
  ],
  [
    'a rule for each group',
    `<style>${times(9000, (i) => `#g${i} path { fill: ${i < 8999 ? 'blue' : 'red'} }`)}</style>
    ${times(9000, (i) => `<g id="g${i}"><path ${i < 8999 ? '' : 'd="M0 0H1V1H0z"'}/></g>`)}`,
  ],
  [
    'a sheet for each icon',
    `${times(9000, (i) => `<symbol><style>.a { fill: #${100000 + i} }</style><g class="a"/><g class="a"/></symbol>`)}
    <style>.a { fill: red }</style><g class="a">${DOT}</g>`,
  ],
])('%s is matched within the limit on steps, over thousands of elements', (_, body) => {
  expect(pixelAt(renderSvg(svg(body)), 0, 0)).toEqual(RED);
});

const FILES = {
  'css/main.css': '@import url("../base.css?a;b"); rect { stroke: none }',
  'base.css?a;b': '@import "css/main.css"; rect { fill: red }',
  'icons/all.svg': `<svg><style>.k { fill: url(#g) }</style><linearGradient id="g"><stop stop-color="red"/></linearGradient>
    <g id="a"><use href="#b"/></g><rect id="b" class="k" width="1" height="1"/>
    <use id="far" href="../plain.svg#a"/><use id="loop" href="all.svg#loop"/></svg>`,
  'plain.svg': '<svg><rect id="a" width="1" height="1"/></svg>',
};
const resolve = (href) => FILES[href] && Buffer.from(FILES[href]);

test.each([
  ['imports', svg(`<style>@import 'css/main.css';</style>${DOT}`)],
  ['an instruction', `<?xml-stylesheet type="text/css" href="css/main.css"?>${svg(DOT)}`],
  ['a link', svg(`<link xmlns="http://www.w3.org/1999/xhtml" rel="stylesheet" href="css/main.css"/>${DOT}`)],
  ["another file's element, with its own ids and styles", svg('<g id="g"/><g id="b"/><use href="icons/all.svg#a"/>')],
  ['a third file, which inherits', svg('<use href="icons/all.svg#far" fill="red"/>')],
  ["another file's gradient", svg(`<g fill="url(icons/all.svg#g)">${DOT}</g>`)],
])('%s, through resolve', (_, source) => {
  const warnings = [];
  const pixmap = renderSvg(source, { resolve, onWarning: (message) => warnings.push(message) });
  expect([pixelAt(pixmap, 0, 0), warnings]).toEqual([RED, []]);
});

test('outside files that never end are cut short', () => {
  const warnings = [];
  parseSvg(svg('<use href="icons/all.svg#loop"/>'), { resolve, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(['<use> refers to itself']);
  const endless = (href) => Buffer.from(`@import "${href}x";`);
  expect(() => parseSvg(svg('<style>@import "x";</style>'), { resolve: endless })).toThrow(/more than 256 sheets/);
});

test.each([
  '<style>@keyframes a { to { fill: red } } .unused { animation: a 1s } g::selection, g::before { fill: red }</style><g/>',
  '<g style="vertical-align: -1ex; min-width: 9px; margin: 4px; made-up: 1; fill: ; stroke-width: undefined"/>',
  '<switch><foreignObject requiredExtensions="urn:editor"><a xmlns="urn:editor"/></foreignObject><g/></switch>',
  '<flowRoot><flowPara>a</flowPara></flowRoot>',
])('what browsers skip gives no warning: %s', (body) => {
  const warnings = [];
  parseSvg(svg(body), { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([]);
});

test.each([
  ['', 300],
  ['style="min-width: 400px"', 400],
])('content that is placed in a width of 100%% gets a page (%s)', (style, width) => {
  const pixmap = renderSvg(
    `<svg width="100%" height="1" ${style}><svg x="100%" overflow="visible"><rect x="-1" width="1" height="1" fill="red"/></svg></svg>`,
  );
  expect([pixmap.width, pixelAt(pixmap, width - 1, 0)]).toEqual([width, RED]);
});

test.each([
  ['braces in strings and comments', `a[b="}"] { c: "{" } /* rect { fill: blue } */ rect { fill: red }`],
  ['a block that is never closed', 'rect { fill: red'],
  ['a damaged rule before it', 'rect..a { fill: blue } @odd x; @odd { a { b: c } } rect { : ; fill: red }'],
  ['commas in brackets', 'g, :is(a, rect):not([b=","]) { fill: red }'],
  [
    'conditions',
    '@media screen { @supports (a: b) { rect { fill: red } } } @supports not (a: b) { rect { fill: blue } }',
  ],
  ['a value that is wrong', 'rect { fill: red } rect { fill: wrong }'],
  ['brackets that never close', `rect { fill: red } /**/ ${'url('.repeat(200_000)}`],
  ['an escape', String.raw`rect:not(.a\{b) { fill: red }`],
])('a sheet is read past %s', (_, sheet) => {
  expect(pixelAt(renderSvg(svg(`<style>${sheet}</style>${DOT}`)), 0, 0)).toEqual(RED);
});

test('too much filtering is refused before any of it is drawn', () => {
  const filter = '<filter id="f"><feTurbulence baseFrequency=".1"/><feOffset dx="1"/></filter>';
  const page = parseSvg(svg(filter + '<rect width="100" height="100" filter="url(#f)"/>'.repeat(600)));
  const canvas = new Canvas(2000, 2000);
  expect(() => page.draw(canvas, new Rect(0, 0, 2000, 2000))).toThrow(/budget.work.*before it was drawn/);
  expect(pixelAt(canvas.flush(), 999, 999)).toEqual([0, 0, 0, 0]);
});

test('patterns that each use the next three times are made once each', () => {
  const fills = (i) => `<rect width="9" height="9" fill="url(#p${i}) red"/>`.repeat(3);
  const patterns = times(40, (i) => `<pattern id="p${i}" width="1" height="1">${fills(i + 1)}</pattern>`);
  expect(pixelAt(renderSvg(svg(patterns + fills(0))), 0, 0)).toEqual(RED);
});
