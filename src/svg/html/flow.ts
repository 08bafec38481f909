// Normal flow: blocks and runs of lines, one below another, with the margins between them collapsed.
import {
  BOTTOM,
  type Box,
  type Content,
  type Fragment,
  LEFT,
  type Margin,
  RIGHT,
  TOP,
  type Widths,
  across,
  clips,
  largest,
} from './box';
import { type Run, flowOf } from './inlines';
import type { Inside, Layout } from './layout';
import { runContent, runWidths } from './lines';

const NO_MARGIN: Margin = [0, 0];

const isRun = (part: Box | Run): part is Run => 'segments' in part;

function joined([positive, negative]: Margin, own: number, inner: Margin = NO_MARGIN): Margin {
  return [Math.max(positive, own, inner[0]), Math.min(negative, own, inner[1])];
}

export function flowWidths(layout: Layout, box: Box): Widths {
  const all = flowOf(box).map((part) => (isRun(part) ? runWidths(layout, part) : layout.outerWidths(part)));
  return { most: largest(all.map(({ most }) => most)), least: () => largest(all.map(({ least }) => least())) };
}

/** Where a block's border starts. Margins of `auto`, and a parent's `align`, share out the spare width. */
function leftOf(child: Box, { width, margins }: Fragment, { scope: { style } }: Box, whole: number): number {
  const spare = whole - width - across(margins);
  const [isLeftFree, isRightFree] = [child.own['margin-left'] === 'auto', child.own['margin-right'] === 'auto'];
  const align = style['text-align'];
  let share = Number(style.direction === 'rtl');
  if (spare > 0 && (isLeftFree || isRightFree)) share = isLeftFree ? (isRightFree ? 0.5 : 1) : 0;
  else if (spare > 0 && align?.startsWith('-webkit'))
    share = align.endsWith('center') ? 0.5 : Number(align.endsWith('right'));
  return share === 1 ? whole - width - margins[RIGHT] : margins[LEFT] + share * spare;
}

export function flowContent(layout: Layout, box: Box, inside: Inside): Content {
  // The margins of children reach out through a plain block, where no border or padding is in the way.
  const isPlain =
    box.kind === 'block' && /^(?:block|list-item)$/.test(box.own.display ?? '') && !box.isItem && !clips(box);
  const placed: { content: Content; x: number; y: number }[] = [];
  let [y, pending] = [0, NO_MARGIN];
  let above: Margin | undefined;
  let isAtTop = isPlain && inside.insets[TOP] === 0;
  let [firstBaseline, lastBaseline]: (number | undefined)[] = [];
  for (const part of flowOf(box)) {
    const fragment = isRun(part) ? undefined : layout.fragment(part, inside);
    const content = fragment ?? runContent(layout, part as Run, inside);
    if (fragment) pending = joined(pending, fragment.margins[TOP], fragment.above);
    const isHollow = content.height === 0 && content.lastBaseline === undefined;
    const top = isAtTop ? y : y + pending[0] + pending[1];
    placed.push({ content, x: fragment ? leftOf(part as Box, fragment, box, inside.width) : 0, y: top });
    if (!isHollow) {
      if (isAtTop) above = pending;
      [y, pending, isAtTop] = [top + content.height, NO_MARGIN, false];
    }
    if (fragment) pending = joined(pending, fragment.margins[BOTTOM], fragment.below);
    if (content.firstBaseline !== undefined) firstBaseline ??= top + content.firstBaseline;
    if (content.lastBaseline !== undefined) lastBaseline = top + content.lastBaseline;
  }
  if (isAtTop) [above, pending] = [pending, NO_MARGIN];
  const isOpenBelow = isPlain && inside.insets[BOTTOM] === 0 && Number.isNaN(inside.height);
  return {
    height: Math.max(isOpenBelow ? y : y + pending[0] + pending[1], 0),
    firstBaseline,
    lastBaseline,
    above,
    below: isOpenBelow ? pending : undefined,
    paint: (left, top, strata) => placed.forEach(({ content, x, y }) => content.paint(left + x, top + y, strata)),
  };
}
