// Text calls as chart libraries and word wrapping make them, fallback at new sizes, and long paragraphs.
import { Paint } from 'inkstrip';
import { FontLibrary, Paragraph } from 'inkstrip/text';
import { kits } from './engines.mjs';
import { printTable, race } from './measure.mjs';

const CALLS = 2000;
const WORDS = 'the of and total invoice amount payment received order shipping customer quantity price'.split(' ');
const calls = {
  'measureText, 30 labels over again': (ctx, index) => ctx.measureText(`June ${index % 30}`),
  'measureText, new numbers': (ctx, _, next) => ctx.measureText((1e6 * next()).toFixed(1)),
  'measureText, a line that grows by words': (ctx, _, next) => {
    ctx.line = `${ctx.line ?? ''}${WORDS[Math.floor(next() * WORDS.length)]} `;
    if (ctx.measureText(ctx.line).width > 720) ctx.line = '';
  },
  'fillText, a label with its own state': (ctx, index, next) => {
    ctx.save();
    Object.assign(ctx, {
      font: `${12 + (index % 2)}px Bench`,
      textAlign: index & 2 ? 'right' : 'center',
      lineWidth: 1 + (index % 3),
    });
    ctx.translate(800 * next(), 600 * next());
    ctx.fillText(`June ${index % 30}`, 0, 0);
    ctx.restore();
  },
};
const rows = [];
for (const [name, call] of Object.entries(calls)) {
  const contenders = kits.map(({ engine, require }) => {
    engine.registerFont(require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'), { family: 'Bench' });
    const ctx = Object.assign(engine.createCanvas(800, 600).getContext('2d'), { font: '15px Bench' });
    let state = 1;
    const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
    return () => {
      for (let index = 0; index < CALLS; index++) call(ctx, index, next);
      ctx.getImageData(0, 0, 1, 1);
    };
  });
  const [ours, theirs] = await race(contenders, { seconds: 1 });
  rows.push([name, (1000 * ours) / CALLS, (1000 * theirs) / CALLS, theirs / ours]);
}
printTable('Text calls', ['Call', 'inkstrip µs', 'Skia µs', 'Speed'], rows);

const HAN_FAMILY = 'Noto Sans CJK SC';
if (FontLibrary.shared.has(HAN_FAMILY)) {
  const text = String.fromCharCode(...Array.from({ length: 500 }, (_, index) => 0x4e00 + 7 * index));
  const contenders = kits.flatMap(({ engine }) => {
    const ctx = engine.createCanvas(1, 1).getContext('2d');
    return ['sans-serif', `"${HAN_FAMILY}"`].map(
      (family) => (round) => Object.assign(ctx, { font: `${8 + round / 8}px ${family}` }).measureText(text),
    );
  });
  const times = await race(contenders, { seconds: 1 });
  printTable(
    '500 Han characters measured at a new size',
    ['Engine', 'By fallback, ms', 'Family named, ms'],
    [
      ['inkstrip', ...times.slice(0, 2)],
      ['Skia', ...times.slice(2)],
    ],
  );
}

const paint = Paint.color('black');
const growth = [];
for (const [name, words] of Object.entries({
  English: 'lorem ipsum dolor sit amet, ',
  'Hebrew and English': 'שלום abc (עולם) 123 ',
  Thai: 'ฉันชอบกินข้าว',
})) {
  const contenders = [1e5, 1e6].map(
    (length) => () => new Paragraph(words.repeat(length / words.length), paint, { width: 400 }),
  );
  const [short, long] = await race(contenders, { seconds: 0, minRounds: 2 });
  growth.push([name, short, long, long / short]);
}
printTable('A paragraph of 100,000 characters, and of a million', ['Text', 'Short ms', 'Long ms', 'Ratio'], growth);
