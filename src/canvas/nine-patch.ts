// A nine-patch as up to nine draws without anti-aliasing, so that each pixel belongs to just one under any transform.
// The outer ones reach past the destination, which a clip then cuts out smoothly.
import { Rect } from '../geometry/rect';
import { isUnbounded } from '../paint/blend-mode';
import { Color } from '../color/color';
import { Paint } from '../paint/paint';
import { finiteRect, imageShader } from '../paint/pattern';
import type { Texture } from '../pixmap/texture';
import { refuse } from '../support/checks';
import type { Canvas } from './canvas';
import { type DrawImageOptions, checkWithin, sourceWithin } from './image-draws';

/** In device pixels: how far past the destination an edge's smoothing can reach. */
const EDGE_PIXELS = 2;
/** How many standard deviations a blurred edge reaches. */
const BLUR_REACH = 4;
/** Keeps the outer cells' sizes finite under any transform. */
const MAX_MARGIN = 1e150;

type Range = readonly [start: number, end: number];

/** A column or a row of cells. */
interface Strip {
  readonly source: Range;
  readonly destination: Range;
  /** What is painted, which for an outer one is more than `destination`. */
  readonly painted: Range;
}

/** Where the two fixed strips do not fit, they shrink together, and the middle one goes. */
function stripsOf([start, end]: Range, [centerStart, centerEnd]: Range, [from, to]: Range, margin: number): Strip[] {
  const [before, after] = [centerStart - start, end - centerEnd];
  const meeting = from + (to - from) * (before / (before + after));
  const sources = [start, centerStart, centerEnd, end];
  const cuts = before + after < to - from ? [from, from + before, to - after, to] : [from, meeting, meeting, to];
  const kept = [0, 1, 2].filter((i) => cuts[i] < cuts[i + 1]);
  return kept.map((i) => ({
    source: [sources[i], sources[i + 1]],
    destination: [cuts[i], cuts[i + 1]],
    painted: [i === kept[0] ? from - margin : cuts[i], i === kept.at(-1) ? to + margin : cuts[i + 1]],
  }));
}

const rectOf = ([x0, x1]: Range, [y0, y1]: Range): Rect => new Rect(x0, y0, x1, y1);

export function drawNinePatch(
  canvas: Canvas,
  texture: Texture,
  center: Rect,
  destination: Rect,
  paint: Paint,
  options: DrawImageOptions,
): void {
  const source = sourceWithin(texture, options.source);
  const middle = checkWithin('center', finiteRect('center', center).abs(), 'the source', source);
  if (middle.isEmpty) refuse("the center's area", 'above zero', 0);
  const box = finiteRect('destination', destination).abs();
  const { sampling, prefilter, tint } = options;
  const { antiAlias, blendMode, blendExtent, filter, blur, blurSpace } = paint.settings;
  const unitsPerPixel = canvas.transform.inverse()?.maxScale ?? 0;
  const blurReach = BLUR_REACH * blur * (blurSpace === 'device' ? unitsPerPixel : 1);
  // A Picture may be replayed smaller, so the margin grows with the destination too.
  const margin = Math.min(EDGE_PIXELS * unitsPerPixel + blurReach + Math.max(box.width, box.height), MAX_MARGIN);
  const columns = stripsOf([source.x0, source.x1], [middle.x0, middle.x1], [box.x0, box.x1], margin);
  const rows = stripsOf([source.y0, source.y1], [middle.y0, middle.y1], [box.y0, box.y1], margin);

  // These act on the drawing as a whole.
  const needsLayer = filter !== null || blur > 0 || (isUnbounded(blendMode) && blendExtent === 'clip');
  const aliased = paint.with({ antiAlias: false, fillRule: 'nonzero' });
  const plain = needsLayer ? aliased.with({ filter: null, blur: 0, blendMode: 'source-over' }) : aliased;
  const cells = rows.flatMap((row) =>
    columns.map((column) => {
      const placing = {
        source: rectOf(column.source, row.source),
        destination: rectOf(column.destination, row.destination),
      };
      const shader = imageShader(texture, { ...placing, sampling, prefilter, tint });
      return { rect: finiteRect('destination', rectOf(column.painted, row.painted)), paint: plain.withShader(shader) };
    }),
  );

  if (needsLayer) canvas.pushLayer({ filter: filter ?? [], blendMode });
  else canvas.save();
  try {
    if (blur === 0) canvas.clipPath(box, { antiAlias });
    for (const cell of cells) canvas.fillPath(cell.rect, cell.paint);
    if (blur > 0) canvas.fillPath(box, Paint.color(Color.BLACK).with({ blur, blurSpace, blendMode: 'destination-in' }));
  } finally {
    if (needsLayer) canvas.popLayer();
    else canvas.restore();
  }
}
