import { expect, test } from 'vitest';
import { createCanvas, loadImage } from 'inkstrip/canvas2d';

const square = (type) => {
  const canvas = createCanvas(20, 20, type);
  Object.assign(canvas.getContext('2d'), { fillStyle: 'red' }).fillRect(0, 0, 20, 20);
  return canvas;
};
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><path d="M0 0h20v20H0z" fill="red"/></svg>';

// The alpha under the picture is Porter and Duff's, for a source of 0.6 on an opaque canvas.
test.each([
  ['destination-in', 153],
  ['source-in', 153],
  ['source-out', 0],
  ['destination-atop', 153],
  ['copy', 153],
])('%s clears all of the clip round a vector image', async (mode, alphaInside) => {
  for (const image of [await loadImage(Buffer.from(SVG)), square('pdf'), square('svg')]) {
    const context = createCanvas(50, 50).getContext('2d');
    context.fillRect(0, 0, 50, 50);
    context.rect(0, 0, 40, 50);
    context.clip();
    Object.assign(context, { globalCompositeOperation: mode, globalAlpha: 0.6 });
    context.drawImage(image, 0, 0, 10, 10, 10, 10, 10, 10);
    const alphas = [2, 15, 25, 45].map((x) => context.getImageData(x, 15, 1, 1).data[3]);
    expect(alphas).toEqual([0, alphaInside, 0, 255]);
  }
});
