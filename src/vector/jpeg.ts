// Decides whether an image's JPEG file can stand in for its pixels, and how it has to be placed.
import { hasText, joinBytes, viewOf } from '../codec/bytes';
import { readOrientation } from '../codec/exif';
import { Marker, PROFILE_SIGNATURE, nextSegment } from '../codec/jpeg/markers';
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

const EXIF_LABEL = 'Exif\0\0';
/** A marker and a length. */
const SEGMENT_HEAD_BYTES = 4;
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
  while (at >= 0 && bytes[at + 1] !== Marker.EndOfImage) at = bytes.indexOf(0xff, at + 1);
  return at >= 0;
}

/** Null for what viewers show differently from each other: CMYK, rare codings, and files that are cut short. */
export function jpegOf(pixels: Pixmap): JpegFile | null {
  const bytes = originalFile(pixels);
  if (bytes === undefined) return null;
  const profileParts: Uint8Array[] = [];
  let frame: Uint8Array | undefined;
  let exif: [number, number] = [0, 0];
  let orientation = 1;
  let segment = nextSegment(bytes, 2);
  for (; segment && segment.marker !== Marker.StartOfScan; segment = nextSegment(bytes, segment.end)) {
    const { marker, body, end } = segment;
    if (marker >= Marker.BaselineFrame && marker <= Marker.ProgressiveFrame) frame ??= body;
    if (marker === Marker.Profile && hasText(body, 0, PROFILE_SIGNATURE))
      profileParts.push(body.subarray(PROFILE_SIGNATURE.length));
    if (marker === Marker.Exif && hasText(body, 0, EXIF_LABEL) && exif[1] === 0)
      [exif, orientation] = [
        [end - body.length - SEGMENT_HEAD_BYTES, end],
        readOrientation(body.subarray(EXIF_LABEL.length)),
      ];
    // Viewers differ on stray bytes between segments.
    if (bytes[end] !== 0xff) return null;
  }
  if (!segment || frame?.[0] !== 8 || (frame[5] !== 1 && frame[5] !== 3) || !hasEnd(bytes, segment.end)) return null;
  const [width, height, isGrey] = [viewOf(frame).getUint16(3), viewOf(frame).getUint16(1), frame[5] === 1];
  if (width * height !== pixels.width * pixels.height) return null;
  // Each part of a profile starts with its number and their count.
  const profile = joinBytes(profileParts.sort((a, b) => a[0] - b[0]).map((part) => part.subarray(2)));
  const isProfileUsable = hasText(profile, PROFILE_SPACE_OFFSET, isGrey ? 'GRAY' : 'RGB ');
  const turn = new Transform(...ORIENTATIONS[orientation - 1]);
  return { bytes, width, height, isGrey, profile: isProfileUsable ? profile : undefined, orientation: turn, exif };
}
