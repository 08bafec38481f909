// What a document is built into: a tree of figures, each of which can measure and draw itself.
import { type LayerOptions, type WithGraphs } from '../../canvas/arguments';
import type { Canvas } from '../../canvas/canvas';
import type { Rect } from '../../geometry/rect';
import type { Shape } from '../../geometry/shape';
import { Transform } from '../../geometry/transform';
import type { Paint } from '../../paint/paint';
import { compose } from '../document/transforms';
import type { Measures } from '../document/values';

/** What the figures share during one drawing. */
export interface Pass {
  /** From the document's own pixels to the device. */
  readonly rootTransform: Transform;
}

export interface Figure {
  /** The bounding box of its geometry, without strokes or markers. Null if it has none. */
  bounds(): Rect | null;
  /** The same with its strokes, where that is more. */
  readonly strokeBounds?: () => Rect | null;
  /** Leaves the canvas's state as it was. */
  draw(canvas: Canvas, pass: Pass): void;
  /** Whether it paints no pixel twice, so that it can be faded without a layer. */
  readonly isOneDraw?: boolean;
}

/** Gives the paint of a fill or stroke. `space` takes the user space of the element that named it to the device. */
export type PaintSource = (canvas: Canvas, space: Transform) => Paint | null;

/** What an element gets from those around it. */
export interface Scope extends Measures {
  /** Inside a clip path, only geometry counts. */
  readonly isClip?: boolean;
  /** The paints of the nearest `use` or marked shape, for `context-fill` and `context-stroke`. */
  readonly contextPaint?: (part: 'fill' | 'stroke') => PaintSource | null;
}

export const NOTHING: Figure = { bounds: () => null, draw: () => {} };

export function once<Result>(make: () => Result): () => Result {
  let made: [Result] | undefined;
  return () => (made ??= [make()])[0];
}

export const strokeBoundsOf = (figure: Figure): Rect | null => (figure.strokeBounds ?? figure.bounds)();

export function groupOf(figures: readonly Figure[]): Figure {
  const shown = figures.filter((figure) => figure !== NOTHING);
  if (shown.length <= 1) return shown[0] ?? NOTHING;
  const united = (measure: (figure: Figure) => Rect | null): Rect | null =>
    shown.reduce<Rect | null>((all, figure) => {
      const box = measure(figure);
      return all && box ? all.union(box) : (all ?? box);
    }, null);
  let box: Rect | null | undefined;
  return {
    bounds: () => (box === undefined ? (box = united((figure) => figure.bounds())) : box),
    strokeBounds: () => united(strokeBoundsOf),
    draw: (canvas, pass) => shown.forEach((figure) => figure.draw(canvas, pass)),
  };
}

/** A figure that is drawn after `prepare` has changed the canvas's state. */
export function prepared(figure: Figure, prepare: (canvas: Canvas) => void): Figure {
  if (figure === NOTHING) return figure;
  return {
    bounds: figure.bounds,
    strokeBounds: figure.strokeBounds,
    isOneDraw: figure.isOneDraw,
    draw(canvas: Canvas, pass: Pass): void {
      canvas.save();
      try {
        prepare(canvas);
        if (canvas.transform.determinant !== 0) figure.draw(canvas, pass);
      } finally {
        canvas.restore();
      }
    },
  };
}

export function transformed(figure: Figure, transform: Transform): Figure {
  if (figure === NOTHING || transform.equals(Transform.IDENTITY)) return figure;
  const moved = (own: Rect | null): Rect | null => {
    const box = own?.transformedBounds(transform);
    return box && isModest(box) ? box : null;
  };
  return {
    bounds: () => moved(figure.bounds()),
    strokeBounds: () => moved(strokeBoundsOf(figure)),
    isOneDraw: figure.isOneDraw,
    draw(canvas: Canvas, pass: Pass): void {
      const outer = canvas.transform;
      const inner = compose(outer, transform);
      if (inner.determinant === 0) return;
      try {
        canvas.setTransform(inner);
        figure.draw(canvas, pass);
      } finally {
        canvas.setTransform(outer);
      }
    },
  };
}

/** A box past this size is no use as a unit, and could overflow. */
function isModest({ x0, y0, x1, y1 }: Rect): boolean {
  return Math.abs(x0) + Math.abs(y0) + Math.abs(x1) + Math.abs(y1) < 1e60;
}

export function clippedTo(figure: Figure, shape: Shape): Figure {
  return prepared(figure, (canvas) => canvas.clipPath(shape));
}

/** A figure that is drawn in a layer of its own. */
export function layered(figure: Figure, options: WithGraphs<LayerOptions>): Figure {
  return {
    bounds: figure.bounds,
    strokeBounds: figure.strokeBounds,
    draw(canvas: Canvas, pass: Pass): void {
      canvas.pushLayer(options);
      try {
        figure.draw(canvas, pass);
      } finally {
        canvas.popLayer();
      }
    },
  };
}

export function faded(figure: Figure, opacity: number): Figure {
  if (opacity === 1) return figure;
  return figure.isOneDraw
    ? prepared(figure, (canvas) => (canvas.globalAlpha *= opacity))
    : layered(figure, { opacity });
}

/** Draws like `figure`, and has these bounds. */
export function measuredAs(figure: Figure, bounds: Figure['bounds']): Figure {
  return { bounds, strokeBounds: figure.strokeBounds, draw: figure.draw, isOneDraw: figure.isOneDraw };
}

/** A figure without bounds. */
export function drawing(draw: Figure['draw']): Figure {
  return { bounds: NOTHING.bounds, draw };
}
