// Bytes or text in, a tree of SVG elements out.
import { XmlElement, XmlText, parseXml } from '@rgrove/parse-xml';
import { Gunzip } from 'fflate';

export interface SvgNode {
  readonly tag: string;
  readonly attributes: Record<string, string | undefined>;
  /** Declared properties, after the cascade and before inheritance. */
  readonly declared: Record<string, string | undefined>;
  readonly parent: SvgNode | undefined;
  readonly children: SvgNode[];
  readonly text: string;
  /** Children and character data, in order. */
  readonly content: (SvgNode | string)[];
}

export const MAX_DEPTH = 256;
const MAX_INFLATED_BYTES = 2 ** 27;
const MAX_ENTITY_CHARACTERS = 2 ** 24;
const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

function inflate(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    if ((size += part.length) > MAX_INFLATED_BYTES)
      throw new RangeError(`SVG inflates past ${MAX_INFLATED_BYTES} bytes`);
    parts.push(part);
  });
  for (let at = 0; at < bytes.length; at += 4096) stream.push(bytes.subarray(at, at + 4096), at + 4096 >= bytes.length);
  const whole = new Uint8Array(size);
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function decode(input: Uint8Array): string {
  const bytes = input[0] === 0x1f && input[1] === 0x8b ? inflate(input) : input;
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 128)))?.[1];
  return new TextDecoder(declared && !/^utf-?16/i.test(declared) ? declared : 'utf-8').decode(bytes);
}

function entityResolver(text: string): (reference: string) => string | undefined {
  const entities = new Map<string, string>();
  for (const match of text.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/g))
    entities.set(`&${match[1]};`, match[2] ?? match[3]);
  let spent = 0;
  const expand = (reference: string, depth: number): string | undefined => {
    const value = entities.get(reference);
    spent += (value?.length ?? 0) + 16;
    if (spent > MAX_ENTITY_CHARACTERS || depth > 16) throw new RangeError('entities expand past the limit');
    return value?.replace(/&[\w.:-]+;/g, (inner) => expand(inner, depth + 1) ?? inner);
  };
  return (reference) => expand(reference, 0);
}

function convert(
  element: XmlElement,
  parent: SvgNode | undefined,
  outer: Record<string, string>,
  depth: number,
): SvgNode | null {
  if (depth > MAX_DEPTH) throw new RangeError(`SVG nests deeper than ${MAX_DEPTH} elements`);
  const attributes: SvgNode['attributes'] = element.attributes;
  let namespaces = outer;
  for (const name in attributes) {
    if (name.startsWith('xmlns')) namespaces = { ...namespaces, [name.slice(6)]: attributes[name]! };
    else if (name.endsWith(':href')) attributes.href ??= attributes[name];
  }
  const colon = element.name.indexOf(':');
  if (namespaces[element.name.slice(0, Math.max(colon, 0))] !== SVG_NAMESPACE) return null;
  const tag = element.name.slice(colon + 1);
  const node: SvgNode = {
    tag,
    attributes,
    declared: {},
    parent,
    children: [],
    content: [],
    text: tag === 'style' ? element.text : '',
  };
  for (const child of element.children) {
    const converted = child instanceof XmlElement && convert(child, node, namespaces, depth + 1);
    if (converted) node.children.push(converted);
    if (converted || child instanceof XmlText) node.content.push(converted || (child as XmlText).text);
  }
  return node;
}

export function readTree(source: string | Uint8Array): SvgNode {
  if (typeof source !== 'string' && !(source instanceof Uint8Array))
    throw new TypeError(`source must be a string or bytes, got ${typeof source}`);
  let element: XmlElement;
  try {
    const text = typeof source === 'string' ? source : decode(source);
    const resolve = entityResolver(text);
    // The parser takes what an entity resolves to as text, so entities that hold elements go in beforehand.
    const inlined = text.includes('<!ENTITY')
      ? text.replace(/<!DOCTYPE[^]*?(?:\]\s*>|$)|&[\w.:-]+;/g, (found) => {
          const value = resolve(found);
          return value?.includes('<') ? value : found;
        })
      : text;
    element = parseXml(inlined.trimStart(), { resolveUndefinedEntity: resolve }).root!;
  } catch (cause) {
    throw new Error(`cannot read SVG: ${(cause as Error).message.split('\n')[0]}`, { cause });
  }
  const root = convert(element, undefined, { '': SVG_NAMESPACE }, 0);
  if (root?.tag !== 'svg') throw new Error(`cannot read SVG: the root element is <${element.name}>`);
  return root;
}
