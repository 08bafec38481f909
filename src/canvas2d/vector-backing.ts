// The backing of a PDF or SVG canvas: recorded pages in place of pixels.
import { Canvas } from '../canvas/canvas';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { Color } from '../color/color';
import { Paint } from '../paint/paint';
import { straightBytes } from '../pixmap/alpha';
import { Pixmap } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import type { PdfOptions, Sheet } from '../pdf/options';
import { PdfWriter } from '../pdf/writer';
import type { Item } from '../retained/items';
import { Picture } from '../retained/picture';
import type { VectorImage } from '../retained/renderer';
import { type Box, boxAt, intersectBoxes } from '../support/box';
import type { Rows } from '../support/rows';
import { type SvgExportOptions, encodeSvg } from '../svg-export/index';
import type { PixelLoan } from '../codec/background/index';
import { joinBytes } from '../codec/bytes';
import { utf8Bytes } from '../support/text-coding';
import { Backing } from './backing';
import type { PdfConfig } from './document-types';
import { keptOpaque, onBlack } from './opaque-page';
import { PageRecorder } from './page-recorder';

export { PdfWriter };

const REPLACING = Paint.color(Color.BLACK).with({ blendMode: 'copy', blendExtent: 'shape' });
/** A canvas that is drawn on itself doubles each time, so one with more draws than this is drawn as its pixels. */
const MAX_COPIED_DRAWS = 250_000;

export class VectorBacking extends Backing {
  override readonly vector: VectorBacking = this;
  /** In points. The canvas keeps its own size, as in node-canvas. */
  private pageSize: { readonly width: number; readonly height: number };
  /** The part of the page that is drawn on, if it is not all. */
  private area: Box | null = null;
  /** The pixels of the page's first items, so that a read after each draw renders only what is new. */
  private rendered: { readonly pixmap: Pixmap; readonly itemCount: number } | null = null;

  /** `pages` are those that are finished. */
  constructor(
    width: number,
    height: number,
    isOpaque: boolean,
    readonly type: 'pdf' | 'svg',
    private readonly svgText: 'text' | 'outlines',
    private readonly pages: Sheet[] = [],
    readonly recorder: PageRecorder = new PageRecorder(width, height),
  ) {
    super(width, height, isOpaque, 'srgb', new Canvas(recorder));
    this.pageSize = { width: width || 1, height: height || 1 };
  }

  override restarted(width: number, height: number, isOpaque: boolean): VectorBacking {
    const next = new VectorBacking(width, height, isOpaque, this.type, this.svgText, this.pages);
    next.recorder.wantsText = this.recorder.wantsText;
    next.recorder.tagCount = this.recorder.tagCount;
    if (width === this.width && height === this.height) [next.pageSize, next.area] = [this.pageSize, this.area];
    return next;
  }

  get pageBox(): Box {
    return boxAt(0, 0, this.pageSize.width, this.pageSize.height);
  }

  override write(box: Box, fill: (rows: Rows) => void): void {
    const pixels = new Pixmap(box.x1 - box.x0, box.y1 - box.y0);
    fill(pixels.rowsAt(box.x0, box.y0));
    // A second canvas on the same recording is free of the first one's state.
    new Canvas(this.forDrawing().device).drawPixmap(Texture.adopt(pixels), box.x0, box.y0, { paint: REPLACING });
  }

  override read(box: Box): Uint8Array<ArrayBuffer> {
    return straightBytes(this.pixels().rowsAt(0, 0), box);
  }

  private items(): Item[] {
    const items = this.recorder.snapshot(this.pageBox);
    return this.isOpaque ? onBlack(items) : items;
  }

  /** The page that is being drawn. */
  sheet(): Sheet {
    const { x0, y0, x1, y1 } = this.area ?? this.pageBox;
    const view = boxAt(0, 0, Math.max(x1 - x0, 0), Math.max(y1 - y0, 0));
    return { ...this.pageSize, items: this.items(), view, transform: Transform.translation(x0, y0) };
  }

  pictures(): Picture[] {
    return [...this.pages, this.sheet()].map(({ width, height, items }) =>
      Picture.of(Math.ceil(width), Math.ceil(height), items),
    );
  }

  private blankPixmap(): Pixmap {
    const pixmap = new Pixmap(this.width, this.height);
    if (this.isOpaque) pixmap.fill(Color.BLACK);
    return pixmap;
  }

  override pixels(): Pixmap {
    const { pixmap, itemCount } = this.rendered ?? { pixmap: this.blankPixmap(), itemCount: 0 };
    const added = this.recorder.itemsFrom(itemCount);
    if (added.length === 0 && this.rendered) return pixmap;
    // A render that fails leaves part of its items drawn.
    this.rendered = null;
    const canvas = new Canvas(pixmap);
    Picture.of(this.width, this.height, this.isOpaque ? keptOpaque(added) : added).drawOn(canvas);
    this.rendered = { pixmap: canvas.flush(), itemCount: itemCount + added.length };
    return pixmap;
  }

  override lend(): PixelLoan {
    const pixels = this.pixels().clone();
    return (work) => work(pixels);
  }

  override image(): Pixmap | Texture | VectorImage {
    if (this.recorder.draws.length > MAX_COPIED_DRAWS) return this.pixels();
    const { width, height } = this;
    const picture = Picture.of(width, height, this.items());
    return {
      width,
      height,
      draw(canvas: Canvas, rect: Rect = new Rect(0, 0, width, height)): void {
        canvas.pushLayer({ clip: rect });
        try {
          canvas.concat(new Transform(rect.width / width, 0, 0, rect.height / height, rect.x0, rect.y0));
          picture.drawOn(canvas);
        } finally {
          canvas.popLayer();
        }
      },
    };
  }

  resizePage(width: number, height: number): void {
    this.pageSize = { width, height };
  }

  confine(x: number, y: number, width: number, height: number): void {
    this.area = intersectBoxes(boxAt(x, y, width, height), this.pageBox);
  }

  addPage(width: number, height: number): void {
    this.pages.push(this.sheet());
    this.recorder.turnPage();
    this.resizePage(width, height);
    this.rendered = null;
  }

  /** The canvas's own kind of file, or null if another type is asked for. */
  file(type: string | undefined, options: unknown): Uint8Array | null {
    if (type !== undefined && type !== (this.type === 'pdf' ? 'application/pdf' : 'image/svg+xml')) return null;
    const given = (options ?? {}) as PdfConfig & PdfOptions & SvgExportOptions;
    if (this.type === 'svg') return utf8Bytes(encodeSvg(this.pictures()[0], { text: this.svgText, ...given }));
    const writer = new PdfWriter({ modificationDate: given.modDate, ...given });
    return joinBytes([...[...this.pages, this.sheet()].map((sheet) => writer.addPage(sheet)), writer.finish()]);
  }
}
