// The bytes of an .svg or .svgz file, as text.
import { decoderFor } from '../../support/text-coding';
import loadGunzip from './gunzip?lazy';

const [SPACE, QUESTION_MARK] = [0x20, 0x3f];

/** A byte-order mark, or the zero half of a first `<`, outranks what the file declares. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return 'utf-16le';
  if (bytes[0] === 0xfe || bytes[0] === 0) return 'utf-16be';
  const head = bytes[1] === QUESTION_MARK || bytes[0] <= SPACE ? String.fromCharCode(...bytes.subarray(0, 256)) : '';
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  return declared && !/^utf-?16/i.test(declared) ? declared : 'utf-8';
}

/** Node 20's decoder reads these as control characters, where the Encoding standard has punctuation. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A strict decoder is several times slower, so it only confirms that a replacement character is a fault. */
function decodeStrictly(decoder: TextDecoder, bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  try {
    return text.includes('\ufffd') ? decoderFor(decoder.encoding, { fatal: true }).decode(bytes) : text;
  } catch (cause) {
    const lines = text.slice(0, text.indexOf('\ufffd') + 1).split('\n');
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length}`;
    throw new Error(`a byte is not ${decoder.encoding}; declare the file's encoding (${place})`, { cause });
  }
}

/** How files start that are often taken for SVG. */
const OTHER_KINDS = Object.entries({
  'a PNG image': /^\x89PNG/,
  'a JPEG image': /^\xff\xd8\xff/,
  'a GIF image': /^GIF8[79]a/,
  'a WebP image': /^RIFF[^]{4}WEBP/,
  'an AVIF or HEIF image': /^[^]{4}ftyp/,
  'a PDF file': /^%PDF-/,
  'a PostScript file': /^%!PS/,
  empty: /^$/,
});

export function checkIsNoOtherKind(bytes: Uint8Array): void {
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  const kind = head[0] === '<' ? undefined : OTHER_KINDS.find(([, start]) => start.test(head));
  if (kind) throw new Error(`it is ${kind[0]}`);
}

export function decodeText(input: Uint8Array): string {
  const bytes = input[0] === 0x1f && input[1] === 0x8b ? loadGunzip<typeof import('./gunzip')>().gunzip(input) : input;
  const decoder = decoderFor(encodingOf(bytes));
  const text = decodeStrictly(decoder, bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}
