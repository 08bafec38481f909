// Import suffixes that both the build and the tests understand. `src/support/imports.d.ts` documents them.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';

const BYTES = '\0bytes:';
const LAZY = '\0lazy:';

/** Inlines a file, as a function that decodes it. */
export function bytesImports() {
  return {
    name: 'bytes-imports',
    enforce: 'pre',
    resolveId(source, importer) {
      if (!source.endsWith('?bytes')) return null;
      const file = source.slice(0, -'?bytes'.length);
      return `${BYTES}${file.startsWith('.') ? resolve(dirname(importer), file) : createRequire(importer).resolve(file)}.js`;
    },
    load(id) {
      if (!id.startsWith(BYTES)) return null;
      const base64 = readFileSync(id.slice(BYTES.length, -'.js'.length)).toString('base64');
      const decoder = JSON.stringify(resolve('src/support/base64'));
      return `import { decodeBase64 } from ${decoder};\nexport default () => decodeBase64('${base64}');`;
    },
  };
}

/** With `deferred`, the module is required on first use; without, it is imported as usual. */
export function lazyImports(deferred) {
  return {
    name: 'lazy-imports',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (!source.endsWith('?lazy')) return null;
      const target = await this.resolve(source.slice(0, -'?lazy'.length), importer);
      if (!target) this.error(`cannot resolve ${source} from ${importer}`);
      return `${LAZY}${target.id}.js`;
    },
    load(id) {
      if (!id.startsWith(LAZY)) return null;
      const target = id.slice(LAZY.length, -'.js'.length);
      if (!deferred) return `import * as all from ${JSON.stringify(target)};\nexport default () => all;`;
      const name = isAbsolute(target)
        ? `fileURLToPath(import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id: target })})`
        : JSON.stringify(target);
      return [
        "import { createRequire } from 'node:module';",
        "import { fileURLToPath } from 'node:url';",
        'let all;',
        `export default () => (all ??= createRequire(import.meta.url)(${name}));`,
      ].join('\n');
    },
  };
}
