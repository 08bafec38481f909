#!/usr/bin/env node
// The command line: SVG files in, PNG, JPEG or WebP files out.
import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { encodeJpeg, encodePng, encodeWebp } from '../codec/index';
import { renderSvg } from '../svg/index';
import { type Conversion, HELP, readArguments } from './arguments';
import { plainly, readInput, readInside, truePath, writeWhole } from './files';
import { isGlob } from './inputs';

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

/** `size` is for people to read. */
function convert(
  input: string,
  { format, quality, dpi, resources, render }: Conversion,
  report: (message: string) => void,
): { bytes: Uint8Array; size: string } {
  const pixmap = renderSvg(sourceOf(input), {
    ...render,
    resolve(href: string): Uint8Array {
      const url = new URL(href, pathToFileURL(input));
      if (url.protocol !== 'file:') throw new Error('only files are read');
      return plainly('', () => readInside(resources ?? dirname(input), fileURLToPath(url)));
    },
    onWarning: (message) => report(`warning: ${message}`),
  });
  const bytes =
    format === 'png'
      ? encodePng(pixmap, { resolution: dpi })
      : (format === 'webp' ? encodeWebp : encodeJpeg)(pixmap, { quality });
  return { bytes, size: `${pixmap.width}x${pixmap.height}` };
}

function convertAll(conversion: Conversion): void {
  const { inputs } = conversion;
  const taken = new Set(
    inputs
      .map(({ path }) => path)
      .filter((input) => input !== '-')
      .map(truePath),
  );
  for (const [index, { path: input }] of inputs.entries()) {
    const report = (message: string): void => void process.stderr.write(`${CLEAR_LINE}${input}: ${message}\n`);
    if (CLEAR_LINE && inputs.length > 1) process.stderr.write(`${CLEAR_LINE}${index + 1}/${inputs.length} ${input}`);
    try {
      const output = conversion.outputOf(inputs[index]);
      const { bytes, size } = convert(input, conversion, report);
      if (taken.has(truePath(output))) throw new Error(`${output} is an input, or the output of another`);
      if (output === '-') process.stdout.write(bytes);
      else plainly(`cannot write ${output}: `, () => writeWhole(output, bytes));
      if (CLEAR_LINE && output !== '-') report(`wrote ${output} (${size}, ${Math.ceil(bytes.length / 1000)} kB)`);
      taken.add(truePath(output));
    } catch (error) {
      report((error as Error).message);
      process.exitCode = FILE_FAILED;
    }
  }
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
