import { ColorMatrix, Paint, Path, Texture } from 'inkstrip';
import { decodeImage } from 'inkstrip/codec';
import { FontLibrary } from 'inkstrip/text';

export const title = 'A social card with a photo, blur and shadows';
export const size = { width: 1200, height: 630 };
export const assets = { photo: './rocket.jpg' };

export function draw(canvas, { photo }) {
  const image = Texture.from(decodeImage(photo));
  canvas.pushLayer({
    filter: [
      { kind: 'blur', sigma: 28 },
      { kind: 'color-matrix', matrix: ColorMatrix.saturation(1.7) },
    ],
  });
  canvas.drawPixmap(image, -100, -150, { width: 1400, height: 934 });
  canvas.popLayer();
  canvas.fillRect(
    0,
    0,
    size.width,
    size.height,
    Paint.linearGradient({ start: { x: 0, y: 0 }, end: { x: 900, y: 0 }, stops: ['#050a1ee0', '#050a1e00'] }).with({
      dither: true,
    }),
  );

  canvas.save();
  canvas.translate(880, 315);
  canvas.rotate(0.05);
  const frame = new Path().roundedRect(-240, -220, 480, 440, 28);
  canvas.pushLayer({ filter: { kind: 'drop-shadow', sigma: 22, offsetY: 18, color: '#000a' } });
  canvas.save();
  canvas.clipPath(frame);
  canvas.drawPixmap(image, -330, -220, { width: 660, height: 440 });
  canvas.restore();
  canvas.strokePath(frame, Paint.color('white').with({ lineWidth: 8 }));
  canvas.popLayer();
  canvas.restore();
  canvas.fillPath(new Path().roundedRect(80, 170, 96, 8, 4), Paint.color('#ffb347'));
  const ink = Paint.color('white').with({ fonts: new FontLibrary({ systemFonts: false }), fontSize: 68 });
  canvas.fillText('The night', 80, 270, ink);
  canvas.fillText('before launch', 80, 350, ink);
  canvas.fillText('DSCOVR on a Falcon 9. Photo: SpaceX', 80, 420, ink.with({ fontSize: 26, opacity: 0.7 }));
}
