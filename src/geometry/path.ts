import { Verb } from '../kernel/layout';
import { finite, instanceOf, nonNegative, oneOf, positive, refuse } from '../support/checks';
import { TURN } from '../support/numbers';
import {
  type CenterArc,
  type CornerRadii,
  type EndpointArc,
  addArc,
  addEndpointArc,
  addRoundedRect,
  addTangentArc,
  isPlainCircle,
  ovalOf,
  sweepOf,
} from './arcs';
import { controlExtent, tightExtent } from './bounds';
import { streamArea, streamLength } from './calculus';
import { flattenStream } from './flatten';
import { type PointLike, finitePoint } from './point';
import { interpolateStreams, isConvexStream, isSameOutline, reverseStream } from './path-queries';
import { Rect } from './rect';
import { type Segment, segmentsOf } from './segments';
import { loadStream, storeNumbers } from './serialize';
import { FILL_RULES, type FillRule, type Shape, isFilled } from './shape';
import { Circle, Ellipse, Line, RoundedRect } from './shapes';
import { RECORD_LENGTH, type Stream, isRectStream, transformStream } from './stream';
import type { SvgPathOptions } from './svg-path';
import loadSvgPath from './svg-path?lazy';
import { Transform } from './transform';
import { type Hit, hitStream } from './winding';

const svgPath = (): typeof import('./svg-path') => loadSvgPath();

/** What `addPath` asks of a caller's own kind of Shape. The built-in ones are exact. */
const ADDED_TOLERANCE = 0.001;

/**
 * An outline of lines and curves, in subpaths. Building methods change the path and return it, so calls chain.
 * A segment that is added to an empty path starts at its own first point.
 */
export class Path implements Shape {
  /** @internal The stream is the first `size` of these. A path that is reused keeps its room, and so makes no garbage. */
  numbers: number[] = [];
  /** @internal */
  size = 0;
  /** Where the last `Move` record is, and the last record of any kind. */
  private moveAt = -1;
  private lastAt = -1;
  /** The control bounds, which hold while the stream has this length. */
  private hull: Rect | null = null;
  private hullLength = 0;

  /** Parses SVG path data. Damaged data is a SyntaxError that gives the offset, unless `onError` takes it. */
  static fromSvg(data: string, options: SvgPathOptions = {}): Path {
    return svgPath().parseSvgPath(new Path(), data, options);
  }

  /** Reads what `serialize` wrote. */
  static deserialize(bytes: Uint8Array): Path {
    return Path.fromStream(loadStream(bytes));
  }

  /** @internal Takes over a well-formed stream. */
  static fromStream(stream: number[]): Path {
    const path = new Path();
    path.numbers = stream;
    path.size = stream.length;
    path.indexFrom(0);
    return path;
  }

  /** @internal */
  get stream(): number[] {
    if (this.numbers.length > this.size) this.numbers.length = this.size;
    return this.numbers;
  }

  /** Adds a record's verb and first point. */
  private addRecord(verb: Verb, x: number, y: number): void {
    const { numbers, size } = this;
    numbers[size] = verb;
    numbers[size + 1] = x;
    numbers[size + 2] = y;
    this.lastAt = size;
    this.size = size + 3;
  }

  private addPoint(x: number, y: number): void {
    this.numbers[this.size++] = x;
    this.numbers[this.size++] = y;
  }

  private indexFrom(first: number): void {
    for (let at = first; at < this.size; at += RECORD_LENGTH[this.numbers[at]]) {
      if (this.numbers[at] === Verb.Move) this.moveAt = at;
      this.lastAt = at;
    }
  }

  get isEmpty(): boolean {
    return this.lastAt < 0;
  }

  /** Where the next segment would start, or null for an empty path. */
  get currentPoint(): PointLike | null {
    if (this.isEmpty) return null;
    const verb: Verb = this.numbers[this.lastAt];
    const at = verb === Verb.Close ? this.moveAt + 1 : this.size - (verb === Verb.Conic ? 3 : 2);
    return { x: this.numbers[at], y: this.numbers[at + 1] };
  }

  /** Makes sure that a subpath is open for the record that comes next. */
  private beginSegment(x: number, y: number): void {
    if (this.lastAt < 0) this.moveTo(x, y);
    else if (this.numbers[this.lastAt] === Verb.Close)
      this.moveTo(this.numbers[this.moveAt + 1], this.numbers[this.moveAt + 2]);
  }

  moveTo(x: number, y: number): this {
    this.addRecord(Verb.Move, finite('x', x), finite('y', y));
    this.moveAt = this.lastAt;
    return this;
  }

  lineTo(x: number, y: number): this {
    if (this.lastAt < 0) return this.moveTo(x, y);
    this.beginSegment(finite('x', x), finite('y', y));
    this.addRecord(Verb.Line, x, y);
    return this;
  }

  /** @internal A line to a point, unless the path is there already. */
  joinTo(x: number, y: number): void {
    const from = this.currentPoint;
    if (from === null || from.x !== x || from.y !== y) this.lineTo(x, y);
  }

  quadTo(controlX: number, controlY: number, x: number, y: number): this {
    finite('x', x);
    finite('y', y);
    this.beginSegment(finite('controlX', controlX), finite('controlY', controlY));
    this.addRecord(Verb.Quad, controlX, controlY);
    this.addPoint(x, y);
    return this;
  }

  /** A rational quadratic: part of an ellipse for a weight below 1, of a parabola at 1, and of a hyperbola above. */
  conicTo(controlX: number, controlY: number, x: number, y: number, weight: number): this {
    finite('x', x);
    finite('y', y);
    nonNegative('weight', weight);
    this.beginSegment(finite('controlX', controlX), finite('controlY', controlY));
    this.addRecord(Verb.Conic, controlX, controlY);
    this.addPoint(x, y);
    this.numbers[this.size++] = weight;
    return this;
  }

  cubicTo(control1X: number, control1Y: number, control2X: number, control2Y: number, x: number, y: number): this {
    finite('control2X', control2X);
    finite('control2Y', control2Y);
    finite('x', x);
    finite('y', y);
    this.beginSegment(finite('control1X', control1X), finite('control1Y', control1Y));
    this.addRecord(Verb.Cubic, control1X, control1Y);
    this.addPoint(control2X, control2Y);
    this.addPoint(x, y);
    return this;
  }

  /** Pairs of x and y that are measured from the current point, as positions. */
  private fromHere<Numbers extends number[]>(...offsets: Numbers): Numbers {
    const { x, y } = this.currentPoint ?? { x: 0, y: 0 };
    return offsets.map((offset, i) => finite('a relative position', offset + (i % 2 ? y : x))) as Numbers;
  }

  /** The calls that end in `By` are those that end in `To`, with positions measured from the current point. */
  moveBy(dx: number, dy: number): this {
    return this.moveTo(...this.fromHere(dx, dy));
  }
  lineBy(dx: number, dy: number): this {
    return this.startedAtOrigin().lineTo(...this.fromHere(dx, dy));
  }
  quadBy(...offsets: Parameters<Path['quadTo']>): this {
    return this.startedAtOrigin().quadTo(...this.fromHere(...offsets));
  }
  cubicBy(...offsets: Parameters<Path['cubicTo']>): this {
    return this.startedAtOrigin().cubicTo(...this.fromHere(...offsets));
  }
  conicBy(controlDx: number, controlDy: number, dx: number, dy: number, weight: number): this {
    return this.startedAtOrigin().conicTo(...this.fromHere(controlDx, controlDy, dx, dy), weight);
  }
  private startedAtOrigin(): this {
    return this.isEmpty ? this.moveTo(0, 0) : this;
  }

  /** Joins the subpath back to its start. */
  close(): this {
    if (this.lastAt >= 0 && this.numbers[this.lastAt] !== Verb.Close)
      this.numbers[(this.lastAt = this.size++)] = Verb.Close;
    return this;
  }

  /** Part of a circle, after a line to its start. Angles are in radians, clockwise on screen from +x. */
  arc(
    centerX: number,
    centerY: number,
    radius: number,
    startAngle: number,
    endAngle: number,
    anticlockwise: boolean = false,
  ): this {
    const isWhole = startAngle === 0 && endAngle === TURN && !anticlockwise;
    if (isWhole && this.lastAt < 0 && isPlainCircle(centerX, centerY, radius))
      return this.startWithCircle(centerX, centerY, radius);
    const circle = ovalOf(
      finite('centerX', centerX),
      finite('centerY', centerY),
      nonNegative('radius', radius),
      radius,
      0,
    );
    addArc(
      this,
      circle,
      startAngle,
      sweepOf(finite('startAngle', startAngle), finite('endAngle', endAngle), anticlockwise),
      false,
    );
    return this;
  }

  /** What `arc` adds to an empty path, without its garbage: a scatter plot asks for this by the ten thousand. */
  private startWithCircle(centerX: number, centerY: number, radius: number): this {
    const { numbers } = this;
    let armX = radius;
    let armY = 0;
    let at = this.size;
    this.moveAt = at;
    numbers[at++] = Verb.Move;
    numbers[at++] = centerX + armX;
    numbers[at++] = centerY;
    for (let quarter = 0; quarter < 4; quarter++) {
      const nextX = -armY;
      const nextY = armX;
      this.lastAt = at;
      numbers[at++] = Verb.Conic;
      numbers[at++] = centerX + (armX + nextX);
      numbers[at++] = centerY + (armY + nextY);
      numbers[at++] = centerX + nextX;
      numbers[at++] = centerY + nextY;
      numbers[at++] = Math.SQRT1_2;
      armX = nextX;
      armY = nextY;
    }
    this.size = at;
    return this;
  }

  /** Part of an ellipse, after a line to its start. */
  ellipticalArc(arc: CenterArc): this {
    const { centerX, centerY, radiusX, radiusY, rotation = 0, startAngle, endAngle, anticlockwise = false } = arc;
    const sweep = sweepOf(finite('startAngle', startAngle), finite('endAngle', endAngle), anticlockwise);
    addArc(this, checkedOval(centerX, centerY, radiusX, radiusY, rotation), startAngle, sweep, false);
    return this;
  }

  /** A line towards a corner, then an arc that turns to face a second point. */
  arcTo(cornerX: number, cornerY: number, towardX: number, towardY: number, radius: number): this {
    const corner = { x: finite('cornerX', cornerX), y: finite('cornerY', cornerY) };
    const toward = { x: finite('towardX', towardX), y: finite('towardY', towardY) };
    addTangentArc(this, this.currentPoint ?? corner, corner, toward, nonNegative('radius', radius));
    return this;
  }

  /** An arc from the current point, given as in SVG. */
  svgArcTo(arc: EndpointArc): this {
    finitePoint('arc', arc);
    nonNegative('radiusX', arc.radiusX);
    nonNegative('radiusY', arc.radiusY);
    finite('rotation', arc.rotation ?? 0);
    const from = this.currentPoint;
    if (from === null) return this.moveTo(arc.x, arc.y);
    addEndpointArc(this, from, arc);
    return this;
  }

  rect(x: number, y: number, width: number, height: number): this {
    const right = finite('x + width', finite('x', x) + finite('width', width));
    const bottom = finite('y + height', finite('y', y) + finite('height', height));
    return this.moveTo(x, y).lineTo(right, y).lineTo(right, bottom).lineTo(x, bottom).close();
  }

  /** Radii that do not fit shrink together, as in CSS. */
  roundedRect(x: number, y: number, width: number, height: number, radii: CornerRadii): this {
    addRoundedRect(this, finite('x', x), finite('y', y), finite('width', width), finite('height', height), radii);
    return this;
  }

  circle(centerX: number, centerY: number, radius: number): this {
    return this.ellipse(centerX, centerY, nonNegative('radius', radius), radius);
  }

  ellipse(centerX: number, centerY: number, radiusX: number, radiusY: number, rotation: number = 0): this {
    const oval = checkedOval(centerX, centerY, radiusX, radiusY, rotation);
    addArc(this.moveTo(oval.x + oval.ux, oval.y + oval.uy), oval, 0, 2 * Math.PI, true);
    return this.close();
  }

  /** A new subpath through the points. */
  polygon(points: Iterable<PointLike>, closed: boolean = true): this {
    const checked = Array.from(points, (point, index) => finitePoint(`points[${index}]`, point));
    checked.forEach(({ x, y }, index) => (index === 0 ? this.moveTo(x, y) : this.lineTo(x, y)));
    return closed && checked.length > 0 ? this.close() : this;
  }

  /** Adds another path's subpaths. */
  addPath(other: Path, transform?: Transform): this;
  /** Adds the outline of any shape. */
  addPath(shape: Shape, transform?: Transform): this;
  addPath(shape: Shape, transform?: Transform): this {
    const other = shape instanceof Path ? shape : outlineOf(shape, ADDED_TOLERANCE / (transform?.maxScale || 1));
    this.addRecords(transform ? other.transformed(transform).stream : other.stream, 0);
    return this;
  }

  /** @internal Adds a stream from the record at `from` on, which may carry on the last subpath. */
  addRecords(added: Stream, from: number): void {
    const first = this.size;
    for (let i = from, count = added.length; i < count; i++) this.numbers[this.size++] = added[i];
    this.indexFrom(first);
  }

  /** @internal A path that later calls carry on as they would this one: where its last subpath starts and ends. */
  lastSubpathEnds(): Path {
    const ends = new Path().moveTo(this.numbers[this.moveAt + 1], this.numbers[this.moveAt + 2]);
    if (this.lastAt === this.moveAt) return ends;
    const { x, y } = this.currentPoint!;
    return this.numbers[this.lastAt] === Verb.Close ? ends.close() : ends.lineTo(x, y);
  }

  /** @internal Empties the path. Once V8 has seen long-lived paths, it makes new ones in its slow old space. */
  reset(): void {
    this.size = 0;
    this.moveAt = this.lastAt = -1;
    this.hull = null;
  }

  /** @internal For an empty path: takes another's room if that is larger, and leaves it just what it holds. */
  takeRoomOf(other: Path): void {
    if (other.numbers.length <= this.numbers.length) return;
    this.numbers = other.numbers;
    other.numbers = this.numbers.slice(0, other.size);
  }

  clone(): Path {
    return Path.fromStream(this.numbers.slice(0, this.size));
  }

  /** A transformed copy. */
  transformed(transform: Transform): Path {
    return Path.fromStream(transformStream(this.stream, instanceOf('transform', transform, Transform, 'Transform')));
  }

  /** A copy made of lines that stay within `tolerance` of the curves. */
  flattened(tolerance: number = 0.1): Path {
    return Path.fromStream(flattenStream(this.stream, Transform.IDENTITY, positive('tolerance', tolerance)));
  }

  /** The path itself. */
  toPath(): Path {
    return this;
  }

  bounds(): Rect {
    return new Rect(...tightExtent(this.stream));
  }

  /** The bounds of all points, control points included: quick, and never smaller than `bounds`. */
  controlBounds(): Rect {
    if (this.hull === null || this.hullLength !== this.size) {
      this.hull = new Rect(...controlExtent(this.numbers, this.size));
      this.hullLength = this.size;
    }
    return this.hull;
  }

  /** The upright rectangle that this path fills, if that is all it is. */
  asRect(): Rect | null {
    const s = this.numbers;
    return isRectStream(s, this.size) ? new Rect(s[1], s[2], s[7], s[8]).abs() : null;
  }

  /** The shape that this path is, if it is just one line, rectangle, or upright oval or rounded rectangle as this class builds them. */
  asShape(): Line | Rect | RoundedRect | Circle | Ellipse | null {
    const s = this.stream;
    if (s.length === 2 * RECORD_LENGTH[Verb.Line] && s[3] === Verb.Line) return new Line(s[1], s[2], s[4], s[5]);
    const hull = this.controlBounds();
    if (this.isEmpty || this.asRect() || !Number.isFinite(2 * hull.perimeter())) return this.asRect();
    const oval = hull.toEllipse();
    const isRound = Math.abs(oval.radiusX - oval.radiusY) <= 1e-12 * oval.radiusX;
    if (isSameOutline(s, oval.toPath().stream))
      return isRound ? new Circle(oval.centerX, oval.centerY, oval.radiusX) : oval;
    const sides = [...this.segments()].filter(({ verb }) => verb === 'line').map(({ points }) => points);
    if (sides.length !== 4) return null;
    const radii = [
      sides[0][0].x - hull.x0,
      hull.x1 - sides[0][1].x,
      hull.x1 - sides[2][0].x,
      sides[2][1].x - hull.x0,
    ] as const;
    const rounded = hull.toRoundedRect(radii);
    return isSameOutline(s, rounded.toPath().stream) ? rounded : null;
  }

  /** Whether it is one subpath whose points, control points included, make a convex polygon. */
  isConvex(): boolean {
    return isConvexStream(this.stream);
  }
  segments(): Iterable<Segment> {
    return segmentsOf(this.stream);
  }
  /** A copy that runs the other way. */
  reversed(): Path {
    return Path.fromStream(reverseStream(this.stream));
  }
  /** The path a share `t` of the way to another, or null if their verbs differ. */
  interpolate(other: Path, t: number): Path | null {
    const stream = interpolateStreams(this.stream, instanceOf('other', other, Path, 'Path').stream, finite('t', t));
    return stream && Path.fromStream(stream);
  }
  serialize(): Uint8Array {
    return storeNumbers('Path', this.stream);
  }

  /** Open subpaths count as closed. */
  area(): number {
    return streamArea(this.stream);
  }

  perimeter(accuracy: number = 1e-9): number {
    return streamLength(this.stream, positive('accuracy', accuracy));
  }

  /** @internal */
  hit(x: number, y: number): Hit {
    const hull = this.controlBounds();
    const isNear = finite('x', x) >= hull.x0 && finite('y', y) >= hull.y0 && x <= hull.x1 && y <= hull.y1;
    return isNear ? hitStream(this.stream, Math.max(hull.width, hull.height), x, y) : { winding: 0, isOnEdge: false };
  }

  winding(x: number, y: number): number {
    return this.hit(x, y).winding;
  }

  /** Whether the winding is not zero. */
  contains(x: number, y: number): boolean;
  /** Whether a fill by this rule holds the point. */
  contains(x: number, y: number, fillRule: FillRule): boolean;
  contains(x: number, y: number, fillRule: FillRule = 'nonzero'): boolean {
    return isFilled(this.winding(x, y), oneOf('fillRule', fillRule, FILL_RULES));
  }

  /** SVG path data. Elliptical conics become arcs; SVG has no hyperbolas, so those become short lines. */
  toSvg(): string {
    return svgPath().formatSvgPath(this.stream);
  }
}

/** The outline of a shape that a caller passed. */
export function outlineOf(shape: Shape, tolerance: number, name: string = 'shape'): Path {
  if (typeof shape?.toPath !== 'function') refuse(name, 'a Shape', shape);
  return instanceOf(`${name}.toPath()`, shape.toPath(tolerance), Path, 'Path');
}

function checkedOval(
  centerX: number,
  centerY: number,
  radiusX: number,
  radiusY: number,
  rotation: number,
): ReturnType<typeof ovalOf> {
  finite('centerX', centerX);
  finite('centerY', centerY);
  return ovalOf(
    centerX,
    centerY,
    nonNegative('radiusX', radiusX),
    nonNegative('radiusY', radiusY),
    finite('rotation', rotation),
  );
}
