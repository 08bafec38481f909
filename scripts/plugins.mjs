// Import suffixes that both the build and the tests understand. `src/support/imports.d.ts` documents them.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, posix, resolve } from 'node:path';

export const BYTES = '\0bytes:';
export const LAZY = '\0lazy:';
const WORKER = '\0worker:';
const MODULE = '\0module:';

/** Most programs read these as they start, and decoding them from the shared text would take 10 ms. */
const START_FILES = /harfbuzz\.wasm$|\.woff$/;

const OUTPUT = 'output:';

/** An import left for run time, by its path from the output folder. */
const fromOutput = (path) => ({ id: OUTPUT + path, external: true, moduleSideEffects: false });

function locate(file, importer) {
  if (isAbsolute(file)) return file;
  return file.startsWith('.') ? resolve(dirname(importer), file) : createRequire(importer).resolve(file);
}

/** Makes those imports relative to the chunk that has them. */
export function outputImports() {
  return {
    name: 'output-imports',
    renderChunk: (code, { fileName }) =>
      code.replaceAll(`'${OUTPUT}`, fileName.includes('/') ? "'../" : "'./").replaceAll("'./../", "'../"),
  };
}

const isOurs = (file) => !file.includes('node_modules');
const supportImport = (name, file) => `import { ${name} } from ${JSON.stringify(resolve('src/support', file))};\n`;
const readFromOutput = (path) =>
  `process.getBuiltinModule('node:fs').readFileSync(new URL('${OUTPUT}${path}', import.meta.url))`;

/** The source of a module that reads a copy of the file from the output folder. */
function fromCopy(plugin, file) {
  plugin.emitFile({ type: 'asset', fileName: basename(file), source: readFileSync(file) });
  return `export default () => ${readFromOutput(basename(file))};`;
}

/** The arguments from which `decodeRanked` makes these bytes. */
function rankedText(bytes) {
  const [FIRST_CODE, DIGITS] = [40, 87];
  const SINGLE_RANKS = DIGITS - 2;
  const counts = Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const byRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const words = [];
  byRank.forEach((byte, rank) => {
    const past = rank - SINGLE_RANKS;
    const digits = past < 0 ? [rank] : [SINGLE_RANKS + Math.floor(past / DIGITS), past % DIGITS];
    words[byte] = String.fromCharCode(...digits.map((digit) => FIRST_CODE + digit));
  });
  return [Array.from(bytes, (byte) => words[byte]).join(''), byRank, bytes.length];
}

/** The source of a module that holds the file itself. */
function fromLiteral(file) {
  const bytes = readFileSync(file);
  const [decode, module, values] =
    isOurs(file) && file.endsWith('.wasm')
      ? ['decodeRanked', 'ranked-text', rankedText(bytes)]
      : ['decodeBase64', 'base64', [bytes.toString('base64')]];
  return `${supportImport(decode, module)}export default () => ${decode}(${JSON.stringify(values).slice(1, -1)});`;
}

/** The source of a module that reads or imports the file's text from the folder that all builds share. */
function fromSharedText(file, sharedFolder, readsFiles) {
  const shared = resolve(sharedFolder, `${basename(file)}.js`);
  mkdirSync(sharedFolder, { recursive: true });
  writeFileSync(shared, `export default '${readFileSync(file).toString('base64')}';\n`);
  const head = supportImport('decodeBase64', 'base64');
  if (!readsFiles)
    return `${head}import text from ${JSON.stringify(shared)};\nexport default () => decodeBase64(text);`;
  const bytes = readFromOutput(`../${basename(sharedFolder)}/${basename(shared)}`);
  return `${head}export default () => decodeBase64(${bytes}.toString('latin1').split("'")[1]);`;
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
      return `${BYTES}${locate(source.slice(0, -'?bytes'.length), importer)}.js`;
    },
    load(id) {
      if (!id.startsWith(BYTES)) return null;
      const file = id.slice(BYTES.length, -'.js'.length);
      if (readsFiles && (isOurs(file) || START_FILES.test(file))) return fromCopy(this, file);
      return sharedFolder && !isOurs(file) ? fromSharedText(file, sharedFolder, readsFiles) : fromLiteral(file);
    },
  };
}

const REQUIRE_LATER = `export function requireLater(name) {
  const file = name.startsWith('file:') ? process.getBuiltinModule('node:url').fileURLToPath(name) : name;
  return process.getBuiltinModule('node:module').createRequire(import.meta.url)(file);
}`;

/** With `deferred`, the module is required on first use; without, it is imported as usual. */
export function lazyImports(deferred) {
  return {
    name: 'lazy-imports',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (source === LAZY) return LAZY;
      if (!source.endsWith('?lazy')) return null;
      const target = await this.resolve(source.slice(0, -'?lazy'.length), importer);
      if (!target) this.error(`cannot resolve ${source} from ${importer}`);
      return `${LAZY}${target.id}.js`;
    },
    load(id) {
      if (id === LAZY) return REQUIRE_LATER;
      if (!id.startsWith(LAZY)) return null;
      const target = id.slice(LAZY.length, -'.js'.length);
      if (!deferred) return `import * as all from ${JSON.stringify(target)};\nexport default () => all;`;
      const name = isAbsolute(target)
        ? `import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id: target, preserveSignature: 'allow-extension' })}`
        : JSON.stringify(target);
      return `import { requireLater } from '${LAZY}';\nlet all;\nexport default () => (all ??= requireLater(${name}));`;
    },
  };
}

/**
 * Tools that copy what a server needs, such as Next's, follow the imports of a file only if it is imported itself. So a
 * chunk names what it loads later, or runs in a worker, in a function that is never called.
 */
export function tracedImports() {
  const later = /new URL\('([\w./-]+\.js)', import\.meta\.url\)|requireLater\("(.+?)"\)/g;
  return {
    name: 'traced-imports',
    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle)) {
        const imports = [...(chunk.code ?? '').matchAll(later)]
          .filter(([, file]) => !file || posix.join(posix.dirname(chunk.fileName), file) in bundle)
          .map(([, file, name]) => `import('${name ?? file.replace(/^(?!\.)/, './')}')`);
        if (imports.length > 0)
          chunk.code += `\nfunction loadedLater() { return [${[...new Set(imports)].join(', ')}]; }\n`;
      }
    },
  };
}

/** With `hasFiles`, a module becomes a script of its own, and is imported as a function that gives its URL. */
export function workerImports(hasFiles) {
  return {
    name: 'worker-imports',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (!source.endsWith('?script')) return null;
      return `${WORKER}${(await this.resolve(source.slice(0, -'?script'.length), importer)).id}.js`;
    },
    load(id) {
      if (!id.startsWith(WORKER)) return null;
      if (!hasFiles) return 'export default () => undefined;';
      const script = this.emitFile({ type: 'chunk', id: id.slice(WORKER.length, -'.js'.length) });
      return `export default () => new URL(import.meta.ROLLUP_FILE_URL_${script});`;
    },
  };
}

/**
 * A `.wasm` file, as a function that gives its compiled module. workerd refuses to compile bytes, so with
 * `isPrecompiled` the file goes to the output's folder, and its import is left for the runtime.
 */
export function wasmImports(isPrecompiled) {
  return {
    name: 'wasm-imports',
    enforce: 'pre',
    resolveId(source, importer) {
      if (source.startsWith(OUTPUT)) return fromOutput(source.slice(OUTPUT.length));
      return source.endsWith('?module') ? `${MODULE}${locate(source.slice(0, -'?module'.length), importer)}.js` : null;
    },
    load(id) {
      if (!id.startsWith(MODULE)) return null;
      const file = id.slice(MODULE.length, -'.js'.length);
      if (isPrecompiled) {
        this.emitFile({ type: 'asset', fileName: basename(file), source: readFileSync(file) });
        return `import compiled from '${OUTPUT}${basename(file)}';\nexport default () => compiled;`;
      }
      return [
        supportImport('compileModule', 'webassembly'),
        `import read from ${JSON.stringify(`${file}?bytes`)};`,
        'let compiled;',
        'export default () => (compiled ??= compileModule(read));',
      ].join('\n');
    },
  };
}

/**
 * The JavaScript that Emscripten made for a codec is bundled, since it fits only the .wasm of its own release. It is
 * given that module, so this removes its own search for the file, which would stop other bundlers.
 */
export function emscriptenGlue() {
  return {
    name: 'emscripten-glue',
    transform(code, id) {
      if (!/@jsquash.\w+.codec.*\.js$/.test(id) || id.startsWith('\0')) return null;
      const cleaned = code
        .replace(/import\.meta\.url="[^"]*"/g, '')
        .replace(/new URL\("\w+\.wasm",import\.meta\.url\)\.href|import\.meta\.url/g, '""');
      return cleaned.replace('var Module = (', 'var Module = /* @__PURE__ */ (');
    },
  };
}

/** Makes a folder of CommonJS files inside this package of ES modules. */
export function commonjsOutput() {
  return {
    name: 'commonjs-output',
    // Rollup's own stand-in takes jsdom for a browser.
    resolveImportMeta: (property) => (property === 'url' ? "require('node:url').pathToFileURL(__filename).href" : null),
    // Jest's jsdom environment hides these globals, which bundled packages use.
    intro: ({ modules }) =>
      Object.values(modules).some(({ code }) => /new Text(En|De)coder\b/.test(code))
        ? "const { TextDecoder, TextEncoder } = require('node:util');"
        : '',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
    },
  };
}
