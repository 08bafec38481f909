// Pixels with a place in device space, and the store that a target draws into.
import { Pixmap } from '../pixmap/pixmap';
import { type Box, NOWHERE, containsBox, growBox, intersectBoxes, isEmptyBox, uniteBoxes } from '../support/box';
import { type Meter, currentMeter } from '../support/budget';
import { type Rows, copyRows, partOfRows } from '../support/rows';

/** A pixmap and the device position of its corner. */
export interface PlacedPixmap {
  readonly pixmap: Pixmap;
  readonly x: number;
  readonly y: number;
}

export function placedBox({ pixmap, x, y }: PlacedPixmap): Box {
  return pixmap.boxAt(x, y);
}

export function placedRows({ pixmap, x, y }: PlacedPixmap): Rows {
  return pixmap.rowsAt(x, y);
}

export function blankPixmap({ x0, y0, x1, y1 }: Box): PlacedPixmap {
  return { pixmap: new Pixmap(x1 - x0, y1 - y0), x: x0, y: y0 };
}

/** Where a target's pixels are kept: in a given pixmap, or in one that grows to hold what is drawn. */
export class Surface {
  /** Every pixel outside this is transparent, and need not be read. */
  inked: Box;
  /** That of the call which made the surface for its own use, and will drop it if it fails. */
  readonly meter: Meter | null = currentMeter;

  constructor(
    readonly box: Box,
    public pixels: PlacedPixmap | null,
    isBlank: boolean,
  ) {
    this.inked = isBlank ? NOWHERE : box;
  }

  /** Rows that include `drawn`, which lies in the surface's box and counts as inked from now on. The caller may promise to replace all of it. */
  rowsFor(drawn: Box, _replacesAll: boolean): Rows {
    const pixels = this.hold(drawn);
    this.inked = uniteBoxes(this.inked, drawn);
    return placedRows(pixels);
  }

  /** The pixels, grown or moved to include a box. */
  hold(box: Box): PlacedPixmap {
    const old = this.pixels;
    if (old !== null && containsBox(placedBox(old), box)) return old;
    if (old === null || isEmptyBox(this.inked)) return (this.pixels = this.blankFor(box, old));
    // Growing with room to spare keeps the copying linear over many batches.
    const roomy = growBox(uniteBoxes(this.inked, box), old.pixmap.width / 4, old.pixmap.height / 4);
    const grown = this.blankFor(intersectBoxes(roomy, this.box), null);
    copyRows(partOfRows(placedRows(grown), this.inked, 4), placedRows(old), 4);
    return (this.pixels = grown);
  }

  /** Transparent pixels that include a box. `_spare` are some that are transparent and no longer needed. */
  protected blankFor(box: Box, _spare: PlacedPixmap | null): PlacedPixmap {
    return blankPixmap(box);
  }
}
