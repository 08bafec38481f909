// `text-overflow: ellipsis`: a line that is too wide for its block gives up its last letters.
import { Rect } from '../../geometry/rect';
import { isVisible } from '../document/style';
import { type Figure, clippedTo, groupOf } from '../figures/figure';
import { clips } from './box';
import { SLACK_PIXELS } from './breaks';
import type { Inline } from './inlines';
import type { Layout } from './layout';
import { type PlacedLine, glyphsFigure, paintLine } from './paint-line';

/** How far the kept part of a line may draw from its corner. */
const REACH_PIXELS = 1e5;

export function isCutShort({ box }: Inline, { pieces }: PlacedLine, width: number): boolean {
  if (box.own['text-overflow'] !== 'ellipsis' || !clips(box) || pieces.length === 0) return false;
  return pieces.at(-1)!.x1 - pieces[0].x0 > width + SLACK_PIXELS;
}

/** Each x in the block at which the line can be cut, from left to right. */
function cutsOf({ pieces, x }: PlacedLine): number[] {
  return pieces.flatMap(({ run, x0, x1 }) => {
    const cuts = [x + x0];
    for (let index = 1, pen = x + x0; run && index < run.glyphs.length; index++) {
      pen += run.advances[index - 1];
      if (run.clusters[index] !== run.clusters[index - 1]) cuts.push(pen);
    }
    return [...cuts, x + x1];
  });
}

/** (left, top) is the corner of the block's content, which is `width` wide. */
export function cutLineFigure(
  layout: Layout,
  root: Inline,
  line: PlacedLine,
  width: number,
  left: number,
  top: number,
): Figure {
  const { scope } = root.box;
  const dots = layout.fontOf(scope).shape('…');
  const isRtl = scope.style.direction === 'rtl';
  const cuts = isRtl ? cutsOf(line).reverse() : cutsOf(line);
  // The first letter stays, whether it fits or not.
  const fitting = cuts.slice(1).filter((x) => (isRtl ? x >= dots.width : x <= width - dots.width));
  const cut = left + (fitting.at(-1) ?? cuts[1]);
  const whole: Figure[] = [];
  paintLine(layout, line, left + line.x, top + line.y, whole);
  const [x0, x1] = isRtl ? [cut, cut + REACH_PIXELS] : [cut - REACH_PIXELS, cut];
  const kept = clippedTo(groupOf(whole), new Rect(x0, top + line.y - REACH_PIXELS, x1, top + line.y + REACH_PIXELS));
  if (!isVisible(scope.style)) return kept;
  const baseline = Math.round(top + line.y + line.baselines.get(root)!);
  return groupOf([
    kept,
    ...dots.runs.map((run) => glyphsFigure(layout, run, isRtl ? cut - dots.width : cut, baseline, scope)),
  ]);
}
