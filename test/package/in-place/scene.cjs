// The picture that every library draws: a red box, a blue disc and a black word, on white.

exports.SIDE = 100;

exports.drawScene = (ctx) => {
  ctx.fillStyle = 'white';
  ctx.fillRect(0, 0, 100, 100);
  ctx.fillStyle = 'red';
  ctx.fillRect(10, 10, 40, 30);
  ctx.fillStyle = 'blue';
  ctx.arc(70, 65, 20, 0, 2 * Math.PI);
  ctx.fill();
  ctx.fillStyle = 'black';
  ctx.font = '20px sans-serif';
  ctx.fillText('Ink', 5, 90);
};

exports.save = (name, file) => {
  const bytes = typeof file === 'string' ? Buffer.from(file.split(',')[1], 'base64') : file;
  require('node:fs').writeFileSync(`${name}.png`, bytes);
};

/** Draws the scene on one element, and takes it through an <img> and a pattern to another. */
exports.drawInDocument = async (document) => {
  const [first, second] = [0, 1].map(() =>
    Object.assign(document.createElement('canvas'), { width: 100, height: 100 }),
  );
  const ctx = second.getContext('2d');
  if (ctx.canvas !== second) throw new Error('ctx.canvas is not the element');
  exports.drawScene(first.getContext('2d'));
  const image = document.createElement('img');
  await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: first.toDataURL() }));
  ctx.drawImage(image, 0, 0, 100, 50, 0, 0, 100, 50);
  ctx.fillStyle = ctx.createPattern(first, 'repeat');
  ctx.fillRect(0, 50, 100, 50);
  return second.toDataURL();
};
