// The device pixels that a clip can leave, found without rasterizing it.
import type { Clip } from '../coverage/clip';
import { Rect } from '../geometry/rect';
import { isInverse } from '../geometry/shape';
import type { Transform } from '../geometry/transform';
import { type Box, NOWHERE, growBox, intersectBoxes, isEmptyBox } from '../support/box';
import { orEverywhere } from './device';
import { compose } from './keep';

/** Only this many of the innermost clips narrow a box, which keeps long chains cheap. */
const MAX_BOUNDING_CLIPS = 4;

export function withinClip(box: Box, clip: Clip | null, outer: Transform): Box {
  for (let count = 0; clip && count < MAX_BOUNDING_CLIPS; clip = clip.parent, count++) {
    const { shape } = clip;
    if (shape.kind === 'path' && isInverse(shape.fillRule)) continue;
    const hull =
      shape.kind === 'path'
        ? shape.path.controlBounds()
        : new Rect(-1, -1, shape.mask.width + 1, shape.mask.height + 1);
    box = intersectBoxes(box, orEverywhere(growBox(hull.transformedBounds(compose(outer, clip.transform)), 1)));
  }
  return isEmptyBox(box) ? NOWHERE : box;
}
