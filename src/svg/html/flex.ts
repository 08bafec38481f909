// A flex box of one line, in a row or a column.
import {
  type Box,
  type Content,
  type Fragment,
  LEFT,
  TOP,
  type Widths,
  across,
  clips,
  down,
  insetsOf,
  largest,
  limited,
  marginsOf,
  outerSizeOf,
  pixelsOf,
  sum,
} from './box';
import type { Inside, Layout } from './layout';

/** An item along the main axis, in sizes of its border. */
interface Flexible {
  readonly base: number;
  readonly grow: number;
  readonly shrink: number;
  held(size: number): number;
}

/** Each round freezes an item. Past this many, the rest keep the size that they have. */
const MAX_ROUNDS = 16;

const isColumn = ({ own }: Box): boolean => own['flex-direction']?.startsWith('column') ?? false;
const gapOf = (box: Box): number =>
  Math.max(pixelsOf(box.own[isColumn(box) ? 'row-gap' : 'column-gap'], box.scope, NaN, 0), 0);
const factorOf = (text: string | undefined, fallback: number): number =>
  Number(text) >= 0 ? Math.min(Number(text), 1e9) : fallback;

export function flexWidths(layout: Layout, box: Box): Widths {
  const all = (box.children as Box[]).map((item) => layout.outerWidths(item));
  const total = (widths: number[]): number =>
    isColumn(box) ? largest(widths) : sum(widths) + gapOf(box) * Math.max(widths.length - 1, 0);
  return { most: total(all.map(({ most }) => most)), least: () => total(all.map(({ least }) => least())) };
}

/** Grows or shrinks the items to fill `room`, by section 9.7 of CSS Flexible Box Layout. */
function flexedSizes(items: readonly Flexible[], room: number): number[] {
  const sizes = items.map(({ base, held }) => held(base));
  if (Number.isNaN(room)) return sizes;
  const grows = sum(sizes) < room;
  const weights = items.map(({ base, grow, shrink }) => (grows ? grow : shrink * base));
  let free = items.map((_, index) => index).filter((index) => weights[index] > 0);
  for (let round = 0; round < MAX_ROUNDS && free.length > 0; round++) {
    for (const index of free) sizes[index] = items[index].base;
    const share = (room - sum(sizes)) / Math.max(sum(free.map((index) => weights[index])), grows ? 1 : 0);
    const excesses = free.map((index) => {
      const wanted = items[index].base + share * weights[index];
      return (sizes[index] = items[index].held(wanted)) - wanted;
    });
    const excess = Math.sign(sum(excesses));
    free = excess === 0 ? [] : free.filter((_, at) => Math.sign(excesses[at]) !== excess);
  }
  return sizes;
}

/** The share of the spare room that lies before what is aligned. Unless it is `safe`, it overflows on both sides. */
function shareOf(alignment: string, spare: number): number {
  if (spare < 0 && /^safe|space-/.test(alignment)) return 0;
  return alignment.endsWith('center') ? 0.5 : /(?:end|right)$/.test(alignment) ? 1 : 0;
}

/** The room before the first item, and between each two. */
function distributed(justify: string, spare: number, count: number): [lead: number, between: number] {
  if (spare > 0 && justify === 'space-between') return [0, spare / Math.max(count - 1, 1)];
  if (spare > 0 && justify === 'space-around') return [spare / count / 2, spare / count];
  if (spare > 0 && justify === 'space-evenly') return [spare / (count + 1), spare / (count + 1)];
  return [spare * shareOf(justify, spare), 0];
}

const alignmentOf = (item: Box, box: Box): string =>
  (item.own['align-self'] === 'auto' ? undefined : item.own['align-self']) ?? box.own['align-items'] ?? 'normal';

/** `sides` are the two whose margins lie on the cross axis. */
function stretches(item: Box, box: Box, name: 'width' | 'height', sides: readonly string[]): boolean {
  const isFree = (item.own[name] ?? 'auto') === 'auto' && sides.every((side) => item.own[`margin-${side}`] !== 'auto');
  return isFree && /^(?:normal|stretch)$/.test(alignmentOf(item, box));
}

function flexibleOf(
  item: Box,
  name: 'width' | 'height',
  whole: number,
  insets: number,
  { least, most }: Widths,
): Flexible {
  const [basis, given] = ['flex-basis', name].map((each) => outerSizeOf(item, each, whole, insets));
  const hasFloor = (item.own[`min-${name}`] ?? 'auto') === 'auto' && !clips(item);
  const floor = (): number => (given < least() ? given : least());
  return {
    base: [basis, given, most].find((size) => !Number.isNaN(size))!,
    grow: factorOf(item.own['flex-grow'], 0),
    shrink: factorOf(item.own['flex-shrink'], 1),
    held: (size) => limited(item, name, hasFloor && size < most ? Math.max(size, floor()) : size, whole, insets),
  };
}

function rowFragments(layout: Layout, box: Box, inside: Inside, room: number): Fragment[] {
  const items = box.children as Box[];
  const widths = flexedSizes(
    items.map((item) =>
      flexibleOf(item, 'width', inside.width, across(insetsOf(item, inside.width)), layout.contentWidths(item)),
    ),
    room,
  );
  const natural = items.map((item, index) => layout.fragment(item, { ...inside, fixedWidth: widths[index] }));
  const line = Number.isNaN(inside.height)
    ? largest(natural.map(({ height, margins }) => height + down(margins)))
    : inside.height;
  return items.map((item, index) => {
    if (!stretches(item, box, 'height', ['top', 'bottom'])) return natural[index];
    const insets = down(insetsOf(item, inside.width));
    const fixedHeight = limited(item, 'height', line - down(natural[index].margins), inside.height, insets);
    return layout.fragment(item, { ...inside, fixedWidth: widths[index], fixedHeight });
  });
}

function columnFragments(layout: Layout, box: Box, inside: Inside, room: number): Fragment[] {
  const items = box.children as Box[];
  const rooms = items.map((item) => ({ ...inside, shrinks: !stretches(item, box, 'width', ['left', 'right']) }));
  const natural = items.map((item, index) => layout.fragment(item, rooms[index]));
  const heights = flexedSizes(
    items.map((item, index) => {
      const { height } = natural[index];
      return flexibleOf(item, 'height', inside.height, down(insetsOf(item, inside.width)), {
        most: height,
        least: () => height,
      });
    }),
    room,
  );
  return items.map((item, index) =>
    heights[index] === natural[index].height
      ? natural[index]
      : layout.fragment(item, { ...rooms[index], fixedHeight: heights[index] }),
  );
}

export function flexContent(layout: Layout, box: Box, inside: Inside): Content {
  const items = box.children as Box[];
  const isDown = isColumn(box);
  const [mainOf, crossOf] = isDown ? [down, across] : [across, down];
  const fixed =
    sum(items.map((item) => mainOf(marginsOf(item, inside.width)))) + gapOf(box) * Math.max(items.length - 1, 0);
  const room = (isDown ? inside.height : inside.width) - fixed;
  const fragments = (isDown ? columnFragments : rowFragments)(layout, box, inside, room);
  const [mains, crosses] = (isDown ? (['height', 'width'] as const) : (['width', 'height'] as const)).map((name) =>
    fragments.map((fragment) => fragment[name]),
  );
  const natural = isDown
    ? sum(mains) + fixed
    : largest(crosses.map((size, index) => size + down(fragments[index].margins)));
  const height = Number.isNaN(inside.height)
    ? limited(box, 'height', natural + down(inside.insets), NaN, down(inside.insets)) - down(inside.insets)
    : inside.height;
  const [mainSize, crossSize] = isDown ? [height, inside.width] : [inside.width, height];
  const [mainSides, crossSides] = isDown
    ? [
        ['top', 'bottom'],
        ['left', 'right'],
      ]
    : [
        ['left', 'right'],
        ['top', 'bottom'],
      ];
  const autosOf = (item: Box, sides: string[]): number[] =>
    sides.map((side) => Number(item.own[`margin-${side}`] === 'auto'));

  const spare = mainSize - fixed - sum(mains);
  const autoCount = spare > 0 ? sum(items.map((item) => sum(autosOf(item, mainSides)))) : 0;
  const autoMargin = autoCount && spare / autoCount;
  const [lead, between] = distributed(box.own['justify-content'] ?? '', autoCount ? 0 : spare, items.length);
  const isReversed =
    !!box.own['flex-direction']?.endsWith('reverse') !== (!isDown && box.scope.style.direction === 'rtl');
  const baselineOf = ({ firstBaseline, height, margins }: Fragment): number => margins[TOP] + (firstBaseline ?? height);
  const isOnBaseline = (index: number): boolean => !isDown && alignmentOf(items[index], box).endsWith('baseline');
  const baseline = largest(fragments.filter((_, index) => isOnBaseline(index)).map(baselineOf));
  let pen = lead;
  const places = fragments.map((fragment, index) => {
    const { margins } = fragment;
    const [[before, after], [over, under]] = [autosOf(items[index], mainSides), autosOf(items[index], crossSides)];
    const length = mains[index] + mainOf(margins) + (before + after) * autoMargin;
    const main = (isReversed ? mainSize - pen - length : pen) + before * autoMargin;
    pen += length + between + gapOf(box);
    const left = crossSize - crosses[index] - crossOf(margins);
    const share =
      over + under > 0 ? (left > 0 ? over / (over + under) : 0) : shareOf(alignmentOf(items[index], box), left);
    const cross = isOnBaseline(index) ? baseline - baselineOf(fragment) : left * share;
    return { x: margins[LEFT] + (isDown ? cross : main), y: margins[TOP] + (isDown ? main : cross) };
  });
  const first = fragments[0]?.firstBaseline === undefined ? undefined : places[0].y + fragments[0].firstBaseline;
  return {
    height: natural,
    firstBaseline: first,
    lastBaseline: first,
    // Each item is painted whole, over those before it.
    paint: (x, y, { front }) =>
      fragments.forEach((fragment, index) =>
        fragment.paint(x + places[index].x, y + places[index].y, { back: front, front }),
      ),
  };
}
