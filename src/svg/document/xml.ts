// Bytes or text in, a tree of SVG elements out.
import { XmlElement, XmlProcessingInstruction, XmlText, parseXml } from '@rgrove/parse-xml';
import type { Path } from '../../geometry/path';
import { MAX_ENTITY_DEPTH, checkDepth, documentMeter, endsDocument } from '../limits';
import type { Declaration } from './declarations';
import { checkIsNoOtherKind, decodeText } from './decode';

/** Attributes or properties, by name. */
export type Values = Record<string, string | undefined>;

/** Is told of what is not drawn as written. */
export type Warn = (message: string) => void;

export interface SvgNode {
  readonly tag: string;
  /** Whether it is HTML or MathML, inside a `foreignObject`. */
  readonly isHtml: boolean;
  readonly attributes: Values;
  /** As they were written. Listing the keys of the parser's objects is slow, so it is done once. */
  readonly attributeNames: readonly string[];
  /** Its properties, after the cascade and before inheritance. */
  readonly declared: Values;
  /** For HTML, which is styled when it is laid out: what applies to it, from the weakest to the strongest. */
  declarations: readonly Declaration[];
  /** Its custom properties. Elements that the same rules match share them. */
  variables: ReadonlyMap<string, string> | undefined;
  /** About how many characters of its values are looked at each time that it is built. */
  bulk: number;
  /** One that no length depends on is read once, however often it is used. */
  outline: Path | undefined;
  readonly parent: SvgNode | undefined;
  /** Its place among its parent's children. */
  readonly index: number;
  readonly children: SvgNode[];
  /** Children and character data, in order. */
  readonly content: (SvgNode | string)[];
}

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
const MATH_NAMESPACE = 'http://www.w3.org/1998/Math/MathML';
/** Markup that names no namespace was cut from a page, so it is SVG, and HTML inside a `foreignObject`. */
const UNDECLARED = 'undeclared';
const NO_DECLARATIONS: readonly Declaration[] = [];
const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';
/** What reading costs in bytes and in work: for each character, for each tag or attribute, and for each character that an entity gives. */
const CHARACTER_COST = [2, 10];
const TAG_COST = [640, 3000];
const ATTRIBUTE_COST = [64, 600];
const EXPANSION_COST = [16, 20];
/** For each child, when an element's text is gathered. */
const PART_WORK = 100;
const PREDEFINED_ENTITIES: Values = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'" };
/** What a browser writes when markup is taken from a page, as Mermaid's is. */
const HTML_ENTITIES: Values = { '&nbsp;': '\u00a0' };
const REFERENCE = /&#?[\w.:-]+;/g;

function pay([bytes, work]: readonly number[], count: number, reason: string): void {
  documentMeter().expect(work * count, bytes * count, reason);
  documentMeter().hold(bytes * count);
  documentMeter().spend(work * count);
}

function countOf(part: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** The parser cannot be stopped, so it is paid beforehand. */
function parseMarkup(text: string, resolveUndefinedEntity: (name: string) => string | undefined): XmlElement {
  pay(CHARACTER_COST, text.length, 'its text is too long');
  pay(TAG_COST, countOf('<', text) - countOf('</', text), 'it has too many elements');
  pay(ATTRIBUTE_COST, countOf('=', text), 'it has too many attributes');
  return parseXml(text, { resolveUndefinedEntity }).root!;
}

/** Gives an internal entity's markup, with the entities inside it expanded. */
function entityExpander(text: string): (reference: string) => string | undefined {
  const entities = new Map<string, string>();
  for (const [, name, double, single] of text.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/g))
    if (!entities.has(`&${name};`)) entities.set(`&${name};`, double ?? single);
  const expanded = new Map<string, string>();
  const expand = (reference: string, depth: number): string | undefined => {
    const value = entities.get(reference);
    if (value === undefined) return undefined;
    if (depth > MAX_ENTITY_DEPTH) throw new RangeError(`entities nest deeper than ${MAX_ENTITY_DEPTH}`);
    const markup = expanded.get(reference) ?? value.replace(REFERENCE, (inner) => expand(inner, depth + 1) ?? inner);
    expanded.set(reference, markup);
    pay(EXPANSION_COST, markup.length, 'its entities expand too far');
    return markup;
  };
  return (reference) => expand(reference, 0);
}

function characterOf(reference: string): string {
  if (reference[1] !== '#') return PREDEFINED_ENTITIES[reference] ?? reference;
  return String.fromCodePoint(Number(`0${reference.slice(2, -1)}`));
}

function parse(text: string): XmlElement {
  if (!text.includes('<!ENTITY')) return parseMarkup(text, (name) => HTML_ENTITIES[name]);
  const expand = entityExpander(text);
  // The parser takes what an entity resolves to as text, so entities that hold elements go in beforehand.
  const inlined = text.replace(/<!DOCTYPE[^]*?(?:\]\s*>|$)|&[\w.:-]+;/g, (found) => {
    const markup = expand(found);
    // On one line, so that an error's line number is the file's.
    return markup?.includes('<') ? markup.replace(/\r\n?|\n/g, ' ') : found;
  });
  return parseMarkup(inlined, (name) => expand(name)?.replace(REFERENCE, characterOf));
}

/** Elements of other namespaces, such as an editor's, give null. */
function convert(
  element: XmlElement,
  parent: SvgNode | undefined,
  outer: Values,
  depth: number,
  warn: Warn,
): SvgNode | null {
  checkDepth(depth);
  documentMeter().checkTime();
  const attributes: Values = element.attributes;
  let namespaces = outer;
  let link: string | undefined;
  const attributeNames = Object.keys(attributes);
  for (const name of attributeNames) {
    if (name.length < 'xmlns'.length) continue;
    if (name.endsWith(':href')) link = name;
    if (!name.startsWith('xmlns')) continue;
    if (namespaces === outer) namespaces = Object.create(outer);
    namespaces[name.slice('xmlns:'.length)] = attributes[name];
  }
  if (link && attributes.href === undefined && namespaces[link.slice(0, -':href'.length)] === XLINK_NAMESPACE) {
    attributes.href = attributes[link];
    attributeNames.push('href');
  }
  const colon = element.name.indexOf(':');
  const tag = element.name.slice(colon + 1);
  const namespace = namespaces[colon < 0 ? '' : element.name.slice(0, colon)];
  if (namespace === undefined) warn(`the prefix of <${element.name}> is not declared`);
  const isForeign = parent !== undefined && (parent.isHtml || parent.tag === 'foreignObject') && tag !== 'svg';
  const isHtml =
    namespace === HTML_NAMESPACE || namespace === MATH_NAMESPACE || (namespace === UNDECLARED && isForeign);
  if (
    isHtml ? !isForeign && tag !== 'style' && tag !== 'link' : namespace !== SVG_NAMESPACE && namespace !== UNDECLARED
  )
    return null;
  const node: SvgNode = {
    tag,
    isHtml,
    attributes,
    attributeNames,
    declared: {},
    declarations: NO_DECLARATIONS,
    variables: undefined,
    bulk: 0,
    outline: undefined,
    parent,
    index: parent?.children.length ?? 0,
    children: [],
    content: [],
  };
  for (const child of element.children) {
    if (child instanceof XmlText) node.content.push(child.text);
    const converted = child instanceof XmlElement ? convert(child, node, namespaces, depth + 1, warn) : null;
    if (converted === null) continue;
    node.children.push(converted);
    node.content.push(converted);
  }
  return node;
}

/** `sheetLinks` has the pseudo-attributes of each `xml-stylesheet` instruction. */
export function readTree(source: string | Uint8Array, warn: Warn): { root: SvgNode; sheetLinks: Values[] } {
  let element: XmlElement;
  try {
    if (typeof source !== 'string') checkIsNoOtherKind(source);
    const text = typeof source === 'string' ? source : decodeText(source);
    // Templates often leave space before the declaration. It is moved behind, so that line numbers stay right.
    element = parse(text.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1'));
  } catch (cause) {
    if (endsDocument(cause)) throw cause;
    const { message } = cause as Error;
    const reason = /stack|recursion/.test(message) ? 'it nests deeper than can be read' : message.split('\n')[0];
    throw new Error(`cannot read SVG: ${reason}`, { cause });
  }
  const root = convert(element, undefined, { '': UNDECLARED, xlink: XLINK_NAMESPACE }, 0, warn);
  if (root?.tag !== 'svg') throw new Error(`cannot read SVG: the root element is <${element.name}>, not SVG's <svg>`);
  const sheetLinks = element
    .parent!.children.filter((node) => node instanceof XmlProcessingInstruction)
    .filter(({ name }) => name === 'xml-stylesheet')
    .map(({ content }) =>
      Object.fromEntries(Array.from(content.matchAll(/(\w+)\s*=\s*(["'])(.*?)\2/g), (found) => [found[1], found[3]])),
    );
  return { root, sheetLinks };
}

/** All the character data inside an element. */
export function textOf({ content }: SvgNode): string {
  const text = content.map((part) => (typeof part === 'string' ? part : textOf(part))).join('');
  documentMeter().spend(text.length + PART_WORK * content.length);
  return text;
}

/** An element and all that are inside it, in document order. */
export function flatten(node: SvgNode, all: SvgNode[] = []): SvgNode[] {
  all.push(node);
  for (const child of node.children) flatten(child, all);
  return all;
}
