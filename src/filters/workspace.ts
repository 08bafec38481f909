// The filters' WebAssembly module, and the bands in which images pass through its memory.
import { lend, takeImage } from '../coverage/scratch';
import type { PlacedPixmap } from '../coverage/surface';
import { type Box, boxArea, intersectBoxes, splitBox } from '../support/box';
import { copyRows, tightRows } from '../support/rows';
import { PAGE_BYTES } from '../support/webassembly';
import compile from './generated/filters.wasm?module';
import { checkImageSize, graphMeter } from './operation';

type Address = number;

/** The exports of `assembly/index.ts`, which are described there. Each works from its first address up to `end`. */
interface Loops {
  readonly memory: WebAssembly.Memory;
  keepAlpha(at: Address, end: Address): void;
  premultiply(at: Address, end: Address): void;
  straighten(at: Address, end: Address): void;
  transfer(at: Address, end: Address, tables: Address): void;
  arithmetic(at: Address, end: Address, other: Address, ...factors: number[]): void;
  spread(at: Address, end: Address, stepBytes: number, dilates: boolean): void;
  widen(to: Address, from: Address, end: Address): void;
  convolveRow(
    to: Address,
    end: Address,
    from: Address,
    taps: Address,
    tapsEnd: Address,
    bias: number,
    centre: Address,
  ): void;
  displaceRow(map: Address, end: Address, image: Address, ...geometry: number[]): void;
  lightRow(
    to: Address,
    end: Address,
    from: Address,
    strideBytes: number,
    light: Address,
    isNear: boolean,
    toLightX: number,
    toLightY: number,
  ): void;
  noiseRow(
    to: Address,
    end: Address,
    sums: Address,
    lattice: Address,
    noise: Address,
    x: number,
    y: number,
    octaves: number,
    isFractal: boolean,
  ): void;
}

/** Tightly packed pixels in the module's memory. */
export interface Plane {
  readonly start: Address;
  readonly end: Address;
  readonly strideBytes: number;
  readonly box: Box;
}

/** Below this is the compiler's own data. */
const FIRST_ADDRESS = 4096;
/** Loops run up to four widened pixels past an end. */
const SLACK_BYTES = 64;
/** A band and its inputs stay in the second-level cache. */
const BAND_PIXELS = 1 << 15;
/** Memory never shrinks, so an instance that has grown past this is dropped. */
const MAX_KEPT_BYTES = 16 << 20;

let kept: Workspace | undefined;

export class Workspace {
  readonly loops = new WebAssembly.Instance(compile()).exports as unknown as Loops;
  private bytes = new Uint8Array(this.loops.memory.buffer);
  private top = FIRST_ADDRESS;

  /**
   * An image of `box`, made band by band. `fill` gives a plane that holds the band, and must not use another workspace.
   * Bands are at least twice as high as the `marginRows` that are read around them.
   */
  static image(box: Box, marginRows: number, fill: (space: Workspace, band: Box) => Plane): PlacedPixmap {
    checkImageSize(box);
    const space = (kept ??= new Workspace());
    const width = box.x1 - box.x0;
    const { pixmap } = lend(takeImage(box, false));
    graphMeter().hold(pixmap.data.length);
    try {
      for (const band of splitBox(box, width, Math.max(Math.ceil(BAND_PIXELS / width), 2 * marginRows))) {
        graphMeter().checkTime();
        space.top = FIRST_ADDRESS;
        const plane = fill(space, band);
        const rows = { bytes: space.bytes, byteOffset: plane.start, strideBytes: plane.strideBytes, box: band };
        copyRows(pixmap.rowsAt(box.x0, box.y0), rows, 4);
      }
    } finally {
      graphMeter().note(0, -pixmap.data.length);
      if (space.bytes.length > MAX_KEPT_BYTES) kept = undefined;
    }
    return { pixmap, x: box.x0, y: box.y0 };
  }

  reserve(byteCount: number): Address {
    const start = this.top;
    this.top += Math.ceil(byteCount / SLACK_BYTES + 1) * SLACK_BYTES;
    if (this.top > this.bytes.length) {
      graphMeter().expect(0, this.top - MAX_KEPT_BYTES);
      graphMeter().spend(this.top - this.bytes.length);
      this.loops.memory.grow(Math.ceil((this.top - this.bytes.length) / PAGE_BYTES));
      this.bytes = new Uint8Array(this.loops.memory.buffer);
    }
    return start;
  }

  store({ buffer, byteOffset, byteLength }: ArrayBufferView): Address {
    const start = this.reserve(byteLength);
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), start);
    return start;
  }

  /** Its pixels are whatever was there. */
  plane(box: Box): Plane {
    const start = this.reserve(4 * boxArea(box));
    return { start, end: start + 4 * boxArea(box), strideBytes: 4 * (box.x1 - box.x0), box };
  }

  /** A copy of part of an image, which is transparent outside its pixels. */
  load(image: PlacedPixmap | null, box: Box): Plane {
    checkImageSize(box);
    const plane = this.plane(box);
    const rows = image?.pixmap.rowsAt(image.x, image.y);
    if (!rows || boxArea(intersectBoxes(rows.box, box)) < boxArea(box)) this.bytes.fill(0, plane.start, plane.end);
    if (rows) copyRows(tightRows(this.bytes, box, 4, plane.start), rows, 4);
    return plane;
  }
}

/** Calls `visit` with the start and end of each row, and its y. */
export function forEachRow(plane: Plane, visit: (start: Address, end: Address, y: number) => void): Plane {
  for (let { start } = plane, y = plane.box.y0; y < plane.box.y1; y++) {
    graphMeter().checkTime();
    visit(start, (start += plane.strideBytes), y);
  }
  return plane;
}
