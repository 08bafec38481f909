// Draws each example as it nears the viewport, and again when its box changes.
import { DrawingWorker } from './drawing-worker.mjs';
import { show, watchStage } from './stage.mjs';

export function start(section) {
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
  }
}
