// The standard's path-building calls, and Path2D.
import { sameStream } from '../geometry/stream';
import { type CornerRadius, Path, type Rect } from '../index';
import { integerBetween } from '../support/checks';
import { transformFromInit } from './dom-matrix';
import type { Area } from './peers/path-areas';
import loadAreas from './peers/path-areas?lazy';
import loadOutlines from './peers/path-outlines?lazy';
import { FillType, type PathOp, type StrokeOptions } from './peers/path-types';
import { allFinite, bounded, domError, defineInterfaces, requireArguments, unlessTooLarge } from './webidl';

type Radius = number | DOMPointInit;

function checkRadius(radius: number): number {
  if (radius < 0) throw domError('IndexSizeError', `a radius must not be negative, got ${radius}`);
  return bounded(radius);
}

/** The four corners, or null if a radius or the rectangle is not finite. */
function cornersOf(
  radii: Radius | Iterable<Radius>,
  isPlaced: boolean,
): [CornerRadius, CornerRadius, CornerRadius, CornerRadius] | null {
  const list = typeof radii === 'object' && radii !== null && Symbol.iterator in radii ? [...radii] : [radii];
  const points = list.map((radius) =>
    typeof radius === 'object' || radius === undefined
      ? { x: +(radius?.x ?? 0), y: +(radius?.y ?? 0) }
      : { x: +radius, y: +radius },
  );
  if (points.length < 1 || points.length > 4)
    throw new RangeError(`roundRect takes 1 to 4 radii, got ${points.length}`);
  for (const { x, y } of points) {
    if (!isPlaced || !allFinite(x, y)) return null;
    if (x < 0 || y < 0) throw new RangeError(`a radius must not be negative, got ${Math.min(x, y)}`);
  }
  const [first, second = first, third = first, fourth = second] = points;
  return [first, second, third, fourth];
}

/** The path-building calls that Path2D and the context share. */
export abstract class CanvasPath {
  /** @internal The path to add to, in the current user space. */
  abstract editablePath(): Path;

  closePath(): void {
    this.editablePath().close();
  }

  moveTo(x: number, y: number): void {
    requireArguments('moveTo', arguments.length, 2);
    if (allFinite((x = +x), (y = +y))) this.editablePath().moveTo(bounded(x), bounded(y));
  }

  lineTo(x: number, y: number): void {
    requireArguments('lineTo', arguments.length, 2);
    if (allFinite((x = +x), (y = +y))) this.editablePath().lineTo(bounded(x), bounded(y));
  }

  quadraticCurveTo(cpx: number, cpy: number, x: number, y: number): void {
    requireArguments('quadraticCurveTo', arguments.length, 4);
    if (allFinite((cpx = +cpx), (cpy = +cpy), (x = +x), (y = +y)))
      this.editablePath().quadTo(bounded(cpx), bounded(cpy), bounded(x), bounded(y));
  }

  bezierCurveTo(cp1x: number, cp1y: number, cp2x: number, cp2y: number, x: number, y: number): void {
    requireArguments('bezierCurveTo', arguments.length, 6);
    if (!allFinite((cp1x = +cp1x), (cp1y = +cp1y), (cp2x = +cp2x), (cp2y = +cp2y), (x = +x), (y = +y))) return;
    this.editablePath().cubicTo(bounded(cp1x), bounded(cp1y), bounded(cp2x), bounded(cp2y), bounded(x), bounded(y));
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    requireArguments('arcTo', arguments.length, 5);
    if (!allFinite((x1 = +x1), (y1 = +y1), (x2 = +x2), (y2 = +y2), (radius = +radius))) return;
    this.editablePath().arcTo(bounded(x1), bounded(y1), bounded(x2), bounded(y2), checkRadius(radius));
  }

  arc(
    x: number,
    y: number,
    radius: number,
    startAngle: number,
    endAngle: number,
    counterclockwise: boolean = false,
  ): void {
    requireArguments('arc', arguments.length, 5);
    if (!allFinite((x = +x), (y = +y), (radius = +radius), (startAngle = +startAngle), (endAngle = +endAngle))) return;
    this.editablePath().arc(bounded(x), bounded(y), checkRadius(radius), startAngle, endAngle, !!counterclockwise);
  }

  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    rotation: number,
    startAngle: number,
    endAngle: number,
    counterclockwise: boolean = false,
  ): void {
    requireArguments('ellipse', arguments.length, 7);
    const isPlaced = allFinite((x = +x), (y = +y), (radiusX = +radiusX), (radiusY = +radiusY));
    if (!allFinite((rotation = +rotation), (startAngle = +startAngle), (endAngle = +endAngle)) || !isPlaced) return;
    this.editablePath().ellipticalArc({
      centerX: bounded(x),
      centerY: bounded(y),
      radiusX: checkRadius(radiusX),
      radiusY: checkRadius(radiusY),
      rotation,
      startAngle,
      endAngle,
      anticlockwise: !!counterclockwise,
    });
  }

  rect(x: number, y: number, w: number, h: number): void {
    requireArguments('rect', arguments.length, 4);
    if (!allFinite((x = +x), (y = +y), (w = +w), (h = +h))) return;
    if (w === 0 && h === 0) this.editablePath().moveTo(bounded(x), bounded(y));
    else this.editablePath().rect(bounded(x), bounded(y), bounded(w), bounded(h));
  }

  roundRect(x: number, y: number, w: number, h: number, radii: Radius | Iterable<Radius> = 0): void {
    requireArguments('roundRect', arguments.length, 4);
    const isPlaced = allFinite((x = +x), (y = +y), (w = +w), (h = +h));
    const corners = cornersOf(radii, isPlaced);
    if (corners)
      this.editablePath()
        .roundedRect(bounded(x), bounded(y), bounded(w), bounded(h), corners)
        .moveTo(bounded(x), bounded(y));
  }
}

const areas = (): typeof import('./peers/path-areas') => loadAreas();
const outlines = (): typeof import('./peers/path-outlines') => loadOutlines();

type Sides = [left: number, top: number, right: number, bottom: number];

function sidesOf({ x0, y0, x1, y1 }: Rect): Sides {
  return [x0, y0, x1, y1];
}

/** A path that can be kept and drawn again. */
export class Path2D extends CanvasPath {
  #path: Path;
  #fillType = FillType.Winding;

  constructor(path?: Path2D | string) {
    super();
    if (isPath2D(path)) [this.#path, this.#fillType] = [pathOf(path).clone(), path.getFillType()];
    else this.#path = path === undefined ? new Path() : Path.fromSvg(`${path}`, { onError: () => {} });
  }

  /** @internal */
  editablePath(): Path {
    return this.#path;
  }

  addPath(path: Path2D, transform?: DOMMatrix2DInit): void {
    const added = pathOf(path);
    const matrix = transformFromInit(transform);
    if (matrix) unlessTooLarge(() => this.#path.addPath(added, matrix));
  }

  /** From @napi-rs/canvas, like all that follow. Those that return a path change this one, and return it. */
  toSVGString(): string {
    return this.#path.toSvg();
  }

  get #area(): Area {
    return { path: this.#path, fillType: this.#fillType };
  }

  #become({ path, fillType = this.#fillType }: { path: Path; fillType?: FillType }): this {
    [this.#path, this.#fillType] = [path, fillType];
    return this;
  }

  op(path: Path2D, operation: PathOp): Path2D {
    return this.#become(areas().combined(this.#area, { path: pathOf(path), fillType: path.getFillType() }, operation));
  }

  /** The same area, with an outline that does not cross itself. */
  simplify(): Path2D {
    return this.#become(areas().simplified(this.#area));
  }

  /** The same area under the non-zero rule. */
  asWinding(): Path2D {
    return this.#become(areas().asWinding(this.#area));
  }

  getFillType(): FillType {
    return this.#fillType;
  }

  getFillTypeString(): CanvasFillRule {
    return this.#fillType === FillType.EvenOdd ? 'evenodd' : 'nonzero';
  }

  setFillType(type: FillType): void {
    this.#fillType = integerBetween('type', type, FillType.Winding, FillType.InverseEvenOdd);
  }

  /** The outline of its stroke. */
  stroke(options?: StrokeOptions): Path2D {
    return this.#become({ path: outlines().stroked(this.#path, options ?? {}), fillType: FillType.Winding });
  }

  /** Keeps the stretch between two shares of the whole length, or all but that. */
  trim(start: number, end: number, isComplement: boolean = false): Path2D {
    return this.#become({ path: outlines().trimPath(this.#path, start, end, { inverted: !!isComplement }) });
  }

  dash(on: number, off: number, phase: number): Path2D {
    return this.#become({ path: outlines().dashed(this.#path, on, off, phase) });
  }

  /** Rounds each corner between two lines. */
  round(radius: number): Path2D {
    return this.#become({ path: outlines().rounded(this.#path, radius) });
  }

  transform(transform: DOMMatrix2DInit): Path2D {
    const matrix = transformFromInit(transform);
    return this.#become({ path: (matrix && unlessTooLarge(() => this.#path.transformed(matrix))) ?? this.#path });
  }

  /** The box of its points, control points among them. */
  getBounds(): Sides {
    return sidesOf(this.#path.controlBounds());
  }

  computeTightBounds(): Sides {
    return sidesOf(this.#path.bounds());
  }

  equals(path: Path2D): boolean {
    return sameStream(this.#path.stream, pathOf(path).stream) && this.#fillType === path.getFillType();
  }
}

/** Also holds for a path of another copy of this library, as Jest makes them. */
export function isPath2D(path: unknown): path is Path2D {
  return typeof (path as Path2D | null | undefined)?.toSVGString === 'function';
}

export function pathOf(path: unknown): Path {
  if (path instanceof Path2D) return path.editablePath();
  if (!isPath2D(path)) throw new TypeError('path must be a Path2D');
  return Path.fromSvg(path.toSVGString());
}

defineInterfaces({ Path2D });
