// The server under test, in a process of its own. It tells its parent its port, and its memory when asked.
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { getHeapStatistics } from 'node:v8';
import { BudgetError, Paint, Picture } from 'inkstrip';
import { createCanvas, loadImage } from 'inkstrip/canvas2d';
import { encodePngStream } from 'inkstrip/codec';
import { encodePdfStream } from 'inkstrip/pdf';
import { renderSvg } from 'inkstrip/svg';
import { FontLibrary, Paragraph } from 'inkstrip/text';
import { FAMILY, FONT_FILE, drawChart } from './chart.mjs';

const BUDGET = { memoryBytes: 64 * 2 ** 20, work: 1e9, timeoutMs: 120_000 };

FontLibrary.shared.addFile(FONT_FILE);

function* reportPages({ width, height, pages }) {
  for (const { heading, body, fontSize, bar } of pages) {
    yield Picture.record(width, height, (canvas) => {
      const ink = Paint.color('black').with({ fontFamily: FAMILY, fontSize });
      canvas.fillRect(bar.x, bar.y, bar.width, bar.height, Paint.color(bar.color));
      canvas.fillText(heading, 20, 40, ink);
      new Paragraph(body, ink, { width: width - 40 }).draw(canvas, 20, 60);
    });
  }
}

/** Each gives a file, whole or in parts. */
const ROUTES = {
  '/chart'(body, { format }) {
    const chart = JSON.parse(body);
    const canvas = createCanvas(chart.width, chart.height);
    const ctx = canvas.getContext('2d');
    ctx.textAlign = 'center';
    drawChart(ctx, chart, (text, x, y, fontSize) => {
      ctx.font = `${fontSize}px "${FAMILY}"`;
      ctx.fillText(text, x, y);
    });
    return canvas.encode(format);
  },
  async '/thumbnail'(body, { format, side }, budget) {
    const image = await loadImage(body, { budget });
    const scale = side / Math.max(image.width, image.height);
    const canvas = createCanvas(Math.round(scale * image.width), Math.round(scale * image.height));
    const ctx = canvas.getContext('2d');
    ctx.fillStyle = 'white';
    ctx.fillRect(0, 0, canvas.width, canvas.height);
    ctx.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.encode(format);
  },
  '/svg'(body, { scale }, budget) {
    const pixmap = renderSvg(body, { scale: Number(scale), background: 'white', budget });
    return encodePngStream(pixmap.width, pixmap.height, [pixmap]);
  },
  '/report'(body) {
    const report = JSON.parse(body);
    return encodePdfStream(reportPages(report), { title: report.title });
  },
};

/** Since the parent last asked. It is lowest just after a collection, when it is what the server really holds. */
let leastUsedBytes = Infinity;

function noteMemory() {
  const { used_heap_size: heapBytes, external_memory: bufferBytes } = getHeapStatistics();
  leastUsedBytes = Math.min(leastUsedBytes, heapBytes + bufferBytes);
}

const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
  noteMemory();
  try {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    const query = Object.fromEntries(searchParams);
    const budget = { ...BUDGET, timeoutMs: Number(query.timeoutMs ?? BUDGET.timeoutMs) };
    const file = await ROUTES[pathname](await buffer(request), query, budget);
    if (file instanceof Uint8Array) response.end(file);
    else await pipeline(file, response);
  } catch (error) {
    if (response.destroyed) return;
    response.statusCode = error instanceof BudgetError ? 413 : 422;
    response.end(`${error.limit ?? error.name}: ${error.message}`);
  }
});
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('message', () => {
  noteMemory();
  process.send({ residentMb: process.memoryUsage.rss() / 2 ** 20, leastUsedMb: leastUsedBytes / 2 ** 20 });
  leastUsedBytes = Infinity;
});
process.on('disconnect', () => process.exit());
