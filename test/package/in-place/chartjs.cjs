const { ChartJSNodeCanvas } = require('chartjs-node-canvas');
const { save } = require('./scene.cjs');

// Both scales are in pixels. The box is a line's filled area, the disc a bubble, and the word a plugin's.
const axis = { type: 'linear', display: false, min: 0, max: 100 };
const word = {
  id: 'word',
  afterDraw: ({ ctx }) => Object.assign(ctx, { font: '20px sans-serif', fillStyle: 'black' }).fillText('Ink', 5, 90),
};
const box = {
  type: 'line',
  data: [
    { x: 10, y: 10 },
    { x: 50, y: 10 },
  ],
  fill: { value: 40 },
  backgroundColor: 'red',
  pointRadius: 0,
  borderWidth: 0,
};
const disc = { type: 'bubble', data: [{ x: 70, y: 65, r: 20 }], backgroundColor: 'blue', borderWidth: 0 };

new ChartJSNodeCanvas({ width: 100, height: 100, backgroundColour: 'white' })
  .renderToBuffer({
    data: { datasets: [box, disc] },
    options: {
      layout: { autoPadding: false },
      scales: { x: axis, y: { ...axis, reverse: true } },
      plugins: { legend: false },
    },
    plugins: [word],
  })
  .then((file) => save('chartjs', file));
