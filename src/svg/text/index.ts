// A text element as a figure. Loaded only for documents that have text.
import type { Canvas } from '../../canvas/canvas';
import { hasColorGlyphs } from '../../canvas/text';
import { MISSING_GLYPH } from '../../coverage/glyph-run';
import { Path } from '../../geometry/path';
import { Rect } from '../../geometry/rect';
import { Color } from '../../color/color';
import { Paint } from '../../paint/paint';
import { addGlyphs, glyphTexts } from '../../coverage/lettering';
import { currentMeter } from '../../support/budget';
import { colorOf, isVisible } from '../document/style';
import { fractionOf } from '../document/values';
import type { SvgNode } from '../document/xml';
import type { Builder } from '../figures/builder';
import { withEffects } from '../figures/effects';
import { type Figure, NOTHING, type Scope, faded, groupOf, measuredAs, once, transformed } from '../figures/figure';
import { paintedFigure } from '../figures/shape';
import { endsDocument } from '../limits';
import type { Span } from './characters';
import { type PlacedCluster, layOut, splitBefore } from './layout';
import { shadowed } from './shadow';
import { hasSvgGlyphs, svgGlyphs } from './svg-glyphs';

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

/** As glyphs, which the engine keeps the coverage of, and not as outlines. */
function glyphsFigure({ glyphs, glyphFrame }: PlacedCluster, paint: Paint): Figure {
  const { a, b, c, d, e, f } = glyphFrame;
  const isUpright = a === 1 && b === 0 && c === 0 && d === 1;
  const [x, y] = isUpright ? [e, f] : [0, 0];
  const figure = {
    bounds: NOTHING.bounds,
    draw: (canvas: Canvas) => canvas.fillGlyphs(glyphs, x, y, paint),
    isOneDraw: true,
  };
  return isUpright ? figure : transformed(figure, glyphFrame);
}

function warnOfMissing(builder: Builder, { glyphs: run }: PlacedCluster): void {
  if (!Array.prototype.includes.call(run.glyphs, MISSING_GLYPH)) return;
  glyphTexts(run.text!, run.clusters!).forEach((text, index) => {
    if (text && run.glyphs[index] === MISSING_GLYPH) builder.document.warn(`no font has ${text}`);
  });
}

function lettersFigure(builder: Builder, clusters: readonly PlacedCluster[], bounds: Figure['bounds']): Figure {
  const { scope } = clusters[0].character.span;
  const { style, isClip } = scope;
  const color = colorOf(style.fill ?? 'black', style);
  const opacity = fractionOf(style['fill-opacity']);
  const paint = opacity < 1 ? Paint.color(color ?? Color.BLACK).with({ opacity }) : Paint.color(color ?? Color.BLACK);
  const isFlat = color !== null && !isClip && (style.stroke ?? 'none') === 'none';
  const hasDrawings = !isClip && clusters.some(({ glyphs }) => hasSvgGlyphs(glyphs));
  if (isFlat && !hasDrawings && clusters.every(({ glyphFrame }) => glyphFrame.a === 1 && glyphFrame.b === 0))
    return groupOf(clusters.map((cluster) => glyphsFigure(cluster, paint)));
  const path = new Path();
  const pictures: Figure[] = [];
  const { instances } = builder.document;
  for (const whole of clusters) {
    currentMeter?.checkTime();
    let cluster = whole;
    if (hasDrawings) {
      const { figure, rest } = svgGlyphs(builder, whole.glyphs, color ?? Color.BLACK);
      pictures.push(faded(transformed(figure, whole.glyphFrame), opacity));
      cluster = { ...whole, glyphs: rest };
    }
    if (!isClip && hasColorGlyphs(cluster.glyphs)) pictures.push(glyphsFigure(cluster, paint));
    else addGlyphs(path, cluster.glyphs, cluster.glyphFrame);
    instances.checkRoomFor(path.stream.length / NUMBERS_PER_INSTANCE);
  }
  instances.spend(path.stream.length / NUMBERS_PER_INSTANCE);
  return groupOf([paintedFigure(builder, { path, bounds }, scope), ...pictures]);
}

function spanFigure(builder: Builder, clusters: readonly PlacedCluster[], bounds: Figure['bounds']): Figure {
  const { scope, decorations } = clusters[0].character.span;
  if (!isVisible(scope.style)) return NOTHING;
  for (const cluster of clusters) warnOfMissing(builder, cluster);
  const letters = lettersFigure(builder, clusters, bounds);
  if (decorations.size === 0) return shadowed(builder, letters, scope);
  const line = (name: string): Figure =>
    decorations.has(name)
      ? paintedFigure(builder, { path: decorationPath(name, clusters), bounds }, decorations.get(name)!)
      : NOTHING;
  return shadowed(builder, groupOf([line('underline'), line('overline'), letters, line('line-through')]), scope);
}

/** The span around `span`, or itself, that is directly inside `outer`. */
function childOf(outer: Span | undefined, span: Span): Span {
  return span === outer || span.parent === outer ? span : childOf(outer, span.parent!);
}

/** What is inside a span. The effects of the spans in it are measured by the whole text, as paints are. */
function contentOf(builder: Builder, span: Span, clusters: readonly PlacedCluster[], bounds: Figure['bounds']): Figure {
  const ownerOf = ({ character }: PlacedCluster): Span => childOf(span, character.span);
  const parts = splitBefore(clusters, (a, b) => ownerOf(a) !== ownerOf(b)).map((part) => {
    const owner = ownerOf(part[0]);
    if (owner === span) return spanFigure(builder, part, bounds);
    return withEffects(builder, owner.node, owner.scope, () => contentOf(builder, owner, part, bounds));
  });
  return measuredAs(groupOf(parts), bounds);
}

export function textFigure(builder: Builder, node: SvgNode, scope: Scope): Figure {
  try {
    const clusters = layOut(builder, node, scope);
    const bounds = once(() => cellBounds(clusters));
    return clusters.length > 0
      ? contentOf(builder, childOf(undefined, clusters[0].character.span), clusters, bounds)
      : NOTHING;
  } catch (cause) {
    if (endsDocument(cause)) throw cause;
    builder.document.warn(`cannot draw text: ${(cause as Error).message}`);
    return NOTHING;
  }
}
