// What the planning of one page shares.
import type { Item } from '../retained/items';
import type { Box } from '../support/box';
import type { Annotations } from './annotations';
import type { Images } from './images';
import type { RasterReason } from './options';
import { type Rendering, render, trimmed } from './rasterize';
import { type ImageSource, type Node, type Placement, type TextNode, WHOLE, shapeOf } from './scene';
import type { Tiles } from './tiles';

export interface Job {
  readonly format: 'pdf' | 'svg';
  readonly keepsText: boolean;
  readonly rasterScale: number;
  readonly images: Images;
  readonly tiles: Tiles;
  readonly annotations: Annotations;
  /** Every node that is to be text. */
  readonly texts: TextNode[];
  report(reason: RasterReason, bounds: Box, scale: number): void;
}

export function reported(
  job: Job,
  rendering: Rendering,
  reason: RasterReason,
): { source: ImageSource; bounds: Box } | null {
  const image = trimmed(rendering);
  if (image) job.report(reason, image.bounds, rendering.scale);
  return image;
}

/** The image of items within the placement's bounds, as a node. */
export function rasterized(job: Job, items: readonly Item[], placement: Placement, reason: RasterReason): Node[] {
  const image = reported(job, render(items, placement.bounds, job.rasterScale), reason);
  return image ? [shapeOf(WHOLE, image.source, { ...placement, bounds: image.bounds, opacity: 1 })] : [];
}
