// Source text for the core API's paths, shapes and stroke styles.

export const point = (random) => `{ x: ${random.number()}, y: ${random.number()} }`;
export const rect = (random) => `new Rect(${random.numbers(4)})`;
export const quad = (random) => `[${random.list(4, 4, () => point(random))}]`;
export const transform = (random) => `new Transform(${random.matrix()})`;

/** Finite arguments can still add up to too much, which the call that was given them must say. */
export const OVERFLOWS =
  /^RangeError: (x \+ width|y \+ height|a relative position|radius must be small|the transform takes|the product of two|the mesh's|a glyph's)/;

/** A shape may be too large for the precision that is asked of it. */
export const TOO_FINE = /^RangeError: (tolerance must be|accuracy must be|a contour is too long|the shape's bounds)/;

/** A statement that adds to `path`. */
export function pathCall(random) {
  const call = random.either(
    () => `${random.word('moveTo lineTo lineTo lineBy')}(${random.numbers(2)})`,
    () => `quadTo(${random.numbers(4)})`,
    () => `conicTo(${random.numbers(4)}, ${random.size(3)})`,
    () => `cubicTo(${random.numbers(6)})`,
    () => `arc(${random.numbers(2)}, ${random.size()}, ${random.numbers(2, 7)}, ${random.chance()})`,
    () => `arcTo(${random.numbers(4)}, ${random.size()})`,
    () =>
      `svgArcTo({ ...${point(random)}, radiusX: ${random.size()}, radiusY: ${random.size()}, rotation: ${random.number(7)}, largeArc: ${random.chance()} })`,
    () => `rect(${random.numbers(4)})`,
    () => `roundedRect(${random.numbers(4)}, ${random.size(20)})`,
    () => `ellipse(${random.numbers(2)}, ${random.size()}, ${random.size()}, ${random.number(7)})`,
    () => 'close()',
  );
  return `path.${call}`;
}

export function shape(random) {
  if (random.chance(0.7)) return 'path';
  const sweep = () => `center: ${point(random)}, startAngle: ${random.number(7)}, sweepAngle: ${random.number(7)}`;
  return random.either(
    () => rect(random),
    () => `new Line(${random.numbers(4)})`,
    () => `new Circle(${random.numbers(2)}, ${random.size()})`,
    () => `new Ellipse(${random.numbers(2)}, ${random.size()}, ${random.size()}, ${random.number(7)})`,
    () => `new RoundedRect(${rect(random)}, ${random.size(20)})`,
    () => `new Arc({ ${sweep()}, radiusX: ${random.size()}, radiusY: ${random.size()} })`,
    () => `new CircleSegment({ ${sweep()}, outerRadius: ${random.size()} })`,
  );
}

export function strokeStyle(random) {
  const dash = random.chance(0.4)
    ? `, dash: [${random.list(1, 4, () => random.size(9))}], dashOffset: ${random.number()}`
    : '';
  const ends = `lineJoin: '${random.word('miter round bevel')}', lineCap: '${random.word('butt round square')}'`;
  return `{ lineWidth: ${random.chance(0.1) ? 0 : random.size(9)}, miterLimit: ${random.size(12)}, ${ends}${dash} }`;
}
