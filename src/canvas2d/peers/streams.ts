// The Node canvases' streams of a file's bytes.
import type { Readable } from 'node:stream';
import type { Canvas } from '../canvas';
import type { PdfConfig } from '../document-types';
import type { EncodeOptions } from '../encode';
import { readableClass, webStreamClass } from '../platform';

/** Stands in for Node's Readable until the first stream is made, so that no other program waits for `node:stream`. */
const LateReadable = function (): Readable {
  const Base = readableClass();
  Object.setPrototypeOf(LateReadable.prototype, Base.prototype);
  return Reflect.construct(Base, [], new.target);
} as unknown as new () => Readable;

/** The file shows the canvas as it is when the stream is made. A failure waits until the stream is read. */
class FileStream extends LateReadable {
  readonly #file: Promise<Buffer>;

  constructor(canvas: Canvas, type: string, options: unknown) {
    super();
    this.#file = new Promise((resolve, reject) =>
      canvas.toBuffer((error, file) => (error ? reject(error) : resolve(file)), type, options as EncodeOptions),
    );
    this.#file.catch(() => undefined);
  }

  override _read(): void {
    this.#file.then(
      (file) => {
        this.push(file);
        this.push(null);
      },
      (error: Error) => this.destroy(error),
    );
  }
}

/** Hides the private field, so that any Readable passes for one of these, as with node-canvas's types. */
const CanvasStream: new (canvas: Canvas, type: string, options: unknown) => Readable = FileStream;

/** From node-canvas: what `createPNGStream` returns. Node only. */
export class PNGStream extends CanvasStream {
  constructor(canvas: Canvas, options?: EncodeOptions) {
    super(canvas, 'image/png', options);
  }
}

/** From node-canvas: what `createJPEGStream` returns. Node only. */
export class JPEGStream extends CanvasStream {
  constructor(canvas: Canvas, options?: EncodeOptions) {
    super(canvas, 'image/jpeg', options);
  }
}

/** From node-canvas: what `createPDFStream` returns. Node only. */
export class PDFStream extends CanvasStream {
  constructor(canvas: Canvas, options?: PdfConfig) {
    super(canvas, 'application/pdf', options);
  }
}

/** The same as a web stream. */
export function webStreamOf(file: Promise<Buffer>): ReadableStream<Buffer> {
  file.catch(() => undefined);
  return new (webStreamClass())<Buffer>({
    async pull(controller): Promise<void> {
      controller.enqueue(await file);
      controller.close();
    },
  });
}
