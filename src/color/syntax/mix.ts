// A colour in the space that it was written in: converting, mixing and writing it.
import { SPACES, type SpaceName, type Triple, withinTurn } from './spaces';

/** NaN stands for `none`. The space 'rgb' holds every colour of the older syntaxes. */
export interface CssColor {
  readonly space: SpaceName;
  readonly components: Triple;
  readonly alpha: number;
}

export const HUE_METHODS = ['shorter', 'longer', 'increasing', 'decreasing'];

export function componentsIn(target: SpaceName, { space, components }: CssColor): Triple {
  if (target === space) return components;
  const [a, b, c] = components;
  return SPACES[target].fromSrgb(SPACES[space].toSrgb([a || 0, b || 0, c || 0]));
}

function hueStep(from: number, to: number, method: string): number {
  const forward = withinTurn(to - from);
  if (method === 'increasing') return forward;
  if (method === 'decreasing') return forward && forward - 360;
  const shorter = forward > 180 || (forward === 180 && to < from) ? forward - 360 : forward;
  return method === 'shorter' ? shorter : shorter > 0 ? shorter - 360 : shorter + 360;
}

/** A missing value takes the other's. */
function filled(a: number, b: number): [number, number] {
  return [Number.isNaN(a) ? b : a, Number.isNaN(b) ? a : b];
}

/** The colour that lies `share` of the way from one to the other, mixed with premultiplied alpha. */
export function mixColors(
  space: SpaceName,
  from: CssColor,
  to: CssColor,
  share: number,
  hueMethod: string = 'shorter',
): CssColor {
  const [start, end] = [componentsIn(space, from), componentsIn(space, to)];
  const [fromAlpha, toAlpha] = filled(from.alpha, to.alpha);
  const alpha = fromAlpha + (toAlpha - fromAlpha) * share;
  const weight = alpha > 0 ? (toAlpha * share) / alpha : share;
  const mixed = (index: number): number => {
    const [a, b] = filled(start[index], end[index]);
    return SPACES[space].letters[index] === 'h'
      ? withinTurn(a + hueStep(a, b, hueMethod) * share)
      : a + (b - a) * weight;
  };
  return { space, components: [mixed(0), mixed(1), mixed(2)], alpha };
}

function formatNumber(value: number): string {
  return Number.isNaN(value) ? 'none' : String(Number(value.toPrecision(6)));
}

export function formatColor({ space, components, alpha }: CssColor): string {
  const body = components.map(formatNumber).join(' ') + (alpha === 1 ? '' : ` / ${formatNumber(alpha)}`);
  return SPACES[space].isPredefined ? `color(${space} ${body})` : `${space}(${body})`;
}
