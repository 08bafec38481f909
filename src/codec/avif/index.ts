// The entry to AVIF writing. The encoder itself loads on first use.
import type { Pixmap } from '../../pixmap/pixmap';
import { integerBetween, oneOf } from '../../support/checks';
import { explained } from '../format';
import { checkPixmap, usualSubsampling } from '../lossy';
import loadEncoder from './encode?lazy';

/** How an AVIF file is written. */
export interface AvifOptions {
  /** An integer from 0 (smallest) to 100 (lossless). Default 70. */
  readonly quality?: number;
  /** From 0 (slowest, and smallest) to 10. Default 8. */
  readonly speed?: number;
  /** The same for alpha as `quality`, which is its default. */
  readonly alphaQuality?: number;
  /** How much colour is kept: '4:0:0' is grey. Default '4:2:0' below quality 90, and '4:4:4' from there up. */
  readonly subsampling?: '4:0:0' | '4:2:0' | '4:2:2' | '4:4:4';
}

/** The largest that decoders accept by default. */
const MAX_SIDE = 16384;

/** The bytes of an AVIF file, with alpha. It needs Node, and the optional package `@jsquash/avif`. */
export function encodeAvif(pixmap: Pixmap, options: AvifOptions = {}): Uint8Array<ArrayBuffer> {
  const { quality = 70, speed = 8, alphaQuality = quality, subsampling = usualSubsampling(quality) } = options;
  checkPixmap(pixmap, 'AVIF', MAX_SIDE);
  const settings = {
    quality: integerBetween('quality', quality, 0, 100),
    speed: integerBetween('speed', speed, 0, 10),
    alphaQuality: integerBetween('alphaQuality', alphaQuality, 0, 100),
    subsampling: oneOf('subsampling', subsampling, ['4:0:0', '4:2:0', '4:2:2', '4:4:4']),
  };
  return explained('encode AVIF', () => loadEncoder<typeof import('./encode')>().encode(pixmap, settings));
}

export function canEncodeAvif(width: number, height: number): boolean {
  return Math.max(width, height) <= MAX_SIDE && loadEncoder<typeof import('./encode')>().isInstalled();
}
