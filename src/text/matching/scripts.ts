// The usual families of macOS, Windows and Linux for each script. Han characters have four sets of forms, which
// are named as in ISO 15924: Hans, Hant, Jpan and Kore, with HanH for those of Hong Kong.
import { type FontKind, namesIn } from '../families';

/** The script's name in Noto's families, then other sans-serif and serif families. */
const FAMILIES: Readonly<Record<string, readonly [noto: string, sans: string, serif?: string]>> = {
  Arab: ['Arabic', 'Geeza Pro, Segoe UI, Tahoma, Arial', 'Noto Naskh Arabic, Times New Roman, Amiri'],
  Hebr: ['Hebrew', 'Arial Hebrew, Lucida Grande, Segoe UI, Arial', 'Times New Roman, David'],
  Deva: [
    'Devanagari',
    'Kohinoor Devanagari, Devanagari Sangam MN, Nirmala UI, Mangal, Lohit Devanagari',
    'ITF Devanagari, Kokila',
  ],
  Beng: ['Bengali', 'Kohinoor Bangla, Bangla Sangam MN, Nirmala UI, Vrinda, Lohit Bengali', 'Bangla MN'],
  Guru: ['Gurmukhi', 'Mukta Mahee, Gurmukhi Sangam MN, Nirmala UI, Raavi, Lohit Gurmukhi', 'Gurmukhi MN'],
  Gujr: ['Gujarati', 'Kohinoor Gujarati, Gujarati Sangam MN, Nirmala UI, Shruti, Lohit Gujarati', 'Gujarati MT'],
  Orya: ['Oriya', 'Oriya Sangam MN, Nirmala UI, Kalinga, Lohit Odia', 'Oriya MN'],
  Taml: ['Tamil', 'Tamil Sangam MN, Nirmala UI, Latha, Lohit Tamil', 'Tamil MN'],
  Telu: ['Telugu', 'Kohinoor Telugu, Telugu Sangam MN, Nirmala UI, Gautami, Lohit Telugu', 'Telugu MN'],
  Knda: ['Kannada', 'Kannada Sangam MN, Nirmala UI, Tunga, Lohit Kannada', 'Kannada MN'],
  Mlym: ['Malayalam', 'Malayalam Sangam MN, Nirmala UI, Kartika, Lohit Malayalam', 'Malayalam MN'],
  Sinh: ['Sinhala', 'Sinhala Sangam MN, Nirmala UI, Iskoola Pota', 'Sinhala MN'],
  Thai: ['Thai', 'Thonburi, Leelawadee UI, Tahoma, Loma, Garuda', 'Angsana New, Norasi'],
  Laoo: ['Lao', 'Lao Sangam MN, Leelawadee UI, Lao UI, Phetsarath OT', 'Lao MN'],
  Khmr: ['Khmer', 'Khmer Sangam MN, Leelawadee UI, Khmer UI, Khmer OS', 'Khmer MN'],
  Mymr: ['Myanmar', 'Myanmar Sangam MN, Myanmar Text, Padauk', 'Myanmar MN'],
  Tibt: ['Tibetan', 'Noto Serif Tibetan, Kailasa, Microsoft Himalaya, Jomolhari'],
  Armn: ['Armenian', 'Mshtakan, Segoe UI', 'Sylfaen'],
  Geor: ['Georgian', 'Helvetica Neue, Segoe UI', 'Sylfaen'],
  Ethi: ['Ethiopic', 'Kefa, Ebrima', 'Nyala, Abyssinica SIL'],
  Syrc: ['Syriac', 'Segoe UI Historic, Estrangelo Edessa'],
  Thaa: ['Thaana', 'MV Boli'],
  Nkoo: ['NKo', 'Ebrima'],
  Mong: ['Mongolian', 'Mongolian Baiti'],
  Adlm: ['Adlam', 'Ebrima'],
  Java: ['Javanese', 'Javanese Text'],
  Bali: ['Balinese', 'Noto Serif Balinese'],
  Cher: ['Cherokee', 'Galvji, Gadugi', 'Plantagenet Cherokee'],
  Cans: ['Canadian Aboriginal', 'Euphemia UCAS, Gadugi, Euphemia'],
  Tfng: ['Tifinagh', 'Ebrima'],
  Yiii: ['Yi', 'Microsoft Yi Baiti'],
  Hans: [
    'SC',
    'Source Han Sans SC, Source Han Sans CN, PingFang SC, Hiragino Sans GB, Heiti SC, Microsoft YaHei, SimHei, WenQuanYi Micro Hei, WenQuanYi Zen Hei, Droid Sans Fallback',
    'Source Han Serif SC, Source Han Serif CN, Songti SC, STSong, SimSun, AR PL UMing CN',
  ],
  Hant: [
    'TC',
    'Source Han Sans TC, Source Han Sans TW, PingFang TC, Heiti TC, Microsoft JhengHei',
    'Source Han Serif TC, Source Han Serif TW, Songti TC, PMingLiU, AR PL UMing TW',
  ],
  HanH: [
    'HK',
    'Source Han Sans HC, Source Han Sans HK, PingFang HK',
    'Source Han Serif HC, MingLiU_HKSCS, AR PL UMing HK',
  ],
  Jpan: [
    'JP',
    'Source Han Sans, Source Han Sans JP, Hiragino Sans, Hiragino Kaku Gothic ProN, Yu Gothic, Meiryo, MS PGothic, IPAexGothic, IPAPGothic, IPAGothic, TakaoPGothic, VL PGothic',
    'Source Han Serif, Source Han Serif JP, Hiragino Mincho ProN, Yu Mincho, MS PMincho, IPAexMincho, IPAPMincho, IPAMincho',
  ],
  Kore: [
    'KR',
    'Source Han Sans K, Source Han Sans KR, Apple SD Gothic Neo, Malgun Gothic, Gulim, NanumGothic, UnDotum',
    'Source Han Serif K, Source Han Serif KR, AppleMyungjo, Batang, NanumMyeongjo, UnBatang',
  ],
};

const SYMBOLS =
  'Apple Symbols, Lucida Grande, Menlo, Zapf Dingbats, Segoe UI, Segoe UI Symbol, Noto Sans Symbols, ' +
  'Noto Sans Symbols2, Noto Sans Symbols 2, Noto Sans Math, STIX Two Math, Cambria Math, Symbola';

/** For each set of Han forms, the bit of the OS/2 table's code pages that a font made for it sets. */
export const HAN_CODE_PAGES: Readonly<Record<string, number>> = {
  Hans: 1 << 18,
  Hant: 1 << 20,
  HanH: 1 << 20,
  Jpan: 1 << 17,
  Kore: 1 << 19,
};

const EAST_ASIAN_SCRIPTS = ['Hani', 'Hira', 'Kana', 'Hang', 'Bopo'];
/** Punctuation, marks and full-width forms that belong to no script, but only to East Asian text. */
const EAST_ASIAN_NEUTRAL = /^[\u2e80-\u33ff\ufe10-\ufe1f\ufe30-\ufe6f\uff00-\uffef]/;
/** How far to either side of Han characters other letters are looked for, in code units. */
const HAN_CONTEXT_UNITS = 128;

export function isEastAsian(script: string, cluster: string = ''): boolean {
  return EAST_ASIAN_SCRIPTS.includes(script) || EAST_ASIAN_NEUTRAL.test(cluster);
}

/** The Han forms of a BCP 47 tag, if it is of a language that has any. */
export function hanFormsOfLanguage(language: string): string | undefined {
  const [primary, ...rest] = language.toLowerCase().split(/[-_.]/);
  if (primary === 'ja' || primary === 'ko') return primary === 'ja' ? 'Jpan' : 'Kore';
  if (rest.includes('hans')) return 'Hans';
  if (primary !== 'zh' && primary !== 'cmn' && primary !== 'yue') return rest.includes('hant') ? 'Hant' : undefined;
  if (primary === 'yue' || rest.includes('hk') || rest.includes('mo')) return 'HanH';
  return rest.includes('hant') || rest.includes('tw') ? 'Hant' : 'Hans';
}

/** With no language, the letters near a place in its paragraph tell. Han characters alone are most often Chinese. */
export function hanFormsAround(text: string, at: number): string {
  const before = text.slice(Math.max(at - HAN_CONTEXT_UNITS, 0), at);
  const near = before.slice(before.lastIndexOf('\n') + 1) + text.slice(at, at + HAN_CONTEXT_UNITS).split('\n', 1)[0];
  if (/[\u3041-\u3096\u30a1-\u30fa\uff66-\uff9d]/.test(near)) return 'Jpan';
  if (/[\u1100-\u11ff\u3131-\u318e\uac00-\ud7a3]/.test(near)) return 'Kore';
  return /[\u3105-\u312f]/.test(near) ? 'Hant' : 'Hans';
}

/** Whether fonts for Latin are not the first place to look for a script. */
export function needsOwnFonts(script: string): boolean {
  return !['', 'Latn', 'Grek', 'Cyrl'].includes(script);
}

/** In order of preference, in lower case. For no script, those that have symbols. */
export function familiesFor(script: string, kind: FontKind, language: string = ''): string[] {
  if (!Object.hasOwn(FAMILIES, script)) return script === '' ? namesIn(SYMBOLS) : [];
  const [noto, otherSans, otherSerif] = FAMILIES[script];
  const notoNames = (style: string): string =>
    script in HAN_CODE_PAGES ? `Noto ${style} CJK ${noto}, Noto ${style} ${noto}` : `Noto ${style} ${noto}`;
  const sans = `${notoNames('Sans')}, ${otherSans}`;
  const serif = otherSerif ? `${notoNames('Serif')}, ${otherSerif}` : notoNames('Serif');
  const families = namesIn(kind === 'serif' ? `${serif}, ${sans}` : `${sans}, ${serif}`);
  if (kind === 'monospace') families.unshift(...namesIn(notoNames('Sans Mono')));
  if (script === 'Arab' && /^ur\b/i.test(language)) families.unshift('noto nastaliq urdu', 'urdu typesetting');
  return script === 'HanH' ? [...families, ...familiesFor('Hant', kind)] : families;
}
