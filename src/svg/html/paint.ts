// A laid-out box as figures. As in browsers, edges and baselines are moved to whole units.
import { Rect } from '../../geometry/rect';
import { Paint } from '../../paint/paint';
import { colorOf, isVisible } from '../document/style';
import { fractionOf, hasArea } from '../document/values';
import { type Figure, NOTHING, clippedTo, drawing, groupOf, layered } from '../figures/figure';
import { borderFigure, outlineOf } from './borders';
import { BOTTOM, type Box, type Content, LEFT, NO_BORDERS, RIGHT, type Strata, TOP, clips, pixelsOf } from './box';
import type { Layout } from './layout';
import { markerFigure } from './list-markers';
import { cellOf } from './paint-line';

export function backgroundFigure(box: Box, rect: Rect): Figure {
  const { own, scope } = box;
  const color = own['background-color'] ? colorOf(own['background-color'], scope.style) : null;
  if (!color?.alpha || !hasArea(rect) || !isVisible(scope.style)) return NOTHING;
  const [outline, paint] = [outlineOf(box, rect), Paint.color(color)];
  return drawing((canvas) => canvas.fillPath(outline, paint));
}

/** How far `position: relative` moves a box. */
export function offsetOf({ own, scope }: Box): [x: number, y: number] {
  if (own.position !== 'relative') return [0, 0];
  const along = (start: string, end: string): number =>
    pixelsOf(own[start], scope, NaN, -pixelsOf(own[end], scope, NaN, 0));
  return [along('left', 'right'), along('top', 'bottom')];
}

/** `inside` paints the content, from the corner of the border, which is at (left, top). */
export function paintBox(
  layout: Layout,
  box: Box,
  inside: Content & { width: number },
  left: number,
  top: number,
  strata: Strata,
): void {
  const [dx, dy] = offsetOf(box);
  const [x, y] = [left + dx, top + dy];
  const isBare = box.borders === NO_BORDERS && !box.own['background-color'] && !box.own.opacity && !clips(box);
  if (isBare && box.ordinal === undefined) return inside.paint(x, y, strata);
  const exact = new Rect(x, y, x + inside.width, y + inside.height);
  const rect = exact.round();
  const opacity = fractionOf(box.own.opacity);
  const outer: Strata = opacity < 1 ? { back: [], front: [] } : strata;
  const shared = box.sharedBorders;
  outer.back.push(backgroundFigure(box, rect), shared ? NOTHING : borderFigure(box, box.borders, rect));
  const widths = box.borders.map(({ width }) => width);
  if (shared) {
    const around = new Rect(x - widths[LEFT], y - widths[TOP], exact.x1 + widths[RIGHT], exact.y1 + widths[BOTTOM]);
    outer.front.push(borderFigure(box, shared, around.round()));
  }
  if (box.ordinal !== undefined) {
    const baseline = Math.round(y + (inside.firstBaseline ?? cellOf(layout.fontOf(box.scope))[0]));
    outer.front.push(markerFigure(layout, box, box.scope.style.direction === 'rtl' ? exact.x1 : x, baseline));
  }
  const inner: Strata = clips(box) ? { back: [], front: [] } : outer;
  inside.paint(x, y, inner);
  if (inner !== outer) outer.front.push(clippedTo(flattened(inner), outlineOf(box, rect, widths)));
  if (outer !== strata) strata.front.push(layered(flattened(outer), { opacity }));
}

export function flattened({ back, front }: Strata): Figure {
  return groupOf([...back, ...front]);
}
