// Loads each section's code when the section first nears the viewport.
import { watchVisible } from './stage.mjs';

const SECTIONS = {
  animation: () => import('./animation.mjs'),
  compare: () => import('./compare.mjs'),
  ovals: () => import('./ovals.mjs'),
  tiles: () => import('./tiles.mjs'),
  svg: () => import('./svg.mjs'),
  examples: () => import('./examples.mjs'),
};

for (const [id, load] of Object.entries(SECTIONS)) {
  const section = document.getElementById(id);
  new Promise((resolve) => watchVisible(section, (isVisible) => isVisible && resolve(), '600px'))
    .then(load)
    .then(({ start }) => start(section))
    .catch((error) => {
      const message = `This section could not start: ${error.message}`;
      section.append(Object.assign(document.createElement('p'), { className: 'error', textContent: message }));
      console.error(error);
    });
}

// A file dropped beside the drop zone would otherwise replace the page.
for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.preventDefault());
