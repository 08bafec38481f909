// A new process that draws a chart of shapes to a PNG, from its start to its exit.
import { execFileSync } from 'node:child_process';
import { printTable, race } from './measure.mjs';

const program = (engine) => `
  import { createCanvas } from '${engine}';
  const canvas = createCanvas(800, 500);
  const ctx = canvas.getContext('2d');
  ctx.fillStyle = 'white';
  ctx.fillRect(0, 0, 800, 500);
  for (let i = 0; i < 40; i++) {
    ctx.fillStyle = 'hsl(' + 9 * i + ', 60%, 50%)';
    ctx.fillRect(20 + 19 * i, 480, 14, -220 - 200 * Math.sin(i / 5));
    ctx.lineTo(27 + 19 * i, 200 + 120 * Math.cos(i / 3));
  }
  ctx.lineWidth = 3;
  ctx.stroke();
  process.stdout.write(canvas.toBuffer('image/png'));`;

const run = (source) => () =>
  execFileSync(process.execPath, ['--input-type=module', '--eval', source], { cwd: import.meta.dirname });
const [ours, theirs, bare] = await race([run(program('inkstrip/canvas2d')), run(program('@napi-rs/canvas')), run('')], {
  minRounds: 20,
});
printTable(
  'A cold process',
  ['inkstrip ms', 'Skia ms', 'Node alone ms', 'Speed'],
  [[ours, theirs, bare, theirs / ours]],
);
