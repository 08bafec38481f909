import { Transform } from '../geometry/transform';
import { type ImageShader, imageShader } from '../paint/pattern';
import type { CustomShader } from '../paint/shader';
import { Pixmap } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import { type Box, uniteBoxes } from '../support/box';

/** NaN becomes zero. */
const saturate = (value: number): number => (value > 0 ? Math.min(value, 1) : 0);

/**
 * Runs a user's shader over boxes of device pixels, and returns them as an image in device space, with its box.
 * It runs before the kernel is set up for the draw, so it may throw, or draw on other canvases.
 */
export function shadeToImage({ shade }: CustomShader, transform: Transform, boxes: readonly Box[]): [ImageShader, Box] {
  const hull = boxes.reduce(uniteBoxes);
  const pixmap = new Pixmap(hull.x1 - hull.x0, hull.y1 - hull.y0);
  const { data, width } = pixmap;
  const toUser = transform.inverse();
  const row = new Float32Array(4 * width);
  for (const box of toUser ? boxes : []) {
    const count = box.x1 - box.x0;
    const rgba = row.subarray(0, 4 * count);
    for (let y = box.y0; y < box.y1; y++) {
      shade({ ...toUser!.apply(box.x0 + 0.5, y + 0.5), stepX: toUser!.a, stepY: toUser!.b, count, rgba: rgba.fill(0) });
      for (let i = 0, at = 4 * ((y - hull.y0) * width + box.x0 - hull.x0); i < rgba.length; i += 4, at += 4) {
        const alpha = 255 * saturate(rgba[i + 3]);
        data[at] = saturate(rgba[i]) * alpha + 0.5;
        data[at + 1] = saturate(rgba[i + 1]) * alpha + 0.5;
        data[at + 2] = saturate(rgba[i + 2]) * alpha + 0.5;
        data[at + 3] = alpha + 0.5;
      }
    }
  }
  const placement = Transform.translation(hull.x0, hull.y0);
  return [imageShader(Texture.borrow(pixmap), { transform: placement, repeat: 'none' }), hull];
}
