// What people type, as the arguments that they mean, or with a hint.
import { existsSync, statSync } from 'node:fs';

const PICTURE = /\.(?:png|jpe?g|webp|pdf|gif|avif|bmp|ico|tiff?)$/i;
/** What other converters call our options. */
const OTHER_NAMES = new Map(
  Object.entries({
    z: 'scale',
    zoom: 'scale',
    size: 'width',
    d: 'dpi',
    density: 'dpi',
    resolution: 'dpi',
    bg: 'background',
    'export-filename': 'output',
    'export-type': 'format',
  }),
);

/** `-h` alone asks for help, and with a number it is the height. */
export function withHeight(args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const isHeight = (at: number): boolean =>
    at < end && /^-h\s*[\d.]+(?:px)?(?: |$)/.test(`${args[at]} ${args[at + 1] ?? ''}`);
  return args.map((word, at) => (isHeight(at) ? `-H${word.slice(2)}` : word));
}

/** Whether the last of several names is where the output goes, as in `inkstrip a.svg a.png`. */
export function namesOutput(word: string): boolean {
  return PICTURE.test(word) || /[\\/]$/.test(word) || (existsSync(word) && statSync(word).isDirectory());
}

/** Names the option that was probably meant. */
export function unknownOption(written: string, known: readonly string[]): Error {
  const name = written.replace(/^-+/, '').toLowerCase();
  const letters = (text: string): string => [...text].sort().join('');
  const isAlike = (each: string): boolean =>
    name.length > 2 && (each.startsWith(name) || name.includes(each) || letters(each) === letters(name));
  const meant = OTHER_NAMES.get(name) ?? known.find(isAlike);
  return new Error(`there is no option ${written}${meant ? `; did you mean --${meant}?` : ''}`);
}
