// Builds the static gallery from page/, the example pictures and the library's browser build.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { decodeImage, encodePng } from 'inkstrip/codec';
import { FORMATS, encodeChart } from '../animated-chart.mjs';
import { pictureNames, pictureUrl, readAsset } from './catalog.mjs';
import { escapeHtml, highlight } from './highlight.mjs';
import { assetPath } from './page/asset-path.mjs';

const pageFile = (name) => fileURLToPath(new URL(`page/${name}`, import.meta.url));

function exampleHtml({ name, title, size }) {
  return `
    <article class="card example" id="example-${name}" data-example="${name}">
      <header><h3>${escapeHtml(title)}</h3><p class="note">examples/pictures/${name}.mjs</p>
        <p class="downloads">
          <button type="button" data-format="pdf">Download PDF</button>
          <button type="button" data-format="svg">Download SVG</button>
          <span class="note" role="status"></span>
        </p>
      </header>
      <figure>
        <div class="stage" style="aspect-ratio: ${size.width} / ${size.height}">
          <canvas role="img" aria-label="${escapeHtml(title)}"></canvas>
        </div>
        <figcaption class="note">Not drawn yet</figcaption>
      </figure>
      <pre tabindex="0" role="group" aria-label="Source of ${name}.mjs"><code>${highlight(readFileSync(pictureUrl(name), 'utf8'))}</code></pre>
    </article>`;
}

export async function buildGallery(folder) {
  function write(path, contents) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }

  const pictures = await Promise.all(pictureNames.map(async (name) => ({ name, ...(await import(pictureUrl(name))) })));
  rmSync(folder, { recursive: true, force: true });
  await build({
    entryPoints: ['main.mjs', 'example-worker.mjs', 'svg-worker.mjs', 'style.css'].map(pageFile),
    outdir: folder,
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    loader: { '.woff2': 'file', '.svg': 'text' },
    logLevel: 'warning',
    // dist/web lists its chunks' imports again as bare imports, which are safe to drop.
    logOverride: { 'ignored-bare-import': 'silent' },
  });
  for (const { name, assets = {} } of pictures) {
    for (const [key, asset] of Object.entries(assets)) write(assetPath(name, key, asset), readAsset(asset));
  }
  const chartLinks = FORMATS.map((format) => {
    const [path, file] = [`animated-chart.${format}`, encodeChart(format)];
    write(path, file);
    return `<a href="${path}" download>${path}</a>, ${Math.ceil(file.length / 1000)} kB`;
  });
  write('animated-chart-still.png', encodePng(decodeImage(readFileSync(join(folder, 'animated-chart.png')))));
  write(
    'index.html',
    readFileSync(pageFile('index.html'), 'utf8')
      .replace('<!-- examples -->', () => pictures.map(exampleHtml).join(''))
      .replace('<!-- chart files -->', () => chartLinks.join(' · '))
      .replace('<!-- chart -->', () =>
        highlight(readFileSync(new URL('../animated-chart.mjs', import.meta.url), 'utf8')),
      )
      .replace('<!-- scenes -->', () => highlight(readFileSync(pageFile('compare-scenes.mjs'), 'utf8'))),
  );
}
