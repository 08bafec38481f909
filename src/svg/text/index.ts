// A text element as a figure. Loaded only for documents that have text.
import type { Canvas } from '../../canvas/canvas';
import { hasColorGlyphs } from '../../canvas/text';
import { Path } from '../../geometry/path';
import { Rect } from '../../geometry/rect';
import { Color } from '../../paint/color';
import { Paint } from '../../paint/paint';
import { addGlyphs } from '../../raster/lettering';
import { colorOf, isVisible } from '../document/style';
import { fractionOf } from '../document/values';
import type { SvgNode } from '../document/xml';
import type { Builder } from '../figures/builder';
import { type Figure, NOTHING, type Scope, faded, groupOf, measuredAs, once, transformed } from '../figures/figure';
import { paintedFigure } from '../figures/shape';
import { OverBudget } from '../limits';
import { type PlacedCluster, layOut, splitBefore } from './layout';

const MISSING_GLYPH = 0;
/** Outlines of this many numbers are charged as one element. */
const NUMBERS_PER_INSTANCE = 64;

/** The box of the clusters' cells, which is what SVG takes for the bounds of text. */
function cellBounds(clusters: readonly PlacedCluster[]): Rect | null {
  const cells = clusters.map(({ width, font: { metrics }, frame }) =>
    new Rect(0, -metrics.ascent, width, metrics.descent).transformedBounds(frame),
  );
  return cells.length > 0 ? cells.reduce((all, cell) => all.union(cell)) : null;
}

/** Clusters that follow each other share one line, so that its stroke has no seams. */
function decorationPath(name: string, clusters: readonly PlacedCluster[]): Path {
  const { underlineOffset, underlineThickness, strikeoutOffset, ascent } = clusters[0].font.metrics;
  const level = name === 'underline' ? underlineOffset : name === 'overline' ? -ascent : strikeoutOffset;
  const path = new Path();
  for (const run of splitBefore(clusters, ({ follows }) => !follows)) {
    const [first, last] = [run[0], run[run.length - 1]];
    const end = last.frame.apply(last.width, 0);
    const length = first.frame.inverse()?.apply(end.x, end.y).x ?? NaN;
    if (Number.isFinite(length))
      path.addPath(new Path().rect(0, level - underlineThickness / 2, length, underlineThickness), first.frame);
  }
  return path;
}

function colorFigure({ glyphs, glyphFrame }: PlacedCluster, { style }: Scope): Figure {
  const color = colorOf(style.fill ?? 'black', style) ?? Color.BLACK;
  const paint = Paint.color(color).with({ opacity: fractionOf(style['fill-opacity']) });
  return transformed({ ...NOTHING, draw: (canvas: Canvas) => canvas.fillGlyphs(glyphs, 0, 0, paint) }, glyphFrame);
}

function spanFigure(builder: Builder, clusters: readonly PlacedCluster[], bounds: Figure['bounds']): Figure {
  const { scope, decorations, opacity } = clusters[0].character.span;
  if (!isVisible(scope.style)) return NOTHING;
  const line = (name: string): Figure =>
    decorations.has(name)
      ? paintedFigure(builder, { path: decorationPath(name, clusters), bounds }, decorations.get(name)!)
      : NOTHING;
  const path = new Path();
  const pictures: Figure[] = [];
  const { instances } = builder.document;
  for (const cluster of clusters) {
    if (cluster.glyphs.glyphs.includes(MISSING_GLYPH)) builder.document.warn(`no font has ${cluster.character.text}`);
    if (!scope.isClip && hasColorGlyphs(cluster.glyphs)) pictures.push(colorFigure(cluster, scope));
    else addGlyphs(path, cluster.glyphs, cluster.glyphFrame);
    instances.checkRoomFor(path.stream.length / NUMBERS_PER_INSTANCE);
  }
  instances.spend(path.stream.length / NUMBERS_PER_INSTANCE);
  const parts = [
    line('underline'),
    line('overline'),
    paintedFigure(builder, { path, bounds }, scope),
    ...pictures,
    line('line-through'),
  ];
  return faded(groupOf(parts), scope.isClip ? 1 : opacity);
}

export function textFigure(builder: Builder, node: SvgNode, scope: Scope): Figure {
  try {
    const clusters = layOut(builder, node, scope);
    const bounds = once(() => cellBounds(clusters));
    const spans = splitBefore(clusters, (a, b) => a.character.span !== b.character.span);
    return measuredAs(groupOf(spans.map((span) => spanFigure(builder, span, bounds))), bounds);
  } catch (cause) {
    if (cause instanceof OverBudget) throw cause;
    builder.document.warn(`cannot draw text: ${(cause as Error).message}`);
    return NOTHING;
  }
}
