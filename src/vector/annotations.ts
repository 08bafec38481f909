// Gathers a picture's marks, in order, into its structure, links and places.
import type { LinkTarget } from '../canvas/marks';
import type { PointLike } from '../geometry/point';
import type { MarkItem } from '../retained/items';
import { type Box, intersectBoxes, isEmptyBox } from '../support/box';
import { show } from '../support/checks';
import { MAX_COORDINATE } from './bounds';
import type { Element, Link, Passage, Scene } from './scene';

/** Deeper tags become part of the one around them. */
const MAX_TAG_DEPTH = 100;

/** Browsers skip control characters and spaces as they read a scheme. */
function runsScript(target: LinkTarget): target is { url: string } {
  return 'url' in target && /^(javascript|vbscript|data):/i.test(target.url.replace(/[\p{Cc} ]/gu, ''));
}

export class Annotations implements Omit<Scene, 'nodes'> {
  readonly elements: Element[] = [];
  readonly links: Link[] = [];
  readonly destinations: Scene['destinations'][number][] = [];
  readonly bookmarks: Scene['bookmarks'][number][] = [];
  /** Where what is drawn now belongs. */
  passage: Passage | null = null;
  private depth = 0;

  constructor(private readonly warn: (message: string) => void) {}

  /** `visible` is what the mark's clip lets through. */
  add({ mark, transform }: MarkItem, visible: Box): void {
    const element = this.passage?.element ?? null;
    const placed = (x: number, y: number): PointLike => {
      const point = transform.apply(x, y);
      const held = (value: number): number => Math.max(Math.min(value, MAX_COORDINATE), -MAX_COORDINATE) || 0;
      return { x: held(point.x), y: held(point.y) };
    };
    if (mark.kind === 'begin-tag' && this.depth++ < MAX_TAG_DEPTH) {
      const inner: Element = { tag: mark.tag, parent: element, parts: [] };
      (element?.parts ?? this.elements).push(inner);
      this.enter(inner);
    } else if (mark.kind === 'end-tag' && --this.depth < MAX_TAG_DEPTH) {
      this.enter(element?.parent ?? null);
    } else if (mark.kind === 'link') {
      const { target } = mark;
      const box = intersectBoxes(mark.rect.transformedBounds(transform), visible);
      if (runsScript(target)) this.warn(`the link to ${show(target.url)} is left out, since it could run a script`);
      else if (!isEmptyBox(box)) this.links.push({ box, target, passage: this.passage });
    } else if (mark.kind === 'destination') {
      this.destinations.push({ name: mark.name, point: placed(mark.x, mark.y) });
    } else if (mark.kind === 'bookmark') {
      this.bookmarks.push({ title: mark.title, level: mark.level, point: placed(mark.x, mark.y) });
    }
  }

  private enter(element: Element | null): void {
    this.passage = element && { element };
    element?.parts.push(this.passage!);
  }
}
