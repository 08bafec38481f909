// Streams the map to PNG at 40,000x40,000, or at the side that INKSTRIP_STREAM_SIDE gives, and reports peak memory.
import { streamPng } from 'inkstrip/parallel';
import { printTable } from './measure.mjs';
import { worldMap } from './world-map.mjs';

const side = Number(process.env.INKSTRIP_STREAM_SIDE ?? 40000);
const map = worldMap(side);
const start = performance.now();
let byteCount = 0;
for await (const chunk of streamPng(map)) byteCount += chunk.length;
const seconds = (performance.now() - start) / 1000;
printTable(
  'The map streamed to PNG',
  ['Size', 'Seconds', 'Pixels, MB', 'File, MB', 'Peak resident memory, MB'],
  [
    [
      `${side}x${side}`,
      seconds,
      (4 * side * side) / 1e6,
      byteCount / 1e6,
      (1024 * process.resourceUsage().maxRSS) / 1e6,
    ],
  ],
);
