// The small marks of charts and maps, each drawn by a call of its own, beside native Skia.
import { kits } from './engines.mjs';
import { printTable, race } from './measure.mjs';
import { frameOf } from './scenes.mjs';

function strokeOf(ctx, trace) {
  ctx.beginPath();
  trace();
  ctx.stroke();
}

function gridLine(ctx, x, y, share) {
  strokeOf(ctx, () => (ctx.moveTo(x / 4, y), share < 0.5 ? ctx.lineTo(x / 4 + 700, y) : ctx.lineTo(x / 4, y - 700)));
}

/** Each has its count, and draws one mark at a place, with a number from 0 to 1 to vary it by. */
const marks = {
  'outlined rectangles': [3000, (ctx, x, y, share) => ctx.strokeRect(x, y, 8 + 90 * share, 50)],
  'outlined dots': [5000, (ctx, x, y, share) => (strokeOf(ctx, () => ctx.arc(x, y, 3 + 4 * share, 0, 7)), ctx.fill())],
  'grid lines': [600, gridLine],
  'dashed grid lines': [300, (ctx, ...place) => (ctx.setLineDash([4, 4]), gridLine(ctx, ...place))],
  'slanted lines, 1 wide': [
    3000,
    (ctx, x, y, share) => strokeOf(ctx, () => (ctx.moveTo(x, y), ctx.lineTo(x + 150, y + 300 * share - 150))),
  ],
  'curves, 1 wide': [
    800,
    (ctx, x, y, share) =>
      strokeOf(ctx, () => (ctx.moveTo(x, y), ctx.bezierCurveTo(x + 170, y, x, y + 170, x + 170, y + 170 * share))),
  ],
  'dashed slanted lines': [
    1000,
    (ctx, x, y, share) => (
      ctx.setLineDash([4, 4]),
      strokeOf(ctx, () => (ctx.moveTo(x, y), ctx.lineTo(x + 150, y + 300 * share - 150)))
    ),
  ],
  'squeezed labels': [
    500,
    (ctx, x, y, share) => ctx.fillText(`Label ${Math.floor(99 * share)}`, x, y, 40 + 20 * share),
  ],
  'labels at any angle': [
    300,
    (ctx, x, y, share) => {
      ctx.save();
      ctx.translate(x, y);
      ctx.rotate(6 * share);
      ctx.fillText(`Label ${Math.floor(99 * share)}`, 0, 0);
      ctx.restore();
    },
  ],
  'outlined labels': [300, (ctx, x, y, share) => ctx.strokeText(`Label ${Math.floor(99 * share)}`, x, y)],
  'labels with a shadow': [
    150,
    (ctx, x, y, share) =>
      Object.assign(ctx, { shadowColor: 'black', shadowBlur: 4 }).fillText(`Label ${Math.floor(99 * share)}`, x, y),
  ],
};

const sceneOf =
  (count, draw) =>
  ({ engine, require }) => {
    engine.registerFont(require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'), { family: 'Bench' });
    return (ctx) => {
      Object.assign(ctx, { font: '20px Bench', fillStyle: 'teal', strokeStyle: '#0009' });
      let state = 1;
      const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
      for (let index = 0; index < count; index++) draw(ctx, 900 * next(), 900 * next(), next());
    };
  };

function pdfOf(scene, kit) {
  const draw = scene(kit);
  return () => {
    const pdf = new kit.engine.PDFDocument();
    draw(pdf.beginPage(1024, 1024));
    pdf.endPage();
    return pdf.close();
  };
}

const rows = [];
for (const [name, [count, draw]] of Object.entries(marks)) {
  const [ours, theirs] = await race(
    kits.map((kit) => frameOf(sceneOf(count, draw), kit)),
    { seconds: 1 },
  );
  const writers = kits.map((kit) => pdfOf(sceneOf(count, draw), kit));
  const [ourPdf, theirPdf] = await race(writers, { seconds: 1 });
  rows.push([
    `${count} ${name}`,
    ours,
    theirs,
    theirs / ours,
    theirPdf / ourPdf,
    writers[0]().length / writers[1]().length,
  ]);
}
printTable('Small marks', ['Frame', 'inkstrip ms', 'Skia ms', 'Speed', 'Speed as PDF', 'Size / Skia'], rows);
