// Extreme geometry through Canvas 2D, which throws only where the standard says so.
import { Path2D, createCanvas, registerFont } from 'inkstrip/canvas2d';
import { LIMITS } from '../checks.mjs';
import { BLEND_MODES, filter, pathData, sampleText } from '../css.mjs';
import { fontBytes } from '../fonts.mjs';
import { runScript } from '../script.mjs';

registerFont(fontBytes, { family: 'Fuzz' });

export function pathCall(random) {
  return random.either(
    () => `${random.word('moveTo lineTo lineTo')}(${random.numbers(2)})`,
    () => `quadraticCurveTo(${random.numbers(4)})`,
    () => `bezierCurveTo(${random.numbers(6)})`,
    () => `arc(${random.numbers(2)}, ${random.size()}, ${random.numbers(2, 7)}, ${random.chance()})`,
    () => `arcTo(${random.numbers(4)}, ${random.size()})`,
    () => `ellipse(${random.numbers(2)}, ${random.size()}, ${random.size()}, ${random.numbers(3, 7)})`,
    () => `rect(${random.numbers(4)})`,
    () => `roundRect(${random.numbers(4)}, [${random.list(1, 4, () => random.size(20))}])`,
    () => 'closePath()',
  );
}

function style(random) {
  return random.either(
    () => `shaded(ctx.createLinearGradient(${random.numbers(4)}))`,
    () =>
      `shaded(ctx.createRadialGradient(${random.numbers(2)}, ${random.size()}, ${random.numbers(2)}, ${random.size()}))`,
    () => `shaded(ctx.createConicGradient(${random.numbers(3)}))`,
    () => `placed(ctx.createPattern(image, '${random.word('repeat repeat-x no-repeat')}'), ${random.matrix()})`,
  );
}

function stateCall(random) {
  return random.either(
    () => pathCall(random),
    () => `${random.word('transform setTransform')}(${random.matrix()})`,
    () => `${random.word('scale translate rotate')}(${random.numbers(2, 3)})`,
    () => `${random.word('lineWidth lineWidth miterLimit lineDashOffset')} = ${random.number(9)}`,
    () => `lineCap = ctx.lineJoin = '${random.word('round square bevel')}'`,
    () => `setLineDash([${random.list(1, 4, () => random.size(9))}])`,
    () => `shadowColor = '#00f8', ctx.${random.word('shadowBlur shadowOffsetX shadowOffsetY')} = ${random.number(9)}`,
    () => `fillStyle = ctx.strokeStyle = ${style(random)}`,
    () =>
      random.either(
        () => `filter = '${filter(random)}'`,
        () => `globalCompositeOperation = '${random.word(`${BLEND_MODES} copy source-in destination-atop lighter`)}'`,
        () => `font = '${random.size()}px Fuzz', ctx.letterSpacing = '${random.number(3)}px'`,
        () => `imageSmoothingQuality = 'high'`,
        () => `${random.word('save restore clip clip beginPath')}()`,
      ),
  );
}

function drawCall(random) {
  return random.either(
    () => `${random.word('fill stroke')}()`,
    () => `${random.word('fill stroke clip')}(moved(new Path2D('${pathData(random)}'), ${random.matrix()}))`,
    () => `${random.word('fillRect strokeRect clearRect')}(${random.numbers(4)})`,
    () => `drawImage(${random.word('image ctx.canvas')}, ${random.numbers(random.pick([2, 4, 8]), 20)})`,
    () => `${random.word('fillText strokeText')}('${sampleText(random)}', ${random.numbers(random.pick([2, 3]))})`,
    () => `${random.word('isPointInPath isPointInStroke')}(${random.numbers(2)})`,
  );
}

const HELPERS = {
  Path2D,
  shaded(gradient) {
    gradient.addColorStop(0, 'red');
    gradient.addColorStop(1, '#00f8');
    return gradient;
  },
  placed(pattern, a, b, c, d, e, f) {
    pattern.setTransform({ a, b, c, d, e, f });
    return pattern;
  },
  moved(path, a, b, c, d, e, f) {
    const copy = new Path2D();
    copy.addPath(path, { a, b, c, d, e, f });
    return copy;
  },
};

export function drawScript(script, canvas) {
  const image = createCanvas(5, 3);
  image.getContext('2d').fillRect(1, 0, 3, 2.5);
  const ctx = canvas.getContext('2d');
  ctx.font = '10px Fuzz';
  runScript(script, { ...HELPERS, ctx, image }, () => [LIMITS]);
}

export const canvas2d = {
  generate: (random) =>
    [
      ...random.list(1, 5, () => pathCall(random)),
      ...random.list(1, 4, () => [...random.list(0, 4, () => stateCall(random)), drawCall(random)]).flat(),
    ]
      .map((call) => `ctx.${call}`)
      .join('\n'),
  run(script) {
    drawScript(`${script}\nctx.getImageData(0, 0, 64, 48)`, createCanvas(64, 48));
  },
};
