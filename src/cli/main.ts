#!/usr/bin/env node
// The command line: SVG files in, PNG, JPEG, WebP or PDF files out.
import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { encodeJpeg, encodePng, encodeWebp } from '../codec/index';
import { type RenderSvgOptions, parseSvg, renderSvg } from '../svg/index';
import { type Conversion, HELP, readArguments } from './arguments';
import { plainly, readInput, readInside, truePath, writeWhole } from './files';
import { isGlob } from './inputs';
import loadPdf from './pdf?lazy';

const [FILE_FAILED, WRONG_USAGE] = [1, 2];
const CLEAR_LINE = process.stderr.isTTY ? '\r\x1b[K' : '';

function sourceOf(input: string): Uint8Array {
  if (isGlob(input)) throw new Error('no file matches it');
  return plainly('', () => {
    if (input !== '-' && statSync(input).isDirectory())
      throw new Error(`it is a folder; for the files in it, give "${join(input, '*.svg')}"`);
    return readInput(input);
  });
}

type Report = (message: string) => void;

function optionsFor(input: string, { resources, render }: Conversion, report: Report): RenderSvgOptions {
  return {
    ...render,
    resolve(href: string): Uint8Array {
      const url = new URL(href, pathToFileURL(input));
      if (url.protocol !== 'file:') throw new Error('only files are read');
      return plainly('', () => readInside(resources ?? dirname(input), fileURLToPath(url)));
    },
    onWarning: (message) => report(`warning: ${message}`),
  };
}

function newPdf(conversion: Conversion): import('./pdf').PdfPages {
  return new (loadPdf<typeof import('./pdf')>().PdfPages)(conversion);
}

/** `size` is for people to read. */
function convert(input: string, conversion: Conversion, report: Report): { bytes: Uint8Array; size: string } {
  const { format, quality, dpi } = conversion;
  const [source, options] = [sourceOf(input), optionsFor(input, conversion, report)];
  if (format === 'pdf') {
    const pdf = newPdf(conversion);
    pdf.add(parseSvg(source, options), report);
    return pdf.finish();
  }
  const pixmap = renderSvg(source, options);
  const bytes =
    format === 'png'
      ? encodePng(pixmap, { resolution: dpi })
      : (format === 'webp' ? encodeWebp : encodeJpeg)(pixmap, { quality });
  return { bytes, size: `${pixmap.width}x${pixmap.height}` };
}

function convertAll(conversion: Conversion): void {
  const { inputs, joinedFile } = conversion;
  const taken = new Set(
    inputs
      .map(({ path }) => path)
      .filter((input) => input !== '-')
      .map(truePath),
  );
  const attempt = (name: string, work: (report: Report) => void): void => {
    const report = (message: string): void => void process.stderr.write(`${CLEAR_LINE}${name}: ${message}\n`);
    try {
      work(report);
    } catch (error) {
      report((error as Error).message);
      process.exitCode = FILE_FAILED;
    }
  };
  const save = (output: string, { bytes, size }: ReturnType<typeof convert>, report: Report): void => {
    if (taken.has(truePath(output))) throw new Error(`${output} is an input, or the output of another`);
    if (output === '-') process.stdout.write(bytes);
    else plainly(`cannot write ${output}: `, () => writeWhole(output, bytes));
    if (CLEAR_LINE && output !== '-') report(`wrote ${output} (${size}, ${Math.ceil(bytes.length / 1000)} kB)`);
    taken.add(truePath(output));
  };
  const joined = joinedFile === undefined ? null : newPdf(conversion);
  for (const [index, { path: input }] of inputs.entries()) {
    if (CLEAR_LINE && inputs.length > 1) process.stderr.write(`${CLEAR_LINE}${index + 1}/${inputs.length} ${input}`);
    attempt(input, (report) => {
      if (joined) joined.add(parseSvg(sourceOf(input), optionsFor(input, conversion, report)), report);
      else save(conversion.outputOf(inputs[index]), convert(input, conversion, report), report);
    });
  }
  if (joined?.count) attempt('inkstrip', (report) => save(joinedFile!, joined.finish(), report));
  process.stderr.write(CLEAR_LINE);
}

function version(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version;
}

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`inkstrip: ${error.message}\n`);
  process.exitCode = FILE_FAILED;
});

try {
  const request = readArguments(process.argv.slice(2));
  if (typeof request === 'object') convertAll(request);
  else process.stdout.write(request === 'help' ? HELP : `${version()}\n`);
} catch (error) {
  process.stderr.write(`inkstrip: ${(error as Error).message}\nTry inkstrip --help.\n`);
  process.exitCode = WRONG_USAGE;
}
