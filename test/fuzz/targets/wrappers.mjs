// What lies around an image's pixels: zlib streams, Exif data and data URLs.
import { deflateSync, inflateRawSync } from 'node:zlib';
import { createCanvas, loadImage } from 'inkstrip/canvas2d';
import { decodeImage, encodeJpeg, encodePng } from 'inkstrip/codec';
import { pngChunk, tagJpeg, tagPng } from '../../color/tagging.mjs';
import { join, u16, u32, u8 } from '../../text/font-files.mjs';
import { UNDECODABLE, allow, allowing, check, checkSame } from '../checks.mjs';
import { mutateBytes, roughen } from '../mutate.mjs';
import { pictureOf, pictureSpec } from '../pixels.mjs';

const PICTURE = pictureOf({ width: 3, height: 2, colorCount: 4096, alpha: 'opaque', seed: 5 });
const [PNG, JPEG] = [encodePng(PICTURE), encodeJpeg(PICTURE, { quality: 100 })];

/** A stream of Node's making, often damaged, as the one row of a grey PNG. Whatever Node inflates, we must too. */
export const inflate = {
  generate(random) {
    const row = join(u8(0), [pictureOf(pictureSpec(random)).data.subarray(0, 65535)]);
    const [level, strategy, memLevel] = [random.below(10), random.below(5), 1 + random.below(9)];
    const stream = deflateSync(row, { level, strategy, memLevel });
    const body = random.chance(0.8) ? mutateBytes(random, stream.subarray(2)) : stream.subarray(2);
    return `${row.length - 1} ${Buffer.from(body).toString('hex')}`;
  },
  run(input) {
    const [width, body] = [parseInt(input), Buffer.from(input.split(' ')[1], 'hex')];
    const chunks = { IHDR: join(u32(width, 1), u8(8, 0, 0, 0, 0)), IDAT: join(u8(0x78, 1), body), IEND: u8() };
    const file = Buffer.concat([PNG.subarray(0, 8), ...Object.entries(chunks).map((chunk) => pngChunk(...chunk))]);
    const found = allowing([UNDECODABLE], () => decodeImage(file));
    const row = allowing([/^Error: (invalid|too many|unexpected end)/], () => inflateRawSync(body));
    if (!row || row[0] !== 0) return;
    check((found !== undefined) === row.length > width, 'zlib and we disagree on whether a row is whole');
    if (found) checkSame(found.toBytes({ format: 'grey' }), row.subarray(1, 1 + width), 'zlib inflates other bytes');
  },
};

/** By the standard's table: for each orientation, the stored pixel of a 3 x 2 picture that each upright one is. */
const ORDERS = ['012345', '210543', '543210', '345012', '031425', '304152', '524130', '251403'];

export const exif = {
  generate(random) {
    const [orientation, isLittleEndian] = [1 + random.below(8), random.chance()];
    const [short, long] = [u16, u32].map(
      (write) => (value) => (isLittleEndian ? write(value).reverse() : write(value)),
    );
    const entry = (tag, value) => join(short(tag), short(3), long(1), short(value), short(0));
    const entries = [...random.list(0, 3, (index) => entry(0x100 + index, 9)), entry(0x112, orientation)];
    const tiff = join(isLittleEndian ? 'II' : 'MM', short(42), long(8), short(entries.length), entries, long(0));
    const isSound = random.chance(0.1);
    const hex = Buffer.from(isSound ? tiff : mutateBytes(random, tiff)).toString('hex');
    return `${random.word('png jpeg')} ${isSound ? orientation : 0} ${hex}`;
  },
  run(input) {
    const [format, orientation, hex] = input.split(' ');
    const tiff = Buffer.from(hex, 'hex');
    const [plain, tagged] =
      format === 'png'
        ? [PNG, tagPng(PNG, pngChunk('eXIf', tiff))]
        : [JPEG, tagJpeg(JPEG, [join(u16(0xffe1, tiff.length + 8), 'Exif\0\0', tiff)])];
    const [stored, upright] = [plain, tagged].map((file) => [...new Int32Array(decodeImage(file).data.slice().buffer)]);
    const orders = orientation === '0' ? ORDERS : [ORDERS[orientation - 1]];
    check(
      orders.some((order) => upright.every((pixel, at) => pixel === stored[order[at]])),
      'a picture is not turned as its Exif data says',
    );
  },
};

async function pixelsOf(source) {
  const context = createCanvas(3, 2).getContext('2d');
  context.drawImage(await loadImage(source), 0, 0);
  return context.getImageData(0, 0, 3, 2).data;
}

/** Where `fetch` finds an image in a data URL, we must find the same. The scheme is never damaged, so nothing is opened. */
export const dataUrl = {
  generate(random) {
    const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="3" height="2"><circle r="2"/></svg>');
    const [bytes, isBase64] = [random.pick([Buffer.from(PNG), svg]), random.chance()];
    const escaped = (letter) => `%${Buffer.from(letter, 'latin1').toString('hex')}`;
    const body = bytes
      .toString(isBase64 ? 'base64' : 'latin1')
      .replace(/[^]/g, (letter) => (/[^ -~]|[%#]/.test(letter) || random.chance(0.02) ? escaped(letter) : letter));
    const type = random.pick(['', 'image/png', 'image/svg+xml;charset=utf-8']);
    const rest = `${type}${isBase64 ? random.pick([';base64', '; BASE64', ';base64 ']) : ''},${body}`;
    return random.word('data: data: DATA:') + roughen(random, rest);
  },
  async run(url) {
    const refused = (error) => allow([UNDECODABLE, /^(Range)?Error: (cannot (read|load)|the SVG)/], error);
    const found = await pixelsOf(url).catch(refused);
    // A `#` and line breaks stay in an SVG that is written out unescaped, as they do in the Node canvases.
    if (/[#\t\n\r]/.test(url)) return;
    const bytes = await fetch(url).then(
      (response) => response.arrayBuffer(),
      () => null,
    );
    const wanted = bytes?.byteLength && (await pixelsOf(Buffer.from(bytes)).catch(refused));
    if (wanted) checkSame(new Uint8Array(found ?? 0), new Uint8Array(wanted), 'fetch finds another image');
  },
};
