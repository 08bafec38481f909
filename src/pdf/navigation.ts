// Links, named destinations and the outline. A link may lead to a page that has not been written yet.
import type { LinkTarget } from '../canvas/marks';
import type { PointLike } from '../geometry/point';
import type { Transform } from '../geometry/transform';
import { show } from '../support/checks';
import { rectOf } from '../vector/bounds';
import { decimals } from '../vector/numbers';
import type { Scene } from '../vector/scene';
import type { PdfFile } from './file';
import type { Structure } from './structure';
import { ref, refs, sortKey, textEntry, textString, uriString } from './syntax';

export interface PlacedPage {
  readonly id: number;
  /** From the picture to PDF's own space. */
  readonly transform: Transform;
}

interface Bookmark {
  readonly id: number;
  readonly level: number;
  readonly entries: string;
  readonly children: Bookmark[];
  /** How many lie under it, at any depth. */
  count: number;
}

function destinationAt({ id, transform }: PlacedPage, point: PointLike): string {
  const { x, y } = transform.apply(point.x, point.y);
  return `[${ref(id)}/XYZ ${decimals([x, y], 2)} null]`;
}

export class Navigation {
  private readonly destinations = new Map<string, string>();
  private readonly wantedNames = new Set<string>();
  private readonly pageLinks: { readonly id: number; readonly page: number; readonly point: PointLike }[] = [];
  /** The outline's root, and the last entry at each depth. */
  private readonly trail: Bookmark[] = [];

  constructor(
    private readonly file: PdfFile,
    private readonly structure: Structure,
    private readonly warn: (message: string) => void,
  ) {}

  private actionOf(target: LinkTarget): string {
    if ('url' in target) return `/A<</S/URI/URI${uriString(target.url)}>>`;
    if ('destination' in target) {
      this.wantedNames.add(target.destination);
      return `/Dest${textString(target.destination)}`;
    }
    const id = this.file.reserve();
    this.pageLinks.push({ id, page: target.page, point: { x: target.x ?? 0, y: target.y ?? 0 } });
    return `/Dest ${ref(id)}`;
  }

  /** Returns the entries for the page's dictionary. */
  addPage(page: PlacedPage, { links, destinations, bookmarks }: Scene): string {
    for (const { name, point } of destinations) {
      if (this.destinations.has(name))
        this.warn(`the destination ${show(name)} is defined again; links lead to the first`);
      else this.destinations.set(name, destinationAt(page, point));
    }
    for (const { title, level, point } of bookmarks)
      this.addBookmark(level, `/Title${textString(title)}/Dest${destinationAt(page, point)}`);
    const ids = links.map(({ box, target, passage }) => {
      const id = this.file.reserve();
      const { x0, y0, x1, y1 } = rectOf(box).transformedBounds(page.transform);
      const meaning = this.structure.addAnnotation(passage, id) + textEntry('Contents', passage?.element.tag.alt);
      return this.file.add(
        `<</Type/Annot/Subtype/Link/F 4/Border[0 0 0]/Rect[${decimals([x0, y0, x1, y1], 2)}]${this.actionOf(target)}${meaning}>>`,
        id,
      );
    });
    return ids.length > 0 ? `/Annots${refs(ids)}${links.some(({ passage }) => passage) ? '/Tabs/S' : ''}` : '';
  }

  private addBookmark(level: number, entries: string): void {
    const { trail, file } = this;
    if (trail.length === 0)
      trail.push({ id: file.reserve(), level: 0, entries: '/Type/Outlines', children: [], count: 0 });
    while (trail[trail.length - 1].level >= level) trail.pop();
    const bookmark = { id: file.reserve(), level, entries, children: [], count: 0 };
    for (const outer of trail) outer.count++;
    trail[trail.length - 1].children.push(bookmark);
    trail.push(bookmark);
  }

  private writeBookmark({ id, entries, children, count }: Bookmark, relatives: string): void {
    const ends =
      count > 0 ? `/First ${ref(children[0].id)}/Last ${ref(children[children.length - 1].id)}/Count ${count}` : '';
    this.file.add(`<<${entries}${relatives}${ends}>>`, id);
    children.forEach((child, at) => {
      const [previous, next] = [children[at - 1], children[at + 1]];
      this.writeBookmark(
        child,
        `/Parent ${ref(id)}${previous ? `/Prev ${ref(previous.id)}` : ''}${next ? `/Next ${ref(next.id)}` : ''}`,
      );
    });
  }

  /** Returns the entries for the catalog. */
  finish(pages: readonly PlacedPage[]): string {
    const { file, destinations, trail } = this;
    for (const name of this.wantedNames)
      if (!destinations.has(name)) this.warn(`a link leads to ${show(name)}, which is no destination`);
    for (const { id, page, point } of this.pageLinks) {
      if (page > pages.length) this.warn(`a link leads to page ${page}, and there are ${pages.length}`);
      file.add(page > pages.length ? 'null' : destinationAt(pages[page - 1], point), id);
    }
    let entries = '';
    if (destinations.size > 0) {
      const sorted = [...destinations]
        .map(([name, place]) => [sortKey(name), textString(name) + place])
        .sort(([a], [b]) => (a < b ? -1 : 1));
      entries += `/Names<</Dests ${ref(file.add(`<</Names[${sorted.map(([, entry]) => entry).join('\n')}]>>`))}>>`;
    }
    if (trail.length === 0) return entries;
    this.writeBookmark(trail[0], '');
    return `${entries}/Outlines ${ref(trail[0].id)}/PageMode/UseOutlines`;
  }
}
