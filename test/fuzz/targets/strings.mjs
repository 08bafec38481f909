// The parsers of short strings. What one accepts is then drawn.
import { Canvas, Color, Paint, Path } from 'inkstrip';
import { DOMMatrix, createCanvas, registerFont } from 'inkstrip/canvas2d';
import { LIMITS, allowing, check, checkPath, checkPixels } from '../checks.mjs';
import * as css from '../css.mjs';
import { fontBytes } from '../fonts.mjs';
import { roughen } from '../mutate.mjs';

registerFont(fontBytes, { family: 'Fuzz' });

function stringTarget(grammar, run) {
  return { generate: (random) => roughen(random, grammar(random)), run };
}

/** Sets a property of a new context, draws with it, and gives the context. */
function drawWith(property, value, draw) {
  const context = createCanvas(32, 32).getContext('2d');
  context[property] = value;
  allowing([LIMITS], () => draw(context));
  context.getImageData(0, 0, 32, 32);
  return context;
}

function checkRoundTrip(context, property) {
  const kept = context[property];
  context.reset();
  context[property] = kept;
  check(context[property] === kept, `${property} does not accept its own value`);
}

export const pathData = stringTarget(css.pathData, (data) => {
  const path = Path.fromSvg(data, { onError() {} });
  checkPath(path);
  const canvas = new Canvas(32, 32);
  allowing([LIMITS], () => canvas.fillPath(path, Paint.color('#08f8')));
  checkPixels(canvas.flush());
});

export const color = stringTarget(css.color, (text) => {
  const parsed = Color.parse(text);
  if (parsed === null) return;
  const channels = [parsed.red / 255, parsed.green / 255, parsed.blue / 255, parsed.alpha];
  check(
    channels.every((value) => value >= 0 && value <= 1),
    `a channel is out of range: ${channels}`,
  );
  // A mix can lie outside the ranges that parsing clamps to, so it need not read back the same a second time.
  const { fillStyle } = drawWith('fillStyle', text, (context) => context.fillRect(0, 0, 9, 9));
  check(Color.parse(fillStyle) !== null, 'fillStyle reads back as no colour');
});

export const font = stringTarget(css.font, (text) => {
  const context = drawWith('font', text, (context) => context.fillText('Ag', 2, 20));
  check(!Number.isNaN(context.measureText('Ag').width), 'a text width is NaN');
  checkRoundTrip(context, 'font');
});

export const filter = stringTarget(css.filter, (text) =>
  checkRoundTrip(
    drawWith('filter', text, (context) => context.fillRect(4, 4, 20, 20)),
    'filter',
  ),
);

export const matrix = stringTarget(css.transformList, (text) =>
  allowing([/^SyntaxError/], () => createCanvas(1, 1).getContext('2d').setTransform(new DOMMatrix(text).inverse())),
);
