// The options of a PDF, checked and turned into page sizes and document information.
import { Transform } from '../geometry/transform';
import { Picture } from '../retained/picture';
import type { Item } from '../retained/items';
import { type Box, boxAt } from '../support/box';
import { between, isOfClass, oneOf, optionalString, refuse } from '../support/checks';
import { type ExportOptions } from '../vector/options';
import { dateString, textEntry } from './syntax';

/** A paper size, which is turned on its side for a picture that is wider than high; or a size in points. */
export type PageSize = 'A3' | 'A4' | 'A5' | 'Letter' | 'Legal' | { readonly width: number; readonly height: number };

/** A picture, or a picture and the size of its page. */
export type PdfPage = Picture | { readonly picture: Picture; readonly pageSize?: PageSize };

/** What a PDF says about itself. */
export interface PdfMetadata {
  readonly title?: string;
  readonly author?: string;
  readonly subject?: string;
  readonly keywords?: string;
  /** The program that made the content. */
  readonly creator?: string;
  /** Default 'inkstrip'. */
  readonly producer?: string;
  /** A file has no dates but those given, so that the same input gives the same bytes. */
  readonly creationDate?: Date;
  readonly modificationDate?: Date;
  /** A BCP 47 code, such as 'en-GB'. */
  readonly language?: string;
}

/** How a PDF is written. */
export interface PdfOptions extends ExportOptions, PdfMetadata {
  /** Each picture is scaled to fit, and centred. By default a page is its picture's size, with a point to the unit. */
  readonly pageSize?: PageSize;
  /** From 0 (no compression) to 9 (smallest and slowest). Default 6. */
  readonly level?: number;
}

/** A page's size in points, and what it shows. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly items: readonly Item[];
  /** The part of the items' space that is shown. */
  readonly view: Box;
  /** From that space to points, from the top left corner. */
  readonly transform: Transform;
}

const POINTS_PER_MILLIMETRE = 72 / 25.4;
const PAPERS = {
  A3: [297, 420].map((side) => side * POINTS_PER_MILLIMETRE),
  A4: [210, 297].map((side) => side * POINTS_PER_MILLIMETRE),
  A5: [148, 210].map((side) => side * POINTS_PER_MILLIMETRE),
  Letter: [612, 792],
  Legal: [612, 1008],
};
const MIN_PAGE_SIDE = 0.01;
const MAX_PAGE_SIDE = 2 ** 31;

export function pointsOf(size: PageSize, isWide: boolean): number[] {
  if (typeof size !== 'object' || size === null) {
    const sides = PAPERS[oneOf('pageSize', size, Object.keys(PAPERS) as (keyof typeof PAPERS)[])];
    return isWide ? [sides[1], sides[0]] : sides;
  }
  return (['width', 'height'] as const).map((side) =>
    between(`pageSize.${side}`, size[side], MIN_PAGE_SIDE, MAX_PAGE_SIDE),
  );
}

export function sheetOf(page: PdfPage, defaultSize: PageSize | undefined): Sheet {
  const { picture, pageSize = defaultSize } = page instanceof Picture ? { picture: page } : Object(page);
  if (!(picture instanceof Picture)) refuse('a page', 'a Picture, or an object with a picture', page);
  const [width, height] = pointsOf(pageSize ?? picture, picture.width > picture.height);
  const scale = Math.min(width / picture.width, height / picture.height);
  const transform = new Transform(
    scale,
    0,
    0,
    scale,
    (width - scale * picture.width) / 2,
    (height - scale * picture.height) / 2,
  );
  return { width, height, items: picture.items, view: boxAt(0, 0, picture.width, picture.height), transform };
}

function dateEntry(key: string, option: string, date: Date | undefined): string {
  if (date === undefined) return '';
  const year = isOfClass(date, 'Date') ? date.getUTCFullYear() : NaN;
  return year >= 0 && year <= 9999
    ? `/${key}${dateString(date)}`
    : refuse(option, 'a Date in the years 0 to 9999', date);
}

/** The document information dictionary. */
export function infoOf(metadata: PdfMetadata): string {
  const given = { ...metadata, producer: metadata.producer ?? 'inkstrip' };
  const texts = (['title', 'author', 'subject', 'keywords', 'creator', 'producer'] as const).map((option) =>
    textEntry(option[0].toUpperCase() + option.slice(1), optionalString(option, given[option])),
  );
  const created = dateEntry('CreationDate', 'creationDate', metadata.creationDate);
  return `<<${texts.join('')}${created}${dateEntry('ModDate', 'modificationDate', metadata.modificationDate)}>>`;
}
