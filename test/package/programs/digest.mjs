import { Canvas, Paint } from 'inkstrip';
import { FontLibrary, Paragraph } from 'inkstrip/text';
import { decodeImage, encodeJpeg, encodePng } from 'inkstrip/codec';
import { draw } from './core.mjs';

function drawText() {
  const canvas = new Canvas(64, 48);
  const paint = Paint.color('navy').with({ fonts: new FontLibrary({ systemFonts: false }) });
  new Paragraph('Wavy ex\xadtra \u05d0 \u0e01\u0e32', paint, { width: 64 }).draw(canvas, 0, 0);
  return canvas.flush();
}

/** The middle pixel and a hash of all, after a trip through PNG; the hash covers a Display P3 JPEG and some text too. */
export function digest() {
  const { data } = decodeImage(encodePng(draw()));
  const middle = 4 * (32 * 64 + 32);
  const all = [...data, ...decodeImage(encodeJpeg(draw().toColorSpace('display-p3'))).data, ...drawText().data];
  return `${data.subarray(middle, middle + 4).join()} ${all.reduce((hash, byte) => (Math.imul(hash, 31) + byte) | 0)}`;
}
