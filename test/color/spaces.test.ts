// Display P3 in the core: pixmaps, canvases, pictures and threads.
import { describe, expect, test } from 'vitest';
import { Canvas, Color, Mesh, Paint, Picture, Pixmap, Rect, Renderer, Texture } from 'inkstrip';
import { expectAlike, pixelAt, premultiply, seededRandom } from '../support/pictures';
import { P3_TO_SRGB, SRGB_TO_P3, converted } from './formulas';

const P3 = { colorSpace: 'display-p3' };
const P3_RED = 'color(display-p3 1 0 0)';
/** sRGB's red in Display P3, by CSS Color 4: 0.9175, 0.2003, 0.1386. */
const RED_IN_P3 = [234, 51, 35, 255];

function filled(color, options) {
  const pixmap = new Pixmap(4, 4, options);
  pixmap.fill(Color.from(color));
  return pixmap;
}

function drawnPixel(draw, options = P3) {
  const canvas = new Canvas(4, 4, options);
  draw(canvas);
  return pixelAt(canvas.flush(), 1, 1);
}

describe('a Pixmap', () => {
  test.each([
    ['srgb', 'display-p3', SRGB_TO_P3],
    ['display-p3', 'srgb', P3_TO_SRGB],
  ])('goes from %s to %s as the formula says, and keeps every grey', (from, to, matrix) => {
    const random = seededRandom(1);
    const data = new Uint8Array(4 * 256 * 80).map((_, at) =>
      at % 4 === 3 ? 255 : at < 1024 ? at >> 2 : 256 * random() ** 2,
    );
    const result = new Pixmap(256, 80, data, { colorSpace: from }).toColorSpace(to);
    expect(result.colorSpace).toBe(to);
    expect(result.data.subarray(0, 1024)).toEqual(data.subarray(0, 1024));
    expectAlike(to, result, converted({ width: 256, height: 80, data }, matrix), { max: 1, mean: 0.03 });
  });

  test('converts a pixel alike in a large picture and a small one', () => {
    const random = seededRandom(2);
    const large = new Pixmap(
      300,
      200,
      new Uint8Array(4 * 300 * 200).map((_, at) => (at % 4 === 3 ? 255 : 256 * random())),
      P3,
    );
    // Each use of the other direction starts the tables afresh.
    filled('red').toColorSpace('display-p3');
    const small = large.subset(0, 190, 300, 10).toColorSpace('srgb');
    expectAlike('paired', large.toColorSpace('srgb').subset(0, 190, 300, 10), small, { max: 0 });
  });

  test('converts straight colours, whatever their alpha', () => {
    expect(pixelAt(filled('rgb(255 0 0 / 0.4)').toColorSpace('display-p3'), 0, 0)).toEqual([94, 20, 14, 102]);
  });

  test('keeps its space in copies, and converts what is written or filled', () => {
    const wide = filled(P3_RED, P3);
    const copies = [
      wide.clone(),
      wide.subset(1, 1, 2, 2),
      Texture.from(wide).toPixmap(),
      Pixmap.fromImageData(wide.toImageData()),
    ];
    copies.push(Pixmap.fromBytes(4, 4, wide.toBytes({ format: 'bgra' }), { format: 'bgra', ...P3 }));
    for (const copy of copies)
      expect([copy.colorSpace, ...pixelAt(copy, 0, 0)]).toEqual(['display-p3', 255, 0, 0, 255]);
    wide.write(filled('red'), 2, 0);
    wide.fill(wide.colorAt(0, 0), new Rect(3, 0, 4, 1));
    wide.fill(Color.from('red'), new Rect(1, 0, 2, 1));
    expect([0, 1, 2, 3].map((x) => pixelAt(wide, x, 0))).toEqual([
      [255, 0, 0, 255],
      RED_IN_P3,
      RED_IN_P3,
      [255, 0, 0, 255],
    ]);
  });

  test('names a space that it does not have', () => {
    expect(() => new Pixmap(1, 1, { colorSpace: 'rec2020' })).toThrow(
      'colorSpace must be one of srgb, display-p3, got "rec2020"',
    );
  });
});

describe('a Display P3 canvas', () => {
  const fill = (paint) => (canvas) => canvas.fillRect(0, 0, 4, 4, paint);
  const mesh = (color) => (canvas) =>
    canvas.drawMesh(new Mesh({ positions: [0, 0, 9, 0, 0, 9], colors: [color, color, color] }));
  const WAYS = {
    'a colour': (color) => fill(Paint.color(color)),
    'a colour with another alpha': (color) => fill(Paint.color(Color.from(color).withAlpha(0.5).withAlpha(1))),
    clearing: (color) => (canvas) => canvas.clear(color),
    'a gradient': (color) =>
      fill(Paint.linearGradient({ start: { x: 0, y: 0 }, end: { x: 4, y: 0 }, stops: [color, color] })),
    'a mesh': mesh,
    'a tint': (color) => (canvas) => canvas.drawPixmap(filled('white'), 0, 0, { tint: color }),
    'a pixmap': (color) => (canvas) => canvas.drawPixmap(filled(color, P3), 0, 0),
    'a pattern': (color) => fill(Paint.image(filled(color, P3))),
    'a shadow': (color) => (canvas) => {
      canvas.pushLayer({ filter: [{ kind: 'drop-shadow', color, shadowOnly: true }] });
      canvas.clear('blue');
      canvas.popLayer();
    },
    'a filtered layer': (color) => (canvas) => {
      canvas.pushLayer({ filter: [{ kind: 'blur', sigma: 0.3 }] });
      canvas.drawPixmap(filled(color, P3), -8, -8, { width: 20, height: 20 });
      canvas.popLayer();
    },
  };

  test.each(Object.keys(WAYS))('takes %s, and so does a picture that was stored', (way) => {
    for (const [color, wide] of [
      [P3_RED, [255, 0, 0, 255]],
      ['red', RED_IN_P3],
    ]) {
      const picture = Picture.deserialize(Picture.record(4, 4, WAYS[way](color)).serialize());
      expect(drawnPixel(WAYS[way](color))).toEqual(wide);
      expect(pixelAt(picture.render(P3), 1, 1)).toEqual(wide);
      expect(pixelAt(picture.render(), 1, 1)).toEqual([255, 0, 0, 255]);
    }
  });

  test("takes a shader's colours and an sRGB image as sRGB", () => {
    expect(
      drawnPixel(
        fill(Paint.custom(({ rgba }) => rgba.forEach((_, i) => (rgba[i] = Number(i % 4 === 0 || i % 4 === 3))))),
      ),
    ).toEqual(RED_IN_P3);
    for (const image of [filled('red'), Texture.from(filled('red'))])
      expect(drawnPixel((canvas) => canvas.drawPixmap(image, 1, 1, { source: new Rect(2, 2, 4, 4) }))).toEqual(
        RED_IN_P3,
      );
  });

  test.each(['premultiplied', 'straight'])('mixes a %s gradient in sRGB, and then converts it', (interpolation) => {
    const canvas = new Canvas(256, 1, P3);
    const line = { start: { x: 0, y: 0 }, end: { x: 256, y: 0 } };
    canvas.fillRect(
      0,
      0,
      256,
      1,
      Paint.linearGradient({ ...line, stops: ['red', 'rgb(0 255 0 / 0.5)'], interpolation }),
    );
    const data = Float64Array.from({ length: 4 * 256 }, (_, at) => {
      const share = ((at >> 2) + 0.5) / 256;
      const alpha = 1 - share / 2;
      const green = interpolation === 'straight' ? share : share / 2 / alpha;
      return 255 * [1 - green, green, 0, alpha][at % 4];
    });
    const expected = premultiply(converted({ width: 256, height: 1, data }, SRGB_TO_P3));
    expectAlike(interpolation, canvas.flush(), expected, { max: 1 });
  });

  test('takes its space from the pixmap that it draws on', () => {
    expect([new Canvas(new Pixmap(1, 1, P3)).colorSpace, new Canvas(1, 1).colorSpace]).toEqual(['display-p3', 'srgb']);
  });
});

test('a Renderer repaints a colour that differs only outside sRGB', () => {
  const renderer = new Renderer(64, 64, P3);
  const pixels = [P3_RED, 'red', P3_RED].map((color) => {
    renderer.begin();
    renderer.canvas.fillRect(0, 0, 4, 4, Paint.color(color));
    return pixelAt(renderer.finish().pixmap, 1, 1);
  });
  expect(pixels).toEqual([[255, 0, 0, 255], RED_IN_P3, [255, 0, 0, 255]]);
});
