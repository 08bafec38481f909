// Adds up the work that a drawing is sure to take without doing any, so that too much is refused before it starts.
import type { Clip } from '../coverage/clip';
import { Transform } from '../geometry/transform';
import type { FullFilter } from '../paint/filter';
import type { Paint } from '../paint/paint';
import type { PictureShader } from '../paint/shader';
import { type Box, NOWHERE, boxArea, boxAt, growBox, intersectBoxes, isEmptyBox, uniteBoxes } from '../support/box';
import type { Meter } from '../support/budget';
import { LruCache } from '../support/lru';
import { Allowance } from './allowance';
import { Canvas } from './canvas';
import { withinClip } from './clip-bounds';
import { Device, type DrawState, type Drawing, EVERYWHERE, type LayerStyle, drawingBounds } from './device';
import { MAX_NEAR_REACH, filterInDeviceSpace, filterInput, filterOutput, noLargerThan } from './filters';
import { engineOf } from './graph';
import { MAX_KEPT_TILE_BYTES, type Recording, hasLargeTiles, tileSize, tileTransform } from './picture-paint';
import { COLOR_WORK, SHADER_WORK, drawingWork, imageWork } from './work';

/** What a filter reads from further off than this, the engine makes at a coarser scale or apart. */
const MAX_MARGIN_PIXELS = 1024;
/** A blur whose two standard deviations add up to more may have its input made coarsely. */
const MAX_FINE_SIGMAS = 48;
/** A smaller drawing is not worth measuring. */
const MIN_MEASURED_PIXELS = 1 << 14;
/** Behind a longer chain of clips, nothing is sure to be seen. */
const MAX_FOLLOWED_CLIPS = 8;
/** A blur, a shadow or a colour matrix makes an image, and this many more passes over it. */
const FILTER_PASSES = 4;

class Forecast {
  /** The tiles that the engine would still have, with their bytes. */
  readonly tiles = new LruCache<string, number>(MAX_KEPT_TILE_BYTES, (bytes) => bytes);
  readonly pictureNumbers = new Map<object, number>();
  readonly allowance = new Allowance();
  private work = 0;

  constructor(private readonly meter: Meter) {}

  add(work: number): void {
    this.meter.expect((this.work += work), 0, 'it was refused before it was drawn');
    this.meter.checkTime();
  }
}

/** The part of a box that a clip is sure to leave. */
function unclipped(box: Box, clip: Clip | null): Box {
  for (let count = 0; clip !== null; clip = clip.parent) {
    const { shape, transform } = clip;
    const rect = shape.kind === 'path' && shape.fillRule === 'nonzero' && transform.keepsAxes && shape.path.asRect();
    if (!rect || ++count > MAX_FOLLOWED_CLIPS) return NOWHERE;
    box = intersectBoxes(box, rect.transformedBounds(transform));
  }
  return isEmptyBox(box) ? NOWHERE : box;
}

/** How many pixels of `seen` a drawing covers, if all of the gaps in its `bounds` lie there. */
function leastCovered(drawing: Drawing, transform: Transform, bounds: Box, seen: Box): number {
  if (drawing.kind === 'everything' || isEmptyBox(seen)) return boxArea(seen);
  const area = drawing.kind === 'rect' ? drawing.rect.area() : drawing.kind === 'fill' ? drawing.path.area() : 0;
  return Math.max(boxArea(seen) - Math.max(boxArea(bounds) - Math.abs(area * transform.determinant), 0), 0) || 0;
}

/** An opaque colour mostly takes the place of work, and adds none. */
function pixelWork({ shader, settings }: Paint, globalAlpha: number): number {
  const opacity = settings.opacity * globalAlpha * (shader.kind === 'solid' ? shader.color.alpha : 1);
  if (shader.kind !== 'solid') return opacity > 0 ? SHADER_WORK : 0;
  return opacity > 0 && opacity < 1 ? COLOR_WORK : 0;
}

class CountingDevice extends Device {
  readonly isRecording = false;
  readonly width = 1;
  readonly height = 1;
  private ink = NOWHERE;
  private readonly open: { bounds: Box; output: Box; ink: Box; filters: FullFilter[] }[] = [];

  constructor(
    public bounds: Box,
    private readonly forecast: Forecast,
  ) {
    super();
  }

  private replay = (picture: object, box: Box, transform: Transform): void => {
    this.forecast.add(imageWork(box));
    const device = new CountingDevice(box, this.forecast);
    this.forecast.allowance.nested(() =>
      (picture as Recording).replayOn(device, { transform, clip: null, globalAlpha: 1 }),
    );
  };

  private countTiles(shader: PictureShader, transform: Transform, reached: Box): void {
    const { picture, tile } = shader;
    const { tiles, pictureNumbers } = this.forecast;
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

  draw(drawing: Drawing, paint: Paint, { transform, clip, globalAlpha }: DrawState): void {
    const { shader } = paint;
    this.forecast.add(drawingWork(drawing));
    const bounds = drawingBounds(drawing, paint, transform);
    const reached = intersectBoxes(bounds, this.bounds);
    if (isEmptyBox(reached)) return;
    this.ink = uniteBoxes(this.ink, reached);
    if (shader.kind === 'picture') this.countTiles(shader, transform, reached);
    const work = boxArea(reached) < MIN_MEASURED_PIXELS ? 0 : pixelWork(paint, globalAlpha);
    if (work > 0) this.forecast.add(work * leastCovered(drawing, transform, bounds, unclipped(reached, clip)));
  }

  pushLayer(style: LayerStyle, { transform, clip }: DrawState): void {
    const { bounds, ink } = this;
    const filters = style.filters.map((filter) => filterInDeviceSpace(filter, transform));
    const output = withinClip(bounds, clip, Transform.IDENTITY);
    this.open.push({ bounds, output, ink, filters });
    const input = filters.reduceRight((box, filter) => filterInput(filter, box), output);
    [this.bounds, this.ink] = [noLargerThan(input, growBox(bounds, MAX_MARGIN_PIXELS), 0), NOWHERE];
  }

  popLayer(): void {
    const { bounds, output, ink, filters } = this.open.pop()!;
    let inner = this.ink;
    const widest = growBox(output, MAX_NEAR_REACH);
    for (const [index, filter] of filters.entries()) {
      const input = inner;
      inner = filterOutput(filter, input, EVERYWHERE);
      const read = filters.slice(index + 1).reduceRight((box, later) => filterInput(later, box), output);
      // The input of a wide blur is made coarsely, so it is taken to be no larger than the output.
      const isCoarse = filters
        .slice(index + 1)
        .some((later) => 'sigma' in later && later.sigma + later.sigmaY > MAX_FINE_SIGMAS);
      const made = intersectBoxes(inner, isCoarse ? output : noLargerThan(read, widest, 0));
      if (isEmptyBox(made)) continue;
      this.forecast.add(
        filter.kind === 'graph'
          ? engineOf(filter).work(output, input, filter.transform, this.replay)
          : imageWork(made) + FILTER_PASSES * boxArea(made),
      );
    }
    [this.bounds, this.ink] = [bounds, uniteBoxes(ink, intersectBoxes(inner, output))];
  }

  flush(): never {
    throw new Error('a forecast has no pixels');
  }
}

/** Throws if what `draw` does within these device pixels is plainly more work than the meter has left. */
export function forecast(meter: Meter, bounds: Box, draw: (canvas: Canvas) => void): void {
  draw(new Canvas(new CountingDevice(bounds, new Forecast(meter))));
}
