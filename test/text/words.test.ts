// A long line is put together from remembered words. A Paragraph shapes its lines whole, and is the reference.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Paint } from 'inkstrip';
import { FontLibrary, Paragraph } from 'inkstrip/text';
import { expect, test } from 'vitest';

// Inter changes signs by what lies past the spaces around them.
const WORDS = 'A AVATAR To T f office fi 1 2 12 x : - -> > / ( ) (A) “Y” é … W.'.split(' ').concat('');

test.each([
  '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2',
  '@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff2',
  'dejavu-fonts-ttf/ttf/DejaVuSerif.ttf',
])('a line in %s is shaped as if whole', (file) => {
  const fonts = new FontLibrary({ systemFonts: false });
  fonts.add(readFileSync(`node_modules/${file}`), { family: 'Words' });
  const settings = { fontFamily: 'Words', fontSize: 20, wordSpacing: 2 };
  const shown = ({ glyphs, clusters, positions }) => [glyphs, clusters, positions];
  const check = (words) => {
    const text = `a line that is long enough to count ${words.join(' ')} ends`;
    const [{ pieces }] = new Paragraph(text, Paint.color('red').with({ fonts, ...settings }), { width: 1e5 }).lines;
    expect(fonts.font(settings).shape(text).runs.map(shown)).toEqual(pieces.map(({ run }) => shown(run)));
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }), check), { seed: 16, numRuns: 300 });
});
