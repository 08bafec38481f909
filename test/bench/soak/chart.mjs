// A chart in the standard's calls, so that the server draws it with inkstrip and the client with Skia.
import { fileURLToPath } from 'node:url';

export const FAMILY = 'DejaVu Sans';
export const FONT_FILE = fileURLToPath(import.meta.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'));

const [MARGIN, TOP, BOTTOM] = [10, 34, 22];

const PLOTS = {
  bars(ctx, points, { step, floor }) {
    for (const { x, y, color } of points) {
      ctx.fillStyle = color;
      ctx.beginPath();
      ctx.roundRect(x - 0.4 * step, y, 0.8 * step, floor - y, [3, 3, 0, 0]);
      ctx.fill();
    }
  },
  area(ctx, points, { floor }) {
    ctx.beginPath();
    for (const { x, y } of points) ctx.lineTo(x, y);
    Object.assign(ctx, { strokeStyle: points[0].color, lineWidth: 2.5, lineJoin: 'round' });
    ctx.stroke();
    ctx.lineTo(points.at(-1).x, floor);
    ctx.lineTo(points[0].x, floor);
    const fade = ctx.createLinearGradient(0, TOP, 0, floor);
    fade.addColorStop(0, `${points[1].color}cc`);
    fade.addColorStop(1, `${points[1].color}22`);
    ctx.fillStyle = fade;
    ctx.fill();
  },
  bubbles(ctx, points, { step }) {
    Object.assign(ctx, { shadowColor: '#0006', shadowBlur: step / 6, shadowOffsetY: 2 });
    for (const { x, y, color } of points) {
      ctx.fillStyle = color;
      ctx.beginPath();
      ctx.arc(x, y, Math.min(step / 3, 12), 0, 2 * Math.PI);
      ctx.fill();
    }
  },
};
export const PLOT_NAMES = Object.keys(PLOTS);

/** `write(text, centerX, baselineY, fontSize)` fills a label. */
export function drawChart(ctx, { width, height, plot, title, fontSize, series }, write) {
  const [step, floor] = [(width - 2 * MARGIN) / series.length, height - BOTTOM];
  const points = series.map(({ share, color }, i) => ({
    x: MARGIN + (i + 0.5) * step,
    y: floor - share * (floor - TOP),
    color,
  }));
  ctx.fillStyle = 'white';
  ctx.fillRect(0, 0, width, height);
  ctx.save();
  PLOTS[plot](ctx, points, { step, floor });
  ctx.restore();
  ctx.fillStyle = 'black';
  write(title, width / 2, 22, fontSize);
  series.forEach(({ label }, i) => write(label, points[i].x, height - 6, 0.8 * fontSize));
}
