import { Pixmap } from '../pixmap/pixmap';
import { type Box, boxArea, growBox, intersectBoxes, uniteBoxes } from '../support/box';
import type { Rows } from '../support/rows';

/** A pixmap and the device position of its corner. */
export interface PlacedPixmap {
  readonly pixmap: Pixmap;
  readonly x: number;
  readonly y: number;
}

export function placedBox({ pixmap, x, y }: PlacedPixmap): Box {
  return pixmap.boxAt(x, y);
}

export function blankPixmap({ x0, y0, x1, y1 }: Box): PlacedPixmap {
  return { pixmap: new Pixmap(x1 - x0, y1 - y0), x: x0, y: y0 };
}

/** Where a target's pixels are kept: in a given pixmap, or in one that grows to hold what is drawn. */
export class Surface {
  /** Whether the pixels are known to be all transparent, so that they need not be read. */
  isBlank: boolean;

  constructor(
    readonly box: Box,
    public pixels: PlacedPixmap | null,
    isBlank: boolean,
  ) {
    this.isBlank = isBlank;
  }

  /** Rows that include `drawn`, which lies in the surface's box. */
  rowsFor(drawn: Box): Rows {
    const old = this.pixels;
    if (old === null) {
      this.pixels = blankPixmap(drawn);
    } else if (boxArea(intersectBoxes(placedBox(old), drawn)) < boxArea(drawn)) {
      // Growing with room to spare keeps the copying linear over many batches.
      const needed = uniteBoxes(placedBox(old), drawn);
      this.pixels = blankPixmap(intersectBoxes(growBox(needed, old.pixmap.width / 4, old.pixmap.height / 4), this.box));
      this.pixels.pixmap.write(old.pixmap, old.x - this.pixels.x, old.y - this.pixels.y);
    }
    const { pixmap, x, y } = this.pixels!;
    return pixmap.rowsAt(x, y);
  }
}
