// What scripts and servers feel, beside native Skia.
import { kits } from './engines.mjs';
import { printTable, race } from './measure.mjs';
import { frameOf, scenes } from './scenes.mjs';

function badge(ctx, index) {
  ctx.fillStyle = index % 2 ? 'teal' : 'tomato';
  ctx.beginPath();
  ctx.arc(32 + (index % 5), 32, 24, 0, 2 * Math.PI);
  ctx.fill();
  ctx.stroke();
}

const uses = {
  '500 canvases of 64 x 64'({ engine }) {
    return () => {
      for (let i = 0; i < 500; i++) {
        const ctx = engine.createCanvas(64, 64).getContext('2d');
        badge(ctx, i);
        ctx.getImageData(0, 0, 64, 64);
      }
    };
  },
  'a pixel read after each of 500 draws'({ engine }) {
    const ctx = engine.createCanvas(1024, 1024).getContext('2d');
    return () => {
      ctx.clearRect(0, 0, 1024, 1024);
      for (let i = 0; i < 500; i++) {
        badge(ctx, i);
        ctx.getImageData(32, 32, 1, 1);
      }
    };
  },
  'countries at 2880 x 2880 (the pixels of 4K)': (kit) => frameOf(scenes.countries, kit, 2880),
  'ribbons at 2880 x 2880': (kit) => frameOf(scenes.ribbons, kit, 2880),
};

const rows = [];
for (const [name, prepare] of Object.entries(uses)) {
  const [ours, theirs] = await race(kits.map(prepare));
  rows.push([name, ours, theirs, theirs / ours]);
}
printTable('Scripts and servers', ['Use', 'inkstrip ms', 'Skia ms', 'Speed'], rows);
