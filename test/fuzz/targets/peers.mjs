// What Canvas 2D has from node-canvas and @napi-rs/canvas: their parsers, their files and their operations on paths.
import { parseXml } from '@rgrove/parse-xml';
import * as peers from 'inkstrip/canvas2d';
import { decodeAnimation, decodeImage } from 'inkstrip/codec';
import { block } from '../../text/font-files.mjs';
import { LIMITS, allowing, check, checkSame } from '../checks.mjs';
import { pathData } from '../css.mjs';
import { checkPdf, checkSvg } from '../documents.mjs';
import { awkwardText, roughen } from '../mutate.mjs';
import { pictureOf, pictureSpec } from '../pixels.mjs';
import { pngChunks } from '../png.mjs';
import { SVG_REFUSALS } from '../render.mjs';
import { runScript } from '../script.mjs';
import { OVERFLOWS, TOO_FINE } from '../shapes.mjs';
import { svgDocument } from '../svg-grammar.mjs';
import { canvas2d, drawScript, pathCall } from './canvas2d.mjs';

const { FontFace, GifEncoder, ImageData, Path2D, createCanvas } = peers;
const WRONG_ARGUMENT = /^(Range|Type)Error: .* must be /;

function pathOperation(random) {
  return random.either(
    () => `op(new Path2D('${pathData(random)}'), ${random.below(5)})`,
    () => `${random.word('simplify asWinding getBounds computeTightBounds')}()`,
    () => `setFillType(${random.below(4)})`,
    () =>
      `stroke({ width: ${random.size(9)}, miterLimit: ${random.number(9)}, cap: ${random.below(3)}, join: ${random.below(3)} })`,
    () => `trim(${random.numbers(2, 1)}, ${random.chance()})`,
    () => `dash(${random.size(9)}, ${random.size(9)}, ${random.number()})`,
    () => `round(${random.number(9)})`,
  );
}

export const path2d = {
  generate: (random) =>
    [...random.list(1, 4, () => pathCall(random)), ...random.list(1, 2, () => pathOperation(random))]
      .map((call) => `path.${call}`)
      .join('\n'),
  run(script) {
    const path = new Path2D();
    runScript(script, { path, Path2D }, () => [LIMITS, OVERFLOWS, TOO_FINE, /^RangeError: dash makes at most/]);
    check(!/NaN|Infinity/.test(path.toSVGString()), 'path data holds a number that is not finite');
  },
};

const FONT_PROPERTIES = {
  fontFeatureSettings: ['"liga" 0', '"tnum", \'smcp\' on, "ss01" 3'],
  fontVariationSettings: ['"wght" 700', '"wdth" 75.5, "slnt" -9'],
  fontVariantLigatures: ['none', 'no-common-ligatures contextual'],
  fontVariantNumeric: ['tabular-nums slashed-zero', 'ordinal'],
  fontVariantPosition: ['sub'],
  fontSizeAdjust: ['0.5', 'cap-height 1.5', 'ch-width from-font'],
  fontOpticalSizing: ['none'],
};

export const fontProperties = {
  generate(random) {
    const name = random.pick(Object.keys(FONT_PROPERTIES));
    return JSON.stringify([name, roughen(random, random.pick(FONT_PROPERTIES[name]))]);
  },
  run(json) {
    const [name, value] = JSON.parse(json);
    const [first, second] = [0, 1].map(() => Object.assign(createCanvas(9, 9).getContext('2d'), { font: '9px Fuzz' }));
    first[name] = value;
    second[name] = first[name];
    const widths = [first, second].map((context) => context.measureText('fi 10').width);
    check(second[name] === first[name] && widths[0] === widths[1], `${name} does not accept its own value`);
  },
};

const DESCRIPTORS = {
  weight: ['bold', '100 900'],
  style: ['italic', 'oblique 10deg 20deg'],
  stretch: ['condensed', '75% 125%'],
  unicodeRange: ['U+0-7F, U+4??', 'u+61'],
};
const FONT = block('Made', 'ab');

/** A list of sources is only parsed: it is never loaded. */
export const fontFace = {
  generate(random) {
    const name = random.pick(Object.keys(DESCRIPTORS));
    const sources = roughen(random, `url("a.woff") format("woff"), url( b.ttf ), local('C')`);
    return JSON.stringify([sources, { [name]: roughen(random, random.pick(DESCRIPTORS[name])) }]);
  },
  async run(json) {
    const [sources, descriptors] = JSON.parse(json);
    const [listed, face] = [sources, FONT].map((source) => new FontFace('Made', source, descriptors));
    check((listed.status === 'error') === (face.status === 'error'), 'descriptors are judged by their source');
    const failure = await face.loaded.catch((error) => error);
    if (face.status === 'error') return check(/ must be /.test(failure.message), failure.message);
    peers.fonts.add(face);
    const context = Object.assign(createCanvas(9, 9).getContext('2d'), { font: '9px Made, Fuzz' });
    check(context.measureText('ab').width > 0, 'text has no width');
    peers.fonts.delete(face);
  },
};

export const tagAttributes = {
  generate(random) {
    const attribute = () =>
      random.either(
        () => `${random.word('uri dest file name alt lang')}='${awkwardText(random).replace(/['\\]/g, '\\$&')}'`,
        () => `${random.word('page x y')}=${random.number(3)}`,
        () => `${random.word('rect pos')}=[${random.numbers(random.pick([2, 4, 8])).join(' ')}]`,
        () => 'internal',
      );
    return JSON.stringify([random.word('Link cairo.dest H1'), roughen(random, random.list(0, 3, attribute).join(' '))]);
  },
  run(json) {
    const [name, attributes] = JSON.parse(json);
    const canvas = createCanvas(64, 48, 'pdf');
    const context = canvas.getContext('2d');
    allowing([WRONG_ARGUMENT, OVERFLOWS], () => {
      context.beginTag(name, attributes);
      context.fillRect(1, 1, 9, 9);
      context.endTag(name);
    });
    checkPdf(canvas.toBuffer('application/pdf'));
  },
};

export const vectorCanvas = {
  generate: (random) => `'${random.word('pdf svg')}'\n${canvas2d.generate(random)}`,
  run(script) {
    const isSvg = script.startsWith("'svg'");
    const canvas = createCanvas(64, 48, isSvg ? 'svg' : 'pdf');
    drawScript(script, canvas);
    allowing([LIMITS], () => (isSvg ? checkSvg : checkPdf)(canvas.toBuffer()));
  },
};

export const svgOutlines = {
  generate: (random) => svgDocument(random).replace(/^<svg[^>]*>/, '<svg width="48" height="48" font-family="Fuzz">'),
  run: (source) => allowing([LIMITS, SVG_REFUSALS], () => checkSvg(peers.convertSVGTextToPath(source))),
};

function canvasOf(spec, settings) {
  const [canvas, source] = [0, 1].map(() => createCanvas(spec.width, spec.height));
  const { data } = pictureOf(spec).toImageData();
  source.getContext('2d').putImageData(new ImageData(data, spec.width, spec.height), 0, 0);
  canvas.getContext('2d', settings).drawImage(source, 0, 0);
  return canvas;
}

/** Notes must not disturb the file that they are put in, in any pixel format. */
export const fileNotes = {
  generate: (random) =>
    JSON.stringify([
      pictureSpec(random),
      random.word('RGBA32 RGB24 RGB30 RGB16_565 A8 A1'),
      random.word('image/png image/jpeg'),
      { title: awkwardText(random), comment: awkwardText(random), resolution: random.size(600) },
    ]),
  run(json) {
    const [spec, pixelFormat, type, notes] = JSON.parse(json);
    const canvas = canvasOf(spec, { pixelFormat });
    check(canvas.toBuffer('raw').length === canvas.stride * spec.height, 'raw rows have another length');
    const file = allowing([WRONG_ARGUMENT], () => canvas.toBuffer(type, notes));
    if (!file) return;
    checkSame(decodeImage(file).data, decodeImage(canvas.toBuffer(type)).data, 'notes change the pixels');
    const xmp = /<x:xmpmeta.*<\/x:xmpmeta>/s.exec(file.toString());
    if (type === 'image/png') pngChunks(file);
    else if (xmp) parseXml(xmp[0]);
  },
};

export const gifEncoder = {
  generate(random) {
    const config = () => ({ left: random.below(30), top: random.below(20), disposal: random.below(3) });
    return JSON.stringify(random.list(1, 3, () => [{ ...pictureSpec(random), colorCount: 16 }, config()]));
  },
  run(json) {
    const [encoder, context] = [new GifEncoder(32, 24), createCanvas(32, 24).getContext('2d')];
    // The frames as a viewer composes them, by the GIF standard.
    const wanted = JSON.parse(json).map(([spec, config]) => {
      const [{ width, height }, { left, top, disposal }] = [spec, config];
      const binary = { ...spec, alpha: 'binary' };
      const before = context.getImageData(0, 0, 32, 24);
      encoder.addFrame(pictureOf(binary).toImageData().data, width, height, config);
      context.drawImage(canvasOf(binary), left, top);
      const { data } = context.getImageData(0, 0, 32, 24);
      if (disposal === 1) context.clearRect(left, top, width, height);
      if (disposal === 2) context.putImageData(before, 0, 0);
      return Buffer.from(data);
    });
    const found = Array.from(decodeAnimation(encoder.finish()), ({ pixmap }) => pixmap.data);
    checkSame(Buffer.concat(found), Buffer.concat(wanted), 'a frame has other pixels');
  },
};
