// Plays the animated scene while it is on screen, and times each frame.
import { Canvas } from 'inkstrip';
import { drawScene } from './animation-scene.mjs';
import { CHART_FRAMES, drawFrameChart } from './frame-chart.mjs';
import { controlsOf, report, show, watchStage, watchVisible } from './stage.mjs';

/** Figures that change faster than this cannot be read. */
const REPORT_INTERVAL_MS = 250;
/** After a stall the scene goes on from where it was. */
const MAX_STEP_MS = 100;

function median(values) {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

export function start(section) {
  const [stage, chartStage] = section.querySelectorAll('.stage');
  const { play, petals } = controlsOf(section);
  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  let canvas, chartSize, request, lastTick;
  let [frames, seconds, reportedAt, isPlaying, isVisible] = [[], 0, 0, false, false];

  function reportFrames() {
    if (frames.length === 0) return;
    const intervals = frames.map(({ intervalMs }) => intervalMs).filter((interval) => interval > 0);
    report(section, {
      draw: `${median(frames.map(({ drawMs }) => drawMs)).toFixed(1)} ms`,
      copy: `${median(frames.map(({ copyMs }) => copyMs)).toFixed(1)} ms`,
      rate: isPlaying && intervals.length > 0 ? (1000 / median(intervals)).toFixed(0) : '–',
      pixels: `${canvas.width} × ${canvas.height}`,
    });
    if (chartSize) show(chartStage, drawFrameChart(frames, chartSize));
  }

  function drawFrame(intervalMs) {
    if (!canvas) return;
    const startedAt = performance.now();
    drawScene(canvas, seconds, petals.valueAsNumber);
    const { width, height, data } = canvas.flush();
    const drawnAt = performance.now();
    // The scene is opaque, so its premultiplied bytes are already those of an ImageData.
    show(stage, { width, height, data: new Uint8ClampedArray(data.buffer, data.byteOffset, data.length) });
    frames.push({ drawMs: drawnAt - startedAt, copyMs: performance.now() - drawnAt, intervalMs });
    if (frames.length > CHART_FRAMES) frames.shift();
  }

  function tick(now) {
    const intervalMs = now - (lastTick ?? now);
    lastTick = now;
    seconds += Math.min(intervalMs, MAX_STEP_MS) / 1000;
    drawFrame(intervalMs);
    if (now - reportedAt > REPORT_INTERVAL_MS) {
      reportedAt = now;
      reportFrames();
    }
    request = requestAnimationFrame(tick);
  }

  function schedule() {
    cancelAnimationFrame(request);
    lastTick = undefined;
    if (isPlaying && isVisible) request = requestAnimationFrame(tick);
  }

  function setPlaying(value) {
    isPlaying = value;
    play.textContent = isPlaying ? 'Pause' : 'Play';
    schedule();
    reportFrames();
  }

  /** Earlier times say nothing about a new size or number of petals. */
  function restartTiming() {
    frames = [];
    report(section, { petals: petals.value });
    drawFrame(0);
    reportFrames();
  }

  play.addEventListener('click', () => setPlaying(!isPlaying));
  petals.addEventListener('input', restartTiming);
  reducedMotion.addEventListener('change', () => reducedMotion.matches && setPlaying(false));
  watchStage(stage, ({ width, height }) => {
    canvas = new Canvas(width, height);
    restartTiming();
  });
  watchStage(chartStage, (size) => {
    chartSize = size;
    reportFrames();
  });
  watchVisible(
    stage,
    (value) => {
      isVisible = value;
      schedule();
    },
    '0px',
  );
  setPlaying(!reducedMotion.matches);
}
