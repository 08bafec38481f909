import { Mask, Path, Rect, Transform } from 'inkstrip';
import {
  EdgeTable,
  ScanlineRasterizer,
  buildTiles,
  deduplicateOvalList,
  ovalListToRaster,
  stripsOf,
  tilesOf,
  wideTilesOf,
} from 'inkstrip/raster';
import { describe, expect, test } from 'vitest';
import { INK, alphasOf, largestGap, render } from '../engine/helpers';
import { generators } from '../engine/random-scene';
import { supersample } from '../engine/reference';

const SIZE = 48;
const clip = new Rect(0, 0, SIZE, SIZE);

function paint(fill) {
  const plane = new Uint8Array(SIZE * SIZE);
  fill((x, y, width, height, alphaAt) => {
    for (let i = 0; i < width * height; i++)
      plane[(y + Math.floor(i / width)) * SIZE + x + (i % width)] = alphaAt(i % width, Math.floor(i / width));
  });
  return plane;
}
const fromStrips = (strips) =>
  paint((put) =>
    strips.forEach(({ x, y, width = 4, alphas }) =>
      put(x, y, width, 4, (dx, dy) => alphas[(4 * dx + dy) % alphas.length]),
    ),
  );
const fromRows = (rows) =>
  paint((put) =>
    [...rows].forEach(({ y, spans }) =>
      spans.forEach(({ x, length, coverage }) => put(x, y, length, 1, () => coverage)),
    ),
  );

test.each(Array.from({ length: 30 }, (_, i) => 7919 * (i + 1)))(
  'every view gives the coverage of a fill (%d)',
  (seed) => {
    const [path, fillRule] = [generators(seed, SIZE).path().flattened(), seed % 2 ? 'nonzero' : 'evenodd'];
    const options = { fillRule, clip };
    const rasterizer = Object.assign(new ScanlineRasterizer(), { fillRule, clipBox: clip });
    rasterizer.addPath(path);
    const views = [
      fromRows(rasterizer.scanlines()),
      fromStrips([...tilesOf(path, options), ...stripsOf(path, options).filter(({ kind }) => kind === 'fill')]),
      fromStrips(wideTilesOf(path, options).flatMap(({ commands }) => commands)),
      paint((put) =>
        buildTiles(
          path,
          {
            tile: (x, y, alphas) => put(x, y, 8, 8, (dx, dy) => alphas[8 * dy + dx]),
            span: (x, y, width) => put(x, y, width, 8, () => 255),
          },
          options,
        ),
      ),
    ];
    const filled = alphasOf(render(SIZE, SIZE, (canvas) => canvas.fillPath(path, INK.with({ fillRule }))));
    for (const view of views) expect(largestGap(view, filled)).toBeLessThanOrEqual(1);

    const fine = Mask.fromPath(path, 4 * SIZE, 4 * SIZE, {
      fillRule,
      antiAlias: false,
      transform: Transform.scaling(4),
    }).data;
    const sampled = supersample(SIZE, SIZE, (x, y) => fine[Math.floor(4 * y) * 4 * SIZE + Math.floor(4 * x)], 4);
    expect(largestGap(fromRows(EdgeTable.from(path).aaScale().scan(options)), sampled)).toBeLessThanOrEqual(1);
  },
);

test('lone edges in fixed point make a shape', () => {
  const rasterizer = new ScanlineRasterizer();
  rasterizer.edgeFixed(384, 512, 384, 0);
  rasterizer.edge(4, 0, 4, 2);
  expect([...rasterizer.scanlines(1)]).toEqual([
    {
      y: 1,
      spans: [
        { x: 1, length: 1, coverage: 128 },
        { x: 2, length: 2, coverage: 255 },
      ],
    },
  ]);
  expect([rasterizer.hitTest(3, 0), rasterizer.hitTest(4, 0)]).toEqual([true, false]);
});

test('an edge table scales once, and keeps its slopes', () => {
  const table = EdgeTable.from(Path.fromSvg('M0 0L2 1'), { closeSubpaths: false });
  expect(table.aaScale().aaScale().edges).toEqual([{ x0: 0, y0: 0, x1: 8, y1: 4, dxdy: 2, dydx: 0.5 }]);
});

describe('ovals', () => {
  const oval = (centerX, centerY, radiusX, radiusY, angle = 0) => ({ centerX, centerY, radiusX, radiusY, angle });
  const ovals = [oval(20, 20, 18, 7, 0.6), oval(20.3, 20.2, 18, 7, 0.62), oval(44, 40, 9, 12, -1)];

  test('give the coverage of their union', () => {
    const isInside = (x, y) =>
      ovals.some(({ centerX, centerY, radiusX, radiusY, angle }) => {
        const [dx, dy, cosine, sine] = [x - centerX, y - centerY, Math.cos(angle), Math.sin(angle)];
        return ((dx * cosine + dy * sine) / radiusX) ** 2 + ((dy * cosine - dx * sine) / radiusY) ** 2 < 1;
      });
    const runs = ovalListToRaster(ovals, SIZE, SIZE);
    const plane = paint((put) =>
      runs.forEach(({ y, startX, endX, value }) => put(startX, y, endX - startX, 1, () => Math.round(255 * value))),
    );
    expect(largestGap(plane, supersample(SIZE, SIZE, isInside))).toBeLessThanOrEqual(9);
    expect(ovalListToRaster([...ovals, ...ovals], SIZE, SIZE)).toEqual(runs);
  });

  test('with no area give nothing, and a bad one is named', () => {
    expect([ovalListToRaster([oval(5, 5, 0, 3)], 9, 9), deduplicateOvalList([])]).toEqual([[], []]);
    expect(() => ovalListToRaster([ovals[0], oval(1, 1, -2, 1)], 9, 9)).toThrow(/ovals\[1\].radiusX .* got -2/);
  });

  test('are dropped by their true overlap', () => {
    const [crossing, inner] = [oval(20, 20, 18, 7, -0.6), oval(20, 20, 3, 3)];
    expect(deduplicateOvalList([inner, ovals[0], crossing, { ...crossing }], 0.95)).toEqual([ovals[0], crossing]);
    // Unit circles one radius apart share 0.391 of their area.
    expect(
      [0.39, 0.392].map((limit) => deduplicateOvalList([oval(0, 0, 1, 1), oval(0.6, 0.8, 1, 1)], limit).length),
    ).toEqual([1, 2]);
  });
});
