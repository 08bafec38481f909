// Settles each element's declared properties, from its attributes, the style sheets and its style attribute.
import { remembered } from '../../support/remembered';
import { documentMeter, payToParse } from '../limits';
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

/** To apply one declaration to one element, and to look at one ancestor for a variable. */
const [DECLARATION_WORK, LOOKUP_WORK] = [200, 16];
const DECLARATION_BYTES = 48;
/** These are read once, however often their element is used. */
const READ_ONCE = ['d', 'points', 'style'];
/** Listing an attribute takes about as long as searching this many characters. */
const ATTRIBUTE_CHARACTERS = 32;

function variableOf(node: SvgNode | undefined, name: string): string | undefined {
  documentMeter().spend(LOOKUP_WORK);
  return node && (node.variables?.get(name) ?? variableOf(node.parent, name));
}

/** A value without `var()` and `light-dark()`. */
export function substituted(node: SvgNode, value: string): string {
  if (!value.includes('var(') && !value.includes('-dark(')) return value;
  const valueOf = (_: string, name: string, fallback: string = ''): string => {
    const found = variableOf(node, name) ?? fallback;
    documentMeter().hold(found.length);
    return found;
  };
  for (let depth = 0; depth < MAX_VARIABLE_DEPTH && value.length < MAX_VARIABLE_CHARACTERS; depth++) {
    payToParse(value);
    value = value.replace(VARIABLE, valueOf);
  }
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
  documentMeter().spend(DECLARATION_WORK);
  payToParse(value);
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

/** What applies to an element, from the weakest to the strongest, with the custom properties apart. */
function settled(all: readonly Declaration[]): Pick<SvgNode, 'declarations' | 'variables' | 'bulk'> {
  documentMeter().spend(DECLARATION_WORK * all.length);
  documentMeter().hold(DECLARATION_BYTES * all.length);
  const declarations: Declaration[] = [];
  let variables: Map<string, string> | undefined;
  const isMixed = all.some(({ isImportant }) => isImportant);
  for (const each of isMixed ? all.toSorted((a, b) => Number(a.isImportant) - Number(b.isImportant)) : all) {
    const { name, value } = each;
    if (!name.startsWith('--')) declarations.push(each);
    else if (value.length < MAX_VARIABLE_CHARACTERS) (variables ??= new Map()).set(name, value);
  }
  return { declarations, variables, bulk: declarations.reduce((sum, { value }) => sum + value.length, 0) };
}

/** `nodes` are in document order, so that parents come first. */
export function cascade(nodes: readonly SvgNode[], sheets: StyleSheets | undefined, warn: Warn): void {
  // Generators repeat a few style attributes, and a few sets of rules, many times.
  const parsed = remembered(parseStyleAttribute, new Map());
  const outcomesWith = remembered((fromSheets: readonly Declaration[]) =>
    remembered((style: string) => settled(fromSheets.concat(parsed(style))), new Map()),
  );
  for (const node of nodes) {
    const { attributes, tag } = node;
    const fromSheets = sheets?.declarationsFor(node) ?? node.declarations;
    if (attributes.style || fromSheets.length > 0)
      Object.assign(node, outcomesWith(fromSheets)(attributes.style ?? ''));
    for (const name of node.attributeNames) {
      const isReadOnce = READ_ONCE.includes(name) || (tag === 'image' && name.endsWith('href'));
      node.bulk += ATTRIBUTE_CHARACTERS + (isReadOnce ? 0 : attributes[name]!.length);
    }
    // On an animation element, `fill` means something else.
    if (node.isHtml || tag.startsWith('animate') || tag === 'set') continue;
    for (const name of node.attributeNames)
      if (PRESENTATION_ATTRIBUTES.has(name)) declare(node, name, substituted(node, attributes[name]!.trim()), warn);
    for (const { name, value } of node.declarations) declare(node, name, substituted(node, value), warn);
  }
}
