// What every filter primitive is: a function from images to an image, all of which cover the same pixels.
import { Canvas } from '../../canvas/canvas';
import type { Rect } from '../../geometry/rect';
import type { Transform } from '../../geometry/transform';
import { Pixmap } from '../../pixmap/pixmap';
import type { Box } from '../../support/box';
import type { SvgNode } from '../document/xml';
import type { Builder } from '../figures/builder';
import type { Pass, Scope } from '../figures/figure';

/** Where a filter works. */
export interface Place {
  /** The device pixels that each image covers. */
  readonly box: Box;
  /** From the filtered element's user space to device pixels. */
  readonly userToDevice: Transform;
  /** From the primitives' own units to device pixels. */
  readonly unitToDevice: Transform;
  readonly pass: Pass;
}

/** Where one primitive works. */
export interface Frame extends Place {
  /** In user space. */
  readonly subregion: Rect;
  /** The device pixels of its first input's subregion. */
  readonly inputBox: Box;
  /** Whether the images hold linear light, and not sRGB. */
  readonly isLinear: boolean;
}

export interface Primitive {
  /** The names of its inputs. Undefined stands for the result before. */
  readonly inputs: readonly (string | undefined)[];
  /** It must leave its inputs as they are, and may return one of them. */
  run(inputs: readonly Pixmap[], frame: Frame): Pixmap;
  /** How many pixels away it reads. Default none. */
  reach?(unitToDevice: Transform): number;
  /** Whether it needs the axes of user space to be those of the pixels. */
  readonly isAxial?: boolean;
  /** Whether it only moves pixels, or only reads their alpha, and so takes them in either colour space. */
  readonly onlyMoves?: boolean;
  readonly onlyReadsAlpha?: boolean;
  /** Whether its result is sRGB, whatever it is asked for. */
  readonly makesSrgb?: boolean;
  /** Its work for each pixel, in simple passes. Default 1. */
  readonly cost?: number;
}

export type PrimitiveReader = (node: SvgNode, builder: Builder, scope: Scope) => Primitive;

export function blankImage({ x0, y0, x1, y1 }: Box): Pixmap {
  return new Pixmap(x1 - x0, y1 - y0);
}

/** A new image, drawn in device space. */
export function drawnImage(box: Box, draw: (canvas: Canvas) => void): Pixmap {
  const canvas = new Canvas(blankImage(box), { x: box.x0, y: box.y0 });
  draw(canvas);
  return canvas.flush();
}

export const EMPTY: Primitive = { inputs: [], run: (_, { box }) => blankImage(box) };

export function toByte(value: number): number {
  return value > 0 ? (value < 255 ? (value + 0.5) | 0 : 255) : 0;
}
