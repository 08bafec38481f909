// Import suffixes that both the build and the tests understand. `src/support/imports.d.ts` documents them.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, resolve } from 'node:path';

export const BYTES = '\0bytes:';
const LAZY = '\0lazy:';

const OUTPUT = 'output:';

/** An import left for run time, by its path from the output folder. */
const fromOutput = (path) => ({ id: OUTPUT + path, external: true, moduleSideEffects: false });

/** Makes those imports relative to the chunk that has them. */
export function outputImports() {
  return {
    name: 'output-imports',
    renderChunk: (code, { fileName }) =>
      code.replaceAll(`'${OUTPUT}`, fileName.includes('/') ? "'../" : "'./").replaceAll("'./../", "'../"),
  };
}

/**
 * Inlines a file, as a function that decodes it. Other packages' files go to `sharedFolder`, once for all builds.
 * With `readsFiles`, each is read from disk when it is needed, which is much quicker than compiling it as a module.
 */
export function bytesImports(sharedFolder, readsFiles) {
  return {
    name: 'bytes-imports',
    enforce: 'pre',
    resolveId(source, importer) {
      if (sharedFolder && source.startsWith(sharedFolder))
        return fromOutput(`../${basename(sharedFolder)}/${basename(source)}`);
      if (!source.endsWith('?bytes')) return null;
      const file = source.slice(0, -'?bytes'.length);
      return `${BYTES}${file.startsWith('.') ? resolve(dirname(importer), file) : createRequire(importer).resolve(file)}.js`;
    },
    load(id) {
      if (!id.startsWith(BYTES)) return null;
      const file = id.slice(BYTES.length, -'.js'.length);
      const literal = `'${readFileSync(file).toString('base64')}'`;
      const head = `import { decodeBase64 } from ${JSON.stringify(resolve('src/support/base64'))};\n`;
      const read = (url) => `process.getBuiltinModule('node:fs').readFileSync(${url})`;
      if (readsFiles && !file.includes('node_modules')) {
        this.emitFile({ type: 'asset', fileName: basename(file), source: readFileSync(file) });
        return `export default () => ${read(`new URL('${OUTPUT}${basename(file)}', import.meta.url)`)};`;
      }
      if (!sharedFolder || !file.includes('node_modules'))
        return `${head}export default () => decodeBase64(${literal});`;
      const shared = resolve(sharedFolder, `${basename(file)}.js`);
      mkdirSync(sharedFolder, { recursive: true });
      writeFileSync(shared, `export default ${literal};\n`);
      if (readsFiles) {
        const url = `new URL('${OUTPUT}../${basename(sharedFolder)}/${basename(shared)}', import.meta.url)`;
        return `${head}export default () => decodeBase64(${read(url)}.toString('latin1').split("'")[1]);`;
      }
      return `${head}import text from ${JSON.stringify(shared)};\nexport default () => decodeBase64(text);`;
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
        ? `process.getBuiltinModule('node:url').fileURLToPath(import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id: target })})`
        : JSON.stringify(target);
      return [
        'let all;',
        `export default () => (all ??= process.getBuiltinModule('node:module').createRequire(import.meta.url)(${name}));`,
      ].join('\n');
    },
  };
}

/** Leaves the import of a `.wasm` file for the runtime, and puts the file in the output's folder. */
export function wasmImports() {
  return {
    name: 'wasm-imports',
    resolveId(source, importer) {
      if (!source.endsWith('.wasm')) return null;
      const name = basename(source);
      this.emitFile({ type: 'asset', fileName: name, source: readFileSync(resolve(dirname(importer), source)) });
      return fromOutput(name);
    },
  };
}

/** Makes a folder of CommonJS files inside this package of ES modules. */
export function commonjsOutput() {
  return {
    name: 'commonjs-output',
    // Rollup's own stand-in takes jsdom for a browser.
    resolveImportMeta: (property) => (property === 'url' ? "require('node:url').pathToFileURL(__filename).href" : null),
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
    },
  };
}
