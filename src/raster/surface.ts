import { Pixmap } from '../pixmap/pixmap';
import {
  type Box,
  NOWHERE,
  boxArea,
  boxesOutside,
  containsBox,
  growBox,
  intersectBoxes,
  isEmptyBox,
  uniteBoxes,
} from '../support/box';
import { type Rows, clearRows, copyRows, partOfRows } from '../support/rows';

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
  /** Every pixel outside this is transparent, and need not be read. */
  inked: Box;

  constructor(
    readonly box: Box,
    public pixels: PlacedPixmap | null,
    isBlank: boolean,
  ) {
    this.inked = isBlank ? NOWHERE : box;
  }

  /** Rows that include `drawn`, which lies in the surface's box and counts as inked from now on. */
  rowsFor(drawn: Box): Rows {
    const { pixmap, x, y } = this.hold(drawn);
    this.inked = uniteBoxes(this.inked, drawn);
    return pixmap.rowsAt(x, y);
  }

  /** The pixels, grown or moved to include a box. */
  hold(box: Box): PlacedPixmap {
    const old = this.pixels;
    if (old !== null && containsBox(placedBox(old), box)) return old;
    if (old === null || isEmptyBox(this.inked)) return (this.pixels = this.blankFor(box, old));
    // Growing with room to spare keeps the copying linear over many batches.
    const roomy = growBox(uniteBoxes(this.inked, box), old.pixmap.width / 4, old.pixmap.height / 4);
    const grown = this.blankFor(intersectBoxes(roomy, this.box), null);
    copyRows(partOfRows(grown.pixmap.rowsAt(grown.x, grown.y), this.inked, 4), old.pixmap.rowsAt(old.x, old.y), 4);
    return (this.pixels = grown);
  }

  /** Transparent pixels that include a box. `_spare` are some that are transparent and no longer needed. */
  protected blankFor(box: Box, _spare: PlacedPixmap | null): PlacedPixmap {
    return blankPixmap(box);
  }
}

/** The surface of a canvas whose pixels nobody else holds, so that its memory and its work follow its ink. */
export class SparseSurface extends Surface {
  constructor(box: Box) {
    super(box, null, true);
  }

  protected override blankFor(wanted: Box, spare: PlacedPixmap | null): PlacedPixmap {
    // A canvas that is this full is likely to be wanted whole.
    const box = 2 * boxArea(wanted) > boxArea(this.box) ? this.box : wanted;
    const byteCount = 4 * boxArea(box);
    if (spare === null || spare.pixmap.data.buffer.byteLength < byteCount) return blankPixmap(box);
    const bytes = new Uint8Array(spare.pixmap.data.buffer, 0, byteCount);
    return { pixmap: new Pixmap(box.x1 - box.x0, box.y1 - box.y0, bytes), x: box.x0, y: box.y0 };
  }

  /** Makes every pixel outside a box transparent. */
  keepOnly(box: Box): void {
    const kept = intersectBoxes(this.inked, box);
    if (this.pixels) {
      const rows = this.pixels.pixmap.rowsAt(this.pixels.x, this.pixels.y);
      for (const part of boxesOutside(kept, this.inked)) clearRows(partOfRows(rows, part, 4), 4);
    }
    this.inked = isEmptyBox(kept) ? NOWHERE : kept;
  }
}
