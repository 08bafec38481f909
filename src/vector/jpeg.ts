// Decides whether an image's JPEG file can stand in for its pixels, and how it has to be placed.
import { hasText, joinBytes, viewOf } from '../codec/bytes';
import { readOrientation } from '../codec/exif';
import { Transform } from '../geometry/transform';
import { originalFile } from '../pixmap/origin';
import type { Pixmap } from '../pixmap/pixmap';

export interface JpegFile {
  readonly bytes: Uint8Array;
  /** As stored, before it is turned upright. */
  readonly width: number;
  readonly height: number;
  readonly isGrey: boolean;
  readonly profile: Uint8Array | undefined;
  /** From the unit square as stored to the unit square upright. */
  readonly orientation: Transform;
  /** Where the segment that gives that orientation starts and ends. */
  readonly exif: readonly [number, number];
}

const [BASELINE, PROGRESSIVE, END_OF_IMAGE, START_OF_SCAN, APP1, APP2] = [0xc0, 0xc2, 0xd9, 0xda, 0xe1, 0xe2];
const [EXIF_LABEL, PROFILE_LABEL] = ['Exif\0\0', 'ICC_PROFILE\0'];
const PROFILE_SPACE_OFFSET = 16;

/** By the Exif orientation, from 1. */
const ORIENTATIONS: readonly ConstructorParameters<typeof Transform>[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];

function hasEnd(bytes: Uint8Array, from: number): boolean {
  let at = bytes.indexOf(0xff, from);
  while (at >= 0 && bytes[at + 1] !== END_OF_IMAGE) at = bytes.indexOf(0xff, at + 1);
  return at >= 0;
}

/** Null for what viewers show differently from each other: CMYK, rare codings, and files that are cut short. */
export function jpegOf(pixels: Pixmap): JpegFile | null {
  const bytes = originalFile(pixels);
  if (bytes === undefined) return null;
  const profileParts: Uint8Array[] = [];
  let frame: Uint8Array | undefined;
  let exif: [number, number] = [0, 0];
  let [at, orientation] = [2, 1];
  while (at + 4 <= bytes.length && bytes[at] === 0xff && bytes[at + 1] !== START_OF_SCAN) {
    const marker = bytes[at + 1];
    const end = marker === 0xff ? at + 1 : at + 2 + ((bytes[at + 2] << 8) | bytes[at + 3]);
    const body = bytes.subarray(at + 4, end);
    if (marker >= BASELINE && marker <= PROGRESSIVE) frame ??= body;
    if (marker === APP2 && hasText(body, 0, PROFILE_LABEL)) profileParts.push(body.subarray(PROFILE_LABEL.length));
    if (marker === APP1 && hasText(body, 0, EXIF_LABEL) && exif[1] === 0)
      [exif, orientation] = [[at, end], readOrientation(body.subarray(EXIF_LABEL.length))];
    at = end;
  }
  if (bytes[at + 1] !== START_OF_SCAN || frame?.[0] !== 8 || (frame[5] !== 1 && frame[5] !== 3) || !hasEnd(bytes, at))
    return null;
  const [width, height, isGrey] = [viewOf(frame).getUint16(3), viewOf(frame).getUint16(1), frame[5] === 1];
  if (width * height !== pixels.width * pixels.height) return null;
  // Each part of a profile starts with its number and their count.
  const profile = joinBytes(profileParts.sort((a, b) => a[0] - b[0]).map((part) => part.subarray(2)));
  const isProfileUsable = hasText(profile, PROFILE_SPACE_OFFSET, isGrey ? 'GRAY' : 'RGB ');
  const turn = new Transform(...ORIENTATIONS[orientation - 1]);
  return { bytes, width, height, isGrey, profile: isProfileUsable ? profile : undefined, orientation: turn, exif };
}
