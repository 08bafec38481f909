// The device that keeps drawings instead of making pixels. It copies whatever the caller could change later.
import { Device, type DrawState, type Drawing, type LayerStyle } from '../canvas/device';
import { ownDrawing } from '../canvas/keep';
import type { Paint } from '../paint/paint';
import { type Box, boxAt } from '../support/box';
import { isSameDraw } from './equality';
import { ImageCopies } from './image-copies';
import type { DrawItem, Item, LayerItem } from './items';

/** The items of the root or of one open layer. */
class Level {
  readonly items: Item[] = [];
  /** The z-index of each item, from the first time that one is not zero. */
  private zIndices: number[] | null = null;

  add(item: Item, zIndex: number): void {
    if (zIndex !== 0) this.zIndices ??= this.items.map(() => 0);
    this.zIndices?.push(zIndex);
    this.items.push(item);
  }

  inPaintOrder(): Item[] {
    const { items, zIndices } = this;
    if (zIndices === null) return items;
    const order = items.map((_, index) => index).sort((a, b) => zIndices[a] - zIndices[b]);
    return order.map((index) => items[index]);
  }
}

export class Recorder extends Device {
  readonly isRecording = true;
  /** Later items are painted over all of a lower index in their layer. */
  zIndex = 0;
  /** Every draw, in the order of the calls. */
  readonly draws: DrawItem[] = [];
  private level = new Level();
  private readonly open: { outer: Level; zIndex: number; head: Omit<LayerItem, 'items'> }[] = [];
  private readonly earlierDraws: readonly DrawItem[];
  private readonly copies: ImageCopies;
  private isFinished = false;

  /** Draws that repeat those of an `earlier` recording share its items, and cost no copy. */
  constructor(
    readonly width: number,
    readonly height: number,
    earlier?: Recorder,
  ) {
    super();
    this.earlierDraws = earlier?.draws ?? [];
    this.copies = earlier?.copies ?? new ImageCopies();
  }

  get bounds(): Box {
    return boxAt(0, 0, this.width, this.height);
  }

  private checkOpen(): void {
    if (this.isFinished) throw new Error('this recording has ended; its canvas takes no more draws');
  }

  protected own(drawing: Drawing): Drawing {
    return ownDrawing(drawing);
  }

  /** Those outside all layers, while no layer is open. */
  protected get rootItems(): readonly Item[] {
    return this.level.items;
  }

  /** Starts again with no items, while no layer is open. */
  protected forget(): void {
    this.level = new Level();
    this.draws.length = 0;
  }

  protected add(item: Item): void {
    this.checkOpen();
    this.level.add(item, this.zIndex);
  }

  draw(drawing: Drawing, borrowedPaint: Paint, state: DrawState): void {
    this.checkOpen();
    const paint = this.copies.own(borrowedPaint);
    let item = this.earlierDraws[this.draws.length];
    if (item === undefined || !isSameDraw(item, drawing, paint, state)) {
      const { transform, clip, globalAlpha } = state;
      item = { kind: 'draw', drawing: this.own(drawing), paint, transform, clip, globalAlpha, bounds: null };
    }
    this.draws.push(item);
    this.level.add(item, this.zIndex);
  }

  pushLayer(style: LayerStyle, { transform, clip, globalAlpha }: DrawState): void {
    this.checkOpen();
    const head = { kind: 'layer', style, transform, clip, globalAlpha, bounds: null } as const;
    this.open.push({ outer: this.level, zIndex: this.zIndex, head });
    this.level = new Level();
  }

  popLayer(): void {
    const { outer, zIndex, head } = this.open.pop()!;
    outer.add({ ...head, items: this.level.inPaintOrder() }, zIndex);
    this.level = outer;
    this.zIndex = zIndex;
  }

  flush(): never {
    throw new Error('a recording canvas has no pixels; render its Picture instead');
  }

  finish(): readonly Item[] {
    if (this.open.length > 0) throw new Error(`pushLayer has no matching popLayer (${this.open.length} left open)`);
    this.isFinished = true;
    return this.level.inPaintOrder();
  }
}
