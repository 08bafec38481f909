import { describe, expect, test } from 'vitest';
import { Color, Pixmap, Rect } from 'inkstrip';
import { pixelAt } from '../support/pictures';

const ORANGE = new Color(255, 100, 0, 0.4);
const ORANGE_BYTES = [102, 40, 0, 102];
const alphas = (pixmap) => [...pixmap.toBytes({ format: 'alpha' })];

test('fill and erase replace the pixels of an area, cut to the pixmap', () => {
  const pixmap = new Pixmap(3, 3);
  pixmap.fill(Color.WHITE);
  expect(pixmap.isOpaque()).toBe(true);
  pixmap.fill(ORANGE, new Rect(9, 1.9, 0.8, -5));
  pixmap.erase(new Rect(0, 1, 2, 9));
  pixmap.erase(new Rect(5, 5, 9, 9));
  expect(alphas(pixmap)).toEqual([255, 102, 102, 0, 0, 102, 0, 0, 255]);
  expect(pixelAt(pixmap, 2, 1)).toEqual(ORANGE_BYTES);
  expect(pixmap.colorAt(2, 1)).toEqual({ ...ORANGE });
  expect(pixmap.colorAt(0, 2)).toEqual({ ...Color.TRANSPARENT });
  expect(pixelAt(pixmap.extractAlpha(), 2, 1)).toEqual([0, 0, 0, 102]);
});

describe.each([
  [{ format: 'rgba' }, ORANGE_BYTES, ORANGE_BYTES],
  [{ format: 'bgra' }, [0, 40, 102, 102], ORANGE_BYTES],
  [{ alphaType: 'straight' }, [255, 100, 0, 102], ORANGE_BYTES],
  [{ format: 'bgra', alphaType: 'straight' }, [0, 100, 255, 102], ORANGE_BYTES],
  [{ format: 'bgra', alphaType: 'opaque' }, [0, 40, 102, 255], [102, 40, 0, 255]],
  [{ format: 'alpha' }, [102], [0, 0, 0, 102]],
  [{ format: 'grey' }, [50], [50, 50, 50, 255]],
])('the layout %j', (layout, bytes, readBack) => {
  const padded = { ...layout, strideBytes: bytes.length + 3 };

  test('is written with its padding left alone', () => {
    const pixmap = new Pixmap(1, 2);
    pixmap.fill(ORANGE);
    expect([...pixmap.toBytes(layout)]).toEqual([...bytes, ...bytes]);
    expect([...pixmap.toBytes(padded, new Uint8Array(2 * bytes.length + 3).fill(7))]).toEqual([
      ...bytes,
      7,
      7,
      7,
      ...bytes,
    ]);
  });

  test('is read, with no padding after the last row', () => {
    const { data } = Pixmap.fromBytes(1, 2, Uint8Array.of(...bytes, 7, 7, 7, ...bytes), padded);
    expect([...data]).toEqual([...readBack, ...readBack]);
  });
});

describe('fromYuv', () => {
  const plane = (...samples) => ({ data: Uint8Array.from(samples) });

  // The standards' colour bars: red, green and blue.
  test.each([
    [{ matrix: 'bt601' }, [81, 145, 41], [90, 54, 240], [240, 34, 110]],
    [{ matrix: 'bt709' }, [63, 173, 32], [102, 42, 240], [240, 26, 118]],
    [{ fullRange: true }, [76, 150, 29], [85, 44, 255], [255, 21, 107]],
  ])('gives the primaries with %j', (options, y, u, v) => {
    const planes = { y: plane(...y), u: plane(...u), v: plane(...v) };
    const { data } = Pixmap.fromYuv({ width: 3, height: 1, subsampling: '4:4:4', ...planes, ...options });
    data.forEach((value, i) => expect(Math.abs(value - (i % 4 === 3 || i % 5 === 0 ? 255 : 0))).toBeLessThanOrEqual(1));
  });

  test('interpolates centred chroma along each subsampled axis, at odd sizes', () => {
    const reds = (width, height, subsampling, v) => {
      const planes = { y: plane(0, 0, 0), u: plane(128, 128, 128), v: plane(...v) };
      return [
        ...Pixmap.fromYuv({ width, height, subsampling, fullRange: true, ...planes }).data.filter(
          (_, i) => i % 4 === 0,
        ),
      ];
    };
    expect(reds(3, 1, '4:2:0', [128, 228])).toEqual([0, 35, 105]);
    expect(reds(1, 3, '4:2:0', [128, 228])).toEqual([0, 35, 105]);
    expect(reds(3, 1, '4:2:2', [128, 228])).toEqual([0, 35, 105]);
    expect(reds(1, 3, '4:2:2', [128, 228, 128])).toEqual([0, 140, 0]);
  });

  test('reads interleaved chroma, strides and alpha', () => {
    const chroma = Uint8Array.of(128, 128, 128, 128);
    const [u, v] = [0, 1].map((offset) => ({ data: chroma.subarray(offset), stepBytes: 2 }));
    const y = { ...plane(16, 235, 235, 0, 235, 16, 235), strideBytes: 4 };
    const pixmap = Pixmap.fromYuv({ width: 3, height: 2, y, u, v, alpha: plane(255, 255, 255, 50, 50, 0) });
    expect([...pixmap.toBytes({ format: 'grey' })]).toEqual([0, 255, 255, 50, 0, 0]);
  });

  test('names a plane that is too short', () => {
    const image = { width: 3, height: 1, y: plane(0, 0, 0), u: plane(0, 0), v: plane(0) };
    expect(() => Pixmap.fromYuv(image)).toThrow('v.data.length must be at least 2, got 1');
  });
});

test('wrong arguments are named, and change nothing', () => {
  const pixmap = new Pixmap(2, 2);
  expect(() => pixmap.fill('reddish')).toThrow('color must be a Color');
  expect(() => pixmap.fill({ ...ORANGE, alpha: 255 })).toThrow('color.alpha');
  expect(() => pixmap.fill(ORANGE, new Rect(0, 0, NaN, 1))).toThrow('x1');
  expect(() => pixmap.colorAt(2, 0)).toThrow('x must be an integer from 0 to 1, got 2');
  expect(() => pixmap.toBytes({ strideBytes: 7 })).toThrow('strideBytes');
  expect(() => pixmap.toBytes({}, new Uint8Array(15))).toThrow('target.length must be at least 16, got 15');
  expect(() => Pixmap.fromBytes(2, 2, new Uint8Array(16), { format: 'rgb' })).toThrow('format must be one of');
  expect(alphas(pixmap)).toEqual([0, 0, 0, 0]);
});
