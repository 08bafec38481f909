#!/usr/bin/env node
// The command line: SVG files in, PNG, JPEG or WebP files out.
import { mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { encodeJpeg, encodePng, encodeWebp } from '../codec/index';
import { Color } from '../paint/color';
import { oneOf, positive } from '../support/checks';
import { renderSvg } from '../svg/index';
import loadText from '../text/index?lazy';

const HELP = `Usage: inkstrip in.svg [more...] [options]

  -o, --output <path>      a file, a folder, or - for a pipe (default: beside each input)
  -f, --format <name>      png, jpg or webp (default: the output's extension, else png)
  -w, --width <pixels>     fit to this width
  -H, --height <pixels>    fit to this height
  -s, --scale <factor>     multiply the size
  -b, --background <css>   a background colour
      --font <file>        add a font file (may be repeated)
      --no-system-fonts    use only the fonts given
      --resources <folder> where images may be read from (default: the input's folder)
  -h, --help
  -v, --version

An input of - is standard input. Exit codes: 0 done, 1 a file failed, 2 wrong usage.
`;
const ENCODERS = { png: encodePng, jpg: encodeJpeg, jpeg: encodeJpeg, webp: encodeWebp };

function readInside(root: string, file: string): Uint8Array {
  const way = relative(realpathSync(root), realpathSync(file));
  if (way.split(sep)[0] === '..' || isAbsolute(way)) throw new Error(`it is outside ${root}; see --resources`);
  return readFileSync(file);
}

function writeWhole(file: string, bytes: Uint8Array): void {
  const draft = `${file}.${process.pid}.tmp`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(draft, bytes);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

function main(): number {
  const text = (short: string): { type: 'string'; short: string } => ({ type: 'string', short });
  const { values, positionals: inputs } = parseArgs({
    allowPositionals: true,
    options: {
      output: text('o'),
      format: text('f'),
      width: text('w'),
      height: text('H'),
      scale: text('s'),
      background: text('b'),
      resources: { type: 'string' },
      font: { type: 'string', multiple: true },
      'no-system-fonts': { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
      version: { type: 'boolean', short: 'v' },
    },
  });
  if (values.help || values.version) {
    const manifest = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
      version: string;
    };
    process.stdout.write(values.help ? HELP : `${manifest.version}\n`);
    return 0;
  }
  if (inputs.length === 0) throw new Error('no input file');
  const { output } = values;
  const isFolder =
    output !== undefined &&
    output !== '-' &&
    (!extname(output) || /[\\/]$/.test(output) || statSync(output, { throwIfNoEntry: false })?.isDirectory());
  if (inputs.length > 1 && output !== undefined && !isFolder)
    throw new Error('several inputs need a folder as --output');
  const extension = isFolder
    ? ''
    : extname(output ?? '')
        .slice(1)
        .toLowerCase();
  const format = oneOf(
    'the format',
    values.format ?? (extension || 'png'),
    Object.keys(ENCODERS),
  ) as keyof typeof ENCODERS;
  const [width, height, scale] = (['width', 'height', 'scale'] as const).map((name) =>
    values[name] === undefined ? undefined : positive(`--${name}`, Number(values[name])),
  );
  const background = Color.from(values.background ?? (format.startsWith('j') ? 'white' : 'transparent'));
  const fonts =
    values.font || values['no-system-fonts']
      ? new (loadText<typeof import('../text/index')>().FontLibrary)({ systemFonts: !values['no-system-fonts'] })
      : undefined;
  for (const file of values.font ?? []) fonts?.add(readFileSync(file));
  const clearLine = process.stderr.isTTY ? '\r\x1b[K' : '';
  const written = new Set<string>();
  let exitCode = 0;
  for (const [index, input] of inputs.entries()) {
    const report = (message: string): void => void process.stderr.write(`${clearLine}${input}: ${message}\n`);
    if (clearLine && inputs.length > 1) process.stderr.write(`${clearLine}${index + 1}/${inputs.length} ${input}`);
    try {
      const folder = dirname(input);
      const target = isFolder
        ? join(output, `${parse(input).name}.${format}`)
        : (output ?? (input === '-' ? '-' : join(folder, `${parse(input).name}.${format}`)));
      if (written.has(target)) throw new Error(`another input was already written to ${target}`);
      const bytes = ENCODERS[format](
        renderSvg(readFileSync(input === '-' ? 0 : input), {
          width,
          height,
          scale,
          background,
          fonts,
          resolve: (href) => readInside(values.resources ?? folder, resolve(folder, decodeURI(href))),
          onWarning: (message) => report(`warning: ${message}`),
        }),
      );
      if (target === '-') process.stdout.write(bytes);
      else writeWhole(target, bytes);
      written.add(target);
    } catch (error) {
      report((error as Error).message);
      exitCode = 1;
    }
  }
  process.stderr.write(clearLine);
  return exitCode;
}

try {
  process.exitCode = main();
} catch (error) {
  process.stderr.write(`inkstrip: ${(error as Error).message}\nTry inkstrip --help.\n`);
  process.exitCode = 2;
}
