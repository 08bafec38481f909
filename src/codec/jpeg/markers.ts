// A JPEG file as a list of segments, each behind a marker.
import { payForRecords } from '../format';

export enum Marker {
  BaselineFrame = 0xc0,
  ProgressiveFrame = 0xc2,
  HuffmanTables = 0xc4,
  FirstRestart = 0xd0,
  StartOfImage = 0xd8,
  EndOfImage = 0xd9,
  StartOfScan = 0xda,
  QuantizationTables = 0xdb,
  RestartInterval = 0xdd,
  Jfif = 0xe0,
  Exif = 0xe1,
  Profile = 0xe2,
  Adobe = 0xee,
}

/** What each piece of an ICC profile starts with, before its number and the count of pieces. */
export const PROFILE_SIGNATURE = 'ICC_PROFILE\0';

export interface Segment {
  readonly marker: number;
  readonly body: Uint8Array;
  /** The offset of what follows it. */
  readonly end: number;
}

/** The first segment from `offset` on, past any stray bytes. Undefined if the file ends first. */
export function nextSegment(file: Uint8Array, offset: number): Segment | undefined {
  for (let at = file.indexOf(0xff, offset); at >= 0 && at + 1 < file.length; at = file.indexOf(0xff, at)) {
    const marker = file[++at];
    if (marker === Marker.EndOfImage) return { marker, body: new Uint8Array(0), end: at + 1 };
    // Stuffing, padding and restarts have no length, and no marker below the frames is defined.
    const isBare = marker === 0xff || (marker >= Marker.FirstRestart && marker <= Marker.StartOfImage);
    if (isBare || marker < Marker.BaselineFrame) continue;
    payForRecords(1);
    const end = at + 1 + Math.max((file[at + 1] << 8) | file[at + 2], 2);
    return end > file.length ? undefined : { marker, body: file.subarray(at + 3, end), end };
  }
  return undefined;
}

export function countScans(file: Uint8Array): number {
  let count = 0;
  for (let at = nextSegment(file, 2); at && at.marker !== Marker.EndOfImage; at = nextSegment(file, at.end))
    if (at.marker === Marker.StartOfScan) count++;
  return count;
}

export function segmentBytes(marker: Marker, body: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(4 + body.length);
  bytes.set([0xff, marker, (body.length + 2) >> 8, body.length + 2]);
  bytes.set(body, 4);
  return bytes;
}
