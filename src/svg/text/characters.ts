// A text element as a flat list of characters, each with its span and any position that is given for it.
import { inherit, isEnabled } from '../document/style';
import { fontSizeOf, lengthOf, lengthsOf, numbersOf } from '../document/values';
import { type SvgNode, type Values, textOf } from '../document/xml';
import type { Builder } from '../figures/builder';
import type { Scope } from '../figures/figure';
import type { FontFinder } from './fonts';

/** What the characters directly inside one element share. */
export interface Span {
  readonly node: SvgNode;
  readonly parent: Span | undefined;
  readonly scope: Scope;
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

const NO_DECORATIONS: ReadonlyMap<string, Scope> = new Map();
const DECORATION = /underline|overline|line-through/g;
const SCRIPT_RISE_EMS = { super: 0.35, sub: -0.14 };
const NESTED = /^(?:tspan|textPath|tref|a)$/;
/** The elements of SVG whose text a `tref` may take. */
const QUOTABLE =
  /^(?:text|tspan|textPath|tref|a|title|desc|svg|g|defs|symbol|switch|use|image|path|rect|circle|ellipse|line|poly(?:line|gon))$/;
const POSITIONS = ['x', 'y', 'dx', 'dy'] as const;

function spanOf(node: SvgNode, scope: Scope, parent?: Span): Span {
  let decorations = parent?.decorations ?? NO_DECORATIONS;
  for (let at: SvgNode | undefined = node; at; at = parent ? undefined : at.parent)
    for (const name of at.declared['text-decoration']?.match(DECORATION) ?? [])
      decorations = new Map(decorations).set(name, scope);
  return { node, parent, scope, decorations, textPath: node.tag === 'textPath' ? node : parent?.textPath };
}

export const preservesSpaces = (whiteSpace: string): boolean => /^(?:pre|pre-wrap|break-spaces)$/.test(whiteSpace);

function keepsSpaces(node: SvgNode | undefined, style: Values): boolean {
  if (node === undefined) return preservesSpaces(style['white-space'] ?? '');
  const given = node.attributes['xml:space'];
  return given === undefined ? keepsSpaces(node.parent, style) : given === 'preserve';
}

/** `startsWord` says whether a space comes before the text. */
export function inCase(text: string, style: Values, startsWord: boolean): string {
  const change = style['text-transform'];
  if (change === 'capitalize')
    return text.replace(/(?<![\p{L}\p{N}\p{M}'’])\p{L}/gu, (letter, at) =>
      at > 0 || startsWord ? letter.toUpperCase() : letter,
    );
  return change === 'uppercase' ? text.toUpperCase() : change === 'lowercase' ? text.toLowerCase() : text;
}

/** Inner elements come first, so their values stand. */
function position(all: readonly Character[], first: number, { node, scope }: Span): void {
  if (node.tag === 'textPath') return;
  for (const name of POSITIONS) {
    const values = lengthsOf(node.attributes[name], scope, name === 'x' || name === 'dx' ? 'x' : 'y');
    for (let i = 0; i < values.length && first + i < all.length; i++) all[first + i][name] ??= values[i];
  }
  const angles = numbersOf(node.attributes.rotate);
  for (let at = first; angles.length > 0 && at < all.length; at++)
    all[at].rotate ??= angles[at - first] ?? angles.at(-1);
}

/** Every field is there from the start, so that all characters have one layout in memory. */
function characterOf(text: string, span: Span): Character {
  return { text, span, x: undefined, y: undefined, dx: undefined, dy: undefined, rotate: undefined };
}

export function charactersOf(builder: Builder, root: SvgNode, outer: Scope): Character[] {
  const all: Character[] = [];
  let hasHidden = false;
  const visit = (span: Span): void => {
    const { node, scope } = span;
    const isVerbatim = keepsSpaces(node, scope.style);
    const first = all.length;
    const target = node.tag === 'tref' ? builder.find(node.attributes.href) : undefined;
    for (const part of node.tag === 'tref'
      ? [target && QUOTABLE.test(target.tag) ? textOf(target) : '']
      : node.content) {
      builder.document.instances.spend(typeof part === 'string' ? part.length : 1);
      if (typeof part === 'string') {
        let isAfterSpace = (all.at(-1)?.text ?? ' ') === ' ';
        for (const letter of inCase(part, scope.style, isAfterSpace)) {
          const isSpace = letter === ' ' || letter === '\n' || letter === '\t' || letter === '\r';
          if (isVerbatim || !isSpace || !isAfterSpace) all.push(characterOf(isSpace ? ' ' : letter, span));
          isAfterSpace = isSpace;
        }
      } else if (NESTED.test(part.tag) && part.declared.display !== 'none' && isEnabled(part)) {
        const isMisplaced = part.tag === 'textPath' && node.tag !== 'text' && node.tag !== 'a';
        if (!isMisplaced) visit(spanOf(part, { ...scope, style: inherit(scope.style, part) }, span));
      }
    }
    const last = all.at(-1);
    if (node === root && last?.text === ' ' && !keepsSpaces(last.span.node, last.span.scope.style)) all.pop();
    position(all, first, span);
    hasHidden ||= !(fontSizeOf(scope) > 0);
  };
  visit(spanOf(root, outer));
  return hasHidden ? all.filter(({ span }) => fontSizeOf(span.scope) > 0) : all;
}

/** How far a span's baseline is raised by its own `baseline-shift` and those of the spans around it. */
export function riseOf({ node, parent, scope }: Span, fonts: FontFinder): number {
  const shift = node.declared['baseline-shift'];
  const outer = parent ? riseOf(parent, fonts) : 0;
  if (shift === undefined) return outer;
  if (shift !== 'super' && shift !== 'sub')
    return outer + lengthOf(shift, { ...scope, height: fontSizeOf(scope) }, 'y');
  if (parent) return outer + SCRIPT_RISE_EMS[shift] * fontSizeOf(parent.scope);
  // A whole text element has no text around it to go by. Browsers move it by half of its own height.
  const { ascent, descent } = fonts.fontOf(scope).metrics;
  return ((shift === 'sub' ? -1 : 1) * (ascent + descent)) / 2;
}
