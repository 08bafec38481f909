// Reads and checks all of a JPEG file that is not a scan's data: the frame, the tables, the scans' headers, the metadata.
import { hasText, joinBytes } from '../bytes';
import { fail } from '../format';
import { LAST_COEFFICIENT, MAX_CODE_BITS, ScanKind } from './layout';
import { Marker, PROFILE_SIGNATURE, nextSegment } from './markers';
import { ZIGZAG, standardDefinition } from './tables';

export interface Component {
  readonly id: number;
  /** How many of its blocks each unit has, each way. */
  readonly blocksAcross: number;
  readonly blocksDown: number;
  readonly stepsId: number;
}

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly isProgressive: boolean;
  readonly components: readonly Component[];
}

/** One component of a scan, with the tables that were in force. Those that the scan does not use are absent. */
export interface ScanPart {
  readonly index: number;
  /** Quantization steps, row by row. */
  readonly steps: Uint16Array;
  readonly dcCodes: Uint8Array | undefined;
  readonly acCodes: Uint8Array | undefined;
}

export interface Scan {
  readonly kind: ScanKind;
  readonly parts: readonly ScanPart[];
  /** The coefficients that it holds, by their places in zigzag order, and the lowest bit of them. */
  readonly firstPlace: number;
  readonly lastPlace: number;
  readonly lowBit: number;
  readonly restartInterval: number;
  readonly dataOffset: number;
}

export type ColorModel = 'grey' | 'ycc' | 'rgb' | 'cmyk' | 'ycck';

/** These lie among the frame markers, but start tables or nothing. */
const NOT_FRAMES = [Marker.HuffmanTables, 0xc8, 0xcc];
const MAX_SAMPLING = 4;
const MAX_LOW_BIT = 13;
const MAX_DC_SIZE = 15;
const ADOBE_TRANSFORM_OFFSET = 11;

function readFrame(marker: number, body: Uint8Array): Frame {
  if (marker > Marker.ProgressiveFrame) fail('lossless, hierarchical and arithmetic coding are not supported');
  const count = body[5];
  if (body.length < 6 + 3 * (count ?? 0)) fail('the frame header is too short');
  if (body[0] !== 8) fail(`${body[0]}-bit samples are not supported`);
  if (![1, 3, 4].includes(count)) fail(`${count} colour components are not supported`);
  const components = Array.from({ length: count }, (_, index): Component => {
    const [id, sampling, stepsId] = body.subarray(6 + 3 * index);
    const factors = [sampling >> 4, sampling & 15];
    if (factors.some((factor) => factor < 1 || factor > MAX_SAMPLING))
      fail(`a component is sampled ${factors.join(' x ')}, and each must be 1 to ${MAX_SAMPLING}`);
    const [blocksAcross, blocksDown] = count === 1 ? [1, 1] : factors;
    return { id, blocksAcross, blocksDown, stepsId };
  });
  const [height, width] = [1, 3].map((at) => (body[at] << 8) | body[at + 1]);
  return { width, height, isProgressive: marker === Marker.ProgressiveFrame, components };
}

/** A table is checked only once a scan uses it. */
function checkedCodes(definition: Uint8Array, isAc: boolean): Uint8Array {
  let share = 0;
  for (let i = 0; i < MAX_CODE_BITS; i++) share += definition[i] / (2 << i);
  if (share > 1 || (!isAc && definition.subarray(MAX_CODE_BITS).some((size) => size > MAX_DC_SIZE)))
    fail('a Huffman table is damaged');
  return definition;
}

function progressiveKind(partCount: number, first: number, last: number, highBit: number, lowBit: number): ScanKind {
  const isBandSound = first === 0 ? last === 0 : first <= last && last <= LAST_COEFFICIENT && partCount === 1;
  if (!isBandSound || lowBit > MAX_LOW_BIT || (highBit !== 0 && lowBit !== highBit - 1))
    fail('the header of a progressive scan is damaged');
  if (first === 0) return highBit === 0 ? ScanKind.FirstDc : ScanKind.RefinedDc;
  return highBit === 0 ? ScanKind.FirstAc : ScanKind.RefinedAc;
}

/** Tables can change between scans, so headers are read as decoding reaches them. */
export class Headers {
  frame: Frame | undefined;
  /** The TIFF structure in the first Exif segment. */
  exif: Uint8Array | undefined;
  hasEndMarker = false;
  private isJfif = false;
  private adobeTransform: number | undefined;
  private restartInterval = 0;
  private readonly profilePieces: Uint8Array[] = [];
  private readonly steps = new Map<number, Uint16Array>();
  /** By the byte that names a table: its class, then its id. */
  private readonly codes = new Map<number, Uint8Array>();

  constructor(private readonly file: Uint8Array) {}

  /** Reads from `offset` through the header of the next scan. Undefined when there are no more. */
  nextScan(offset: number): Scan | undefined {
    for (let segment = nextSegment(this.file, offset); segment; segment = nextSegment(this.file, segment.end)) {
      if (segment.marker === Marker.StartOfScan) return this.readScan(segment.body, segment.end);
      if ((this.hasEndMarker = segment.marker === Marker.EndOfImage)) break;
      this.read(segment.marker, segment.body);
    }
    return undefined;
  }

  /** No field says this outright. The signs are weighed as in libjpeg, and so as in browsers. */
  colorModel(): ColorModel {
    const { components } = this.frame!;
    if (components.length === 1) return 'grey';
    if (components.length === 4) return this.adobeTransform ? 'ycck' : 'cmyk';
    if (this.isJfif) return 'ycc';
    if (this.adobeTransform !== undefined) return this.adobeTransform === 0 ? 'rgb' : 'ycc';
    return String.fromCharCode(...components.map(({ id }) => id)) === 'RGB' ? 'rgb' : 'ycc';
  }

  /** The ICC profile, if all of its pieces are there. Each starts with its number, from 1, and their count. */
  profile(): Uint8Array | undefined {
    const pieces = this.profilePieces.toSorted((a, b) => a[0] - b[0]);
    const isWhole = pieces.length > 0 && pieces.every((piece, i) => piece[0] === i + 1 && piece[1] === pieces.length);
    return isWhole ? joinBytes(pieces.map((piece) => piece.subarray(2))) : undefined;
  }

  private read(marker: number, body: Uint8Array): void {
    if (marker === Marker.HuffmanTables) this.readCodes(body);
    else if (marker === Marker.QuantizationTables) this.readSteps(body);
    else if (marker === Marker.RestartInterval) this.restartInterval = (body[0] << 8) | body[1];
    else if (marker === Marker.Jfif) this.isJfif ||= hasText(body, 0, 'JFIF\0');
    else if (marker === Marker.Exif && hasText(body, 0, 'Exif\0')) this.exif ??= body.subarray(6);
    else if (marker === Marker.Adobe && hasText(body, 0, 'Adobe')) this.adobeTransform = body[ADOBE_TRANSFORM_OFFSET];
    else if (marker === Marker.Profile && hasText(body, 0, PROFILE_SIGNATURE))
      this.profilePieces.push(body.subarray(PROFILE_SIGNATURE.length));
    else if (marker >> 4 === Marker.BaselineFrame >> 4 && !NOT_FRAMES.includes(marker))
      this.frame = this.frame ? fail('the file has two frame headers') : readFrame(marker, body);
  }

  private readCodes(body: Uint8Array): void {
    for (let at = 1; at + MAX_CODE_BITS <= body.length;) {
      const symbolCount = body.subarray(at, at + MAX_CODE_BITS).reduce((sum, count) => sum + count);
      const end = at + MAX_CODE_BITS + symbolCount;
      if (symbolCount > 256 || end > body.length) fail('a Huffman table is damaged');
      this.codes.set(body[at - 1], body.subarray(at, end));
      at = end + 1;
    }
  }

  private readSteps(body: Uint8Array): void {
    for (let at = 0; at + 1 < body.length;) {
      const [isWide, id] = [body[at] > 15, body[at++] & 15];
      if (at + (isWide ? 128 : 64) > body.length) fail('a quantization table is too short');
      const steps = new Uint16Array(64);
      for (const index of ZIGZAG) steps[index] = (isWide ? body[at++] << 8 : 0) | body[at++];
      this.steps.set(id, steps);
    }
  }

  private codesFor(isAc: boolean, id: number): Uint8Array {
    const definition = this.codes.get((isAc ? 16 : 0) + id);
    if (definition) return checkedCodes(definition, isAc);
    return id < 2 ? standardDefinition(isAc, id) : fail(`Huffman table ${id} is missing`);
  }

  private readScan(body: Uint8Array, dataOffset: number): Scan {
    const { components, isProgressive } = this.frame ?? fail('the file has no frame header');
    const count = body[0];
    if (!(count >= 1 && body.length >= 4 + 2 * count)) fail('the header of a scan is too short');
    // Some cameras leave zeros in these fields of a sequential scan, where they mean nothing.
    const [firstPlace, lastPlace, bits] = isProgressive ? body.subarray(1 + 2 * count) : [0, LAST_COEFFICIENT, 0];
    const lowBit = bits & 15;
    const kind = isProgressive ? progressiveKind(count, firstPlace, lastPlace, bits >> 4, lowBit) : ScanKind.Sequential;
    const parts: ScanPart[] = [];
    for (let at = 1; at < 1 + 2 * count; at += 2) {
      // Some files give all of their components one id.
      const index = components.findIndex(({ id }, i) => id === body[at] && parts.every((part) => part.index !== i));
      const { stepsId } = components[index] ?? fail(`a scan has component ${body[at]}, which the frame lacks`);
      parts.push({
        index,
        steps: this.steps.get(stepsId) ?? fail(`quantization table ${stepsId} is missing`),
        dcCodes: firstPlace === 0 && kind !== ScanKind.RefinedDc ? this.codesFor(false, body[at + 1] >> 4) : undefined,
        acCodes: lastPlace > 0 ? this.codesFor(true, body[at + 1] & 15) : undefined,
      });
    }
    return { kind, parts, firstPlace, lastPlace, lowBit, restartInterval: this.restartInterval, dataOffset };
  }
}
