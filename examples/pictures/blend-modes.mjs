import { Paint, Path } from 'inkstrip';

export const title = 'Every operator and blend mode';
export const size = { width: 856, height: 536 };

const MODES = `clear copy source-over destination-over source-in destination-in source-out
  destination-out source-atop destination-atop xor plus modulate multiply
  screen overlay darken lighten color-dodge color-burn hard-light
  soft-light difference exclusion hue saturation color luminosity`.split(/\s+/);

export function draw(canvas) {
  const backdrop = Paint.linearGradient({ start: { x: 0, y: 8 }, end: { x: 0, y: 72 }, stops: ['#ffd23f', '#ee4266'] });
  const source = Paint.linearGradient({ start: { x: 30, y: 0 }, end: { x: 96, y: 0 }, stops: ['#3bceac', '#3a5bd9'] });
  canvas.clear('#fbfaf7');
  MODES.forEach((blendMode, index) => {
    canvas.save();
    canvas.translate(16 + 120 * (index % 7), 16 + 128 * Math.floor(index / 7));
    const cell = new Path().roundedRect(0, 0, 104, 104, 10);
    canvas.fillPath(cell, Paint.color('#e6e2da'));
    // The layer keeps each operator from reaching the sheet.
    canvas.pushLayer({ clip: cell });
    canvas.fillPath(new Path().roundedRect(8, 8, 64, 64, 6), backdrop);
    canvas.fillPath(new Path().circle(63, 63, 33), source.with({ blendMode }));
    canvas.popLayer();
    canvas.restore();
  });
}
