import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { transform } from 'esbuild';
import { licenceNotices } from './scripts/notices.mjs';
import {
  bytesImports,
  commonjsOutput,
  emscriptenGlue,
  lazyImports,
  outputImports,
  tracedImports,
  wasmImports,
  workerImports,
} from './scripts/plugins.mjs';
import { compactStart, startChunks } from './scripts/start.mjs';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));
const dependencies = Object.keys(manifest.dependencies ?? {});

/** Each entry point's source, by its file name in dist. */
export const entries = Object.fromEntries(
  Object.entries({
    index: 'src/index.ts',
    codec: 'src/codec/index.ts',
    canvas2d: 'src/canvas2d/index.ts',
    'drop-in': 'src/drop-in/index.ts',
    text: 'src/text/index.ts',
    raster: 'src/raster/index.ts',
    filters: 'src/filters/index.ts',
    svg: 'src/svg/index.ts',
    'svg-export': 'src/svg-export/index.ts',
    pdf: 'src/pdf/index.ts',
    parallel: 'src/parallel/index.ts',
    'parallel-worker': 'src/parallel/worker.ts',
    boolean: 'src/boolean/index.ts',
    effects: 'src/effects/index.ts',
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

/** The builds, by their folder in dist. `x.<platform>.ts` takes the place of `x.ts`. */
const TARGETS = {
  node: { platform: 'node', isLazy: true, hasCli: true },
  web: { platform: 'web' },
  // Bundlers cannot follow the lazy loading of the first build.
  'node-bundler': { platform: 'node' },
  // For loaders that cannot require an ES module, such as Jest's. It holds the dependencies that are only that.
  commonjs: { platform: 'node', isCommonjs: true },
  workerd: { platform: 'workerd' },
};

function hasCommonjs(name) {
  const { type, exports } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));
  return type !== 'module' || JSON.stringify(exports ?? {}).includes('"require"');
}

function build(target) {
  const { platform, isLazy, hasCli, isCommonjs } = TARGETS[target];
  const externals = isCommonjs ? dependencies.filter(hasCommonjs) : dependencies;
  const isExternal = (id) => externals.some((name) => id === name || id.startsWith(`${name}/`));
  return {
    input: hasCli && existsSync('src/cli/main.ts') ? { ...entries, cli: 'src/cli/main.ts' } : entries,
    output: {
      dir: `dist/${target}`,
      format: isCommonjs ? 'cjs' : 'es',
      chunkFileNames: 'chunks/[name]-[hash].js',
      exports: 'named',
      // Programs add to the Node canvases' module objects, so Canvas 2D's default export takes that too.
      freeze: false,
      // webpack follows a worker's script only if the module is named so.
      paths: platform === 'node' && !isLazy ? { 'node:worker_threads': 'worker_threads' } : undefined,
      // Node then reads an entry's chunks together, and not each after the one that imports it.
      hoistTransitiveImports: Boolean(isLazy),
      manualChunks: isLazy ? startChunks(entries) : undefined,
      onlyExplicitManualChunks: true,
    },
    external: (id) => !id.includes('?') && (isBuiltin(id) || isExternal(id)),
    plugins: [
      bytesImports(isCommonjs ? undefined : resolve('dist/bytes'), isLazy),
      lazyImports(isLazy),
      isLazy && [tracedImports(), compactStart],
      workerImports(isLazy),
      wasmImports(platform === 'workerd'),
      outputImports(),
      emscriptenGlue(),
      nodeResolve({ extensions: [`.${platform}.ts`, '.ts', '.js', '.mjs'] }),
      typescript,
      isCommonjs && [commonjsOutput(), licenceNotices('dist/THIRD-PARTY-NOTICES.md')],
    ],
    onwarn(warning, warn) {
      if (warning.code === 'UNRESOLVED_IMPORT') throw new Error(warning.message);
      // Path and Rect name each other, but only inside methods.
      if (warning.code !== 'CIRCULAR_DEPENDENCY') warn(warning);
    },
  };
}

export default (process.env.INKSTRIP_TARGETS?.split(',') ?? Object.keys(TARGETS)).map(build);
