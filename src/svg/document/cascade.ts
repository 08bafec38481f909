// Settles each element's declared properties, from its attributes, the style sheets and its style attribute.
import { parseStyleAttribute } from './declarations';
import {
  GEOMETRY,
  HARMLESS,
  INHERITED,
  INITIAL,
  NEUTRAL,
  NOT_INHERITED,
  STYLE_ONLY,
  UNSUPPORTED_ATTRIBUTES,
} from './properties';
import type { StyleSheets } from './sheets';
import { UNIT_MEASURES, lengthOf } from './values';
import type { SvgNode, Warn } from './xml';

/** The innermost `var()`, with its fallback. */
const VARIABLE = /var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|(?<!var)\([^()]*\))*))?\)/g;
const MAX_VARIABLE_DEPTH = 8;
const MAX_VARIABLE_CHARACTERS = 4096;

function variableOf(node: SvgNode | undefined, name: string): string | undefined {
  return node && (node.declared[name] ?? variableOf(node.parent, name));
}

function substituted(node: SvgNode, value: string): string {
  for (let depth = 0; depth < MAX_VARIABLE_DEPTH && value.length < MAX_VARIABLE_CHARACTERS; depth++)
    value = value.replace(VARIABLE, (_, name: string, fallback = '') => variableOf(node, name) ?? fallback);
  return value.trim();
}

/** A still picture is on a light screen. */
const LIGHT_DARK = /^light-dark\(((?:[^(),]|\([^()]*\))*),[^]*\)$/i;

/** SVG 2 lets CSS set the attributes that give a shape. Returns whether this was one. */
function declareGeometry({ tag, attributes, parent }: SvgNode, name: string, value: string): boolean {
  if (!GEOMETRY.get(tag)?.includes(name) || (tag === 'svg' && parent)) return false;
  const data = name === 'd' ? /^path\(\s*(["'])([^]*)\1\s*\)$/.exec(value)?.[2] : undefined;
  const isLength = !Number.isNaN(lengthOf(value, UNIT_MEASURES, 'x', NaN));
  if (name === 'd' ? data === undefined && value !== 'none' : !isLength && value !== 'auto') return false;
  // On the root, CSS is often meant for a page around it, so it only fills in a size that is missing.
  if (tag === 'svg') attributes[name] ??= value;
  else attributes[name] = data ?? value;
  return true;
}

/** A value that the property cannot take is passed over, and what was declared before it stands. */
function declare(node: SvgNode, name: string, written: string, warn: Warn): void {
  const check = INHERITED.get(name) ?? NOT_INHERITED.get(name);
  const whole = written.includes('var(') ? substituted(node, written) || 'unset' : written;
  const value = LIGHT_DARK.exec(whole)?.[1].trim() ?? whole;
  if (check === undefined) {
    if (!declareGeometry(node, name, value) && !HARMLESS.test(name) && !NEUTRAL.test(value))
      warn(`unsupported property: ${name}`);
  } else if (value === 'inherit' || value === 'unset') {
    node.declared[name] = INHERITED.has(name) || value === 'unset' ? undefined : node.parent?.declared[name];
  } else if (value === 'initial' && (!INHERITED.has(name) || INITIAL.has(name))) {
    node.declared[name] = INITIAL.get(name);
  } else if (check(value)) {
    node.declared[name] = value;
  } else if (check(value.toLowerCase())) {
    node.declared[name] = value.toLowerCase();
  } else if (value.includes(' icc-color(')) {
    declare(node, name, value.slice(0, value.indexOf(' icc-color(')), warn);
  } else {
    warn(`unsupported value of ${name}: ${value.slice(0, 60)}`);
  }
}

/** `nodes` are in document order, so that parents come first. */
export function cascade(nodes: readonly SvgNode[], sheets: StyleSheets | undefined, warn: Warn): void {
  for (const node of nodes) {
    const { attributes } = node;
    const declarations = sheets?.declarationsFor(node) ?? [];
    if (attributes.style) for (const own of parseStyleAttribute(attributes.style)) declarations.push(own);
    declarations.sort((a, b) => Number(a.isImportant) - Number(b.isImportant));
    for (const { name, value } of declarations)
      if (name.startsWith('--') && value.length < MAX_VARIABLE_CHARACTERS) node.declared[name] = value;
    // On an animation element, `fill` means something else.
    if (node.tag.startsWith('animate') || node.tag === 'set') continue;
    for (const name in attributes) {
      const isProperty = INHERITED.has(name) || NOT_INHERITED.has(name) || UNSUPPORTED_ATTRIBUTES.has(name);
      if (isProperty && !STYLE_ONLY.test(name)) declare(node, name, attributes[name]!.trim(), warn);
    }
    for (const { name, value } of declarations) declare(node, name, value, warn);
  }
}
