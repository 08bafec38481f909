import { Pixmap } from '../pixmap/pixmap';
import { type Box, NOWHERE, boxArea, boxesOutside, containsBox, intersectBoxes, isEmptyBox } from '../support/box';
import { uninitializedBytes } from '../support/pixel-bytes';
import { type Rows, clearRows, partOfRows } from '../support/rows';
import { type PlacedPixmap, Surface, blankPixmap, placedBox, placedRows } from './surface';

/** The surface of a canvas whose pixels nobody else holds, so that its memory and its work follow its ink. */
export class SparseSurface extends Surface {
  /** What was erased and still has its old bytes, since the next draws often replace them all. Only while nothing is inked. */
  private stale = NOWHERE;

  constructor(box: Box) {
    super(box, null, true);
  }

  override rowsFor(drawn: Box, replacesAll: boolean): Rows {
    if (replacesAll && this.pixels === null && containsBox(drawn, this.box))
      this.pixels = placedOver(uninitializedBytes(4 * boxArea(this.box)).buffer, this.box);
    const staysInPlace = this.pixels !== null && containsBox(placedBox(this.pixels), drawn);
    if (replacesAll && staysInPlace && containsBox(drawn, this.stale)) this.stale = NOWHERE;
    return super.rowsFor(drawn, replacesAll);
  }

  override hold(box: Box): PlacedPixmap {
    this.clear(this.stale);
    this.stale = NOWHERE;
    return super.hold(box);
  }

  protected override blankFor(wanted: Box, spare: PlacedPixmap | null): PlacedPixmap {
    // A canvas that is this full is likely to be wanted whole.
    const box = 2 * boxArea(wanted) > boxArea(this.box) ? this.box : wanted;
    const buffer = spare?.pixmap.data.buffer;
    return buffer && buffer.byteLength >= 4 * boxArea(box) ? placedOver(buffer, box) : blankPixmap(box);
  }

  private clear(box: Box): void {
    if (!isEmptyBox(box)) clearRows(partOfRows(placedRows(this.pixels!), box, 4), 4);
  }

  /** Makes every pixel outside a box transparent. */
  keepOnly(box: Box): void {
    if (isEmptyBox(this.inked)) return;
    const kept = intersectBoxes(this.inked, box);
    if (isEmptyBox(kept)) this.stale = this.inked;
    else for (const part of boxesOutside(kept, this.inked)) this.clear(part);
    this.inked = isEmptyBox(kept) ? NOWHERE : kept;
  }
}

function placedOver(buffer: ArrayBufferLike, box: Box): PlacedPixmap {
  const bytes = new Uint8Array(buffer, 0, 4 * boxArea(box));
  return { pixmap: new Pixmap(box.x1 - box.x0, box.y1 - box.y0, bytes), x: box.x0, y: box.y0 };
}
