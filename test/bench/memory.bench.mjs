// Resident memory over many rounds of making a canvas, drawing text and an image, and encoding it.
import { createCanvas, loadImage } from 'inkstrip/canvas2d';
import { printTable } from './measure.mjs';

const ROUNDS = 20_000;
let file = createCanvas(120, 60).toBuffer();
const rows = [];
for (let round = 1; round <= ROUNDS; round++) {
  const ctx = createCanvas(120, 60).getContext('2d');
  ctx.globalAlpha = 0.5;
  ctx.drawImage(await loadImage(file), 60, 30, 60, 30);
  ctx.font = `${12 + (round % 9)}px sans-serif`;
  ctx.fillText(`Round ${round}`, 4, 24);
  file = ctx.canvas.toBuffer();
  if (round % 100 === 0) await new Promise(setImmediate);
  if (round % (ROUNDS / 5) === 0) rows.push([String(round), process.memoryUsage.rss() / 2 ** 20]);
}
printTable('Resident memory', ['Rounds', 'MB'], rows);
