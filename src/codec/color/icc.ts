// Reads an ICC profile (ICC.1) far enough to use its curves and matrix, or to tell that it needs the library for tables.
import type { Curve, MatrixSpace } from '../../color/conversion';
import { IDENTITY, type Triple, each } from '../../color/light';
import { hasText, viewOf } from '../bytes';
import { primariesFromXyz } from './primaries';
import type { ColorTag } from './tag';

export const HEADER_BYTES = 128;
export const TAG_ENTRY_BYTES = 12;
const MODEL_OFFSET = 16;
const CONNECTION_OFFSET = 20;
const SIGNATURE_OFFSET = 36;
/** Real profiles have a few dozen, and Little CMS refuses more than this. */
const MAX_TAGS = 100;
const MODELS = { GRAY: 'grey', 'RGB ': 'rgb', CMYK: 'cmyk' } as const;
/** How many numbers each type of parametric curve has. */
const PARAMETER_COUNTS = [1, 3, 4, 5, 7];

export interface Profile {
  readonly bytes: Uint8Array;
  readonly model: NonNullable<ColorTag['model']>;
  /** The tags that lie within the file, by their names, in the order of its table. */
  readonly tags: ReadonlyMap<string, Uint8Array>;
}

const nameAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
const fixedAt = (tag: Uint8Array, at: number): number => viewOf(tag).getInt32(at) / 65536;

/** Undefined if this is no profile of a kind that images have. */
export function readProfile(bytes: Uint8Array): Profile | undefined {
  if (bytes.length < HEADER_BYTES + 4 || !hasText(bytes, SIGNATURE_OFFSET, 'acsp')) return undefined;
  const view = viewOf(bytes);
  const model = MODELS[nameAt(bytes, MODEL_OFFSET) as keyof typeof MODELS];
  const count = view.getUint32(HEADER_BYTES);
  if (!model || count > MAX_TAGS || HEADER_BYTES + 4 + TAG_ENTRY_BYTES * count > bytes.length) return undefined;
  const tags = new Map<string, Uint8Array>();
  for (let i = 0, at = HEADER_BYTES + 4; i < count; i++, at += TAG_ENTRY_BYTES) {
    const [start, length] = [view.getUint32(at + 4), view.getUint32(at + 8)];
    if (start + length <= bytes.length) tags.set(nameAt(bytes, at), bytes.subarray(start, start + length));
  }
  return { bytes, model, tags };
}

/** Where a profile has both, its tables count and not its matrix. */
export function hasTables({ tags }: Profile): boolean {
  return tags.has('A2B0') || tags.has('A2B1');
}

function sampledCurve(tag: Uint8Array): Curve | undefined {
  const view = viewOf(tag);
  const count = view.getUint32(8);
  if (12 + 2 * count > tag.length) return undefined;
  if (count < 2) return (sample) => sample ** (count === 0 ? 1 : view.getUint16(12) / 256);
  return (sample) => {
    const place = sample * (count - 1);
    const index = Math.min(Math.floor(place), count - 2);
    const [below, above] = [view.getUint16(12 + 2 * index), view.getUint16(14 + 2 * index)];
    return (below + (above - below) * (place - index)) / 0xffff;
  };
}

function parametricCurve(tag: Uint8Array): Curve | undefined {
  const type = viewOf(tag).getUint16(8);
  const count = PARAMETER_COUNTS[type];
  if (!(12 + 4 * count <= tag.length)) return undefined;
  const [gamma, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = Array.from({ length: count }, (_, i) =>
    fixedAt(tag, 12 + 4 * i),
  );
  const raised = (sample: number): number => Math.max(a * sample + b, 0) ** gamma;
  return type < 3 ? (sample) => raised(sample) + c : (sample) => (sample >= d ? raised(sample) + e : c * sample + f);
}

function readCurve(tag: Uint8Array | undefined): Curve | undefined {
  if (!tag || tag.length < 12) return undefined;
  const curve = hasText(tag, 0, 'curv')
    ? sampledCurve(tag)
    : hasText(tag, 0, 'para')
      ? parametricCurve(tag)
      : undefined;
  // One that is flat, as zeros make it, would blank the picture.
  return curve && Math.abs(curve(1) - curve(0)) > 0 ? curve : undefined;
}

function readXyz(tag: Uint8Array | undefined): Triple {
  const isSound = tag !== undefined && tag.length >= 20 && hasText(tag, 0, 'XYZ ');
  return each([8, 12, 16], (at) => (isSound ? fixedAt(tag, at) : NaN));
}

/** Undefined if its curves or its matrix are missing or damaged. */
export function matrixSpaceOfProfile({ bytes, model, tags }: Profile): MatrixSpace | undefined {
  if (!hasText(bytes, CONNECTION_OFFSET, 'XYZ ')) return undefined;
  if (model === 'grey') {
    const curve = readCurve(tags.get('kTRC'));
    return curve && { curves: [curve, curve, curve], primaries: IDENTITY };
  }
  const [red, green, blue] = ['rTRC', 'gTRC', 'bTRC'].map((name) => readCurve(tags.get(name)));
  const primaries = primariesFromXyz(['rXYZ', 'gXYZ', 'bXYZ'].map((name) => readXyz(tags.get(name))));
  return model === 'rgb' && red && green && blue && primaries ? { curves: [red, green, blue], primaries } : undefined;
}
