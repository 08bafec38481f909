// The other canvases, as kits for the scenes. Each is given only the calls that it lacks, in terms of its own.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

function nodeCanvas() {
  return createRequire(new URL('../../compare/node-canvas/', import.meta.url))('canvas');
}

async function canvasKit() {
  const CanvasKit = await require('canvaskit-wasm')();
  const fonts = [];
  return {
    registerFont: (file, descriptors) => fonts.push([readFileSync(file), descriptors]),
    createCanvas(width, height) {
      const canvas = CanvasKit.MakeCanvas(width, height);
      for (const font of fonts) canvas.loadFont(...font);
      const ctx = canvas.getContext('2d');
      const [images, drawImage] = [new Map(), ctx.drawImage];
      // It draws only decoded images.
      ctx.drawImage = (source, ...place) => {
        if (!images.has(source))
          images.set(source, canvas.decodeImage(Buffer.from(source.toDataURL().split(',')[1], 'base64')));
        drawImage.call(ctx, images.get(source), ...place);
      };
      return canvas;
    },
  };
}

function pureimage() {
  const { make, registerFont } = require('pureimage');
  return {
    registerFont: (file, { family }) => registerFont(file, family).loadSync(),
    createCanvas(width, height) {
      const canvas = make(width, height);
      canvas.getContext('2d').constructor.prototype.createImageData = (columns, rows) => make(columns, rows);
      return canvas;
    },
  };
}

export const peers = { 'node-canvas': nodeCanvas, CanvasKit: canvasKit, pureimage };
