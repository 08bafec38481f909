// Extreme geometry through the queries, PathMeasure, stroke outlines and boolean operations.
import * as inkstrip from 'inkstrip';
import * as boolean from 'inkstrip/boolean';
import * as effects from 'inkstrip/effects';
import { LIMITS, check, checkPath } from '../checks.mjs';
import { runScript } from '../script.mjs';
import { OVERFLOWS, TOO_FINE, pathCall, quad, rect, shape, strokeStyle, transform } from '../shapes.mjs';

/** A result may be too large for a number, and so infinite, but never NaN. */
function checkNumbers(...values) {
  check(!values.some(Number.isNaN), 'a result is NaN');
}

function checkBounds({ x0, y0, x1, y1 }) {
  checkNumbers(x0, y0, x1, y1);
}

/** A segment lies within its control points, and is no shorter than its box and no longer than its control polygon. */
function checkSegments(path) {
  for (const { verb, points, weight } of path.segments()) {
    if (points.length < 3) continue;
    const curve = new inkstrip.Path().moveTo(points[0].x, points[0].y);
    curve[`${verb}To`](...points.slice(1).flatMap(({ x, y }) => [x, y]), weight);
    const [box, hull, length] = [curve.bounds(), curve.controlBounds(), curve.perimeter()];
    const slack = 1e-6 + 1e-6 * Math.max(-hull.x0, -hull.y0, hull.x1, hull.y1);
    const polygon = points.slice(1).reduce((sum, point, index) => sum + point.distanceTo(points[index]), 0);
    const overhang = Math.max(hull.x0 - box.x0, hull.y0 - box.y0, box.x1 - hull.x1, box.y1 - hull.y1);
    check(overhang <= slack, 'bounds reach past the control points');
    check(length + slack >= Math.max(box.width, box.height), 'a curve is shorter than its box');
    check(length <= polygon + slack, 'a curve is longer than its control polygon');
    const { x, y } =
      inkstrip.PathMeasure.contours(curve).map((measure) => measure.at(length / 2).position)[0] ?? points[0];
    check(Math.max(box.x0 - x, box.y0 - y, x - box.x1, y - box.y1) <= slack, 'a curve leaves its bounds');
  }
}

function checkMeasure(measure, from, to) {
  const [start, end] = [from, to].map((share) => Math.min(Math.max(share * measure.length, -1), Number.MAX_VALUE));
  const { position, tangent } = measure.at(start);
  checkNumbers(position.x, position.y);
  check(Math.abs(Math.hypot(tangent.x, tangent.y) - 1) < 1e-6, 'a tangent is not a unit vector');
  measure.transformAt(end);
  checkPath(measure.segment(start, end));
}

function checkRegion(region, clip) {
  check(new inkstrip.Region(clip).covers(region), 'a Region leaves its clip');
  check(inkstrip.Region.deserialize(region.serialize()).area() === region.area(), 'a Region is not well formed');
}

function effect(random, subject) {
  const stamping = () =>
    `{ spacing: ${random.size(9) || 1}, offset: ${random.number()}, mode: '${random.word('translate rotate bend')}' }`;
  return random.either(
    () => `roundCorners(${subject}, ${random.size(9)})`,
    () => `trimPath(${subject}, ${random.numbers(2, 1)}, { inverted: ${random.chance()} })`,
    () => `stampAlongPath(${subject}, ${shape(random)}, ${stamping()})`,
    () =>
      `new Perspective([${random.matrix()}, ${random.numbers(2, 0.02)}, ${random.number(2) - 1}]).applyToPath(${subject})`,
    () => `Perspective.between(${rect(random)}, ${quad(random)})?.applyToPath(${subject}) ?? path`,
  );
}

function query(random) {
  const subject = shape(random);
  const tolerance = random.chance(0.7) ? 0.05 : random.size(1);
  return random.either(
    () => `checkNumbers(${subject}.${random.word('area perimeter')}())`,
    () => 'checkSegments(path)',
    () => `checkPath(${effect(random, subject)})`,
    () => `checkPath(${effect(random, subject)})`,
    () => `checkNumbers(Region.fromPath(${subject}).area())`,
    () =>
      `checkRegion(Region.fromPath(${subject}, { fillRule: '${random.word('evenodd inverse-nonzero')}', clip }), clip)`,
    () => `checkBounds(${subject}.bounds())`,
    () => `checkNumbers(${subject}.winding(${random.numbers(2)}))`,
    () => `path.${random.word('isConvex asShape asRect')}()`,
    () =>
      `checkPath(${random.pick(['path.reversed()', `path.transformed(${transform(random)})`, `${subject}.toPath()`])})`,
    () => `checkPath(path.flattened(${tolerance}))`,
    () => `check(!/NaN|Infinity/.test(path.toSvg()), 'path data holds a number that is not finite')`,
    () => `PathMeasure.contours(${subject}, ${tolerance}).forEach((m) => checkMeasure(m, ${random.numbers(2, 1)}))`,
    () =>
      `checkPath(${random.word('strokeToPath strokeAndFillToPath')}(${subject}, ${strokeStyle(random)}, ${tolerance}))`,
    () => `checkPath(${random.word('union intersect difference xor')}(path, ${subject}, { tolerance: ${tolerance} }))`,
  );
}

export const toolkit = {
  generate: (random) =>
    [...random.list(1, 5, () => pathCall(random)), 'checkPath(path)', ...random.list(1, 3, () => query(random))].join(
      '\n',
    ),
  run(script) {
    const checks = { check, checkBounds, checkMeasure, checkNumbers, checkPath, checkRegion, checkSegments };
    const clip = new inkstrip.Rect(-9, -9, 99, 99);
    runScript(script, { ...inkstrip, ...boolean, ...effects, ...checks, clip, path: new inkstrip.Path() }, () => [
      LIMITS,
      OVERFLOWS,
      TOO_FINE,
    ]);
  },
};
