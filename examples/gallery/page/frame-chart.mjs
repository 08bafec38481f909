// A bar for each recent frame, against the time that a 60 Hz screen allows.
import { Canvas, Paint } from 'inkstrip';

export const CHART_FRAMES = 90;
const BUDGET_MS = 1000 / 60;
const [DRAW, COPY, BUDGET] = ['#7c6cf5', '#e8743b', '#8a8fa3'].map((color) => Paint.color(color));

export function drawFrameChart(frames, { width, height, pixelRatio }) {
  const canvas = new Canvas(width, height);
  // The slowest tenth may run off the top, or one stall would flatten all the rest.
  const totalsMs = frames.map(({ drawMs, copyMs }) => drawMs + copyMs).sort((a, b) => a - b);
  const pixelsPerMs = height / (1.5 * Math.max(BUDGET_MS, totalsMs[Math.floor(0.9 * (totalsMs.length - 1))]));
  const edgeX = (index) => Math.round(((CHART_FRAMES - frames.length + index) * width) / CHART_FRAMES);
  frames.forEach(({ drawMs, copyMs }, index) => {
    const [x, barWidth] = [edgeX(index), edgeX(index + 1) - edgeX(index) - 1];
    canvas.fillRect(x, height - drawMs * pixelsPerMs, barWidth, drawMs * pixelsPerMs, DRAW);
    canvas.fillRect(x, height - (drawMs + copyMs) * pixelsPerMs, barWidth, copyMs * pixelsPerMs, COPY);
  });
  canvas.fillRect(0, Math.round(height - BUDGET_MS * pixelsPerMs), width, Math.round(pixelRatio), BUDGET);
  return canvas.toImageData();
}
