// Brings what a draw is coloured with into a device's colour space. The results hold that space's numbers in plain
// Colors, for a rasterizer that knows nothing of spaces.
import { type Triple, each } from '../color/light';
import { type ColorSpace, convertLevels } from '../color/space';
import { Transform } from '../geometry/transform';
import { Color, levelsOf } from '../color/color';
import type { GradientShader } from '../paint/gradient';
import type { ImageShader } from '../paint/pattern';
import type { CustomShader, Shader } from '../paint/shader';
import { Texture } from '../pixmap/texture';
import { isEmptyBox } from '../support/box';
import { remembered } from '../support/remembered';

type Stop = GradientShader['stops'][number];

/** A gradient is mixed in sRGB and followed by straight pieces in Display P3, which stay within this many levels of it. */
const MAX_GRADIENT_ERROR = 0.3;
const MAX_HALVINGS = 6;

const toP3 = (levels: Triple): Triple => convertLevels(levels, 'srgb', 'display-p3');

export const colorInP3 = /* @__PURE__ */ remembered((color: Color): Color =>
  color === Color.WHITE ? color : new Color(...toP3(levelsOf(color)), color.alpha),
);

/** The stops from `from` up to but without `to`. */
function piecesBetween(from: Stop, to: Stop, isStraight: boolean): Stop[] {
  const weightAt = (start: Color, end: Color, share: number): number => {
    const alpha = start.alpha + (end.alpha - start.alpha) * share;
    return isStraight || alpha === 0 ? share : (end.alpha * share) / alpha;
  };
  const mixed = (start: Color, end: Color, share: number): Triple => {
    const [a, b, weight] = [levelsOf(start), levelsOf(end), weightAt(start, end, share)];
    return each([0, 1, 2], (i) => a[i] + (b[i] - a[i]) * weight);
  };
  const colorAt = (share: number): Color =>
    new Color(...toP3(mixed(from.color, to.color, share)), from.color.alpha * (1 - share) + to.color.alpha * share);
  const split = (start: number, end: number, halvings: number): Stop[] => {
    const [first, last] = [colorAt(start), colorAt(end)];
    const isNear = (share: number): boolean => {
      const exact = levelsOf(colorAt(start + (end - start) * share));
      return mixed(first, last, share).every((level, i) => Math.abs(level - exact[i]) <= MAX_GRADIENT_ERROR);
    };
    if (halvings === MAX_HALVINGS || [0.25, 0.5, 0.75].every(isNear))
      return [{ offset: from.offset + (to.offset - from.offset) * start, color: first }];
    return [...split(start, (start + end) / 2, halvings + 1), ...split((start + end) / 2, end, halvings + 1)];
  };
  return split(0, 1, 0);
}

const gradientInP3 = /* @__PURE__ */ remembered((gradient: GradientShader): GradientShader => {
  const stops = gradient.stops.flatMap((stop, index) => {
    const next = gradient.stops[index + 1];
    return next?.offset > stop.offset
      ? piecesBetween(stop, next, gradient.interpolation === 'straight')
      : { offset: stop.offset, color: colorInP3(stop.color) };
  });
  return { ...gradient, stops };
});

/** A texture keeps its conversion. Of a borrowed one, only the part that the draw may read is converted. */
export function imageIn(colorSpace: ColorSpace, image: ImageShader): ImageShader {
  const { texture, part } = image;
  const converted = { ...image, isConverted: true };
  if (texture.colorSpace === colorSpace || isEmptyBox(part)) return converted;
  if (!texture.isBorrowed) return { ...converted, texture: texture.inColorSpace(colorSpace) };
  const pixels = texture.pixels.subset(part.x0, part.y0, part.x1 - part.x0, part.y1 - part.y0).toColorSpace(colorSpace);
  const transform = image.transform.concat(Transform.translation(part.x0, part.y0));
  return { ...converted, texture: Texture.borrow(pixels), part: pixels.boxAt(0, 0), transform };
}

function customInP3(custom: CustomShader): CustomShader {
  const shade: CustomShader['shade'] = (span) => {
    custom.shade(span);
    const { rgba, count } = span;
    for (let at = 0; at < 4 * count; at += 4) {
      const levels = toP3([255 * rgba[at], 255 * rgba[at + 1], 255 * rgba[at + 2]]);
      for (let i = 0; i < 3; i++) rgba[at + i] = levels[i] / 255;
    }
  };
  return { ...custom, shade };
}

export function shaderInP3(shader: Exclude<Shader, { kind: 'picture' }>): Shader {
  if (shader.kind === 'solid') return { kind: 'solid', color: colorInP3(shader.color) };
  if (shader.kind === 'gradient') return gradientInP3(shader);
  if (shader.kind === 'custom') return customInP3(shader);
  return { ...imageIn('display-p3', shader), tint: colorInP3(shader.tint) };
}
