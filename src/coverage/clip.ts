// A clip is a chain of shapes and masks. It is rasterized into packed spans, which each draw's spans are merged with.
import type { Path } from '../geometry/path';
import { Rect } from '../geometry/rect';
import type { FillRule } from '../geometry/shape';
import type { Transform } from '../geometry/transform';
import type { Address } from '../kernel/exports';
import type { Kernel } from '../kernel/kernel';
import { PACKED_BOX, PACKED_ROWS, SPAN_BYTES, Sink, TILE_SIZE } from '../kernel/layout';
import { type Box, alignBox, growBox, intersectBoxes, isEmptyBox } from '../support/box';
import { currentMeter } from '../support/budget';
import { tightRows } from '../support/rows';
import { type SpanOutput, coverFill } from './cover';
import type { Grid } from './grid';
import { type Mask, planeBands, resampleMask } from './mask';

export type ClipShape =
  | { readonly kind: 'path'; readonly path: Path; readonly fillRule: FillRule; readonly antiAlias: boolean }
  | { readonly kind: 'mask'; readonly mask: Mask };

/** Immutable but for its cache, and sole owner of its path or mask. */
export interface Clip {
  readonly parent: Clip | null;
  readonly shape: ClipShape;
  readonly transform: Transform;
  /** Its spans on the grid that used it last. Kept here so that they die with the clip. */
  coverage?: ClipCoverage;
}

/** A clip's spans, kept outside the kernel so that they outlive a batch. */
export interface ClipCoverage {
  readonly grid: Grid;
  readonly packed: Uint8Array;
  /** The bytes that it and its ancestors hold. */
  chainBytes: number;
  /** Whole tiles, in device pixels. */
  readonly box: Box;
  /** Whether it is an upright rectangle. */
  readonly isBox: boolean;
  /** Whether a `clipTrail` has counted its bytes. */
  isOnTrail: boolean;
  /** Where the kernel has it, during `batch`. */
  address: Address;
  batch: object;
}

/** A chain of clips that holds more than this forgets all but its last link. */
const MAX_CHAIN_BYTES = 32 << 20;

/** In the units of a budget: a link, each byte of its spans, and a pixel of a mask that is resampled. */
const [LINK_WORK, PACKED_BYTE_WORK, MASK_PIXEL_WORK] = [2000, 2, 10];

/** For kept draws, whose clips outlive their use: it is told of each in turn, and frees the spans of earlier ones. */
export function clipTrail(): (clip: Clip | null) => Clip | null {
  const passed: Clip[] = [];
  let bytes = 0;
  return (clip) => {
    const last = passed.at(-1);
    if (clip === null || clip === last) return clip;
    for (let link = last ?? null; link?.coverage?.isOnTrail === false; link = link.parent) {
      link.coverage.isOnTrail = true;
      bytes += link.coverage.packed.length;
    }
    if (bytes > MAX_CHAIN_BYTES) {
      passed.splice(0).forEach(forgetSpans);
      bytes = 0;
    }
    passed.push(clip);
    return clip;
  };
}

function forgetSpans(clip: Clip | null): void {
  for (let link = clip; link?.coverage; link = link.parent) link.coverage = undefined;
}

/** A buffer of its own would cost a small clip more than its spans do, so they share slabs. */
const [SLAB_BYTES, MAX_SHARED_BYTES] = [64 << 10, 16 << 10];
let slab = new Uint8Array(0);

function copyOf(bytes: Uint8Array): Uint8Array {
  if (bytes.length > MAX_SHARED_BYTES) return bytes.slice();
  if (bytes.length > slab.length) slab = new Uint8Array(SLAB_BYTES);
  const copy = slab.subarray(0, bytes.length);
  slab = slab.subarray(bytes.length);
  copy.set(bytes);
  return copy;
}

export function residentAddress(kernel: Kernel, coverage: ClipCoverage): Address {
  if (coverage.batch !== kernel.batch) {
    coverage.address = kernel.store(coverage.packed);
    coverage.batch = kernel.batch;
  }
  return coverage.address;
}

/** The device pixels of each stretch of spans that touch, row by row. */
export function coveredBoxes({ packed, grid, box }: ClipCoverage): Box[] {
  const view = new DataView(packed.buffer, packed.byteOffset);
  const end = view.getUint32(PACKED_ROWS + (4 * (box.y1 - box.y0)) / TILE_SIZE, true);
  const boxes: Box[] = [];
  for (let at = view.getUint32(PACKED_ROWS, true); at < end; at += SPAN_BYTES) {
    const [tile, count, row] = [view.getUint16(at, true), view.getUint16(at + 2, true), view.getUint16(at + 4, true)];
    const span = grid.pixelsOf(tile, row, tile + count, row + 1);
    const last = boxes.at(-1);
    if (last?.y0 === span.y0 && last.x1 === span.x0) boxes[boxes.length - 1] = { ...last, x1: span.x1 };
    else boxes.push(span);
  }
  return boxes;
}

/** Rasterizes clips on one grid. */
export class ClipRasterizer {
  /** `readyKernel` gives the kernel between steps, and may end the batch to keep memory bounded. */
  constructor(
    private readonly grid: Grid,
    private readonly readyKernel: () => Kernel,
  ) {}

  coverageOf(clip: Clip): ClipCoverage {
    const missing: Clip[] = [];
    for (let link: Clip | null = clip; link && link.coverage?.grid !== this.grid; link = link.parent)
      missing.push(link);
    for (const link of missing.reverse()) {
      link.coverage = this.rasterize(link, link.parent?.coverage);
      currentMeter?.spend(LINK_WORK + PACKED_BYTE_WORK * link.coverage.packed.length);
      if (link.coverage.chainBytes <= MAX_CHAIN_BYTES) continue;
      forgetSpans(link.parent);
      link.coverage.chainBytes = link.coverage.packed.length;
    }
    return clip.coverage!;
  }

  private rasterize({ shape, transform }: Clip, parent: ClipCoverage | undefined): ClipCoverage {
    if (parent && isEmptyBox(parent.box)) return parent;
    const window = parent?.box ?? alignBox(this.grid.box, TILE_SIZE);
    const isRect =
      shape.kind === 'path' && shape.fillRule === 'nonzero' && transform.keepsAxes && shape.path.asRect() !== null;
    return this.record(window, parent, isRect, (output) => {
      if (shape.kind === 'mask') this.coverMask(output.kernel, shape.mask, transform, window);
      else coverFill(output, shape.path, transform, shape.fillRule, shape.antiAlias);
    });
  }

  /** The spans that `cover` emits through `parent`, in a window of whole tiles that lies in the parent's box. */
  record(
    window: Box,
    parent: ClipCoverage | undefined,
    isRect: boolean,
    cover: (output: SpanOutput) => void,
  ): ClipCoverage {
    const kernel = this.readyKernel();
    const clip = parent ? residentAddress(kernel, parent) : 0;
    kernel.viewer = null;
    this.grid.setWindow(kernel, window);
    kernel.exports.setClip(clip, parent?.isBox ?? false);
    kernel.exports.setSink(Sink.Recording);
    kernel.exports.beginRecording();
    cover({ kernel, sink: Sink.Recording, clip });

    const address = kernel.exports.packRecording();
    const { ints } = kernel;
    const at = (address + PACKED_BOX) >> 2;
    return {
      grid: this.grid,
      chainBytes: ints[address >> 2] + (parent?.chainBytes ?? 0),
      packed: copyOf(kernel.bytes.subarray(address, address + ints[address >> 2])),
      box: this.grid.pixelsOf(ints[at], ints[at + 1], ints[at + 2], ints[at + 3]),
      isBox: isRect && (parent?.isBox ?? true),
      isOnTrail: false,
      address,
      batch: kernel.batch,
    };
  }

  private coverMask(kernel: Kernel, mask: Mask, transform: Transform, window: Box): void {
    const reach = growBox(new Rect(-1, -1, mask.width + 1, mask.height + 1).transformedBounds(transform), 0);
    const visible = intersectBoxes(alignBox(reach, TILE_SIZE), window);
    if (isEmptyBox(visible)) return;
    const strideBytes = visible.x1 - visible.x0;
    for (const band of planeBands(visible)) {
      const byteCount = strideBytes * (band.y1 - band.y0);
      currentMeter?.spend(byteCount * (transform.isWholeShift ? 1 : MASK_PIXEL_WORK));
      const plane = kernel.exports.reserveScratch(byteCount);
      kernel.bytes.fill(0, plane, plane + byteCount);
      resampleMask(tightRows(kernel.bytes, band, 1, plane), mask, transform);
      this.grid.fillPlane(kernel, plane, strideBytes, band);
    }
  }
}
