// The chunks that say what a PNG file's samples mean.
import { currentMeter } from '../../support/budget';
import { viewOf } from '../bytes';
import type { ColorTag } from '../color/tag';
import { inflate } from '../zlib/index';
import type { PngChunks, PngHeader } from './chunks';
import { GREY, GREY_ALPHA } from './layout';

/** Profiles for presses, the largest, have about 3 MB. */
const MAX_PROFILE_BYTES = 16 << 20;
/** Deflate expands by no more than this. */
const MAX_EXPANSION = 1032;
const PROFILE_BYTE_WORK = 1;

/** The body is a name, a zero, the method of compression, and the profile. */
function inflateProfile(body: Uint8Array): Uint8Array | undefined {
  currentMeter?.spend(PROFILE_BYTE_WORK * Math.min(MAX_EXPANSION * body.length, MAX_PROFILE_BYTES));
  try {
    return inflate(body.subarray(body.indexOf(0) + 2), MAX_PROFILE_BYTES);
  } catch {
    return undefined;
  }
}

function readFractions(body: Uint8Array | undefined, count: number): number[] | undefined {
  if (body?.length !== 4 * count) return undefined;
  return Array.from({ length: count }, (_, index) => viewOf(body).getUint32(4 * index) / 100000);
}

export function colorTagOf(
  { colorType }: PngHeader,
  { cICP, iCCP, sRGB, gAMA, cHRM }: PngChunks,
): ColorTag | undefined {
  if (!cICP && !iCCP && (sRGB || !gAMA)) return undefined;
  // Browsers pass over one that has a matrix or a narrow range.
  const isUsable = cICP?.length === 4 && cICP[2] === 0 && cICP[3] === 1;
  return {
    cicp: isUsable ? { primaries: cICP[0], transfer: cICP[1] } : undefined,
    profile: () => iCCP && inflateProfile(iCCP),
    isSrgb: sRGB !== undefined,
    gamma: readFractions(gAMA, 1)?.[0],
    chromaticities: readFractions(cHRM, 8),
    model: colorType === GREY || colorType === GREY_ALPHA ? 'grey' : 'rgb',
  };
}
