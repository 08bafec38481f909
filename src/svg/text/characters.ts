// A text element as a flat list of characters, each with its span and any position that is given for it.
import { inherit, isEnabled } from '../document/style';
import { fontSizeOf, fractionOf, lengthOf, lengthsOf, numbersOf } from '../document/values';
import { type SvgNode, type Values, textOf } from '../document/xml';
import type { Builder } from '../figures/builder';
import type { Scope } from '../figures/figure';
import { MAX_TEXT_CHARACTERS, OverBudget } from '../limits';

/** What the characters directly inside one element share. */
export interface Span {
  readonly node: SvgNode;
  readonly parent: Span | undefined;
  readonly scope: Scope;
  /** Its own opacity and that of the spans around it. The text element's is applied to the whole. */
  readonly opacity: number;
  /** The textPath that it is in. */
  readonly textPath: SvgNode | undefined;
  /** Each decoration, with the scope of the element that asked for it. */
  readonly decorations: ReadonlyMap<string, Scope>;
}

export interface Character {
  readonly text: string;
  readonly span: Span;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  /** In degrees. */
  rotate?: number;
}

const DECORATION = /underline|overline|line-through/g;
const SCRIPT_RISE_EMS = { super: 0.35, sub: -0.14 };
const NESTED = /^(?:tspan|textPath|tref|a)$/;
const POSITIONS = ['x', 'y', 'dx', 'dy'] as const;

function spanOf(builder: Builder, node: SvgNode, scope: Scope, parent?: Span): Span {
  const { declared, tag } = node;
  const decorations = new Map(parent?.decorations);
  for (let at: SvgNode | undefined = node; at; at = parent ? undefined : at.parent)
    for (const name of at.declared['text-decoration']?.match(DECORATION) ?? []) decorations.set(name, scope);
  for (const name of parent ? ['filter', 'mask', 'clip-path'] : [])
    if ((declared[name] ?? 'none') !== 'none') builder.document.warn(`${name} on <${tag}> is not supported`);
  const opacity = parent ? parent.opacity * fractionOf(declared.opacity) : 1;
  return { node, parent, scope, opacity, decorations, textPath: tag === 'textPath' ? node : parent?.textPath };
}

function keepsSpaces(node: SvgNode | undefined, style: Values): boolean {
  if (node === undefined) return /^(?:pre|pre-wrap|break-spaces)$/.test(style['white-space'] ?? '');
  const given = node.attributes['xml:space'];
  return given === undefined ? keepsSpaces(node.parent, style) : given === 'preserve';
}

function inCase(text: string, style: Values): string {
  const change = style['text-transform'];
  return change === 'uppercase' ? text.toUpperCase() : change === 'lowercase' ? text.toLowerCase() : text;
}

/** Inner elements come first, so their values stand. */
function position(characters: Character[], { node, scope }: Span): void {
  if (node.tag === 'textPath') return;
  for (const name of POSITIONS) {
    const values = lengthsOf(node.attributes[name], scope, name.endsWith('x') ? 'x' : 'y');
    values.slice(0, characters.length).forEach((value, index) => (characters[index][name] ??= value));
  }
  const angles = numbersOf(node.attributes.rotate);
  if (angles.length > 0)
    characters.forEach((character, index) => (character.rotate ??= angles[index] ?? angles.at(-1)));
}

export function charactersOf(builder: Builder, root: SvgNode, outer: Scope): Character[] {
  const all: Character[] = [];
  const visit = (span: Span): void => {
    const { node, scope } = span;
    const isVerbatim = keepsSpaces(node, scope.style);
    const first = all.length;
    const target = node.tag === 'tref' ? builder.find(node.attributes.href) : undefined;
    for (const part of node.tag === 'tref' ? [target ? textOf(target) : ''] : node.content) {
      builder.document.instances.spend(typeof part === 'string' ? part.length : 1);
      if (typeof part === 'string') {
        for (const text of inCase(part, scope.style).replace(/[\t\r\n]/g, ' '))
          if (isVerbatim || text !== ' ' || (all.at(-1)?.text ?? ' ') !== ' ') all.push({ text, span });
        if (all.length > MAX_TEXT_CHARACTERS)
          throw new OverBudget(`an SVG text element has more than ${MAX_TEXT_CHARACTERS} characters`);
      } else if (NESTED.test(part.tag) && part.declared.display !== 'none' && isEnabled(part)) {
        const isMisplaced = part.tag === 'textPath' && node.tag !== 'text' && node.tag !== 'a';
        if (!isMisplaced) visit(spanOf(builder, part, { ...scope, style: inherit(scope.style, part) }, span));
      }
    }
    const last = all.at(-1);
    if (node === root && last?.text === ' ' && !keepsSpaces(last.span.node, last.span.scope.style)) all.pop();
    position(all.slice(first), span);
  };
  visit(spanOf(builder, root, outer));
  return all.filter(({ span }) => fontSizeOf(span.scope) > 0);
}

/** How far a span's baseline is raised by its own `baseline-shift` and those of the spans around it. */
export function riseOf({ node, parent, scope }: Span): number {
  if (parent === undefined) return 0;
  const shift = node.declared['baseline-shift'];
  if (shift === 'super' || shift === 'sub') return riseOf(parent) + SCRIPT_RISE_EMS[shift] * fontSizeOf(parent.scope);
  return riseOf(parent) + lengthOf(shift, { ...scope, height: fontSizeOf(scope) }, 'y');
}
