// How an image goes on past the edges of a box: as its last pixels, or tiled.
import type { Rasterizer } from '../canvas/far-layer';
import { Transform } from '../geometry/transform';
import { Paint } from '../paint/paint';
import { Texture } from '../pixmap/texture';
import { type Box, NOWHERE, boxArea, isEmptyBox, shiftBox } from '../support/box';
import {
  type Image,
  type Operation,
  type Place,
  REACHABLE,
  cutOut,
  drawn,
  pixelsOf,
  unionOf,
  within,
} from './operation';
import type { SettingsOf } from './settings';

type Extension = 'pad' | 'repeat' | 'none';
/** Along one axis: the pixels from `from` to `to` show those from `start` to `end`, moved by `shift` and then extended. */
type Stretch = readonly [from: number, to: number, start: number, end: number, shift: number];

/** A range that is shorter than the period reads only the one or two parts of it that it shows. */
function stretchesOf(from: number, to: number, start: number, end: number, extension: Extension): Stretch[] {
  const held = (at: number): number => Math.min(Math.max(at, start), end - 1);
  if (extension === 'pad') return [[from, to, held(from), held(to - 1) + 1, 0]];
  const period = end - start;
  if (to - from >= period) return [[from, to, start, end, 0]];
  const shift = Math.floor((from - start) / period) * period;
  const cut = Math.min(end + shift, to);
  const first: Stretch = [from, cut, from - shift, cut - shift, shift];
  return cut === to ? [first] : [first, [cut, to, start, to - shift - period, shift + period]];
}

function partsOf(box: Box, domain: Box, extension: Extension): { shown: Box; read: Box; dx: number; dy: number }[] {
  if (isEmptyBox(domain)) return [];
  return stretchesOf(box.y0, box.y1, domain.y0, domain.y1, extension).flatMap(([y0, y1, top, bottom, dy]) =>
    stretchesOf(box.x0, box.x1, domain.x0, domain.x1, extension).map(([x0, x1, left, right, dx]) => ({
      shown: { x0, y0, x1, y1 },
      read: { x0: left, y0: top, x1: right, y1: bottom },
      dx,
      dy,
    })),
  );
}

/** What `extended` reads. */
export function extendedNeeds(box: Box, domain: Box, extension: Extension): Box {
  return extension === 'none' ? box : unionOf(partsOf(box, domain, extension).map(({ read }) => read));
}

/** The pixels of `box`, of an image that is taken only within `domain`. */
export function extended(
  box: Box,
  domain: Box,
  extension: Extension,
  read: (box: Box) => Image,
  rasterizer: Rasterizer,
): Image {
  if (extension === 'none' || boxArea(within(box, domain)) === boxArea(box)) return read(box);
  const parts = partsOf(box, domain, extension).map((part) => ({ ...part, image: read(part.read) }));
  return drawn(rasterizer, box, (canvas) => {
    for (const { shown, read, dx, dy, image } of parts) {
      if (image === null) continue;
      const { x0, y0 } = shiftBox(read, dx, dy);
      const options = { repeat: extension, sampling: 'nearest', transform: Transform.translation(x0, y0) } as const;
      const paint = Paint.image(Texture.adopt(cutOut(image, read).pixmap), options);
      canvas.fillRect(shown.x0, shown.y0, shown.x1 - shown.x0, shown.y1 - shown.y0, paint);
    }
  });
}

export function tile(settings: SettingsOf<'tile'>, { transform, region }: Place): Operation {
  const domain = within(pixelsOf(settings.tile, transform), region);
  return {
    cost: 2,
    colors: 'moved',
    needs: (box) => extendedNeeds(box, domain, 'repeat'),
    reach: ([input]) => (isEmptyBox(within(input, domain)) ? NOWHERE : REACHABLE),
    run: (box, read, rasterizer) => extended(box, domain, 'repeat', (part) => read(0, part), rasterizer),
  };
}
