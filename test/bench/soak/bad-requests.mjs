// Requests that must be refused. Each has the status and the words of its refusal.
import { gzipSync } from 'node:zlib';
import { blackPng, imageFile } from './files.mjs';
import { svgDocument } from './good-requests.mjs';

const upload = (body, query = '') => ({ path: `/thumbnail?format=png&side=128${query}`, body });
const render = (body, query = '') => ({ path: `/svg?scale=1${query}`, body });
const eitherWay = (dice, body, query) => dice.pick([upload, render])(body, query);
const damaged = (request, words) => ({ ...request, status: 422, words });
const overBudget = (request, limit) => ({
  ...request,
  status: 413,
  words: new RegExp(`^${limit}: .* budget\\.${limit}`),
});

const svg = (side, content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}">${content}</svg>`;
const smallFile = (dice, format) => imageFile(dice, format, 64, 64).file;
const noise = (octaves) =>
  `<filter id="f"><feTurbulence baseFrequency=".05" numOctaves="${octaves}"/><feOffset dx="1"/></filter>`;
const NOISY_PAGE = '<rect width="100%" height="100%" filter="url(#f)"/>';

const PNG_BOMB = blackPng(12_000);
const GZIP_BOMB = gzipSync(svg(10, ' '.repeat(100 * 2 ** 20)));

/** Ten of the level below, at each of nine levels. */
const tenfold = (define, refer) =>
  Array.from({ length: 9 }, (_, level) => define(level + 1, refer(level).repeat(10))).join('');

export const BAD_REQUESTS = {
  'an empty upload': () => damaged(upload(''), /^Error: cannot decode image: .*it is empty/),
  'an upload that is no image': (dice) =>
    damaged(upload(`%PDF-1.7 ${dice.word(40)}`), /^Error: cannot decode image: not a PNG/),
  'an image cut short in its header'(dice) {
    const format = dice.pick(['png', 'jpeg', 'webp', 'gif']);
    const file = smallFile(dice, format).subarray(0, dice.integer(16, 24));
    return damaged(upload(file), new RegExp(`^Error: cannot decode ${format}: `, 'i'));
  },
  'a PNG whose data is not zlib'(dice) {
    const file = smallFile(dice, 'png');
    const start = file.indexOf('IDAT') + 4;
    return damaged(upload(file.fill(255, start, start + 8)), /^Error: cannot decode PNG: /);
  },
  'an SVG cut short': (dice) =>
    damaged(eitherWay(dice, svgDocument(dice).slice(0, dice.integer(100, 900))), /^Error: cannot read SVG: .*line \d+/),
  'an SVG nested too deep': (dice) =>
    damaged(eitherWay(dice, svg(99, '<g>'.repeat(2000) + '</g>'.repeat(2000))), /^RangeError: SVG nests deeper/),
  'a chart larger than a canvas': (dice) =>
    damaged(
      { path: '/chart?format=png', body: JSON.stringify({ width: dice.integer(70_000, 99_000), height: 100 }) },
      /^RangeError: .*65535/,
    ),
  'an entity bomb'(dice) {
    const entities = tenfold(
      (level, text) => `<!ENTITY e${level} "${text}">`,
      (level) => `&e${level};`,
    );
    const source = `<!DOCTYPE svg [<!ENTITY e0 "${dice.word(9)}">${entities}]>${svg(99, '<text>&e9;</text>')}`;
    return overBudget(eitherWay(dice, source), 'memoryBytes');
  },
  'a bomb of references'(dice) {
    const groups = tenfold(
      (level, uses) => `<g id="g${level}">${uses}</g>`,
      (level) => `<use href="#g${level}"/>`,
    );
    return overBudget(eitherWay(dice, svg(99, `<rect id="g0" width="9" height="9"/>${groups}`)), 'memoryBytes');
  },
  'a gzip bomb': (dice) => overBudget(eitherWay(dice, GZIP_BOMB), 'memoryBytes'),
  'a PNG bomb': () => overBudget(upload(PNG_BOMB), 'memoryBytes'),
  'a PNG bomb inside an SVG': (dice) =>
    overBudget(
      eitherWay(
        dice,
        svg(99, `<image width="99" height="99" href="data:image/png;base64,${PNG_BOMB.toString('base64')}"/>`),
      ),
      'memoryBytes',
    ),
  'a GIF that claims a huge screen'(dice) {
    const file = smallFile(dice, 'gif');
    for (const at of [6, 8]) file.writeUInt16LE(dice.integer(8000, 16_000), at);
    return overBudget(upload(file), 'memoryBytes');
  },
  'an SVG of a huge size': (dice) => overBudget(render(svg(dice.integer(6000, 20_000), '')), 'memoryBytes'),
  'an SVG of too much noise': (dice) =>
    overBudget(render(svg(dice.integer(800, 1200), noise(8) + NOISY_PAGE.repeat(600))), 'work'),
  'an SVG that misses its deadline': (dice) =>
    overBudget(render(svg(300, noise(4) + NOISY_PAGE.repeat(20)), `&timeoutMs=${dice.integer(2, 12)}`), 'timeoutMs'),
  'an upload that misses its deadline': (dice) =>
    overBudget(upload(blackPng(8 * dice.integer(100, 150)), '&timeoutMs=0.1'), 'timeoutMs'),
};
