// Any element as a figure: its content, and then its filter, clip, mask, opacity and transform.
import { Transform } from '../../geometry/transform';
import { inherit, isEnabled } from '../document/style';
import { fit, transformOf, viewBoxOf } from '../document/transforms';
import { hasArea, keywordOf, lengthOf, rectOf, sized } from '../document/values';
import type { SvgNode, Warn } from '../document/xml';
import loadHtml from '../html/index?lazy';
import loadText from '../text/index?lazy';
import type { Builder } from './builder';
import { withEffects } from './effects';
import { type Figure, NOTHING, type Scope, clippedTo, transformed } from './figure';
import { imageFigure } from './image';
import { SHAPES } from './outline';
import { asContext } from './paints';
import { shapeFigure } from './shape';

const DRAWN = new Set([...SHAPES, 'g', 'a', 'svg', 'use', 'switch', 'image', 'text', 'foreignObject']);
/** A browser that opens the file runs these. */
const UNSUPPORTED = /^(?:script|animate(?:Motion|Transform)?|set)$/;

export function warnOfUnsupported(nodes: readonly SvgNode[], warn: Warn): void {
  for (const { tag } of nodes) if (UNSUPPORTED.test(tag)) warn(`<${tag}> is not supported`);
}

function viewportFigure(builder: Builder, node: SvgNode, scope: Scope, use?: SvgNode): Figure {
  const { attributes, declared, children } = node;
  const { width = attributes.width, height = attributes.height } = use?.attributes ?? {};
  const port = node.parent
    ? rectOf({ ...attributes, width, height }, scope, '0', '100%')
    : sized(0, 0, scope.width, scope.height);
  if (!hasArea(port)) return NOTHING;
  const box = viewBoxOf(attributes.viewBox) ?? sized(0, 0, port.width, port.height);
  const inner = { ...scope, width: box.width, height: box.height };
  const content = builder.elements(children, inner);
  const placed = transformed(content, fit(box, port, attributes.preserveAspectRatio));
  return node.parent && !keywordOf(declared.overflow, ['visible', 'auto']) ? clippedTo(placed, port) : placed;
}

function useFigure(builder: Builder, node: SvgNode, scope: Scope): Figure {
  const target = builder.find(node.attributes.href);
  if (!target || (scope.isClip && !SHAPES.has(target.tag) && target.tag !== 'text')) return NOTHING;
  const content: Figure = asContext(
    builder,
    scope,
    () => content.bounds(),
    (inner) => builder.element(target, inner, node),
  );
  return content;
}

/** HTML that is past our layout gives way to the child after it, which editors write for that case. */
function switchFigure(builder: Builder, { children }: SvgNode, scope: Scope): Figure {
  const [first, fallback] = children.filter((child) => DRAWN.has(child.tag) && isEnabled(child));
  const gapsBefore = builder.gapCount;
  const figure = builder.element(first, scope);
  const givesWay = fallback && first.tag === 'foreignObject' && builder.gapCount > gapsBefore;
  return givesWay ? builder.element(fallback, scope) : figure;
}

function contentOf(builder: Builder, node: SvgNode, scope: Scope, use?: SvgNode): Figure {
  const { tag, children } = node;
  if (SHAPES.has(tag)) return shapeFigure(builder, node, scope);
  if (tag === 'text') return loadText<typeof import('../text/index')>().textFigure(builder, node, scope);
  if (tag === 'image') return imageFigure(builder, node, scope);
  if (tag === 'use') return useFigure(builder, node, scope);
  if (tag === 'svg' || tag === 'symbol') return viewportFigure(builder, node, scope, use);
  if (tag === 'foreignObject')
    return children.length > 0 ? loadHtml<typeof import('../html/index')>().htmlFigure(builder, node, scope) : NOTHING;
  return tag === 'switch' ? switchFigure(builder, node, scope) : builder.elements(children, scope);
}

export function elementFigure(builder: Builder, node: SvgNode, outer: Scope, use?: SvgNode): Figure {
  const { tag, attributes, declared } = node;
  const isDrawn = tag === 'symbol' ? use !== undefined : DRAWN.has(tag) && declared.display !== 'none';
  if (!isDrawn || node.isHtml || !isEnabled(node)) return NOTHING;
  const style = inherit(outer.style, node);
  const scope = style === outer.style ? outer : { ...outer, style };
  let figure =
    builder.enter(node, () => withEffects(builder, node, scope, () => contentOf(builder, node, scope, use))) ?? NOTHING;
  if (tag === 'use') {
    const shift = Transform.translation(lengthOf(attributes.x, scope, 'x'), lengthOf(attributes.y, scope, 'y'));
    figure = transformed(figure, shift);
  }
  // The root is a CSS box, and turns about its centre.
  const placing = node.parent ? declared : { 'transform-origin': 'center', ...declared };
  return tag === 'symbol' ? figure : transformed(figure, transformOf(placing, scope, figure.bounds));
}
