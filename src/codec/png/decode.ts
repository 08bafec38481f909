import type { Pixmap } from '../../pixmap/pixmap';
import { turnUpright } from '../exif';
import type { OpenedImage, ReadOptions } from '../format';
import { type Steps, finish } from '../steps';
import { readChunks, readHeader } from './chunks';
import { readPixels } from './pixels';

export function open(bytes: Uint8Array): OpenedImage {
  const header = readHeader(bytes);
  function* steps({ partial }: ReadOptions): Steps<Pixmap> {
    const chunks = readChunks(bytes);
    return turnUpright(yield* readPixels(header, chunks, chunks.IDAT, partial), chunks.eXIf);
  }
  return { width: header.width, height: header.height, steps, decode: (options) => finish(steps(options)) };
}
