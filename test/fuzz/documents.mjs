// Reads the PDF and SVG files that we write, with none of our own code.
import { inflateSync } from 'node:zlib';
import { parseXml } from '@rgrove/parse-xml';
import { check } from './checks.mjs';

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

/** Follows the cross-reference table to every object, and reads those and the content streams. Gives the font files. */
export function checkPdf(bytes) {
  const file = Buffer.from(bytes).toString('latin1');
  const table = file.slice(Number(/startxref\n(\d+)\n%%EOF\n$/.exec(file)[1]));
  const offsets = table.match(/\d{10}(?= 00000 n)/g).map(Number);
  const fontFiles = [];
  offsets.forEach((offset, index) => {
    check(file.startsWith(`${index + 1} 0 obj\n`, offset), 'the table misses an object');
    const [head, body, length] = /^(.*?)(?:\/Length (\d+)>>\nstream\n|\nendobj\n)/s.exec(file.slice(offset));
    checkSyntax(body + (length ? '>>' : ''), '[', ']');
    if (!length) return;
    const stored = Buffer.from(file.substr(offset + head.length, length), 'latin1');
    const data = body.includes('/FlateDecode') ? inflateSync(stored) : stored;
    if (/\/(Length1|CIDFontType0C)\b/.test(body)) return fontFiles.push(data);
    if (/\/(Image|ShadingType|N)\b/.test(body)) return;
    const content = data.toString('latin1');
    for (const pair of [
      [/^q$/m, /^Q$/m],
      [/^BT$/m, /^ET$/m],
      [/B[DM]C$/m, /^EMC$/m],
    ])
      checkSyntax(content, ...pair);
  });
  return fontFiles;
}

function checkElement(element) {
  check(SVG_ELEMENTS.test(element.name), `an SVG holds the element ${element.name}`);
  for (const [name, value] of Object.entries(element.attributes)) {
    check(!name.startsWith('on'), 'an SVG holds a handler');
    if (!/^(href|id|aria-label|font-family|xml:lang)$/.test(name) && !value.includes('#'))
      check(!NOT_A_NUMBER.test(value), `an SVG's ${name} holds ${NOT_A_NUMBER.exec(value)}`);
  }
  for (const child of element.children) if (child.type === 'element') checkElement(child);
}

export function checkSvg(source) {
  checkElement(parseXml(String(source)).root);
}
