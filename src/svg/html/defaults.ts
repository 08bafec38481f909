// How HTML elements look before any style sheet: the browser's own rules, and attributes such as `color` and `align`.
import { type Declaration, parseStyleAttribute } from '../document/declarations';
import type { SvgNode, Values } from '../document/xml';

const heading = (size: number, margin: number): string =>
  `display:block; font-weight:bold; font-size:${size}em; margin:${margin}em 0`;

/** By the Rendering section of the HTML standard. An element that is not listed is plain and inline. */
const RULES = new Map(
  Object.entries({
    'div section article header footer main nav aside html form figcaption dt': 'display:block',
    body: 'display:block; margin:8px',
    'head style script title meta link template col colgroup': 'display:none',
    'p dl': 'display:block; margin:1em 0',
    'blockquote figure': 'display:block; margin:1em 40px',
    dd: 'display:block; margin-left:40px',
    center: 'display:block; text-align:-webkit-center',
    address: 'display:block; font-style:italic',
    pre: 'display:block; margin:1em 0; white-space:pre; font-family:monospace',
    h1: heading(2, 0.67),
    h2: heading(1.5, 0.83),
    h3: heading(1.17, 1),
    h4: heading(1, 1.33),
    h5: heading(0.83, 1.67),
    h6: heading(0.67, 2.33),
    hr: 'display:block; margin:.5em auto; color:gray; border:1px inset; overflow:hidden',
    'ul menu': 'display:block; margin:1em 0; padding-inline-start:40px; list-style-type:disc',
    ol: 'display:block; margin:1em 0; padding-inline-start:40px; list-style-type:decimal',
    li: 'display:list-item',
    table: 'display:table; box-sizing:border-box; border-spacing:2px; border-collapse:separate; text-indent:0',
    'thead tbody tfoot': 'display:table-row-group; vertical-align:middle; border-color:inherit',
    tr: 'display:table-row; vertical-align:inherit; border-color:inherit',
    td: 'display:table-cell; vertical-align:inherit; padding:1px',
    th: 'display:table-cell; vertical-align:inherit; padding:1px; font-weight:bold',
    caption: 'display:table-caption',
    'b strong': 'font-weight:bolder',
    'i em cite var dfn': 'font-style:italic',
    'u ins': 'text-decoration:underline',
    's strike del': 'text-decoration:line-through',
    'code tt kbd samp': 'font-family:monospace',
    sub: 'vertical-align:sub; font-size:smaller',
    sup: 'vertical-align:super; font-size:smaller',
    small: 'font-size:smaller',
    big: 'font-size:larger',
    mark: 'background-color:yellow; color:black',
    nobr: 'white-space:nowrap',
  }).flatMap(([tags, style]) => tags.split(' ').map((tag) => [tag, parseStyleAttribute(style)] as const)),
);

/** What `<font size>` means, from 1 to 7. */
const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];
const LIST_TYPES: Values = { 1: 'decimal', a: 'lower-alpha', A: 'upper-alpha', i: 'lower-roman', I: 'upper-roman' };
const SIZED = /^(?:table|td|th|tr|hr|img|svg)$/;

const dimension = (text: string): string => `${parseFloat(text)}${text.trim().endsWith('%') ? '%' : 'px'}`;
const legacyColor = (text: string): string => (/^[\da-f]{6}$/i.test(text) ? `#${text}` : text);

function ancestorsOf({ parent }: SvgNode): SvgNode[] {
  return parent?.isHtml ? [parent, ...ancestorsOf(parent)] : [];
}

function fontHints({ color, face, size }: Values): Values {
  const step = parseInt(size ?? '') + (/^\s*[+-]/.test(size ?? '') ? 3 : 0);
  return {
    color: color && legacyColor(color),
    'font-family': face,
    'font-size': FONT_SIZES[Math.min(Math.max(step, 1), FONT_SIZES.length) - 1],
  };
}

function listHints(node: SvgNode): Values {
  const depth = ancestorsOf(node).filter(({ tag }) => tag === 'ul' || tag === 'ol').length;
  const bullet = node.tag === 'ul' && depth > 0 ? (depth > 1 ? 'square' : 'circle') : undefined;
  const { type = '' } = node.attributes;
  return {
    margin: depth > 0 ? '0' : undefined,
    'list-style-type': Object.hasOwn(LIST_TYPES, type) ? LIST_TYPES[type] : bullet,
  };
}

const borderOf = ({ border }: Values): number => (border === '' ? 1 : parseInt(border ?? '') || 0);

function cellHints(node: SvgNode, outer: Values): Values {
  const table = ancestorsOf(node).find(({ tag }) => tag === 'table')?.attributes ?? {};
  return {
    border: borderOf(table) > 0 ? '1px inset' : undefined,
    'border-color': borderOf(table) > 0 ? 'inherit' : undefined,
    padding: table.cellpadding && dimension(table.cellpadding),
    'white-space': node.attributes.nowrap === undefined ? undefined : 'nowrap',
    'text-align': node.tag === 'th' && (outer['text-align'] ?? 'start') === 'start' ? 'center' : undefined,
  };
}

function tagHints(node: SvgNode, outer: Values): Values {
  const { tag, attributes } = node;
  if (tag === 'font') return fontHints(attributes);
  if (tag === 'ul' || tag === 'ol') return listHints(node);
  if (tag === 'td' || tag === 'th') return cellHints(node, outer);
  if (tag === 'tr' && node.parent!.tag === 'table') return { 'vertical-align': 'middle' };
  if (tag === 'a' && attributes.href !== undefined) return { color: '#00e', 'text-decoration': 'underline' };
  if (tag === 'hr' && attributes.size) {
    const size = parseInt(attributes.size);
    return size > 1 ? { height: `${size - 2}px` } : { 'border-bottom-width': '0' };
  }
  if (tag !== 'table') return {};
  return {
    border: borderOf(attributes) > 0 ? `${borderOf(attributes)}px outset` : undefined,
    'border-spacing': attributes.cellspacing && dimension(attributes.cellspacing),
    margin: attributes.align === 'center' ? '0 auto' : undefined,
    'text-align': outer['text-align']?.startsWith('-webkit') ? 'start' : undefined,
  };
}

/** From the weakest to the strongest. `outer` is the inherited style around the element. */
export function defaultDeclarations(node: SvgNode, outer: Values): Pick<Declaration, 'name' | 'value'>[] {
  const { tag, attributes } = node;
  const { align, valign, bgcolor, width, height, dir, hidden } = attributes;
  const hints = tagHints(node, outer);
  if (align && tag !== 'table')
    hints['text-align'] = /^(?:p|h\d)$/.test(tag) || align === 'justify' ? align : `-webkit-${align}`;
  if (valign) hints['vertical-align'] = valign;
  if (bgcolor) hints['background-color'] = legacyColor(bgcolor);
  if (width && SIZED.test(tag)) hints.width = dimension(width);
  if (height && SIZED.test(tag)) hints.height = dimension(height);
  if (dir) hints.direction = dir;
  if (hidden !== undefined) hints.display = 'none';
  const all: Pick<Declaration, 'name' | 'value'>[] = [...(RULES.get(tag) ?? [])];
  for (const name in hints) if (hints[name]) all.push({ name, value: hints[name] });
  return all;
}
