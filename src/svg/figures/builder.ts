// What the building of one document shares: its elements by id, its budget, and the references being followed.
import type { SvgNode, Values, Warn } from '../document/xml';
import { type Instances, checkDepth, payToScan } from '../limits';
import type { FontFinder } from '../text/fonts';
import { type Figure, NOTHING, type Scope, groupOf } from './figure';
import type { PaintServer } from './paints';

/** An image that an element refers to. */
export interface Embedded {
  readonly width: number;
  readonly height: number;
  /** Fills the rectangle from the origin to its size. */
  figure(isPixelated: boolean): Figure;
}

export interface Surroundings {
  readonly ids: ReadonlyMap<string, SvgNode>;
  readonly instances: Instances;
  readonly warn: Warn;
  readonly fonts: () => FontFinder;
  /** The elements of another file, by id. Empty, after a warning, if it cannot be had. */
  readonly idsOf: (file: string) => ReadonlyMap<string, SvgNode>;
  /** Null, after a warning, if it cannot be had. */
  readonly image: (href: string) => Embedded | null;
  /** Opens one of a font's own SVG documents. */
  readonly glyphDocument: (bytes: Uint8Array) => Builder;
  /** Builds any element. `use` is the one that refers to it. */
  readonly element: (builder: Builder, node: SvgNode, scope: Scope, use?: SvgNode) => Figure;
}

const MAX_TEMPLATES = 64;
const RESOURCES = new Set(['mask', 'clipPath', 'pattern', 'filter']);
const isGradient = ({ tag }: SvgNode): boolean => tag.endsWith('Gradient');

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export class Builder {
  /** How many elements so far blend with what is behind them. */
  blendCount = 0;
  /** How many pieces of HTML so far were past what is laid out. */
  gapCount = 0;
  /** Whether any filter element or pattern is in use. */
  hasOffscreenWork = false;
  /** By element, and then by what its lengths depend on. */
  readonly patterns = new Map<SvgNode, Map<string, PaintServer>>();
  /** The elements being built, from the outermost. */
  private readonly active: SvgNode[] = [];
  /** For each resource, those that it no longer refers to. */
  private readonly cutLinks = new Map<SvgNode, Set<SvgNode>>();

  constructor(readonly document: Surroundings) {}

  leaveGap(message: string): void {
    this.gapCount++;
    this.document.warn(message);
  }

  /** The element that `#id`, `file#id` or a `url()` of either names, if it has one of these tags. */
  find(reference: string | undefined, ...tags: string[]): SvgNode | undefined {
    if (reference === undefined || reference === 'none') return undefined;
    payToScan(reference.length);
    const [, quoted, plain, bare] = /^\s*(?:url\(\s*(?:["']([^"']*)|([^)]*))|(.*))/.exec(reference)!;
    const url = (quoted ?? plain ?? bare).trim();
    const mark = url.includes('#') ? url.indexOf('#') : url.length;
    const [ids, id] = [mark > 0 ? this.document.idsOf(url.slice(0, mark)) : this.document.ids, url.slice(mark + 1)];
    if (mark > 0 && ids.size === 0) return undefined;
    const node = ids.get(id) ?? ids.get(percentDecoded(id));
    if (node && (tags.length === 0 || tags.includes(node.tag))) return node;
    this.document.warn(`cannot find ${tags.length > 0 ? `the ${tags.join(' or ')} ` : ''}${reference.slice(0, 60)}`);
    return undefined;
  }

  /** Builds something from an element. Gives undefined if that would close a cycle of references. */
  enter<Result>(node: SvgNode, build: () => Result): Result | undefined {
    if (this.closesCycle(node)) return void this.document.warn(`<${node.tag}> refers to itself`);
    checkDepth(this.active.length);
    this.document.instances.spend(1 + node.children.length / 16);
    payToScan(node.bulk);
    const depth = this.active.push(node) - 1;
    const result = build();
    this.active.length = depth;
    return result;
  }

  /** As in browsers, a link between resources that is cut once stays cut, so that each looks the same in every use. */
  private closesCycle(node: SvgNode): boolean {
    const { active, cutLinks } = this;
    const place = active.lastIndexOf(node);
    if (!RESOURCES.has(node.tag)) {
      // A shape may be drawn again inside its own marker: that cycle ends when the marker comes round.
      return place >= 0 && (node.tag === 'marker' || !active.slice(place).some(({ tag }) => tag === 'marker'));
    }
    const from = active.filter(({ tag }) => RESOURCES.has(tag)).at(-1);
    if (from && place >= 0) cutLinks.set(from, (cutLinks.get(from) ?? new Set<SvgNode>()).add(node));
    return from !== undefined && (cutLinks.get(from)?.has(node) ?? false);
  }

  element(node: SvgNode | undefined, scope: Scope, use?: SvgNode): Figure {
    return node ? this.document.element(this, node, scope, use) : NOTHING;
  }

  elements(nodes: readonly SvgNode[], scope: Scope): Figure {
    return groupOf(nodes.map((node) => this.element(node, scope)));
  }

  /** A gradient's, pattern's or filter's attributes and children, with what it takes from those that it links to. */
  merged(node: SvgNode): { attributes: Values; children: readonly SvgNode[] } {
    const chain = [node];
    while (chain.length < MAX_TEMPLATES) {
      const next = this.find(chain[chain.length - 1].attributes.href);
      if (!next || chain.includes(next) || (next.tag !== node.tag && !(isGradient(next) && isGradient(node)))) break;
      chain.push(next);
    }
    const attributes: Values = {};
    for (const link of chain) {
      for (const name in link.attributes)
        if (link.tag === node.tag || /^(?:gradient|spread)/.test(name)) attributes[name] ??= link.attributes[name];
    }
    const children = chain.find((link) => link.children.length > 0)?.children ?? [];
    this.document.instances.spend((chain.length + children.length) / 16);
    for (const part of [chain, children]) for (const { bulk } of part) payToScan(bulk);
    return { attributes, children };
  }
}
