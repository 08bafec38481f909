// CMYK and YCCK files, through a build of libjpeg-turbo that gives the inks. The MozJPEG build gives only RGB.
import readWasm from '@cwasm/jpeg-turbo/jpeg-turbo.wasm?bytes';
import { Pixmap } from '../../pixmap/pixmap';
import { CLibrary } from '../c-library';

interface TurboJpeg {
  tjInitDecompress(): number;
  /** Takes the handle; the file and its length; the output, its width, stride, height and format; and flags. */
  tjDecompress2(...parameters: number[]): number;
}

const TJPF_CMYK = 11;

/** An error leaves through `longjmp`, which throws, so `setjmp` need do nothing. The environment is empty. */
const IMPORTS = { setjmp: () => 0, environ_sizes_get: () => 0 };

let module: WebAssembly.Module | undefined;

/** Gives undefined if the data has a gap or a flaw. */
export function decodeCmyk(bytes: Uint8Array, width: number, height: number): Pixmap | undefined {
  const library = new CLibrary<TurboJpeg>((module ??= new WebAssembly.Module(readWasm())), IMPORTS);
  const { tjInitDecompress, tjDecompress2 } = library.api;
  const input = library.store(bytes);
  const output = library.allocate(4 * width * height);
  if (tjDecompress2(tjInitDecompress(), input, bytes.length, output, width, 4 * width, height, TJPF_CMYK, 0) !== 0) {
    return undefined;
  }
  // Files hold each ink inverted, as the share of light that it lets through.
  const data = library.bytesAt(output, 4 * width * height).slice();
  for (let at = 0; at < data.length; at += 4) {
    for (let i = at; i < at + 3; i++) data[i] = (data[i] * data[at + 3] + 127) / 255;
    data[at + 3] = 255;
  }
  return new Pixmap(width, height, data);
}
