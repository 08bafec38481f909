// A file as a tree of elements whose styles are settled.
import { cascade } from './cascade';
import type { SheetSource } from './sheets';
import loadSheets from './sheets?lazy';
import { joinUrl, withUrls } from './urls';
import { type SvgNode, type Values, type Warn, flatten, readTree, textOf } from './xml';

export interface StyledTree {
  readonly root: SvgNode;
  /** In document order. */
  readonly nodes: readonly SvgNode[];
  readonly ids: ReadonlyMap<string, SvgNode>;
  /** The descriptors of each `@font-face`. */
  readonly fontFaces: readonly Values[];
}

const isCss = ({ type }: Values): boolean => (type || 'text/css') === 'text/css';

export function styledTree(source: string | Uint8Array, load: (href: string) => Uint8Array, warn: Warn): StyledTree {
  const { root, sheetLinks } = readTree(source, warn);
  const nodes = flatten(root);
  const ids = new Map<string, SvgNode>();
  const sources: SheetSource[] = sheetLinks
    .filter((link) => isCss(link) && link.alternate !== 'yes' && !link.href?.startsWith('#'))
    .map(({ href, media }) => ({ href, media }));
  for (const node of nodes) {
    const { tag, attributes } = node;
    if (attributes.id && !ids.has(attributes.id)) ids.set(attributes.id, node);
    if (tag === 'style' && isCss(attributes)) sources.push({ text: textOf(node), media: attributes.media });
    if (tag === 'link' && node.isHtml && attributes.rel === 'stylesheet' && !isInLabel(node))
      sources.push({ href: attributes.href, media: attributes.media });
  }
  const sheets =
    sources.length > 0
      ? new (loadSheets<typeof import('./sheets')>().StyleSheets)(nodes, sources, load, warn)
      : undefined;
  cascade(nodes, sheets, warn);
  return { root, nodes, ids, fontFaces: sheets?.fontFaces ?? [] };
}

/** Nothing in an HTML label loads. */
function isInLabel({ parent }: SvgNode): boolean {
  return parent !== undefined && (parent.isHtml || parent.tag === 'foreignObject');
}

/** The elements of the outside file `base`, with their references restated from the main document. */
export function outsideElements(base: string, load: (href: string) => Uint8Array, warn: Warn): StyledTree {
  const tree = styledTree(load(base), (href) => load(joinUrl(base, href)), warn);
  const restated = (href: string): string => joinUrl(base, href.trim());
  for (const { attributes, declared } of tree.nodes) {
    attributes.href &&= restated(attributes.href);
    for (const name in declared)
      if (declared[name]?.includes('url(')) declared[name] = withUrls(declared[name], restated);
  }
  return tree;
}
