/* global test, expect */
const { createCanvas, loadImage } = require('inkstrip/canvas2d');

test.each(['image/png', 'image/jpeg'])('a drawing comes back from %s', async (type) => {
  const canvas = createCanvas(8, 8);
  const ctx = canvas.getContext('2d');
  ctx.fillStyle = '#808080';
  ctx.fillRect(0, 0, 8, 8);
  const image = await loadImage(canvas.toBuffer(type));
  ctx.clearRect(0, 0, 8, 8);
  ctx.drawImage(image, 0, 0);
  expect([...ctx.getImageData(4, 4, 1, 1).data]).toEqual([128, 128, 128, 255]);
});
