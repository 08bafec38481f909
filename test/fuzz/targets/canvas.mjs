// Extreme geometry through the core Canvas.
import * as inkstrip from 'inkstrip';
import { FilterGraph } from 'inkstrip/filters';
import { LIMITS, checkPixels } from '../checks.mjs';
import { BLEND_MODES, sampleText } from '../css.mjs';
import { fonts } from '../fonts.mjs';
import { runScript } from '../script.mjs';
import { OVERFLOWS, pathCall, point, quad, rect, shape, strokeStyle, transform } from '../shapes.mjs';

const { Canvas, Paint, Path, Pixmap } = inkstrip;
export const blendMode = (random) => random.word(`${BLEND_MODES} source-in destination-out xor copy`);

function source(random) {
  const stops = `stops: ['red', '#0f08', 'blue'], spread: '${random.word('pad repeat reflect')}'`;
  const common = stops + (random.chance(0.3) ? `, transform: ${transform(random)}` : '');
  const ends = () => `start: ${point(random)}, end: ${point(random)}`;
  return random.either(
    () => `color('#f808')`,
    () => `linearGradient({ ${ends()}, ${common} })`,
    () => `radialGradient({ center: ${point(random)}, radius: ${random.size()}, ${common} })`,
    () => `conicalGradient({ ${ends()}, startRadius: ${random.size()}, endRadius: ${random.size()}, ${common} })`,
    () => `conicGradient({ center: ${point(random)}, startAngle: ${random.number(7)}, ${common} })`,
    () => `boxGradient({ rect: ${rect(random)}, radius: ${random.size(9)}, feather: ${random.size(9)}, ${common} })`,
    () =>
      `image(image, { transform: ${transform(random)}, repeat: '${random.word('pad repeat reflect none')}', sampling: '${random.word('nearest bilinear bicubic')}' })`,
  );
}

function paintOptions(random) {
  return random.either(
    () => strokeStyle(random),
    () => strokeStyle(random),
    () => `{ blur: ${random.size(5)}, blurSpace: '${random.word('user device')}' }`,
    () =>
      `{ blendMode: '${blendMode(random)}', precision: '${random.word('auto highp')}', dither: ${random.chance()} }`,
    () => `{ antiAlias: ${random.chance()}, fillRule: '${random.word('nonzero evenodd inverse-nonzero')}' }`,
    () => `{ fontSize: ${random.size()}, letterSpacing: ${random.number(3)}, fontEmbolden: ${random.chance()} }`,
  );
}

function layerOptions(random) {
  return random.either(
    () => `opacity: 0.5, blendMode: '${blendMode(random)}'`,
    () => `clip: ${shape(random)}`,
    () => `filter: { kind: 'blur', sigma: ${random.size(5)}, sigmaY: ${random.size(5)} }`,
    () =>
      `filter: { kind: 'drop-shadow', sigma: ${random.size(5)}, offsetX: ${random.number(9)}, offsetY: ${random.number(9)} }`,
    () => `filter: { kind: 'color-matrix', matrix: new ColorMatrix([${random.numbers(20, 1)}]) }`,
  );
}

function stateCall(random) {
  return random.either(
    () => pathCall(random),
    () => `paint = paint.withSource(Paint.${source(random)})`,
    () => `paint = paint.with(${paintOptions(random)})`,
    () => `paint = paint.with(${paintOptions(random)})`,
    () => `canvas.${random.word('concat setTransform')}(${transform(random)})`,
    () =>
      random.either(
        () => `canvas.clipPath(${shape(random)}, { antiAlias: ${random.chance()} })`,
        () =>
          `canvas.${random.word('scissor intersectScissor')}(${random.numbers(2, 9)}, ${random.size()}, ${random.size()})`,
        () => `canvas.pushLayer({ ${layerOptions(random)} }), layers++`,
      ),
  );
}

export function drawCall(random) {
  const call = random.either(
    () => `fillPath(${shape(random)}, paint)`,
    () => `strokePath(${shape(random)}, paint)`,
    () => `strokePath(path, paint)`,
    () => `fillRect(${random.numbers(4)}, paint)`,
    () => `drawPixmap(image, ${random.numbers(2)}, { width: ${random.size()}, height: ${random.size()}, paint })`,
    () => `drawPixmapOnQuad(image, ${quad(random)}, { sampling: '${random.word('nearest bilinear bicubic')}', paint })`,
    () => `drawNinePatch(image, new Rect(0.5, 1, 1.5, 2), ${rect(random)}, { paint })`,
    () => `drawMesh(new Mesh({ positions: [${random.numbers(6)}], colors: ['red', '#0f08', 'blue'] }), paint)`,
    () => `${random.word('fillText strokeText')}('${sampleText(random)}', ${random.numbers(2)}, paint)`,
    () => `isPointInFill(path, ${random.numbers(2)})`,
    () => `isPointInStroke(path, ${random.numbers(2)}, paint)`,
  );
  return `canvas.${call}`;
}

/** A call that takes a transform or makes a paint may refuse its arguments; one that draws may not. */
function allowedFor(line) {
  if (/^(canvas.concat|paint =|filter =)/.test(line)) return [/^RangeError: .* must be /, OVERFLOWS];
  return [LIMITS, OVERFLOWS];
}

export function drawScript(script, canvas) {
  const image = new Pixmap(2, 2, Uint8Array.of(255, 0, 0, 255, 0, 0, 0, 0, 0, 90, 0, 90, 255, 255, 255, 255));
  const paint = Paint.color('teal').with({ fonts, fontFamily: 'Fuzz' });
  const scope = {
    ...inkstrip,
    FilterGraph,
    canvas,
    image,
    paint,
    path: new Path(),
    layers: 0,
    nodes: [],
    filter: undefined,
  };
  runScript(script, scope, allowedFor);
  while (scope.layers-- > 0) runScript('canvas.popLayer()', scope, allowedFor);
}

export const canvas = {
  generate: (random) =>
    [
      ...random.list(1, 5, () => pathCall(random)),
      ...random.list(1, 4, () => [...random.list(0, 4, () => stateCall(random)), drawCall(random)]).flat(),
    ].join('\n'),
  run(script) {
    const target = new Canvas(64, 48);
    drawScript(script, target);
    checkPixels(target.flush());
  },
};
