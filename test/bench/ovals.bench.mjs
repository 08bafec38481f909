// Ten times the ovals, at the same density.
import { deduplicateOvalList, ovalListToRaster } from 'inkstrip/raster';
import { printTable, race } from './measure.mjs';

function scatter(count) {
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const side = Math.round(10 * Math.sqrt(count));
  const ovals = Array.from({ length: count }, () => ({
    centerX: side * next(),
    centerY: side * next(),
    radiusX: 1 + 4 * next(),
    radiusY: 1 + 4 * next(),
    angle: 7 * next(),
  }));
  return { ovals, side };
}

const fields = [scatter(10_000), scatter(100_000)];
const tasks = {
  rasterize: ({ ovals, side }) => ovalListToRaster(ovals, side, side),
  deduplicate: ({ ovals }) => deduplicateOvalList(ovals),
};
const rows = [];
for (const [name, task] of Object.entries(tasks)) {
  const [small, large] = await race(
    fields.map((field) => () => task(field)),
    { minRounds: 3 },
  );
  rows.push([name, small, large, large / small]);
}
printTable('Ovals', ['Task', '10,000 ms', '100,000 ms', 'Ratio'], rows);
