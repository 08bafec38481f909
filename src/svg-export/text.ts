// Runs as references to glyph outlines, or as text elements.
import { Transform } from '../geometry/transform';
import { type GlyphRun, type Typeface, glyphTransform } from '../coverage/glyph-run';
import { type PlacedRun, descriptionOf, glyphTexts, hasText } from '../coverage/lettering';
import { decimal, decimals, decimalsOf } from '../vector/numbers';
import { RIGHT_TO_LEFT, advanceOf } from '../vector/text';
import type { Definitions } from './definitions';
import { attribute, cssString, escaped, numeric, transformAttribute } from './markup';
import { pathData } from './path-data';

/** Glyphs are defined on this grid, or on their own if that is about as fine, which keeps their numbers whole. */
const DEFAULT_UNITS = 2048;
const [MIN_OWN_UNITS, MAX_OWN_UNITS] = [1000, 4096];
/** Half a unit of such a grid shows at larger sizes. */
const MAX_COARSE_SIZE = 100;

export class GlyphOutlines {
  private readonly known = new Map<Typeface, Map<number, string>>();

  constructor(private readonly definitions: Definitions) {}

  /** Empty for a glyph without ink. */
  private referenceTo(typeface: Typeface, glyph: number, scale: number, count: 0 | 1): string {
    if (!this.known.has(typeface)) this.known.set(typeface, new Map());
    const references = this.known.get(typeface)!;
    const key = 2 * glyph + count;
    if (!references.has(key)) {
      const data = pathData(typeface.outline(glyph), Transform.scaling(scale), count);
      references.set(key, data && this.definitions.define('path', ` d="${data}"/>`));
    }
    return references.get(key)!;
  }

  /** The attributes and the children of a group, and the length of its unit on the page. */
  groupOf({ run, transform }: PlacedRun, pageDecimals: number): [string, string, number] {
    const { typeface, size, glyphs, positions } = run;
    const { unitsPerEm } = typeface;
    const units = unitsPerEm >= MIN_OWN_UNITS && unitsPerEm <= MAX_OWN_UNITS ? unitsPerEm : DEFAULT_UNITS;
    const count = size * transform.maxScale > MAX_COARSE_SIZE ? 1 : 0;
    const [x, y, scale] = [positions[0], positions[1], size / units];
    const toRun = new Transform(scale, 0, 0, scale, x, y);
    let children = '';
    for (let index = 0; index < glyphs.length; index++) {
      const reference = this.referenceTo(typeface, glyphs[index], units / unitsPerEm, count);
      if (reference === '') continue;
      const place =
        run.rotations || run.scales
          ? transformAttribute(
              'transform',
              toRun
                .inverse()!
                .concat(glyphTransform(run, index))
                .concat(Transform.scaling(unitsPerEm / units)),
              count,
            )
          : numeric('x', (positions[2 * index] - x) / scale, count, 0) +
            numeric('y', (positions[2 * index + 1] - y) / scale, count, 0);
      children += `<use href="${reference}"${place}/>`;
    }
    return [
      transformAttribute('transform', transform.concat(toRun), pageDecimals),
      children,
      scale * transform.maxScale,
    ];
  }
}

/** Whether a viewer's own shaping of the text can be put where the glyphs are. */
export function fitsTextElement(run: GlyphRun): boolean {
  return hasText(run) && !run.rotations && !run.scales && descriptionOf(run.typeface) !== undefined;
}

function fontAttributes(typeface: Typeface): string {
  const { family = '', weight = 400, isItalic = false } = descriptionOf(typeface) ?? {};
  const style =
    numeric('font-weight', Math.min(Math.max(weight, 1), 1000), 0, 400) + (isItalic ? ' font-style="italic"' : '');
  return attribute('font-family', `${cssString(family)},sans-serif`) + style;
}

/** Where each character is one glyph, each gets its own place. Other text is shaped by the viewer, as a whole. */
export function textElement({ run, transform }: PlacedRun, attributes: string, pageDecimals: number): string {
  const { text = '', clusters = [], positions, glyphs, size } = run;
  const count = decimalsOf(1 / transform.maxScale, pageDecimals + 1);
  const indices = Array.from(glyphs, (_, index) => index);
  const isRightToLeft = RIGHT_TO_LEFT.test(text) || clusters[0] > clusters[glyphs.length - 1];
  const isSimple = /^[ -~\u00a0-\u024f\u0370-\u052f\u2010-\u2027\u3000-\u9fff]*$/.test(text);
  const isOneToOne = isSimple && !isRightToLeft && glyphTexts(text, clusters).every(({ length }) => length === 1);
  const base = indices.find((index) => advanceOf(run, index) !== 0) ?? 0;
  const width = indices.reduce((sum, index) => sum + advanceOf(run, index), 0);
  const places = isOneToOne
    ? ` x="${decimals(
        indices.map((index) => positions[2 * index]),
        count,
      )}"`
    : numeric('x', positions[2 * base], count) +
      (width > 0 && !isRightToLeft && isSimple ? numeric('textLength', width, count) : '');
  const font = `${fontAttributes(run.typeface)} font-size="${decimal(size, count + 1)}"`;
  const placing = transformAttribute('transform', transform, pageDecimals);
  const spaces = /^\s|\s\s|\s$/.test(text) ? ' xml:space="preserve"' : '';
  // Marks of direction keep the signs at the ends of a right-to-left run on their sides.
  const [before, after] = [text[0], text.at(-1)!].map((end) =>
    isRightToLeft && /[^\p{L}\p{M}\p{Cs}]/u.test(end) ? '\u200f' : '',
  );
  return `<text${places}${numeric('y', positions[2 * base + 1], count)}${placing}${font}${attributes}${spaces}>${escaped(before + text + after)}</text>`;
}
