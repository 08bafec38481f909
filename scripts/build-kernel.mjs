// Compiles the AssemblyScript of each folder, `x/assembly/index.ts`, into `x/generated/x.wasm`, and lists the files that
// it read in `x/generated/sources`. The folders are the arguments, or src/kernel. `--names` keeps function names.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const folders = process.argv.slice(2).filter((value) => !value.startsWith('--'));
const sources = new Set();

/**
 * TypeScript allows no decorator on a function, so the kernel marks inlining in doc comments, which keeps it open
 * to ESLint and Prettier. No class in it is garbage-collected: each only describes bytes at an address.
 */
function readFile(name, base) {
  const file = resolve(base, name);
  if (!existsSync(file)) return null;
  sources.add(relative('.', file));
  return readFileSync(file, 'utf8')
    .replace(/@inline\s*\*\//g, '$& @inline')
    .replace(/^(export )?class /gm, '@unmanaged $&');
}

/**
 * An inlined helper's constant arguments are settled first. Otherwise the optimizer may find two uses of it alike, and
 * fold them into one loop that tests the argument in every turn.
 */
const settleConstants = {
  afterCompile: (module) => module.runPasses(['precompute-propagate', 'optimize-instructions', 'vacuum']),
};

const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort=', '--initialMemory', '1'];
// Two warnings do not apply: vectors never cross to the host (112), and addresses are always 32 bits (201).
flags.push('--disableWarning', '112', '--disableWarning', '201');
if (process.argv.includes('--names')) flags.push('--debug');

for (const folder of folders.length > 0 ? folders : ['src/kernel']) {
  const output = `${basename(folder)}.wasm`;
  let binary;
  sources.clear();
  const { error, stderr } = await asc.main([`${folder}/assembly/index.ts`, '-o', output, ...flags], {
    readFile,
    transforms: [settleConstants],
    writeFile(name, contents) {
      if (name.endsWith('.wasm')) binary = contents;
    },
  });
  process.stderr.write(stderr.toString());
  if (error) process.exit(1);

  mkdirSync(`${folder}/generated`, { recursive: true });
  writeFileSync(`${folder}/generated/${output}`, binary);
  writeFileSync(`${folder}/generated/sources`, [...sources].sort().join('\n'));
}
