import fc from 'fast-check';
import { Canvas, Paint } from 'inkstrip';
import { FontLibrary, Paragraph } from 'inkstrip/text';
import { describe, expect, test } from 'vitest';
import { block, dejaVu, libraryOf } from './font-files.mjs';

const fonts = new FontLibrary({ systemFonts: false });
fonts.addFile('node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf');
// Every glyph of this font is 1233 units of 2048 wide, so 10 at this size.
const paint = Paint.color('black').with({ fonts, fontSize: 20480 / 1233 });
const wrapped = (text, options) =>
  new Paragraph(text, paint, options).lines.map(({ start, end }) => text.slice(start, end));

test('lines break at spaces, hyphens and newlines, and inside words that fit no line', () => {
  expect(wrapped('one two well-known\n\nabcdefghij k', { width: 70 })).toEqual([
    'one two',
    'well-',
    'known',
    '',
    'abcdefg',
    'hij k',
  ]);
  expect(wrapped('ab', { width: 0 })).toEqual(['a', 'b']);
  expect(wrapped('', {})).toEqual([]);
});

test('justified lines fill the width, but for the last', () => {
  const { lines } = new Paragraph('aa bb cc dd', paint, { width: 95, align: 'justify' });
  expect(lines.map(({ box }) => Math.round(box.x1))).toEqual([95, 20]);
});

test('the ellipsis fits in the last line', () => {
  const { lines, isTruncated } = new Paragraph('aaa bbb ccc', paint, { width: 70, maxLines: 1 });
  expect([isTruncated, lines.length, lines[0].end, Math.round(lines[0].box.x1)]).toEqual([true, 1, 6, 70]);
});

test('a placeholder raises its line, unless a strut is forced', () => {
  const content = ['a', { width: 30, height: 50 }];
  const { box } = new Paragraph(content, paint).lines[0].pieces[1];
  expect([box.x0, box.y0, box.x1, box.y1].map(Math.round)).toEqual([10, 0, 40, 50]);
  expect(new Paragraph(content, paint, { strut: { ascent: 9, descent: 3, force: true } }).height).toBe(12);
});

const rounded = (boxes) => boxes.map(({ x0, x1 }) => [Math.round(x0), Math.round(x1)]);
const shown = ({ lines }) =>
  lines.map(({ pieces }) => pieces.map(({ run }) => run.text.replaceAll('\xad', '')).join(''));

test('a word overflows whole with overflowWrap: normal', () => {
  expect(wrapped('ab cdefghijk l', { width: 40, overflowWrap: 'normal' })).toEqual(['ab', 'cdefghijk', 'l']);
});

describe('a soft hyphen', () => {
  const text = 'an ex\xadtra\xadordinary';

  test('shows only where the line breaks, and only where the hyphen fits too', () => {
    expect([200, 90, 80].map((width) => shown(new Paragraph(text, paint, { width })))).toEqual([
      ['an extraordinary'],
      ['an extra-', 'ordinary'],
      ['an ex-', 'tra-', 'ordinary'],
    ]);
    expect(rounded([new Paragraph(text, paint, { width: 95, align: 'justify' }).lines[0].box])).toEqual([[0, 95]]);
  });

  test('takes no letter spacing', () => {
    expect(new Paragraph('a\xadb', paint.with({ letterSpacing: 5 })).width).toBeCloseTo(30);
  });
});

test.each([
  ['Thai', ['ฉัน', 'ชอบ', 'กิน', 'ข้าว', 'มากๆ']],
  ['Lao', ['ຂ້ອຍ', 'ມັກ', 'ປາ']],
  ['Khmer', ['ខ្ញុំ', 'ស្រឡាញ់', 'អ្នក។']],
])('%s breaks at words', (_, words) => {
  // The long text passes several of the stretches that the segmenter is given.
  for (const all of [words, Array(150).fill(words).flat()])
    expect(wrapped(all.join(''), { width: 0, overflowWrap: 'normal' })).toEqual(all);
});

describe('spans', () => {
  const ink = Paint.color('black').with({ fonts: libraryOf(dejaVu('Sans')), fontSize: 100 });
  const red = Paint.color('red');
  const glyphsOf = (content) => new Paragraph(content, ink).lines[0].pieces.flatMap(({ run }) => run.glyphs);

  test('join Arabic letters across a change of colour or size', () => {
    for (const style of [{ paint: red }, { fontSize: 50 }])
      expect(glyphsOf(['م', { text: 'ح', ...style }, 'مد'])).toEqual(glyphsOf('محمد'));
    expect(glyphsOf('ح')[0]).not.toBe(glyphsOf('محمد')[2]);
  });

  test('keep their kerning, and each its own glyphs and text', () => {
    const { width, lines } = new Paragraph(['A', { text: 'V', paint: red }, 'A אב', { text: 'ג', paint: red }], ink);
    expect(width).toBeCloseTo(new Paragraph('AVA אבג', ink).width);
    expect(lines[0].pieces.map(({ span, run }) => [span, run.text, run.positions[0]])).toEqual([
      [0, 'A', 0],
      [1, 'V', 0],
      [2, 'A ', 0],
      [3, 'ג', 0],
      [2, 'אב', 0],
    ]);
  });

  test('part a ligature, so that each letter has its colour', () => {
    expect([glyphsOf('fi').length, glyphsOf(['f', { text: 'i', paint: red }])]).toEqual([
      1,
      [...glyphsOf('f'), ...glyphsOf('i')],
    ]);
  });

  test('take font options from themselves, and not from their paint', () => {
    const width = (style) => new Paragraph([{ text: 'a', ...style }], paint).width;
    expect(
      [width({ paint: paint.with({ fontSize: 99 }) }), width({ fontSize: 2 * paint.text.fontSize })].map(Math.round),
    ).toEqual([10, 20]);
  });
});

describe('hit testing', () => {
  const paragraph = new Paragraph(['ab ابت cd efghijklmno', { width: 20, height: 5 }], paint, {
    width: 90,
    strut: { ascent: 15, descent: 5, force: true },
  });

  test('goes from a point to the nearest place between characters', () => {
    const points = [
      [-9, -9],
      [14, 5],
      [16, 5],
      [58, 5],
      [42, 5],
      [32, 5],
      [500, 5],
      [500, 25],
      [0, 45],
      [36, 500],
    ];
    expect(points.map(([x, y]) => Object.values(paragraph.positionAt(x, y)))).toEqual([
      [0, 0],
      [1, 0],
      [2, 0],
      [3, 0],
      [5, 0],
      [6, 0],
      [9, 0],
      [19, 1],
      [19, 2],
      [22, 2],
    ]);
  });

  test('goes from a range to a box for each part that is together on screen', () => {
    expect(rounded(paragraph.boxesFor(1, 4))).toEqual([
      [10, 30],
      [50, 60],
    ]);
    expect(paragraph.boxesFor(7, 12).map(({ x0, y0, x1, y1 }) => [x0, y0, x1, y1].map(Math.round))).toEqual([
      [70, 0, 90, 20],
      [0, 20, 20, 40],
    ]);
    expect(rounded([0, 4, 9, 22].flatMap((offset) => paragraph.boxesFor(offset, offset)))).toEqual([
      [0, 0],
      [50, 50],
      [90, 90],
      [40, 40],
    ]);
    expect(() => paragraph.boxesFor(3, 99)).toThrow('end must be an integer from 3 to 22');
  });

  test('enters a ligature, but no accented letter or emoji', () => {
    const ink = paint.with({ fonts: libraryOf(dejaVu('Sans')) });
    const offsetsIn = (text) => [
      ...new Set(Array.from({ length: 60 }, (_, x) => new Paragraph(text, ink).positionAt(x, 0).offset)),
    ];
    expect(['ffi', 'q\u0301x', '😀👩‍🚀'].map(offsetsIn)).toEqual([
      [0, 1, 2, 3],
      [0, 2, 3],
      [0, 2, 7],
    ]);
  });

  test('and wrapping hold together for any text', () => {
    const words = fc.constantFrom(
      'a',
      'word',
      'ابت',
      '12',
      ' ',
      ' ',
      '\n',
      '\xad',
      '-',
      'e\u0301',
      '(',
      '\u200b',
      '😀',
    );
    const spans = fc.array(
      fc.array(words, { maxLength: 5 }).map((parts) => parts.join('')),
      { maxLength: 8 },
    );
    const property = fc.property(spans, fc.integer({ min: 20, max: 150 }), (content, width) => {
      const [laid, text] = [new Paragraph(content, paint, { width }), content.join('')];
      const ink = (part) => part.replace(/\s/g, '');
      expect(ink(laid.lines.map(({ start, end }) => text.slice(start, end)).join(''))).toBe(ink(text));
      laid.lines.forEach(({ start, end, box }, line) => {
        // Only a hyphen may overflow, after a syllable that has no other place to break.
        expect(box.width).toBeLessThan(width + (text[end - 1] === '\xad' ? 10.01 : 0.01));
        for (let at = start; at < end; at++) {
          if (!/[a-dو-يا-ت12]/.test(text[at]) || /[\u0301\u200b\xad]/.test(text[at + 1] ?? '')) continue;
          const [{ x0, y0, x1 }] = laid.boxesFor(at, at + 1);
          expect([x0 + 1, x1 - 1].map((x) => laid.positionAt(x, y0 + 1)).sort((a, b) => a.offset - b.offset)).toEqual([
            { offset: at, line },
            { offset: at + 1, line },
          ]);
        }
      });
    });
    fc.assert(property, { seed: 15, numRuns: 300 });
  });
});

describe('decorations and shadows', () => {
  // At this size the block is 80 high and 100 wide, and its underline is 5 thick, from 10 below the baseline at 80.
  const ink = Paint.color('black').with({ fonts: libraryOf(block('Block', 'a', { advance: 1000 })), fontSize: 100 });
  function draw(...styles) {
    const canvas = new Canvas(200, 120);
    new Paragraph(
      styles.map((style) => ({ text: 'a', ...style })),
      ink,
    ).draw(canvas, 0, 0);
    return canvas.flush();
  }
  const underlined = (style) => ({ decorations: ['underline'], ...style });
  /** Where ink starts and stops along some pixels. */
  const edges = (count, alphaAt) =>
    Array.from({ length: count }, (_, at) => at).filter(
      (at) => alphaAt(at) > 0.5 !== (at > 0 && alphaAt(at - 1) > 0.5),
    );
  const down = (pixmap, x) => edges(120, (y) => pixmap.colorAt(x, y).alpha);
  const across = (pixmap, y) => edges(200, (x) => pixmap.colorAt(x, y).alpha);

  test('have a colour and a thickness', () => {
    const pixmap = draw(underlined({ decorationColor: 'blue', decorationThickness: 2 }));
    expect(down(pixmap, 50)).toEqual([0, 80, 90, 100]);
    expect([pixmap.colorAt(50, 95).blue, pixmap.colorAt(50, 40).blue]).toEqual([255, 0]);
  });

  test('have styles, whose patterns go on across spans', () => {
    expect(down(draw(underlined({ decorationStyle: 'double' })), 50)).toEqual([0, 80, 90, 95, 100, 105]);
    const dashed = underlined({ decorationStyle: 'dashed', decorationThickness: 3 });
    expect(across(draw(dashed, dashed), 92)).toEqual([0, 45, 75, 120, 150, 195]);
    expect(across(draw(underlined({ decorationStyle: 'dotted', decorationThickness: 4 })), 100)).toEqual([
      0, 20, 40, 60, 80, 100,
    ]);
    const wavy = draw(underlined({ decorationStyle: 'wavy' }));
    expect([7, 22, 105].map((x) => down(wavy, x))).toEqual([[0, 80, 100, 105], [0, 80, 90, 95], []]);
    expect(() => draw({ decorationStyle: 'zigzag' })).toThrow('decorationStyle must be one of');
  });

  test("lie in order, with every shadow under every span's glyphs", () => {
    const shadows = [
      { offsetX: -50, offsetY: 10, paint: Paint.color('red') },
      { offsetX: -50, offsetY: 20, paint: Paint.color('blue') },
    ];
    const pixmap = draw({}, { shadows });
    expect([40, 85, 95].map((y) => pixmap.colorAt(75, y)).map(({ red, blue, alpha }) => [red, blue, alpha])).toEqual([
      [0, 0, 1],
      [255, 0, 1],
      [0, 255, 1],
    ]);
  });
});

test('a long paragraph keeps every word, though it is shaped in pieces', () => {
  expect(wrapped('abc defg '.repeat(3000), { width: 80 })).toEqual(Array(3000).fill('abc defg'));
});

test('soft hyphens with no width between them, none of which fits, make one line and not one each', () => {
  const hyphens = `a${'\u2061\xad'.repeat(20_000)}`;
  expect(wrapped(`${hyphens}b`, { width: 15 })).toEqual([hyphens, 'b']);
});
