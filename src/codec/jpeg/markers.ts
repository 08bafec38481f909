// Walks a JPEG file's markers, to learn what is needed before a library sees it.
import { hasText, viewOf } from '../bytes';
import { fail, failTruncated } from '../format';

export interface JpegFrame {
  readonly width: number;
  readonly height: number;
  readonly componentCount: number;
  readonly isProgressive: boolean;
}

export interface JpegOutline extends JpegFrame {
  /** The TIFF structure in the first Exif segment. */
  readonly exif: Uint8Array | undefined;
  readonly hasEndMarker: boolean;
}

const BASELINE_FRAME = 0xc0;
const PROGRESSIVE_FRAME = 0xc2;
/** These lie among the frame markers, but start tables or nothing. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];
const FIRST_RESTART = 0xd0;
const START_OF_IMAGE = 0xd8;
export const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const APP1 = 0xe1;

/** Each scan is a pass over the whole picture, however few bytes it has. Encoders write about ten. */
const MAX_SCANS = 100;

function readFrame(marker: number, body: Uint8Array): JpegFrame {
  if (marker > PROGRESSIVE_FRAME) fail('lossless, hierarchical and arithmetic coding are not supported');
  if (body.length < 6) fail('the frame header is too short');
  if (body[0] !== 8) fail(`${body[0]}-bit samples are not supported`);
  if (![1, 3, 4].includes(body[5])) fail(`${body[5]} colour components are not supported`);
  const view = viewOf(body);
  const isProgressive = marker === PROGRESSIVE_FRAME;
  return { width: view.getUint16(3), height: view.getUint16(1), componentCount: body[5], isProgressive };
}

export function readOutline(bytes: Uint8Array): JpegOutline {
  let frame: JpegFrame | undefined;
  let exif: Uint8Array | undefined;
  let scanCount = 0;
  let hasEndMarker = false;
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[++at];
    hasEndMarker = marker === END_OF_IMAGE;
    if (hasEndMarker) break;
    // Stuffing, padding and restarts have no length.
    if (marker <= 1 || marker === 0xff || (marker >= FIRST_RESTART && marker <= START_OF_IMAGE)) continue;
    const end = at + 1 + ((bytes[at + 1] << 8) | bytes[at + 2]);
    if (at + 3 > bytes.length || end > bytes.length) break;
    const body = bytes.subarray(at + 3, end);
    if (marker >> 4 === BASELINE_FRAME >> 4 && !NOT_FRAMES.includes(marker)) frame ??= readFrame(marker, body);
    if (marker === APP1 && hasText(body, 0, 'Exif\0')) exif ??= body.subarray(6);
    if (marker === START_OF_SCAN && ++scanCount > MAX_SCANS) fail(`the file has more than ${MAX_SCANS} scans`);
    at = end;
  }
  if (frame !== undefined) return { ...frame, exif, hasEndMarker };
  return hasEndMarker ? fail('the file has no frame header') : failTruncated();
}
