// A new process that draws a chart to a PNG, from its start to its exit.
import { execFileSync } from 'node:child_process';
import { printTable, race } from './measure.mjs';

const program = (engine, hasLabels) => `
  import { createCanvas } from '${engine}';
  const canvas = createCanvas(800, 500);
  const ctx = canvas.getContext('2d');
  ctx.fillStyle = 'white';
  ctx.fillRect(0, 0, 800, 500);
  for (let i = 0; i < 40; i++) {
    ctx.fillStyle = 'hsl(' + 9 * i + ', 60%, 50%)';
    ctx.fillRect(20 + 19 * i, 480, 14, -220 - 200 * Math.sin(i / 5));
    if (${hasLabels}) ctx.fillText(String(i), 20 + 19 * i, 495);
    ctx.lineTo(27 + 19 * i, 200 + 120 * Math.cos(i / 3));
  }
  ctx.lineWidth = 3;
  ctx.stroke();
  process.stdout.write(canvas.toBuffer('image/png'));`;

const run = (source) => () =>
  execFileSync(process.execPath, ['--input-type=module', '--eval', source], { cwd: import.meta.dirname });
const rows = [];
for (const hasLabels of [false, true]) {
  const programs = [program('inkstrip/canvas2d', hasLabels), program('@napi-rs/canvas', hasLabels), ''];
  const [ours, theirs, bare] = await race(programs.map(run), { minRounds: 32 });
  rows.push([hasLabels ? 'shapes and labels' : 'shapes', ours, theirs, bare, theirs / ours]);
}
printTable('A cold process', ['Chart', 'inkstrip ms', 'Skia ms', 'Node alone ms', 'Speed'], rows);
