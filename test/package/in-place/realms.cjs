// Tests for a runner's jsdom environment, whose globals are not those that the library's bytes and URLs come from.
const { readFileSync } = require('node:fs');
const { createServer } = require('node:http');
const { pathToFileURL } = require('node:url');
const canvas = require('canvas');
const { drawInDocument, save } = require('./scene.cjs');

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"><title>é</title><path d="M0 0H2V2H0" fill="teal"/></svg>';

function teal(type) {
  const ctx = Object.assign(canvas.createCanvas(2, 2, type).getContext('2d'), { fillStyle: 'teal' });
  ctx.fillRect(0, 0, 2, 2);
  return ctx.canvas;
}

module.exports = (runner, { test, expect }) => {
  test('elements draw', async () => save(runner, await drawInDocument(document)));

  test("an element takes the test's own images and paths", async () => {
    const ctx = document.createElement('canvas').getContext('2d');
    ctx.drawImage(await canvas.loadImage(Buffer.from(SVG)), 0, 0);
    ctx.fill(new canvas.Path2D('M1 0H2V1H1Z'));
    expect([...ctx.getImageData(0, 0, 2, 1).data]).toEqual([0, 128, 128, 255, 0, 0, 0, 255]);
  });

  const sources = {
    'an SVG': () => Buffer.from(SVG),
    'an SVG in a data URL': () => `data:image/svg+xml,${SVG}`,
    'an SVG canvas': () => teal('svg').toBuffer(),
    'a file URL': () => (save(`${runner}-teal`, teal().toBuffer()), pathToFileURL(`${runner}-teal.png`)),
    'a Blob': () => new Blob([SVG]),
    "an element's Blob": () => teal().convertToBlob(),
    'an ArrayBuffer': () => Uint8Array.from(teal().toBuffer()).buffer,
    'a JPEG': () => teal().encode('jpeg', 100),
    'a WebP': () => teal().encode('webp', 100),
    'a GIF': () => teal().encode('gif'),
    'a download': async () => {
      const server = createServer((_, reply) => (reply.end(SVG), server.close()));
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      return `http://127.0.0.1:${server.address().port}`;
    },
  };
  test.each(Object.keys(sources))('%s loads', async (name) => {
    const ctx = new canvas.OffscreenCanvas(2, 2).getContext('2d');
    ctx.drawImage(await canvas.createImageBitmap(await canvas.loadImage(await sources[name]())), 0, 0);
    const errors = [0, 128, 128, 255].map((value, at) => Math.abs(value - ctx.getImageData(0, 0, 1, 1).data[at]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(name === 'a JPEG' ? 1 : 0);
  });

  test('fonts load from an ArrayBuffer and a URL, and go into a PDF', () => {
    canvas.registerFont(Uint8Array.from(readFileSync('mono.ttf')).buffer, { family: 'Bytes' });
    canvas.fonts.add(new canvas.FontFace('Linked', pathToFileURL('mono.ttf')));
    const ctx = canvas.createCanvas(99, 99, 'pdf').getContext('2d');
    for (const family of ['Bytes', 'Linked']) {
      ctx.font = `2048px ${family}`;
      // The advance in the font's own table.
      expect(ctx.measureText('i').width).toBe(1233);
    }
    ctx.fillText('i', 0, 99);
    expect(ctx.canvas.toBuffer().toString('latin1')).toMatch(/^%PDF-[^]*%%EOF/);
  });
};
