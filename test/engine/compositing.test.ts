import { Canvas, ColorMatrix, Mask, Mesh, Paint, Path, Pixmap, Rect, Transform, describePipeline } from 'inkstrip';
import { describe, expect, test } from 'vitest';
import { pixelAt } from '../support/pictures';
import { INK, alphaAt, alphasOf, inkOf, largestGap, noise, render } from './helpers';
import { MODES, composite, gaussianBlur } from './reference';

const RED = Paint.color('red');

describe.each(MODES)('%s', (blendMode) => {
  const [source, backdrop] = [noise(48, 48, 1), noise(48, 48, 2)];
  const pixels = Array.from({ length: 48 * 48 }, (_, i) => [i % 48, Math.floor(i / 48)]);
  const expected = pixels.flatMap(([x, y]) => composite(blendMode, pixelAt(source, x, y), pixelAt(backdrop, x, y)));
  const gapAfter = (draw) => {
    const canvas = new Canvas(backdrop.clone());
    draw(canvas);
    return largestGap(canvas.flush().data, expected);
  };

  test.each([
    ['highp', 1],
    ['auto', 2],
  ])('follows the specification in %s within %d', (precision, levels) => {
    expect(
      gapAfter((canvas) => canvas.drawPixmap(source, 0, 0, { paint: INK.with({ blendMode, precision }) })),
    ).toBeLessThanOrEqual(levels);
  });

  test('follows it as a layer', () => {
    const asLayer = (canvas) => (canvas.pushLayer({ blendMode }), canvas.drawPixmap(source, 0, 0), canvas.popLayer());
    expect(gapAfter(asLayer)).toBeLessThanOrEqual(2);
  });
});

describe('operators that reach outside the shape', () => {
  const draw = (options, prepare = () => {}) =>
    render(200, 200, (canvas) => {
      canvas.fillRect(70, 70, 100, 100, Paint.color('lime'));
      prepare(canvas);
      canvas.fillRect(30, 30, 100, 100, RED.with({ blendMode: 'destination-atop', ...options }));
    });

  test('clear the rest of the canvas', () => {
    expect([50, 100, 150].map((at) => pixelAt(draw({}), at, at))).toEqual([
      [255, 0, 0, 255],
      [0, 255, 0, 255],
      [0, 0, 0, 0],
    ]);
  });

  test('stop at the clip, or at the shape when asked', () => {
    expect(
      [150, 165].map((at) =>
        alphaAt(
          draw({}, (canvas) => canvas.scissor(0, 0, 160, 160)),
          at,
          at,
        ),
      ),
    ).toEqual([0, 255]);
    expect(alphaAt(draw({ blendExtent: 'shape' }), 150, 150)).toBe(255);
  });
});

describe('clips and scissors', () => {
  test('a clip larger than the canvas hides nothing', () => {
    expect(
      inkOf(render(300, 30, (canvas) => (canvas.clipPath(new Rect(-100, -100, 400, 130)), canvas.clear('red')))),
    ).toBe(9000);
  });

  test('nested clips multiply, follow their fill rule, and end at restore', () => {
    const ring = new Path().circle(30, 30, 25).circle(30, 30, 10);
    const disc = new Path().circle(40, 30, 18);
    const [a, b] = [Mask.fromPath(ring, 60, 60, { fillRule: 'evenodd' }), Mask.fromPath(disc, 60, 60)];
    const canvas = new Canvas(60, 60);
    canvas.save();
    canvas.clipPath(ring, { fillRule: 'evenodd' });
    canvas.clipPath(disc);
    canvas.fillRect(0, 0, 60, 60, INK);
    expect(
      largestGap(
        alphasOf(canvas.flush()),
        a.data.map((value, i) => Math.round((value * b.data[i]) / 255)),
      ),
    ).toBeLessThanOrEqual(1);
    canvas.restore();
    canvas.fillRect(0, 0, 60, 60, INK);
    expect(inkOf(canvas.flush())).toBe(3600);
  });

  test('rotated scissors intersect exactly', () => {
    const octagon = render(100, 100, (canvas) => {
      canvas.translate(50, 50);
      canvas.scissor(-30, -30, 60, 60);
      canvas.rotate(Math.PI / 4);
      canvas.intersectScissor(-30, -30, 60, 60);
      canvas.clear('black');
    });
    expect(inkOf(octagon)).toBeCloseTo(2 * (Math.SQRT2 - 1) * 3600, 0);
  });

  test('the same scissor twice keeps its soft edge, and a reset leaves the clip', () => {
    const canvas = new Canvas(10, 10);
    canvas.clipPath(new Rect(0, 0, 10, 5));
    canvas.scissor(0, 0, 2.5, 10);
    canvas.intersectScissor(0, 0, 2.5, 10);
    canvas.clear('black');
    expect(alphaAt(canvas.flush(), 2, 2)).toBe(128);
    canvas.resetScissor();
    canvas.clear('black');
    expect(inkOf(canvas.flush())).toBe(50);
  });

  test("a mask takes a pixmap's alpha or luminance", () => {
    const pixmap = new Pixmap(2, 1, Uint8Array.of(0, 255, 0, 255, 128, 128, 128, 128));
    expect([...Mask.fromPixmap(pixmap).data]).toEqual([255, 128]);
    const drawn = render(
      3,
      1,
      (canvas) => (
        canvas.pushLayer({ mask: Mask.fromPixmap(pixmap, 'luminance') }),
        canvas.clear('red'),
        canvas.popLayer()
      ),
    );
    expect([...alphasOf(drawn)]).toEqual([182, 128, 0]);
  });
});

describe('layers', () => {
  test('opacity and the outer clip apply once to the group', () => {
    const pixmap = render(10, 10, (canvas) => {
      canvas.clipPath(new Rect(0, 0, 5.5, 10));
      canvas.pushLayer({ opacity: 0.5 });
      canvas.fillRect(0, 0, 10, 10, RED);
      canvas.fillRect(0, 0, 10, 10, Paint.color('blue'));
      canvas.popLayer();
    });
    expect([2, 5, 6].map((x) => pixelAt(pixmap, x, 2))).toEqual([
      [0, 0, 128, 128],
      [0, 0, 64, 64],
      [0, 0, 0, 0],
    ]);
  });

  test('1,000 nested layers on a large canvas', () => {
    const pixmap = render(4096, 4096, (canvas) => {
      for (let i = 0; i < 1000; i++) {
        canvas.pushLayer();
        canvas.fillRect(i, 0, 1, 1, RED);
        canvas.fillRect(4095 - i, 4095, 1, 1, RED);
      }
      for (let i = 0; i < 1000; i++) canvas.popLayer();
    });
    expect([inkOf(pixmap.subset(0, 0, 4096, 2)), inkOf(pixmap.subset(0, 4094, 4096, 2))]).toEqual([1000, 1000]);
  });

  test('a drop shadow falls from a shape that is off the canvas', () => {
    const pixmap = render(20, 20, (canvas) => {
      canvas.pushLayer({ filter: { kind: 'drop-shadow', offsetX: 105, offsetY: 5, color: 'blue' } });
      canvas.fillRect(-100, 0, 10, 10, RED.with({ opacity: 0.5 }));
      canvas.popLayer();
    });
    expect([pixelAt(pixmap, 5, 5), pixelAt(pixmap, 14, 14), pixelAt(pixmap, 15, 4)]).toEqual([
      [0, 0, 128, 128],
      [0, 0, 128, 128],
      [0, 0, 0, 0],
    ]);
  });
});

describe.each([0.6, 2, 3.5, 7, 15])('a blur of sigma %d is within 3 levels of a true Gaussian', (sigma) => {
  const shapes = {
    'a rounded rectangle': new Path().roundedRect(50.3, 55, 60, 45.5, 9),
    'a rectangle': new Path().rect(50.3, 55, 60, 45.5),
    'a triangle': Path.fromSvg('M50 50L115 70L70 112z'),
  };
  const truth = (path, sigmaY = sigma) => gaussianBlur(Mask.fromPath(path, 160, 160).data, 160, 160, sigma, sigmaY);

  test.each(Object.keys(shapes))('for %s', (name) => {
    const drawn = render(160, 160, (canvas) => canvas.fillPath(shapes[name], INK.with({ blur: sigma })));
    expect(largestGap(alphasOf(drawn), truth(shapes[name]))).toBeLessThanOrEqual(3);
  });

  test('for a layer, with another sigma down', () => {
    const drawn = render(160, 160, (canvas) => {
      canvas.pushLayer({ filter: { kind: 'blur', sigma, sigmaY: 4 } });
      canvas.fillPath(shapes['a triangle'], Paint.color('lime'));
      canvas.popLayer();
    });
    expect(
      largestGap(
        drawn.data.filter((_, i) => i % 4 === 1),
        truth(shapes['a triangle'], 4),
      ),
    ).toBeLessThanOrEqual(3);
  });
});

test('a blurred hairline keeps the ink of a line one pixel wide', () => {
  const line = Path.fromSvg('M-1e9 50H1e9');
  const pixmap = render(40, 100, (canvas) =>
    canvas.strokePath(line, INK.with({ lineWidth: 0, blur: 8, dash: [3, 1] })),
  );
  expect(alphaAt(pixmap, 20, 50)).toBeCloseTo((0.75 * 255) / (8 * Math.sqrt(2 * Math.PI)), -0.4);
});

test('an enormous blur is quick, and leaves the middle of a larger shape solid', () => {
  const pixmap = render(40, 40, (canvas) => canvas.fillPath(new Path().circle(0, 0, 1e6), INK.with({ blur: 1e5 })));
  expect(inkOf(pixmap)).toBe(1600);
});

test('colour matrices work on straight colour', () => {
  const filtered = (colorFilter) =>
    pixelAt(
      render(1, 1, (canvas) => canvas.fillRect(0, 0, 1, 1, Paint.color('rgba(200,100,0,0.5)').with({ colorFilter }))),
      0,
      0,
    );
  expect(filtered(ColorMatrix.saturation(0))).toEqual([57, 57, 57, 128]);
  expect(filtered(ColorMatrix.scaling(0.5, 1, 1, 2).concat(ColorMatrix.translation(0, 0, 1)))).toEqual([
    100, 100, 255, 255,
  ]);
  expect(filtered(ColorMatrix.yuvToRgb().concat(ColorMatrix.rgbToYuv()))).toEqual([100, 50, 0, 128]);
  expect(describePipeline(INK.with({ colorFilter: ColorMatrix.IDENTITY })).precision).toBe('highp');
});

describe('meshes', () => {
  test('a translucent fan has no seams', () => {
    const rim = Array.from({ length: 24 }, (_, i) => [
      20 + 60 * Math.cos((i * 2 * Math.PI) / 23),
      20 + 60 * Math.sin((i * 2 * Math.PI) / 23),
    ]);
    const mesh = new Mesh({ positions: [20.5, 20.5, ...rim.flat()], topology: 'fan' });
    expect(new Set(alphasOf(render(40, 40, (canvas) => canvas.drawMesh(mesh, Paint.color('#0008')))))).toEqual(
      new Set([0x88]),
    );
  });

  test('colours are mixed by position, and texture coordinates read the paint', () => {
    const positions = [0, 0, 100, 0, 0, 100];
    const coloured = render(100, 100, (canvas) =>
      canvas.drawMesh(new Mesh({ positions, colors: ['red', 'lime', 'blue'] })),
    );
    expect(largestGap(pixelAt(coloured, 19, 49), [255 * 0.31, 255 * 0.195, 255 * 0.495, 255])).toBeLessThanOrEqual(1);
    const image = noise(10, 10, 3);
    const mesh = new Mesh({ positions, textureCoordinates: [0, 0, 0, 10, 10, 0] });
    const textured = render(100, 100, (canvas) => canvas.drawMesh(mesh, Paint.image(image, { sampling: 'nearest' })));
    expect(pixelAt(textured, 25, 45)).toEqual(pixelAt(image, 4, 2));
  });
});

test('a user-written shader gets user space and its parameters, and its errors lose nothing', () => {
  const ramp = ({ x, stepX, count, rgba }, length) => {
    for (let i = 0; i < count; i++) rgba.set([(x + i * stepX) / length, 0, 0, 1], 4 * i);
  };
  const canvas = new Canvas(20, 4);
  canvas.setTransform(Transform.scaling(2));
  canvas.fillRect(0, 0, 10, 2, Paint.custom(ramp, 10));
  expect(() => canvas.fillRect(0, 0, 10, 2, Paint.custom(() => JSON.parse('{')).with({ blendMode: 'copy' }))).toThrow(
    SyntaxError,
  );
  expect(pixelAt(canvas.flush(), 9, 1)).toEqual([Math.round(255 * 0.475), 0, 0, 255]);
});
