// A Picture that is repeated as a paint, as the nodes of one tile. They are planned at about the page's scale.
import { Transform } from '../geometry/transform';
import type { PictureShader } from '../paint/shader';
import type { Item } from '../retained/items';
import type { Picture } from '../retained/picture';
import { Recorder } from '../retained/recorder';
import { replay } from '../retained/replay';
import { scanItems } from '../retained/spatial-index';
import { type Box, boxAt } from '../support/box';
import { vectorLength } from '../support/numbers';
import { isModest, rectOf } from './bounds';
import { MAX_TILES } from './images';
import type { Job } from './job';
import type { Node, TileSource } from './scene';

/** A tile's own size in units, which rounding its coordinates needs to be no less than this. */
const [MIN_SIDE, MAX_SIDE] = [8, 16384];
/** Patterns may be painted with patterns, and each use may need a size of its own. */
const MAX_NESTING = 3;
const MAX_DRAWS = 1_000_000;

/** Those of one page. */
export class Tiles {
  private readonly known = new Map<object, Map<string, readonly Node[]>>();
  private drawCount = 0;
  private depth = 0;

  constructor(private readonly plan: (job: Job, items: readonly Item[], view: Box) => readonly Node[]) {}

  /** `area` is what is painted, on the page. Null if the paint has to be rendered instead. */
  sourceOf(job: Job, { picture, tile, transform }: PictureShader, toPage: Transform, area: Box): TileSource | null {
    const unit = toPage.concat(transform).concat(new Transform(tile.width, 0, 0, tile.height, tile.x0, tile.y0));
    const lengths = [vectorLength(unit.a, unit.b), vectorLength(unit.c, unit.d)];
    const [width, height] = lengths.map((length) => Math.max(Math.round(length), MIN_SIDE));
    const toUnit = unit.inverse();
    if (
      toUnit === null ||
      !(Math.max(width, height) <= MAX_SIDE) ||
      !isModest(rectOf(boxAt(0, 0, 1, 1)).transformedBounds(unit))
    )
      return null;
    const seen = rectOf(area).transformedBounds(toUnit);
    if (!((seen.width + 1) * (seen.height + 1) <= MAX_TILES)) return null;

    if (!this.known.has(picture)) this.known.set(picture, new Map());
    const [sizes, key] = [this.known.get(picture)!, [tile.x0, tile.y0, tile.x1, tile.y1, width, height].join()];
    if (!sizes.has(key)) {
      if (this.depth === MAX_NESTING || this.drawCount > MAX_DRAWS) return null;
      const recorder = new Recorder(width, height);
      const toTile = Transform.scaling(width / tile.width, height / tile.height).concat(
        Transform.translation(-tile.x0, -tile.y0),
      );
      replay((picture as Picture).items, recorder, { transform: toTile, clip: null, globalAlpha: 1 }, scanItems);
      this.drawCount += recorder.draws.length;
      const inner: Job = { ...job, keepsText: false, report: (reason, _, scale) => job.report(reason, area, scale) };
      this.depth++;
      sizes.set(key, this.plan(inner, recorder.finish(), recorder.bounds));
      this.depth--;
    }
    return {
      kind: 'tile',
      nodes: sizes.get(key)!,
      width,
      height,
      transform: unit.concat(Transform.scaling(1 / width, 1 / height)),
    };
  }
}
