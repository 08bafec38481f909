import { createCanvas } from 'inkstrip/canvas2d';
import { AnimationEncoder } from 'inkstrip/codec';
import { Pixmap } from 'inkstrip';

export const title = 'An animated chart';
export const FORMATS = ['gif', 'png', 'webp'];

const [WIDTH, HEIGHT, BASELINE, STEPS] = [640, 360, 316, 15];
/** Made-up millimetres of rain in each month. */
const CLIMATES = [
  { name: 'Oceanic', hue: 205, rain: [110, 85, 80, 60, 62, 58, 60, 72, 84, 115, 122, 126] },
  { name: 'Monsoon', hue: 160, rain: [8, 10, 14, 28, 70, 185, 230, 215, 150, 62, 20, 9] },
  { name: 'Mediterranean', hue: 28, rain: [96, 84, 66, 48, 28, 10, 4, 8, 36, 78, 108, 112] },
];

function drawFrame(context, from, to, progress) {
  const mix = (a, b) => a + (b - a) * progress * progress * (3 - 2 * progress);
  context.fillStyle = '#fbfaf7';
  context.fillRect(0, 0, WIDTH, HEIGHT);
  Object.assign(context, { fillStyle: '#1b1d2b', font: '22px sans-serif', textAlign: 'left' });
  context.fillText(`Rainfall in mm: ${(progress < 0.5 ? from : to).name}`, 24, 44);
  Object.assign(context, { font: '13px sans-serif', textAlign: 'center' });
  for (let level = 0; level <= 200; level += 50) {
    context.fillStyle = '#dcdad3';
    context.fillRect(56, BASELINE - level, 560, 1);
    context.fillStyle = '#5c5f70';
    context.fillText(level, 36, BASELINE + 5 - level);
  }
  [...'JFMAMJJASOND'].forEach((month, index) => {
    const [x, rain] = [64 + 46 * index, mix(from.rain[index], to.rain[index])];
    context.fillStyle = '#5c5f70';
    context.fillText(month, x + 18, BASELINE + 22);
    context.fillStyle = `hsl(${mix(from.hue, to.hue)} 65% 45%)`;
    context.beginPath();
    context.roundRect(x, BASELINE - rain, 36, rain, [6, 6, 0, 0]);
    context.fill();
  });
}

export function encodeChart(format) {
  const canvas = createCanvas(WIDTH, HEIGHT);
  const encoder = new AnimationEncoder(format, { quality: 100 });
  CLIMATES.forEach((from, index) => {
    for (let step = 0; step < STEPS; step++) {
      drawFrame(canvas.getContext('2d'), from, CLIMATES[(index + 1) % CLIMATES.length], step / STEPS);
      encoder.addFrame(new Pixmap(WIDTH, HEIGHT, canvas.data()), step === 0 ? 1200 : 40);
    }
  });
  return encoder.finish();
}
