// What an AVIF file's boxes (ISO/IEC 23008-12) say of its main picture, all of which the library keeps to itself.
import { hasText, viewOf } from '../bytes';
import { fail, failTruncated, payForRecords } from '../format';

export interface Box {
  readonly type: string;
  /** As much of it as the file has. */
  readonly body: Uint8Array;
  readonly isWhole: boolean;
}

export interface AvifOutline {
  readonly width: number;
  readonly height: number;
  /** The width and height that are kept, if not all. */
  readonly crop: readonly [number, number] | undefined;
  /** Anticlockwise. The picture is turned first, and then mirrored. */
  readonly quarterTurns: number;
  readonly mirror: 'none' | 'top-bottom' | 'left-right';
  readonly profile: Uint8Array | undefined;
  /** A view of the numbers of ITU-T H.273 for the primaries and the transfer function, in two bytes each. */
  readonly codePoints: Uint8Array | undefined;
  readonly isGrey: boolean;
  readonly isCutShort: boolean;
}

/** A "full" box starts with its version and flags. */
export const FULL_BYTES = 4;
/** A grid of tiles for a gigapixel, with alpha, has fewer. */
const MAX_ITEMS = 1 << 14;
/** In the third byte of the decoder's configuration. */
const MONOCHROME = 16;

export function boxesOf(bytes: Uint8Array): Box[] {
  const [view, boxes] = [viewOf(bytes), [] as Box[]];
  for (let at = 0; at + 8 <= bytes.length;) {
    // A size of one is followed by one of 64 bits, and zero means the rest.
    const isLong = view.getUint32(at) === 1 && at + 16 <= bytes.length;
    const size = isLong ? Number(view.getBigUint64(at + 8)) : view.getUint32(at) || bytes.length - at;
    if (size < 8) break;
    payForRecords(1);
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    boxes.push({ type, body: bytes.subarray(at + (isLong ? 16 : 8), at + size), isWhole: at + size <= bytes.length });
    at += size;
  }
  return boxes;
}

export function bodyOf(boxes: readonly Box[], type: string): Uint8Array {
  return boxes.find((box) => box.type === type)?.body ?? fail(`the file has no ${type} box`);
}

/** Bytes past the end count as zeros. */
function readNumber(bytes: Uint8Array, at: number, byteCount: number): number {
  let value = 0;
  for (let i = 0; i < byteCount; i++) value = 256 * value + (bytes[at + i] ?? 0);
  return value;
}

export function primaryItemOf(meta: readonly Box[]): number {
  const body = bodyOf(meta, 'pitm');
  return readNumber(body, FULL_BYTES, body[0] === 0 ? 2 : 4);
}

/** The properties that the ipma box gives to each item. */
export function propertiesByItem(meta: readonly Box[]): Map<number, Box[]> {
  const container = boxesOf(bodyOf(meta, 'iprp'));
  const [all, map] = [boxesOf(bodyOf(container, 'ipco')), bodyOf(container, 'ipma')];
  const [idBytes, indexBytes] = [map[0] === 0 ? 2 : 4, map[3] & 1 ? 2 : 1];
  const items = new Map<number, Box[]>();
  for (let at = FULL_BYTES + 4; at + idBytes < map.length; at += idBytes + 1 + map[at + idBytes] * indexBytes) {
    // The highest bit only says whether the property is essential, and the first has the index one.
    const indexAt = (i: number): number =>
      readNumber(map, at + idBytes + 1 + i * indexBytes, indexBytes) % 2 ** (8 * indexBytes - 1);
    payForRecords(1 + map[at + idBytes] / 8);
    const properties = Array.from({ length: map[at + idBytes] }, (_, i) => all[indexAt(i) - 1]);
    if (items.set(readNumber(map, at, idBytes), properties.filter(Boolean)).size > MAX_ITEMS)
      fail('the file has too many items');
  }
  return items;
}

/** As in browsers, a crop counts only if it keeps the top left corner: it then only removes an encoder's padding. */
function cropOf(aperture: Uint8Array | undefined, width: number, height: number): [number, number] | undefined {
  if (aperture?.length !== 32) return undefined;
  const [columns, rows, shiftX, shiftY] = [0, 8, 16, 24].map(
    (at) => viewOf(aperture).getInt32(at) / viewOf(aperture).getInt32(at + 4),
  );
  const fits = (kept: number, shift: number, whole: number): boolean =>
    Number.isInteger(kept) && kept > 0 && kept <= whole && 2 * shift === kept - whole;
  return fits(columns, shiftX, width) && fits(rows, shiftY, height) ? [columns, rows] : undefined;
}

export function readOutline(bytes: Uint8Array): AvifOutline {
  const top = boxesOf(bytes);
  if (!top.some(({ type, isWhole }) => type === 'meta' && isWhole)) failTruncated();
  const meta = boxesOf(bodyOf(top, 'meta').subarray(FULL_BYTES));
  const properties = propertiesByItem(meta).get(primaryItemOf(meta)) ?? [];
  const find = (type: string, kind = ''): Uint8Array | undefined =>
    properties.find((box) => box.type === type && hasText(box.body, 0, kind))?.body.subarray(kind.length);
  const [size, mirror] = [bodyOf(properties, 'ispe'), find('imir')];
  const [width, height] = [readNumber(size, FULL_BYTES, 4), readNumber(size, FULL_BYTES + 4, 4)];
  return {
    width,
    height,
    crop: cropOf(find('clap'), width, height),
    quarterTurns: (find('irot')?.[0] ?? 0) & 3,
    mirror: mirror === undefined ? 'none' : mirror[0] & 1 ? 'left-right' : 'top-bottom',
    profile: find('colr', 'prof') ?? find('colr', 'rICC'),
    codePoints: find('colr', 'nclx'),
    isGrey: ((find('av1C')?.[2] ?? 0) & MONOCHROME) !== 0,
    isCutShort: !top.some(({ type, isWhole }) => type === 'mdat' && isWhole),
  };
}
