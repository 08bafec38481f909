// Records a canvas that has pages, and that can be read at any time. Its tags are Cairo's, and may span pages.
import { PLAIN_STATE } from '../canvas/device';
import { type Mark, destinationMark, linkMark, tagMark } from '../canvas/marks';
import { Rect } from '../geometry/rect';
import { type Item, boundsOf } from '../retained/items';
import { PictureRecorder } from '../retained/picture-recorder';
import { type Box, NOWHERE, intersectBoxes, isEmptyBox, uniteBoxes } from '../support/box';
import { show } from '../support/checks';
import { inkBounds, rectOf } from '../vector/bounds';
import { TagAttributes } from './tag-attributes';

const DESTINATION_TAG = 'cairo.dest';

interface OpenTag {
  readonly name: string;
  /** Tells it from other tags, should it go on over a page. */
  readonly id: string;
  /** Null for a destination, which is no part of the structure. */
  readonly begin: (Mark & { kind: 'begin-tag' }) | null;
  /** The marks that depend on the box of what it holds on a page. */
  marksFor(extent: Rect, isFirstPage: boolean): Mark[];
  /** Its first item on this page. */
  start: number;
  isFirstPage: boolean;
}

/** Cairo's coordinates in attributes are the page's, whatever the transform. */
function itemOf(mark: Mark): Item {
  return { kind: 'mark', mark, ...PLAIN_STATE, bounds: NOWHERE };
}

function marksOfTag(name: string, attributes: TagAttributes): OpenTag['marksFor'] {
  if (name === DESTINATION_TAG) {
    const [destination, [x], [y]] = [attributes.text('name')!, attributes.numbers('x'), attributes.numbers('y')];
    return ({ x0, y0 }, isFirstPage) => (isFirstPage ? [destinationMark(destination, x ?? x0, y ?? y0)] : []);
  }
  const { target, rects } = name === 'Link' ? attributes : { target: null, rects: [] };
  return (extent, isFirstPage) =>
    target === null
      ? []
      : (rects.length === 0 ? [extent] : isFirstPage ? rects : []).map((rect) => linkMark(rect, target));
}

export class PageRecorder extends PictureRecorder {
  /** Asked at each draw. */
  wantsText: () => boolean = () => true;
  private readonly tags: OpenTag[] = [];
  /** It goes on when the canvas is resized, so that no two tags get one id. */
  tagCount = 0;

  protected override get keepsText(): boolean {
    return this.wantsText();
  }

  beginTag(name: string, source: string): void {
    const attributes = new TagAttributes(source);
    const tag = { role: name, alt: attributes.text('alt'), language: attributes.text('lang') };
    const begin = name === DESTINATION_TAG ? null : (tagMark(tag) as OpenTag['begin']);
    const marksFor = marksOfTag(name, attributes);
    // Wrong attributes are to throw now, and not when the tag ends.
    marksFor(Rect.ZERO, true);
    this.tags.push({
      name,
      id: `canvas tag ${this.tagCount++}`,
      begin,
      marksFor,
      start: this.rootItems.length,
      isFirstPage: true,
    });
    if (begin) this.add(itemOf(begin));
  }

  endTag(name: string, page: Box): void {
    const open = this.tags.at(-1);
    if (open?.name !== name)
      throw new Error(
        `endTag(${show(name)}) does not match ${open ? `the open tag ${show(open.name)}` : 'any beginTag'}`,
      );
    for (const item of this.closing(this.tags.pop()!, page)) this.add(item);
  }

  private closing({ begin, marksFor, start, isFirstPage }: OpenTag, page: Box): Item[] {
    const isPlaced = marksFor(Rect.ZERO, isFirstPage).length > 0;
    const extent = (isPlaced ? this.rootItems.slice(start) : []).reduce((all, item) => {
      const box = intersectBoxes(item.kind === 'draw' ? inkBounds(item) : boundsOf(item), page);
      return isEmptyBox(box) ? all : uniteBoxes(all, box);
    }, NOWHERE);
    return [...marksFor(rectOf(extent), isFirstPage), ...(begin ? [{ kind: 'end-tag' } as const] : [])].map(itemOf);
  }

  itemsFrom(index: number): Item[] {
    return this.rootItems.slice(index);
  }

  /** The page so far, with the open tags ended. */
  snapshot(page: Box): Item[] {
    const items = this.rootItems.concat(this.tags.toReversed().flatMap((open) => this.closing(open, page)));
    for (const open of this.tags) if (open.begin) items[open.start] = this.continuing(open);
    return items;
  }

  private continuing({ begin, id }: OpenTag): Item {
    return itemOf({ kind: 'begin-tag', tag: { ...begin!.tag, id } });
  }

  /** Empties the page. The open tags go on. */
  turnPage(): void {
    this.forget();
    for (const open of this.tags) {
      [open.start, open.isFirstPage] = [this.rootItems.length, false];
      if (open.begin) this.add(this.continuing(open));
    }
  }
}
