// What makes Node's own build quick to import: few files, and little text to scan.
import { resolve } from 'node:path';
import { transform } from 'esbuild';
import { LAZY } from './plugins.mjs';

/** The chunks that every program of some entry loads. */
const START_CHUNKS = ['engine', 'context', 'drawings'];
/** Rollup names the core's own chunk after the module of it that is loaded on demand. */
const CORE_MODULE = '/src/retained/renderer.ts';
/** What Canvas 2D reaches only through the core's list of exports. */
const CORE_ONLY = /\/src\/(?:retained\/|geometry\/(?:region|path-measure|quad)\b)/;

/**
 * Node takes a millisecond or two to find and link each file. So what Canvas 2D shares with the core is one file, the
 * rest of each is another, and so are the SVG reader and what the first text loads.
 */
export function startChunks(entries) {
  let canvas2d, core, fonts, svg;
  return (id, { getModuleInfo }) => {
    const importsOf = (source, isFollowed = () => true) => {
      const found = new Set([resolve(source)]);
      for (const module of found)
        for (const next of getModuleInfo(module).importedIds) if (isFollowed(next)) found.add(next);
      return found;
    };
    canvas2d ??= importsOf(entries.canvas2d, (next) => !CORE_ONLY.test(next));
    core ??= importsOf(entries.index);
    fonts ??= importsOf('src/text/library.ts');
    svg ??= importsOf(entries.svg);
    if (Object.values(entries).some((entry) => resolve(entry) === id)) return undefined;
    // A few lines each, which would otherwise be a file each.
    if (id.startsWith(LAZY) || id.endsWith('/src/codec/detect.ts')) return 'engine';
    if (svg.has(id) && id.includes('/src/svg/')) return 'drawings';
    if (!canvas2d.has(id) && !core.has(id)) return fonts.has(id) ? 'fonts' : undefined;
    // Its chunk and the start chunk would import each other, and one would run before the other is ready.
    if (id.endsWith('/src/codec/decode.ts'))
      throw new Error('Canvas 2D must not import codec/index or codec/decode at its start');
    if (!canvas2d.has(id)) return 'core';
    return id.includes('/src/canvas2d/') ? 'context' : 'engine';
  };
}

/** Every start scans these chunks, so they are minified. Top-level names stay, for stack traces. */
export const compactStart = {
  name: 'compact-start',
  async generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (!START_CHUNKS.includes(chunk.name) && !chunk.moduleIds?.some((id) => id.endsWith(CORE_MODULE))) continue;
      // esbuild keeps the top-level names of a script, and not those of a module.
      const statements = /^(?:import [^;]*|export \{[^}]*\});$/gm;
      const script = chunk.code.replace(statements, '').replaceAll('import.meta', 'importMeta');
      const { code } = await transform(script, { minify: true, lineLimit: 160 });
      chunk.code = `${chunk.code.match(statements).join('\n')}\n${code.replaceAll('importMeta', 'import.meta')}`;
    }
  },
};
