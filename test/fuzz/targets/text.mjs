// Fonts with one table damaged, and paragraphs of awkward characters.
import { gzipSync } from 'node:zlib';
import { Canvas, Paint } from 'inkstrip';
import { Paragraph } from 'inkstrip/text';
import * as made from '../../text/font-files.mjs';
import { LIMITS, allowing, check, checkPixels } from '../checks.mjs';
import { pathData } from '../css.mjs';
import { fonts } from '../fonts.mjs';
import { mutateBytes } from '../mutate.mjs';
import { render } from '../render.mjs';
import { svgDocument } from '../svg-grammar.mjs';

const { join, u8, u16, u24, u32 } = made;
let samples;

/** The optional tables that are read by our code or by fontkit, with a few that every font has. */
function sampleTables() {
  const png = made.pngOf(4, 'red');
  const record = join(u8(4, 4, 0, 4, 4), u32(png.length), png);
  const index = join(u16(1, 1), u32(8), u16(1, 17), u32(4, 0, record.length));
  const stops = join(u8(1), u16(2, 0, 0, 16384, 16384, 0xffff, 16384));
  const sweep = join(u8(10), u24(6), u16(1), u8(8), u24(12), u16(99, 99, 0, 4096), stops);
  return [
    { kern: join(u16(0, 1, 0, 20, 1, 1, 6, 0, 0, 1, 2, -70)) },
    { kern: join(u32(0x10000, 1, 28), u16(3, 0, 3), u8(2, 2, 2, 0), u16(0, -70), u8(0, 1, 0, 0, 0, 1, 0, 0, 0, 1)) },
    { kern: join(u16(0, 1, 0, 34, 0x201, 4, 14, 22, 30), u16(1, 2, 30, 30), u16(1, 2, 0, 2), u16(0, -70)) },
    { kerx: join(u16(2, 0), u32(1, 34, 0, 0, 1, 6, 0, 0), u16(1, 2, -70)) },
    {
      morx: made.morxOf([
        made.ligature([1, 2], 6),
        made.rearrangement([3, 4]),
        made.contextual([4, 1], 6),
        made.insertion([2, 3], 6),
      ]),
    },
    { sbix: made.sbixOf(4, [null, png, ['dupe', 1], ['flip', 1], null, null, null]) },
    {
      CBLC: join(u16(3, 0), u32(1, 56, index.length, 1, 0), Buffer.alloc(24), u16(1, 1), u8(4, 4, 32, 1), index),
      CBDT: join(u16(3, 0), record),
    },
    {
      COLR: join(u16(1, 0), u32(0, 0), u16(0), u32(34, 0, 0, 0, 0, 1), u16(1), u32(10), sweep),
      CPAL: join(u16(0, 1, 1, 1), u32(14), u16(0), u8(0, 0, 255, 255)),
    },
  ];
}

export const fontFile = {
  generate(random) {
    const extra = random.pick((samples ??= sampleTables()));
    const tables = { ...made.blockFont('Made', 'abcdא', { spare: 1 }), ...extra };
    const tag = random.pick(Object.keys(random.chance(0.8) ? extra : tables));
    return made.fontOf({ ...tables, [tag]: mutateBytes(random, tables[tag]) }).toString('hex');
  },
  run(hex) {
    const canvas = new Canvas(64, 32);
    allowing([LIMITS, /^Error: damaged font: /], () => {
      const paint = Paint.color('teal').with({ fonts: made.libraryOf(Buffer.from(hex, 'hex')), fontFamily: 'Made' });
      new Paragraph('abcd dabc אab', paint, { width: 60 }).draw(canvas, 0, 0);
      canvas.measureText('abcd', paint);
    });
    checkPixels(canvas.flush());
  },
};

/** A font's SVG table, with damage to its index or to its document, which may be compressed. */
export const svgGlyphs = {
  generate(random) {
    const glyphs = `<use id="glyph1" href="#shape0" y="-64"/><path id="glyph2" d="${pathData(random)}"/></svg>`;
    const source = random.chance(0.1) ? svgDocument(random).replace(/<\/svg>$/, glyphs) : `<svg>${glyphs}`;
    const stored = random.chance(0.3) ? gzipSync(source) : Buffer.from(source);
    const parts = [join(u16(0), u32(10, 0), u16(2, 1, 2), u32(26, stored.length), u16(3, 4), u32(26, 9)), stored];
    const damaged = random.below(3);
    return join(parts.map((part, index) => (index === damaged ? mutateBytes(random, part) : part))).toString('hex');
  },
  run(hex) {
    const font = made.fontOf({ ...made.blockFont('Made', 'abcd'), 'SVG ': Buffer.from(hex, 'hex') });
    render('<svg viewBox="0 0 4 4"><text y="2" font-size="9" font-family="Made">abcda</text></svg>', {
      fonts: made.libraryOf(font),
    });
  },
};

const PIECES = [
  ...'af iאبก字😀🇧(1-\n\r\t\0\xad\u0301\u200b\u200d\u202e\u202c\u2067\u2069\ufe0f\ufffc',
  '\ud83d',
  '\ude00',
];

export const paragraph = {
  generate(random) {
    const text = () => random.list(0, 8, () => random.pick(PIECES).repeat(random.chance(0.01) ? 9000 : 1)).join('');
    const span = () =>
      random.either(
        text,
        () => ({ width: random.below(30), height: random.below(30) }),
        () => ({
          text: text(),
          fontSize: random.below(40),
          letterSpacing: random.below(9) - 4,
          decorations: ['underline'],
          decorationStyle: random.word('solid double dotted dashed wavy'),
          decorationThickness: random.pick([0, 1e-9, 1, 1e9]),
        }),
      );
    const options = {
      width: random.below(90),
      align: random.word('start center justify'),
      maxLines: 1 + random.below(40),
    };
    return JSON.stringify([random.list(0, 6, span), options]);
  },
  run(json) {
    const [content, options] = JSON.parse(json);
    const laid = new Paragraph(content, Paint.color('teal').with({ fonts, fontFamily: 'Fuzz' }), options);
    const canvas = new Canvas(64, 64);
    allowing([LIMITS], () => laid.draw(canvas, 0, 0));
    checkPixels(canvas.flush());
    for (const { start, end, box } of laid.lines) {
      const { offset } = laid.positionAt(box.x0 + 5, box.y0);
      const boxes = [...laid.boxesFor(start, end), ...laid.boxesFor(offset, offset)];
      check(
        boxes.every(({ width }) => width >= 0),
        'a box of a range is not a finite rectangle',
      );
    }
  },
};
