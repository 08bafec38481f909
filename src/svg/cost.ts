// Adds up the work of a drawing's filters and patterns without doing any, so that too much is refused before it starts.
import { Canvas } from '../canvas/canvas';
import { Device, type DrawState, type Drawing, EVERYWHERE, type LayerStyle, drawingBounds } from '../canvas/device';
import { filterInDeviceSpace, filterInput, filterOutput, noLargerThan } from '../canvas/filters';
import { MAX_KEPT_TILE_BYTES, type Recording, hasLargeTiles, tileSize, tileTransform } from '../canvas/picture-paint';
import type { FilterGraph } from '../filters/graph';
import type { Transform } from '../geometry/transform';
import type { FullFilter } from '../paint/filter';
import type { Paint } from '../paint/paint';
import type { PictureShader } from '../paint/shader';
import { type Box, NOWHERE, boxArea, boxAt, growBox, intersectBoxes, isEmptyBox, uniteBoxes } from '../support/box';
import { LruCache } from '../support/lru';
import { Budget, MAX_OFFSCREEN_PIXELS } from './limits';

interface Account {
  readonly pixels: Budget;
  /** The tiles that the engine would still have, with their bytes. */
  readonly tiles: LruCache<string, number>;
  readonly pictureNumbers: Map<object, number>;
}

/** A pixel of a tile costs this many simple passes, and an image this many pixels to set up. */
const [TILE_PASSES, SET_UP_PIXELS] = [4, 4096];
/** What a filter reads from further off than this, the engine makes at a coarser scale or apart. */
const MAX_MARGIN_PIXELS = 1024;

class CountingDevice extends Device {
  readonly isRecording = false;
  readonly width = 1;
  readonly height = 1;
  private ink = NOWHERE;
  private readonly open: { bounds: Box; ink: Box; filters: FullFilter[] }[] = [];

  constructor(
    public bounds: Box,
    private readonly account: Account,
  ) {
    super();
  }

  private replay = (picture: object, box: Box, transform: Transform): void => {
    this.account.pixels.spend(TILE_PASSES * (boxArea(box) + SET_UP_PIXELS));
    (picture as Recording).replayOn(new CountingDevice(box, this.account), { transform, clip: null, globalAlpha: 1 });
  };

  private countTiles(shader: PictureShader, transform: Transform, reached: Box): void {
    const { picture, tile } = shader;
    const { tiles, pictureNumbers } = this.account;
    const [columns, rows] = tileSize(shader, transform);
    const box = boxAt(0, 0, columns, rows);
    if (hasLargeTiles(shader, transform)) {
      const seen = boxAt(0, 0, Math.min(columns, reached.x1 - reached.x0), Math.min(rows, reached.y1 - reached.y0));
      return this.replay(picture, seen, tileTransform(tile, columns, rows));
    }
    if (!pictureNumbers.has(picture)) pictureNumbers.set(picture, pictureNumbers.size);
    const key = [pictureNumbers.get(picture), tile.width, tile.height, columns, rows].join();
    if (tiles.get(key) !== undefined) return;
    this.replay(picture, box, tileTransform(tile, columns, rows));
    tiles.add(key, 4 * boxArea(box));
  }

  draw(drawing: Drawing, paint: Paint, { transform }: DrawState): void {
    const { shader } = paint;
    if (this.open.length === 0 && shader.kind !== 'picture') return;
    const reached = intersectBoxes(drawingBounds(drawing, paint, transform), this.bounds);
    if (isEmptyBox(reached)) return;
    this.ink = uniteBoxes(this.ink, reached);
    if (shader.kind === 'picture') this.countTiles(shader, transform, reached);
  }

  pushLayer(style: LayerStyle, { transform }: DrawState): void {
    const { bounds, ink } = this;
    const filters = style.filters.map((filter) => filterInDeviceSpace(filter, transform));
    this.open.push({ bounds, ink, filters });
    const input = filters.reduceRight((box, filter) => filterInput(filter, box), bounds);
    [this.bounds, this.ink] = [noLargerThan(input, growBox(bounds, MAX_MARGIN_PIXELS), 0), NOWHERE];
  }

  popLayer(): void {
    const { bounds, ink, filters } = this.open.pop()!;
    let inner = this.ink;
    for (const filter of filters) {
      if (filter.kind === 'graph')
        this.account.pixels.spend((filter.graph as FilterGraph).work(bounds, inner, filter.transform, this.replay));
      inner = filterOutput(filter, inner, EVERYWHERE);
    }
    [this.bounds, this.ink] = [bounds, uniteBoxes(ink, intersectBoxes(inner, bounds))];
  }

  flush(): never {
    throw new Error('a count has no pixels');
  }
}

/** Throws if what `draw` does would be too much work within these device pixels. */
export function checkCost(bounds: Box, draw: (canvas: Canvas) => void): void {
  const account = {
    pixels: new Budget(MAX_OFFSCREEN_PIXELS, "the SVG's filters and patterns are too large to draw"),
    tiles: new LruCache<string, number>(MAX_KEPT_TILE_BYTES, (bytes) => bytes),
    pictureNumbers: new Map(),
  };
  draw(new Canvas(new CountingDevice(bounds, account)));
}
