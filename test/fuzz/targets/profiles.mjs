// Damaged ICC profiles and PNG colour chunks in sound files. A case is the kind of tag, then its bytes in hexadecimal.
import { readFileSync } from 'node:fs';
import { decodeImage } from 'inkstrip/codec';
import * as t from '../../color/tagging.mjs';
import { check, checkPixels } from '../checks.mjs';
import { mutateBytes } from '../mutate.mjs';

const read = (name) => readFileSync(new URL(`../../codec/files/${name}`, import.meta.url));
const [RGBA, GREY, CMYK] = ['rgba.png', 'grey.jpg', 'cmyk.jpg'].map(read);
const CURVES = [t.SRGB_CURVE, t.gammaCurve(1.8), t.sampledCurve(Math.sqrt, 9), t.parametricCurve(2, 2, 0.9, 0, 0.19)];

/** Each kind's sound bytes, and the file that holds them. */
const KINDS = {
  matrix: [t.matrixProfile(t.COLORANTS.prophoto, ...CURVES.slice(0, 3)), (bytes) => t.tagPng(RGBA, t.iccpChunk(bytes))],
  grey: [t.makeProfile('GRAY', { kTRC: CURVES[3] }), (bytes) => t.tagJpeg(GREY, t.profileSegments(bytes, 90))],
  table: [
    t.makeProfile('RGB ', { A2B0: t.lookUpTable(3, 2, (light) => light) }),
    (bytes) => t.tagPng(RGBA, t.iccpChunk(bytes)),
  ],
  inks: [
    t.makeProfile('CMYK', { A2B0: t.lookUpTable(4, 2, (inks) => inks.slice(1)) }),
    (bytes) => t.tagJpeg(CMYK, t.profileSegments(bytes)),
  ],
  cicp: [Buffer.of(9, 16, 0, 1), (bytes) => t.tagPng(RGBA, t.pngChunk('cICP', bytes))],
  gamma: [
    t.fractionsChunk('none', [0.45, 0.3127, 0.329, 0.64, 0.33, 0.21, 0.71, 0.15, 0.06]).subarray(8, -4),
    (bytes) => t.tagPng(RGBA, t.pngChunk('gAMA', bytes.subarray(0, 4)), t.pngChunk('cHRM', bytes.subarray(4))),
  ],
};

export const profiles = {
  generate(random) {
    const kind = random.pick(Object.keys(KINDS));
    return `${kind} ${Buffer.from(mutateBytes(random, KINDS[kind][0])).toString('hex')}`;
  },
  run(input) {
    const [kind, hex] = input.split(' ');
    const file = KINDS[kind][1](Buffer.from(hex, 'hex'));
    const [converted, untouched] = ['default', 'none'].map((colorSpaceConversion) =>
      decodeImage(file, { colorSpaceConversion }),
    );
    checkPixels(converted);
    check(
      converted.data.every((level, at) => at % 4 < 3 || level === untouched.data[at]),
      'alpha has changed',
    );
  },
};
