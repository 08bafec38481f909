// Profiles that hold tables, as all CMYK ones do, through Little CMS.
import compile from 'lcms-wasm/dist/lcms.wasm?module';
import type { Conversion } from '../../color/conversion';
import type { ColorSpace } from '../../color/space';
import { sameBytes } from '../../support/same-bytes';
import { PAGE_BYTES } from '../../support/webassembly';
import { hasText } from '../bytes';
import { fail } from '../format';
import { HEADER_BYTES, type Profile, TAG_ENTRY_BYTES } from './icc';
import { profileOf } from './write-profile';

interface LittleCms {
  readonly memory: WebAssembly.Memory;
  emscripten_stack_init(): void;
  __wasm_call_ctors(): void;
  malloc(byteCount: number): number;
  cmsOpenProfileFromMem(bytes: number, byteCount: number): number;
  cmsCreateTransform(
    from: number,
    fromFormat: number,
    to: number,
    toFormat: number,
    intent: number,
    flags: number,
  ): number;
  cmsDoTransform(transform: number, from: number, to: number, pixelCount: number): void;
}

/** Little CMS's number for four bytes a pixel, of which `channels` are colour of its type `space`. */
const formatOf = (space: number, channels: number): number =>
  (space << 16) | ((4 - channels) << 7) | (channels << 3) | 1;
const INVERTED = 1 << 13;
const FORMATS = { grey: formatOf(3, 1), rgb: formatOf(4, 3), cmyk: formatOf(6, 4) | INVERTED };
const [PERCEPTUAL, RELATIVE_COLORIMETRIC] = [0, 1];
const VERSION_OFFSET = 8;
const MAX_MEMORY_BYTES = 128 << 20;
const PIECE_BYTES = 64 << 10;

function instantiate(): LittleCms {
  const provided: Record<string, (...values: number[]) => unknown> = {
    emscripten_date_now: () => 0,
    _tzset_js: () => {},
    _gmtime_js: () => {},
    emscripten_memcpy_js: (to, from, count) =>
      void new Uint8Array(api.memory.buffer).copyWithin(to, from, from + count),
    emscripten_resize_heap: (byteCount) =>
      byteCount >>> 0 <= MAX_MEMORY_BYTES &&
      api.memory.grow(Math.ceil((byteCount - api.memory.buffer.byteLength) / PAGE_BYTES)),
  };
  const imports: Record<string, WebAssembly.ModuleImports> = {};
  for (const { module, name } of WebAssembly.Module.imports(compile()))
    (imports[module] ??= {})[name] = provided[name] ?? (() => fail('the colour profile is damaged'));
  const api = new WebAssembly.Instance(compile(), imports).exports as unknown as LittleCms;
  api.emscripten_stack_init();
  api.__wasm_call_ctors();
  return api;
}

/** Browsers pass over the floating-point tables too. They are programs, which may be of any length. */
function withoutFloatTables({ bytes }: Profile): Uint8Array {
  const copy = new Uint8Array(bytes);
  const end = HEADER_BYTES + 4 + TAG_ENTRY_BYTES * copy[HEADER_BYTES + 3];
  for (let at = HEADER_BYTES + 4; at < end; at += TAG_ENTRY_BYTES) if (hasText(copy, at, 'D2B')) copy[at] = 0;
  return copy;
}

/** An instance serves one profile, and goes to the garbage collector with it. */
function prepare(profile: Profile, target: ColorSpace): Conversion | undefined {
  const api = instantiate();
  const allocate = (byteCount: number): number => api.malloc(byteCount) || fail('the colour profile is too large');
  const open = (bytes: Uint8Array): number => {
    const address = allocate(bytes.length);
    new Uint8Array(api.memory.buffer).set(bytes, address);
    return api.cmsOpenProfileFromMem(address, bytes.length);
  };
  // For version 4, Little CMS would stretch the darkest ink to black, which browsers do not.
  const [from, to] = [withoutFloatTables(profile), profileOf(target).fill(2, VERSION_OFFSET, VERSION_OFFSET + 1)].map(
    open,
  );
  const intent = profile.tags.has('A2B0') ? PERCEPTUAL : RELATIVE_COLORIMETRIC;
  const transform = from && api.cmsCreateTransform(from, FORMATS[profile.model], to, FORMATS.rgb, intent, 0);
  if (!transform) return undefined;
  const [input, output] = [allocate(PIECE_BYTES), allocate(PIECE_BYTES)];
  const bytes = new Uint8Array(api.memory.buffer);
  return (result, source) => {
    for (let at = 0; at < source.length; at += PIECE_BYTES) {
      const piece = source.subarray(at, at + PIECE_BYTES);
      bytes.set(piece, input);
      // The fourth byte of the output is left as it is, which keeps alpha.
      bytes.set(piece, output);
      api.cmsDoTransform(transform, input, output, piece.length / 4);
      result.set(bytes.subarray(output, output + piece.length), at);
    }
  };
}

/** Preparing takes tens of milliseconds, and a batch of files tends to share one profile. */
let last: { bytes: Uint8Array; target: ColorSpace; conversion: Conversion | undefined } | undefined;

/**
 * Undefined if the profile is damaged. As in Chromium, CMYK comes as opaque RGBA: the light that each ink lets through,
 * with black already mixed into the other three.
 */
export function tableConversion(profile: Profile, target: ColorSpace): Conversion | undefined {
  if (last?.target !== target || !sameBytes(last.bytes, profile.bytes)) {
    compile();
    last = { bytes: new Uint8Array(profile.bytes), target, conversion: undefined };
    try {
      last.conversion = prepare(profile, target);
    } catch {
      // The library has trapped or given up, and the picture may well be sound.
    }
  }
  return last.conversion;
}
