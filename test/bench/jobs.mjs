// Whole jobs, from the bytes that come in to the file that goes out. A job is `(kit) => (request) => file`: the outer
// call prepares what a server would keep, and each request has data of its own.
import { feature } from 'topojson-client';
import { photoCanvas } from './photos.mjs';

const FAMILY = 'JobSans';

function generator(request) {
  let state = (48271 * (request + 1)) % 0x7fffffff;
  return () => (state = (48271 * state) % 0x7fffffff) / 0x7fffffff;
}

function contextOf({ engine }, width, height, background) {
  const ctx = engine.createCanvas(width, height).getContext('2d');
  if (background) Object.assign(ctx, { fillStyle: background }).fillRect(0, 0, width, height);
  return ctx;
}

function useFont({ engine, require }) {
  engine.registerFont(require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'), { family: FAMILY });
}

const png = (ctx) => ctx.canvas.toBuffer('image/png');
// The engines disagree on the scale of `quality`.
const jpeg = ({ isSkia }, ctx) => ctx.canvas.toBuffer('image/jpeg', isSkia ? 85 : { quality: 0.85 });
const photoFile = (width, height) => photoCanvas(width, height).canvas.toBuffer('image/jpeg', 88);
const walk = (next, count) =>
  Array.from(
    { length: count },
    (
      (level) => () =>
        (level += next() - 0.5)
    )(20),
  );

export const jobs = {
  'Chart.js, bars and a line'(kit) {
    const { Chart } = kit.require('chart.js/auto');
    useFont(kit);
    Chart.defaults.font.family = FAMILY;
    return (request) => {
      const next = generator(request);
      const ctx = contextOf(kit, 1280, 720);
      const datasets = [
        { type: 'line', label: 'Forecast', data: walk(next, 24), borderColor: 'darkorange', tension: 0.3 },
        { type: 'bar', label: 'Orders', data: walk(next, 24), backgroundColor: 'teal', borderRadius: 4 },
      ];
      const labels = Array.from({ length: 24 }, (_, hour) => `${hour}:00`);
      const chart = new Chart(ctx.canvas, {
        data: { labels, datasets },
        options: { animation: false, responsive: false },
      });
      const file = png(ctx);
      chart.destroy();
      return file;
    };
  },

  'ECharts, areas and a scatter'(kit) {
    const echarts = kit.require('echarts');
    useFont(kit);
    echarts.setPlatformAPI({ createCanvas: () => kit.engine.createCanvas(32, 32) });
    return (request) => {
      const next = generator(request);
      const canvas = kit.engine.createCanvas(1280, 720);
      const chart = echarts.init(canvas);
      chart.setOption({
        animation: false,
        backgroundColor: 'white',
        textStyle: { fontFamily: FAMILY },
        xAxis: { data: Array.from({ length: 300 }, (_, day) => `Day ${day}`) },
        yAxis: {},
        series: [
          { type: 'line', data: walk(next, 300), smooth: true, showSymbol: false, areaStyle: {} },
          { type: 'scatter', data: walk(next, 300) },
        ],
      });
      const file = canvas.toBuffer('image/png');
      chart.dispose();
      return file;
    };
  },

  'a line of 50,000 points': (kit) => (request) => {
    const next = generator(request);
    const ctx = contextOf(kit, 1400, 500, 'white');
    Object.assign(ctx, { strokeStyle: 'steelblue', lineWidth: 1.5, lineJoin: 'round' });
    walk(next, 50_000).forEach((level, i) => ctx.lineTo(0.028 * i, 230 + level + 6 * next()));
    ctx.stroke();
    return png(ctx);
  },

  'a map tile'(kit) {
    const world = kit.require('world-atlas/countries-50m.json');
    const rings = feature(world, world.objects.countries).features.flatMap(({ geometry }) =>
      geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat(),
    );
    return (request) => {
      const ctx = contextOf(kit, 512, 512, 'lightblue');
      const west = -10 + 20 * generator(request)();
      Object.assign(ctx, { fillStyle: 'cornsilk', strokeStyle: 'dimgray', lineWidth: 1.2, lineJoin: 'round' });
      for (const ring of rings) {
        ctx.beginPath();
        for (const [east, north] of ring) ctx.lineTo(14 * (east - west), 18 * (62 - north));
        ctx.fill();
        ctx.stroke();
      }
      return png(ctx);
    };
  },

  'a table of 400 cells'(kit) {
    useFont(kit);
    return (request) => {
      const next = generator(request);
      const ctx = contextOf(kit, 1000, 1220, 'white');
      Object.assign(ctx, { font: `14px ${FAMILY}`, strokeStyle: 'silver', fillStyle: '#123' });
      for (let cell = 0; cell < 400; cell++) {
        const [x, y, text] = [20.5 + 120 * (cell % 8), 10.5 + 24 * (cell >> 3), (1e5 * next()).toFixed(2)];
        ctx.strokeRect(x, y, 120, 24);
        ctx.fillText(text, x + 112 - ctx.measureText(text).width, y + 17);
      }
      return png(ctx);
    };
  },

  'a thumbnail of 6 megapixels'(kit) {
    const upload = photoFile(3000, 2000);
    return async () => {
      const ctx = Object.assign(contextOf(kit, 480, 320), { imageSmoothingQuality: 'high' });
      ctx.drawImage(await kit.engine.loadImage(upload), 0, 0, 480, 320);
      return jpeg(kit, ctx);
    };
  },

  'a caption on a photo'(kit) {
    const upload = photoFile(2048, 1365);
    useFont(kit);
    return async (request) => {
      const photo = await kit.engine.loadImage(upload);
      const ctx = contextOf(kit, photo.width, photo.height);
      ctx.drawImage(photo, 0, 0);
      Object.assign(ctx, { fillStyle: '#000a' }).fillRect(0, 1225, 2048, 140);
      Object.assign(ctx, { fillStyle: 'white', font: `64px ${FAMILY}` }).fillText(`Launch ${request}`, 60, 1318);
      return jpeg(kit, ctx);
    };
  },

  async 'a board of 2,500 sprites'(kit) {
    const sheet = await kit.engine.loadImage(photoCanvas(256, 256).canvas.toBuffer('image/png'));
    return (request) => {
      const next = generator(request);
      const ctx = contextOf(kit, 800, 800);
      for (let i = 0; i < 2500; i++) {
        const sprite = Math.floor(24 * next());
        ctx.drawImage(
          sheet,
          16 * (sprite % 6),
          40 * Math.floor(sprite / 6),
          16,
          16,
          16 * (i % 50),
          16 * Math.floor(i / 50),
          16,
          16,
        );
      }
      return png(ctx);
    };
  },

  'a heat map from ImageData': (kit) => (request) => {
    const ctx = contextOf(kit, 900, 600);
    const image = ctx.createImageData(900, 600);
    const words = new Uint32Array(image.data.buffer);
    for (let i = 0; i < words.length; i++)
      words[i] = 0xff400000 + 0x101 * (((i % 900) * (request + Math.floor(i / 900))) >> 12);
    ctx.putImageData(image, 0, 0);
    return png(ctx);
  },

  'groups through page-sized masks': (kit) => (request) => {
    const next = generator(request);
    const [page, group, mask] = ['white', null, null].map((color) => contextOf(kit, 1240, 1754, color));
    for (let i = 0; i < 10; i++) {
      const [x, y] = [1000 * next(), 1500 * next()];
      for (const scratch of [group, mask]) scratch.clearRect(0, 0, 1240, 1754);
      Object.assign(group, { globalCompositeOperation: 'source-over', fillStyle: 'indigo' }).fillRect(x, y, 240, 240);
      mask.beginPath();
      mask.roundRect(x, y, 240, 240, 60);
      mask.fill();
      Object.assign(group, { globalCompositeOperation: 'destination-in' }).drawImage(mask.canvas, 0, 0);
      page.drawImage(group.canvas, 0, 0);
    }
    return png(page);
  },
};
