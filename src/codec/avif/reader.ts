// In a bundle, the AVIF decoder is left out unless `enableAvif` is imported: it is larger than all other codecs together.
import { type ImageReader, fail } from '../format';

let reader: ImageReader | undefined;

export function setAvifReader(given: ImageReader): void {
  reader = given;
}

export function loadAvifReader(): ImageReader {
  return (
    reader ?? fail("outside Node its decoder is loaded only on request: call enableAvif() from 'inkstrip/codec' first")
  );
}
