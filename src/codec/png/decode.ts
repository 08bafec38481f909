import { Orientation } from '../exif';
import { type OpenedImage, RECORD_COST, pausable } from '../format';
import { type PngChunks, countChunks, readChunks, readHeader } from './chunks';
import { colorTagOf } from './color';
import { readPixels } from './pixels';
import { readAnimation } from './read-frames';

export function open(bytes: Uint8Array): OpenedImage {
  const header = readHeader(bytes);
  let read: PngChunks | undefined;
  const chunksWith = (curve?: PngChunks['curve']): PngChunks => ({ ...(read ??= readChunks(bytes)), curve });
  return {
    ...pausable(header, function* ({ partial, color }) {
      const chunks = chunksWith(color?.curve);
      return new Orientation(chunks.eXIf).turn(yield* readPixels(header, chunks, chunks.IDAT, partial));
    }),
    appliesColor: 'curve',
    extraCost() {
      const count = countChunks(bytes);
      return { work: RECORD_COST.work * count, bytes: RECORD_COST.bytes * count };
    },
    colorTag: () => colorTagOf(header, chunksWith()),
    animation: ({ curve }) => readAnimation(bytes, header, chunksWith(curve)),
  };
}
