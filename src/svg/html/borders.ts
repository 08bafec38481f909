// The outline of a box, and its borders.
import { Path } from '../../geometry/path';
import { Rect } from '../../geometry/rect';
import { Color } from '../../color/color';
import { Paint } from '../../paint/paint';
import { isVisible } from '../document/style';
import { hasArea } from '../document/values';
import { type Figure, NOTHING, clippedTo, drawing, groupOf } from '../figures/figure';
import { BOTTOM, type Border, type Box, LEFT, RIGHT, TOP, pixelsOf } from './box';
import { CORNERS } from './shorthands';

/** How much of full brightness the shaded sides of a raised or sunken border lose. */
const SHADE = 0.33;
/** Black cannot be shaded, so both sides of a black border are lifted. */
const [SHADED_BLACK, LIT_BLACK] = [new Color(84, 84, 84), new Color(168, 168, 168)];
const NO_INSETS = [0, 0, 0, 0];

function shrunk({ x0, y0, x1, y1 }: Rect, insets: readonly number[]): Rect {
  return new Rect(x0 + insets[LEFT], y0 + insets[TOP], x1 - insets[RIGHT], y1 - insets[BOTTOM]);
}

/** The edge that lies `insets` inside a box's border, with its corners rounded. */
export function outlineOf({ own, scope }: Box, rect: Rect, insets: readonly number[] = NO_INSETS): Path {
  const inner = shrunk(rect, insets);
  if (!hasArea(inner)) return new Path();
  const radii = CORNERS.map((corner) => {
    const [x, y = x] = own[`border-${corner}-radius`]?.split(/\s+/) ?? [];
    return { x: Math.max(pixelsOf(x, scope, rect.width, 0), 0), y: Math.max(pixelsOf(y, scope, rect.height, 0), 0) };
  });
  if (radii.every(({ x }) => x === 0)) return inner.toPath();
  const [a, b, c, d] = radii;
  const fit = Math.min(1, rect.width / Math.max(a.x + b.x, c.x + d.x), rect.height / Math.max(a.y + d.y, b.y + c.y));
  const [p, q, r, s] = radii.map(({ x, y }, corner) => ({
    x: Math.max(x * fit - insets[corner === 0 || corner === 3 ? LEFT : RIGHT], 0),
    y: Math.max(y * fit - insets[corner < 2 ? TOP : BOTTOM], 0),
  }));
  return new Path().roundedRect(inner.x0, inner.y0, inner.width, inner.height, [p, q, r, s]);
}

function shaded({ red, green, blue, alpha }: Color): Color {
  const share = Math.max(1 - (255 * SHADE) / Math.max(red, green, blue, 1), 0);
  return new Color(red * share, green * share, blue * share, alpha);
}

function colorOfSide({ style, color }: Border, side: number): Color {
  const isSunken = style === 'inset' || style === 'groove';
  if (!isSunken && style !== 'outset' && style !== 'ridge') return color;
  const isShaded = isSunken === (side === TOP || side === LEFT);
  if (color.red + color.green + color.blue === 0) return (isShaded ? SHADED_BLACK : LIT_BLACK).withAlpha(color.alpha);
  return isShaded ? shaded(color) : color;
}

/** The whole ring, as if each side had this style and colour. */
function ringFigure(box: Box, widths: readonly number[], rect: Rect, { style, width }: Border, color: Color): Figure {
  const edge = (share: number): Path =>
    outlineOf(
      box,
      rect,
      widths.map((each) => each * share),
    );
  const paint = Paint.color(color);
  if (style === 'dashed' || style === 'dotted') {
    const [dashLength, gap] = style === 'dotted' ? [1, 1] : width < 3 ? [3, 2] : [2, 1];
    const [middle, dashed] = [
      edge(0.5),
      paint.with({ lineWidth: width, dash: [dashLength * width, gap * width], dashOffset: width / 2 }),
    ];
    return drawing((canvas) => canvas.strokePath(middle, dashed));
  }
  const shares = style === 'double' && width >= 3 ? [0, 1 / 3, 2 / 3, 1] : [0, 1];
  const ring = shares.reduce((path, share) => path.addPath(edge(share)), new Path());
  const filled = paint.with({ fillRule: 'evenodd' });
  return drawing((canvas) => canvas.fillPath(ring, filled));
}

export function borderFigure(box: Box, borders: readonly Border[], rect: Rect): Figure {
  const sides = [TOP, RIGHT, BOTTOM, LEFT].filter((side) => borders[side].width > 0);
  if (sides.length === 0 || !hasArea(rect) || !isVisible(box.scope.style)) return NOTHING;
  const widths = borders.map(({ width }) => width);
  const ringOf = (side: number): Figure =>
    ringFigure(box, widths, rect, borders[side], colorOfSide(borders[side], side));
  const looks = sides.map((side) => `${borders[side].style} ${colorOfSide(borders[side], side)}`);
  const isBroken = /^(?:dashed|dotted)/.test(looks[0]) && new Set(widths).size > 1;
  if (!isBroken && looks.every((look) => look === looks[0])) return ringOf(sides[0]);
  // Sides meet on the lines from the outer corners through the inner ones, which go on into a rounded corner.
  const depth = Math.min(rect.width / (widths[LEFT] + widths[RIGHT]), rect.height / (widths[TOP] + widths[BOTTOM]));
  const [outer, inner] = [
    rect,
    shrunk(
      rect,
      widths.map((width) => width * depth),
    ),
  ].map(({ x0, y0, x1, y1 }) => [
    { x: x0, y: y0 },
    { x: x1, y: y0 },
    { x: x1, y: y1 },
    { x: x0, y: y1 },
  ]);
  return groupOf(
    sides.map((side) => {
      const next = (side + 1) % 4;
      return clippedTo(ringOf(side), new Path().polygon([outer[side], outer[next], inner[next], inner[side]], true));
    }),
  );
}
