// The device of a canvas whose pixels nobody else holds. It knows where they have ink, so that clearing, masking,
// reading and drawing the canvas elsewhere cost what that ink does, and not what the whole canvas would.
import type { ColorSpace } from '../color/space';
import { Transform } from '../geometry/transform';
import { type BlendMode, isUnbounded } from '../paint/blend-mode';
import { Color } from '../paint/color';
import { Paint } from '../paint/paint';
import { Pixmap, checkSize } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import { SparseSurface } from '../raster/sparse-surface';
import { placedRows } from '../raster/surface';
import { type Box, NOWHERE, boxAt, containsBox, intersectBoxes, isEmptyBox, uniteBoxes } from '../support/box';
import { type Rows, partOfRows, tightRows } from '../support/rows';
import { type DrawState, type Drawing, drawingBounds, imageInk } from './device';
import { RasterDevice } from './raster-device';

const BLACK_BEHIND = Paint.color(Color.BLACK).with({ blendMode: 'destination-over' });
const UNCLIPPED: DrawState = { transform: Transform.IDENTITY, clip: null, globalAlpha: 1 };
const NO_ROWS = tightRows(new Uint8Array(0), NOWHERE, 4);

/** The modes that leave a transparent pixel transparent. */
const KEEPS_BLANK: ReadonlySet<BlendMode> = new Set([
  'clear',
  'source-in',
  'source-atop',
  'destination-in',
  'destination-out',
]);

/** Whether a mode can lower an opaque pixel's alpha. */
function erases(mode: BlendMode): boolean {
  return isUnbounded(mode) || mode === 'clear' || mode === 'destination-out' || mode === 'xor';
}

export class SparseDevice extends RasterDevice {
  private readonly surface: SparseSurface;
  /** Stands for the pixels until they change, so that draws from them share uploads and reductions. */
  private view: Texture | null = null;

  /** An opaque device is black wherever it would be transparent. The colour space only labels the pixels that it gives. */
  constructor(
    width: number,
    height: number,
    private readonly isOpaque: boolean,
    override readonly colorSpace: ColorSpace = 'srgb',
  ) {
    checkSize(width, height);
    const surface = new SparseSurface(boxAt(0, 0, width, height));
    super(surface);
    this.surface = surface;
    if (isOpaque) super.draw({ kind: 'everything' }, Paint.color(Color.BLACK), UNCLIPPED);
  }

  override draw(drawing: Drawing, paint: Paint, state: DrawState): void {
    this.view = null;
    const mode = paint.settings.blendMode;
    if (mode === 'source-over' || this.hasOpenLayer) return super.draw(drawing, paint, state);
    if (!this.isOpaque) return this.drawNearInk(drawing, paint, state);
    super.draw(drawing, paint, state);
    if (erases(mode)) this.blacken(drawingBounds(drawing, paint, state.transform));
  }

  private drawNearInk(drawing: Drawing, paint: Paint, state: DrawState): void {
    const { blendMode: mode, blendExtent, blur } = paint.settings;
    const { transform, clip } = state;
    if (!KEEPS_BLANK.has(mode) && !isUnbounded(mode)) return super.draw(drawing, paint, state);
    const ink = uniteBoxes(this.surface.inked, this.root.waitingBox);
    const isPlainClear = mode === 'clear' && clip === null && blur === 0 && drawing.kind === 'rect';
    if (isPlainClear && transform.keepsAxes && containsBox(drawing.rect.transformedBounds(transform), ink)) {
      this.root.discard();
      return this.surface.keepOnly(NOWHERE);
    }
    const changed = KEEPS_BLANK.has(mode) ? ink : this.surface.box;
    if (!isUnbounded(mode) || blendExtent === 'shape' || clip !== null)
      return this.drawWithin(changed, drawing, paint, state);
    // The mode clears all that the drawing misses, which is quicker done to the surface itself.
    const reached = intersectBoxes(drawingBounds(drawing, paint, transform), imageInk(paint, transform) ?? changed);
    this.drawWithin(intersectBoxes(reached, changed), drawing, paint, state);
    if (containsBox(reached, ink)) return;
    this.root.flush();
    this.surface.keepOnly(reached);
  }

  override popLayer(): void {
    const { bounds } = this;
    const mode = this.topBlendMode;
    this.view = null;
    super.popLayer();
    if (this.isOpaque && !this.hasOpenLayer && erases(mode)) this.blacken(bounds);
  }

  private blacken(box: Box): void {
    this.drawWithin(intersectBoxes(box, this.surface.box), { kind: 'everything' }, BLACK_BEHIND, UNCLIPPED);
  }

  /** All of the pixels. They are only to be read, and only until the next draw. */
  override flush(): Pixmap {
    this.root.flush();
    return this.whole();
  }

  private whole(): Pixmap {
    const { pixmap } = this.surface.hold(this.surface.box);
    return this.colorSpace === 'srgb' ? pixmap : new Pixmap(pixmap.width, pixmap.height, pixmap.data, this);
  }

  /** The pixels that may have ink, on the same terms. All others are transparent. */
  inkedRows(): Rows {
    this.root.flush();
    return this.storedRows(this.surface.inked);
  }

  private storedRows(box: Box): Rows {
    return isEmptyBox(box) ? NO_ROWS : partOfRows(placedRows(this.surface.pixels!), box, 4);
  }

  /** The pixels of a box inside the canvas, for the caller to replace at once. */
  rowsToWrite(box: Box): Rows {
    this.view = null;
    this.root.flush();
    return partOfRows(this.surface.rowsFor(box, true), box, 4);
  }

  /** The pixels, to be drawn somewhere at once. */
  texture(): Texture {
    const { width, height, colorSpace } = this;
    if (this.view !== null) return this.view;
    const { box: ink } = this.inkedRows();
    // A draw on this canvas may move its pixels before it reads them, but changes none until it has.
    const rows = (): Rows => this.storedRows(ink);
    const whole = (): Pixmap => this.whole();
    return (this.view = Texture.live({ width, height, colorSpace, ink, owner: this.surface, rows, whole }));
  }
}
