// The PDF and SVG writers: extreme geometry, users' text of every kind, and damaged Pictures.
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { parseXml } from '@rgrove/parse-xml';
import { Paint, Picture, Rect } from 'inkstrip';
import { encodePdf } from 'inkstrip/pdf';
import { encodeSvg } from 'inkstrip/svg-export';
import { DAMAGED, LIMITS, allowing, check } from '../checks.mjs';
import { fonts } from '../fonts.mjs';
import { mutateBytes } from '../mutate.mjs';
import { OVERFLOWS } from '../shapes.mjs';
import { canvas, drawScript } from './canvas.mjs';

const SAMPLE = readFileSync(new URL('../../retained/sample-v2.inkp', import.meta.url));
const STRING = /\((?:[^\\()]|\\.)*\)|<[0-9A-F]*>(?!>[^>])/gs;
const NOT_A_NUMBER = /NaN|Infinity|undefined|\de[+-]\d/;
const SVG_ELEMENTS =
  /^(svg|title|desc|defs|g|a|use|path|rect|text|image|mask|clipPath|pattern|filter|stop|fe[A-Z]\w+|(linear|radial)Gradient)$/;

function checkSyntax(text, opening, closing) {
  const bare = text.replace(STRING, '').replace(/\/[\w#.+-]+/g, '');
  check(!NOT_A_NUMBER.test(bare), `a PDF holds ${NOT_A_NUMBER.exec(bare)}`);
  check(!/[()]/.test(bare), 'a string is left open');
  check(bare.split(opening).length === bare.split(closing).length, `${opening} is not balanced`);
}

/** Follows the cross-reference table to every object, and reads those and the content streams. */
function checkPdf(bytes) {
  const file = Buffer.from(bytes).toString('latin1');
  const table = file.slice(Number(/startxref\n(\d+)\n%%EOF\n$/.exec(file)[1]));
  const offsets = table.match(/\d{10}(?= 00000 n)/g).map(Number);
  offsets.forEach((offset, index) => {
    check(file.startsWith(`${index + 1} 0 obj\n`, offset), 'the table misses an object');
    const [head, body, length] = /^(.*?)(?:\/Length (\d+)>>\nstream\n|\nendobj\n)/s.exec(file.slice(offset));
    checkSyntax(body + (length ? '>>' : ''), '[', ']');
    if (!length || /\/(Image|ShadingType|Length1|CIDFontType0C|N)\b/.test(body)) return;
    const data = Buffer.from(file.substr(offset + head.length, length), 'latin1');
    const content = (body.includes('/FlateDecode') ? inflateSync(data) : data).toString('latin1');
    for (const pair of [
      [/^q$/m, /^Q$/m],
      [/^BT$/m, /^ET$/m],
      [/B[DM]C$/m, /^EMC$/m],
    ])
      checkSyntax(content, ...pair);
  });
}

function checkSvg(element) {
  check(SVG_ELEMENTS.test(element.name), `an SVG holds the element ${element.name}`);
  for (const [name, value] of Object.entries(element.attributes)) {
    check(!name.startsWith('on'), 'an SVG holds a handler');
    if (!/^(href|id|aria-label|font-family|xml:lang)$/.test(name) && !value.includes('#'))
      check(!NOT_A_NUMBER.test(value), `an SVG's ${name} holds ${NOT_A_NUMBER.exec(value)}`);
  }
  for (const child of element.children) if (child.type === 'element') checkSvg(child);
}

function checkBoth(picture, options = {}) {
  checkPdf(encodePdf(picture, { rasterScale: 1, ...options }));
  checkSvg(parseXml(encodeSvg(picture, { rasterScale: 1, text: 'text', ...options })).root);
}

export const exportGeometry = {
  generate: canvas.generate,
  run(script) {
    const picture = Picture.record(64, 48, (recording) => drawScript(script, recording));
    allowing([LIMITS, OVERFLOWS], () => checkBoth(picture));
  },
};

const AWKWARD = [
  ...'()<>[]{}/%#\\&"\' \t\r\n\0\x7f\x85aé€\ufffe\u202eلا😀',
  '\ud800',
  '\udc00',
  ']]>',
  '-->',
  '</text>',
  ' onload="',
  '\nendobj\n',
  'BDC',
];

export const exportText = {
  generate: (random) => JSON.stringify(random.list(1, 12, () => random.pick(AWKWARD)).join('')),
  run(json) {
    const text = JSON.parse(json);
    const paint = Paint.color('teal').with({ fonts, fontFamily: 'Fuzz' });
    const picture = Picture.record(64, 48, (recording) => {
      const [run] = recording.measureText('ab', paint).line.runs;
      const description = { family: text, weight: 400, isItalic: false };
      const typeface = { unitsPerEm: 2048, description, outline: (glyph) => run.typeface.outline(glyph) };
      recording.beginTag({ role: text, alt: text, language: text, id: text });
      recording.fillText(text, 2, 20, paint);
      recording.fillGlyphs({ ...run, typeface, text }, 2, 40, paint);
      for (const target of [{ url: text }, { destination: text }]) recording.addLink(new Rect(0, 0, 9, 9), target);
      recording.endTag();
      recording.addDestination(text, 0, 0);
      recording.addBookmark(text, 0, 0);
    });
    checkBoth(picture, { title: text, description: text, author: text, language: text });
  },
};

export const exportBytes = {
  generate: (random) => Buffer.from(mutateBytes(random, SAMPLE)).toString('hex'),
  run(hex) {
    const read = allowing([DAMAGED], () => Picture.deserialize(Buffer.from(hex, 'hex')));
    if (read)
      allowing([LIMITS, OVERFLOWS], () => checkBoth(Picture.record(64, 64, (recording) => read.drawOn(recording))));
  },
};
