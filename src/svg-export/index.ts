// A Picture to the text of an SVG file.
import { Picture } from '../retained/picture';
import { boxAt } from '../support/box';
import { instanceOf, optionalString, positive, show } from '../support/checks';
import { digestText } from '../vector/digest';
import { Images } from '../vector/images';
import { type ExportOptions, fullExportOptions } from '../vector/options';
import { planScene } from '../vector/plan';
import type { Scene } from '../vector/scene';
import { wellFormed } from '../vector/text';
import { decimalsFor } from '../vector/trace';
import { Definitions, ID_START, boxAttributes } from './definitions';
import { attribute, escaped, numeric } from './markup';
import { Painter } from './painter';
import { GlyphOutlines } from './text';

export type { ExportOptions, RasterReason, RasterizedPart } from '../vector/options';

/** How an SVG is written. */
export interface SvgExportOptions extends ExportOptions {
  /** The size that it is shown at, in CSS pixels. Default the picture's; with one of them, the other keeps the ratio. */
  readonly width?: number;
  readonly height?: number;
  readonly title?: string;
  readonly description?: string;
  /** A BCP 47 code, such as 'en-GB'. */
  readonly language?: string;
}

/** Ids start with this much of a digest of the file, so that several files can stand in one HTML page. */
const ID_DIGITS = 4;

/** A link is a clear rectangle over the drawing, and a destination an empty one. */
function navigationOf({ links, destinations }: Scene, decimals: number, warn: (message: string) => void): string {
  const names = new Set<string>();
  const places = destinations.map(({ name, point: { x, y } }) =>
    names.size < names.add(name).size
      ? `<rect${attribute('id', name)}${boxAttributes({ x0: x, y0: y, x1: x + 1, y1: y + 1 }, decimals)} fill="none"/>`
      : '',
  );
  const anchors = links.map(({ box, target, passage }) => {
    if ('page' in target) return (warn(`a link leads to page ${target.page}, and an SVG has no pages`), '');
    if ('destination' in target && !names.has(target.destination))
      warn(`a link leads to ${show(target.destination)}, which is no destination`);
    const href = 'url' in target ? target.url : `#${encodeURIComponent(wellFormed(target.destination))}`;
    const label = attribute('aria-label', passage?.element.tag.alt);
    return `<a${attribute('href', href)}${label}><rect${boxAttributes(box, decimals)} fill-opacity="0"/></a>`;
  });
  return places.join('') + anchors.join('');
}

/** A picture as the text of an SVG file. */
export function encodeSvg(picture: Picture, options: SvgExportOptions = {}): string {
  const { width, height, items } = instanceOf('picture', picture, Picture, 'Picture');
  const settings = { ...fullExportOptions(options, 'outlines'), format: 'svg', images: new Images() } as const;
  const [title, description, language] = (['title', 'description', 'language'] as const).map((name) =>
    optionalString(name, options[name]),
  );
  const [across, down] = (['width', 'height'] as const).map((side) =>
    options[side] === undefined ? undefined : positive(side, options[side]) / picture[side],
  );
  const view = boxAt(0, 0, width, height);
  const scene = planScene(items, view, 1, settings);
  const definitions = new Definitions();
  const decimals = decimalsFor(view);
  const drawing = new Painter(definitions, new GlyphOutlines(definitions), decimals).paintAll(scene.nodes);
  const body = definitions.markup + drawing;
  const size =
    numeric('width', width * (across ?? down ?? 1), 4) + numeric('height', height * (down ?? across ?? 1), 4);
  return (
    `<svg xmlns="http://www.w3.org/2000/svg"${size} viewBox="0 0 ${width} ${height}"${attribute('xml:lang', language)}>` +
    (title === undefined ? '' : `<title>${escaped(title)}</title>`) +
    (description === undefined ? '' : `<desc>${escaped(description)}</desc>`) +
    body.replaceAll(ID_START, `i${digestText(body).slice(0, ID_DIGITS)}`) +
    `${navigationOf(scene, decimals, settings.onWarning)}</svg>\n`
  );
}
