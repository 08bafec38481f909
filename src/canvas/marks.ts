// What a drawing says beside its pixels: structure, links and places. Only recordings keep it, for PDF and SVG.
import type { Rect } from '../geometry/rect';
import { finiteRect } from '../paint/pattern';
import type { GlyphRun } from '../coverage/glyph-run';
import { checkedString, finite, integerBetween, optionalString, refuse } from '../support/checks';

/** What a part of a drawing is, for screen readers and programs that reflow a document. */
export interface Tag {
  /** A PDF structure type such as 'H1', 'P', 'Figure', 'Table' or 'TD', or 'Artifact' for what is only decoration. */
  readonly role: string;
  /** What is read aloud in place of the content. */
  readonly alt?: string;
  /** A BCP 47 code, where the content's language is not the document's. */
  readonly language?: string;
  /** Tags that share an id are one element, such as a table that goes on over several pages. */
  readonly id?: string;
}

/** Where a link leads: a URL, a name given to `addDestination`, or a point on a page. Pages count from 1. */
export type LinkTarget =
  | { readonly url: string }
  | { readonly destination: string }
  | { readonly page: number; readonly x?: number; readonly y?: number };

/** Coordinates are in user space. */
export type Mark =
  | { readonly kind: 'begin-tag'; readonly tag: Tag }
  | { readonly kind: 'end-tag' }
  | { readonly kind: 'link'; readonly rect: Rect; readonly target: LinkTarget }
  | { readonly kind: 'destination'; readonly name: string; readonly x: number; readonly y: number }
  | {
      readonly kind: 'bookmark';
      readonly title: string;
      readonly level: number;
      readonly x: number;
      readonly y: number;
    }
  /** The draws up to 'end-glyph' paint the one colour glyph of `run`, and user space is that glyph's font units. */
  | { readonly kind: 'begin-glyph'; readonly run: GlyphRun }
  | { readonly kind: 'end-glyph' };

const MAX_BOOKMARK_LEVEL = 64;

function word(name: string, value: string): string {
  return checkedString(name, value) || refuse(name, 'a string that is not empty', value);
}

export function tagMark(tag: Tag): Mark {
  const role = word('tag.role', tag?.role);
  const [alt, language, id] = (['alt', 'language', 'id'] as const).map((name) =>
    optionalString(`tag.${name}`, tag[name]),
  );
  return { kind: 'begin-tag', tag: { role, alt, language, id } };
}

function checkedTarget(target: LinkTarget): LinkTarget {
  if ('url' in Object(target)) return { url: word('target.url', (target as { url: string }).url) };
  const { destination, page, x = 0, y = 0 } = Object(target);
  if (destination !== undefined) return { destination: word('target.destination', destination) };
  if (page === undefined) refuse('target', 'an object with a url, a destination or a page', target);
  return { page: integerBetween('target.page', page, 1, 2 ** 31), x: finite('target.x', x), y: finite('target.y', y) };
}

export function linkMark(rect: Rect, target: LinkTarget): Mark {
  return { kind: 'link', rect: finiteRect('rect', rect), target: checkedTarget(target) };
}

export function destinationMark(name: string, x: number, y: number): Mark {
  return { kind: 'destination', name: word('name', name), x: finite('x', x), y: finite('y', y) };
}

export function bookmarkMark(title: string, x: number, y: number, level: number): Mark {
  integerBetween('level', level, 1, MAX_BOOKMARK_LEVEL);
  return { kind: 'bookmark', title: checkedString('title', title), level, x: finite('x', x), y: finite('y', y) };
}
