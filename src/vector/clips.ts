// A recorded clip as a chain of clip paths, and the masks for what those cannot do.
import { Path } from '../geometry/path';
import { Rect } from '../geometry/rect';
import { isEvenOdd, isInverse } from '../geometry/shape';
import { sameStream } from '../geometry/stream';
import { Transform } from '../geometry/transform';
import { Pixmap } from '../pixmap/pixmap';
import type { Clip } from '../coverage/clip';
import type { Mask } from '../coverage/mask';
import { type Box, containsBox, boxAt, intersectBoxes, isEmptyBox } from '../support/box';
import { remembered } from '../support/remembered';
import { isModest, rectOf, widened } from './bounds';
import { BLACK, type Node, type Region, WHITE, WHOLE, groupOf, plainlyIn, shapeOf, wash } from './scene';

/** Each link is a level of nesting in SVG, and each mask a group. */
const MAX_LINKS = 48;
const MAX_MASKS = 6;

export interface Coverage {
  readonly region: Region | null;
  /** Each is grey nodes over black. */
  readonly masks: readonly (readonly Node[])[];
  readonly bounds: Box;
  /** If so, viewers cannot be trusted with it, and only `bounds` holds. */
  readonly isTooComplex: boolean;
}

export function narrowed(parent: Region | null, path: Path, transform: Transform, evenOdd: boolean): Region {
  const hull = path.controlBounds().transformedBounds(transform);
  const bounds = parent ? intersectBoxes(parent.bounds, hull) : hull;
  return { parent, path, transform, isEvenOdd: evenOdd, bounds, length: (parent?.length ?? 0) + 1 };
}

/** With the even-odd rule, what is in `view` but not in `path`, which is on the page. */
export function complementOf(path: Path, view: Box): Path {
  return widened(path.controlBounds().union(rectOf(view)), 1)
    .toPath()
    .addPath(path);
}

/** The part of a rectangle of user space that `view` can show. */
export function visibleRect(rect: Rect, transform: Transform, view: Box): Rect {
  const inverse = transform.inverse();
  return inverse ? rect.abs().intersect(widened(view, 1).transformedBounds(inverse)) : Rect.ZERO;
}

/** A black border makes it fade out at its edges as the mask does. */
const imageOf = remembered((mask: Mask): Pixmap => {
  const image = new Pixmap(mask.width + 2, mask.height + 2);
  image.fill({ red: 0, green: 0, blue: 0, alpha: 1 });
  image.write(Pixmap.fromBytes(mask.width, mask.height, mask.data, { format: 'grey' }), 1, 1);
  return image;
});

/** Works each link out once, so that draws under one clip share one region. */
export class Clips {
  private readonly known: Map<Clip | null, Coverage>;

  constructor(private readonly view: Box) {
    this.known = new Map([[null, { region: null, masks: [], bounds: view, isTooComplex: false }]]);
  }

  coverageOf(clip: Clip | null): Coverage {
    const found = this.known.get(clip);
    if (found) return found;
    const missing: Clip[] = [];
    for (let link = clip; !this.known.has(link); link = link!.parent) missing.push(link!);
    for (const link of missing.reverse()) this.known.set(link, this.extended(this.known.get(link.parent)!, link));
    return this.known.get(clip)!;
  }

  /** The coverage of one more link, which need not be part of a chain. */
  extended(outer: Coverage, { shape, transform }: Pick<Clip, 'shape' | 'transform'>): Coverage {
    if (isEmptyBox(outer.bounds)) return outer;
    if (shape.kind === 'mask') {
      const pixels = imageOf(shape.mask);
      const hull = new Rect(-1, -1, pixels.width - 1, pixels.height - 1).transformedBounds(transform);
      if (transform.inverse() === null) return { ...outer, bounds: boxAt(0, 0, 0, 0) };
      if (!isModest(hull)) return { ...outer, isTooComplex: true };
      const placing = transform.concat(Transform.translation(-1, -1));
      const source = { kind: 'image', pixels, transform: placing, isTiled: false, isSmooth: true } as const;
      return this.masked({ ...outer, bounds: intersectBoxes(outer.bounds, hull) }, [
        shapeOf(WHOLE, source, plainlyIn(hull)),
      ]);
    }
    const rect = shape.path.asRect();
    const path = rect ? visibleRect(rect, transform, this.view).toPath() : shape.path;
    const hull = path.controlBounds().transformedBounds(transform);
    if (!isModest(hull)) return { ...outer, isTooComplex: true };
    const evenOdd = isEvenOdd(shape.fillRule);
    if (!isInverse(shape.fillRule)) {
      if (rect && transform.keepsAxes && containsBox(hull, outer.bounds) && !outer.masks.length) return outer;
      return this.clipped(outer, path, transform, evenOdd);
    }
    if (evenOdd || path.isConvex())
      return this.clipped(outer, complementOf(path.transformed(transform), this.view), Transform.IDENTITY, true);
    const hole = shapeOf({ ...WHOLE, path, transform }, { kind: 'solid', color: BLACK }, plainlyIn(hull));
    return this.masked(outer, [wash(WHITE, this.view), hole]);
  }

  private clipped(outer: Coverage, path: Path, transform: Transform, evenOdd: boolean): Coverage {
    const last = outer.region;
    if (last?.isEvenOdd === evenOdd && last.transform.equals(transform) && sameStream(last.path.stream, path.stream))
      return outer;
    const region = narrowed(last, path, transform, evenOdd);
    const isTooComplex = outer.isTooComplex || region.length > MAX_LINKS;
    return { region, masks: outer.masks, bounds: intersectBoxes(outer.bounds, region.bounds), isTooComplex };
  }

  private masked(outer: Coverage, mask: readonly Node[]): Coverage {
    return outer.masks.length < MAX_MASKS
      ? { ...outer, masks: [...outer.masks, mask] }
      : { ...outer, isTooComplex: true };
  }
}

/** A node that already has a coverage's region, under its masks too. */
export function underMasks(node: Node, { masks }: Coverage): Node {
  return masks.reduce<Node>(
    (inner, mask) =>
      groupOf([{ ...inner, blend: 'normal', clip: null }], { mask, blend: inner.blend, clip: inner.clip }),
    node,
  );
}
