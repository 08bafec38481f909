// Draws an SVG file off the main thread, where a slow one can be stopped.
import { renderSvg } from 'inkstrip/svg';

self.onmessage = async ({ data: { file, width, height } }) => {
  const warnings = [];
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const start = performance.now();
    const image = renderSvg(bytes, { width, height, onWarning: (message) => warnings.push(message) }).toImageData();
    self.postMessage({ image, warnings, milliseconds: performance.now() - start }, [image.data.buffer]);
  } catch (error) {
    self.postMessage({ error: error.message });
  }
};
