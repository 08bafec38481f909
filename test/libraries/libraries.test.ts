// Unmodified libraries draw through our canvas and through native Skia, and the pictures must match.
import * as skia from '@napi-rs/canvas';
import { Chart } from 'chart.js/auto';
import * as echarts from 'echarts';
import * as inkstrip from 'inkstrip/canvas2d';
import Konva from 'konva';
import rough from 'roughjs';
import { afterEach, expect, test, vi } from 'vitest';
import { expectAlike, premultiply } from '../support/pictures';
import { samplePdf } from './pdf';

const [WIDTH, HEIGHT] = [400, 300];
const FONT_FILE = 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf';
const LIMITS = { mean: 1, farShare: 0.01 };
const FAMILY = 'LibrarySans';
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'];
const SALES = [12, 19, 7, 15, 22];

const snapshot = (canvas) => premultiply(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height));

function roughJs(engine, pixelRatio = 1) {
  const canvas = engine.createCanvas(WIDTH * pixelRatio, HEIGHT * pixelRatio);
  canvas.getContext('2d').scale(pixelRatio, pixelRatio);
  const sketch = rough.canvas(canvas, { options: { seed: 7, strokeWidth: 2, fillWeight: 2, hachureGap: 8 } });
  sketch.rectangle(20, 20, 160, 110, { fill: 'tomato' });
  sketch.circle(290, 80, 120, { fill: 'teal', fillStyle: 'cross-hatch' });
  sketch.path('M30 270 Q110 100 190 270 Z', { fill: 'gold', fillStyle: 'solid' });
  sketch.ellipse(300, 220, 150, 90, { fill: 'navy', fillStyle: 'zigzag', strokeLineDash: [8, 5] });
  return snapshot(canvas);
}

async function pdfJs(engine) {
  for (const name of ['DOMMatrix', 'ImageData', 'Path2D']) vi.stubGlobal(name, engine[name]);
  const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  class CanvasFactory {
    create(width, height) {
      const canvas = engine.createCanvas(width, height);
      return { canvas, context: canvas.getContext('2d') };
    }
    reset({ canvas }, width, height) {
      Object.assign(canvas, { width, height });
    }
    destroy() {}
  }
  const standardFontDataUrl = 'node_modules/pdfjs-dist/standard_fonts/';
  const pdf = await getDocument({ data: samplePdf(), CanvasFactory, standardFontDataUrl }).promise;
  const page = await pdf.getPage(1);
  const canvas = engine.createCanvas(WIDTH, HEIGHT);
  await page.render({ canvasContext: canvas.getContext('2d'), viewport: page.getViewport({ scale: 1 }) }).promise;
  await pdf.destroy();
  return snapshot(canvas);
}

function chartJs(engine) {
  const canvas = engine.createCanvas(WIDTH, HEIGHT);
  Chart.defaults.font.family = FAMILY;
  const datasets = [
    { type: 'line', label: 'Trend', data: [9, 14, 13, 18, 20], borderColor: 'crimson', tension: 0.4 },
    { type: 'bar', label: 'Sales', data: SALES, backgroundColor: '#36a2eb99', borderRadius: 8 },
  ];
  const chart = new Chart(canvas, {
    data: { labels: DAYS, datasets },
    options: { animation: false, responsive: false },
  });
  const picture = snapshot(canvas);
  chart.destroy();
  return picture;
}

function eCharts(engine) {
  const canvas = engine.createCanvas(WIDTH, HEIGHT);
  echarts.setPlatformAPI({ createCanvas: () => engine.createCanvas(32, 32) });
  const chart = echarts.init(canvas);
  const color = new echarts.graphic.LinearGradient(0, 0, 0, 1, [
    { offset: 0, color: 'teal' },
    { offset: 1, color: 'white' },
  ]);
  chart.setOption({
    animation: false,
    textStyle: { fontFamily: FAMILY },
    xAxis: { data: DAYS },
    yAxis: {},
    series: [
      { type: 'line', data: SALES, smooth: true, areaStyle: { color } },
      { type: 'pie', data: SALES, center: [200, 60], radius: [20, 45], label: { show: false } },
    ],
  });
  const picture = snapshot(canvas);
  chart.dispose();
  return picture;
}

function konva(engine) {
  Konva.Util.createCanvasElement = () => Object.assign(engine.createCanvas(300, 300), { style: {} });
  const stage = new Konva.Stage({ width: WIDTH, height: HEIGHT });
  const layer = new Konva.Layer().add(
    new Konva.Rect({ x: 30, y: 30, width: 150, height: 90, cornerRadius: 14, fill: 'teal', shadowBlur: 12 }),
    new Konva.Star({ x: 290, y: 90, numPoints: 6, innerRadius: 30, outerRadius: 70, fill: 'gold', stroke: 'black' }),
    new Konva.Arrow({ points: [30, 270, 120, 200, 220, 260, 360, 220], tension: 0.5, stroke: 'crimson', dash: [9, 5] }),
    new Konva.Text({ x: 30, y: 150, text: 'Konva on a server', fontFamily: FAMILY, fontSize: 24, rotation: 4 }),
  );
  stage.add(layer);
  const picture = snapshot(stage.toCanvas());
  stage.destroy();
  return picture;
}

inkstrip.registerFont(FONT_FILE, { family: FAMILY });
skia.GlobalFonts.registerFromPath(FONT_FILE, FAMILY);
afterEach(() => vi.unstubAllGlobals());

test.each(
  Object.entries({
    'Rough.js': roughJs,
    'Rough.js at a pixel ratio of 3': (engine) => roughJs(engine, 3),
    'pdf.js': pdfJs,
    'Chart.js': chartJs,
    ECharts: eCharts,
    Konva: konva,
  }),
)('%s draws what it draws on Skia', async (name, draw) => {
  const [ours, theirs] = [await draw(inkstrip), await draw(skia)];
  expect(new Set(new Uint32Array(theirs.data.buffer)).size, 'colours in the picture').toBeGreaterThan(200);
  expectAlike(name, ours, theirs, LIMITS);
});
