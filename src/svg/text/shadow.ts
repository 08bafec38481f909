// The `text-shadow` property.
import { parseFilterFunction } from '../../paint/parse-filter';
import { colorOf } from '../document/style';
import { commaParts, lengthOf } from '../document/values';
import type { Builder } from '../figures/builder';
import { type Figure, type Scope, groupOf, layered, measuredAs } from '../figures/figure';

const MAX_SHADOWS = 32;

export function shadowed(builder: Builder, text: Figure, scope: Scope): Figure {
  const list = scope.style['text-shadow'];
  if (list === undefined || list === 'none' || scope.isClip) return text;
  const reader = {
    length: (css: string) => lengthOf(css, scope, 'x', NaN),
    color: (css: string) => colorOf(css, scope.style),
  };
  const calls = commaParts(list);
  if (calls.length > MAX_SHADOWS) builder.document.warn(`text has more than ${MAX_SHADOWS} shadows`);
  const shadows: Figure[] = [];
  for (const call of calls.slice(0, MAX_SHADOWS)) {
    const filter = parseFilterFunction(`drop-shadow(${call})`, reader);
    if (filter?.kind !== 'drop-shadow') return text;
    builder.document.instances.spend(16);
    // Here the third length is a blur's radius, which is two standard deviations.
    shadows.unshift(layered(text, { filter: { ...filter, sigma: filter.sigma! / 2, shadowOnly: true } }));
  }
  return measuredAs(groupOf([...shadows, text]), text.bounds);
}
