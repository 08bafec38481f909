// The drawing in sample-v1.inkp, which has every kind of item, shader, clip and filter.
import { ColorMatrix, Mask, Mesh, Paint, Path, Pixmap, Rect } from 'inkstrip';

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
