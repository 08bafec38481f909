// The cascade (attributes, style sheets, style attributes) and inheritance.
import { parse as parseSheet } from '@adobe/css-tools';
import { type Selector, parse } from 'css-what';
import { length } from './values';
import type { SvgNode } from './xml';

export type Style = Record<string, string | undefined>;
export type Warn = (message: string) => void;

const INHERITED = new Set(
  'fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin stroke-miterlimit stroke-dasharray stroke-dashoffset color visibility clip-rule marker-start marker-mid marker-end paint-order shape-rendering image-rendering font-size font-family font-weight font-style font-stretch font-variant letter-spacing word-spacing direction text-anchor text-decoration dominant-baseline color-interpolation-filters'.split(
    ' ',
  ),
);
const STYLE_ONLY = new Set(['font-kerning', 'font-feature-settings', 'font-variation-settings']);
const FONT_SIZES = ['xx-small', 'x-small', 'small', 'medium', 'large', 'x-large', 'xx-large'];
const OWN = new Set(
  'opacity display overflow clip-path mask mask-type filter stop-color stop-opacity baseline-shift alignment-baseline background-color lighting-color flood-color flood-opacity transform transform-origin'.split(
    ' ',
  ),
);

function matches(node: SvgNode | undefined, parts: Selector[], index: number): boolean {
  if (!node) return false;
  if (index < 0) return true;
  const part = parts[index];
  switch (part.type) {
    case 'child':
      return matches(node.parent, parts, index - 1);
    case 'adjacent':
      return matches(node.parent?.children[node.parent.children.indexOf(node) - 1], parts, index - 1);
    case 'descendant':
      for (let above = node.parent; above; above = above.parent) if (matches(above, parts, index - 1)) return true;
      return false;
    case 'tag':
      if (node.tag !== part.name) return false;
      break;
    case 'pseudo':
      if (node.parent && node.parent.children[0] !== node) return false;
      break;
    case 'attribute': {
      const value = node.attributes[part.name];
      if (value === undefined || (part.action === 'equals' && value !== part.value)) return false;
      if (part.action === 'element' && !value.split(/\s+/).includes(part.value)) return false;
    }
  }
  return matches(node, parts, index - 1);
}

function isSupported(parts: Selector[]): boolean {
  return (
    parts.filter((part) => part.type === 'descendant').length < 4 &&
    parts.every((part) =>
      part.type === 'attribute'
        ? ['equals', 'element', 'exists'].includes(part.action)
        : part.type === 'pseudo'
          ? part.name === 'first-child'
          : ['child', 'adjacent', 'descendant', 'tag', 'universal'].includes(part.type),
    )
  );
}

function weightOf(part: Selector): number {
  if (part.type === 'attribute') return part.name === 'id' && part.ignoreCase === 'quirks' ? 1e6 : 1e3;
  return part.type === 'pseudo' ? 1e3 : Number(part.type === 'tag');
}

const withoutComments = (css: string): string => css.replace(/\/\*[^]*?(?:\*\/|$)/g, '');

function declare(block: string, normal: Style, important: Style): void {
  for (const declaration of withoutComments(block).split(';')) {
    const colon = declaration.indexOf(':');
    if (colon < 0) continue;
    const name = declaration.slice(0, colon).trim();
    const [value, priority] = declaration.slice(colon + 1).split('!');
    for (const key of name === 'marker' ? ['marker-start', 'marker-mid', 'marker-end'] : [name])
      (priority ? important : normal)[key] = value.trim();
  }
}

/** Fills in each node's declared properties. */
export function cascade(nodes: SvgNode[], warn: Warn): void {
  const rules: { parts: Selector[]; block: string; weight: number }[] = [];
  for (const { tag, text, attributes } of nodes) {
    if (tag !== 'style' || (attributes.type ?? 'text/css') !== 'text/css') continue;
    for (const rule of parseSheet(text, { silent: true }).stylesheet.rules) {
      if (!('selectors' in rule) || String(rule.type) !== 'rule') {
        if (String(rule.type) !== 'comment') warn(`unsupported CSS rule: @${rule.type}`);
        continue;
      }
      const selectors = rule.selectors.join(',');
      const block = rule.declarations
        .map((each) => ('property' in each ? `${each.property}:${each.value}` : ''))
        .join(';');
      try {
        for (const parts of parse(selectors.trim())) {
          if (isSupported(parts))
            rules.push({ parts, block, weight: parts.reduce((sum, part) => sum + weightOf(part), 0) });
          else warn(`unsupported CSS selector: ${selectors.trim()}`);
        }
      } catch {
        warn(`unsupported CSS rule: ${selectors.trim()}`);
      }
    }
  }
  rules.sort((a, b) => a.weight - b.weight);
  for (const node of nodes) {
    const { attributes, declared } = node;
    const important: Style = {};
    for (const name in attributes) if (INHERITED.has(name) || OWN.has(name)) declared[name] = attributes[name]!.trim();
    for (const { parts, block } of rules)
      if (matches(node, parts, parts.length - 1)) declare(block, declared, important);
    if (attributes.style) declare(attributes.style, declared, important);
    Object.assign(declared, important);
    for (const name in declared)
      if (declared[name] === 'inherit') declared[name] = INHERITED.has(name) ? undefined : node.parent?.declared[name];
  }
}

/** Resolves the values that are relative to the parent's. */
function computed(name: string, value: string, outer: Style): string {
  if (name === 'font-size') {
    const size = Number(outer[name] ?? 16);
    if (FONT_SIZES.includes(value)) return String(16 * 1.2 ** (FONT_SIZES.indexOf(value) - 3));
    if (value === 'larger' || value === 'smaller') return String(value === 'larger' ? size * 1.2 : size / 1.2);
    return String(length(value, { width: size, height: size, style: outer }, 'x', size));
  }
  if (name !== 'font-weight') return value;
  const weight = Number(outer[name] ?? 400);
  if (value === 'bolder') return weight < 350 ? '400' : weight < 550 ? '700' : '900';
  if (value === 'lighter') return weight < 550 ? '100' : weight < 750 ? '400' : '700';
  return value === 'bold'
    ? '700'
    : value === 'normal'
      ? '400'
      : Number(value) >= 1 && Number(value) <= 1000
        ? value
        : String(weight);
}

export function inherit(outer: Style, { declared }: SvgNode): Style {
  let style = outer;
  for (const name in declared) {
    if (declared[name] === undefined || !(INHERITED.has(name) || STYLE_ONLY.has(name))) continue;
    if (style === outer) style = { ...outer };
    style[name] = computed(name, declared[name], outer);
  }
  return style;
}

/** The style that a node has where it stands in the document. */
export function styleInPlace(node: SvgNode | undefined): Style {
  return node ? inherit(styleInPlace(node.parent), node) : {};
}
