// Fifty pages of text and charts as a PDF, by the same calls on both engines; and 2,000 pages as a stream.
import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as inkstrip from 'inkstrip/canvas2d';
import { encodePdfStream } from 'inkstrip/pdf';
import { kits } from './engines.mjs';
import { printTable, race } from './measure.mjs';

const [WIDTH, HEIGHT, MARGIN] = [595, 842, 50];
const [PAGES, STREAMED_PAGES] = [50, 2000];
const LAYOUTS = {
  'Text and charts': { lineCount: 36, chartRows: 1 },
  'Only text': { lineCount: 50, chartRows: 0 },
  'Only charts': { lineCount: 0, chartRows: 4 },
};
const DOCS = new URL('../../docs/', import.meta.url);
/** The words of the docs, each as often as it is used there. */
const WORDS = readdirSync(DOCS)
  .filter((file) => file.endsWith('.md'))
  .flatMap((file) => readFileSync(new URL(file, DOCS), 'utf8').match(/(?<= )[A-Za-z0-9][a-z0-9]*[,.]?(?=\s)/g));

for (const { engine } of kits) {
  for (const [file, family] of [
    ['DejaVuSerif', 'Body'],
    ['DejaVuSans-Bold', 'Heading'],
  ])
    engine.registerFont(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${file}.ttf`), { family });
}

function drawChart(ctx, random, left, top, isBars) {
  const [width, height, count] = [230, 150, isBars ? 12 : 120];
  Object.assign(ctx, { strokeStyle: '#ccd', lineWidth: 0.5, font: '7px Body', fillStyle: '#556' });
  for (let step = 0; step <= 5; step++) {
    ctx.beginPath();
    ctx.moveTo(left, top + 30 * step);
    ctx.lineTo(left + width, top + 30 * step);
    ctx.stroke();
    ctx.fillText(String(100 - 20 * step), left - 16, top + 30 * step + 2);
  }
  const fade = ctx.createLinearGradient(0, top, 0, top + height);
  fade.addColorStop(0, '#3b6fe0');
  fade.addColorStop(1, '#a9c4ff');
  Object.assign(ctx, { fillStyle: fade, strokeStyle: '#e0583b', lineWidth: 1.5 });
  ctx.beginPath();
  for (let at = 0; at < count; at++) {
    const [x, rise] = [left + (at * width) / count, height * (0.2 + 0.7 * random())];
    if (isBars) ctx.fillRect(x + 2, top + height - rise, width / count - 4, rise);
    else ctx.lineTo(x, top + height - rise);
  }
  if (!isBars) ctx.stroke();
}

function drawPage(ctx, seed, { lineCount, chartRows }) {
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const sentence = (count) => Array.from({ length: count }, () => WORDS[Math.floor(random() * WORDS.length)]).join(' ');
  Object.assign(ctx, { font: '20px Heading', fillStyle: '#1d2433' });
  ctx.fillText(sentence(4), MARGIN, 70);
  ctx.font = '10px Body';
  for (let line = 0; line < lineCount; line++) ctx.fillText(sentence(16), MARGIN, 100 + 14 * line);
  for (let row = 0; row < chartRows; row++) {
    drawChart(ctx, random, MARGIN + 16, 630 - 175 * row, true);
    drawChart(ctx, random, MARGIN + 276, 630 - 175 * row, false);
  }
}

function write({ PDFDocument }, round, layout) {
  // Skia keeps its caches, but we start each file knowing no words.
  if (PDFDocument === inkstrip.PDFDocument) inkstrip.clearAllCache();
  const pdf = new PDFDocument({ title: 'Fifty pages' });
  for (let page = 0; page < PAGES; page++) {
    drawPage(pdf.beginPage(WIDTH, HEIGHT), 1 + round * PAGES + page, layout);
    pdf.endPage();
  }
  return pdf.close();
}

const results = [];
for (const [name, layout] of Object.entries(LAYOUTS)) {
  const [ours, theirs] = await race(
    kits.map(
      ({ engine }) =>
        (round) =>
          write(engine, round, layout),
    ),
    { minRounds: 20 },
  );
  results.push([
    name,
    ours,
    theirs,
    theirs / ours,
    ...kits.map(({ engine }) => write(engine, 0, layout).length / 1000),
  ]);
}
printTable(
  `${PAGES} pages of PDF`,
  ['Pages', 'inkstrip ms', 'Skia ms', 'Speed ratio', 'inkstrip kB', 'Skia kB'],
  results,
);

function* pages() {
  for (let page = 1; page <= STREAMED_PAGES; page++) {
    const canvas = inkstrip.createCanvas(WIDTH, HEIGHT, 'pdf');
    drawPage(canvas.getContext('2d'), 1e6 + page, LAYOUTS['Text and charts']);
    yield* canvas.toPictures();
  }
}

const rows = [];
let [pageCount, byteCount] = [0, 0];
for await (const bytes of encodePdfStream(pages())) {
  byteCount += bytes.length;
  if (++pageCount % (STREAMED_PAGES / 5) !== 0) continue;
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  rows.push([String(pageCount), byteCount / 1e6, heapUsed / 2 ** 20, rss / 2 ** 20]);
}
printTable('A streamed PDF', ['Pages', 'MB written', 'Heap MB', 'Resident MB'], rows);
