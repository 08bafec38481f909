// Pictures to the bytes of a PDF file, whole or as a stream.
import { joinBytes } from '../codec/bytes';
import { type PdfOptions, type PdfPage, sheetOf } from './options';
import { PdfWriter } from './writer';

export type { ExportOptions, RasterReason, RasterizedPart } from '../vector/options';
export type { PageSize, PdfMetadata, PdfOptions, PdfPage } from './options';

function isIterable(pages: unknown): boolean {
  return typeof pages === 'object' && pages !== null && (Symbol.iterator in pages || Symbol.asyncIterator in pages);
}

/** The bytes of a PDF file with a page for each picture. */
export function encodePdf(pages: PdfPage | Iterable<PdfPage>, options: PdfOptions = {}): Uint8Array<ArrayBuffer> {
  const writer = new PdfWriter(options);
  const all = (Symbol.iterator in Object(pages) && isIterable(pages) ? pages : [pages]) as Iterable<PdfPage>;
  return joinBytes([...Array.from(all, (page) => writer.addPage(sheetOf(page, options.pageSize))), writer.finish()]);
}

/**
 * The same bytes as `encodePdf`, in pieces. A page is asked for only when the bytes before it have been taken, and is
 * not kept, so a file of any length can be written from a generator.
 */
export function encodePdfStream(
  pages: PdfPage | Iterable<PdfPage> | AsyncIterable<PdfPage>,
  options: PdfOptions = {},
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  const all = (isIterable(pages) ? pages : [pages]) as AsyncIterable<PdfPage>;
  return streamPages(new PdfWriter(options), all, options.pageSize);
}

async function* streamPages(
  writer: PdfWriter,
  pages: AsyncIterable<PdfPage>,
  pageSize: PdfOptions['pageSize'],
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  for await (const page of pages) yield writer.addPage(sheetOf(page, pageSize));
  yield writer.finish();
}
