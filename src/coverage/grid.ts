import type { Address } from '../kernel/exports';
import type { Kernel } from '../kernel/kernel';
import { TILE_SIZE, WIDE_TILE_WIDTH } from '../kernel/layout';
import { type Box, alignBox, isEmptyBox } from '../support/box';

/** The tiles that cover a box. They are aligned in device space, so every view of a picture cuts it the same way. */
export class Grid {
  readonly originX: number;
  readonly originY: number;
  readonly columns: number;
  readonly rows: number;

  constructor(readonly box: Box) {
    const aligned = alignBox(box, TILE_SIZE);
    this.originX = Math.floor(box.x0 / WIDE_TILE_WIDTH) * WIDE_TILE_WIDTH;
    this.originY = aligned.y0;
    this.columns = Math.max(aligned.x1 - this.originX, 0) / TILE_SIZE;
    this.rows = Math.max(aligned.y1 - this.originY, 0) / TILE_SIZE;
  }

  get wideColumns(): number {
    return Math.ceil((this.columns * TILE_SIZE) / WIDE_TILE_WIDTH);
  }

  /** The device pixels of these tiles. */
  pixelsOf(left: number, top: number, right: number, bottom: number): Box {
    const { originX, originY } = this;
    return {
      x0: originX + TILE_SIZE * left,
      y0: originY + TILE_SIZE * top,
      x1: originX + TILE_SIZE * right,
      y1: originY + TILE_SIZE * bottom,
    };
  }

  /** The tiles of a box whose sides lie on tile boundaries. */
  private tilesOf({ x0, y0, x1, y1 }: Box): [number, number, number, number] {
    const { originX, originY } = this;
    return [
      (x0 - originX) / TILE_SIZE,
      (y0 - originY) / TILE_SIZE,
      (x1 - originX) / TILE_SIZE,
      (y1 - originY) / TILE_SIZE,
    ];
  }

  setWindow(kernel: Kernel, tileBox: Box): void {
    kernel.exports.setOrigin(this.originX, this.originY);
    if (isEmptyBox(tileBox)) kernel.exports.setWindow(0, 0, 0, 0);
    else kernel.exports.setWindow(...this.tilesOf(tileBox));
  }

  /** Emits a plane that fills `tileBox`, which lies in the window. */
  fillPlane(kernel: Kernel, plane: Address, strideBytes: number, tileBox: Box): void {
    kernel.exports.fillPlane(plane, strideBytes, ...this.tilesOf(tileBox));
  }
}
