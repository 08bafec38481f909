// A `foreignObject` as a figure: elements → boxes → fragments → figures. Loaded only for documents that have one.
import { Transform } from '../../geometry/transform';
import { hasArea, keywordOf, rectOf } from '../document/values';
import type { SvgNode } from '../document/xml';
import type { Builder } from '../figures/builder';
import { type Figure, NOTHING, type Scope, clippedTo, measuredAs, transformed } from '../figures/figure';
import { endsDocument } from '../limits';
import { LARGEST_LENGTH, type Strata } from './box';
import { Layout } from './layout';
import { flattened } from './paint';
import { boxTree } from './tree';

export function htmlFigure(builder: Builder, node: SvgNode, scope: Scope): Figure {
  const port = rectOf(node.attributes, scope);
  const isClipped = !keywordOf(node.declared.overflow, ['visible']);
  if (isClipped && !hasArea(port)) return NOTHING;
  const [width, height] = [port.width, port.height].map((side) => Math.min(Math.max(side, 0), LARGEST_LENGTH));
  const strata: Strata = { back: [], front: [] };
  try {
    const room = { width, height, fixedWidth: width, fixedHeight: height };
    new Layout(builder).fragment(boxTree(builder, node, scope), room).paint(0, 0, strata);
  } catch (cause) {
    if (endsDocument(cause)) throw cause;
    builder.leaveGap(`cannot draw HTML: ${(cause as Error).message}`);
    return NOTHING;
  }
  const placed = transformed(flattened(strata), Transform.translation(port.x0, port.y0));
  return measuredAs(isClipped ? clippedTo(placed, port) : placed, () => port);
}
