// A figure as a Picture, which a paint or a filter can draw at any resolution.
import { Transform } from '../../geometry/transform';
import type { Picture } from '../../retained/picture';
import loadPicture from '../../retained/picture?lazy';
import type { Figure } from './figure';

export function recorded(figure: Figure): Picture {
  // Nothing is cut off at a picture's edges, so its size does not matter.
  return loadPicture<typeof import('../../retained/picture')>().Picture.record(1, 1, (canvas) =>
    figure.draw(canvas, { rootTransform: Transform.IDENTITY }),
  );
}
