// A line of inline content as figures: the backgrounds of its inline boxes, its text, and its inline blocks.
import type { Canvas } from '../../canvas/canvas';
import { MISSING_GLYPH } from '../../coverage/glyph-run';
import { Path } from '../../geometry/path';
import { Rect } from '../../geometry/rect';
import { Paint } from '../../paint/paint';
import type { Font } from '../../text/font';
import type { ShapedRun } from '../../text/shape';
import { colorOf, isVisible } from '../document/style';
import { fontSizeOf, fractionOf } from '../document/values';
import { type Figure, NOTHING, type Scope, drawing, groupOf, layered } from '../figures/figure';
import { shadowed } from '../text/shadow';
import { borderFigure } from './borders';
import {
  BOTTOM,
  type Box,
  type Decoration,
  type Fragment,
  LEFT,
  NO_BORDER,
  RIGHT,
  TOP,
  insetsOf,
  marginsOf,
} from './box';
import type { Piece } from './breaks';
import type { Inline } from './inlines';
import type { Layout } from './layout';
import { backgroundFigure, offsetOf } from './paint';

export interface PlacedLine {
  readonly pieces: readonly Piece[];
  /** Its top left corner, in its block. */
  readonly x: number;
  readonly y: number;
  /** From its top. */
  readonly baselines: ReadonlyMap<Inline, number>;
  readonly atoms: ReadonlyMap<Box, Fragment>;
  atomTop(inline: Inline): number;
}

/** A font's ascent and descent in whole pixels, which is how browsers measure text. */
export function cellOf({ metrics }: Font): [ascent: number, descent: number] {
  return [Math.round(metrics.ascent), Math.round(metrics.descent)];
}

export function glyphsFigure(layout: Layout, run: ShapedRun, x: number, baseline: number, { style }: Scope): Figure {
  if (Array.prototype.includes.call(run.glyphs, MISSING_GLYPH))
    layout.builder.document.warn('no font has some of the text of an HTML label');
  const paint = Paint.color(colorOf('currentcolor', style)!);
  return drawing((canvas) => canvas.fillGlyphs(run, x, baseline, paint));
}

/** Its place and thickness are Chromium's. */
function decorationFigure(layout: Layout, decoration: Decoration, x0: number, x1: number, baseline: number): Figure {
  const { line, style, color, scope } = decoration;
  const [ascent] = cellOf(layout.fontOf(scope));
  const exact = Math.max(fontSizeOf(scope) / 10, 1);
  const thickness = Math.floor(exact);
  const drop =
    line === 'underline' ? Math.ceil(exact / 2) : line === 'overline' ? -ascent - thickness : -ascent / 3 - exact / 2;
  const y = Math.round(baseline + drop) + thickness / 2;
  const path = new Path().moveTo(x0, y).lineTo(x1, y);
  if (style === 'double') path.moveTo(x0, y + thickness + 1).lineTo(x1, y + thickness + 1);
  if (style === 'wavy') layout.builder.document.warn('unsupported value of text-decoration-style: wavy');
  const dash = style === 'dashed' ? [3 * thickness, 2 * thickness] : style === 'dotted' ? [thickness] : [];
  const paint = Paint.color(color).with({ lineWidth: thickness, dash });
  return drawing((canvas: Canvas) => canvas.strokePath(path, paint));
}

function textFigure(layout: Layout, { item, run, originX, x0, x1 }: Piece, left: number, baseline: number): Figure {
  const { scope, decorations } = item.inline.box;
  if (!isVisible(scope.style)) return NOTHING;
  layout.builder.document.instances.spend(1 + decorations.length);
  const lines = (isOver: boolean): Figure[] =>
    decorations
      .filter(({ line }) => (line === 'line-through') === isOver)
      .map((each) => decorationFigure(layout, each, left + x0, left + x1, baseline));
  const glyphs = glyphsFigure(layout, run!, left + originX, baseline, scope);
  return shadowed(layout.builder, groupOf([...lines(false), glyphs, ...lines(true)]), scope);
}

/** The background and border of an inline box, around its pieces on one line. */
function frameFigure(layout: Layout, inline: Inline, pieces: readonly Piece[], left: number, baseline: number): Figure {
  const { box } = inline;
  if (box.own['background-color'] === undefined && box.borders.every(({ width }) => width === 0)) return NOTHING;
  const [margins, insets] = [marginsOf(box, 0), insetsOf(box, 0)];
  const [ascent, descent] = cellOf(layout.fontOf(box.scope));
  const hasEdge = (side: number): boolean =>
    pieces.some(({ item }) => item.kind === 'edge' && item.inline === inline && item.side === side);
  const rect = new Rect(
    left + pieces[0].x0 + (hasEdge(LEFT) ? margins[LEFT] : 0),
    baseline - ascent - insets[TOP],
    left + pieces.at(-1)!.x1 - (hasEdge(RIGHT) ? margins[RIGHT] : 0),
    baseline + descent + insets[BOTTOM],
  ).round();
  const borders = box.borders.map((border, side) =>
    side === TOP || side === BOTTOM || hasEdge(side) ? border : NO_BORDER,
  );
  return groupOf([backgroundFigure(box, rect), borderFigure(box, borders, rect)]);
}

/** The box around `inline`, or itself, that is a child of `parent`. */
function childOf(parent: Inline, inline: Inline): Inline {
  return inline === parent || inline.parent === parent ? inline : childOf(parent, inline.parent!);
}

export function paintLine(layout: Layout, line: PlacedLine, lineLeft: number, lineTop: number, into: Figure[]): void {
  const paintInside = (
    parent: Inline,
    pieces: readonly Piece[],
    left: number,
    top: number,
    figures: Figure[],
  ): void => {
    for (let start = 0, end = 1; start < pieces.length; start = end++) {
      const piece = pieces[start];
      const inline = childOf(parent, piece.item.inline);
      const { box } = inline;
      const baseline = top + line.baselines.get(inline)!;
      if (inline === parent) {
        if (piece.item.kind === 'text') figures.push(textFigure(layout, piece, left, Math.round(baseline)));
      } else if (box.kind !== 'inline') {
        const atom = line.atoms.get(box)!;
        const [back, front]: Figure[][] = [[], []];
        atom.paint(left + piece.x0 + atom.margins[LEFT], top + line.atomTop(inline), { back, front });
        figures.push(groupOf([...back, ...front]));
      } else {
        while (end < pieces.length && childOf(parent, pieces[end].item.inline) === inline) end++;
        layout.builder.document.instances.spend(1 + (end - start) / 16);
        const [own, [dx, dy], opacity] = [pieces.slice(start, end), offsetOf(box), fractionOf(box.own.opacity)];
        const inner = [frameFigure(layout, inline, own, left + dx, baseline + dy)];
        paintInside(inline, own, left + dx, top + dy, inner);
        figures.push(opacity < 1 ? layered(groupOf(inner), { opacity }) : groupOf(inner));
      }
    }
  };
  const [root] = line.baselines.keys();
  paintInside(root, line.pieces, lineLeft, lineTop, into);
}
