// The script of a pool's workers. Each keeps its own copy of the picture, and does a band's geometry and pixels.
import { Transform } from '../geometry/transform';
import { Pixmap } from '../pixmap/pixmap';
import { Picture } from '../retained/picture';
import { BudgetError } from '../support/budget';
import { weighSharedBytes } from './ballast';
import { serve } from './serve';

let picture: Picture | null = null;

serve(({ picture: bytes, transform, x, y, width, height, colorSpace, budget, pixels, isReused }) => {
  try {
    if (bytes) {
      // If this fails, a band that is already on its way must not be drawn from the old picture.
      picture = null;
      picture = Picture.deserialize(bytes);
    }
    const band = new Pixmap(width, height, pixels ?? new Uint8Array(4 * width * height), { colorSpace });
    picture!.renderInto(band, x, y, new Transform(...transform), isReused, Picture.meter(budget, width * height));
    const { buffer } = band.data;
    if (!(buffer instanceof ArrayBuffer) && !isReused) weighSharedBytes(band.data);
    return buffer instanceof ArrayBuffer ? [{ pixels: band.data }, [buffer]] : [{ pixels: null }, []];
  } catch (error) {
    return [{ error: (error as Error).message, limit: error instanceof BudgetError ? error.limit : undefined }, []];
  }
});
