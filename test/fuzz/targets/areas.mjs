// Boolean operations and Regions, against winding numbers; and images on shapes, against the shapes' own coverage.
import { Canvas, Paint, Path, Pixmap, Rect, Region, Transform } from 'inkstrip';
import * as operations from 'inkstrip/boolean';
import { check } from '../checks.mjs';

const SIDE = 5;
const TOLERANCE = 1e-4;
const KEEPS = {
  union: (first, second) => first || second,
  intersect: (first, second) => first && second,
  difference: (first, second) => first && !second,
  xor: (first, second) => first !== second,
};

/** On a coarse grid, edges often coincide, touch and double back. Moved a little off it, they nearly do. */
function polygons(random) {
  const rows = random.pick([2, 3, SIDE]);
  const jitter = random.chance(0.6) ? 0 : random.pick([1e-15, 1e-9, TOLERANCE / 4, TOLERANCE]);
  const point = () => [SIDE, rows].map((limit) => random.below(limit) + jitter * (random.below(3) - 1));
  const polygon = () => `M${random.list(3, 12, point).join(' ')}Z`;
  return random.list(1, 2, polygon).join('');
}

export const boolean = {
  generate: (random) =>
    [random.pick(Object.keys(KEEPS)), random.word('nonzero evenodd'), polygons(random), polygons(random)].join(';'),
  run(input) {
    const [operation, fillRule, ...data] = input.split(';');
    const paths = data.map((text) => Path.fromSvg(text));
    const result = operations[operation](...paths, { fillRule, tolerance: TOLERANCE });
    // No line through two points of the grid comes within the tolerance of these.
    for (let x = 0.137; x < SIDE - 1; x += 0.5) {
      for (let y = 0.319; y < SIDE - 1; y += 0.5) {
        const inside = paths.map((path) => path.winding(x, y) % (fillRule === 'evenodd' ? 2 : Infinity) !== 0);
        check(result.winding(x, y) === Number(KEEPS[operation](...inside)), `the result is wrong at ${x}, ${y}`);
      }
    }
  },
};

const PIXELS = 16;

function forEachCentre(visit) {
  for (let x = 0.5; x < PIXELS; x++) for (let y = 0.5; y < PIXELS; y++) visit(x, y);
}

export const region = {
  generate(random) {
    const rects = random.list(0, 9, () => random.list(4, 4, () => random.below(PIXELS)));
    return JSON.stringify([random.pick(Object.keys(KEEPS)), random.word('nonzero evenodd'), polygons(random), rects]);
  },
  run(json) {
    const [operation, fillRule, data, sides] = JSON.parse(json);
    // No centre of a pixel is then on a line through two points of the grid.
    const path = Path.fromSvg(data).transformed(new Transform(4, 0, 0, 4, 0.137, 0.319));
    const rects = sides.map((each) => new Rect(...each));
    const [first, second] = [Region.fromPath(path, { fillRule }), Region.fromRects(rects)];
    const result = first.combine(second, operation);
    let [overlaps, covers] = [false, true];
    forEachCentre((x, y) => {
      const inside = [path.contains(x, y, fillRule), rects.some((rect) => rect.contains(x, y))];
      check(result.contains(x, y) === KEEPS[operation](...inside), `the result is wrong at ${x}, ${y}`);
      overlaps ||= inside[0] && inside[1];
      covers &&= inside[0] || !inside[1];
    });
    check(first.intersects(second) === overlaps, 'intersects is wrong');
    check(first.covers(second) === covers, 'covers is wrong');
  },
};

/** An image of one colour covers its shape as a fill does, with no seam or gap inside. */
export const imageShapes = {
  generate(random) {
    const inside = (count, limit) => random.list(count, count, () => Number((limit * random.unit()).toFixed(1)));
    const sampling = random.word('nearest bilinear bicubic');
    return JSON.stringify([random.chance(), inside(8, PIXELS), inside(4, 8.8), random.unit(), sampling]);
  },
  run(json) {
    const [isQuad, places, [x0, x1, y0, y1], angle, sampling] = JSON.parse(json);
    const [image, drawn, filled] = [new Pixmap(9, 9), new Canvas(PIXELS, PIXELS), new Canvas(PIXELS, PIXELS)];
    image.fill('#0008');
    for (const canvas of [drawn, filled]) canvas.concat(Transform.rotation(angle / 4));
    const corners = [0, 2, 4, 6].map((at) => ({ x: places[at], y: places[at + 1] }));
    const center = new Rect(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1) + 0.1, Math.max(y0, y1) + 0.1);
    const shape = isQuad ? Path.fromSvg(`M${places}Z`) : new Rect(...places.slice(0, 4));
    if (isQuad) drawn.drawPixmapOnQuad(image, corners, { sampling });
    else drawn.drawNinePatch(image, center, shape, { sampling });
    filled.fillPath(shape, Paint.color('#0008'));
    const [found, wanted] = [drawn.flush().data, filled.flush().data];
    check(
      wanted.every((level, at) => level !== 0x88 || Math.abs(found[at] - level) <= 1),
      'a pixel inside the shape is not the colour of the image',
    );
  },
};
