// The font matching of CSS Fonts 4, section 5.2: by width, then style, then weight.
import type { FontSettings, FontStyle } from '../../paint/text-settings';
import type { FontAxis } from '../files/describe';
import type { FaceSource } from '../files/stored-face';

export type FaceStyle = Pick<FontSettings, 'fontStretch' | 'fontStyle' | 'fontWeight'>;

const STYLE_ORDER: Record<FontStyle, FontStyle[]> = {
  normal: ['normal', 'oblique', 'italic'],
  italic: ['italic', 'oblique', 'normal'],
  oblique: ['oblique', 'italic', 'normal'],
};

function nearest(wanted: number, fixed: number, axis: FontAxis | undefined): number {
  return axis ? Math.min(Math.max(wanted, axis.min), axis.max) : fixed;
}

export function distance(face: FaceSource, { fontStretch, fontStyle, fontWeight }: FaceStyle): number {
  const wider = nearest(fontStretch, face.stretch, face.axes.wdth) - fontStretch;
  const stretchRank = Math.abs(wider) + ((fontStretch <= 100 ? wider > 0 : wider < 0) ? 1000 : 0);
  const weight = nearest(fontWeight, face.weight, face.axes.wght);
  const lighterRank = fontWeight > 500 ? 2 : 1;
  const heavierRank = fontWeight > 500 || (fontWeight >= 400 && weight <= 500) ? 0 : 2;
  const side = weight === fontWeight ? 0 : weight < fontWeight ? lighterRank : heavierRank;
  return (
    stretchRank * 1e6 + STYLE_ORDER[fontStyle].indexOf(face.style) * 1e4 + side * 1e3 + Math.abs(weight - fontWeight)
  );
}

/** The best match first. Equal ones keep their order. */
export function byMatch(faces: readonly FaceSource[], style: FaceStyle): FaceSource[] {
  return faces.toSorted((a, b) => distance(a, style) - distance(b, style));
}
