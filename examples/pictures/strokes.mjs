import { Paint, Path, strokeToPath } from 'inkstrip';

export const title = 'Joins, caps, dashes, hairlines and hard cases';
export const size = { width: 780, height: 460 };

const ZIGZAG = 'M25 110L55 40L95 105L130 45';
const WAVE = 'M20 100C50 -10 95 170 135 45';
const CELLS = [
  [ZIGZAG, { lineJoin: 'miter' }],
  [ZIGZAG, { lineJoin: 'round', lineCap: 'round' }],
  [ZIGZAG, { lineJoin: 'bevel', lineCap: 'square' }],
  [WAVE, { startCap: 'round', endCap: 'square' }],
  ['M30 115C130 15 20 15 120 115', { lineWidth: 26 }],
  [WAVE, { dash: [18, 7] }],
  [WAVE, { dash: [0, 20], lineWidth: 14, lineCap: 'round' }],
  ['M75 25a50 50 0 1 1-0.1 0z', { dash: [40, 8, 4, 8], lineWidth: 12 }],
  ['M25 120C190 -10 -40 -10 125 120', { opacity: 0.5 }],
  ['M25 120C190 -10 -40 -10 125 120', { opacity: 0.5, stencilStrokes: false }],
];

export function draw(canvas) {
  canvas.clear('#fbfaf7');
  CELLS.forEach(([data, style], index) => {
    const path = Path.fromSvg(data);
    canvas.save();
    canvas.translate(15 + 150 * (index % 5), 10 + 145 * Math.floor(index / 5));
    canvas.strokePath(path, Paint.color(`hsl(${200 + 19 * index} 65% 55%)`).with({ lineWidth: 18, ...style }));
    canvas.strokePath(path, Paint.color('#0008').with({ lineWidth: 0 }));
    canvas.restore();
  });
  for (let i = 0; i < 30; i++) {
    canvas.strokePath(
      new Path().moveTo(40 + 14 * i, 430).lineTo(70 + 14 * i, 325),
      Paint.color('#223').with({ lineWidth: 0.1 + 0.012 * i * i }),
    );
  }
  const outline = strokeToPath(Path.fromSvg('M545 410C590 270 660 480 725 345'), { lineWidth: 34, lineCap: 'round' });
  canvas.fillPath(outline, Paint.color('#ffe3a3'));
  canvas.strokePath(outline, Paint.color('#c4721b').with({ lineWidth: 2, dash: [6, 4] }));
}
