// The operations that read a pixel's neighbours.
import { placedBox } from '../coverage/surface';
import { type Box, NOWHERE, growBox, isEmptyBox, uniteBoxes } from '../support/box';
import { extended, extendedNeeds } from './edges';
import { type Image, type Operation, type Place, REACHABLE, bounded, scalesOf, within } from './operation';
import { CHANNELS, type SettingsOf } from './settings';
import { Workspace, forEachRow } from './workspace';

/** A pixel whose channels are f32. */
const WIDE_PIXEL_BYTES = 16;

const grown = (box: Box, x: number, y: number): Box => (isEmptyBox(box) ? NOWHERE : growBox(box, x, y));

/** For each weight, the offset of its widened pixel and then the weight itself. */
function tapsOf({ weights, columns, divisor }: SettingsOf<'convolve'>, paddedWidth: number): Int32Array {
  const taps = new Int32Array(2 * weights.length);
  const floats = new Float32Array(taps.buffer);
  for (let index = 0; index < weights.length; index++) {
    taps[2 * index] = WIDE_PIXEL_BYTES * (Math.floor(index / columns) * paddedWidth + (index % columns));
    floats[2 * index + 1] = weights[weights.length - 1 - index] / divisor;
  }
  return taps;
}

export function convolve(settings: SettingsOf<'convolve'>, { region }: Place): Operation {
  const { weights, columns, targetX, targetY, bias, repeat, keepsAlpha } = settings;
  const rows = weights.length / columns;
  const padded = ({ x0, y0, x1, y1 }: Box): Box => ({
    x0: x0 - targetX,
    y0: y0 - targetY,
    x1: x1 + columns - 1 - targetX,
    y1: y1 + rows - 1 - targetY,
  });
  return {
    cost: 2 + weights.length / 2,
    needs: (box) => extendedNeeds(padded(box), region, repeat),
    reach: ([input]) =>
      (bias > 0 && !keepsAlpha) || (repeat === 'repeat' && region !== REACHABLE)
        ? REACHABLE
        : grown(input, columns, rows),
    run(box, read, rasterizer): Image {
      const image = extended(padded(box), region, repeat, (part) => read(0, part), rasterizer);
      const width = box.x1 - box.x0 + columns - 1;
      const taps = tapsOf(settings, width);
      return Workspace.image(box, rows, (space, band) => {
        const { loops } = space;
        const source = space.load(image, padded(band));
        const [wide, tapsStart] = [space.reserve(4 * (source.end - source.start)), space.store(taps)];
        if (keepsAlpha) loops.straighten(source.start, source.end);
        loops.widen(wide, source.start, source.end);
        return forEachRow(space.plane(band), (start, end, y) => {
          const from = wide + WIDE_PIXEL_BYTES * width * (y - band.y0);
          const centre = keepsAlpha ? from + WIDE_PIXEL_BYTES * (targetY * width + targetX) : 0;
          loops.convolveRow(start, end, from, tapsStart, tapsStart + taps.byteLength, bias, centre);
        });
      });
    },
  };
}

export function morphology({ kind, radius, radiusY }: SettingsOf<'dilate' | 'erode'>, { transform }: Place): Operation {
  const radii = scalesOf(transform).map((scale, axis) => Math.round(bounded(scale * (axis === 0 ? radius : radiusY))));
  return {
    cost: 2 + Math.log2(1 + Math.max(...radii)) / 2,
    needs: (box) => grown(box, radii[0], radii[1]),
    reach: ([input]) => grown(input, radii[0], radii[1]),
    run(box, read): Image {
      const image = read(0, grown(box, radii[0], radii[1]));
      if (image === null || radii[0] + radii[1] === 0) return image;
      // A window that takes in all of the image from everywhere in the box gains nothing by being wider.
      const all = uniteBoxes(placedBox(image), box);
      const [across, down] = [Math.min(radii[0], all.x1 - all.x0), Math.min(radii[1], all.y1 - all.y0)];
      return Workspace.image(box, down, (space, band) => {
        const plane = space.load(image, growBox(band, across, down));
        let { end } = plane;
        for (const [reach, pixelBytes] of [
          [down, plane.strideBytes],
          [across, 4],
        ]) {
          // Each pixel becomes the extreme of the window that starts at it, which doubles with each pass.
          for (let size = 1; size <= 2 * reach;) {
            const step = Math.min(size, 2 * reach + 1 - size);
            space.loops.spread(plane.start, (end -= step * pixelBytes), step * pixelBytes, kind === 'dilate');
            size += step;
          }
        }
        return plane;
      });
    },
  };
}

export function displace(
  { scale, scaleY, channelX, channelY }: SettingsOf<'displace'>,
  { transform }: Place,
): Operation {
  const [a, b, c, d] = [transform.a * scale, transform.b * scale, transform.c * scaleY, transform.d * scaleY].map(
    bounded,
  );
  const [reachX, reachY] = [Math.abs(a) + Math.abs(c), Math.abs(b) + Math.abs(d)].map(
    (span) => Math.ceil(span / 2) + 1,
  );
  const channels = [CHANNELS.indexOf(channelX), CHANNELS.indexOf(channelY)];
  return {
    cost: 4,
    needs: (box) => grown(box, reachX, reachY),
    reach: ([input, map]) => uniteBoxes(grown(input, reachX, reachY), map),
    run(box, read): Image {
      const [image, map] = [read(0, grown(box, reachX, reachY)), read(1, box)];
      if (image === null) return null;
      return Workspace.image(box, reachY, (space, band) => {
        const near = within(growBox(band, reachX, reachY), placedBox(image));
        const { start: source } = space.load(image, near);
        const size = [near.x1 - near.x0, near.y1 - near.y0];
        return forEachRow(space.load(map, band), (start, end, y) =>
          space.loops.displaceRow(start, end, source, ...size, band.x0 - near.x0, y - near.y0, ...channels, a, b, c, d),
        );
      });
    },
  };
}
