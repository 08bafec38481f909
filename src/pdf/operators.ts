// The operators that set a colour or a pen. Draws repeat theirs, so each is worked out once.
import type { Transform } from '../geometry/transform';
import type { StrokeStyle } from '../stroke/style';
import { remembered } from '../support/remembered';
import { decimal, decimals } from '../vector/numbers';
import type { Blend, Rgba } from '../vector/scene';
import { type PenSpace, penSpace } from '../vector/strokes';
import type { Setting } from './content';
import { COLOR_DECIMALS } from './shadings';

const CAPS = { butt: '0 J', round: '1 J', square: '2 J' };
const JOINS = { miter: '0 j', round: '1 j', bevel: '2 j' };

export const colorOperators = remembered((color: Rgba): Record<'fill' | 'stroke', string> => {
  const components = decimals(color.slice(0, 3), COLOR_DECIMALS);
  return { fill: `${components} rg`, stroke: `${components} RG` };
});

export function blendName(blend: Blend): string {
  return blend.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}

export interface PdfPen extends PenSpace {
  readonly stroke: StrokeStyle;
  readonly transform: Transform;
  readonly operators: readonly (readonly [Setting, string])[];
}

export function penOf(stroke: StrokeStyle, transform: Transform, pageDecimals: number): PdfPen {
  const { toPage, fromUser, style } = penSpace(stroke, transform);
  const fine = pageDecimals + 3;
  const operators = [
    // A width of zero would be the thinnest line that the viewer can draw.
    ['width', `${decimal(Math.max(style.lineWidth, 10 ** -fine), fine)} w`],
    ['cap', CAPS[style.startCap]],
    ['join', JOINS[style.lineJoin]],
    ['miter', `${decimal(style.miterLimit, 3)} M`],
    ['dash', `[${decimals(style.dash, fine)}] ${decimal(style.dashOffset, fine)} d`],
  ] as const;
  return { toPage, fromUser, style, stroke, transform, operators };
}
