import { Transform } from '../geometry/transform';
import { type ImageShader, imageShader } from '../paint/pattern';
import type { CustomShader } from '../paint/shader';
import { Pixmap } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import type { Box } from '../support/box';

/** NaN becomes zero. */
const saturate = (value: number): number => (value > 0 ? Math.min(value, 1) : 0);

/**
 * Runs a user's shader over a box of device pixels, and returns them as an image in device space.
 * It runs before the kernel is set up for the draw, so it may throw, or draw on other canvases.
 */
export function shadeToImage({ shade }: CustomShader, transform: Transform, box: Box): ImageShader {
  const count = box.x1 - box.x0;
  const pixmap = new Pixmap(count, box.y1 - box.y0);
  const { data } = pixmap;
  const toUser = transform.inverse();
  const rgba = new Float32Array(4 * count);
  for (let y = box.y0, at = 0; toUser && y < box.y1; y++) {
    shade({ ...toUser.apply(box.x0 + 0.5, y + 0.5), stepX: toUser.a, stepY: toUser.b, count, rgba: rgba.fill(0) });
    for (let i = 0; i < rgba.length; i += 4, at += 4) {
      const alpha = 255 * saturate(rgba[i + 3]);
      data[at] = saturate(rgba[i]) * alpha + 0.5;
      data[at + 1] = saturate(rgba[i + 1]) * alpha + 0.5;
      data[at + 2] = saturate(rgba[i + 2]) * alpha + 0.5;
      data[at + 3] = alpha + 0.5;
    }
  }
  return imageShader(Texture.borrow(pixmap), { transform: Transform.translation(box.x0, box.y0), repeat: 'none' });
}
