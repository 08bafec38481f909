// The command line's arguments, checked.
import { existsSync, statSync } from 'node:fs';
import { dirname, extname, join, parse } from 'node:path';
import { parseArgs } from 'node:util';
import { CSS_PIXELS_PER_INCH } from '../css/length';
import { Color, toColor } from '../color/color';
import type { Budget } from '../support/budget';
import { between, oneOf, positive } from '../support/checks';
import type { RenderSvgOptions } from '../svg/index';
import type { FontLibrary } from '../text/library';
import loadText from '../text/library?lazy';
import { plainly } from './files';
import { type Input, inputsOf } from './inputs';
import { namesOutput, unknownOption, withHeight } from './spelling';

export const HELP = `Usage: inkstrip in.svg [out.png] [options]
       inkstrip a.svg b.svg "icons/**/*.svg" [folder/] [options]
       inkstrip a.svg b.svg both.pdf [options]

  -o, --output <path>       a file, a folder, or - for a pipe (default: beside each input)
  -f, --format <name>       png, jpg, webp or pdf (default: the output's extension, else png)
  -q, --quality <0-100>     for jpg and webp
  -w, --width <pixels>      fit to this width
  -H, --height <pixels>     fit to this height (also -h <pixels>)
  -s, --scale <factor>      multiply the size
      --dpi <number>        pixels to an inch (default 96): sets the size, and is noted in a png;
                            in a pdf, the resolution of filters (default 192)
  -b, --background <css>    a background colour
      --font <file>         add a font file (may be repeated)
      --font-family <name>  the family for text that names none, or one that is missing
      --no-system-fonts     use only the fonts given
      --resources <folder>  where linked files may be read from (default: the input's folder)
      --max-memory <MiB>    refuse a file that needs more (default 1024 beside its pixels)
      --max-work <units>    refuse a file that needs more (default 1e10; a unit is about 1 ns)
      --timeout <ms>        give up on a file after this long
  -h, --help
  -v, --version

An input of - is standard input. Exit codes: 0 done, 1 a file failed, 2 wrong usage.
`;

const OPTIONS = {
  output: { type: 'string', short: 'o' },
  format: { type: 'string', short: 'f' },
  quality: { type: 'string', short: 'q' },
  width: { type: 'string', short: 'w' },
  height: { type: 'string', short: 'H' },
  scale: { type: 'string', short: 's' },
  dpi: { type: 'string' },
  background: { type: 'string', short: 'b' },
  font: { type: 'string', multiple: true },
  'font-family': { type: 'string' },
  'no-system-fonts': { type: 'boolean' },
  resources: { type: 'string' },
  'max-memory': { type: 'string' },
  'max-work': { type: 'string' },
  timeout: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;
const FORMATS = ['png', 'jpg', 'jpeg', 'webp', 'pdf'] as const;

export interface Conversion {
  readonly inputs: readonly Input[];
  /** The file that an input becomes, or `-`. */
  outputOf(input: Input): string;
  /** The one PDF that several inputs become the pages of. */
  readonly joinedFile: string | undefined;
  readonly format: (typeof FORMATS)[number];
  readonly quality: number | undefined;
  readonly dpi: number | undefined;
  readonly resources: string | undefined;
  readonly render: RenderSvgOptions;
}

function fontsOf(files: readonly string[], family: string | undefined, systemFonts: boolean): FontLibrary | undefined {
  if (files.length === 0 && family === undefined && systemFonts) return undefined;
  const fonts = new (loadText<typeof import('../text/library')>().FontLibrary)({ systemFonts });
  for (const file of files) plainly(`--font ${file}: `, () => fonts.addFile(file));
  if (family === undefined) return fonts;
  if (!fonts.has(family)) throw new Error(`--font-family: there is no font called ${family}`);
  fonts.setGeneric('serif', family);
  return fonts;
}

function overWhite({ red, green, blue, alpha }: Color): Color {
  const mixed = (channel: number): number => 255 - alpha * (255 - channel);
  return new Color(mixed(red), mixed(green), mixed(blue));
}

function isFolder(output: string): boolean {
  const found = existsSync(output) && statSync(output);
  return output !== '-' && (found ? found.isDirectory() : !extname(output) || /[\\/]$/.test(output));
}

function checkOptionNames(args: string[]): void {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    // `-width` would be read as `-w idth`.
    const word = args[token.index];
    if (word.length > 2 && Object.hasOwn(OPTIONS, word.slice(1))) throw unknownOption(word, [word.slice(1)]);
    if (!Object.hasOwn(OPTIONS, token.name)) throw unknownOption(token.rawName, Object.keys(OPTIONS));
  }
}

/** A size may have its unit, as in `100px` and `2x`. */
function sizeOf(name: string, text: string | undefined, unit: string): number | undefined {
  if (text === undefined) return undefined;
  return positive(`--${name}`, Number(text.endsWith(unit) ? text.slice(0, -unit.length) : text) || (text as never));
}

function budgetOf(memory?: string, work?: string, timeout?: string): Budget | undefined {
  if ((memory ?? work ?? timeout) === undefined) return undefined;
  const mebibytes = sizeOf('max-memory', memory, 'MiB');
  return {
    memoryBytes: mebibytes && mebibytes * 2 ** 20,
    work: sizeOf('max-work', work, 'units'),
    timeoutMs: sizeOf('timeout', timeout, 'ms'),
  };
}

export function readArguments(typed: string[]): Conversion | 'help' | 'version' {
  const args = withHeight(typed);
  checkOptionNames(args);
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help || values.version) return values.help ? 'help' : 'version';
  if (positionals.length === 0) throw new Error('no input file');
  const isOutputLast = values.output === undefined && positionals.length > 1 && namesOutput(positionals.at(-1)!);
  const { output = isOutputLast ? positionals.pop() : undefined, resources } = values;
  const inputs = positionals.flatMap(inputsOf);
  const file = output !== undefined && !isFolder(output) ? output : undefined;
  const format = oneOf(
    'the format',
    (values.format ?? (extname(file ?? '').slice(1) || 'png')).toLowerCase() as 'png',
    FORMATS,
  );
  if (inputs.length > 1 && file !== undefined && format !== 'pdf')
    throw new Error(`several inputs need a folder or a PDF as their output, not ${file}`);
  const [width, height] = [sizeOf('width', values.width, 'px'), sizeOf('height', values.height, 'px')];
  const dpi = sizeOf('dpi', values.dpi, 'dpi');
  // A size in pixels outranks the resolution, which is then only noted in the file.
  const density = dpi === undefined || width || height || format === 'pdf' ? 1 : dpi / CSS_PIXELS_PER_INCH;
  const scale = (sizeOf('scale', values.scale, 'x') ?? 1) * density;
  const background = toColor('--background', values.background ?? 'transparent');
  return {
    inputs,
    outputOf({ path, subfolder }: Input): string {
      if (path === '-' && output === undefined) return '-';
      const folder = output === undefined ? dirname(path) : join(output, subfolder);
      return file ?? join(folder, `${path === '-' ? 'stdin' : parse(path).name}.${format}`);
    },
    joinedFile: inputs.length > 1 ? file : undefined,
    dpi,
    format,
    quality:
      values.quality === undefined
        ? undefined
        : between('--quality', values.quality.trim() ? Number(values.quality) : (values.quality as never), 0, 100),
    resources,
    render: {
      width,
      height,
      scale,
      background: format.startsWith('j') ? overWhite(background) : background,
      budget: budgetOf(values['max-memory'], values['max-work'], values.timeout),
      defaultFontFamily: values['font-family'],
      fonts: fontsOf(values.font ?? [], values['font-family'], !values['no-system-fonts']),
    },
  };
}
