// Tagged files, each made here from a plain one.
import { Pixmap } from 'inkstrip';
import { encodeAvif, encodeJpeg, encodePng, encodeWebp } from 'inkstrip/codec';
import { readSample } from '../codec/samples';
import { srgbCurve } from './formulas';
import * as t from './tagging.mjs';

/** Eight levels of each channel, in every mixture. */
export const CUBE = new Pixmap(32, 16);
for (let i = 0; i < 512; i++)
  CUBE.data.set([...[i, i >> 3, i >> 6].map((step) => Math.round((255 * (step & 7)) / 7)), 255], 4 * i);

export const PLAIN = {
  png: encodePng(CUBE),
  jpeg: encodeJpeg(CUBE, { quality: 100 }),
  webp: encodeWebp(CUBE, { quality: 100 }),
  avif: encodeAvif(CUBE, { quality: 100, speed: 10 }),
};

export const withProfile = {
  png: (profile, file = PLAIN.png) => t.tagPng(file, t.iccpChunk(profile)),
  jpeg: (profile, file = PLAIN.jpeg) => t.tagJpeg(file, t.profileSegments(profile)),
  webp: (profile) => t.tagWebp(PLAIN.webp, CUBE, profile),
  avif: (profile) => t.tagAvif(PLAIN.avif, Buffer.concat([Buffer.from('prof'), profile])),
};

export const P3_PROFILE = t.matrixProfile(t.COLORANTS.p3, t.SRGB_CURVE);
/** Swaps red and blue, and says the opposite in its matrix. */
export const TABLE_PROFILE = t.matrixProfile(t.COLORANTS.srgb, t.SRGB_CURVE, undefined, undefined, {
  A2B0: t.lookUpTable(3, 8, (channels) => channels.map(srgbCurve).reverse()),
});
/** Inks that are weaker than pure ones, on paper that is not quite white. */
export const CMYK_PROFILE = t.makeProfile('CMYK', {
  A2B0: t.lookUpTable(4, 5, (inks) =>
    [0, 1, 2].map((i) => 0.9 * (1 - 0.8 * inks[i]) * (1 - 0.3 * inks[(i + 1) % 3]) * (1 - inks[3])),
  ),
});

export const ADOBE_CHRM = t.fractionsChunk('cHRM', [0.3127, 0.329, 0.64, 0.33, 0.21, 0.71, 0.15, 0.06]);
export const gama = (gamma) => t.fractionsChunk('gAMA', [gamma]);
export const cicp = (primaries, transfer) => t.pngChunk('cICP', [primaries, transfer, 0, 1]);

function avifWithCodePoints(primaries, transfer) {
  const file = Buffer.from(PLAIN.avif);
  file.set([0, primaries, 0, transfer], file.indexOf('nclx') + 4);
  return file;
}

const CURVES = [t.parametricCurve(0, 1.8), t.parametricCurve(1, 2, 1.1, -0.1), t.parametricCurve(2, 2, 0.9, 0, 0.19)];
const SEVEN_NUMBERS = t.parametricCurve(4, 2.2, 0.95, 0.04, 0.1, 0.05, 0.01, 0.01);

export const TAGGED = {
  ...Object.fromEntries(
    Object.keys(PLAIN).map((format) => [`Display P3 in ${format}`, withProfile[format](P3_PROFILE)]),
  ),
  'Adobe RGB': withProfile.png(t.matrixProfile(t.COLORANTS.adobe, t.gammaCurve(563 / 256))),
  'ProPhoto, with a sampled curve': withProfile.png(
    t.matrixProfile(
      t.COLORANTS.prophoto,
      t.sampledCurve((x) => x ** 1.8, 1024),
    ),
  ),
  'a curve for each channel': withProfile.png(t.matrixProfile(t.COLORANTS.srgb, ...CURVES)),
  'a curve of seven numbers': withProfile.png(t.matrixProfile(t.COLORANTS.srgb, SEVEN_NUMBERS)),
  'a grey profile': withProfile.jpeg(t.makeProfile('GRAY', { kTRC: t.gammaCurve(1.4) }), readSample('grey.jpg')),
  'an RGB profile on grey': withProfile.jpeg(
    t.matrixProfile(t.COLORANTS.adobe, t.gammaCurve(1.4)),
    readSample('grey.jpg'),
  ),
  'an RGB table': withProfile.png(TABLE_PROFILE),
  'a CMYK table': withProfile.jpeg(CMYK_PROFILE, readSample('cmyk.jpg')),
  'a CMYK table on YCCK': withProfile.jpeg(CMYK_PROFILE, readSample('ycck.jpg')),
  'alpha and a profile': withProfile.png(P3_PROFILE, readSample('rgba.png')),
  'a palette and a profile': withProfile.png(P3_PROFILE, readSample('indexed.png')),
  'gAMA and cHRM': t.tagPng(PLAIN.png, gama(0.45455), ADOBE_CHRM),
  ...Object.fromEntries(
    [4, 5, 6, 8, 9, 10, 11, 12, 22].map((code) => [`cICP primaries ${code}`, t.tagPng(PLAIN.png, cicp(code, 13))]),
  ),
  ...Object.fromEntries(
    [1, 4, 5, 7, 8, 17].map((code) => [`cICP transfer ${code}`, t.tagPng(PLAIN.png, cicp(1, code))]),
  ),
  'Display P3 by number in AVIF': avifWithCodePoints(12, 13),
  'BT.2020 by number in AVIF': avifWithCodePoints(9, 14),
};
