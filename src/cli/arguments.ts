// The command line's arguments, checked.
import { statSync } from 'node:fs';
import { dirname, extname, join, parse } from 'node:path';
import { parseArgs } from 'node:util';
import { Color, toColor } from '../paint/color';
import { between, oneOf, positive } from '../support/checks';
import type { FontLibrary } from '../text/index';
import loadText from '../text/index?lazy';

export const HELP = `Usage: inkstrip in.svg [more...] [options]

  -o, --output <path>       a file, a folder, or - for a pipe (default: beside each input)
  -f, --format <name>       png, jpg or webp (default: the output's extension, else png)
  -q, --quality <0-100>     for jpg and webp
  -w, --width <pixels>      fit to this width
  -H, --height <pixels>     fit to this height
  -s, --scale <factor>      multiply the size
  -b, --background <css>    a background colour
      --font <file>         add a font file (may be repeated)
      --font-family <name>  the family for text that names none, or one that is missing
      --no-system-fonts     use only the fonts given
      --resources <folder>  where images may be read from (default: the input's folder)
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
  background: { type: 'string', short: 'b' },
  font: { type: 'string', multiple: true },
  'font-family': { type: 'string' },
  'no-system-fonts': { type: 'boolean' },
  resources: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;
const FORMATS = ['png', 'jpg', 'jpeg', 'webp'] as const;

export interface Conversion {
  readonly inputs: readonly string[];
  /** The file that an input becomes, or `-`. */
  outputOf(input: string): string;
  readonly format: (typeof FORMATS)[number];
  readonly quality: number | undefined;
  readonly resources: string | undefined;
  readonly render: { width?: number; height?: number; scale?: number; background?: Color; fonts?: FontLibrary };
}

function fontsOf(files: readonly string[], family: string | undefined, systemFonts: boolean): FontLibrary | undefined {
  if (files.length === 0 && family === undefined && systemFonts) return undefined;
  const fonts = new (loadText<typeof import('../text/index')>().FontLibrary)({ systemFonts });
  for (const file of files) {
    try {
      fonts.addFile(file);
    } catch (cause) {
      throw new Error(`--font ${file}: ${(cause as Error).message}`, { cause });
    }
  }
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
  const found = statSync(output, { throwIfNoEntry: false });
  return output !== '-' && (found ? found.isDirectory() : !extname(output) || /[\\/]$/.test(output));
}

export function readArguments(args: string[]): Conversion | 'help' | 'version' {
  const { values, positionals: inputs } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help || values.version) return values.help ? 'help' : 'version';
  if (inputs.length === 0) throw new Error('no input file');
  const { output, resources } = values;
  const file = output !== undefined && !isFolder(output) ? output : undefined;
  if (inputs.length > 1 && file !== undefined) throw new Error('several inputs need a folder as --output');
  const format = oneOf(
    'the format',
    (values.format ?? (extname(file ?? '').slice(1) || 'png')).toLowerCase() as 'png',
    FORMATS,
  );
  const [width, height, scale] = (['width', 'height', 'scale'] as const).map((name) =>
    values[name] === undefined ? undefined : positive(`--${name}`, Number(values[name]) || (values[name] as never)),
  );
  const background = toColor('--background', values.background ?? 'transparent');
  return {
    inputs,
    outputOf(input: string): string {
      if (input === '-' && output === undefined) return '-';
      return file ?? join(output ?? dirname(input), `${input === '-' ? 'stdin' : parse(input).name}.${format}`);
    },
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
      fonts: fontsOf(values.font ?? [], values['font-family'], !values['no-system-fonts']),
    },
  };
}
