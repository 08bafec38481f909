import { Orientation } from '../exif';
import { type OpenedImage, pausable } from '../format';
import { readChunks, readHeader } from './chunks';
import { readPixels } from './pixels';
import { readAnimation } from './read-frames';

export function open(bytes: Uint8Array): OpenedImage {
  const header = readHeader(bytes);
  return {
    ...pausable(header, function* ({ partial }) {
      const chunks = readChunks(bytes);
      return new Orientation(chunks.eXIf).turn(yield* readPixels(header, chunks, chunks.IDAT, partial));
    }),
    animation: () => readAnimation(bytes, header, readChunks(bytes)),
  };
}
