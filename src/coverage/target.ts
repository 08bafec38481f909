// A surface's turn in the kernel. Draws wait there as wide-tile commands until someone wants the pixels,
// the batch grows too large, or another target needs the kernel.
import type { Address } from '../kernel/exports';
import { type BatchOwner, type Kernel, getKernel } from '../kernel/kernel';
import { Sink, TILE_SIZE, WIDE_TILE_BYTES } from '../kernel/layout';
import { type Box, NOWHERE, alignBox, boxArea, intersectBoxes, isEmptyBox } from '../support/box';
import { type Meter, currentMeter, metered } from '../support/budget';
import { NO_ROWS, type Rows, copyRows, partOfRows } from '../support/rows';
import { drawnBox, renderBands, replacesDrawnBox } from './bands';
import { type Clip, ClipRasterizer, coveredBoxes, residentAddress } from './clip';
import type { SpanOutput } from './cover';
import { Grid } from './grid';
import type { Surface } from './surface';

/** A batch may hold as many bytes as its surface, within these bounds: ending one costs a pass over the pixels. */
const MIN_BATCH_BYTES = 12 << 20;
const MAX_BATCH_BYTES = 48 << 20;
const MAX_TEXTURE_BYTES = 96 << 20;
/** Well short of what WebAssembly can give. */
const MAX_LAYERED_BATCH_BYTES = 1 << 30;
/** A millisecond or two of work. */
const BANDS_AT_A_TIME = 4;
/** Stored layer tiles come back this many at a time, or a row if that is more. */
const RELOADED_TILES = 1024;

/** Under a deadline, a batch ends once it holds this much work, or some passes over its pixels if that is more. */
const [MIN_HURRIED_WORK, HURRIED_PASSES] = [3e7, 8];

/** What a draw can reach, once the kernel has been set up for it. */
export interface View extends SpanOutput {
  /** Whole tiles, in device pixels. */
  readonly box: Box;
  readonly isEmpty: boolean;
}

/** The wide tiles of an open layer that earlier batches turned into pixels, by their index in the grid. */
class StoredTiles extends Map<number, Uint8Array> {
  /** That of the call which opened the layer, and pays for them. */
  readonly meter: Meter | null = currentMeter;
}

export class Target implements BatchOwner {
  readonly ticket = {};
  readonly grid: Grid;
  private readonly batchBytes: number;
  private readonly layers: StoredTiles[] = [];
  private readonly clips: ClipRasterizer;
  /** Why a batch was lost while another canvas was drawing. */
  private failure: { readonly reason: unknown } | null = null;
  private lastView: View | undefined;
  private lastBounds: Box | undefined;
  private lastClip: Clip | null = null;

  constructor(readonly surface: Surface) {
    this.grid = new Grid(surface.box);
    this.clips = new ClipRasterizer(this.grid, () => this.readyKernel());
    this.batchBytes = Math.min(Math.max(4 * boxArea(surface.box), MIN_BATCH_BYTES), MAX_BATCH_BYTES);
  }

  /** The kernel, holding this target's batch, with room for another draw. */
  private readyKernel(): Kernel {
    const current = getKernel();
    if (current.owner === this.ticket && !this.isFull(current)) return current;
    if (current.owner === this.ticket) this.flush();
    else if (current.owner !== null) current.evict();
    const kernel = getKernel();
    if (kernel.owner !== this.ticket) {
      kernel.endBatch();
      if (kernel !== getKernel()) return this.readyKernel();
      kernel.exports.beginGrid(this.grid.columns, this.grid.rows);
      kernel.setOwner(this);
      for (let depth = 0; depth < this.layers.length; depth++) kernel.exports.pushLayer();
    }
    return kernel;
  }

  private isFull(kernel: Kernel): boolean {
    const commandBytes = kernel.exports.arenaBytes() - kernel.textureBytes;
    if (commandBytes <= this.batchBytes && kernel.textureBytes <= MAX_TEXTURE_BYTES) return this.isOverdue(kernel);
    // Open layers become pixels when the batch ends, so it goes on for as long as that would take more memory.
    const newBytes = (kernel.exports.openLayerTiles() - this.storedTileCount) * WIDE_TILE_BYTES;
    return commandBytes + kernel.textureBytes > Math.min(newBytes, MAX_LAYERED_BATCH_BYTES);
  }

  /** A deadline can be kept only if little work is left waiting. */
  private isOverdue(kernel: Kernel): boolean {
    if (kernel.batchWork < MIN_HURRIED_WORK || !currentMeter?.hasDeadline) return false;
    const pixelCount = boxArea(this.surface.box) + (kernel.exports.openLayerTiles() * WIDE_TILE_BYTES) / 4;
    return (
      kernel.batchWork > HURRIED_PASSES * pixelCount && 2 * this.mostNewLayerBytes(kernel) < currentMeter.bytesLeft
    );
  }

  private get storedTileCount(): number {
    return this.layers.reduce((sum, stored) => sum + stored.size, 0);
  }

  /** The most that storing the open layers can add. */
  private mostNewLayerBytes(kernel: Kernel): number {
    const unstored = this.layers.length * this.grid.wideColumns * this.grid.rows - this.storedTileCount;
    return Math.min(kernel.exports.openLayerTiles(), unstored) * WIDE_TILE_BYTES;
  }

  /** The whole tiles of `bounds` that a clip does not hide. */
  visibleBox(bounds: Box, clip: Clip | null): Box {
    const box = alignBox(bounds, TILE_SIZE);
    if (clip === null || isEmptyBox(bounds)) return isEmptyBox(bounds) ? bounds : box;
    return intersectBoxes(box, this.clips.coverageOf(clip).box);
  }

  /** Where `cover` would draw through a clip, within a box from `visibleBox`. Nothing is drawn. */
  survey(box: Box, clip: Clip | null, cover: (output: SpanOutput) => void): Box[] {
    return coveredBoxes(this.clips.record(box, clip ? this.clips.coverageOf(clip) : undefined, false, cover));
  }

  /** Sets the kernel up for a draw within `bounds`. This may end the batch, so it comes before the brush. */
  view(bounds: Box, clip: Clip | null): View {
    if (this.readyKernel().viewer === this.ticket && bounds === this.lastBounds && clip === this.lastClip)
      return this.lastView!;
    const box = this.visibleBox(bounds, clip);
    return this.enter(this.readyKernel(), bounds, clip, box);
  }

  /** Goes back to the last view after a producer has borrowed the window and sink, within the same batch. */
  resumeView(): void {
    this.enter(this.lastView!.kernel, this.lastBounds!, this.lastClip, this.lastView!.box);
  }

  private enter(kernel: Kernel, bounds: Box, clip: Clip | null, box: Box): View {
    const isEmpty = isEmptyBox(box);
    const coverage = clip && !isEmpty ? this.clips.coverageOf(clip) : null;
    const address = coverage ? residentAddress(kernel, coverage) : 0;
    this.grid.setWindow(kernel, box);
    kernel.exports.setClip(address, coverage?.isBox ?? false);
    kernel.exports.setSink(Sink.Commands);
    kernel.viewer = this.ticket;
    this.lastBounds = bounds;
    this.lastClip = clip;
    return (this.lastView = { kernel, sink: Sink.Commands, clip: address, box, isEmpty });
  }

  pushLayer(): void {
    this.readyKernel().exports.pushLayer();
    this.layers.push(new StoredTiles());
  }

  /** Composites the top layer. `setBrush` gives the kernel a program that starts with the `layer` stage. */
  popLayer(bounds: Box, clip: Clip | null, unbounded: boolean, setBrush: (kernel: Kernel) => void): void {
    // A layer has to close even if the budget has run out. The next draw pays for the work.
    if (currentMeter) return metered(null, () => this.popLayer(bounds, clip, unbounded, setBrush));
    const view = this.view(bounds, clip);
    const stored = this.layers.pop()!;
    stored.meter?.note(0, -stored.size * WIDE_TILE_BYTES);
    if (stored.size === 0) {
      setBrush(view.kernel);
      view.kernel.exports.popLayer(unbounded);
      return;
    }
    storeTopLayer(view.kernel, stored, view.kernel.exports.beginRendering());
    const { wideColumns } = this.grid;
    const bandRows = Math.ceil(RELOADED_TILES / wideColumns);
    const indices = [...stored.keys()].sort((a, b) => b - a);
    for (let top = 0; top < this.grid.rows; top += bandRows) {
      const endIndex = (top + bandRows) * wideColumns;
      if (!unbounded && !(indices[indices.length - 1] < endIndex)) continue;
      const { kernel } = this.view(
        intersectBoxes(bounds, this.grid.pixelsOf(0, top, this.grid.columns, top + bandRows)),
        clip,
      );
      kernel.exports.pushLayer();
      while (indices[indices.length - 1] < endIndex) {
        const index = indices.pop()!;
        const address = kernel.exports.reloadLayerTile(index);
        kernel.bytes.set(stored.get(index)!, address);
      }
      setBrush(kernel);
      kernel.exports.popLayer(unbounded);
    }
  }

  evict(): void {
    const payer = this.layers.at(-1)?.meter;
    if (payer && payer === currentMeter) payer.expect(0, this.mostNewLayerBytes(getKernel()));
    try {
      this.renderBatch();
    } catch (reason) {
      this.failure = { reason };
    }
  }

  flush(): void {
    const { failure } = this;
    this.failure = null;
    this.renderBatch();
    if (failure) throw failure.reason;
  }

  private renderBatch(): void {
    const kernel = getKernel();
    if (kernel.owner !== this.ticket) return;
    if (this.surface.meter?.failure) return this.discard();
    // If the surface fails, the batch is lost, but the kernel must stay usable for every other canvas.
    kernel.setOwner(null);
    kernel.exports.setOrigin(this.grid.originX, this.grid.originY);
    const pixels = kernel.exports.beginRendering();
    for (let depth = this.layers.length - 1; depth >= 0; depth--) {
      storeTopLayer(kernel, this.layers[depth], pixels);
      this.surface.meter?.checkTime();
    }
    this.storeBands(kernel);
    kernel.setOwner(this);
    kernel.endBatch();
    this.layers.forEach(() => kernel.exports.pushLayer());
  }

  /** Whether the kernel holds this target's batch. */
  get ownsKernel(): boolean {
    return getKernel().owner === this.ticket;
  }

  /** The pixels that the waiting draws can change. */
  get waitingBox(): Box {
    return this.ownsKernel ? intersectBoxes(drawnBox(getKernel(), this.grid), this.surface.box) : NOWHERE;
  }

  /** Whether the waiting draws paint over all of `waitingBox`, which must not be empty. */
  get replacesWaitingBox(): boolean {
    return replacesDrawnBox(getKernel());
  }

  /** Forgets the waiting draws. No layer may be open, unless nothing more will be shown. */
  discard(): void {
    const kernel = getKernel();
    if (kernel.owner !== this.ticket) return;
    kernel.setOwner(null);
    kernel.viewer = null;
  }

  /** Shows what the waiting draws make of a blank surface, in the kernel's memory, and keeps them waiting. */
  preview(take: (band: Rows) => void): void {
    renderBands(this.kernelForRendering(), this.grid, NO_ROWS, true, take);
  }

  /** Stores a few bands of the waiting draws ahead of `flush`, and returns whether there are more. */
  renderSome(): boolean {
    if (!this.ownsKernel || this.layers.length > 0) return false;
    return this.storeBands(this.kernelForRendering(), BANDS_AT_A_TIME);
  }

  /** Other work may have used the kernel since the last draw. */
  private kernelForRendering(): Kernel {
    const kernel = getKernel();
    kernel.viewer = null;
    kernel.exports.setOrigin(this.grid.originX, this.grid.originY);
    kernel.exports.beginRendering();
    return kernel;
  }

  private storeBands(kernel: Kernel, maxBands = Infinity): boolean {
    const drawn = intersectBoxes(drawnBox(kernel, this.grid), this.surface.box);
    if (isEmptyBox(drawn)) return false;
    const { inked } = this.surface;
    const rows = this.surface.rowsFor(drawn, replacesDrawnBox(kernel));
    return renderBands(
      kernel,
      this.grid,
      partOfRows(rows, inked, 4),
      false,
      (band) => (copyRows(rows, band, 4), this.surface.meter?.checkTime()),
      maxBands,
    );
  }
}

/** Renders the kernel's top layer over its stored tiles, and closes it there. */
function storeTopLayer(kernel: Kernel, stored: StoredTiles, pixels: Address): void {
  for (let index = kernel.exports.nextLayerTile(); index >= 0; index = kernel.exports.nextLayerTile()) {
    stored.meter?.note(WIDE_TILE_BYTES / 2, stored.has(index) ? 0 : WIDE_TILE_BYTES);
    const tile = stored.get(index) ?? new Uint8Array(WIDE_TILE_BYTES);
    kernel.bytes.set(tile, pixels);
    kernel.exports.spillLayerTile(pixels);
    tile.set(kernel.bytes.subarray(pixels, pixels + WIDE_TILE_BYTES));
    stored.set(index, tile);
  }
  kernel.exports.dropEmptyLayer();
}
