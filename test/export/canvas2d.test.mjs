// PDF and SVG canvases, by the calls of node-canvas and @napi-rs/canvas.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import * as skia from '@napi-rs/canvas';
import * as inkstrip from 'inkstrip/canvas2d';
import { renderSvg } from 'inkstrip/svg';
import { describe, expect, test } from 'vitest';
import { pixelAt } from '../support/pictures';
import { checkedPdf, imagesOf, openInPdfJs, run, skipsTools, textOf } from './tools.mjs';

const { PDFDocument, SvgExportFlag, createCanvas, loadImage } = inkstrip;
const FONT = '20px ExportSans';
inkstrip.registerFont('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf', { family: 'ExportSans' });

const contextOf = (type) => Object.assign(createCanvas(200, 100, type).getContext('2d'), { font: FONT });

describe.skipIf(skipsTools)("node-canvas's PDF canvas", () => {
  test('has pages, keeps its state over them, and can be read at any time', async () => {
    const ctx = contextOf('pdf');
    ctx.fillText('first', 10, 30);
    expect(await textOf(await checkedPdf('early', ctx.canvas.toBuffer()))).toBe('first\n\n\f');
    ctx.addPage(300, 400.5);
    ctx.shadowColor = 'gray';
    ctx.shadowOffsetY = 30;
    ctx.fillText('squeezed', 10, 30, 40);
    ctx.save();
    ctx.textDrawingMode = 'path';
    ctx.fillText('outlines', 10, 90);
    ctx.restore();
    ctx.addPage();
    ctx.fillText('third', 10, 30);
    const config = { title: 'T', modDate: new Date(0) };
    const file = ctx.canvas.toBuffer('application/pdf', config);
    const path = await checkedPdf('pages', file);
    expect((await textOf(path)).match(/\w+/g)).toEqual(['first', 'squeezed', 'third']);
    const info = String(await run('pdfinfo', '-isodates', '-l', '3', path));
    expect(info.match(/[\d.]+ x [\d.]+/g)).toEqual(['200 x 100', '300 x 400.5', '200 x 100']);
    expect(info).toMatch(/ModDate: +1970-01-01/);
    expect(await buffer(ctx.canvas.createPDFStream(config))).toEqual(file);
    expect(
      await new Promise((resolve) => ctx.canvas.toBuffer((_, result) => resolve(result), 'application/pdf', config)),
    ).toEqual(file);
    expect(ctx.canvas.type).toBe('pdf');
  });

  test("takes Cairo's tags", async () => {
    const ctx = contextOf('pdf');
    ctx.beginTag('Sect');
    ctx.beginTag('Link', "uri='https://example.com/it\\'s'");
    ctx.fillRect(10, 20, 30, 40);
    ctx.endTag('Link');
    ctx.beginTag('Link', "dest='end' rect=[1 2 3 4 50 60 7 8]");
    ctx.endTag('Link');
    ctx.addPage();
    ctx.beginTag('cairo.dest', "name='end'");
    ctx.fillRect(5, 6, 9, 9);
    expect(() => ctx.endTag('Sect')).toThrow('does not match the open tag "cairo.dest"');
    ctx.endTag('cairo.dest');
    expect(() => ctx.beginTag('Link', "uri='open")).toThrow('attributes must be');
    const file = ctx.canvas.toBuffer();
    const pdf = await openInPdfJs(file);
    expect(await (await pdf.getPage(1)).getAnnotations()).toMatchObject([
      { url: "https://example.com/it's", rect: [10, 40, 40, 80] },
      { dest: 'end', rect: [1, 94, 4, 98] },
      { dest: 'end', rect: [50, 32, 57, 40] },
    ]);
    expect((await pdf.getDestination('end')).slice(2, 4)).toEqual([5, 94]);
    const tree = String(await run('pdfinfo', '-struct', await checkedPdf('cairo', file)));
    expect(tree.match(/Sect|Link/g)).toEqual(['Sect', 'Link', 'Link']);
  });

  test("keeps a JPEG Image's bytes, and another vector canvas's text", async () => {
    const [ctx, inner] = [contextOf('pdf'), contextOf('svg')];
    const jpeg = readFileSync('examples/assets/rocket.jpg');
    const image = await loadImage(jpeg);
    image.dataMode = inkstrip.Image.MODE_MIME;
    inner.fillText('inner', 10, 30);
    ctx.drawImage(image, 0, 0, 30, 20);
    ctx.drawImage(inner.canvas, 0, 40);
    const file = ctx.canvas.toBuffer();
    const path = await checkedPdf('nested', file);
    expect([file.includes(jpeg), (await imagesOf(path)).length, (await textOf(path)).trim()]).toEqual([
      true,
      1,
      'inner',
    ]);
  });
});

test("a PDFDocument has the pages and annotations of @napi-rs/canvas's", async () => {
  async function read(engine) {
    const document = new engine.PDFDocument({ title: 'Both', rasterDPI: 300, compressionLevel: 1 });
    let ctx = document.beginPage(200, 100);
    ctx.translate(10, 5);
    ctx.annotateLinkUrl(0, 0, 30, 20, 'https://example.com/');
    ctx.annotateLinkToDestination(40, 0, 60, 20, 'there');
    document.endPage();
    ctx = document.beginPage(300, 150);
    ctx.annotateNamedDestination(20, 30, 'there');
    document.endPage();
    const pdf = await openInPdfJs(document.close());
    const links = await (await pdf.getPage(1)).getAnnotations();
    return {
      title: (await pdf.getMetadata()).info.Title,
      size: (await pdf.getPage(2)).view,
      links: links.map(({ url, dest, rect }) => ({ url, dest, rect })),
      place: (await pdf.getDestination('there')).slice(2, 4),
    };
  }
  const theirs = await read(skia);
  expect(theirs.links).toHaveLength(2);
  expect(await read(inkstrip)).toEqual(theirs);
  expect(() => new PDFDocument({ pdfa: true })).toThrow('pdfa is not offered');
});

test('a PDFDocument can store its images as JPEG', () => {
  const [lossless, lossy] = [101, 60].map((encodingQuality) => {
    const document = new PDFDocument({ encodingQuality });
    const ctx = document.beginPage(9, 9);
    ctx.putImageData(new inkstrip.ImageData(new Uint8ClampedArray(256).fill(255), 8, 8), 0, 0);
    return document.close().includes('/DCTDecode');
  });
  expect([lossless, lossy]).toEqual([false, true]);
});

test('an SVG canvas writes outlines, or text if its flag allows that', () => {
  const hasText = (type) => {
    const ctx = contextOf(type);
    ctx.fillText('word', 10, 30);
    expect(ctx.canvas.getContent()).toEqual(ctx.canvas.toBuffer());
    return ctx.canvas.getContent().includes('>word</text>');
  };
  expect(['svg', SvgExportFlag.ConvertTextToPaths, SvgExportFlag.NoPrettyXML].map(hasText)).toEqual([
    false,
    false,
    true,
  ]);
});

test('a vector canvas reads, writes and clears pixels as any other does', () => {
  const [plain, vector] = ['image', 'svg'].map((type) => {
    const ctx = contextOf(type);
    ctx.fillRect(0, 0, 9, 9);
    ctx.canvas.width = 40;
    ctx.fillStyle = 'red';
    ctx.fillRect(10, 0, 30, 30);
    ctx.translate(5, 5);
    ctx.clearRect(10, 10, 5, 5);
    ctx.putImageData(ctx.getImageData(5, 10, 20, 10), 15, 0);
    return ctx.canvas;
  });
  expect(pixelAt({ width: 40, data: plain.data() }, 17, 2)).toEqual([0, 0, 0, 0]);
  expect(vector.data()).toEqual(plain.data());
  expect(Buffer.from(renderSvg(vector.toBuffer()).data)).toEqual(plain.data());
});

test.each([true, false])('a vector canvas that is read after each draw shows the same as pixels: alpha %s', (alpha) => {
  const [plain, vector] = ['image', 'pdf'].map((type) => createCanvas(30, 20, type).getContext('2d', { alpha }));
  for (const [i, mode] of ['source-over', 'multiply', 'destination-out', 'xor', 'lighter', 'source-over'].entries()) {
    const [wanted, found] = [plain, vector].map((ctx) => {
      Object.assign(ctx, { globalCompositeOperation: mode, fillStyle: `hsl(${60 * i} 80% 50% / 0.7)` });
      ctx.fillRect(3 * i + 0.5, 2 * i, 12, 9);
      return ctx.getImageData(0, 0, 30, 20).data;
    });
    expect(found).toEqual(wanted);
  }
  vector.addPage();
  expect([...vector.getImageData(16, 12, 1, 1).data]).toEqual([0, 0, 0, alpha ? 0 : 255]);
});

test('a vector canvas is encoded as it was, though it is drawn on and read meanwhile', async () => {
  const ctx = contextOf('svg');
  ctx.fillRect(0, 0, 9, 9);
  const [wanted, later] = [ctx.canvas.toBuffer('image/png'), ctx.canvas.encode('png')];
  ctx.fillRect(9, 9, 9, 9);
  ctx.getImageData(0, 0, 1, 1);
  expect(await later).toEqual(wanted);
});

test.each(['pdf', 'svg'])('halos and sharp shadows add little to a map of labels: %s', (type) => {
  const [plain, withHalos] = [false, true].map((hasHalos) => {
    const ctx = contextOf(type);
    if (hasHalos) Object.assign(ctx, { shadowColor: 'gray', shadowOffsetX: 1 });
    for (let i = 0; i < 300; i++) {
      if (hasHalos) ctx.strokeText(`Station ${i}`, (37 * i) % 101, i / 3);
      ctx.fillText(`Station ${i}`, (37 * i) % 101, i / 3);
    }
    return ctx.canvas.toBuffer().length;
  });
  // Each label is drawn four times.
  expect(withHalos).toBeLessThan(4 * 2 * plain);
});

test('a canvas of pixels ignores tags, and says that it has no pages', () => {
  const ctx = contextOf('image');
  ctx.beginTag('Link', "uri='https://example.com'");
  ctx.annotateLinkUrl(0, 0, 9, 9, 'https://example.com');
  expect(() => ctx.addPage()).toThrow('only a PDF canvas has pages');
  expect(() => ctx.canvas.createPDFStream()).toThrow('needs a canvas of type pdf');
});

test.each(
  'source-over source-in source-out source-atop destination-over destination-in destination-out destination-atop xor copy lighter multiply difference'.split(
    ' ',
  ),
)('%s on a vector canvas with no alpha is as on pixels', (operation) => {
  const [plain, vector] = ['image', 'svg'].map((type) => {
    const ctx = createCanvas(40, 20, type).getContext('2d', { alpha: false });
    ctx.fillStyle = '#f80';
    ctx.fillRect(0, 0, 20, 20);
    ctx.globalCompositeOperation = operation;
    ctx.fillStyle = '#08fc';
    ctx.fillRect(10, 0, 20, 10);
    ctx.clearRect(14, 0, 2, 20);
    ctx.fillRect(12, 5, 24, 10);
    return ctx.canvas;
  });
  for (const bytes of [vector.data(), renderSvg(vector.toBuffer()).data])
    expect(Math.max(...plain.data().map((value, at) => Math.abs(value - bytes[at])))).toBeLessThanOrEqual(2);
});
