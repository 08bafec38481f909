// Runs one scene through inkstrip's Canvas 2D and the browser's own, and shows where they differ.
import interPath from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
import { createCanvas, registerFont } from 'inkstrip/canvas2d';
import { SCENES, SCENE_SIDE } from './compare-scenes.mjs';
import { controlsOf, report, show, watchStage } from './stage.mjs';

function render(canvas, scene) {
  const ctx = canvas.getContext('2d');
  ctx.fillStyle = 'white';
  ctx.fillRect(0, 0, canvas.width, canvas.height);
  ctx.scale(canvas.width / SCENE_SIDE, canvas.height / SCENE_SIDE);
  scene(ctx);
  return ctx.getImageData(0, 0, canvas.width, canvas.height);
}

/** Both pictures are opaque, so only their colours are compared. */
function compare(ours, theirs, gain) {
  const data = new Uint8ClampedArray(ours.data.length).fill(255);
  let [total, largest, equalPixels] = [0, 0, 0];
  for (let at = 0; at < data.length; at += 4) {
    const totalBefore = total;
    for (let i = at; i < at + 3; i++) {
      const apart = Math.abs(ours.data[i] - theirs.data[i]);
      data[i] = gain * apart;
      total += apart;
      largest = Math.max(largest, apart);
    }
    if (total === totalBefore) equalPixels++;
  }
  const pixelCount = ours.width * ours.height;
  return {
    image: { width: ours.width, height: ours.height, data },
    figures: {
      equal: `${((100 * equalPixels) / pixelCount).toFixed(1)}%`,
      mean: (total / (3 * pixelCount)).toFixed(2),
      largest,
    },
  };
}

export async function start(section) {
  const stages = section.querySelectorAll('.stage');
  const { scene, gain } = controlsOf(section);
  scene.append(...Object.keys(SCENES).map((name) => new Option(name)));
  const [fontFile] = await Promise.all([fetch(interPath), document.fonts.load('16px Inter')]);
  registerFont(new Uint8Array(await fontFile.arrayBuffer()), { family: 'Inter' });
  let side;

  function draw() {
    if (!side) return;
    const ours = render(createCanvas(side, side), SCENES[scene.value]);
    const theirs = render(new OffscreenCanvas(side, side), SCENES[scene.value]);
    const { image, figures } = compare(ours, theirs, gain.valueAsNumber);
    [ours, theirs, image].forEach((picture, index) => show(stages[index], picture));
    report(section, { ...figures, gain: `×${gain.value}` });
  }

  section.addEventListener('input', draw);
  watchStage(stages[0], ({ width }) => {
    side = width;
    draw();
  });
}
