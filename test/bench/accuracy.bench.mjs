// How far anti-aliasing is from the true coverage, beside Skia's. The truth is Skia's drawing at 16 times the size,
// averaged down, so it owes nothing to inkstrip.
import { feature } from 'topojson-client';
import { kits } from './engines.mjs';
import { printTable } from './measure.mjs';

const SIZE = 192;
const ZOOM = 16;
const world = kits[0].require('world-atlas/countries-50m.json');

function traceCountries(ctx) {
  for (const { geometry } of feature(world, world.objects.countries).features) {
    for (const ring of geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat()) {
      ring.forEach(([east, north], i) => ctx[i ? 'lineTo' : 'moveTo'](2.5 * (east - 60), 2.5 * (55 - north)));
      ctx.closePath();
    }
  }
}

const chart = (count, noise, lineWidth) => (ctx, random) => {
  for (let i = 0; i < count; i++)
    ctx.lineTo((SIZE * i) / count, SIZE / 2 + 50 * Math.cos((12 * i) / count) + noise * random());
  Object.assign(ctx, { lineWidth, lineJoin: 'round' }).stroke();
};

const scenes = {
  'a smooth line': chart(80, 0, 2),
  'a line of 5,000 points': chart(5000, 1.5, 1.5),
  'a thin, noisy line': chart(1200, 25, 0.4),
  countries: (ctx) => (traceCountries(ctx), ctx.fill()),
  'their borders': (ctx) => (traceCountries(ctx), Object.assign(ctx, { lineWidth: 1.25, lineJoin: 'round' }).stroke()),
  "a table's cells"(ctx) {
    for (let i = 0; i < 96; i++) ctx.rect(6 + 22.3 * (i & 7), 6 + 14.7 * (i >> 3), 22.3, 14.7);
    Object.assign(ctx, { lineWidth: 1.5 }).stroke();
  },
  'crowded markers'(ctx, random) {
    for (let i = 0; i < 800; i++) {
      const [x, y] = [16 + 16 * (i % 11) + random(), 16 + 160 * random()];
      ctx.moveTo(x + 4, y);
      ctx.arc(x, y, 4, 0, 2 * Math.PI);
    }
    ctx.fill();
  },
  'a scribble, even-odd'(ctx, random) {
    for (let i = 0; i < 80; i++) ctx.lineTo(SIZE * random(), SIZE * random());
    ctx.fill('evenodd');
  },
};

function alphasOf({ engine }, scene, zoom) {
  const side = SIZE * zoom;
  const ctx = engine.createCanvas(side, side).getContext('2d');
  let seed = 1;
  ctx.scale(zoom, zoom);
  scene(ctx, () => (seed = (48271 * seed) % 0x7fffffff) / 0x7fffffff);
  const { data } = ctx.getImageData(0, 0, side, side);
  const alphas = new Float64Array(SIZE * SIZE);
  for (let i = 0; i < side * side; i++)
    alphas[SIZE * Math.floor(i / side / zoom) + Math.floor((i % side) / zoom)] += data[4 * i + 3] / (zoom * zoom);
  return alphas;
}

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const rows = Object.entries(scenes).map(([name, scene]) => {
  const truth = alphasOf(kits[1], scene, ZOOM);
  const edgePixels = truth.filter((alpha) => alpha > 2 && alpha < 253).length;
  const drawn = kits.map((kit) => alphasOf(kit, scene, 1));
  const errorOf = (alphas) => Math.sqrt(total(alphas.map((alpha, i) => (alpha - truth[i]) ** 2)) / edgePixels);
  return [name, ...drawn.map(errorOf), ...drawn.map((alphas) => (total(alphas) / total(truth)).toFixed(3))];
});
printTable('Accuracy', ['One path', 'inkstrip error', 'Skia error', 'inkstrip ink', 'Skia ink'], rows);
