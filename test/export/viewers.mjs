// Draws exported files with other people's programs, each in one process for a whole batch.
// Every result is RGBA on white, at the picture's own size: drawn `zoom` times as large, then averaged down.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { Resvg } from '@resvg/resvg-js';
import { renderSvg } from 'inkstrip/svg';
import { serveFolder } from '../../examples/gallery/server.mjs';
import { launchChromium } from '../support/chromium.mjs';
import { run } from './tools.mjs';

/** `data` is RGB, or premultiplied RGBA. It runs in the browser too. */
export function averaged(data, rowPixels, channels, { width, height }, zoom) {
  const result = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let [red, green, blue] = [0, 0, 0];
      for (let row = zoom * y; row < zoom * (y + 1); row++) {
        for (let at = channels * (row * rowPixels + zoom * x), left = zoom; left > 0; left--, at += channels) {
          const paper = channels === 4 ? 255 - data[at + 3] : 0;
          red += data[at] + paper;
          green += data[at + 1] + paper;
          blue += data[at + 2] + paper;
        }
      }
      const to = 4 * (y * width + x);
      result[to] = Math.min(red / zoom ** 2 + 0.5, 255);
      result[to + 1] = Math.min(green / zoom ** 2 + 0.5, 255);
      result[to + 2] = Math.min(blue / zoom ** 2 + 0.5, 255);
    }
  }
  return { width, height, data: result };
}

export function readPpms(bytes, sizes, zoom) {
  let at = 0;
  return sizes.map((size) => {
    const [header, width, height] = /^P6\s(\d+)\s(\d+)\s255\s/.exec(bytes.toString('latin1', at, at + 40));
    const start = at + header.length;
    at = start + 3 * width * height;
    return averaged(bytes.subarray(start, at), Number(width), 3, size, zoom);
  });
}

async function drawInPage({ pdfFile, svgs, sizes, zoom }) {
  const pdfJs = pdfFile && (await import(`${location.origin}/pdf.js`));
  if (pdfJs) pdfJs.GlobalWorkerOptions.workerSrc = './pdf.worker.js';
  const pdf = pdfJs && (await pdfJs.getDocument({ data: Uint8Array.fromBase64(pdfFile), stopAtErrors: true }).promise);
  const results = [];
  for (const [index, size] of sizes.entries()) {
    const canvas = Object.assign(document.createElement('canvas'), {
      width: zoom * size.width,
      height: zoom * size.height,
    });
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (pdf) {
      const page = await pdf.getPage(index + 1);
      // For printing, it does not wait for animation frames.
      await page.render({ canvasContext: context, viewport: page.getViewport({ scale: zoom }), intent: 'print' })
        .promise;
    } else {
      const image = Object.assign(new Image(), {
        src: URL.createObjectURL(new Blob([svgs[index]], { type: 'image/svg+xml' })),
      });
      await image.decode();
      context.drawImage(image, 0, 0, canvas.width, canvas.height);
      Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: 'white' });
      context.fillRect(0, 0, canvas.width, canvas.height);
    }
    const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
    results.push(globalThis.averaged(data, canvas.width, 4, size, zoom).data.toBase64());
  }
  return results;
}

export class Viewers {
  #batchCount = 0;

  static async open(folder) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const name of ['pdf', 'pdf.worker'])
      copyFileSync(`node_modules/pdfjs-dist/build/${name}.mjs`, `${folder}/${name}.js`);
    writeFileSync(`${folder}/index.html`, `<!doctype html><link rel="icon" href="data:,"><script>${averaged}</script>`);
    const [browser, server] = await Promise.all([launchChromium(), serveFolder(folder, 0)]);
    const page = await browser.newPage();
    await page.goto(server.url);
    return Object.assign(new Viewers(), { folder, browser, server, page });
  }

  async close() {
    await this.browser.close();
    this.server.close();
  }

  async #inChromium(job) {
    // As text, since the test runner rewrites the imports of a function.
    const source = String(drawInPage).replace(/__vi\w*_dynamic_import__/, 'import');
    const results = await this.page.evaluate(`(${source})(${JSON.stringify(job)})`);
    return results.map((text, index) => ({ ...job.sizes[index], data: Buffer.from(text, 'base64') }));
  }

  /** For each viewer, the pixels of each page. */
  async drawPdf(bytes, sizes, zoom) {
    const path = `${this.folder}/${this.#batchCount++}.pdf`;
    writeFileSync(path, bytes);
    const [poppler, mupdf, pdfJs] = await Promise.all([
      run('pdftoppm', '-r', `${72 * zoom}`, '-thinlinemode', 'shape', path),
      run('mutool', 'draw', '-q', '-r', `${72 * zoom}`, '-F', 'ppm', '-o', '-', path),
      this.#inChromium({ pdfFile: Buffer.from(bytes).toString('base64'), sizes, zoom }),
      run('qpdf', '--check', path),
    ]);
    return { Poppler: readPpms(poppler, sizes, zoom), MuPDF: readPpms(mupdf, sizes, zoom), 'pdf.js': pdfJs };
  }

  /** For each viewer, the pixels of each document. */
  async drawSvgs(documents, sizes, zoom) {
    const file = `${this.#batchCount++}`;
    documents.forEach((svg, index) => writeFileSync(`${this.folder}/${file}-${index}.svg`, svg));
    const each = (draw) =>
      documents.map((svg, index) => {
        const { width, data, pixels } = draw(svg);
        return averaged(data ?? pixels, width, 4, sizes[index], zoom);
      });
    const onWarning = (message) => {
      throw new Error(`our reader complains: ${message}`);
    };
    return {
      Chromium: await this.#inChromium({ svgs: documents, sizes, zoom }),
      resvg: each((svg) =>
        new Resvg(svg, { fitTo: { mode: 'zoom', value: zoom }, font: { loadSystemFonts: false } }).render(),
      ),
      inkstrip: each((svg) => renderSvg(svg, { scale: zoom, onWarning })),
    };
  }
}
