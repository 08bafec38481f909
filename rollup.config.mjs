import { existsSync, readFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { transform } from 'esbuild';
import { bytesImports, lazyImports } from './scripts/plugins.mjs';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));
const dependencies = Object.keys(manifest.dependencies ?? {});

/** Each entry point's source, by its file name in dist. */
export const entries = Object.fromEntries(
  Object.entries({
    index: 'src/index.ts',
    codec: 'src/codec/index.ts',
    canvas2d: 'src/canvas2d/index.ts',
    text: 'src/text/index.ts',
    raster: 'src/raster/index.ts',
    svg: 'src/svg/index.ts',
    parallel: 'src/parallel/index.ts',
    'parallel-worker': 'src/parallel/worker.ts',
    boolean: 'src/boolean/index.ts',
  }).filter(([, source]) => existsSync(source)),
);

/** Strips types; `npm run typecheck` checks them. Fields are assigned, not defined, which keeps numbers unboxed. */
const typescript = {
  name: 'typescript',
  transform(code, id) {
    if (!id.endsWith('.ts')) return null;
    const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };
    return transform(code, { loader: 'ts', target: 'es2022', sourcefile: id, tsconfigRaw }).then(
      (result) => result.code,
    );
  },
};

/** One build for each platform. `x.node.ts` takes the place of `x.ts` in Node's. */
function build(platform) {
  const isNode = platform === 'node';
  return {
    input: isNode && existsSync('src/cli/main.ts') ? { ...entries, cli: 'src/cli/main.ts' } : entries,
    output: { dir: `dist/${platform}`, format: 'es', chunkFileNames: 'chunks/[name]-[hash].js' },
    external: (id) =>
      !id.includes('?') &&
      (id.startsWith('node:') || dependencies.some((name) => id === name || id.startsWith(`${name}/`))),
    plugins: [
      bytesImports(),
      lazyImports(isNode),
      nodeResolve({ extensions: [`.${platform}.ts`, '.ts', '.js', '.mjs'] }),
      typescript,
    ],
    onwarn(warning, warn) {
      // Path and Rect name each other, but only inside methods.
      if (warning.code !== 'CIRCULAR_DEPENDENCY') warn(warning);
    },
  };
}

export default (process.env.INKSTRIP_PLATFORMS ?? 'node,web').split(',').map(build);
