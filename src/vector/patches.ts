// Where an item cannot be drawn without knowing what is beneath it, an image of both takes the place of the nodes.
import { DamagedBoxes } from '../retained/damage';
import { type Item, overlaps } from '../retained/items';
import { type Box, growBox, intersectBoxes } from '../support/box';
import { type Job, reported } from './job';
import { keepOpaqueOutside, render } from './rasterize';
import type { Step } from './routes';
import { WHOLE, plainlyIn, shapeOf } from './scene';
import type { Stack } from './stack';

/** `stack` has the nodes of `items`, but for those of the `patches`. All of a layer's patches are rendered at once. */
export function applyPatches(
  job: Job,
  stack: Stack,
  items: readonly Item[],
  patches: readonly Step[],
  view: Box,
): void {
  const limit = growBox(view, 0);
  const areas = new DamagedBoxes(limit);
  for (const { bounds } of patches) areas.add(growBox(bounds, 1));
  const images = areas.boxes.flatMap((area) => {
    // Where it is opaque, the image laps over the hole that is cut for it, so that no seam shows.
    const rendering = render(items, intersectBoxes(growBox(area, 1), limit), job.rasterScale);
    if (rendering.pixels.isOpaque()) {
      stack.dropWithin(area, true);
    } else {
      keepOpaqueOutside(rendering, area);
      stack.cut(area, true);
    }
    const image = reported(job, rendering, patches.find(({ bounds }) => overlaps(bounds, area))?.reason ?? 'operator');
    return image ? shapeOf(WHOLE, image.source, { ...plainlyIn(image.bounds), passage: job.annotations.passage }) : [];
  });
  stack.add(images);
}
