// Writes the tarball of `inkstrip-canvas`, whose root is `inkstrip/drop-in`, into out/ or the folder that is named.
import { execSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { version, license, engines } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const [major, minor, patch] = version.split(/[.-]/).map(Number);

const entry = {
  import: { types: './index.d.mts', default: './index.mjs' },
  default: { types: './index.d.ts', default: './index.js' },
};
const manifest = {
  name: 'inkstrip-canvas',
  // It must satisfy whatever asks for `canvas@^3.x`, and rise with each release of inkstrip.
  version: `3.${100 * (major + 1) + minor}.${patch}`,
  description: "inkstrip's Canvas 2D as a package's root, to install in place of canvas or @napi-rs/canvas",
  license,
  engines,
  type: 'commonjs',
  sideEffects: false,
  main: './index.js',
  types: './index.d.ts',
  typesVersions: { '*': { 'node-canvas': ['./index.d.ts'] } },
  exports: { '.': entry, './node-canvas': entry, './package.json': './package.json' },
  dependencies: { inkstrip: `^${version}` },
};
const named = "export * from 'inkstrip/drop-in';\n";
const whole = `${named}export { default } from 'inkstrip/drop-in';\n`;
const files = {
  'package.json': `${JSON.stringify(manifest, null, 2)}\n`,
  'index.js': "module.exports = require('inkstrip/drop-in').default;\n",
  'index.d.ts': named,
  'index.mjs': whole,
  'index.d.mts': whole,
  'README.md': `# ${manifest.name}\n\n${manifest.description}. inkstrip's docs/canvas2d.md has the lines for package.json.\n`,
};

const destination = resolve(process.argv[2] ?? join(root, 'out'));
const folder = mkdtempSync(join(tmpdir(), 'inkstrip-alias-'));
try {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  copyFileSync(join(root, 'LICENSE'), join(folder, 'LICENSE'));
  execSync('npm pack --silent --no-dry-run', { cwd: folder });
  const tarball = `${manifest.name}-${manifest.version}.tgz`;
  mkdirSync(destination, { recursive: true });
  copyFileSync(join(folder, tarball), join(destination, tarball));
  console.log(join(destination, tarball));
} finally {
  rmSync(folder, { recursive: true });
}
