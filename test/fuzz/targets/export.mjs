// The PDF and SVG writers: extreme geometry, users' text of every kind, and damaged Pictures.
import { readFileSync } from 'node:fs';
import { create as openFont } from 'fontkit';
import { Paint, Path, Picture, Rect } from 'inkstrip';
import { encodePdf } from 'inkstrip/pdf';
import { encodeSvg } from 'inkstrip/svg-export';
import { blockFont, fontOf } from '../../text/font-files.mjs';
import { BUDGET, DAMAGED, LIMITS, allowing, check } from '../checks.mjs';
import { checkPdf, checkSvg } from '../documents.mjs';
import { fonts } from '../fonts.mjs';
import { awkwardText, mutateBytes } from '../mutate.mjs';
import { OVERFLOWS } from '../shapes.mjs';
import { canvas, drawScript } from './canvas.mjs';
import { filterGraph } from './graphs.mjs';

const SAMPLE = readFileSync(new URL('../../retained/sample-v2.inkp', import.meta.url));

function checkBoth(picture, options = {}) {
  checkPdf(encodePdf(picture, { rasterScale: 1, ...options }));
  checkSvg(encodeSvg(picture, { rasterScale: 1, text: 'text', ...options }));
}

export const exportGeometry = {
  generate: (random) => (random.chance(0.9) ? canvas : filterGraph).generate(random),
  run(script) {
    const picture = Picture.record(64, 48, (recording) => drawScript(script, recording));
    allowing([LIMITS, OVERFLOWS], () => checkBoth(picture));
  },
};

export const exportText = {
  generate: (random) => JSON.stringify(awkwardText(random)),
  run(json) {
    const text = JSON.parse(json);
    const paint = Paint.color('teal').with({ fonts, fontFamily: 'Fuzz' });
    const picture = Picture.record(64, 48, (recording) => {
      const [run] = recording.measureText('ab', paint).line.runs;
      const description = { family: text, weight: 400, isItalic: false };
      const typeface = { unitsPerEm: 2048, description, outline: (glyph) => run.typeface.outline(glyph) };
      recording.beginTag({ role: text, alt: text, language: text, id: text });
      recording.fillText(text, 2, 20, paint);
      recording.fillGlyphs({ ...run, typeface, text }, 2, 40, paint);
      for (const target of [{ url: text }, { destination: text }]) recording.addLink(new Rect(0, 0, 9, 9), target);
      recording.endTag();
      recording.addDestination(text, 0, 0);
      recording.addBookmark(text, 0, 0);
    });
    checkBoth(picture, { title: text, description: text, author: text, language: text });
  },
};

export const exportBytes = {
  generate: (random) => Buffer.from(mutateBytes(random, SAMPLE)).toString('hex'),
  run(hex) {
    const read = allowing([DAMAGED], () => Picture.deserialize(Buffer.from(hex, 'hex')));
    if (read)
      allowing([LIMITS, OVERFLOWS], () =>
        checkBoth(Picture.record(64, 64, (recording) => read.drawOn(recording, { budget: BUDGET }))),
      );
  },
};

/** A bare CFF program gets the other tables that fontkit asks for. */
function openProgram(program) {
  return openFont(program[0] === 0 ? program : fontOf({ ...blockFont('', 'abcdef'), glyf: null, 'CFF ': program }));
}

const VERBS = { quadraticCurveTo: 'quadTo', bezierCurveTo: 'cubicTo', closePath: 'close' };
const pathOf = ({ commands }) =>
  commands.reduce((path, { command, args }) => path[VERBS[command] ?? command](...args), new Path());

/** Glyphs become TrueType or CFF, by their kinds of curve. fontkit reads them back. */
export const exportFonts = {
  generate(random) {
    const [unitsPerEm, letters] = [random.pick([1, 16, 1000, 2048, 65535]), random.pick(['L', 'L Q', 'L Q C'])];
    const points = (count) => random.numbers(2 * count, unitsPerEm).join(' ');
    const segment = (letter) => letter + points('LQC'.indexOf(letter) + 1);
    const contour = () => `M${points(1)}${random.list(2, 30, () => segment(random.word(letters))).join('')}Z`;
    const isTame = random.chance();
    if (isTame) random.wildness = 0;
    return JSON.stringify([unitsPerEm, random.list(1, 5, () => random.list(0, 3, contour).join('')), isTame]);
  },
  run(json) {
    const [unitsPerEm, data, isTame] = JSON.parse(json);
    const outlines = data.map((text) => Path.fromSvg(text, { onError() {} }));
    const glyphs = outlines.map((_, glyph) => glyph);
    const run = {
      typeface: { unitsPerEm, outline: (glyph) => outlines[glyph] },
      size: 10,
      glyphs,
      positions: glyphs.flatMap((glyph) => [10 * glyph, 0]),
      text: 'abcde'.slice(0, glyphs.length),
      clusters: glyphs,
    };
    const record = () => Picture.record(64, 48, (recording) => recording.fillGlyphs(run, 2, 20, Paint.color('teal')));
    const programs = allowing([LIMITS, OVERFLOWS], () => checkPdf(encodePdf(record(), { rasterScale: 1 }))) ?? [];
    const found = programs.map(openProgram).flatMap((font) => {
      const cff = font['CFF ']?.topDict;
      const scale = cff ? cff.FontMatrix[0] : 1 / font.unitsPerEm;
      const read = (_, glyph) => pathOf(font.getGlyph(glyph).path.scale(scale, -scale)).bounds();
      return Array.from({ length: cff ? cff.CharStrings.length : font.numGlyphs }, read);
    });
    for (const { x0, y0, x1, y1 } of outlines.filter(({ isEmpty }) => !isEmpty).map((path) => path.bounds())) {
      const wanted = [x0, y0, x1, y1].map((side) => side / unitsPerEm);
      const isThere = found.some((box) =>
        [box.x0, box.y0, box.x1, box.y1].every((side, at) => Math.abs(side - wanted[at]) < 0.02),
      );
      check(isThere || !isTame, 'a glyph is not in the font');
    }
  },
};
