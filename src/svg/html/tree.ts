// HTML elements as a tree of CSS boxes, with the anonymous boxes that flex boxes and tables need.
import { splitOutsideBrackets } from '../../paint/parse-filter';
import { isDataUrl } from '../../support/data-url';
import { NEUTRAL } from '../document/properties';
import { colorOf } from '../document/style';
import { sized } from '../document/values';
import type { SvgNode, Values } from '../document/xml';
import type { Builder } from '../figures/builder';
import type { Scope } from '../figures/figure';
import { fittedImage } from '../figures/image';
import { type Box, type Decoration, NO_BORDERS, type Replaced, bordersOf } from './box';
import { shareBorders } from './grid';
import { styleOf } from './style';

type Child = Box | string;

const KINDS = new Map<string, Box['kind']>(
  Object.entries({
    inline: 'inline',
    contents: 'inline',
    block: 'block',
    'inline-block': 'block',
    'flow-root': 'block',
    'list-item': 'block',
    flex: 'flex',
    'inline-flex': 'flex',
    table: 'table',
    'inline-table': 'table',
    'table-row': 'row',
    'table-row-group': 'row',
    'table-header-group': 'row',
    'table-footer-group': 'row',
    'table-cell': 'cell',
  } as const),
);
const UNSUPPORTED_TAG =
  /^(?:math|iframe|object|embed|video|audio|canvas|input|button|select|textarea|progress|meter|details|fieldset|ruby)$/;
/** With any value but the usual one, these move boxes in ways that are not followed. */
const UNSUPPORTED_LAYOUT = ['float', 'transform', 'rotate', 'scale', 'translate', 'columns', 'column-count', 'order', 'zoom', 'aspect-ratio', '-webkit-line-clamp']; // prettier-ignore
const DEFAULT_SVG_SIZE = { width: 300, height: 150 };

export const isBlank = (child: Child): boolean => typeof child === 'string' && !/[^ \t\r\n]/.test(child);
const isOfKind = (kind: Box['kind']) => (child: Child) => typeof child !== 'string' && child.kind === kind;

function anonymous(kind: Box['kind'], { scope, decorations }: Box, children: Child[]): Box {
  return completed({
    kind,
    isInLine: false,
    own: {},
    scope,
    attributes: {},
    decorations,
    borders: NO_BORDERS,
    children,
  });
}

/** Puts each run of the children that `belong`, with the white space between them, in a new box. */
function wrapRuns(parent: Box, kind: Box['kind'], belongs: (child: Child) => boolean): void {
  if (!parent.children.some(belongs)) return;
  const children: Child[] = [];
  let run: Child[] = [];
  const endRun = (): void => {
    children.push(...(run.every(isBlank) ? [run.join('')] : [anonymous(kind, parent, run)]));
    run = [];
  };
  for (const child of parent.children) {
    if (isBlank(child) ? run.length > 0 : belongs(child)) {
      run.push(child);
      continue;
    }
    if (run.length > 0) endRun();
    children.push(child);
  }
  if (run.length > 0) endRun();
  parent.children = children;
}

/** Gives a box only the kinds of children that its layout takes. */
function completed(box: Box): Box {
  const { kind } = box;
  if (kind === 'table') wrapRuns(box, 'row', (child) => !isOfKind('row')(child));
  else if (kind === 'row') wrapRuns(box, 'cell', (child) => !isOfKind('cell')(child));
  else if (kind === 'flex') wrapRuns(box, 'block', (child) => typeof child === 'string' || child.kind === 'break');
  else wrapRuns(box, 'table', (child) => isOfKind('cell')(child) || isOfKind('row')(child));
  if (kind === 'table' || kind === 'row' || kind === 'flex')
    box.children = box.children.filter((child) => !isBlank(child));
  if (kind === 'table' && box.scope.style['border-collapse'] === 'collapse') shareBorders(box);
  return box;
}

function decorationsOf(own: Values, scope: Scope): Decoration[] {
  if (own['text-decoration'] === undefined) return [];
  const words = splitOutsideBrackets(own['text-decoration']);
  const colors = [own['text-decoration-color'] ?? '', ...words, 'currentcolor'];
  const style = own['text-decoration-style'] ?? words.find((word) => /^(?:double|dotted|dashed|wavy)$/.test(word));
  return words
    .filter((word) => /^(?:underline|overline|line-through)$/.test(word))
    .map((line) => ({
      line,
      style: style ?? 'solid',
      color: colors.map((word) => colorOf(word, scope.style)).find(Boolean)!,
      scope,
    }));
}

/** Undefined for an image that would have to be loaded. */
function replacedOf(builder: Builder, node: SvgNode, scope: Scope): Replaced | undefined {
  if (!node.isHtml) {
    const [, , width, height] = (node.attributes.viewBox ?? '')
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    return {
      ...(width > 0 && height > 0 ? { width, height } : DEFAULT_SVG_SIZE),
      figure: (width, height) => {
        const attributes = { ...node.attributes, x: '0', y: '0', width: String(width), height: String(height) };
        return builder.element({ ...node, attributes }, scope);
      },
    };
  }
  const source = node.attributes.src?.trim();
  const image = source && isDataUrl(source) ? builder.document.image(source) : null;
  if (!image) return undefined;
  const stretched = { preserveAspectRatio: 'none' };
  return {
    ...image,
    figure: (width, height) => fittedImage(image, sized(0, 0, width, height), stretched, scope.style),
  };
}

/** What about an element is past this layout, if anything. */
function gapOf({ tag }: SvgNode, own: Values, inherited: Values): string | undefined {
  if (UNSUPPORTED_TAG.test(tag)) return `<${tag}>`;
  if (!KINDS.has(own.display ?? 'inline')) return `display: ${own.display}`;
  if (own.position === 'absolute' || own.position === 'fixed') return `position: ${own.position}`;
  if (own['flex-wrap']?.startsWith('wrap')) return 'flex-wrap';
  if (/^(?:vertical|tb)/.test(inherited['writing-mode'] ?? '')) return 'writing-mode';
  return UNSUPPORTED_LAYOUT.find((name) => own[name] !== undefined && !NEUTRAL.test(own[name]));
}

/** What a box costs to style and measure, in elements of SVG. */
const BOX_INSTANCES = 4;

function boxesOf(builder: Builder, node: SvgNode, parent: Box): Box[] {
  const { warn, instances } = builder.document;
  const { tag, attributes } = node;
  instances.spend(BOX_INSTANCES);
  const { own, inherited } = styleOf(node, { own: parent.own, inherited: parent.scope.style }, warn);
  const { display = 'inline' } = own;
  if (display === 'none') return [];
  const scope = { ...parent.scope, style: inherited };
  const isReplaced = tag === 'img' || !node.isHtml;
  const replaced = isReplaced ? replacedOf(builder, node, parent.scope) : undefined;
  const gap = isReplaced && !replaced ? 'an <img> that is not a data: URL' : gapOf(node, own, inherited);
  if (gap) builder.leaveGap(`unsupported HTML: ${gap.slice(0, 60)}`);
  if ((isReplaced && !replaced) || (UNSUPPORTED_TAG.test(tag) && tag !== 'math' && tag !== 'button')) return [];

  const isItem = parent.kind === 'flex' && tag !== 'br';
  const given = replaced ? 'replaced' : tag === 'br' ? 'break' : (KINDS.get(display) ?? 'block');
  const kind = isItem && (given === 'inline' || given === 'cell' || given === 'row') ? 'block' : given;
  const isInLine = !isItem && (kind === 'inline' || kind === 'break' || display.startsWith('inline'));
  // A line that comes from outside a block is measured by the block's own font.
  const outer =
    kind === 'inline' ? parent.decorations : isInLine ? [] : parent.decorations.map((each) => ({ ...each, scope }));
  const decorations = [...outer, ...decorationsOf(own, scope)];
  const borders = bordersOf(own, scope);
  const box: Box = { kind, isInLine, isItem, own, scope, attributes, decorations, borders, children: [], replaced };
  if (!replaced) addChildren(builder, node, box);
  if (kind !== 'row' || !display.endsWith('group')) return [completed(box)];
  // A group of rows has no box here, so its rows show its background.
  const rows = anonymous('table', { ...box, scope: { ...scope, style: {} } }, box.children).children as Box[];
  for (const row of rows) row.own['background-color'] ??= own['background-color'];
  return rows;
}

function addChildren(builder: Builder, node: SvgNode, box: Box): void {
  let ordinal = node.tag === 'ol' && /\d/.test(node.attributes.start ?? '') ? parseInt(node.attributes.start!) || 0 : 1;
  for (const part of node.content) {
    if (typeof part === 'string') {
      builder.document.instances.spend(part.length / 4);
      box.children.push(part);
    } else if (part.isHtml || part.tag === 'svg') {
      for (const child of boxesOf(builder, part, box)) {
        if (child.own.display === 'list-item')
          ordinal = (child.ordinal = parseInt(child.attributes.value ?? '') || ordinal) + 1;
        box.children.push(child);
      }
    }
  }
}

/** Mermaid underlines a label from the group around it. */
function outerDecorations(node: SvgNode | undefined, scope: Scope): Decoration[] {
  return node ? [...outerDecorations(node.parent, scope), ...decorationsOf(node.declared, scope)] : [];
}

/** The block that a `foreignObject` is to the HTML inside it. */
export function boxTree(builder: Builder, node: SvgNode, scope: Scope): Box {
  const own = { display: 'flow-root', 'background-color': node.declared['background-color'] };
  const root: Box = {
    kind: 'block',
    isInLine: false,
    own,
    scope,
    attributes: {},
    decorations: outerDecorations(node, scope),
    borders: NO_BORDERS,
    children: [],
  };
  addChildren(builder, node, root);
  return completed(root);
}
