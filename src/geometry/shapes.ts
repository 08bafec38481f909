// Immutable shapes. Each has closed forms where they exist, and otherwise asks its outline, which is exact.
import { finite, nonNegative, refuse } from '../support/checks';
import { TURN } from '../support/numbers';
import { Path } from './path';
import { Point, type PointLike, finitePoint } from './point';
import { Rect } from './rect';
import type { Segment } from './segments';
import type { Shape } from './shape';

abstract class OutlinedShape implements Shape {
  abstract toPath(tolerance?: number): Path;
  bounds(): Rect {
    return this.toPath().bounds();
  }
  area(): number {
    return this.toPath().area();
  }
  perimeter(accuracy?: number): number {
    return this.toPath().perimeter(accuracy);
  }
  winding(x: number, y: number): number {
    return this.toPath().winding(x, y);
  }
  contains(x: number, y: number): boolean {
    return this.winding(x, y) !== 0;
  }
  segments(): Iterable<Segment> {
    return this.toPath().segments();
  }
}

/** A straight line, which has no inside. */
export class Line extends OutlinedShape {
  constructor(
    readonly x0: number,
    readonly y0: number,
    readonly x1: number,
    readonly y1: number,
  ) {
    super();
    for (const name of ['x0', 'y0', 'x1', 'y1'] as const) finite(name, this[name]);
  }

  toPath(_tolerance?: number): Path {
    return new Path().moveTo(this.x0, this.y0).lineTo(this.x1, this.y1);
  }
}

/** An ellipse, turned by `rotation` radians. */
export class Ellipse extends OutlinedShape {
  constructor(
    readonly centerX: number,
    readonly centerY: number,
    readonly radiusX: number,
    readonly radiusY: number,
    readonly rotation: number = 0,
  ) {
    super();
    for (const name of ['centerX', 'centerY', 'rotation'] as const) finite(name, this[name]);
    for (const name of ['radiusX', 'radiusY'] as const) nonNegative(name, this[name]);
  }

  toPath(_tolerance?: number): Path {
    return new Path().ellipse(this.centerX, this.centerY, this.radiusX, this.radiusY, this.rotation);
  }
  override area(): number {
    return Math.PI * this.radiusX * this.radiusY;
  }

  override bounds(): Rect {
    const [cosine, sine] = [Math.cos(this.rotation), Math.sin(this.rotation)];
    const [x, y] = [
      Math.hypot(this.radiusX * cosine, this.radiusY * sine),
      Math.hypot(this.radiusX * sine, this.radiusY * cosine),
    ];
    return new Rect(this.centerX - x, this.centerY - y, this.centerX + x, this.centerY + y);
  }

  override winding(x: number, y: number): number {
    const [dx, dy, cosine, sine] = [
      x - this.centerX,
      y - this.centerY,
      Math.cos(this.rotation),
      Math.sin(this.rotation),
    ];
    return Number(Math.hypot((dx * cosine + dy * sine) / this.radiusX, (dy * cosine - dx * sine) / this.radiusY) < 1);
  }
}

/** A circle. */
export class Circle extends Ellipse {
  constructor(
    centerX: number,
    centerY: number,
    readonly radius: number,
  ) {
    super(centerX, centerY, nonNegative('radius', radius), radius);
  }

  override perimeter(): number {
    return TURN * this.radius;
  }
}

/** A rectangle with round corners: one radius, or four clockwise from the top left, each cut to half the shorter side. */
export class RoundedRect extends OutlinedShape {
  readonly rect: Rect;
  readonly radii: readonly [number, number, number, number];

  constructor(rect: Rect, radii: number | readonly [number, number, number, number]) {
    super();
    this.rect = rect.abs();
    const largest = Math.min(finite('rect.width', this.rect.width), finite('rect.height', this.rect.height)) / 2;
    const fitted = (corner: number): number =>
      Math.min(nonNegative('radius', typeof radii === 'number' ? radii : radii[corner]), largest);
    this.radii = [fitted(0), fitted(1), fitted(2), fitted(3)];
  }

  toPath(_tolerance?: number): Path {
    return new Path().roundedRect(this.rect.x0, this.rect.y0, this.rect.width, this.rect.height, this.radii);
  }
  override bounds(): Rect {
    return this.rect;
  }
  override area(): number {
    return this.radii.reduce((area, radius) => area - (1 - Math.PI / 4) * radius * radius, this.rect.area());
  }
  override perimeter(): number {
    return this.radii.reduce((length, radius) => length - (2 - Math.PI / 2) * radius, this.rect.perimeter());
  }

  override winding(x: number, y: number): number {
    const { center, width, height } = this.rect;
    const radius = this.radii[y < center.y ? (x < center.x ? 0 : 1) : x < center.x ? 3 : 2];
    const [pastX, pastY] = [Math.abs(x - center.x) - width / 2 + radius, Math.abs(y - center.y) - height / 2 + radius];
    return Number(this.rect.contains(x, y) && Math.hypot(Math.max(pastX, 0), Math.max(pastY, 0)) <= radius);
  }
}

/** A centre and a range of angles, in radians clockwise on screen. A sweep past a whole turn is one turn. */
export interface Sweep {
  readonly center: PointLike;
  readonly startAngle: number;
  readonly sweepAngle: number;
}

abstract class SweptShape extends OutlinedShape implements Sweep {
  readonly center: Point;
  readonly startAngle: number;
  readonly sweepAngle: number;

  constructor({ center, startAngle, sweepAngle }: Sweep) {
    super();
    this.center = new Point(finitePoint('center', center).x, center.y);
    this.startAngle = finite('startAngle', startAngle);
    this.sweepAngle = Math.max(Math.min(finite('sweepAngle', sweepAngle), TURN), -TURN);
  }
}

/** An open part of an ellipse. Its area and winding are those that its chord closes. */
export class Arc extends SweptShape {
  readonly radiusX: number;
  readonly radiusY: number;
  readonly rotation: number;

  constructor(options: Sweep & { readonly radiusX: number; readonly radiusY: number; readonly rotation?: number }) {
    super(options);
    this.radiusX = nonNegative('radiusX', options.radiusX);
    this.radiusY = nonNegative('radiusY', options.radiusY);
    this.rotation = finite('rotation', options.rotation ?? 0);
  }

  toPath(_tolerance?: number): Path {
    const { center, radiusX, radiusY, rotation, startAngle, sweepAngle } = this;
    const angles = { startAngle, endAngle: startAngle + sweepAngle, anticlockwise: sweepAngle < 0 };
    return new Path().ellipticalArc({ centerX: center.x, centerY: center.y, radiusX, radiusY, rotation, ...angles });
  }

  override area(): number {
    return (this.radiusX * this.radiusY * (this.sweepAngle - Math.sin(this.sweepAngle))) / 2;
  }
}

/** A slice of a ring, or with no inner radius of a disc. */
export class CircleSegment extends SweptShape {
  readonly outerRadius: number;
  readonly innerRadius: number;

  constructor(options: Sweep & { readonly outerRadius: number; readonly innerRadius?: number }) {
    super(options);
    this.outerRadius = nonNegative('outerRadius', options.outerRadius);
    this.innerRadius = nonNegative('innerRadius', options.innerRadius ?? 0);
    if (this.innerRadius > this.outerRadius) refuse('innerRadius', 'at most outerRadius', this.innerRadius);
  }

  toPath(_tolerance?: number): Path {
    const {
      center: { x, y },
      startAngle,
      sweepAngle,
    } = this;
    const outer = new Path().arc(x, y, this.outerRadius, startAngle, startAngle + sweepAngle, sweepAngle < 0);
    return outer.arc(x, y, this.innerRadius, startAngle + sweepAngle, startAngle, sweepAngle > 0).close();
  }

  override area(): number {
    return ((this.outerRadius ** 2 - this.innerRadius ** 2) * this.sweepAngle) / 2;
  }
  override perimeter(): number {
    return (
      2 * (this.outerRadius - this.innerRadius) + Math.abs(this.sweepAngle) * (this.outerRadius + this.innerRadius)
    );
  }

  override winding(x: number, y: number): number {
    const [distance, direction] = [this.center.distanceTo({ x, y }), Math.sign(this.sweepAngle)];
    const past = direction * (Math.atan2(y - this.center.y, x - this.center.x) - this.startAngle);
    const isSwept = ((past % TURN) + TURN) % TURN < Math.abs(this.sweepAngle);
    return isSwept && distance >= this.innerRadius && distance < this.outerRadius ? direction : 0;
  }
}
