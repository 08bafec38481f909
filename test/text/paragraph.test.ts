import { Paint } from 'inkstrip';
import { FontLibrary, Paragraph } from 'inkstrip/text';
import { expect, test } from 'vitest';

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
