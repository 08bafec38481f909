// @napi-rs/canvas's PDFDocument, as a PDF canvas for each page.
import { joinBytes } from '../codec/bytes';
import { encodeJpeg } from '../codec/lossy';
import type { Pixmap } from '../index';
import type { PdfWriter } from '../pdf/writer';
import { between, finite } from '../support/checks';
import { Canvas } from './canvas';
import type { CanvasRenderingContext2D, DomContext } from './context';
import { MAX_PAGE_SIDE, MIN_PAGE_SIDE, type PDFMetadata } from './document-types';
import { asBuffer } from './platform';
import loadVector from './vector-backing?lazy';

const POINTS_PER_INCH = 72;
const LOSSLESS = 101;

/** From @napi-rs/canvas: a PDF that is drawn a page at a time. Of a page that has ended, only its bytes are kept. */
export class PDFDocument {
  readonly #writer: PdfWriter;
  readonly #parts: Uint8Array[] = [];
  #page: CanvasRenderingContext2D | null = null;
  #file: Buffer | null = null;

  constructor(metadata?: PDFMetadata | null) {
    const { rasterDPI, encodingQuality = LOSSLESS, pdfa, compressionLevel = -1, ...options } = metadata ?? {};
    if (pdfa) throw new TypeError('pdfa is not offered: there is no checker to show that a file conforms to PDF/A');
    const quality = Math.round(between('encodingQuality', encodingQuality, 0, Infinity));
    this.#writer = new (loadVector<typeof import('./vector-backing')>().PdfWriter)(
      {
        rasterScale: rasterDPI === undefined ? undefined : between('rasterDPI', rasterDPI, 1, 9600) / POINTS_PER_INCH,
        level: between('compressionLevel', compressionLevel, -1, 9) < 0 ? undefined : compressionLevel,
        ...options,
      },
      quality < LOSSLESS ? (pixels: Pixmap) => encodeJpeg(pixels, { quality }) : undefined,
    );
  }

  /** Ends any open page. The size is in points. Drawing starts at the corner of `rect`, and is clipped to it. */
  beginPage(
    width: number,
    height: number,
    rect?: { left: number; top: number; right: number; bottom: number } | null,
  ): CanvasRenderingContext2D & DomContext {
    if (this.#file) throw new Error('the PDFDocument has been closed');
    between('width', width, MIN_PAGE_SIDE, MAX_PAGE_SIDE);
    between('height', height, MIN_PAGE_SIDE, MAX_PAGE_SIDE);
    const area =
      rect && (['left', 'top', 'right', 'bottom'] as const).map((side) => finite(`rect.${side}`, rect[side]));
    this.endPage();
    const context = new Canvas(Math.ceil(width), Math.ceil(height), 'pdf').getContext('2d');
    context.backing.vector!.resizePage(width, height);
    if (area) context.backing.vector!.confine(area[0], area[1], area[2] - area[0], area[3] - area[1]);
    return (this.#page = context);
  }

  endPage(): void {
    if (this.#page) this.#parts.push(this.#writer.addPage(this.#page.backing.vector!.sheet()));
    this.#page = null;
  }

  /** The file. Outside Node it is a plain Uint8Array. With no pages it is empty, as in @napi-rs/canvas. */
  close(): Buffer {
    this.endPage();
    return (this.#file ??= asBuffer(
      joinBytes(this.#parts.length > 0 ? [...this.#parts.splice(0), this.#writer.finish()] : []),
    ));
  }
}
