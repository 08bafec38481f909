// The operations that are drawings, whose work the rasterizer does.
import { Allowance } from '../canvas/allowance';
import { spreadCoarsely } from '../canvas/far-layer';
import { filterInDeviceSpace, filterInput, filterOutput } from '../canvas/filters';
import { type BlendMode, isUnbounded } from '../paint/blend-mode';
import { Color } from '../color/color';
import type { PlainFilter } from '../paint/filter';
import { Paint } from '../paint/paint';
import { BlurAxis } from '../coverage/blur';
import { lend, takeImage } from '../coverage/scratch';
import { placedBox } from '../coverage/surface';
import { boundsOf } from '../retained/items';
import { NOWHERE, boxArea, isEmptyBox, shiftBox } from '../support/box';
import {
  type Image,
  type Operation,
  type Place,
  REACHABLE,
  bounded,
  checkImageSize,
  drawn,
  unionOf,
  within,
} from './operation';
import { colorIn } from './pointwise';
import type { SettingsOf } from './settings';

/** A picture's bounds depend on those of the pictures in its own graphs. */
const measuring = new Allowance();

const PLAIN = Paint.color(Color.BLACK);
/** A blur that reads further than this many pixels has its input made at a coarser scale. */
const MAX_FINE_REACH = 512;
/** A shadow that is moved further than this reads its input apart from what lies over it. */
const MAX_NEAR_OFFSET = 512;

/** Stacks images from the bottom up. */
function stacked(
  images: readonly Image[],
  blendMode: BlendMode,
  ...[box, , rasterizer]: Parameters<Operation['run']>
): Image {
  const present = images.filter((image) => image !== null);
  if (blendMode === 'source-over' && present.length <= 1) return present[0] ?? null;
  const inked = within(unionOf(present.map(placedBox)), box);
  if (isEmptyBox(inked)) return null;
  const paint = PLAIN.with({ blendMode });
  return drawn(rasterizer, inked, (canvas) =>
    images.forEach((image, index) => {
      // Under the image alone, an operator such as `source-in` needs no layer.
      const covers =
        image !== null && isUnbounded(blendMode) && boxArea(within(placedBox(image), inked)) === boxArea(inked);
      const own = index === 0 ? PLAIN : covers ? paint.with({ blendExtent: 'shape' }) : paint;
      if (image) canvas.drawPixmap(image.pixmap, image.x, image.y, { paint: own });
      else if (index > 0 && isUnbounded(blendMode)) canvas.clear();
    }),
  );
}

export function blend({ blendMode }: SettingsOf<'blend'>): Operation {
  return {
    cost: 2,
    run: (box, read, rasterizer) => stacked([read(1, box), read(0, box)], blendMode, box, read, rasterizer),
  };
}

export function merge(count: number): Operation {
  return {
    cost: count,
    run: (box, read, rasterizer) =>
      stacked(
        Array.from({ length: count }, (_, input) => read(input, box)),
        'source-over',
        box,
        read,
        rasterizer,
      ),
  };
}

/** A blur, a drop shadow or a colour matrix, as a layer has it. */
export function plain(settings: PlainFilter, place: Place): Operation {
  const own = settings.kind === 'drop-shadow' ? { ...settings, color: colorIn(place, settings.color) } : settings;
  const filter = filterInDeviceSpace(own, place.transform);
  const shrinks =
    filter.kind !== 'color-matrix' && new BlurAxis(Math.max(filter.sigma, filter.sigmaY)).reach > MAX_FINE_REACH;
  const isFar =
    shrinks || (filter.kind === 'drop-shadow' && Math.hypot(filter.offsetX, filter.offsetY) > MAX_NEAR_OFFSET);
  return {
    cost: 2,
    shrinks,
    needs: (box) => filterInput(filter, box),
    reach: ([input]) => filterOutput(filter, input, REACHABLE),
    run(box, read, rasterizer): Image {
      checkImageSize(box);
      if (filter.kind === 'blur' && filter.sigma + filter.sigmaY === 0) return read(0, box);
      if (filter.kind === 'color-matrix' || !isFar)
        return rasterizer.filter(filter, read(0, filterInput(filter, box)), box);
      const alone = filter.kind === 'blur' ? filter : { ...filter, shadowOnly: true };
      const spread = shrinks
        ? spreadCoarsely(alone, box, rasterizer, (needed, shrink) => read(0, needed, shrink))
        : rasterizer.filter(alone, read(0, filterInput(alone, box)), box);
      return filter.kind === 'blur' || filter.shadowOnly
        ? spread
        : stacked([spread, read(0, box)], 'source-over', box, read, rasterizer);
    },
  };
}

export function offset({ offsetX, offsetY }: SettingsOf<'offset'>, { transform: { a, b, c, d } }: Place): Operation {
  const [dx, dy] = [a * offsetX + c * offsetY, b * offsetX + d * offsetY].map((shift) => -Math.round(-bounded(shift)));
  return {
    cost: 0,
    colors: 'moved',
    needs: (box) => shiftBox(box, -dx, -dy),
    reach: ([input]) => shiftBox(input, dx, dy),
    run(box, read): Image {
      const image = read(0, shiftBox(box, -dx, -dy));
      return image && { pixmap: image.pixmap, x: image.x + dx, y: image.y + dy };
    },
  };
}

export function flood({ color }: SettingsOf<'flood'>): Operation {
  return {
    cost: 1,
    colors: 'srgb',
    reach: () => (color.alpha > 0 ? REACHABLE : NOWHERE),
    run(box): Image {
      checkImageSize(box);
      const image = lend(takeImage(box, false));
      image.pixmap.fill(color);
      return image;
    },
  };
}

export function picture({ picture }: SettingsOf<'picture'>, { transform }: Place): Operation {
  return {
    cost: 1,
    colors: 'srgb',
    reach: () => measuring.nested(() => unionOf(picture.items.map((item) => boundsOf(item, transform)))),
    run(box, _, rasterizer): Image {
      checkImageSize(box);
      // The picture is a level of its own, inside that of the graph.
      return rasterizer.allowance.nested(() =>
        rasterizer.render(box, (device) => picture.replayOn(device, { transform, clip: null, globalAlpha: 1 })),
      );
    },
  };
}
