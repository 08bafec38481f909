// Runs a graph. Where the boxes that its steps need are modest, each is made once, in order. Where they lie far apart,
// as at a deep zoom, each step asks for just what it reads. The pixels are the same either way.
import type { GraphSource } from '../canvas/graph';
import type { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { sweep } from '../coverage/scratch';
import { type PlacedPixmap, placedBox } from '../coverage/surface';
import { type Box, boxArea, isEmptyBox } from '../support/box';
import { LruCache } from '../support/lru';
import { type Image, type Read, checkImageSize, cutOut, drawn, graphMeter, within } from './operation';
import { Plan } from './plan';
import { converted, silhouetteOf } from './pointwise';
import { FIRST_STEP, SOURCE, SOURCE_ALPHA } from './steps';

interface Result {
  readonly image: Image;
  /** Undefined for black, which is the same in linear light and in sRGB. */
  readonly isLinear: boolean | undefined;
  /** The image in the other of those, once it has been asked for. */
  other?: PlacedPixmap;
}

const BLANK: Result = { image: null, isLinear: undefined };
/** A box is modest if it is no larger than this, or than a few times the output. */
const [MODEST_PIXELS, MODEST_MULTIPLE] = [1 << 22, 4];
/** Results that may be asked for again take up to this much, and this share of the memory that is left. */
const [MAX_REMEMBERED_BYTES, REMEMBERED_SHARE] = [256 << 20, 1 / 4];

const bytesOf = ({ image }: Result): number => image?.pixmap.data.length ?? 0;

function imageIn(result: Result, wantsLinear: boolean): Image {
  if (result.image === null || (result.isLinear ?? wantsLinear) === wantsLinear) return result.image;
  return (result.other ??= converted(result.image, wantsLinear));
}

export function isModest(box: Box, output: Box): boolean {
  return boxArea(box) <= Math.max(MODEST_PIXELS, MODEST_MULTIPLE * boxArea(output));
}

export class Evaluation {
  private readonly reaches: readonly Box[];
  /** By number, when results are made in order. */
  private inOrder: Map<number, Result> | undefined;
  /** By number and box, when they are made as they are asked for. */
  private readonly remembered = new LruCache<string, Result>(
    Math.min(MAX_REMEMBERED_BYTES, REMEMBERED_SHARE * graphMeter().bytesLeft),
    bytesOf,
  );
  private readonly coarser = new Map<string, Evaluation>();
  private heldBytes = 0;

  /** `toPixels` takes device space to the pixels of the plan. */
  constructor(
    private readonly plan: Plan,
    private readonly source: GraphSource,
    private readonly toPixels: Transform,
  ) {
    this.reaches = plan.reaches(source.inkUnder(toPixels));
  }

  /** The graph's result within a box, in sRGB. */
  output(box: Box): Image {
    const { plan } = this;
    const needs = plan.needs(box, this.reaches);
    if (needs.every((each) => isModest(each, box)) && !plan.operations.some(({ shrinks }) => shrinks))
      this.makeAll(needs);
    const image = imageIn(this.result(needs.length - 1, box), false);
    return plan.transform.keepsAxes ? image : this.turnedCrop(image, plan.region);
  }

  /** Tells the meter that the results are no longer needed. */
  release(): void {
    this.hold(-this.heldBytes);
    this.coarser.forEach((each) => each.release());
  }

  private hold(bytes: number): number {
    graphMeter().hold(bytes);
    this.heldBytes += bytes;
    return bytes;
  }

  /** A result is kept only until its last reader has run. */
  private makeAll(needs: readonly Box[]): void {
    const readers = [[], [SOURCE], ...this.plan.steps.map(({ inputs }) => inputs)];
    const lastReaders = new Map(readers.flatMap((inputs, number) => inputs.map((input) => [input, number] as const)));
    const results = (this.inOrder = new Map<number, Result>());
    needs.forEach((box, number) => {
      const result = isEmptyBox(box) ? BLANK : this.make(number, box);
      results.set(number, result);
      this.hold(bytesOf(result));
      for (const input of readers[number]) {
        if (lastReaders.get(input) !== number) continue;
        this.hold(-bytesOf(results.get(input) ?? BLANK));
        results.delete(input);
      }
      sweep(() => [...results.values()].flatMap(({ image, other }) => [image, other]));
    });
  }

  private result(number: number, wanted: Box): Result {
    if (this.inOrder) return this.inOrder.get(number)!;
    const box = within(wanted, this.reaches[number]);
    if (isEmptyBox(box)) return BLANK;
    const key = `${number} ${box.x0} ${box.y0} ${box.x1} ${box.y1}`;
    const known = this.remembered.get(key);
    if (known) return known;
    const result = this.source.rasterizer.allowance.nested(() => this.make(number, box));
    const bytesBefore = this.remembered.spent;
    this.remembered.add(key, result);
    this.hold(this.remembered.spent - bytesBefore);
    return result;
  }

  private atScale(shrink: Transform): Evaluation {
    const key = `${shrink.a} ${shrink.d}`;
    if (!this.coarser.has(key)) {
      const { steps, region, transform } = this.plan;
      const plan = new Plan(steps, region, shrink.concat(transform));
      this.coarser.set(key, new Evaluation(plan, this.source, shrink.concat(this.toPixels)));
    }
    return this.coarser.get(key)!;
  }

  private make(number: number, box: Box): Result {
    const { plan, source } = this;
    checkImageSize(box);
    graphMeter().spend(plan.workOf(number, box));
    if (number === SOURCE) return { image: source.draw(box, this.toPixels), isLinear: false };
    if (number === SOURCE_ALPHA) {
      const { image } = this.result(SOURCE, box);
      return image ? { image: silhouetteOf(image, box), isLinear: undefined } : BLANK;
    }
    const { settings, inputs, crop, linearLight } = plan.steps[number - FIRST_STEP];
    const { run, colors } = plan.operations[number - FIRST_STEP];
    // A blur of black is black, and need not be converted.
    const keepsBlack =
      colors === 'moved' || settings.kind === 'blur' || settings.kind === 'dilate' || settings.kind === 'erode';
    let isLinear = keepsBlack ? undefined : linearLight && colors !== 'srgb';
    let readBytes = 0;
    const read: Read = (input, part, shrink) => {
      const from = shrink === undefined || shrink.equals(Transform.IDENTITY) ? this : this.atScale(shrink);
      const result = from.result(inputs[input], part);
      // Results that are made in order are held already.
      if (!this.inOrder) readBytes += this.hold(bytesOf(result));
      if (keepsBlack && result.isLinear !== undefined) isLinear ??= colors === 'moved' ? result.isLinear : linearLight;
      return colors === 'unread'
        ? result.image
        : imageIn(result, colors === 'moved' ? (isLinear ?? false) : linearLight);
    };
    const image = run(box, read, source.rasterizer);
    this.hold(-readBytes);
    const inside = image && within(placedBox(image), plan.crops[number]);
    if (!inside || isEmptyBox(inside)) return BLANK;
    const cut = cutOut(image, inside);
    return { image: plan.transform.keepsAxes ? cut : this.turnedCrop(cut, crop), isLinear };
  }

  /** Under a turn, a crop's box of pixels is larger than the crop. */
  private turnedCrop(image: Image, crop: Rect | undefined): Image {
    if (image === null || crop === undefined) return image;
    return drawn(this.source.rasterizer, placedBox(image), (canvas) => {
      canvas.setTransform(this.plan.transform);
      canvas.clipPath(crop);
      canvas.resetTransform();
      canvas.drawPixmap(image.pixmap, image.x, image.y);
    });
  }
}
