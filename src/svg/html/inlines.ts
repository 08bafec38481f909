// A block's children as blocks and runs of inline content, with white space processed and hard breaks found.
import { inCase, preservesSpaces } from '../text/characters';
import { type Box, LEFT, RIGHT, insetsOf, marginsOf } from './box';

/** An inline box, with those around it. The outermost is the block itself. */
export interface Inline {
  readonly box: Box;
  readonly parent: Inline | undefined;
}

export type Item =
  | { readonly kind: 'text'; readonly inline: Inline; text: string }
  /** Where an inline box opens or closes, and the room that its margin, border and padding take there. */
  | { readonly kind: 'edge'; readonly inline: Inline; readonly side: number; readonly width: number }
  /** An inline block or an image, which is `inline.box`. */
  | { readonly kind: 'atom'; readonly inline: Inline };

/** Inline content between two blocks. */
export interface Run {
  readonly root: Inline;
  /** What lies between hard breaks. */
  readonly segments: Item[][];
  readonly isFirst: boolean;
}

const TAB_COLUMNS = 8;

export const whiteSpaceOf = ({ box }: Inline): string => box.scope.style['white-space'] ?? 'normal';
export const keepsSpaces = (inline: Inline): boolean => preservesSpaces(whiteSpaceOf(inline));
export const wraps = (inline: Inline): boolean => !/^(?:pre|nowrap)$/.test(whiteSpaceOf(inline));
export const takesRoom = (item: Item): boolean =>
  item.kind === 'atom' || (item.kind === 'text' ? item.text !== '' : item.width !== 0);

class FlowReader {
  readonly parts: (Box | Run)[] = [];
  private segments: Item[][] = [];
  private items: Item[] = [];
  private characterCount = 0;
  private isAfterSpace = true;

  constructor(private readonly root: Inline) {}

  read(inline: Inline): void {
    for (const child of inline.box.children) {
      if (typeof child === 'string') this.addText(child, inline);
      else this.addBox({ box: child, parent: inline });
    }
  }

  private addBox(inline: Inline): void {
    const { box } = inline;
    if (!box.isInLine) {
      this.endRun();
      this.parts.push(box);
    } else if (box.kind === 'break') {
      this.endSegment(inline.parent);
    } else if (box.kind === 'inline') {
      const [margins, insets] = [marginsOf(box, 0), insetsOf(box, 0)];
      this.items.push({ kind: 'edge', inline, side: LEFT, width: Math.max(margins[LEFT] + insets[LEFT], 0) });
      this.read(inline);
      // A box that ends with a break closes on the line before it.
      const items = this.items.length === 0 && this.segments.length > 0 ? this.segments.at(-1)! : this.items;
      items.push({ kind: 'edge', inline, side: RIGHT, width: Math.max(margins[RIGHT] + insets[RIGHT], 0) });
    } else {
      this.items.push({ kind: 'atom', inline });
      this.isAfterSpace = false;
    }
  }

  private addText(whole: string, inline: Inline): void {
    const isKept = keepsSpaces(inline);
    const lines = isKept || whiteSpaceOf(inline) === 'pre-line' ? whole.split('\n') : [whole];
    lines.forEach((line, index) => {
      if (index > 0) this.endSegment(inline);
      let text = isKept ? this.withoutTabs(line) : line.replace(/[ \t\r\n]+/g, ' ');
      if (!isKept && this.isAfterSpace && text[0] === ' ') text = text.slice(1);
      if (text === '') return;
      this.items.push({ kind: 'text', inline, text: inCase(text, inline.box.scope.style, this.isAfterSpace) });
      this.isAfterSpace = !isKept && text.endsWith(' ');
      this.characterCount += text.length;
    });
  }

  /** Tab stops are counted in characters, which is exact in a monospaced font. */
  private withoutTabs(line: string): string {
    let added = this.characterCount;
    return line.replace(/\t/g, (_, at: number) => {
      const spaces = TAB_COLUMNS - ((at + added) % TAB_COLUMNS);
      added += spaces - 1;
      return ' '.repeat(spaces);
    });
  }

  /** `holder` is the box that a hard break is in, which gives height to a line that is empty. */
  private endSegment(holder?: Inline): void {
    const { items } = this;
    const last = items.filter((item) => item.kind !== 'edge').at(-1);
    if (last?.kind === 'text' && this.isAfterSpace) last.text = last.text.slice(0, -1);
    if (holder) items.push({ kind: 'text', inline: holder, text: '' });
    if (holder || items.some(takesRoom)) this.segments.push(items);
    [this.items, this.characterCount, this.isAfterSpace] = [[], 0, true];
  }

  endRun(): void {
    this.endSegment();
    if (this.segments.length > 0)
      this.parts.push({ root: this.root, segments: this.segments, isFirst: this.parts.length === 0 });
    this.segments = [];
  }
}

const flows = new WeakMap<Box, readonly (Box | Run)[]>();

export function flowOf(box: Box): readonly (Box | Run)[] {
  if (!flows.has(box)) {
    const root = { box, parent: undefined };
    const reader = new FlowReader(root);
    reader.read(root);
    reader.endRun();
    // A list item's marker makes a line of its own, if there is no other.
    if (box.ordinal !== undefined && reader.parts.length === 0)
      reader.parts.push({ root, segments: [[]], isFirst: true });
    flows.set(box, reader.parts);
  }
  return flows.get(box)!;
}
