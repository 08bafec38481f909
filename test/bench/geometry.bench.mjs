// Boolean operations, Regions and images in shapes, beside Skia where its binding has the call, and at ten times the size.
import { Path2D, PathOp } from '@napi-rs/canvas';
import { Canvas, Circle, Path, Pixmap, Rect, Region, Texture } from 'inkstrip';
import { intersect, simplify } from 'inkstrip/boolean';
import { printTable, race } from './measure.mjs';

function sequence() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

function jagged(count) {
  const next = sequence();
  const corner = (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / count, 300 + 200 * next()];
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  };
  return new Path().polygon(Array.from({ length: count }, corner));
}

function scattered(count, make) {
  const [next, side] = [sequence(), 40 * Math.sqrt(count)];
  return Array.from({ length: count }, () => make(Math.round(side * next()), Math.round(side * next())));
}

const circles = (count) =>
  scattered(count, (x, y) => new Circle(x, y, 15)).reduce((all, one) => all.addPath(one), new Path());
const rects = (count) => scattered(count, (x, y) => new Rect(x, y, x + 20, y + 20));
const inSkia = (shape) => new Path2D(shape.toPath().toSvg());
const disc = new Circle(0, 0, 400);

/** A name, the smaller size, the input, our call, and Skia's, which changes its path and so takes a copy. */
const TASKS = [
  [
    '`intersect`: jagged points and a circle',
    10_000,
    jagged,
    (path) => intersect(path, disc),
    (path) => path.op(inSkia(disc), PathOp.Intersect),
  ],
  ['`simplify`: circles', 200, circles, simplify, (path) => path.simplify()],
  [
    'Region unions, one by one',
    300,
    rects,
    (list) => list.reduce((all, rect) => all.combine(rect, 'union'), new Region()),
  ],
  ['`Region.fromRects`', 3000, rects, (list) => Region.fromRects(list)],
];

const rows = [];
for (const [name, size, make, ours, theirs] of TASKS) {
  const [small, large] = [make(size), make(10 * size)];
  const skiaInput = theirs && inSkia(small);
  const contenders = [() => ours(small), () => ours(large), ...(theirs ? [() => theirs(new Path2D(skiaInput))] : [])];
  const [smallMs, largeMs, skiaMs] = await race(contenders, { seconds: 0.5, minRounds: 2 });
  rows.push([name, String(size), smallMs, largeMs, theirs ? smallMs / skiaMs : '']);
}
printTable('Geometry', ['Task', 'Size', 'ms', 'ms at ten times the size', "Time over Skia's"], rows);

const next = sequence();
const image = Texture.from(
  new Pixmap(
    1000,
    1000,
    Uint8Array.from({ length: 4e6 }, (_, i) => (i % 4 === 3 ? 255 : 255 * next())),
  ),
);
const canvas = new Canvas(1000, 1000);
const onQuad =
  (...numbers) =>
  () => {
    canvas.drawPixmapOnQuad(
      image,
      [0, 2, 4, 6].map((i) => ({ x: numbers[i], y: numbers[i + 1] })),
    );
    canvas.flush();
  };
const times = await race([onQuad(100, 0, 900, 100, 800, 900, 0, 800), onQuad(200, 100, 800, 100, 1000, 950, 0, 950)], {
  seconds: 1,
});
printTable('A 1000x1000 image on two thirds of a megapixel', ['Parallelogram ms', 'Perspective ms'], [times]);
