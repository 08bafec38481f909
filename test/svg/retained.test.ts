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

test.each(['masks', 'clip paths', 'filter functions', 'text'])('%s stay vector in a picture', (name) => {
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
