// Reads AVIF with libavif and libaom. Of a sequence it gives the first picture.
import createDecoder, { type AVIFModule } from '@jsquash/avif/codec/dec/avif_dec.js';
import compile from '@jsquash/avif/codec/dec/avif_dec.wasm?module';
import { premultiplyRun } from '../../pixmap/alpha';
import { Pixmap } from '../../pixmap/pixmap';
import { currentMeter } from '../../support/budget';
import { SRGB_TRANSFER, isVideoTransfer } from '../color/cicp';
import type { ColorTag } from '../color/tag';
import { EmscriptenCodec } from '../emscripten';
import { Orientation } from '../exif';
import { type OpenedImage, failDamaged, failTruncated } from '../format';
import { type AvifOutline, readOutline } from './boxes';
import { mendProperties } from './mend';

const decoder = /* @__PURE__ */ new EmscriptenCodec<AVIFModule>(createDecoder, compile);

// The compressed data states a size of its own, by which the library allocates. These hold it to the size that was
// checked: twelve bits of 4:4:4 with alpha and film grain take about half of this.
const MAX_BYTES_PER_PIXEL = 64;
const MAX_OVERHEAD_BYTES = 128 << 20;
/** So a file that fails may have decoded as much as fits in that, which counts against a document that holds it. */
const FAILURE_WORK = 4e8;

/** The Exif orientation for each number of quarter turns. */
const ORIENTATIONS = { none: [1, 8, 3, 6], 'left-right': [2, 7, 4, 5], 'top-bottom': [4, 5, 2, 7] };

function decode(bytes: Uint8Array, outline: AvifOutline): Pixmap {
  const maxBytes = MAX_OVERHEAD_BYTES + 3 * bytes.length + MAX_BYTES_PER_PIXEL * outline.width * outline.height;
  const attempt = (file?: Uint8Array): ImageData | null =>
    file ? decoder.run((api) => api.decode(file as Uint8Array<ArrayBuffer>, 8), maxBytes) : null;
  const image = attempt(bytes) ?? attempt(mendProperties(bytes));
  if (!image || image.width * image.height > outline.width * outline.height) {
    currentMeter?.note(FAILURE_WORK);
    return !image && outline.isCutShort ? failTruncated() : failDamaged();
  }
  const whole = new Pixmap(image.width, image.height, image.data);
  premultiplyRun(whole.data, whole.data);
  const stored = outline.crop ? whole.subset(0, 0, ...outline.crop) : whole;
  return new Orientation(ORIENTATIONS[outline.mirror][outline.quarterTurns]).turn(stored);
}

const [UNSPECIFIED, SRGB_PRIMARIES] = [2, 1];

/** Here a profile outranks the code points. The library has already undone the matrix and the range. */
function colorTagOf({ profile, codePoints, isGrey }: AvifOutline): ColorTag | undefined {
  if (profile) return { profile: () => profile, model: isGrey ? 'grey' : 'rgb' };
  if (!codePoints) return undefined;
  const [, primaries, , transfer] = codePoints;
  // Encoders tag sRGB pictures with video's curves, so browsers read those as sRGB's.
  const isSrgbCurve = transfer === UNSPECIFIED || isVideoTransfer(transfer);
  return {
    cicp: {
      primaries: primaries === UNSPECIFIED ? SRGB_PRIMARIES : primaries,
      transfer: isSrgbCurve ? SRGB_TRANSFER : transfer,
    },
  };
}

export function open(bytes: Uint8Array): OpenedImage {
  const outline = readOutline(bytes);
  return {
    width: outline.width,
    height: outline.height,
    colorTag: () => colorTagOf(outline),
    decode: () => decode(bytes, outline),
  };
}
