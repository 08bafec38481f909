// Scripts that run alike here and in Chromium. Each gets a 32x8 context, and `make(colorSpace)` for another like it.
// Edges lie on whole pixels, so that only colour is compared.

const COLORS = [
  'red',
  '#0f0',
  'rgb(30 90 200 / 0.6)',
  'color(display-p3 1 0 0)',
  'color(display-p3 0.1 0.9 0.3 / 0.5)',
  'color(a98-rgb 0.2 0.8 0.9)',
  'oklch(0.7 0.3 145)',
  'color-mix(in oklab, color(display-p3 0 1 0), blue)',
];

const gradient = (...colors) => `
  const gradient = ctx.createLinearGradient(0, 0, 32, 0);
  ${JSON.stringify(colors)}.forEach((color, i, all) => gradient.addColorStop(i / (all.length - 1), color));
  ctx.fillStyle = gradient;
  ctx.fillRect(0, 0, 32, 8);`;

const swatches = (name) =>
  `${JSON.stringify(COLORS)}.forEach((color, i) => { ${name}.fillStyle = color; ${name}.fillRect(4 * i, 0, 4, 8); });`;

const fromEachSpace = (name, script) =>
  Object.fromEntries(
    ['srgb', 'display-p3'].map((space) => [`${name} from ${space}`, `const space = '${space}'; ${script}`]),
  );

export const SCENES = {
  colours: swatches('ctx'),
  'colours over each other': `ctx.fillStyle = 'color(display-p3 1 0.5 0)'; ctx.fillRect(0, 0, 32, 8); ctx.globalAlpha = 0.7; ${swatches('ctx')}`,
  'a blend mode': `ctx.fillStyle = 'gold'; ctx.fillRect(0, 0, 32, 8); ctx.globalCompositeOperation = 'multiply'; ${swatches('ctx')}`,
  'an operator that needs a layer': `ctx.fillRect(0, 0, 32, 8); ctx.globalCompositeOperation = 'source-in'; ctx.fillStyle = 'red'; ctx.fillRect(4, 0, 8, 8);`,
  'a gradient of legacy colours': gradient('red', 'lime', 'blue'),
  'a translucent gradient': gradient('#f008', '#00ff'),
  'a gradient of wide colours': gradient('color(display-p3 1 0.2 0.1)', 'color(display-p3 0.3 0.9 0.2)'),
  'a shadow': `ctx.shadowColor = 'color(display-p3 0 0.8 0.2)'; ctx.shadowOffsetX = 12; ctx.fillStyle = 'red'; ctx.fillRect(0, 0, 8, 8);`,
  'a drop-shadow filter': `ctx.filter = 'drop-shadow(12px 0 0 lime)'; ctx.fillStyle = 'blue'; ctx.fillRect(0, 0, 8, 8);`,
  ...fromEachSpace('a canvas', `const other = make(space); ${swatches('other')} ctx.drawImage(other.canvas, 0, 0);`),
  ...fromEachSpace(
    'part of a canvas',
    `const other = make(space); ${swatches('other')} ctx.drawImage(other.canvas, 8, 2, 12, 4, 1, 1, 12, 4);`,
  ),
  ...fromEachSpace(
    'a pattern',
    `const other = make(space); ${swatches('other')} ctx.fillStyle = ctx.createPattern(other.canvas, 'repeat'); ctx.translate(5, 0); ctx.fillRect(-5, 0, 32, 8);`,
  ),
  ...fromEachSpace(
    'image data',
    `const image = ctx.createImageData(32, 8, { colorSpace: space });
    image.data.forEach((_, i) => (image.data[i] = i % 4 === 3 ? 255 : (i * i * 7) % 256));
    // Translucent pixels stay inside sRGB: for those outside, Chromium stores more colour than alpha.
    for (let i = 512; i < 1024; i++) image.data[i] = i % 4 === 3 ? 195 : 100 + (image.data[i] >> 2);
    ctx.putImageData(image, 0, 0);`,
  ),
};

/** Runs a scene on a context in `colorSpace`, and reads it back in that space and then in the other. */
export function readScene(createCanvas, script, colorSpace) {
  const make = (colorSpace) => createCanvas(32, 8).getContext('2d', { colorSpace });
  const ctx = make(colorSpace);
  new Function('ctx', 'make', script)(ctx, make);
  const other = { colorSpace: colorSpace === 'srgb' ? 'display-p3' : 'srgb' };
  const images = [ctx.getImageData(0, 0, 32, 8), ctx.getImageData(0, 0, 32, 8, other)];
  return {
    spaces: [ctx.getContextAttributes(), ctx.createImageData(1, 1), ctx.createImageData(images[1]), ...images].map(
      (each) => each.colorSpace,
    ),
    images: images.map(({ width, height, data }) => ({ width, height, data: [...data] })),
  };
}
