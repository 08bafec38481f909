// The entry to GIF writing. The writer itself loads on first use.
import { Pixmap } from '../../pixmap/pixmap';
import { flag, instanceOf, integerBetween } from '../../support/checks';
import { joinBytes } from '../bytes';
import loadGif from './encode?lazy';

/** How a GIF file is written. */
export interface GifOptions {
  /** The most colours in a frame, from 2 to 256. Default 256. Transparency counts as one. */
  readonly colors?: number;
  /** Whether colours that the palette lacks are mixed from its own. It smooths gradients, in a larger file. Default false. */
  readonly dither?: boolean;
}

export function gifSettings({ colors = 256, dither = false }: GifOptions): Required<GifOptions> {
  return { colors: integerBetween('colors', colors, 2, 256), dither: flag('dither', dither) };
}

/** The bytes of a still GIF file. A pixel is transparent if its alpha is below a half, and otherwise opaque. */
export function encodeGif(pixmap: Pixmap, options: GifOptions = {}): Uint8Array<ArrayBuffer> {
  instanceOf('pixmap', pixmap, Pixmap, 'Pixmap').checkAttached();
  const writer = new (loadGif<typeof import('./encode')>().GifWriter)(pixmap, 1, gifSettings(options));
  writer.add(pixmap, 0);
  return joinBytes(writer.finish());
}
