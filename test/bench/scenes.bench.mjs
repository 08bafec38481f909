// Whole frames beside native Skia, on one thread.
import { kits } from './engines.mjs';
import { geometricMean, meanDifference, printTable, race } from './measure.mjs';
import { frameOf, scenes } from './scenes.mjs';

const rows = [];
for (const [name, scene] of Object.entries(scenes)) {
  const frames = kits.map((kit) => frameOf(scene, kit));
  const [ours, theirs] = await race(frames);
  rows.push([name, ours, theirs, theirs / ours, meanDifference(...frames.map((frame) => frame(0)))]);
}
const geomean = geometricMean(rows.map((row) => row[3]));
printTable(
  'Frames of 1024 x 1024',
  ['Scene', 'inkstrip ms', 'Skia ms', 'Speed', 'Mean difference'],
  [...rows, ['geometric mean', '', '', geomean, '']],
);
