import type { Pixmap } from '../../pixmap/pixmap';
import { integerBetween } from '../../support/checks';
import { explained } from '../format';
import { checkPixmap } from '../lossy';
import loadEncoder from './encode?lazy';

/** How an AVIF file is written. */
export interface AvifOptions {
  /** An integer from 0 (smallest) to 100 (lossless). Default 70. */
  readonly quality?: number;
  /** From 0 (slowest, and smallest) to 10. Default 8. */
  readonly speed?: number;
}

/** The largest that decoders accept by default. */
const MAX_SIDE = 16384;

/** The bytes of an AVIF file, with alpha. It needs Node, and the optional package `@jsquash/avif`. */
export function encodeAvif(pixmap: Pixmap, { quality = 70, speed = 8 }: AvifOptions = {}): Uint8Array<ArrayBuffer> {
  checkPixmap(pixmap, 'AVIF', MAX_SIDE);
  const settings = {
    quality: integerBetween('quality', quality, 0, 100),
    speed: integerBetween('speed', speed, 0, 10),
  };
  return explained('encode AVIF', () => loadEncoder<typeof import('./encode')>().encode(pixmap, settings));
}
