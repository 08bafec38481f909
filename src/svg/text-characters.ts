// A text element as a flat list of characters, each with its style and explicit position.
import type { Painter } from './painter';
import { type Style, inherit } from './style';
import { type Scope, length, numbers } from './values';
import type { SvgNode } from './xml';

/** What the characters directly inside one element share. */
export interface Span {
  readonly node: SvgNode;
  readonly style: Style;
  /** The baseline shift, upwards. */
  readonly rise: number;
  readonly textPath?: SvgNode;
  /** Each decoration, with the style of the element that asked for it. */
  readonly decorations: Record<string, Style>;
}

export interface Character {
  readonly text: string;
  readonly span: Span;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  rotate?: number;
}

const SHIFTS: Style = { super: '0.35em', sub: '-0.14em' };
const UNSUPPORTED = ['writing-mode', 'unicode-bidi', 'font-size-adjust', 'font'];

export function charactersOf(painter: Painter, root: SvgNode, outer: Scope): Character[] {
  const all: Character[] = [];
  const visit = (node: SvgNode, style: Style, above: Span | undefined, keepsSpaces: boolean): void => {
    const { attributes, declared, tag } = node;
    const scope = { ...outer, style };
    const shift = (above && declared['baseline-shift']) || '0';
    const rise =
      (above?.rise ?? 0) + length(SHIFTS[shift] ?? shift, { ...scope, height: length('1em', scope, 'y') }, 'y');
    const decorations = { ...above?.decorations };
    for (const name of (above ? declared : style)['text-decoration']?.match(/underline|overline|line-through/g) ?? [])
      decorations[name] = style;
    for (const name of UNSUPPORTED) if (declared[name] ?? attributes[name]) painter.warn(`${name} is not supported`);
    if (
      above &&
      (declared.opacity ?? declared.filter ?? declared.mask ?? declared['clip-path'] ?? attributes.textLength)
    )
      painter.warn(`effects and textLength on <${tag}> are not supported`);
    const span = { node, style, rise, decorations, textPath: tag === 'textPath' ? node : above?.textPath };
    if (attributes['xml:space']) keepsSpaces = attributes['xml:space'] === 'preserve';
    const first = all.length;
    for (const part of tag === 'tref'
      ? [
          painter
            .find(attributes.href)
            ?.content.filter((each) => typeof each === 'string')
            .join('') ?? '',
        ]
      : node.content) {
      if (typeof part === 'string') {
        painter.spend(part.length);
        for (const text of part.replace(/[\t\r\n]/g, ' '))
          if (keepsSpaces || text !== ' ' || (all.at(-1)?.text ?? ' ') !== ' ') all.push({ text, span });
      } else if (/^(tspan|textPath|tref|a)$/.test(part.tag) && part.declared.display !== 'none')
        visit(part, inherit(style, part), span, keepsSpaces);
    }
    if (!above && !keepsSpaces && all.at(-1)?.text === ' ') all.pop();
    const own = tag === 'textPath' ? [] : all.slice(first);
    for (const name of ['x', 'y', 'dx', 'dy'] as const) {
      attributes[name]
        ?.trim()
        .split(/[\s,]+/)
        .slice(0, own.length)
        .forEach((text, i) => (own[i][name] ??= length(text, scope, name.endsWith('x') ? 'x' : 'y')));
    }
    const angles = numbers(attributes.rotate);
    own.forEach((character, i) => (character.rotate ??= angles[i] ?? angles.at(-1)));
  };
  visit(root, outer.style, undefined, false);
  return all;
}
