// What our SVG files say. viewers.test.mjs has how they look.
import { readFileSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import { Paint, Path, Picture, Rect } from 'inkstrip';
import { decodeImage } from 'inkstrip/codec';
import { renderSvg } from 'inkstrip/svg';
import { encodeSvg } from 'inkstrip/svg-export';
import { expect, test } from 'vitest';
import { expectAlike } from '../support/pictures';
import { fonts, ink } from './scenes.mjs';

const AWKWARD = `</text><script>"a" & 'b'</script> ]]> \\ é`;
const picture = (draw) => Picture.record(240, 120, draw);

function elementsOf(svg, name) {
  const within = (element) => [element, ...element.children.filter(({ type }) => type === 'element').flatMap(within)];
  return within(parseXml(svg).root).filter((element) => element.name === name);
}

test('a plain drawing is written plainly', () => {
  const svg = encodeSvg(
    picture((canvas) => {
      canvas.fillRect(1, 2, 30.5, 40, Paint.color('red'));
      canvas.translate(10, 10);
      canvas.strokePath(
        new Path().moveTo(0, 0).lineTo(5, -0.25),
        Paint.color('#0008').with({ lineWidth: 2, lineJoin: 'round' }),
      );
    }),
    { width: 480 },
  );
  expect(svg).toBe(
    '<svg xmlns="http://www.w3.org/2000/svg" width="480" height="240" viewBox="0 0 240 120">' +
      '<path d="m1 2h30.5v40h-30.5z" fill="#f00"/>' +
      '<path d="m10 10l5-.25" fill="none" stroke="#000" stroke-opacity=".533" stroke-width="2" stroke-linejoin="round"/></svg>\n',
  );
});

test('a glyph and an image are each defined once, and a JPEG keeps its bytes', () => {
  const file = readFileSync('test/codec/files/baseline.jpg');
  const svg = encodeSvg(
    picture((canvas) => {
      for (const y of [30, 60]) canvas.fillText('banana', 0, y, ink);
      for (const x of [100, 160]) canvas.drawPixmap(decodeImage(file), x, 0);
    }),
  );
  expect([elementsOf(svg, 'path').length, elementsOf(svg, 'use').length, elementsOf(svg, 'text').length]).toEqual([
    3, 14, 0,
  ]);
  expect(elementsOf(svg, 'image').map(({ attributes }) => attributes.href)).toEqual([
    `data:image/jpeg;base64,${file.toString('base64')}`,
  ]);
});

test('text can stay text, and then stands where the glyphs did', () => {
  const lines = ['AVA  To  end', 'office fjord', 'مرحبا بالعالم'];
  const drawing = picture((canvas) =>
    lines.forEach((line, row) => canvas.fillText(line, 8, 30 + 36 * row, ink.with({ fontFamily: 'dejavu' }))),
  );
  const svg = encodeSvg(drawing, { text: 'text' });
  expect(elementsOf(svg, 'text').map(({ text }) => text)).toEqual(lines);
  expectAlike('svg as text', renderSvg(svg, { fonts }), drawing.render(), { mean: 0.3, farShare: 0.001 });
});

test("users' text stays text", () => {
  const drawing = picture((canvas) => {
    const [run] = canvas.measureText('ab', ink).line.runs;
    const description = { family: AWKWARD, weight: 400, isItalic: false };
    const typeface = { unitsPerEm: 2048, description, outline: (glyph) => run.typeface.outline(glyph) };
    canvas.beginTag({ role: 'Figure', alt: AWKWARD });
    canvas.fillGlyphs({ ...run, typeface, text: AWKWARD }, 0, 30, ink);
    canvas.endTag();
    canvas.addLink(new Rect(0, 0, 9, 9), { url: `https://example.com/${AWKWARD}` });
    canvas.addLink(new Rect(0, 0, 9, 9), { url: 'javascript:alert(1)' });
    canvas.addDestination(AWKWARD, 1, 1);
  });
  const svg = encodeSvg(drawing, { text: 'text', title: `${AWKWARD}\0`, description: AWKWARD });
  const [[title], [text], [group], links] = ['title', 'text', 'g', 'a'].map((name) => elementsOf(svg, name));
  expect([title.text, text.text, group.attributes['aria-label']]).toEqual([`${AWKWARD}\ufffd`, AWKWARD, AWKWARD]);
  expect(text.attributes['font-family']).toBe(`'</text><script>"a" & \\27 b\\27 </script> ]]> \\5c  é',sans-serif`);
  expect(links.map(({ attributes }) => attributes.href)).toEqual([`https://example.com/${AWKWARD}`]);
  expect(elementsOf(svg, 'script')).toEqual([]);
});

test('different drawings have different ids, so that they can share an HTML page', () => {
  const [first, second] = ['a', 'b'].map((letter) =>
    encodeSvg(picture((canvas) => canvas.fillText(letter, 0, 30, ink))),
  );
  expect(elementsOf(first, 'path')[0].attributes.id).not.toBe(elementsOf(second, 'path')[0].attributes.id);
});
