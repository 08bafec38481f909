// Runs the module that samples an image on a quadrilateral. Only the texels that a block of pixels reads are copied to it,
// so its memory is the same for any image.
import type { PointLike } from '../../geometry/point';
import type { Transform } from '../../geometry/transform';
import type { ImageShader } from '../../paint/pattern';
import { type Box, boxArea, boxAt, splitBox } from '../../support/box';
import { currentMeter } from '../../support/budget';
import { clamp } from '../../support/numbers';
import { type Rows, copyRows } from '../../support/rows';
import compile from './generated/quad.wasm?module';
import {
  Filter,
  LEVEL_BASES,
  PIXELS,
  PIXEL_STRIDE_BYTES,
  REACH,
  Reach,
  SETTINGS,
  TAP_MARGIN,
  TEXELS,
  TEXEL_BYTES,
} from './layout';
import { quadMap } from './map';

/** In the units of a budget: a pixel's place and plan in perspective and otherwise, a tap, and a copied texel. */
const [PERSPECTIVE_WORK, BENT_WORK, TAP_WORK, BICUBIC_TAP_WORK, TEXEL_WORK] = [8, 20, 2, 20, 1 / 4];

/** The exports of `assembly/index.ts`, which are described there. */
interface QuadExports {
  readonly memory: WebAssembly.Memory;
  placeBlock(left: number, top: number, columns: number, rows: number, isPerspective: boolean): void;
  planTaps(columns: number, rows: number, width: number, height: number, filter: Filter, prefilter: boolean): void;
  sampleTaps(columns: number, rows: number, strideBytes: number, filter: Filter): void;
}

class Instance {
  readonly exports = new WebAssembly.Instance(compile()).exports as unknown as QuadExports;
  readonly bytes = new Uint8Array(this.exports.memory.buffer);
  readonly settings = new Float64Array(this.bytes.buffer, SETTINGS);
  readonly reach = new Float32Array(this.bytes.buffer, REACH);
  readonly levelBases = new Int32Array(this.bytes.buffer, LEVEL_BASES);
}

let instance: Instance | undefined;

/** The texels of a level's axis that lie near a range of the image's own: at least one. */
function rangeIn(count: number, fullCount: number, from: number, to: number): [number, number] {
  const held = (texel: number): number => clamp(Math.floor(texel), 0, count - 1);
  return [held((from * count) / fullCount - TAP_MARGIN), held((to * count) / fullCount + TAP_MARGIN) + 1];
}

/** One is in use at a time: they share the module's memory. */
export class QuadSampler {
  private readonly module = (instance ??= new Instance());
  private readonly isPerspective: boolean;
  private readonly width: number;
  private readonly height: number;
  private readonly levels: Rows[] = [];

  /** `corners` are in device pixels. `toTexels` scales and moves the unit square onto the image's source. */
  constructor(
    private readonly image: ImageShader,
    corners: readonly PointLike[],
    toTexels: Transform,
  ) {
    const [origin, ...others] = corners;
    const [right, opposite, below] = others.map(({ x, y }) => ({ x: x - origin.x, y: y - origin.y }));
    const { isPerspective, lowestW, shape } = quadMap([{ x: 0, y: 0 }, right, opposite, below]);
    const { x0, y0, x1, y1 } = image.part;
    const { a, d, e, f } = toTexels;
    this.module.settings.set([origin.x, origin.y, a, d, e - x0, f - y0, lowestW, ...shape]);
    [this.isPerspective, this.width, this.height] = [isPerspective, x1 - x0, y1 - y0];
  }

  private levelBox(halvings: number): Box {
    return boxAt(0, 0, Math.ceil(this.width / 2 ** halvings), Math.ceil(this.height / 2 ** halvings));
  }

  /** The part of the image that may be read, halved this many times, with its corner at the origin. */
  private makeLevel(halvings: number): Rows {
    const { texture, part } = this.image;
    if (halvings === 0) return texture.pixels.rowsAt(-part.x0, -part.y0);
    const { x1, y1 } = this.levelBox(halvings);
    return texture.reduced(part, x1, y1).rowsAt(0, 0);
  }

  /** Copies in what the planned block reads, and gives its stride in bytes; or zero, if that does not fit. */
  private loadTexels(): number {
    const { bytes, reach, levelBases } = this.module;
    const fewest = reach[Reach.FewestHalvings];
    const boxes = Array.from({ length: reach[Reach.MostHalvings] - fewest + 1 }, (_, i) => {
      const level = this.levelBox(fewest + i);
      const [x0, x1] = rangeIn(level.x1, this.width, reach[Reach.Left], reach[Reach.Right]);
      const [y0, y1] = rangeIn(level.y1, this.height, reach[Reach.Top], reach[Reach.Bottom]);
      return { x0, y0, x1, y1 };
    });
    const strideBytes = 4 * Math.max(...boxes.map(({ x0, x1 }) => x1 - x0));
    // Neighbours with no weight are read too, up to a row and a texel past the end.
    if (strideBytes * boxes.reduce((rows, { y0, y1 }) => rows + y1 - y0, 2) > TEXEL_BYTES) return 0;
    let byteOffset = TEXELS;
    for (const [i, box] of boxes.entries()) {
      currentMeter?.spend(TEXEL_WORK * boxArea(box));
      copyRows({ bytes, byteOffset, strideBytes, box }, (this.levels[fewest + i] ??= this.makeLevel(fewest + i)), 4);
      levelBases[fewest + i] = byteOffset - box.y0 * strideBytes - 4 * box.x0;
      byteOffset += strideBytes * (box.y1 - box.y0);
    }
    return strideBytes;
  }

  /** Colours a box of device pixels that is no larger than a block. */
  shade(target: Rows, box: Box): void {
    const { exports, bytes, reach } = this.module;
    const [columns, rows] = [box.x1 - box.x0, box.y1 - box.y0];
    const filter = Filter[this.image.sampling];
    currentMeter?.spend(columns * rows * (this.isPerspective ? PERSPECTIVE_WORK : BENT_WORK));
    exports.placeBlock(box.x0, box.y0, columns, rows, this.isPerspective);
    exports.planTaps(columns, rows, this.width, this.height, filter, this.image.prefilter);
    const strideBytes = this.loadTexels();
    // One pixel reads under a hundred texels each way, so this ends.
    if (strideBytes === 0) {
      for (const quarter of splitBox(box, Math.ceil(columns / 2), Math.ceil(rows / 2))) this.shade(target, quarter);
      return;
    }
    currentMeter?.spend(reach[Reach.Taps] * (filter === Filter.bicubic ? BICUBIC_TAP_WORK : TAP_WORK));
    exports.sampleTaps(columns, rows, strideBytes, filter);
    copyRows(target, { bytes, byteOffset: PIXELS, strideBytes: PIXEL_STRIDE_BYTES, box }, 4);
  }
}
