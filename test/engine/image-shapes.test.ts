// An image on a quadrilateral, and a nine-patch.
import { Canvas, Path, Picture, Pixmap, Rect, Texture, Transform } from 'inkstrip';
import { Perspective } from 'inkstrip/effects';
import { renderSvg } from 'inkstrip/svg';
import { encodeSvg } from 'inkstrip/svg-export';
import { describe, expect, test } from 'vitest';
import { INK, alphasOf, largestGap, noise, render } from './helpers';

const quad = (...numbers) => [0, 2, 4, 6].map((i) => ({ x: numbers[i], y: numbers[i + 1] }));
const pixelAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
const meanGap = (a, b) => a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / a.length;

function imageOf(width, height, colorAt) {
  const pixmap = new Pixmap(width, height);
  for (let i = 0; i < width * height; i++) pixmap.data.set([...colorAt(i % width, Math.floor(i / width)), 255], 4 * i);
  return pixmap;
}

describe('an image on a quadrilateral', () => {
  const FLOOR = quad(44.3, 4.2, 55.1, 5.3, 97.5, 75.4, 2.2, 70.6);
  const SHAPES = {
    convex: FLOOR,
    mirrored: FLOOR.toReversed(),
    dented: quad(5, 5, 95, 5, 40, 35, 5, 75),
    crossed: quad(5, 5, 95, 10, 15, 75, 85, 70),
    triangular: quad(50, 5, 50, 5, 95, 75, 5, 75),
    parallel: quad(20, 5, 90, 15, 80, 75, 10, 65),
  };
  const ramps = imageOf(256, 256, (x, y) => [x, y, 0]);

  test.each(['nearest', 'bilinear', 'bicubic'])('shows at each pixel the texel that lands there: %s', (sampling) => {
    const pixmap = render(100, 80, (canvas) => canvas.drawPixmapOnQuad(ramps, FLOOR, { sampling }));
    const back = Perspective.between(FLOOR, new Rect(0, 0, 256, 256));
    for (let y = 20; y < 68; y += 3) {
      for (let x = 42; x < 58; x += 3) {
        const wanted = back.apply(x + 0.5, y + 0.5);
        expect(largestGap(pixelAt(pixmap, x, y), [wanted.x - 0.5, wanted.y - 0.5, 0, 255])).toBeLessThan(1.6);
      }
    }
  });

  test('averages what is too fine to show, and keeps what is not, along each axis by itself', () => {
    const stripes = imageOf(64, 1024, (x, y) => [255 * (y % 2), 255 * ((x >> 2) % 2), 0]);
    const pixmap = render(80, 100, (canvas) => canvas.drawPixmapOnQuad(stripes, quad(10, 0, 70, 0, 72, 100, 8, 100)));
    const row = Array.from({ length: 50 }, (_, x) => pixelAt(pixmap, 15 + x, 50));
    for (const [red] of row) expect(Math.abs(red - 127.5)).toBeLessThan(16);
    expect([Math.min(...row.map(([, green]) => green)), Math.max(...row.map(([, green]) => green))]).toEqual([0, 255]);
  });

  describe.each(Object.entries(SHAPES))('%s', (_, corners) => {
    const image = noise(90, 70, 3);
    const draw = (canvas) => canvas.drawPixmapOnQuad(image, corners, { source: new Rect(8, 4, 40, 30) });

    test('covers just what a fill of it does, with no colour from outside the source', () => {
      const framed = imageOf(40, 40, (x, y) => (Math.min(x, y) < 3 || Math.max(x, y) >= 37 ? [255, 0, 0] : [0, 0, 0]));
      const drawn = render(100, 80, (canvas) =>
        canvas.drawPixmapOnQuad(framed, corners, { source: new Rect(3, 3, 37, 37) }),
      );
      const filled = render(100, 80, (canvas) => canvas.fillPath(new Path().polygon(corners), INK));
      expect(largestGap(drawn.data, filled.data)).toBeLessThanOrEqual(1);
    });

    test('has each corner of the image at its own', () => {
      const pixmap = render(100, 80, (canvas) => canvas.drawPixmapOnQuad(ramps, corners));
      const { x, y } = corners[3];
      const inward = [corners[0], corners[2]].map((to) =>
        [to.x - x, to.y - y].map((d) => (3 * d) / Math.hypot(to.x - x, to.y - y)),
      );
      const [red, green, , alpha] = pixelAt(
        pixmap,
        ...[x, y].map((at, i) => Math.floor(at + inward[0][i] + inward[1][i])),
      );
      expect([red / alpha < 0.4, green / alpha > 0.6]).toEqual([true, true]);
    });

    test('is the same through a window, and from a stored Picture at another scale', () => {
      const window = new Canvas(new Pixmap(37, 29), { x: 31, y: 22 });
      draw(window);
      expect(window.flush().data).toEqual(render(100, 80, draw).subset(31, 22, 37, 29).data);
      const picture = Picture.deserialize(Picture.record(100, 80, draw).serialize());
      const [replayed, direct] = [(canvas) => picture.drawOn(canvas), draw].map((paint) =>
        render(200, 160, (canvas) => (canvas.scale(2), paint(canvas))),
      );
      expect(largestGap(replayed.data, direct.data)).toBeLessThanOrEqual(1);
    });
  });

  describe('of an image far larger than its pixels', () => {
    const large = Texture.from(noise(1500, 1100, 5));
    const TURNED = quad(150, -20, 310, 60, 120, 210, 3, 40);

    test('picks the very texel under each pixel, without a prefilter', () => {
      const options = { sampling: 'nearest', prefilter: false };
      const pixmap = render(300, 200, (canvas) => canvas.drawPixmapOnQuad(large, TURNED, options));
      const [back, texels] = [Perspective.between(TURNED, new Rect(0, 0, 1500, 1100)), noise(1500, 1100, 5)];
      for (let y = 30; y < 110; y += 3) {
        for (let x = 70; x < 210; x += 3) {
          const wanted = back.apply(x + 0.5, y + 0.5);
          const isOnBorder = [wanted.x, wanted.y].some((at) => Math.abs(at - Math.round(at)) < 0.001);
          if (!isOnBorder)
            expect(pixelAt(pixmap, x, y)).toEqual(pixelAt(texels, Math.floor(wanted.x), Math.floor(wanted.y)));
        }
      }
    });

    test.each([
      ['turned', TURNED, {}],
      ['turned and unfiltered', TURNED, { prefilter: false, sampling: 'bicubic' }],
      ['a floor to the horizon', quad(149, 10, 151, 10, 9000, 900, -7000, 800), { sampling: 'bicubic' }],
      ['crossed', quad(0, 0, 300, 10, 20, 200, 280, 190), {}],
    ])('is the same through windows of any size: %s', (_, corners, options) => {
      const draw = (canvas) => canvas.drawPixmapOnQuad(large, corners, options);
      const whole = render(300, 200, draw);
      for (const [x, y, width, height] of [
        [141, 9, 23, 7],
        [37, 61, 203, 77],
        [150, 95, 1, 1],
      ]) {
        const window = new Canvas(new Pixmap(width, height), { x, y });
        draw(window);
        expect(largestGap(window.flush().data, whole.subset(x, y, width, height).data)).toBe(0);
      }
    });

    test('stops at the budget', () => {
      const picture = Picture.record(300, 200, (canvas) => {
        for (let i = 0; i < 100; i++) canvas.drawPixmapOnQuad(large, TURNED, { sampling: 'bicubic' });
      });
      expect(() => picture.render({ budget: { work: 3e7 } })).toThrow(/budget.work/);
    });
  });

  test('is exported as SVG', () => {
    const draw = (canvas) => canvas.drawPixmapOnQuad(ramps, FLOOR, { tint: '#ff08' });
    const exported = renderSvg(encodeSvg(Picture.record(100, 80, draw)));
    expect(meanGap(exported.data, render(100, 80, draw).data)).toBeLessThan(0.5);
  });

  test('is converted for a Display P3 canvas', () => {
    const canvas = new Canvas(100, 80, { colorSpace: 'display-p3' });
    canvas.drawPixmapOnQuad(Texture.from(imageOf(4, 4, () => [255, 0, 0])), FLOOR);
    expect(pixelAt(canvas.flush(), 50, 50)).toEqual([234, 51, 35, 255]);
  });

  test('refuses bad corners, and a source outside the image', () => {
    const canvas = new Canvas(9, 9);
    expect(() => canvas.drawPixmapOnQuad(ramps, FLOOR.slice(1))).toThrow(/corners must be an array of four points/);
    expect(() => canvas.drawPixmapOnQuad(ramps, quad(0, 0, 1, NaN, 1, 1, 0, 1))).toThrow(/corners\[1\].y must be/);
    expect(() => canvas.drawPixmapOnQuad(ramps, FLOOR, { source: new Rect(0, 0, 300, 9) })).toThrow(
      /source must be within/,
    );
  });
});

describe('a nine-patch', () => {
  const CENTER = new Rect(4, 2, 6, 5);
  const third = (at, start, end) => (at < start ? 0 : at < end ? 100 : 200);
  const cells = imageOf(8, 9, (x, y) => [third(x, 4, 6), third(y, 2, 5), 0]);
  const BOX = new Rect(10.3, 8.6, 47.2, 33.5);
  const TRANSFORMS = [Transform.IDENTITY, Transform.scaling(1.37, 0.83), new Transform(0.9, 0.4, -0.3, 1.1, 9, -4)];

  test('keeps its corners, stretches the rest, and lets no cell bleed', () => {
    const pixmap = render(30, 20, (canvas) => canvas.drawNinePatch(cells, CENTER, new Rect(0, 0, 30, 20)));
    expect(pixmap.data).toEqual(imageOf(30, 20, (x, y) => [third(x, 4, 28), third(y, 2, 16), 0]).data);
  });

  test('shrinks its corners together where they do not fit', () => {
    const pixmap = render(3, 20, (canvas) => canvas.drawNinePatch(cells, CENTER, new Rect(0, 0, 3, 20)));
    expect(pixmap.data).toEqual(imageOf(3, 20, (x, y) => [x < 2 ? 0 : 200, third(y, 2, 16), 0]).data);
  });

  test.each([
    { opacity: 0.5 },
    { blur: 2 },
    { filter: { kind: 'blur', sigma: 1 } },
    { blendMode: 'source-in' },
    { antiAlias: false },
  ])('covers what one rectangle does, with no seam: %o', (settings) => {
    const paint = INK.with(settings);
    for (const transform of TRANSFORMS) {
      const [patched, filled] = [
        (canvas) => canvas.drawNinePatch(cells, CENTER, BOX, { paint }),
        (canvas) => canvas.fillPath(BOX, paint),
      ].map((draw) =>
        render(70, 60, (canvas) => {
          if (settings.blendMode) canvas.clear('#fff8');
          canvas.setTransform(transform);
          draw(canvas);
        }),
      );
      expect(largestGap(alphasOf(patched), alphasOf(filled))).toBeLessThanOrEqual(2);
    }
  });

  test('has no seam in a Picture at another scale, or in exported SVG', () => {
    const paint = INK.with({ opacity: 0.5 });
    const picture = Picture.record(60, 40, (canvas) => canvas.drawNinePatch(cells, CENTER, BOX, { paint }));
    const scaled = (draw) => alphasOf(render(102, 68, (canvas) => (canvas.scale(1.7), draw(canvas))));
    const filled = scaled((canvas) => canvas.fillPath(BOX, paint));
    expect(
      largestGap(
        scaled((canvas) => picture.drawOn(canvas)),
        filled,
      ),
    ).toBeLessThanOrEqual(2);
    expect(largestGap(alphasOf(renderSvg(encodeSvg(picture), { width: 102 })), filled)).toBeLessThanOrEqual(2);
  });

  test('refuses a center that is empty or outside, and leaves the state as it was', () => {
    const canvas = new Canvas(9, 9);
    expect(() => canvas.drawNinePatch(cells, new Rect(4, 2, 9, 5), BOX)).toThrow(/center must be within the source/);
    expect(() => canvas.drawNinePatch(cells, new Rect(4, 2, 4, 5), BOX)).toThrow(/center's area/);
    expect(() => canvas.restore()).toThrow(/no matching save/);
  });
});
