// Node loads the AVIF decoder when it meets such a file.
import type { ImageReader } from '../format';
import loadDecoder from './decode?lazy';

export function setAvifReader(_given: ImageReader): void {}

export function loadAvifReader(): ImageReader {
  return loadDecoder();
}
