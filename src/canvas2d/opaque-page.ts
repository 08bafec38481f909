// The items of a recorded page that has no alpha. Pixels get black behind them after every draw that erases; a page gets
// it only where that shows, since each time costs a file a group.
import { PLAIN_STATE } from '../canvas/device';
import { erases } from '../canvas/sparse-device';
import type { BlendMode } from '../paint/blend-mode';
import { Color } from '../color/color';
import { Paint } from '../paint/paint';
import type { DrawItem, Item } from '../retained/items';
import { modeOf } from '../vector/routes';

/** The modes whose colours are the same over black as over nothing. */
const IGNORES_ALPHA: readonly BlendMode[] = [
  'source-over',
  'copy',
  'clear',
  'destination',
  'destination-in',
  'destination-out',
  'plus',
];

function black(blendMode: BlendMode): DrawItem {
  const paint = Paint.color(Color.BLACK).with({ blendMode });
  return { kind: 'draw', drawing: { kind: 'everything' }, paint, ...PLAIN_STATE, bounds: null };
}

/** For a page that is opaque before these items. */
export function keptOpaque(items: readonly Item[]): Item[] {
  const result: Item[] = [];
  let hasHoles = false;
  for (const item of items) {
    if (item.kind !== 'mark') {
      if (hasHoles && !IGNORES_ALPHA.includes(modeOf(item))) {
        result.push(black('destination-over'));
        hasHoles = false;
      }
      hasHoles ||= erases(modeOf(item));
    }
    result.push(item);
  }
  if (hasHoles) result.push(black('destination-over'));
  return result;
}

export function onBlack(items: readonly Item[]): Item[] {
  return [black('source-over'), ...keptOpaque(items)];
}
