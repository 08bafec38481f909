// What elements refer to: gradients, images, patterns, filters and the like, each written once.
import { joinBytes } from '../codec/bytes';
import { encodePng } from '../codec/png/encode';
import { Transform } from '../geometry/transform';
import type { PlainFilter } from '../paint/filter';
import { encodeBase64 } from '../support/base64';
import type { Box } from '../support/box';
import { remembered } from '../support/remembered';
import { imageKey } from '../vector/digest';
import { jpegOf } from '../vector/jpeg';
import { decimals, decimalsOf } from '../vector/numbers';
import { rgbaOf } from '../vector/ramp';
import type { GradientSource, ImageSource, Node, TileSource } from '../vector/scene';
import { colorText, numeric, transformAttribute } from './markup';

/** It stands for the start of every id until the whole file is known. No text that has been escaped holds it. */
export const ID_START = '\0';
export const OPACITY_DECIMALS = 3;
/** Browsers need the style. resvg needs the attribute, and skips the style, which it would misread, only in capitals. */
const PIXELATED = ' image-rendering="optimizeSpeed" style="IMAGE-RENDERING:pixelated"';

export function boxAttributes({ x0, y0, x1, y1 }: Box, count: number): string {
  return (
    numeric('x', x0, count) +
    numeric('y', y0, count) +
    numeric('width', x1 - x0, count) +
    numeric('height', y1 - y0, count)
  );
}

function primitivesOf(filter: PlainFilter): string {
  if (filter.kind === 'color-matrix') return `<feColorMatrix values="${decimals(filter.matrix.values, 5)}"/>`;
  const deviation = ` stdDeviation="${decimals(filter.sigma === filter.sigmaY ? [filter.sigma] : [filter.sigma, filter.sigmaY], 3)}"`;
  const blur = filter.sigma + filter.sigmaY > 0 ? `<feGaussianBlur${deviation}/>` : '';
  if (filter.kind === 'blur') return blur || '<feOffset/>';
  const color = rgbaOf(filter.color);
  const offset = numeric('dx', filter.offsetX, 3) + numeric('dy', filter.offsetY, 3);
  const tint = [0, 0, 0, 0, color[0], 0, 0, 0, 0, color[1], 0, 0, 0, 0, color[2], 0, 0, 0, color[3], 0];
  const shadow = `<feColorMatrix values="${decimals(tint, 3)}"/>${blur}<feOffset${offset}/>`;
  // Not feDropShadow, whose colour resvg gets wrong.
  return filter.shadowOnly ? shadow : `<feOffset result="a"/>${shadow}<feComposite in="a"/>`;
}

const stopElements = remembered((stops: GradientSource['stops']) =>
  stops
    .map(
      ({ offset, color }) =>
        `<stop${numeric('offset', offset, 5)} stop-color="${colorText(color)}"${numeric('stop-opacity', color[3], OPACITY_DECIMALS, 1)}/>`,
    )
    .join(''),
);

export class Definitions {
  private readonly parts: string[] = [];
  private readonly ids = new Map<string, string>();
  private readonly groups = new Map<readonly Node[], string>();

  get markup(): string {
    return this.parts.length > 0 ? `<defs>${this.parts.join('')}</defs>` : '';
  }

  /** `rest` is all that follows the element's name, up to its end. Returns `#` and the id. */
  define(tag: string, rest: string | (() => string), key: string = tag + rest): string {
    let id = this.ids.get(key);
    if (id === undefined) {
      const text = typeof rest === 'string' ? rest : rest();
      this.ids.set(key, (id = ID_START + this.ids.size.toString(36)));
      this.parts.push(`<${tag} id="${id}"${text}`);
    }
    return `#${id}`;
  }

  /** As a value for `fill`, `clip-path` and their like. */
  urlOf(tag: string, attributes: string, children: string): string {
    return `url(${this.define(tag, `${attributes}>${children}</${tag}>`)})`;
  }

  /** It is as large as its pixels. */
  image({ pixels, isSmooth }: ImageSource): string {
    const write = (): string => {
      const jpeg = jpegOf(pixels);
      const { width, height } = jpeg ?? pixels;
      const isTurned = jpeg && !jpeg.orientation.equals(Transform.IDENTITY);
      // Some viewers obey the orientation in a file and some do not, so it is taken out and written here.
      const file = !jpeg
        ? encodePng(pixels)
        : isTurned
          ? joinBytes([jpeg.bytes.subarray(0, jpeg.exif[0]), jpeg.bytes.subarray(jpeg.exif[1])])
          : jpeg.bytes;
      const turn = isTurned
        ? Transform.scaling(pixels.width, pixels.height)
            .concat(jpeg.orientation)
            .concat(Transform.scaling(1 / width, 1 / height))
        : Transform.IDENTITY;
      const attributes = ` width="${width}" height="${height}"${transformAttribute('transform', turn, 0)}${isSmooth ? '' : PIXELATED}`;
      return `${attributes} href="data:image/${jpeg ? 'jpeg' : 'png'};base64,${encodeBase64(file)}"/>`;
    };
    return this.define('image', write, `${isSmooth} ${imageKey(pixels)}`);
  }

  /** `toUser` takes the page to the space of the element that is painted. */
  pattern(
    { width, height, transform }: Omit<TileSource, 'kind' | 'nodes'>,
    content: string,
    toUser: Transform,
    count: number,
  ): string {
    const placing = transformAttribute('patternTransform', toUser.concat(transform), count);
    return this.urlOf(
      'pattern',
      ` width="${width}" height="${height}" patternUnits="userSpaceOnUse"${placing}`,
      `<use href="${content}"/>`,
    );
  }

  /** A group of nodes that may be painted often. */
  group(nodes: readonly Node[], paint: () => string): string {
    if (!this.groups.has(nodes)) this.groups.set(nodes, this.define('g', `>${paint()}</g>`));
    return this.groups.get(nodes)!;
  }

  gradient({ start, end, radii, stops, spread, transform }: GradientSource, toUser: Transform, count: number): string {
    const fine = decimalsOf(1 / transform.maxScale, 5);
    const isCentred = start.x === end.x && start.y === end.y;
    const places = radii
      ? { cx: end.x, cy: end.y, r: radii[1], ...(!isCentred && { fx: start.x, fy: start.y }) }
      : { x1: start.x, y1: start.y, x2: end.x, y2: end.y };
    const attributes =
      Object.entries(places)
        .map(([name, value]) => numeric(name, value, fine))
        .join('') +
      ` gradientUnits="userSpaceOnUse"${spread === 'pad' ? '' : ` spreadMethod="${spread}"`}` +
      transformAttribute('gradientTransform', toUser.concat(transform), count);
    return this.urlOf(radii ? 'radialGradient' : 'linearGradient', attributes, stopElements(stops));
  }

  filter(filters: readonly PlainFilter[], region: Box): string {
    const attributes = `${boxAttributes(region, 0)} filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB"`;
    return this.urlOf('filter', attributes, filters.map(primitivesOf).join(''));
  }
}
