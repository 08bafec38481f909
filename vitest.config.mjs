import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { bytesImports, lazyImports, wasmImports, workerImports } from './scripts/plugins.mjs';

const source = fileURLToPath(new URL('src', import.meta.url));

export default defineConfig({
  plugins: [bytesImports(), lazyImports(false), workerImports(false), wasmImports(false)],
  resolve: {
    extensions: ['.node.ts', '.ts', '.mjs', '.js', '.json'],
    alias: [
      { find: /^inkstrip$/, replacement: `${source}/index.ts` },
      { find: /^inkstrip\/([\w-]+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  // Test files share a worker's modules, which saves loading the library for each.
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    server: { deps: { inline: [/bytes:|lazy:|worker:|module:/] } },
    isolate: false,
    // The default spares a core, which on two cores is half the machine. One more works while another waits for a browser.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
