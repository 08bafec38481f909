// Damaged JPEG files. A case is the bytes in hexadecimal.
import { readFileSync, readdirSync } from 'node:fs';
import { createCanvas, Image } from 'inkstrip/canvas2d';
import { decodeImage } from 'inkstrip/codec';
import { allowing, check, checkPixels } from '../checks.mjs';
import { mutateBytes } from '../mutate.mjs';

const SAMPLES = ['../../jpeg/files/', '../../codec/files/'].flatMap((path) => {
  const folder = new URL(path, import.meta.url);
  const names = readdirSync(folder).filter((name) => name.endsWith('.jpg'));
  return names.sort().map((name) => readFileSync(new URL(name, folder)));
});
const REFUSED =
  /^(Range)?Error: cannot decode (JPEG|image): (?!.*(undefined|NaN|not iterable|Invalid|bounds|unreachable))/;
const MAX_PIXELS = 1 << 20;

export const jpeg = {
  generate(random) {
    const bytes = mutateBytes(random, random.pick(SAMPLES));
    const kept = random.chance(0.2) ? bytes.subarray(0, random.below(bytes.length)) : bytes;
    return Buffer.from(kept).toString('hex');
  },
  run(hex) {
    const file = Buffer.from(hex, 'hex');
    const read = (options) => allowing([REFUSED], () => decodeImage(file, { maxPixels: MAX_PIXELS, ...options }));
    const [strict, partial] = [read({}), read({ partial: true })];
    check(partial || !strict, 'a file that is read whole is refused in part');
    if (!partial) return;
    checkPixels(partial);
    for (const scale of [1 / 2, 1 / 4, 1 / 8])
      check(read({ partial: true, scale })?.width === Math.ceil(scale * partial.width), 'a reduction fails');
    // Other readings have used the module's memory since.
    const again = strict ?? read({ partial: true });
    check(Buffer.compare(again.data, partial.data) === 0, 'two readings of one file differ');
    const image = Object.assign(new Image(), { src: file });
    createCanvas(8, 8).getContext('2d').drawImage(image, 0, 0, 8, 8);
  },
};
