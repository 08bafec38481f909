// The drawing in sample-v1.inkp, which has every kind of item, shader, clip and filter.
import { readFileSync } from 'node:fs';
import { ColorMatrix, Mask, Mesh, Paint, Path, Pixmap, Rect } from 'inkstrip';
import { decodeImage } from 'inkstrip/codec';

const TYPEFACE = { unitsPerEm: 10, outline: (glyph) => new Path().rect(0, -8, 2 + glyph, 8) };

export function drawSample(canvas) {
  const [start, end, stops] = [{ x: 4, y: 4 }, { x: 50.1, y: 30 }, ['gold', '#08f8']];
  canvas.clear('white');
  [
    Paint.linearGradient({ start, end, stops }),
    Paint.radialGradient({ center: start, radius: 9, stops, spread: 'reflect' }),
    Paint.conicalGradient({ start, end, startRadius: 2, endRadius: 30, stops }),
    Paint.conicGradient({ center: end, stops }),
    Paint.boxGradient({ rect: new Rect(50, 2, 60, 14), feather: 4, stops }),
  ].forEach((paint, index) => canvas.fillRect(12 * index, 0, 12, 16, paint));
  const curve = new Path().moveTo(4, 20).quadTo(20, 40, 30, 20).cubicTo(40, 10, 50, 50, 60, 20).close();
  canvas.strokePath(curve, Paint.color('crimson').with({ lineWidth: 2.5, dash: [5, 2], lineCap: 'round' }));
  canvas.drawPixmap(new Pixmap(2, 1, Uint8Array.of(255, 0, 0, 255, 0, 0, 128, 128)), 2, 50, { width: 20, height: 9 });
  canvas.drawMesh(new Mesh({ positions: [40, 40, 62, 44, 50, 62], colors: ['red', 'lime', 'blue'] }));
  canvas.pushLayer({
    opacity: 0.9,
    blendMode: 'multiply',
    clip: new Path().circle(24, 40, 20),
    filter: [
      { kind: 'blur', sigma: 0.6 },
      { kind: 'drop-shadow', offsetX: 2, offsetY: 2, sigma: 1.3 },
      { kind: 'color-matrix', matrix: ColorMatrix.saturation(0.5) },
    ],
  });
  const run = {
    typeface: TYPEFACE,
    size: 12,
    glyphs: [1, 2, 1],
    positions: [0, 0, 7, 0, 15, 0],
    rotations: [0, 0, 0.3],
  };
  canvas.fillGlyphs(run, 12, 44, Paint.color('teal'));
  canvas.popLayer();
  canvas.save();
  canvas.scale(32);
  canvas.clipMask(new Mask(2, 2, Uint8Array.of(0, 255, 255, 90)));
  canvas.fillPath(new Path().circle(1, 1.6, 0.2), Paint.color('purple').with({ blur: 0.03 }));
  canvas.restore();
}

export const SAMPLE_JPEG = readFileSync(new URL('sample.jpg', import.meta.url));

/** The drawing in sample-v2.inkp. */
export function drawSample2(canvas) {
  drawSample(canvas);
  const ink = Paint.color('navy');
  const typeface = {
    ...TYPEFACE,
    description: { family: 'Blocks', weight: 700, isItalic: true },
    colorGlyph: (glyph) => (glyph === 3 ? (to) => to.fillRect(0, -8, 8, 8, Paint.color('orange')) : null),
  };
  const run = { typeface, size: 8, glyphs: [1, 2, 3], positions: [0, 0, 5, 0, 10, 0] };
  const text = { text: 'afi🦊', clusters: [4, 5, 7], advances: [5, 5, 8] };
  canvas.beginTag({ role: 'P', alt: 'Three blocks', language: 'en', id: 'first' });
  canvas.fillGlyphs({ ...run, ...text }, 4, 30, ink);
  canvas.strokeGlyphs({ ...run, glyphs: [1, 2, 1], text: 'אבג', clusters: [2, 1, 0] }, 30, 30, ink);
  canvas.endTag();
  canvas.addLink(new Rect(0, 0, 9, 9), { url: 'https://example.com/é' });
  canvas.addLink(new Rect(9, 0, 18, 9), { destination: 'top' });
  canvas.addLink(new Rect(18, 0, 27, 9), { page: 1, x: 2, y: 3 });
  canvas.addDestination('top', 1, 2);
  canvas.addBookmark('Start', 3, 4);
  canvas.addBookmark('Detail', 5, 6, 2);
  canvas.drawPixmap(decodeImage(SAMPLE_JPEG), 56, 56);
}

/** The drawing in sample-v3.inkp. */
export function drawSample3(canvas) {
  drawSample(canvas);
  const run = { typeface: TYPEFACE, size: 14, glyphs: [1, 2], positions: [0, 0, 15, 2], text: 'ab', clusters: [0, 1] };
  canvas.strokeGlyphs(run, 20.5, 24, Paint.color('navy').with({ lineWidth: 3, lineJoin: 'round' }));
}
