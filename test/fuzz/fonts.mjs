// One known font, so that a seed means the same case on every machine.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { FontLibrary } from 'inkstrip/text';

export const fontBytes = readFileSync(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'));
export const fonts = new FontLibrary({ systemFonts: false });
fonts.add(fontBytes, { family: 'Fuzz' });
