// Recognizes draws that are so plain that a surface can take them without the rasterizer, with the same bytes.
import { Color } from '../color/color';
import type { Paint } from '../paint/paint';
import { isWholePhoto } from '../pixmap/photo';
import type { Surface } from '../coverage/surface';
import { type Box, boxArea, containsBox, intersectBoxes, shiftBox } from '../support/box';
import type { Rows } from '../support/rows';
import type { DrawState, Drawing } from './device';

/** The device box of an upright rectangle that is drawn unclipped and with no effect. */
function plainBox(drawing: Drawing, { settings }: Paint, { transform, clip, globalAlpha }: DrawState): Box | null {
  const { opacity, blur, colorFilter, dither, fillRule, precision } = settings;
  if (drawing.kind !== 'rect' || clip !== null || opacity * globalAlpha !== 1 || !transform.keepsAxes) return null;
  const hasEffect = blur > 0 || colorFilter !== null || dither || fillRule !== 'nonzero' || precision !== 'auto';
  return hasEffect ? null : drawing.rect.transformedBounds(transform);
}

/** Whether a draw clears all of a box, or paints it with an opaque colour. */
export function coversAll(drawing: Drawing, paint: Paint, state: DrawState, box: Box): boolean {
  const { shader, settings } = paint;
  const isOpaque = settings.blendMode === 'source-over' && shader.kind === 'solid' && shader.color.alpha === 1;
  const covered = isOpaque || settings.blendMode === 'clear' ? plainBox(drawing, paint, state) : null;
  return covered !== null && containsBox(covered, box);
}

export interface CopiedImage {
  /** The device pixels that it changes. */
  readonly box: Box;
  /** Whether it is known to be. */
  readonly isOpaque: boolean;
  /** Its pixels, placed in device space. */
  rows(): Rows;
}

/** The image that a draw lays over at least `minPixels` of a surface, pixel for pixel, if that is all it does. */
export function copiedImage(
  drawing: Drawing,
  paint: Paint,
  state: DrawState,
  surface: Surface,
  minPixels: number,
): CopiedImage | null {
  const { shader, settings } = paint;
  if (shader.kind !== 'image' || boxArea(shader.part) < minPixels || settings.blendMode !== 'source-over') return null;
  const { texture, part, tint } = shader;
  if (shader.quad || tint !== Color.WHITE || texture.colorSpace !== 'srgb' || texture.live?.owner === surface)
    return null;
  const drawn = plainBox(drawing, paint, state);
  const toDevice = state.transform.concat(shader.transform);
  const placed = shiftBox(part, toDevice.e, toDevice.f);
  if (!drawn || !toDevice.isWholeShift || !containsBox(drawn, placed) || !containsBox(placed, drawn)) return null;
  const inked = shiftBox(texture.live?.ink ?? part, toDevice.e, toDevice.f);
  const box = intersectBoxes(intersectBoxes(placed, inked), surface.box);
  if (boxArea(box) < minPixels) return null;
  const photo = texture.photo && texture.photoLevel(1).pixels;
  const rows = (): Rows => {
    const own = texture.live?.rows() ?? (photo ?? texture.pixels).rowsAt(0, 0);
    return { ...own, box: shiftBox(own.box, toDevice.e, toDevice.f) };
  };
  return { box, isOpaque: photo !== undefined && isWholePhoto(photo), rows };
}
