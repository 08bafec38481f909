// Settles each element's declared properties, from its attributes, the style sheets and its style attribute.
import { parseStyleAttribute } from './declarations';
import { HARMLESS, INHERITED, NEUTRAL, NOT_INHERITED, STYLE_ONLY, UNSUPPORTED_ATTRIBUTES } from './properties';
import type { StyleSheets } from './sheets';
import type { SvgNode } from './xml';

type Warn = (message: string) => void;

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

/** A value that the property cannot take is passed over, and what was declared before it stands. */
function declare(node: SvgNode, name: string, written: string, warn: Warn): void {
  const check = INHERITED.get(name) ?? NOT_INHERITED.get(name);
  const value = written.includes('var(') ? substituted(node, written) : written;
  if (check === undefined) {
    if (!HARMLESS.test(name) && !NEUTRAL.test(value)) warn(`unsupported property: ${name}`);
  } else if (value === 'inherit' || value === 'unset') {
    node.declared[name] = INHERITED.has(name) || value === 'unset' ? undefined : node.parent?.declared[name];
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
