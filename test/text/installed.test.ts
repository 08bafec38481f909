// Imitates the font folders of other machines. Those systems themselves are not run.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Canvas, Paint } from 'inkstrip';
import { FontLibrary } from 'inkstrip/text';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { scanFonts } from '../../src/text/installed/scan';
import {
  block,
  blockFont,
  collectionOf,
  familiesUsed,
  fontOf,
  lacks,
  ligature,
  morxOf,
  pngOf,
  sbixOf,
} from './font-files.mjs';

afterEach(() => vi.restoreAllMocks());

/** In `files` and `variables`, @ stands for the machine's root. A file that is an array is a link. */
function machine(platform, files, variables = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'machine-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const rooted = (text) => text?.replaceAll('@', root);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    if (Array.isArray(content)) fs.symlinkSync(rooted(content[0]), join(root, name));
    else fs.writeFileSync(join(root, name), typeof content === 'string' ? rooted(content) : content);
  }
  const fonts = new FontLibrary();
  let installed;
  fonts.installed = () =>
    (installed ??= scanFonts({ platform, root, home: `${root}/home`, variable: (name) => rooted(variables[name]) }));
  return { fonts, root };
}

const found = (fonts, ...families) => families.map((fontFamily) => fonts.font({ fontFamily }).family);

/** Counts the bytes that are read from here on. */
function countReads() {
  const spy = vi.spyOn(fs, 'readSync');
  return () => spy.mock.results.reduce((sum, { value }) => sum + value, 0);
}

describe('a Mac', () => {
  const appleEmoji = {
    ...blockFont('Apple Color Emoji', '👩\u200d🚀▶1 ', { spare: 1, advance: 1000 }),
    morx: morxOf([ligature([1, 2, 3], 7)]),
    sbix: sbixOf(8, [null, ...Array(6).fill(pngOf(8, 'red')), pngOf(8, 'blue')]),
  };
  const SYSTEM = 'System/Library/Fonts';
  const files = {
    [`${SYSTEM}/Apple Color Emoji.ttc`]: collectionOf(appleEmoji),
    [`${SYSTEM}/Apple Symbols.ttf`]: block('Apple Symbols', '▶'),
    [`${SYSTEM}/AAA LastResort.otf`]: block('.LastResort', 'a▶直कก👩ᚠ'),
    [`${SYSTEM}/Helvetica.ttc`]: collectionOf(
      blockFont('Helvetica', 'a1 '),
      blockFont('Helvetica', 'a1 ', { weight: 700, advance: 900 }),
    ),
    [`${SYSTEM}/Menlo.ttc`]: collectionOf(blockFont('Menlo', 'a')),
    [`${SYSTEM}/SFNS.ttf`]: block('.SF NS', 'a'),
    [`${SYSTEM}/Times.ttc`]: collectionOf(blockFont('Times', 'a')),
    [`${SYSTEM}/Kohinoor.ttc`]: collectionOf(blockFont('Kohinoor Devanagari', 'क')),
    [`${SYSTEM}/ヒラギノ角ゴシック W3.ttc`]: collectionOf(blockFont('Hiragino Sans', '直の')),
    [`${SYSTEM}/Supplemental/Arial Unicode.ttf`]: block('Arial Unicode MS', 'a直कกཀ'),
    [`${SYSTEM}/Supplemental/Apple Chancery.ttf`]: block('Apple Chancery', 'a'),
    [`${SYSTEM}/Supplemental/Songti.ttc`]: collectionOf(blockFont('Songti SC', '直')),
    [`${SYSTEM}/Supplemental/Thonburi.ttc`]: collectionOf(blockFont('Thonburi', 'ก')),
    'System/Library/AssetsV2/com_apple_MobileAsset_Font7/3419f2a4.asset/AssetData/PingFang.ttc': collectionOf(
      blockFont('PingFang TC', '直'),
      blockFont('PingFang SC', '直'),
    ),
    'System/Library/AssetsV2/com_apple_MobileAsset_Other/a.ttf': block('Not a font asset', 'a'),
    'home/Library/Fonts/Mine.otf': block('Mine', 'a'),
    'Library/Fonts/broken.ttf': 'no font',
  };

  test('has its usual families, and hides those that start with a dot', () => {
    const { fonts } = machine('darwin', files);
    expect(
      found(fonts, 'sans-serif', 'serif', 'monospace', 'cursive', 'system-ui', '-apple-system', 'Arial', 'Mine'),
    ).toEqual(['Helvetica', 'Times', 'Menlo', 'Apple Chancery', '.SF NS', '.SF NS', 'Helvetica', 'Mine']);
    expect(fonts.font({ fontWeight: 'bold', fontSize: 10 }).shape('a').width).toBe(9);
    expect(fonts.families().filter((family) => /^\.|^Not/.test(family))).toEqual([]);
  });

  test('falls back by script, with its two catch-all fonts last', () => {
    const { fonts } = machine('darwin', files);
    expect(familiesUsed(fonts, '1 ▶कก直ཀᚠ')).toEqual([
      'Helvetica',
      'Apple Symbols',
      'Kohinoor Devanagari',
      'Thonburi',
      'PingFang SC',
      'Arial Unicode MS',
      '.LastResort',
    ]);
    expect(
      [{ language: 'ja' }, { language: 'zh-TW' }, { fontFamily: 'serif' }].flatMap((options) =>
        familiesUsed(fonts, '直', options),
      ),
    ).toEqual(['Hiragino Sans', 'PingFang TC', 'Songti SC']);
    expect(fonts.font().shape('aཀᚠ').missing).toEqual(['ᚠ']);
  });

  test('draws from an emoji font of 200 MB without reading it whole', () => {
    const { fonts, root } = machine('darwin', files);
    // The sbix table is the last in the file, so it can grow over a hole.
    const [file, size] = [fontOf(appleEmoji), 200 << 20];
    file.writeUint32BE(size, file.indexOf('sbix') + 12);
    const path = join(root, SYSTEM, 'Apple Color Emoji.ttc');
    fs.writeFileSync(path, file);
    fs.truncateSync(path, file.length + size);
    const bytesRead = countReads();
    const canvas = new Canvas(40, 20);
    for (const fontSize of [10, 20]) canvas.fillText('👩‍🚀 a', 0, 20, Paint.color('black').with({ fonts, fontSize }));
    expect(canvas.flush().colorAt(10, 10)).toMatchObject({ red: 0, blue: 255 });
    expect(bytesRead()).toBeGreaterThan(0);
    expect(bytesRead()).toBeLessThan(1 << 20);
  });
});

test('Windows has its usual families, in both of its folders', () => {
  const names = {
    arial: ['Arial', 'a'],
    times: ['Times New Roman', 'a'],
    cour: ['Courier New', 'a'],
    segoeui: ['Segoe UI', 'a'],
    comic: ['Comic Sans MS', 'a'],
    Nirmala: ['Nirmala UI', 'क'],
    LeelawUI: ['Leelawadee UI', 'ก'],
    malgun: ['Malgun Gothic', '한直'],
    msyh: ['Microsoft YaHei', '直'],
    simsun: ['SimSun', '直'],
    YuGothR: ['Yu Gothic', '直の'],
    seguisym: ['Segoe UI Symbol', '▶😀'],
  };
  const files = Object.fromEntries(
    Object.entries(names).map(([file, font]) => [`Windows/Fonts/${file}.TTF`, block(...font)]),
  );
  files['Windows/Fonts/seguiemj.ttf'] = fontOf({
    ...blockFont('Segoe UI Emoji', 'Aa▶😀'),
    sbix: sbixOf(8, Array(5).fill(pngOf(8, 'red'))),
  });
  files['Local/Microsoft/Windows/Fonts/mine.ttf'] = block('Mine', 'a');
  const { fonts } = machine('win32', files, { WINDIR: '@/Windows', LOCALAPPDATA: '@/Local' });
  expect(found(fonts, 'sans-serif', 'serif', 'monospace', 'system-ui', 'cursive', 'Helvetica', 'Mine')).toEqual([
    'Arial',
    'Times New Roman',
    'Courier New',
    'Segoe UI',
    'Comic Sans MS',
    'Arial',
    'Mine',
  ]);
  expect(['क', 'ก', '直', '直の', '直한', '▶', '😀'].flatMap((text) => familiesUsed(fonts, text))).toEqual([
    'Nirmala UI',
    'Leelawadee UI',
    'Microsoft YaHei',
    'Yu Gothic',
    'Malgun Gothic',
    'Segoe UI Symbol',
    'Segoe UI Emoji',
  ]);
  expect(familiesUsed(fonts, '直', { fontFamily: 'serif' })).toEqual(['SimSun']);
});

describe('Linux', () => {
  const config = (body) => `<?xml version="1.0"?>\n<fontconfig>${body}</fontconfig>`;
  const alias = (name, how, family) =>
    `<alias binding="same"><family>${name}</family><${how}><family>${family}</family></${how}></alias>`;

  test('with no fonts at all has the built-in one, and says what is missing', () => {
    const { fonts } = machine('linux', {});
    expect([fonts.families(), found(fonts, 'serif', 'Arial')]).toEqual([[], ['Noto Sans', 'Noto Sans']]);
    expect(fonts.font().shape('Grüße 字').missing).toEqual(['字']);
  });

  test('searches the folders of XDG and fontconfig', () => {
    const places = {
      Share: 'usr/share/fonts/a/b',
      Xdg: 'data/fonts',
      Dot: 'home/.fonts',
      Task: 'task/type & more',
      Beside: 'task/fonts',
      Relative: 'task/near',
      Tilde: 'home/mine',
      Included: 'extra',
    };
    const { fonts } = machine(
      'linux',
      {
        ...Object.fromEntries(
          Object.entries({ ...places, Commented: 'no' }).map(([family, folder]) => [
            `${folder}/font.ttf`,
            block(family, 'a'),
          ]),
        ),
        'task/fonts/fonts.conf': config(
          '<dir>@/task/type &amp; more</dir><dir prefix="relative">../near</dir><dir>~/mine</dir><!-- <dir>@/no</dir> --><include ignore_missing="yes">more.d</include><include>fonts.conf</include>',
        ),
        'task/fonts/more.d/10-extra.conf': config('<dir>@/extra</dir>'),
        'usr/share/fonts/a/loop': ['@/usr/share/fonts'],
        'usr/share/fonts/link.ttf': ['@/data/fonts/font.ttf'],
      },
      { FONTCONFIG_PATH: '@/task/fonts', XDG_DATA_HOME: '@/data' },
    );
    expect(fonts.families()).toEqual(Object.keys(places).sort());
    expect(fonts.family('Xdg').length).toBe(1);
  });

  test("puts the machine's own aliases before the usual families, and the distribution's after them", () => {
    const families = ['Liberation Sans', 'Liberation Serif', 'Brand', 'Other', 'Noto Sans Mono'];
    const files = {
      ...Object.fromEntries(families.map((family) => [`usr/share/fonts/${family}.ttf`, block(family, 'a')])),
      'usr/share/fonts/emoji.ttf': block('Noto Emoji', '1😀'),
      'etc/fonts/fonts.conf': config('<include>conf.d</include><include prefix="xdg">fontconfig/fonts.conf</include>'),
      'usr/share/fontconfig/latin.conf': config(
        alias('serif', 'prefer', 'Other') +
          alias('Thorndale', 'default', 'Group') +
          alias('Group', 'accept', 'Other') +
          alias('Terminal', 'default', 'monospace'),
      ),
      'etc/fonts/conf.d/60-latin.conf': ['@/usr/share/fontconfig/latin.conf'],
      'home/.config/fontconfig/fonts.conf': config(
        alias('sans-serif', 'prefer', 'Noto Emoji') +
          alias('sans-serif', 'prefer', 'Brand') +
          '<match><test name="family"><string>House</string></test><edit name="family" mode="assign"><string>Other</string></edit></match>',
      ),
    };
    expect(
      found(machine('linux', files).fonts, 'sans-serif', 'serif', 'Arial', 'House', 'Thorndale', 'Terminal'),
    ).toEqual(['Brand', 'Liberation Serif', 'Liberation Sans', 'Other', 'Other', 'Noto Sans Mono']);
  });

  test('passes over a font that was uninstalled after it was found', () => {
    const { fonts, root } = machine('linux', {
      'usr/share/fonts/a.ttf': block('A', 'ก'),
      'usr/share/fonts/b.ttf': block('B', 'ก'),
    });
    expect(fonts.families()).toEqual(['A', 'B']);
    fs.rmSync(join(root, 'usr/share/fonts/a.ttf'));
    expect(familiesUsed(fonts, 'ก')).toEqual(['B']);
    expect(() => fonts.font({ fontFamily: 'A' }).metrics).toThrow(/cannot read the installed font .*a\.ttf/);
  });

  test("reads the process's own variables", () => {
    const { root } = machine('linux', {
      'task/fonts.conf': config('<dir>@/a</dir>'),
      'a/a.ttf': block('By config', 'a'),
      'data/fonts/b.ttf': block('By XDG', 'a'),
    });
    const program = `import { FontLibrary } from 'inkstrip/text'; console.log(['By config', 'By XDG'].every((one) => FontLibrary.shared.has(one)))`;
    const env = { FONTCONFIG_PATH: `${root}/task`, XDG_DATA_HOME: `${root}/data` };
    expect(execFileSync(process.execPath, ['--input-type=module', '-e', program], { env, encoding: 'utf8' })).toBe(
      'true\n',
    );
  });

  test('stops reading large fonts again when a program keeps returning to more than the heap held', () => {
    const [families, size] = [['A', 'B', 'C'], 48 << 20];
    // The last table of each grows over a hole.
    const fileOf = (family) => {
      const file = fontOf({ ...blockFont(family, 'a'), zzzz: Buffer.alloc(4) });
      file.writeUint32BE(size, file.indexOf('zzzz') + 12);
      return file;
    };
    const { fonts, root } = machine(
      'linux',
      Object.fromEntries(families.map((one) => [`usr/share/fonts/${one}.ttf`, fileOf(one)])),
    );
    for (const family of families) fs.truncateSync(join(root, `usr/share/fonts/${family}.ttf`), size + 4096);
    const bytesRead = countReads();
    for (let round = 1; round <= 10; round++)
      expect(families.flatMap((fontFamily) => familiesUsed(fonts, 'a'.repeat(round), { fontFamily }))).toEqual(
        families,
      );
    expect(bytesRead()).toBeLessThan(2.1 * families.length * size);
  });

  const CJK = ['Regular', 'Bold'].map((weight) => `/usr/share/fonts/opentype/noto/NotoSansCJK-${weight}.ttc`);
  test.skipIf(lacks(...CJK))('reads each collection once for all its faces', () => {
    const { fonts } = machine(
      'linux',
      Object.fromEntries(CJK.map((path, index) => [`usr/share/fonts/${index}.ttc`, [path]])),
    );
    const bytesRead = countReads();
    for (let index = 0; index < 60; index++) {
      const fontFamily = `Noto Sans CJK ${['JP', 'SC', 'KR'][index % 3]}`;
      expect(familiesUsed(fonts, `漢字${index}`, { fontFamily, fontWeight: index % 2 ? 700 : 400 })).toEqual([
        fontFamily,
      ]);
    }
    expect(bytesRead() / CJK.reduce((sum, path) => sum + fs.statSync(path).size, 0)).toBeCloseTo(1, 1);
  });
});
