// Draws each example as it nears the viewport, and again when its box changes. Saves it as PDF or SVG on request.
import { DrawingWorker } from './drawing-worker.mjs';
import { show, watchStage } from './stage.mjs';

/** Long enough for the browser to have started the download. */
const FILE_LIFETIME_SECONDS = 60;

async function save(worker, article, format) {
  const { example: name } = article.dataset;
  const status = article.querySelector('[role=status]');
  status.textContent = 'Writing…';
  const { file, error } = await worker.run({ name, format });
  status.textContent = file ? `${name}.${format}, ${Math.ceil(file.size / 1000)} kB` : `Could not be written: ${error}`;
  if (!file) return;
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: `${name}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 1000 * FILE_LIFETIME_SECONDS);
}

export function start(section) {
  const writer = new DrawingWorker('example-worker.js');
  let saving = Promise.resolve();
  const worker = new DrawingWorker('example-worker.js');
  /** Only the latest width of each article is kept, so that resizing the window piles up no work. */
  const waiting = new Map();
  let isBusy = false;

  async function drawWaiting() {
    isBusy = true;
    for (const [article, width] of waiting) {
      waiting.delete(article);
      const { image, milliseconds, error } = await worker.run({ name: article.dataset.example, width });
      if (image) show(article.querySelector('.stage'), image);
      article.querySelector('figcaption').textContent = image
        ? `${image.width} × ${image.height} pixels, drawn in ${milliseconds.toFixed(0)} ms`
        : `Could not be drawn: ${error}`;
      article.dataset.state = image ? 'drawn' : 'failed';
    }
    isBusy = false;
  }

  for (const article of section.querySelectorAll('[data-example]')) {
    watchStage(article.querySelector('.stage'), ({ width }) => {
      waiting.set(article, width);
      if (!isBusy) drawWaiting();
    });
    for (const button of article.querySelectorAll('[data-format]')) {
      button.onclick = () => (saving = saving.then(() => save(writer, article, button.dataset.format)));
    }
  }
}
