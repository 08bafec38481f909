// Writes the map's tiles to out/<zoom>/<column>/<row>.png: npm start [-- zoom]
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { renderTiles } from './farm.mjs';
import { recordMap } from './map.mjs';
import { startRedis } from './redis.mjs';

const zoom = Number(process.argv[2] ?? 3);
if (!Number.isInteger(zoom) || zoom < 0 || zoom > 7)
  throw new RangeError(`zoom must be from 0 to 7, got ${process.argv[2]}`);

const { address, stop } = await startRedis();
const tiles = await renderTiles(recordMap(), { address, zoom }).finally(stop);
for (const [name, png] of tiles) {
  mkdirSync(dirname(`out/${name}`), { recursive: true });
  writeFileSync(`out/${name}.png`, png);
}
console.log(`Wrote ${tiles.size} tiles to out/${zoom}.`);
