// Writes a scene's nodes as elements. Neighbours that share a clip or a tag share the group for it.
import { Transform } from '../geometry/transform';
import { SVG_MITER_LIMIT, type StrokeStyle } from '../stroke/style';
import { growBox, uniteBoxes } from '../support/box';
import { rectOf } from '../vector/bounds';
import { decimals, decimalsOf } from '../vector/numbers';
import {
  boundsOfNodes,
  GLYPH_DECIMALS,
  GLYPH_PEN_DIGITS,
  GLYPH_UNITS_PER_EM,
  hasBlending,
  isImageFrame,
  type Element,
  type GlyphNode,
  type GroupNode,
  type ImageSource,
  type Node,
  type Outline,
  type Region,
  type Source,
  type TextNode,
  type TileSource,
} from '../vector/scene';
import { penSpace, strokeOutline } from '../vector/strokes';
import { glyphsOutline } from '../vector/text';
import { type Definitions, OPACITY_DECIMALS, boxAttributes } from './definitions';
import { attribute, colorText, escaped, numeric, transformAttribute } from './markup';
import { pathData } from './path-data';
import { type GlyphOutlines, fitsTextElement, textElement } from './text';

/** What a tag means to a screen reader. Empty if it means nothing there. */
function ariaOf({ tag }: Element): string {
  if (tag.role === 'Artifact') return ' aria-hidden="true"';
  const label =
    tag.alt === undefined
      ? ''
      : ` role="${tag.role === 'Figure' ? 'img' : 'group'}"${attribute('aria-label', tag.alt)}`;
  return label + attribute('xml:lang', tag.language);
}

/** The tags and then the clips around a node, from the outside in. A group would keep a blending node from its backdrop. */
function wrappersOf(node: Node): (Element | Region)[] {
  const wrappers: (Element | Region)[] = [];
  if (node.blend !== 'normal') return wrappers;
  for (let link = node.clip; link; link = link.parent) wrappers.push(link);
  for (let element = node.passage?.element ?? null; element; element = element.parent)
    if (ariaOf(element)) wrappers.push(element);
  return wrappers.reverse();
}

function penAttributes(style: StrokeStyle, fine: number): string {
  return (
    numeric('stroke-width', style.lineWidth, fine, 1) +
    (style.startCap === 'butt' ? '' : ` stroke-linecap="${style.startCap}"`) +
    (style.lineJoin === 'miter'
      ? numeric('stroke-miterlimit', style.miterLimit, 3, SVG_MITER_LIMIT)
      : ` stroke-linejoin="${style.lineJoin}"`) +
    (style.dash.length > 0
      ? ` stroke-dasharray="${decimals(style.dash, fine + 1)}"${numeric('stroke-dashoffset', style.dashOffset, fine, 0)}`
      : '')
  );
}

export class Painter {
  constructor(
    private readonly definitions: Definitions,
    private readonly glyphs: GlyphOutlines,
    private readonly decimals: number,
  ) {}

  paintAll(nodes: readonly Node[]): string {
    let markup = '';
    let open: (Element | Region)[] = [];
    for (const node of nodes) {
      const wanted = wrappersOf(node);
      let kept = 0;
      while (kept < open.length && open[kept] === wanted[kept]) kept++;
      markup += '</g>'.repeat(open.length - kept);
      for (const wrapper of wanted.slice(kept))
        markup += `<g${'tag' in wrapper ? ariaOf(wrapper) : this.clipAttribute(wrapper)}>`;
      markup +=
        node.blend === 'normal'
          ? this.paint(node)
          : `<g style="mix-blend-mode:${node.blend}">${this.paintAll([{ ...node, blend: 'normal' }])}</g>`;
      open = wanted;
    }
    return markup + '</g>'.repeat(open.length);
  }

  private clipAttribute({ path, transform, isEvenOdd }: Pick<Region, 'path' | 'transform' | 'isEvenOdd'>): string {
    const shape = `<path d="${pathData(path, transform, this.decimals)}"${isEvenOdd ? ' clip-rule="evenodd"' : ''}/>`;
    return ` clip-path="${this.definitions.urlOf('clipPath', '', shape)}"`;
  }

  private paint(node: Node): string {
    if (node.kind === 'group') return this.paintGroup(node);
    if (node.kind === 'glyph') return this.paintGlyph(node);
    if (node.kind === 'text') return this.paintText(node);
    return this.paintShape(node, node, node.source, node.isAliased ? ' shape-rendering="crispEdges"' : '');
  }

  private paintGroup({ children, opacity, mask, filters, bounds }: GroupNode): string {
    const { definitions } = this;
    let attributes = numeric('opacity', opacity, OPACITY_DECIMALS, 1);
    if (filters.length > 0)
      attributes += ` filter="${definitions.filter(filters, growBox(uniteBoxes(bounds, boundsOfNodes(children)), 0))}"`;
    if (mask)
      attributes += ` mask="${definitions.urlOf('mask', `${boxAttributes(growBox(bounds, 1), 0)} maskUnits="userSpaceOnUse"`, this.paintAll(mask))}"`;
    if (attributes === '' && hasBlending(children)) attributes = ' style="isolation:isolate"';
    return attributes === '' ? this.paintAll(children) : `<g${attributes}>${this.paintAll(children)}</g>`;
  }

  private groupOf(nodes: readonly Node[], count: number): string {
    return this.definitions.group(nodes, () => new Painter(this.definitions, this.glyphs, count).paintAll(nodes));
  }

  private patternOf(source: ImageSource | TileSource, toUser: Transform): string {
    const { definitions } = this;
    const { width, height } = source.kind === 'image' ? source.pixels : source;
    const content = source.kind === 'image' ? definitions.image(source) : this.groupOf(source.nodes, this.decimals);
    return definitions.pattern({ width, height, transform: source.transform }, content, toUser, this.decimals);
  }

  private paintGlyph({ children, transform, text, advance }: GlyphNode): string {
    const reference = this.groupOf(children, GLYPH_DECIMALS);
    const placing = transformAttribute('transform', transform, this.decimals);
    // The viewer may lack the font, and would not match its colours, so the text is only there to be found.
    const hidden = `<text${placing} font-size="${GLYPH_UNITS_PER_EM}"${numeric('textLength', advance, 0)} fill="none">${escaped(text)}</text>`;
    return `<use href="${reference}"${placing}/>${text && hidden}`;
  }

  /** `toPage` is the transform of the element that is painted. */
  private paintAttributes(part: 'fill' | 'stroke', source: Source, opacity: number, toPage: Transform | null): string {
    const toUser = toPage?.inverse() ?? Transform.IDENTITY;
    let value = 'none';
    if (source.kind === 'solid') value = colorText(source.color);
    else if (source.kind === 'gradient') value = this.definitions.gradient(source, toUser, this.decimals);
    else if (source.kind !== 'mesh') value = this.patternOf(source, toUser);
    const alpha = numeric(
      `${part}-opacity`,
      source.kind === 'solid' ? opacity * source.color[3] : opacity,
      OPACITY_DECIMALS,
      1,
    );
    return (part === 'fill' && value === '#000' ? '' : ` ${part}="${value}"`) + alpha;
  }

  private paintText(node: TextNode): string {
    const { source, opacity, isText, stroke } = node;
    const parts = node.runs.map((placed) => {
      const hidden = isText && placed.run.text ? textElement(placed, ' fill="none"', this.decimals) : '';
      if (source === null) return hidden;
      if (isText && fitsTextElement(placed.run) && (source.kind !== 'image' || source.isTiled))
        return textElement(placed, this.paintAttributes('fill', source, opacity, placed.transform), this.decimals);
      if (source.kind !== 'solid') return this.paintShape(node, glyphsOutline([placed]), source, '') + hidden;
      const [placing, uses, unit] = this.glyphs.groupOf(placed, this.decimals);
      const lineWidth = (stroke?.lineWidth ?? 0) / unit;
      const pen = stroke
        ? ` fill="none"${penAttributes({ ...stroke, lineWidth }, decimalsOf(lineWidth, GLYPH_PEN_DIGITS))}`
        : '';
      const paint = this.paintAttributes(stroke ? 'stroke' : 'fill', source, opacity, null);
      return (uses && `<g${placing}${pen}${paint}>${uses}</g>`) + hidden;
    });
    return parts.join('');
  }

  private paintShape(node: Node, outline: Outline, source: Source, more: string): string {
    if (source.kind === 'image' && !source.isTiled) return this.paintImage(node, outline, source);
    const { path, transform, stroke, isEvenOdd } = outline;
    if (stroke === null) {
      const data = path
        ? pathData(path, transform, this.decimals)
        : pathData(rectOf(node.bounds).toPath(), Transform.IDENTITY, this.decimals);
      const rule = isEvenOdd ? ' fill-rule="evenodd"' : '';
      return data && `<path d="${data}"${this.paintAttributes('fill', source, node.opacity, null)}${rule}${more}/>`;
    }
    const { toPage, fromUser, style } = penSpace(stroke, transform);
    const pen = penAttributes(style, this.decimals + 2);
    const placing = toPage ? transformAttribute('transform', toPage, this.decimals) : '';
    const data = pathData(path!, fromUser, this.decimals);
    return (
      data &&
      `<path d="${data}"${placing} fill="none"${this.paintAttributes('stroke', source, node.opacity, toPage)}${pen}${more}/>`
    );
  }

  private paintImage({ opacity }: Node, outline: Outline, source: ImageSource): string {
    const placing = transformAttribute('transform', source.transform, this.decimals);
    const image = `<use href="${this.definitions.image(source)}"${placing}${numeric('opacity', opacity, OPACITY_DECIMALS, 1)}/>`;
    if (outline.path === null || isImageFrame(outline, source)) return image;
    const { path, transform, isEvenOdd } = outline.stroke
      ? strokeOutline(outline.path, outline.stroke, outline.transform)
      : outline;
    return `<g${this.clipAttribute({ path: path!, transform, isEvenOdd })}>${image}</g>`;
  }
}
