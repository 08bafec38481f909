// A COLR sweep gradient runs between any two angles, but its turn always starts at angle zero. Ours start at their
// first stop, so the stops are laid out afresh over the one turn.
import { Color } from '../../color/color';

/** More repeats than this in a turn are left out. */
const MAX_STOPS = 4096;

export interface Stop {
  readonly offset: number;
  readonly color: Color;
}

/** The colour at an offset that lies between two stops, either of which may be missing. */
function colorBetween(before: Stop | undefined, after: Stop | undefined, offset: number): Color {
  if (!before || !after) return (before ?? after)!.color;
  const share = (offset - before.offset) / (after.offset - before.offset);
  const [fromWeight, toWeight] = [(1 - share) * before.color.alpha, share * after.color.alpha];
  const alpha = Math.min(fromWeight + toWeight, 1);
  // Premultiplied, as the gradient itself mixes.
  const [red, green, blue] = (['red', 'green', 'blue'] as const).map((channel) =>
    Math.min((fromWeight * before.color[channel] + toWeight * after.color[channel]) / (alpha || 1), 255),
  );
  return new Color(red, green, blue, alpha);
}

/** `stops` lie from 0 to 1, in order. The turn starts at offset `first` among them, and ends at `last`. */
export function stopsOfTurn(
  stops: readonly Stop[],
  spread: 'pad' | 'repeat' | 'reflect',
  first: number,
  last: number,
): Stop[] {
  const [low, high] = [Math.min(first, last), Math.max(first, last)];
  const all = spread === 'pad' ? [...stops] : [];
  for (let period = Math.floor(low); spread !== 'pad' && period < high && all.length < MAX_STOPS; period++) {
    const isMirrored = spread === 'reflect' && period % 2 !== 0;
    for (const { offset, color } of isMirrored ? stops.toReversed() : stops)
      all.push({ offset: period + (isMirrored ? 1 - offset : offset), color });
  }
  const turn = [
    {
      offset: low,
      color: colorBetween(
        all.findLast(({ offset }) => offset <= low),
        all.find(({ offset }) => offset > low),
        low,
      ),
    },
    ...all.filter(({ offset }) => offset > low && offset < high),
    {
      offset: high,
      color: colorBetween(
        all.findLast(({ offset }) => offset < high),
        all.find(({ offset }) => offset >= high),
        high,
      ),
    },
  ];
  return (first < last ? turn : turn.reverse()).map(({ offset, color }) => ({
    offset: Math.abs((offset - first) / (last - first)),
    color,
  }));
}
