// Settles each element's declared properties, from its attributes, the style sheets and its style attribute.
import { type Declaration, longhandsOf, parseStyleAttribute } from './declarations';
import {
  GEOMETRY,
  INHERITED,
  INITIAL,
  NEUTRAL,
  NOT_INHERITED,
  PRESENTATION_ATTRIBUTES,
  UNDRAWN,
  UNDRAWN_VALUE,
} from './properties';
import type { StyleSheets } from './sheets';
import { UNIT_MEASURES, lengthOf } from './values';
import type { SvgNode, Warn } from './xml';

/** The innermost `var()`, with its fallback. */
const VARIABLE = /var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|(?<!var)\([^()]*\))*))?\)/g;
const MAX_VARIABLE_DEPTH = 8;
const MAX_VARIABLE_CHARACTERS = 4096;
/** A still picture is on a light screen. */
const LIGHT_DARK = /light-dark\(((?:[^(),]|\([^()]*\))*),(?:[^()]|\([^()]*\))*\)/gi;

function variableOf(node: SvgNode | undefined, name: string): string | undefined {
  return node && (node.declared[name] ?? variableOf(node.parent, name));
}

/** A value without `var()` and `light-dark()`. */
export function substituted(node: SvgNode, value: string): string {
  if (!value.includes('var(') && !value.includes('-dark(')) return value;
  for (let depth = 0; depth < MAX_VARIABLE_DEPTH && value.length < MAX_VARIABLE_CHARACTERS; depth++)
    value = value.replace(VARIABLE, (_, name: string, fallback = '') => variableOf(node, name) ?? fallback);
  return (value.length < MAX_VARIABLE_CHARACTERS ? value.replace(LIGHT_DARK, '$1') : value).trim() || 'unset';
}

/** SVG 2 lets CSS set the attributes that give a shape. */
function declareGeometry({ tag, attributes, parent }: SvgNode, name: string, value: string): void {
  if (!GEOMETRY.get(tag)?.includes(name) || (tag === 'svg' && parent && !parent.isHtml)) return;
  const data = name === 'd' ? /^path\(\s*(["'])([^]*)\1\s*\)$/.exec(value)?.[2] : undefined;
  const isLength = !Number.isNaN(lengthOf(value, UNIT_MEASURES, 'x', NaN));
  if (name === 'd' ? data === undefined && value !== 'none' : !isLength && value !== 'auto') return;
  // On the root, CSS is often meant for a page around it, so it only fills in a size that is missing.
  if (!parent) attributes[name] ??= value;
  else attributes[name] = data ?? value;
}

/** A value that the property cannot take is passed over, and what was declared before it stands. */
export function declare(node: SvgNode, name: string, value: string, warn: Warn): void {
  const check = INHERITED.get(name) ?? NOT_INHERITED.get(name);
  if (check === undefined) {
    if (name === 'font') for (const [part, each] of longhandsOf(name, value)) declare(node, part, each, warn);
    else if (!UNDRAWN.test(name)) declareGeometry(node, name, value);
    else if (!NEUTRAL.test(value)) warn(`unsupported property: ${name}`);
  } else if (value === 'inherit') {
    node.declared[name] = INHERITED.has(name) ? undefined : node.parent?.declared[name];
  } else if (value === 'unset' || value === 'revert') {
    node.declared[name] = undefined;
  } else if (value === 'initial' && (!INHERITED.has(name) || INITIAL.has(name))) {
    node.declared[name] = INITIAL.get(name);
  } else if (check(value)) {
    node.declared[name] = value;
  } else if (check(value.toLowerCase())) {
    node.declared[name] = value.toLowerCase();
  } else if (UNDRAWN_VALUE.test(value)) {
    warn(`unsupported value of ${name}: ${value.slice(0, 60)}`);
  }
}

/** `nodes` are in document order, so that parents come first. */
export function cascade(nodes: readonly SvgNode[], sheets: StyleSheets | undefined, warn: Warn): void {
  // Generators repeat a few style attributes many times.
  const parsed = new Map<string, readonly Declaration[]>();
  for (const node of nodes) {
    const { attributes, tag } = node;
    const { style } = attributes;
    let declarations = sheets?.declarationsFor(node) ?? node.declarations;
    if (style) {
      if (!parsed.has(style)) parsed.set(style, parseStyleAttribute(style));
      declarations = declarations.length > 0 ? declarations.concat(parsed.get(style)!) : parsed.get(style)!;
    }
    if (declarations.some(({ isImportant }) => isImportant))
      declarations = [...declarations].sort((a, b) => Number(a.isImportant) - Number(b.isImportant));
    for (const { name, value } of declarations)
      if (name.startsWith('--') && value.length < MAX_VARIABLE_CHARACTERS) node.declared[name] = value;
    node.declarations = declarations;
    // On an animation element, `fill` means something else.
    if (node.isHtml || tag.startsWith('animate') || tag === 'set') continue;
    for (const name of node.attributeNames)
      if (PRESENTATION_ATTRIBUTES.has(name)) declare(node, name, substituted(node, attributes[name]!.trim()), warn);
    for (const { name, value } of declarations) declare(node, name, substituted(node, value), warn);
  }
}
