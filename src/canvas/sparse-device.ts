// The device of a canvas whose pixels nobody else holds. It knows where they have ink, so that clearing, masking,
// reading and drawing the canvas elsewhere cost what that ink does, and not what the whole canvas would.
import type { ColorSpace } from '../color/space';
import { type BlendMode, isUnbounded } from '../paint/blend-mode';
import { Color } from '../color/color';
import { Paint } from '../paint/paint';
import { Pixmap, checkSize } from '../pixmap/pixmap';
import { convertInKernel, straightBytes } from '../pixmap/alpha';
import { Texture } from '../pixmap/texture';
import { SparseSurface } from '../coverage/sparse-surface';
import { placedRows } from '../coverage/surface';
import { type Box, NOWHERE, boxArea, boxAt, containsBox, intersectBoxes, isEmptyBox, uniteBoxes } from '../support/box';
import { clearedBytes, uninitializedBytes } from '../support/pixel-bytes';
import { NO_ROWS, type Rows, copyRows, partOfRows, tightRows } from '../support/rows';
import { drawingBounds, imageInk, PLAIN_STATE, type Drawing, type DrawState } from './device';
import { coversAll, copiedImage } from './plain-draws';
import { RasterDevice } from './raster-device';

const BLACK_BEHIND = Paint.color(Color.BLACK).with({ blendMode: 'destination-over' });

/** Below this, an image is not worth ending the batch for. */
const MIN_COPIED_PIXELS = 1 << 16;

/** The modes that leave a transparent pixel transparent. */
const KEEPS_BLANK: ReadonlySet<BlendMode> = new Set([
  'clear',
  'source-in',
  'source-atop',
  'destination-in',
  'destination-out',
]);

/** Whether a mode can lower an opaque pixel's alpha. */
export function erases(mode: BlendMode): boolean {
  return isUnbounded(mode) || mode === 'clear' || mode === 'destination-out' || mode === 'xor';
}

export class SparseDevice extends RasterDevice {
  private readonly surface: SparseSurface;
  /** Stands for the pixels until they change, so that draws from them share uploads and reductions. */
  private view: Texture | null = null;
  /** Work that reads the pixels later, and must save them first if they are to change. */
  readonly readers = new Set<{ save(): void }>();
  /** Whether nothing has been drawn since the last `read`. */
  private wasRead = false;
  /** Whether the last frame was erased straight after it was read, as in an animation. Then this one need not be stored. */
  private isAnimating = false;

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
    if (isOpaque) super.draw({ kind: 'everything' }, Paint.color(Color.BLACK), PLAIN_STATE);
  }

  private willChange(): void {
    this.view = null;
    if (this.readers.size === 0) return;
    for (const reader of this.readers) reader.save();
    this.readers.clear();
  }

  /** Does a little of what `flush` would, and returns whether there is more. */
  renderSome(): boolean {
    // Room for all of the pixels is cheapest to make before they are stored.
    this.surface.hold(this.surface.box);
    return this.root.renderSome();
  }

  override draw(drawing: Drawing, paint: Paint, state: DrawState): void {
    this.willChange();
    const followsRead = this.wasRead;
    this.wasRead = false;
    if (this.hasOpenLayer) return super.draw(drawing, paint, state);
    const mode = paint.settings.blendMode;
    if (mode === 'clear' ? !this.isOpaque : followsRead) {
      if (coversAll(drawing, paint, state, mode === 'clear' ? this.ink : this.surface.box)) {
        if (followsRead) this.isAnimating = this.root.ownsKernel;
        this.erase();
        if (mode === 'clear') return;
      }
    }
    if (paint.shader.kind === 'image' && this.copyImage(drawing, paint, state)) return;
    if (mode === 'source-over') return super.draw(drawing, paint, state);
    if (!this.isOpaque) return this.drawNearInk(drawing, paint, state);
    super.draw(drawing, paint, state);
    if (erases(mode)) this.blacken(drawingBounds(drawing, paint, state.transform));
  }

  /** Every pixel outside this is transparent, the waiting draws included. */
  private get ink(): Box {
    return uniteBoxes(this.surface.inked, this.root.waitingBox);
  }

  private erase(): void {
    this.root.discard();
    this.surface.keepOnly(NOWHERE);
  }

  /** A large image that lands pixel for pixel, and hides what is there or finds nothing there, is just copied. */
  private copyImage(drawing: Drawing, paint: Paint, state: DrawState): boolean {
    const image = copiedImage(drawing, paint, state, this.surface, MIN_COPIED_PIXELS);
    if (image === null) return false;
    const { ink } = this;
    if (!image.isOpaque && !isEmptyBox(intersectBoxes(ink, image.box))) return false;
    const rows = image.rows();
    if (containsBox(image.box, ink)) this.erase();
    copyRows(this.rowsToWrite(image.box), rows, 4);
    return true;
  }

  private drawNearInk(drawing: Drawing, paint: Paint, state: DrawState): void {
    const { blendMode: mode, blendExtent } = paint.settings;
    const { transform, clip } = state;
    if (!KEEPS_BLANK.has(mode) && !isUnbounded(mode)) return super.draw(drawing, paint, state);
    const { ink } = this;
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
    this.willChange();
    super.popLayer();
    if (this.isOpaque && !this.hasOpenLayer && erases(mode)) this.blacken(bounds);
  }

  private blacken(box: Box): void {
    this.drawWithin(intersectBoxes(box, this.surface.box), { kind: 'everything' }, BLACK_BEHIND, PLAIN_STATE);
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

  /** A copy of a box, with straight alpha. */
  read(box: Box): Uint8Array<ArrayBuffer> {
    const { root, isAnimating } = this;
    this.isAnimating = false;
    this.wasRead = true;
    const { waitingBox } = root;
    if (!isAnimating || !isEmptyBox(this.surface.inked) || isEmptyBox(waitingBox) || this.hasOpenLayer)
      return straightBytes(this.inkedRows(), box);
    const isFilled = root.replacesWaitingBox && containsBox(waitingBox, box);
    const bytes = (isFilled ? uninitializedBytes : clearedBytes)(4 * boxArea(box));
    const rows = partOfRows(tightRows(bytes, box, 4), intersectBoxes(box, waitingBox), 4);
    root.preview((band) => {
      convertInKernel(band, 'unpremultiply');
      copyRows(rows, band, 4);
    });
    return bytes;
  }

  /** The pixels that may have ink. All others are transparent. */
  private inkedRows(): Rows {
    this.root.flush();
    return this.storedRows(this.surface.inked);
  }

  private storedRows(box: Box): Rows {
    return isEmptyBox(box) ? NO_ROWS : partOfRows(placedRows(this.surface.pixels!), box, 4);
  }

  /** The pixels of a box inside the canvas, for the caller to replace at once. */
  rowsToWrite(box: Box): Rows {
    this.willChange();
    this.wasRead = false;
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
