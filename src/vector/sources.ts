// A paint's colour as a source that the format has, or else as an image, which the shape still cuts out sharply.
import type { Transform } from '../geometry/transform';
import { ColorMatrix } from '../paint/color-matrix';
import { Paint } from '../paint/paint';
import type { DrawItem } from '../retained/items';
import type { Box } from '../support/box';
import { geometryBounds, rectOf, widened } from './bounds';
import { TRANSPARENT, gradientSource } from './gradients';
import { type Job, reported } from './job';
import type { RasterReason } from './options';
import { rgbaOf, throughMatrix } from './ramp';
import { render } from './rasterize';
import type { Source } from './scene';

/** The opacity that a draw's source is painted with. */
export function opacityOf({ paint: { shader, settings }, globalAlpha }: DrawItem): number {
  return settings.opacity * globalAlpha * (shader.kind === 'image' && !settings.colorFilter ? shader.tint.alpha : 1);
}

function rendered(job: Job, { paint, transform }: DrawItem, bounds: Box, reason: RasterReason): Source {
  const { shader, settings } = paint;
  const isFaded = shader.kind === 'image' && !settings.colorFilter;
  const plain = Paint.of(isFaded ? { ...shader, tint: shader.tint.withAlpha(1) } : shader).with({
    colorFilter: settings.colorFilter,
  });
  const toUser = transform.inverse();
  if (toUser === null) return TRANSPARENT;
  const drawing = { kind: 'rect', rect: widened(bounds, 1 + 3 / job.rasterScale).transformedBounds(toUser) } as const;
  if (!drawing.rect.isFinite) return TRANSPARENT;
  const item = { kind: 'draw', drawing, paint: plain, transform, clip: null, globalAlpha: 1, bounds: null } as const;
  return (
    reported(job, render([item], widened(bounds, 1 / job.rasterScale), job.rasterScale), reason)?.source ?? TRANSPARENT
  );
}

function imageSource(job: Job, item: DrawItem, bounds: Box): Source | null {
  const { drawing, paint, transform } = item;
  const { shader } = paint;
  const toUser = transform.inverse();
  if (shader.kind !== 'image' || toUser === null) return TRANSPARENT;
  const { colorFilter } = paint.settings;
  const [red, green, blue, alpha] = rgbaOf(shader.tint);
  const tint = ColorMatrix.scaling(red, green, blue, alpha);
  const matrix = colorFilter?.concat(tint) ?? (red * green * blue < 1 ? ColorMatrix.scaling(red, green, blue) : null);
  const seen = rectOf(bounds).transformedBounds(toUser);
  const area = (drawing.kind !== 'stroke' && geometryBounds(drawing, paint)?.intersect(seen)) || seen;
  return job.images.sourceOf(shader, transform, area, matrix && throughMatrix(matrix), matrix?.values.join() ?? '');
}

/** Gradients that become triangles over the area that is painted. */
const MESHED = ['conic', 'box'];
/** Most draws repeat a colour or gradient. These do not depend on what they paint. */
const known = new WeakMap<object, { source: Source; transform: Transform | null; format: Job['format'] }>();

/** `bounds` holds all that is painted. */
export function sourceOf(job: Job, item: DrawItem, bounds: Box): Source {
  const { shader, settings } = item.paint;
  const isPadded = shader.kind === 'gradient' && shader.spread === 'pad' && !MESHED.includes(shader.geometry.kind);
  if (settings.colorFilter || !(isPadded || shader.kind === 'solid')) return newSource(job, item, bounds);
  const [key, transform] = shader.kind === 'solid' ? [shader.color, null] : [shader, item.transform];
  const found = known.get(key);
  if (found?.transform === transform && found.format === job.format) return found.source;
  const source = newSource(job, item, bounds);
  if (source.kind !== 'image' && source !== TRANSPARENT) known.set(key, { source, transform, format: job.format });
  return source;
}

function newSource(job: Job, item: DrawItem, bounds: Box): Source {
  const { shader, settings } = item.paint;
  const recolor = settings.colorFilter && throughMatrix(settings.colorFilter);
  if (shader.kind === 'solid') {
    const color = rgbaOf(shader.color);
    return { kind: 'solid', color: recolor ? recolor(color[3] > 0 ? color : [0, 0, 0, 0]) : color };
  }
  if (settings.colorFilter?.fillsTransparent) return rendered(job, item, bounds, 'filter');
  if (shader.kind === 'gradient')
    return (
      gradientSource(shader, item.transform, bounds, recolor, job.format === 'svg') ??
      rendered(job, item, bounds, 'gradient')
    );
  if (shader.kind === 'image' && shader.quad) return rendered(job, item, bounds, 'shader');
  if (shader.kind === 'image') return imageSource(job, item, bounds) ?? rendered(job, item, bounds, 'complexity');
  if (shader.kind === 'custom') return rendered(job, item, bounds, 'shader');
  if (recolor) return rendered(job, item, bounds, 'filter');
  return job.tiles.sourceOf(job, shader, item.transform, bounds) ?? rendered(job, item, bounds, 'complexity');
}

export function isTranslucent(source: Source): boolean {
  if (source.kind === 'image') return !source.pixels.isOpaque();
  if (source.kind === 'tile') return true;
  if (source.kind === 'solid') return source.color[3] < 1;
  return (source.kind === 'mesh' ? source.vertices : source.stops).some(({ color }) => color[3] < 1);
}
