// A turning spiral of petals. Every frame is drawn whole.
import { Paint, Path } from 'inkstrip';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const PETAL = Path.fromSvg('M-1 0C-0.5 -0.8 0.5 -0.7 1.2 0C0.5 0.7 -0.5 0.8 -1 0z');
const INKS = Array.from({ length: 64 }, (_, i) => Paint.color(`hsl(${400 - 3.4 * i} 90% 64% / 0.85)`));
const RING = Paint.color('#ffffff90').with({ lineWidth: 0.004, lineCap: 'round' });

export function drawScene(canvas, seconds, petalCount) {
  canvas.clear('#12142b');
  canvas.save();
  canvas.translate(canvas.width / 2, canvas.height / 2);
  // From here, the corners are one unit from the middle.
  canvas.scale(Math.hypot(canvas.width, canvas.height) / 2);
  for (let i = 0; i < petalCount; i++) {
    const distance = Math.sqrt((i + 0.5) / petalCount);
    const wave = Math.sin(9 * distance - 1.6 * seconds);
    canvas.save();
    canvas.rotate(i * GOLDEN_ANGLE + 0.08 * seconds);
    canvas.translate(distance, 0);
    canvas.rotate(0.9 * wave);
    canvas.scale((0.75 + 0.25 * wave) / Math.sqrt(petalCount));
    canvas.fillPath(PETAL, INKS[Math.floor(distance * INKS.length)]);
    canvas.restore();
  }
  for (const radius of [0.2, 0.4]) {
    const dashes = { dash: [0.2 * Math.PI * radius, 0.05 * Math.PI * radius], dashOffset: 0.06 * seconds };
    canvas.strokePath(new Path().circle(0, 0, radius), RING.with(dashes));
  }
  canvas.restore();
}
