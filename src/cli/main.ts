#!/usr/bin/env node
// The command line: SVG files in, PNG, JPEG or WebP files out.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { encodeJpeg, encodePng, encodeWebp } from '../codec/index';
import { renderSvg } from '../svg/index';
import { type Conversion, HELP, readArguments } from './arguments';
import { readInput, readInside, truePath, writeWhole } from './files';

const [FILE_FAILED, WRONG_USAGE] = [1, 2];
const CLEAR_LINE = process.stderr.isTTY ? '\r\x1b[K' : '';

function convert(
  input: string,
  { format, quality, resources, render }: Conversion,
  report: (message: string) => void,
): Uint8Array {
  const pixmap = renderSvg(readInput(input), {
    ...render,
    resolve(href: string): Uint8Array {
      const url = new URL(href, pathToFileURL(input));
      if (url.protocol !== 'file:') throw new Error('only files are read');
      return readInside(resources ?? dirname(input), fileURLToPath(url));
    },
    onWarning: (message) => report(`warning: ${message}`),
  });
  return format === 'png' ? encodePng(pixmap) : (format === 'webp' ? encodeWebp : encodeJpeg)(pixmap, { quality });
}

function convertAll(conversion: Conversion): void {
  const { inputs } = conversion;
  const taken = new Set(inputs.filter((input) => input !== '-').map(truePath));
  for (const [index, input] of inputs.entries()) {
    const report = (message: string): void => void process.stderr.write(`${CLEAR_LINE}${input}: ${message}\n`);
    if (CLEAR_LINE && inputs.length > 1) process.stderr.write(`${CLEAR_LINE}${index + 1}/${inputs.length} ${input}`);
    try {
      const output = conversion.outputOf(input);
      if (taken.has(truePath(output))) throw new Error(`${output} is an input, or the output of another`);
      const bytes = convert(input, conversion, report);
      if (output === '-') process.stdout.write(bytes);
      else writeWhole(output, bytes);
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
