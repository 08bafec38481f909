import { Canvas, Paint, Picture, Pixmap, Rect, Renderer, Transform } from 'inkstrip';
import { parseSvg, renderSvg } from 'inkstrip/svg';
import { expect, test } from 'vitest';
import { difference, pixelAt } from '../support/pictures';
import { DOCUMENTS, svg } from './documents.mjs';

test.each(Object.entries(DOCUMENTS))('%s: a window and a stored picture show what the whole does', (_, body) => {
  const document = parseSvg(svg(body));
  const whole = renderSvg(svg(body));
  const window = new Canvas(new Pixmap(41, 37), { x: 33, y: 29 });
  document.draw(window);
  expect(difference(window.flush(), whole.subset(33, 29, 41, 37)).max).toBeLessThanOrEqual(1);
  const picture = Picture.record(100, 100, (canvas) => document.draw(canvas));
  expect(difference(Picture.deserialize(picture.serialize()).render(), whole).max).toBe(0);
});

test.each(Object.keys(DOCUMENTS))('%s: a picture of it stays vector', (name) => {
  const picture = Picture.record(100, 100, (canvas) => parseSvg(svg(DOCUMENTS[name])).draw(canvas));
  const enlarged = picture.render({ width: 400, height: 400, transform: Transform.scaling(4) });
  expect(difference(enlarged, renderSvg(svg(DOCUMENTS[name]), { scale: 4 })).max).toBeLessThanOrEqual(1);
});

test("the Renderer's tint takes a document's alpha", () => {
  const renderer = new Renderer(20, 10);
  const icon = parseSvg(svg('<rect width="50" height="100" fill="red" opacity=".6"/>'));
  renderer.begin();
  renderer.drawSvg(icon, new Rect(0, 0, 10, 10));
  renderer.drawSvg(icon, new Rect(10, 0, 20, 10), Paint.color('blue'));
  const { pixmap } = renderer.finish();
  expect([2, 12, 17].map((x) => pixelAt(pixmap, x, 5))).toEqual([
    [153, 0, 0, 153],
    [0, 0, 153, 153],
    [0, 0, 0, 0],
  ]);
});

test('a document is faded as a whole, and blends only with itself', () => {
  const canvas = new Canvas(100, 100);
  canvas.clear('white');
  canvas.globalAlpha = 0.4;
  parseSvg(svg('<path d="M0 0H50V99H0z"/><path d="M0 0H50V99H0z"/>')).draw(canvas);
  canvas.globalAlpha = 1;
  parseSvg(svg('<path d="M50 0H99V99H50z" fill="red" style="mix-blend-mode: difference"/>')).draw(canvas);
  expect([20, 70].map((x) => pixelAt(canvas.flush(), x, 5))).toEqual([
    [153, 153, 153, 255],
    [255, 0, 0, 255],
  ]);
});

const BLURRED = svg(
  '<filter id="f"><feGaussianBlur stdDeviation="1"/></filter><rect x="20" y="20" width="60" height="60" fill="red" filter="url(#f)"/>',
);

test('a picture keeps what a filter makes outside its own size', () => {
  const picture = Picture.record(100, 100, (canvas) => parseSvg(BLURRED).draw(canvas, new Rect(5000, 0, 5100, 100)));
  expect(pixelAt(picture.render({ x: 5000 }), 50, 50)).toEqual([255, 0, 0, 255]);
});

test('the Renderer repaints nothing for unchanged filters and patterns', () => {
  const pattern = '<pattern id="p" width=".2" height=".2"><circle r="9"/></pattern><circle r="70" fill="url(#p)"/>';
  const documents = [BLURRED, svg(pattern)].map((source) => parseSvg(source));
  const renderer = new Renderer(200, 100);
  const damageOf = (size) => {
    renderer.begin();
    for (const x of [0, 100]) for (const each of documents) renderer.drawSvg(each, new Rect(x, 0, x + size, size));
    return renderer.finish().damage.length > 0;
  };
  expect([100, 100, 90, 90].map(damageOf)).toEqual([true, false, true, false]);
});

test('the Renderer fades a document as a whole', () => {
  const renderer = new Renderer(10, 10);
  renderer.begin();
  renderer.canvas.globalAlpha = 0.4;
  renderer.drawSvg(parseSvg(svg('<circle r="99" fill="red"/><circle r="99" fill="blue"/>')), new Rect(0, 0, 10, 10));
  expect(pixelAt(renderer.finish().pixmap, 2, 2)).toEqual([0, 0, 102, 102]);
});
