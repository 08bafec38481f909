import loadDecoder from './decode?lazy';
import { setAvifReader } from './reader';

/** Lets a browser or a worker runtime read AVIF, at 1.6 MB more in its bundle. Node reads it without this call. */
export function enableAvif(): void {
  setAvifReader({ open: (bytes) => loadDecoder<typeof import('./decode')>().open(bytes) });
}
