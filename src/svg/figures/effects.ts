// An element's filter, clip, mask, opacity and blend mode.
import { MIX_MODES } from '../../paint/blend-mode';
import { fractionOf, keywordOf } from '../document/values';
import type { SvgNode } from '../document/xml';
import loadFilters from '../filter/index?lazy';
import type { Builder } from './builder';
import { clipped, masked } from './clips';
import { type Figure, type Scope, faded, layered } from './figure';

/** Applies them in that order. */
export function withEffects(builder: Builder, { declared }: SvgNode, scope: Scope, build: () => Figure): Figure {
  const blendsBefore = builder.blendCount;
  let figure = build();
  const isIsolated = declared.isolation === 'isolate' || (declared['clip-path'] ?? 'none') !== 'none';
  if (builder.blendCount > blendsBefore && isIsolated) figure = layered(figure, {});
  if (scope.isClip) return clipped(builder, figure, declared['clip-path'], scope);
  if ((declared.filter ?? 'none') !== 'none')
    figure = loadFilters<typeof import('../filter/index')>().filtered(builder, figure, declared.filter!, scope);
  figure = masked(builder, clipped(builder, figure, declared['clip-path'], scope), declared.mask, scope);
  const mode = declared['mix-blend-mode'];
  if (mode === undefined || mode === 'normal') return faded(figure, fractionOf(declared.opacity));
  builder.blendCount++;
  return layered(figure, { opacity: fractionOf(declared.opacity), blendMode: keywordOf(mode, MIX_MODES) ?? 'plus' });
}
