// What a Canvas hands on: checked drawings with all of their state resolved. A device rasterizes or records them.
import type { ColorSpace } from '../color/space';
import type { Path } from '../geometry/path';
import { Rect } from '../geometry/rect';
import { isInverse } from '../geometry/shape';
import { Transform } from '../geometry/transform';
import type { BlendMode } from '../paint/blend-mode';
import type { FullFilter } from '../paint/filter';
import type { Paint } from '../paint/paint';
import type { Pixmap } from '../pixmap/pixmap';
import { BlurAxis } from '../coverage/blur';
import type { Clip } from '../coverage/clip';
import { type GlyphRun, glyphTransform } from '../coverage/glyph-run';
import { type PlacedRun, StrokedRun } from '../coverage/lettering';
import { strokeReach } from '../stroke/style';
import { type Box, NOWHERE, containsBox, growBox, isEmptyBox, uniteBoxes } from '../support/box';
import type { Mark } from './marks';
import type { Mesh } from './mesh';

/** A drawing's path, mesh or run, and a borrowed texture in its paint, are good only during the call. */
export type Drawing =
  | { readonly kind: 'fill'; readonly path: Path; readonly lettering?: readonly PlacedRun[] }
  | { readonly kind: 'stroke'; readonly path: Path; readonly lettering?: readonly PlacedRun[] }
  | { readonly kind: 'rect'; readonly rect: Rect }
  | { readonly kind: 'everything' }
  /** A run that `isShared` never changes, so it can be kept without a copy. */
  | {
      readonly kind: 'glyphs';
      readonly run: GlyphRun;
      readonly x: number;
      readonly y: number;
      readonly isShared?: boolean;
    }
  | { readonly kind: 'mesh'; readonly mesh: Mesh };

/** Its values are immutable, but the object itself changes after the call. */
export interface DrawState {
  readonly transform: Transform;
  /** The clip and the scissor together, since the innermost layer opened. */
  readonly clip: Clip | null;
  readonly globalAlpha: number;
}

/** Device space, with no clip. */
export const PLAIN_STATE: DrawState = { transform: Transform.IDENTITY, clip: null, globalAlpha: 1 };

/** How a layer is composited. Its clip and mask are in the state that it was pushed with. */
export interface LayerStyle {
  readonly blendMode: BlendMode;
  readonly opacity: number;
  readonly filters: readonly FullFilter[];
}

export abstract class Device {
  abstract readonly width: number;
  abstract readonly height: number;
  /** The device pixels where a draw can still be seen. */
  abstract readonly bounds: Box;
  /** Whether draws are kept for later, when those outside `bounds` may be seen too. */
  abstract readonly isRecording: boolean;
  readonly colorSpace: ColorSpace = 'srgb';
  abstract draw(drawing: Drawing, paint: Paint, state: DrawState): void;
  abstract pushLayer(style: LayerStyle, state: DrawState): void;
  abstract popLayer(): void;
  abstract flush(): Pixmap;
  /** Marks make no pixels, so only a Picture's recorder takes notice. */
  mark(_mark: Mark, _state: DrawState): void {}
}

export const EVERYWHERE: Box = { x0: -Infinity, y0: -Infinity, x1: Infinity, y1: Infinity };

export function orEverywhere(box: Box): Box {
  return Number.isFinite(box.x0 + box.y0 + box.x1 + box.y1) ? box : EVERYWHERE;
}

/** A blur's standard deviations along the device's axes. */
export function deviceSigmas(sigmaX: number, sigmaY: number, { a, b, c, d }: Transform): [number, number] {
  return [Math.hypot(a * sigmaX, c * sigmaY), Math.hypot(b * sigmaX, d * sigmaY)];
}

export function paintSigmas({ settings }: Paint, transform: Transform): [number, number] {
  return settings.blurSpace === 'device'
    ? [settings.blur, settings.blur]
    : deviceSigmas(settings.blur, settings.blur, transform);
}

function runBounds(run: GlyphRun, x: number, y: number): Rect {
  let box: Box = new Rect(0, 0, 0, 0);
  for (let index = 0; index < run.glyphs.length; index++) {
    box = uniteBoxes(
      box,
      run.typeface.outline(run.glyphs[index]).controlBounds().transformedBounds(glyphTransform(run, index)),
    );
  }
  return new Rect(box.x0 + x, box.y0 + y, box.x1 + x, box.y1 + y);
}

function userBounds(drawing: Exclude<Drawing, { kind: 'everything' }>, paint: Paint): Rect {
  if (drawing.kind === 'rect') return drawing.rect;
  if (drawing.kind === 'mesh') return drawing.mesh.bounds;
  if (drawing.kind === 'glyphs') return runBounds(drawing.run, drawing.x, drawing.y);
  const { x0, y0, x1, y1 } =
    drawing instanceof StrokedRun ? runBounds(drawing.run, drawing.x, drawing.y) : drawing.path.controlBounds();
  const reach = drawing.kind === 'stroke' ? strokeReach(paint.stroke) : 0;
  return new Rect(x0 - reach, y0 - reach, x1 + reach, y1 + reach);
}

/** Hairlines, their caps and rounded glyph positions stay within this many pixels of the exact shape. */
const SLACK_PIXELS = 2;

/** Device pixels outside which a drawing has no coverage. An unbounded blend mode reaches further. */
export function drawingBounds(drawing: Drawing, paint: Paint, transform: Transform): Box {
  const canInvert = drawing.kind === 'fill' || drawing.kind === 'rect';
  if (drawing.kind === 'everything' || (canInvert && isInverse(paint.settings.fillRule))) return EVERYWHERE;
  const isThin = drawing.kind === 'stroke' && (paint.stroke.lineWidth === 0 || !paint.settings.antiAlias);
  const slack = SLACK_PIXELS + (isThin ? strokeReach({ ...paint.stroke, lineWidth: 1 }) : 0);
  const [reachX, reachY] =
    paint.settings.blur > 0 ? paintSigmas(paint, transform).map((sigma) => new BlurAxis(sigma).reach) : [0, 0];
  const box = growBox(userBounds(drawing, paint).transformedBounds(transform), slack + reachX, slack + reachY);
  return orEverywhere(box);
}

/** Ink reaches this many texels, or cells of a reduction, through the widest filter. */
const FILTER_REACH_TEXELS = 4;

/** The device pixels outside which a paint is transparent, if it is a canvas that has ink in only a part. */
export function imageInk(paint: Paint, transform: Transform): Box | null {
  const { shader, settings } = paint;
  if (shader.kind !== 'image' || settings.colorFilter !== null) return null;
  const ink = shader.texture.live?.ink;
  if (ink === undefined || containsBox(ink, shader.part)) return null;
  const toDevice = transform.concat(shader.transform);
  const toTexels = toDevice.inverse();
  if (toTexels === null || isEmptyBox(ink)) return NOWHERE;
  const { x0, y0, x1, y1 } = growBox(ink, FILTER_REACH_TEXELS * Math.max(toTexels.maxScale, 1));
  return growBox(new Rect(x0, y0, x1, y1).transformedBounds(toDevice), SLACK_PIXELS);
}
