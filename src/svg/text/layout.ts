// Places a text element's clusters. Vertical text is laid out along x like any other, and then turned.
import { Transform } from '../../geometry/transform';
import type { FontMetrics } from '../../paint/text-settings';
import { currentMeter } from '../../support/budget';
import { DEGREE } from '../../support/numbers';
import { compose, transformFrom } from '../document/transforms';
import { lengthOf } from '../document/values';
import type { SvgNode } from '../document/xml';
import type { Builder } from '../figures/builder';
import type { Scope } from '../figures/figure';
import { type Character, type Span, charactersOf, riseOf } from './characters';
import { type Cluster, clustersOf } from './clusters';
import { type Track, trackOf } from './track';

export interface PlacedCluster extends Omit<Cluster, 'left' | 'advance'> {
  /** From the left end of its baseline to user space. */
  readonly frame: Transform;
  /** From the positions of its glyphs, which in vertical text may stand upright, to user space. */
  readonly glyphFrame: Transform;
  /** Whether it carries straight on from the cluster before. */
  readonly follows: boolean;
}

/** What a cluster costs to place and draw, in elements. */
const CLUSTER_INSTANCES = 3;
const QUARTER_TURN = Transform.rotation(Math.PI / 2);
/** Scripts and symbols that stay upright in vertical text. */
const UPRIGHT =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Bopo}\p{sc=Yi}\p{EPres}\u3000-\u3007\uff01-\uff07\uff0a-\uff3a\uff41-\uff5a]/u;

/** Cuts a list before each item for which `starts` holds. */
export function splitBefore<Item>(items: readonly Item[], starts: (item: Item, before: Item) => boolean): Item[][] {
  const groups: Item[][] = [];
  items.forEach((item, i) => (i === 0 || starts(item, items[i - 1]) ? groups.push([item]) : groups.at(-1)!.push(item)));
  return groups;
}

/** How far the alphabetic baseline lies below the one that a span is aligned on. */
function baselineDrop({ node, scope }: Span, metrics: FontMetrics, isVertical: boolean): number {
  const { ascent, descent } = metrics;
  const own = node.declared['alignment-baseline'] ?? 'auto';
  const name = (own === 'auto' || own === 'baseline' ? scope.style['dominant-baseline'] : own) ?? 'auto';
  if (name === 'auto' && !isVertical) return 0;
  if (isVertical || name === 'central') return (ascent - descent) / 2;
  if (/before-edge|top/.test(name)) return ascent;
  if (/after-edge|bottom|ideographic/.test(name)) return -descent;
  if (name === 'hanging') return metrics.hangingBaseline;
  return name === 'middle' ? metrics.xHeight / 2 : name === 'mathematical' ? ascent / 2 : 0;
}

/** The innermost span around a cluster that has a `textLength`. */
function fittedSpanOf(span: Span | undefined): Span | undefined {
  return (
    span && (lengthOf(span.node.attributes.textLength, span.scope, 'x', -1) >= 0 ? span : fittedSpanOf(span.parent))
  );
}

/** Makes runs of clusters as long as their `textLength`. Returns how much each cluster's glyphs are stretched. */
function fitLengths(clusters: readonly Cluster[]): number[] {
  const spanOf = ({ character }: Cluster): Span | undefined => fittedSpanOf(character.span);
  return splitBefore(clusters, (a, b) => spanOf(a) !== spanOf(b)).flatMap((run) => {
    const span = spanOf(run[0]);
    if (span === undefined) return run.map(() => 1);
    const { textLength, lengthAdjust } = span.node.attributes;
    const natural = run.reduce((sum, { advance }) => sum + advance, 0);
    const wanted = lengthOf(textLength, span.scope, 'x');
    const stretch = lengthAdjust === 'spacingAndGlyphs' && natural > 0 ? wanted / natural : 1;
    const gap = (wanted - natural * stretch) / (run.length - 1);
    run.forEach((cluster, index) => (cluster.advance = cluster.advance * stretch + (index < run.length - 1 ? gap : 0)));
    return run.map(() => stretch);
  });
}

/** The share of a chunk that lies before its anchor. */
function anchorShare({ span: { scope } }: Character, isVertical: boolean): number {
  const anchor = scope.style['text-anchor'];
  return anchor === 'middle' ? 0.5 : Number((anchor === 'end') !== (scope.style.direction === 'rtl' && !isVertical));
}

/** Stands a cluster up, about the centre of its cell. */
function uprightFrame({ width, font: { metrics } }: Cluster): Transform {
  const middle = (metrics.ascent - metrics.descent) / 2;
  return transformFrom(0, -1, 1, 0, width / 2 + middle, width / 2 - middle);
}

export function layOut(builder: Builder, node: SvgNode, scope: Scope): PlacedCluster[] {
  const isVertical = /^(?:tb|vertical)/.test(scope.style['writing-mode'] ?? '');
  const fonts = builder.document.fonts();
  const tracks = new Map<SvgNode, Track>();
  const chunks = splitBefore(
    charactersOf(builder, node, scope),
    (a, b) => a.x !== undefined || a.y !== undefined || a.span.textPath !== b.span.textPath,
  );
  const placed: PlacedCluster[] = [];
  let pen = { x: 0, y: 0 };
  for (const chunk of chunks) {
    const [{ x, y, span }] = chunk;
    if (span.textPath && !tracks.has(span.textPath))
      tracks.set(span.textPath, trackOf(builder, span.textPath, span.scope));
    const track = span.textPath && tracks.get(span.textPath);
    const isFitted = chunk.some((each, at) => each.span !== chunk[at - 1]?.span && fittedSpanOf(each.span));
    const isLoose = isVertical || isFitted || track !== undefined;
    const clusters = clustersOf(chunk, fonts, (each) => isLoose || !!each.rotate);
    builder.document.instances.spend(CLUSTER_INSTANCES * clusters.length);
    const stretches = isFitted ? fitLengths(clusters) : undefined;
    const corner = Transform.translation(x ?? pen.x, y ?? pen.y);
    const start = isVertical ? compose(corner, QUARTER_TURN) : corner;
    const length = clusters.reduce((sum, { advance }) => sum + advance, 0);
    let along = (track ? ((isVertical ? y : x) ?? 0) : 0) - anchorShare(chunk[0], isVertical) * length;
    let across = 0;
    /** The frame of a cluster of this width that starts at the pen. */
    const lineFrame = (width: number): Transform | null => {
      if (!track) return compose(start, transformFrom(1, 0, 0, 1, along, across));
      const middle = track.frameAt(along + width / 2);
      return middle && compose(middle, transformFrom(1, 0, 0, 1, -width / 2, across));
    };

    clusters.forEach((cluster, index) => {
      currentMeter?.checkTime();
      const { dx = 0, dy = 0, rotate = 0, span: own, text } = cluster.character;
      along += isVertical ? dy : dx;
      across += isVertical ? -dx : dy;
      const stretch = stretches?.[index] ?? 1;
      const line = lineFrame(cluster.width * stretch);
      along += cluster.advance;
      if (line === null) return;
      const [rise, drop] = [riseOf(own, fonts), baselineDrop(own, cluster.font.metrics, isVertical)];
      let frame = rise === 0 ? line : compose(line, transformFrom(1, 0, 0, 1, 0, -rise));
      if (rotate !== 0) frame = compose(frame, Transform.rotation(rotate * DEGREE));
      if (stretch !== 1 || drop !== 0) frame = compose(frame, transformFrom(stretch, 0, 0, 1, 0, drop));
      let glyphFrame = isVertical && UPRIGHT.test(text) ? compose(frame, uprightFrame(cluster)) : frame;
      if (cluster.left !== 0) glyphFrame = compose(glyphFrame, transformFrom(1, 0, 0, 1, -cluster.left, 0));
      const { character, font, glyphs, width } = cluster;
      placed.push({
        character,
        font,
        glyphs,
        width,
        frame,
        glyphFrame,
        follows: index > 0 && !track && !dx && !dy && !rotate,
      });
    });
    pen = (track ? track.end : lineFrame(0)?.apply(0, 0)) ?? pen;
  }
  return placed;
}
