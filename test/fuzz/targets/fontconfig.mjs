// Damaged fontconfig files. They may name any path, so the reader is compiled apart, over a disk of two files.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { check } from '../checks.mjs';
import { roughen } from '../mutate.mjs';

const files = new Map();
const disk = {
  path: posix,
  fs: { readFileSync: (name) => files.get(name) },
  attempt: (work) => work(),
  statOf: (name) =>
    files.has(name) ? { size: files.get(name).length, isFile: () => true, isDirectory: () => false } : undefined,
};
let Fontconfig;

async function compileReader() {
  const { transform } = await import('esbuild');
  const source = readFileSync(new URL('../../../src/text/installed/fontconfig.ts', import.meta.url));
  const [{ code }, module] = [await transform(source, { loader: 'ts', format: 'cjs' }), {}];
  new Function('module', 'require', code)(module, () => disk);
  return module.exports.Fontconfig;
}

function element(random) {
  const family = () => `<family>${random.word('serif A B&amp;C')}</family>`;
  const list = (name) => `<${name}>${random.list(0, 2, family).join('')}</${name}>`;
  const prefix = random.pick(['', ' prefix="xdg"', " prefix='relative'"]);
  return random.either(
    () => `<dir${prefix}>${random.word('~/fonts /fonts fonts')}</dir>`,
    () => `<include${prefix}>${random.word('fonts.conf local.conf /etc/fonts/local.conf conf.d')}</include>`,
    () => `<alias binding="same">${family()}${list('prefer')}${list('accept')}${list('default')}</alias>`,
    () =>
      `<match><test name="family"><string>serif</string></test><edit name="family" mode="${random.word('assign append')}"><string>A</string></edit></match>`,
    () => random.pick(['<!-- <dir>/no</dir> -->', '<dir/>', '<cachedir>/no</cachedir>']),
  );
}

const SOUND = '<dir>/first</dir><alias><family>mono</family><prefer><family>Kept</family></prefer></alias>';

export const fontconfig = {
  generate: (random) =>
    roughen(random, `<fontconfig>${random.list(1, 6, () => element(random)).join('\n')}</fontconfig>`),
  async run(xml) {
    Fontconfig ??= await compileReader();
    files.set('/etc/fonts/fonts.conf', `${SOUND}<include>local.conf</include>`).set('/etc/fonts/local.conf', xml);
    const config = new Fontconfig({ platform: 'linux', root: '', home: '/home', variable() {} });
    check(config.folders[0] === '/first' && config.preferred('mono')[0] === 'kept', 'one file spoils another');
    check(
      [...config.folders, ...config.accepted('serif')].every((name) => typeof name === 'string'),
      'a name is not a string',
    );
  },
};
