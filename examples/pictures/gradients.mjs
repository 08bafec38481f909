import { Paint, Path, Rect } from 'inkstrip';

export const title = 'Five kinds of gradient, padded, repeated and reflected';
export const size = { width: 796, height: 484 };

const stops = ['#fff3b0', '#ff8a5c', '#c2307e', '#2b2a7a'];
const center = { x: 70, y: 70 };
const KINDS = [
  (spread) => Paint.linearGradient({ start: { x: 45, y: 45 }, end: { x: 95, y: 95 }, stops, spread }),
  (spread) => Paint.radialGradient({ center, radius: 45, stops, spread }),
  (spread) =>
    Paint.conicalGradient({ start: { x: 50, y: 50 }, startRadius: 3, end: center, endRadius: 48, stops, spread }),
  (spread) => Paint.conicGradient({ center, sweepAngle: spread === 'pad' ? 2 * Math.PI : Math.PI / 2, stops, spread }),
  (spread) => Paint.boxGradient({ rect: new Rect(30, 36, 110, 104), radius: 20, feather: 34, stops, spread }),
];

export function draw(canvas) {
  canvas.clear('#fbfaf7');
  ['pad', 'repeat', 'reflect'].forEach((spread, row) =>
    KINDS.forEach((paintFor, column) => {
      canvas.save();
      canvas.translate(16 + 156 * column, 16 + 156 * row);
      canvas.fillPath(new Path().roundedRect(0, 0, 140, 140, 14), paintFor(spread));
      canvas.restore();
    }),
  );
}
