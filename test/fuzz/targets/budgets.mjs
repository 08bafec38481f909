// Small budgets, which end a drawing or a decoding at any point of it. What comes after must not show that.
import { Canvas, Paint, Picture } from 'inkstrip';
import { decodeImage } from 'inkstrip/codec';
import { parseSvg } from 'inkstrip/svg';
import { BUDGET, LIMITS, UNDECODABLE, allowing, check, checkSame } from '../checks.mjs';
import { fonts } from '../fonts.mjs';
import { htmlDocument } from '../html-grammar.mjs';
import { SVG_REFUSALS, render } from '../render.mjs';
import { OVERFLOWS } from '../shapes.mjs';
import { svgDocument } from '../svg-grammar.mjs';
import { canvas, drawScript } from './canvas.mjs';
import { filterGraph } from './graphs.mjs';
import { gif, png, webp } from './images.mjs';
import { jpeg } from './jpeg.mjs';

/** Draws on a canvas that has a drawing, a transform and a layer of its own, all of which must outlast a refusal. */
function onOwnCanvas(draw) {
  const own = new Canvas(64, 50);
  own.fillRect(0, 48, 64, 1, Paint.color('red'));
  own.pushLayer({});
  own.save();
  own.scissor(0, 0, 64, 48);
  const { transform } = own;
  const isWhole = allowing([LIMITS, OVERFLOWS, SVG_REFUSALS], () => (draw(own), true));
  check(own.transform.equals(transform), "a drawing has changed the canvas's transform");
  own.restore();
  own.fillRect(0, 49, 64, 1, Paint.color('red'));
  own.popLayer();
  const pixmap = own.flush();
  const isRed = (level, at) => level === (at % 4 === 0 || at % 4 === 3 ? 255 : 0);
  check(pixmap.data.subarray(4 * 64 * 48).every(isRed), "a drawing has spoiled the canvas's own");
  return isWhole && pixmap;
}

/** Each makes a source, and from that a call which takes a budget and gives pixels unless it is refused. */
const KINDS = {
  label: [htmlDocument, (source) => (budget) => render(source, { budget })],
  svg: [
    svgDocument,
    (source) => {
      const svg = allowing([LIMITS, SVG_REFUSALS], () => parseSvg(source, { fonts, budget: BUDGET }));
      return (budget) => svg && onOwnCanvas((own) => svg.draw(own, undefined, { budget }));
    },
  ],
  picture: [
    (random) => random.pick([canvas, filterGraph]).generate(random),
    (script) => {
      const picture = Picture.record(64, 48, (recording) => drawScript(script, recording));
      return (budget) => onOwnCanvas((own) => picture.drawOn(own, { budget }));
    },
  ],
  image: [
    (random) => random.pick([png, gif, webp, jpeg]).generate(random),
    (hex) => (budget) =>
      allowing([LIMITS, UNDECODABLE], () => decodeImage(Buffer.from(hex, 'hex'), { budget, partial: true })),
  ],
};

export const budgets = {
  generate(random) {
    const kind = random.word('label svg picture picture image');
    const limit = random.chance()
      ? { work: 10 ** (3 + 4.5 * random.unit()) }
      : { memoryBytes: 10 ** (3 + 4 * random.unit()) };
    return `${JSON.stringify([kind, limit])}\n${KINDS[kind][0](random)}`;
  },
  run(input) {
    const [, head, source] = /(.*)\n?([^]*)/.exec(input);
    const [kind, limit] = JSON.parse(head);
    const call = KINDS[kind][1](source);
    // It comes first, so that any cache which it leaves half filled is read by the next.
    const small = call({ ...BUDGET, ...limit });
    const whole = call({ ...BUDGET, work: BUDGET.work / 4 });
    if (!whole) return;
    checkSame((small || call(BUDGET)).data, whole.data, 'the pixels depend on a budget');
  },
};
