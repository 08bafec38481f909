// Opens a BMP file, whose pixels are read when they are asked for.
import { viewOf } from '../bytes';
import { type ImageReader, type OpenedImage, failTruncated, pausable } from '../format';
import loadJpeg from '../jpeg/decode?lazy';
import loadPng from '../png/decode?lazy';
import { readBitmapHeader } from './header';
import { readRows } from './rows';
import { readRuns } from './runs';

const FILE_HEADER_BYTES = 14;

export function open(bytes: Uint8Array): OpenedImage {
  if (bytes.length < FILE_HEADER_BYTES) failTruncated();
  const header = readBitmapHeader(bytes.subarray(FILE_HEADER_BYTES), false);
  // Some writers leave the offset of the pixels zero.
  const data = bytes.subarray(viewOf(bytes).getUint32(10, true) || FILE_HEADER_BYTES + header.end);
  if (header.compression === 'png') return loadPng<ImageReader>().open(data);
  if (header.compression === 'jpeg') return loadJpeg<ImageReader>().open(data);
  const { profile } = header;
  const image = pausable(header, function* ({ partial }) {
    return header.compression === 'runs'
      ? yield* readRuns(header, data, partial)
      : (yield* readRows(header, data, partial)).pixmap;
  });
  return { ...image, colorTag: () => profile && { profile: () => profile } };
}
