// Writes AVIF with libavif and libaom, from an optional package: its encoder is three times as large as this library.
import type { AVIFModule } from '@jsquash/avif/codec/enc/avif_enc.js';
import type { EncodeOptions } from '@jsquash/avif/meta.js';
import type { Pixmap } from '../../pixmap/pixmap';
import { P3_CODE_POINTS } from '../color/embed';
import { EmscriptenCodec } from '../emscripten';
import { fail } from '../format';
import { readOutline } from './boxes';
import type { AvifOptions } from './index';

const PACKAGE = '@jsquash/avif';
/** By the library's numbers. */
const SUBSAMPLINGS = ['4:0:0', '4:2:0', '4:2:2', '4:4:4'];

let library: { encoder: EmscriptenCodec<AVIFModule>; defaults: EncodeOptions } | undefined;

/** By a name that bundlers do not follow. Bundled code may lie anywhere, so the working folder is tried too. */
function findPackage(): NodeJS.Require {
  const modules = globalThis.process?.getBuiltinModule?.('node:module');
  if (!modules) fail(`it needs the package ${PACKAGE}, which only Node can load`);
  for (const base of [import.meta.url, `${process.cwd()}/`]) {
    try {
      const require = modules.createRequire(base);
      require.resolve(`${PACKAGE}/meta.js`);
      return require;
    } catch {
      continue;
    }
  }
  return fail(`it needs the optional package ${PACKAGE}: run "npm install ${PACKAGE}"`);
}

export function isInstalled(): boolean {
  try {
    return Boolean(library ?? findPackage());
  } catch {
    return false;
  }
}

function loadLibrary(): NonNullable<typeof library> {
  const require = findPackage();
  const compile = (): WebAssembly.Module =>
    new WebAssembly.Module(
      process.getBuiltinModule('node:fs').readFileSync(require.resolve(`${PACKAGE}/codec/enc/avif_enc.wasm`)),
    );
  return {
    encoder: new EmscriptenCodec<AVIFModule>(require(`${PACKAGE}/codec/enc/avif_enc.js`).default, compile),
    defaults: require(`${PACKAGE}/meta.js`).defaultOptions,
  };
}

export function encode(
  pixmap: Pixmap,
  { quality, speed, alphaQuality, subsampling }: Required<AvifOptions>,
): Uint8Array<ArrayBuffer> {
  const { encoder, defaults } = (library ??= loadLibrary());
  const options = {
    ...defaults,
    quality,
    speed,
    qualityAlpha: alphaQuality,
    subsample: SUBSAMPLINGS.indexOf(subsampling),
  };
  const straight = pixmap.toBytes({ alphaType: 'straight' });
  const file = encoder.run((api) => api.encode(straight, pixmap.width, pixmap.height, options));
  if (!file) fail('the picture is too large for the codec');
  // The library has no option for this, and what its box says outranks the compressed data.
  if (pixmap.colorSpace !== 'srgb') readOutline(file).codePoints!.set(P3_CODE_POINTS.flatMap((code) => [0, code]));
  return file as Uint8Array<ArrayBuffer>;
}
