// Faults that fuzzing found, each with its right value.
import {
  Canvas,
  Circle,
  Mesh,
  Paint,
  Path,
  PathMeasure,
  Picture,
  Pixmap,
  Rect,
  Transform,
  strokeToPath,
} from 'inkstrip';
import { difference, union } from 'inkstrip/boolean';
import { FontFace, Path2D, createCanvas } from 'inkstrip/canvas2d';
import { decodeImage, encodeGif } from 'inkstrip/codec';
import { parseSvg, renderSvg } from 'inkstrip/svg';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inkOf } from '../engine/helpers';
import { checkPixels } from './checks.mjs';

describe.each([1e-170, 1e160, 1e300])('curves of size %d', (size) => {
  const scaled = (path) => path.transformed(Transform.scaling(size));

  test('have tight bounds', () => {
    expect(scaled(Path.fromSvg('M0 0Q1 2 2 0')).bounds().y1 / size).toBeCloseTo(1, 12);
    expect(scaled(Path.fromSvg('M0 0C0 4 2 4 2 0')).bounds().y1 / size).toBeCloseTo(3, 12);
  });

  test('are measured', () => {
    const [measure] = PathMeasure.contours(new Path().circle(0, 0, size), 1e-10 * size);
    const { position, tangent } = measure.at(size);
    expect(measure.length / size).toBeCloseTo(2 * Math.PI, 8);
    expect(position.x / size).toBeCloseTo(Math.cos(1), 8);
    expect(tangent.x).toBeCloseTo(-Math.sin(1), 8);
  });

  test('become arcs in path data', () => {
    const [radiusX, radiusY] = new Path().circle(0, 0, size).toSvg().split('A')[1].split(' ');
    expect(radiusX / size).toBeCloseTo(1, 12);
    expect(radiusY / size).toBeCloseTo(1, 12);
  });
});

test('an area is right when only its parts overflow, and otherwise infinite', () => {
  expect(new Path().ellipse(0, 0, 1e307, 1e-300).area() / 1e7).toBeCloseTo(Math.PI, 10);
  expect(Path.fromSvg('M0 0L1e200 1e200L2e200 2e200').area()).toBe(0);
  expect(new Path().circle(0, 0, 1e200).area()).toBe(Infinity);
});

test('an arc that would leave the range of numbers becomes a line', () => {
  const far = Number.MAX_VALUE;
  const bulging = new Path().moveTo(far, 0).svgArcTo({ x: far, y: 1e300, radiusX: 1, radiusY: 1, sweep: true });
  expect(bulging.toSvg()).toBe(`M${far} 0L${far} 1e+300`);
  const rounded = new Path().moveTo(far, 1).arcTo(far, 0, 0, 1e306, far);
  expect(rounded.toSvg()).toBe(`M${far} 1L${far} 0`);
});

test('a rectangle near the largest number has a centre', () => {
  expect(new Rect(1e308, 0, 1e308, 2).center).toEqual({ x: 1e308, y: 1 });
});

test('a contour longer than any number is refused', () => {
  const path = new Path().moveTo(-1e308, 0).lineTo(1e308, 0);
  expect(() => PathMeasure.contours(path)).toThrow(/too long to measure/);
});

test('a curve that doubles back just before its end is measured both ways', () => {
  // It turns at x = 101^2 / 102.
  expect(Path.fromSvg('M0 0Q101 0 100 0').perimeter()).toBeCloseTo((2 * 101 ** 2) / 102 - 100, 9);
});

test.each([1e9, 1e20, Number.MAX_VALUE])('a conic of weight %d is its control polygon', (weight) => {
  const path = new Path().moveTo(0, 0).conicTo(30, 0, 30, 40, weight);
  expect(path.perimeter()).toBeCloseTo(70, 5);
  expect(path.area()).toBeCloseTo(600, 5);
  expect(PathMeasure.contours(path)[0].at(50).position.y).toBeCloseTo(20, 4);
  const canvas = new Canvas(40, 40);
  canvas.fillPath(path, Paint.color('black'));
  expect(inkOf(canvas.flush())).toBeCloseTo(600, 0);
});

test('an outline of too many points is refused before it fills memory', () => {
  const message = /may add at most 2097152 points/;
  expect(() => new Path().circle(0, 0, 1e12).flattened()).toThrow(message);
  expect(() => strokeToPath(Path.fromSvg('M0 0H1e5'), { lineWidth: 1e4, lineCap: 'round', dash: [1] })).toThrow(
    message,
  );
  expect(() => union(new Circle(0, 0, 2e10), new Path())).toThrow(/at most 2097152 points/);
});

describe('a boolean operation', () => {
  test('ends on a needle whose tip rounds to a level line', () => {
    const needle = Path.fromSvg('M6.4 16Q-50000 6.4 19 16');
    const result = union(needle, needle, { tolerance: 0.05 });
    expect(Math.abs(result.bounds().y1 - 16)).toBeLessThan(0.05);
    expect(Math.abs(result.bounds().x1 - 19)).toBeLessThan(0.05);
    expect(result.bounds().x0).toBeLessThan(-10_000);
  });

  test('keeps every region where several edges cross at one point', () => {
    const first = Path.fromSvg('M3,0 0,2 2,4 2,0 1,3 0,4 3,3 2,0 2,4 4,4 3,2Z');
    const second = Path.fromSvg('M0,2 1,2 3,0 2,0 2,1ZM1,0 4,0 4,2 3,1Z');
    const result = difference(first, second, { tolerance: 1e-4 });
    expect([first, second, result].map((path) => path.contains(0.637, 1.819))).toEqual([true, true, false]);
  });
});

test('path data reads each decimal as the nearest number', () => {
  const decimal = fc.stringMatching(/^[+-]?(\d{1,18}\.?\d{0,18}|\.\d{1,18})([eE][+-]?\d{1,2})?$/);
  const isExact = (x, y) => expect(Path.fromSvg(`M${x},${y}`).currentPoint).toEqual({ x: 0 + +x, y: 0 + +y });
  fc.assert(
    fc.property(decimal, decimal, (x, y) => void isExact(x, y)),
    { seed: 1, numRuns: 2000 },
  );
});

test('a mesh that is squeezed to a sliver leaves premultiplied pixels', () => {
  const canvas = new Canvas(64, 48);
  canvas.concat(new Transform(1.8, 3300, 1.8, 3299.999999999997, 1.8, 13));
  canvas.drawMesh(new Mesh({ positions: [12, 1e-30, -4200, 46, 4.7, 3.5e38], colors: ['red', '#0f08', 'blue'] }));
  expect(() => checkPixels(canvas.flush())).not.toThrow();
});

test('scissors as large as any number intersect', () => {
  const canvas = new Canvas(20, 20);
  canvas.scale(2);
  canvas.scissor(5, 0, Number.MAX_VALUE, Number.MAX_VALUE);
  canvas.intersectScissor(0, 6, Number.MAX_VALUE, Number.MAX_VALUE);
  canvas.clear('black');
  expect(inkOf(canvas.flush())).toBeCloseTo(10 * 8, 6);
});

test('a draw whose transforms overflow says so', () => {
  const canvas = new Canvas(8, 8);
  canvas.scale(1e300, 1e-300);
  const paint = Paint.linearGradient({ start: { x: 0, y: 0 }, end: { x: 1e30, y: 0 }, stops: ['red', 'blue'] });
  expect(() => canvas.fillRect(0, 0, 1, 1e300, paint)).toThrow('the product of two transforms is past the largest');
});

test('Canvas 2D ignores a path that would overflow, and keeps the one it has', () => {
  const path = new Path2D('M0 0H4');
  path.addPath(new Path2D('M1e290 0'), { a: 1e60 });
  expect(path.toSVGString()).toBe('M0 0L4 0');
  const context = createCanvas(8, 8).getContext('2d');
  context.rect(0, 0, 1e22, 4);
  context.setTransform(1e-300, 0, 0, 1, 0, 0);
  context.lineTo(1, 1);
  context.resetTransform();
  expect([context.isPointInPath(2, 2), context.isPointInPath(2, 6)]).toEqual([true, false]);
});

describe('an SVG', () => {
  const svg = (attributes, content) => `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;

  test('ignores a view box whose width is lost in rounding', () => {
    const { width, height } = parseSvg(svg('width="43" viewBox="-1e100 6 14 28"', '<rect width="5" height="9"/>'));
    expect([width, height]).toEqual([43, 9]);
  });

  test('with two megabytes in one text element is refused', () => {
    expect(() => parseSvg(svg('', `<text>${'word '.repeat(400_000)}</text>`))).toThrow('budget.memoryBytes');
  });
});

test('a very long list of filters is refused by a layer, and ignored by Canvas 2D', () => {
  const filter = Array(65).fill({ kind: 'blur', sigma: 1 });
  expect(() => new Canvas(8, 8).pushLayer({ filter })).toThrow('at most 64 filters, got 65');
  const context = createCanvas(8, 8).getContext('2d');
  context.filter = 'blur(1px) '.repeat(64);
  expect(context.filter).toBe('none');
});

test('a list of wide blurs reads no more pixels than one', () => {
  const canvas = new Canvas(4, 4);
  let read = 0;
  const probe = Paint.custom(({ count }) => (read += count));
  canvas.pushLayer({ filter: Array(40).fill({ kind: 'blur', sigma: 600, sigmaY: 0 }) });
  canvas.fillRect(-1e5, 0, 2e5, 4, probe);
  canvas.popLayer();
  // The layer keeps to a margin of 2,048 coarse pixels, and is shaded in whole tiles.
  expect(read).toBeGreaterThan(0);
  expect(read).toBeLessThanOrEqual(4 * (2 * 2048 + 16));
});

test('a glyph whose scale overflows is refused by name', () => {
  const typeface = { unitsPerEm: 1e-300, outline: () => new Path().rect(0, 0, 1, 1) };
  const run = { typeface, size: 1e300, glyphs: [0], positions: [0, 0] };
  expect(() => new Canvas(8, 8).fillGlyphs(run, 0, 0, Paint.color('red'))).toThrow("a glyph's scale must be a finite");
});

test('a filter that is sheared flat is refused by name', () => {
  const filter = '<filter id="f" width="400"><feGaussianBlur stdDeviation="3 1"/></filter>';
  const rect = '<rect width="200" height="9" filter="url(#f)" transform="matrix(1 .6 1 .59999999 0 0)"/>';
  expect(() => renderSvg(`<svg width="48" height="48">${filter}${rect}</svg>`)).toThrow(
    'more than 65535 pixels across',
  );
});

test.each([
  ['space after base64', (svg) => `data:;base64 ,${btoa(svg)}`],
  ['a fragment after base64', (svg) => `data:;base64,${btoa(svg.padEnd(3 * svg.length))}#abcd`],
  ['a fragment after the markup, and a colour that is not escaped', (svg) => `data:,${encodeURI(svg)}#icon`],
  ['its scheme in capitals', (svg) => `DATA:,${encodeURIComponent(svg)}`],
])('a data URL may have %s', (_, urlOf) => {
  const href = urlOf('<svg viewBox="0 0 1 1"><circle r="9" fill="#f00"/></svg>');
  const { data } = renderSvg(`<svg width="1" height="1"><image width="1" height="1" href="${href}"/></svg>`);
  expect([...data]).toEqual([255, 0, 0, 255]);
});

test('a long thin curve is flattened by how it bends, and not by its length', () => {
  const lines = new Path().ellipse(0, 0, 1e9, 1, 0.5).flattened(0.01);
  expect([...lines.segments()].length).toBeLessThan(2000);
  // The area that is lost is less than the tolerance times the perimeter.
  expect(Math.abs(lines.area() - Math.PI * 1e9)).toBeLessThan(0.01 * 4e9);
  const outline = strokeToPath(Path.fromSvg('M0 0Q2e9 10 0 20'), { lineWidth: 2 }, 0.01);
  expect([...outline.segments()].length).toBeLessThan(4000);
  // At t = 0.1 the curve is at (3.6e8, 2), and all but level.
  expect([0.95, 1.05, 2.95, 3.05].map((y) => outline.contains(3.6e8, y))).toEqual([false, true, true, false]);
});

test('a blur of any width reads its input coarsely', () => {
  let pixelCount = 0;
  const paint = Paint.custom(({ count, rgba }) => {
    pixelCount += count;
    rgba.fill(1);
  });
  const canvas = new Canvas(8, 8);
  canvas.pushLayer({ filter: { kind: 'blur', sigma: 1e290 } });
  canvas.fillRect(-1e12, -1e12, 2e12, 2e12, paint);
  canvas.popLayer();
  expect(inkOf(canvas.flush())).toBeCloseTo(64, 0);
  expect(pixelCount).toBeLessThan(1e5);
});

test('places on a very long curve are as exact as those on a short one', () => {
  const [measure] = PathMeasure.contours(new Path().circle(0, 0, 1e6));
  for (let angle = 0; angle < 6.28; angle += 0.0123) {
    const { x, y } = measure.at(1e6 * angle).position;
    expect(Math.hypot(x - 1e6 * Math.cos(angle), y - 1e6 * Math.sin(angle))).toBeLessThan(1e-5);
  }
});

test('a pattern that lies further off than numbers can count its rows is exported', () => {
  const canvas = createCanvas(9, 9, 'svg');
  const context = canvas.getContext('2d');
  context.fillStyle = context.createPattern(createCanvas(2, 2), 'repeat-x');
  context.fillStyle.setTransform({ f: 1e290 });
  context.fillRect(0, 0, 9, 9);
  expect(inkOf(renderSvg(canvas.toBuffer()))).toBe(0);
});

test('the halving of very long edges counts as work', () => {
  const path = new Path();
  for (let i = 0; i < 2000; i++) path.lineTo(1 + i / 1000, i % 2 ? 1e17 : -2e17);
  const drawn = (scale) => () =>
    Picture.record(4, 4, (canvas) =>
      canvas.fillPath(path.transformed(Transform.scaling(1, scale)), Paint.color('red')),
    ).render({
      budget: { work: 1e6 },
    });
  expect(drawn(1e-15)).not.toThrow();
  expect(drawn(1)).toThrow('budget.work');
});

test('dithering makes no opaque pixel transparent', () => {
  const pixmap = new Pixmap(40, 10);
  pixmap.fill('white', new Rect(1, 0, 40, 10));
  pixmap.fill('black', new Rect(20, 4, 24, 6));
  const read = decodeImage(encodeGif(pixmap, { colors: 2, dither: true }));
  expect(read.extractAlpha().data).toEqual(pixmap.extractAlpha().data);
});

test("a font's source may have a long run of spaces, and a link's destination half of a character", () => {
  expect(new FontFace('a', `url(${' '.repeat(1e6)}a b)`).status).toBe('unloaded');
  const canvas = createCanvas(9, 9, 'pdf');
  const context = canvas.getContext('2d');
  context.beginTag('Link', "file='a.pdf' dest='\ud800' rect=[0 0 9 9]");
  context.endTag('Link');
  expect(canvas.toBuffer().toString('latin1')).toContain('a.pdf#nameddest=%EF%BF%BD');
});

test(':has() looks only below its element', () => {
  const source =
    '<svg width="1" height="1"><style>g:has(g rect) { fill: red }</style><g><rect width="1" height="1"/></g></svg>';
  expect([...renderSvg(source).data]).toEqual([0, 0, 0, 255]);
});
