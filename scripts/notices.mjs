// Gathers the licence of each package whose code or data the build copies into dist.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BYTES } from './plugins.mjs';

/** What is compiled into a package's WebAssembly. */
const COMPILED_IN = {
  '@jsquash/avif': 'libavif and libaom (BSD-2-Clause licence, with the Alliance for Open Media Patent License 1.0)',
  '@jsquash/webp': 'libwebp (BSD-3-Clause licence)',
  'lcms-wasm': 'Little CMS (MIT licence)',
  harfbuzzjs: 'HarfBuzz (Old MIT licence)',
};

const HEAD = `# Third-party notices

inkstrip's build holds code or data from the packages below.
`;

function notice(root, licenceFiles) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  if (!license && licenceFiles.size === 0) throw new Error(`${name} is bundled, but states no licence`);
  return [
    `## ${name} ${version}`,
    `Licence: ${license ?? 'as below'}.${author ? ` By ${author.name ?? author}.` : ''}`,
    ...(name in COMPILED_IN ? [`Its WebAssembly holds ${COMPILED_IN[name]}.`] : []),
    ...[...licenceFiles].sort().map((file) => `~~~~\n${readFileSync(file, 'utf8').trim()}\n~~~~`),
  ].join('\n\n');
}

/** Writes `output` with the licence files that lie beside or above each bundled file, within its package. */
export function licenceNotices(output) {
  return {
    name: 'licence-notices',
    writeBundle() {
      const packages = new Map();
      for (const id of this.getModuleIds()) {
        const file = id.replace(BYTES, '').replaceAll('\\', '/');
        const root = /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
        if (!root) continue;
        if (!packages.has(root)) packages.set(root, new Set());
        for (let folder = dirname(file); folder.length >= root.length; folder = dirname(folder)) {
          for (const name of readdirSync(folder)) {
            if (/^(licen[cs]e|copying|notice)/i.test(name)) packages.get(root).add(join(folder, name));
          }
        }
      }
      const notices = [...packages.keys()].sort().map((root) => notice(root, packages.get(root)));
      writeFileSync(output, `${HEAD}\n${notices.join('\n\n')}\n`);
    },
  };
}
