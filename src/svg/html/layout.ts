// Sizes any box, and hands its inside to the layout of its kind.
import type { Font } from '../../text/font';
import type { Builder } from '../figures/builder';
import { type Scope, once, transformed } from '../figures/figure';
import { Transform } from '../../geometry/transform';
import {
  type Box,
  type Content,
  type Fragment,
  LEFT,
  type Room,
  type Strata,
  TOP,
  type Widths,
  across,
  down,
  insetsOf,
  limited,
  marginsOf,
  outerSizeOf,
} from './box';
import { flexContent, flexWidths } from './flex';
import { flowContent, flowWidths } from './flow';
import { paintBox } from './paint';
import { tableContent, tableWidths } from './table';

/** The space inside a box's padding. */
export interface Inside {
  readonly width: number;
  /** NaN where it depends on the content. */
  readonly height: number;
  readonly insets: readonly number[];
}

const MAX_KNOWN_SIZES = 16;

export class Layout {
  private readonly widths = new Map<Box, Widths>();
  /** Flex boxes and tables lay their children out more than once, which would multiply as they nest. */
  private readonly contents = new Map<Box, [Inside, Content][]>();

  constructor(readonly builder: Builder) {}

  fontOf(scope: Scope): Font {
    return this.builder.document.fonts().fontOf(scope);
  }

  /** The widths of a box's border that its content asks for. */
  contentWidths(box: Box): Widths {
    let widths = this.widths.get(box);
    if (widths === undefined) {
      const insets = across(insetsOf(box, 0));
      const measure = box.kind === 'flex' ? flexWidths : box.kind === 'table' ? tableWidths : flowWidths;
      const { most, least } = box.replaced ? { most: replacedWidth(box), least: () => Infinity } : measure(this, box);
      this.widths.set(box, (widths = { most: most + insets, least: once(() => Math.min(least(), most) + insets) }));
    }
    return widths;
  }

  /** The room that a box asks of its parent, margins included. */
  outerWidths(box: Box): Widths {
    const margins = across(marginsOf(box, 0));
    const within = (room: number): number => this.widthOf(box, NaN, room, true) + margins;
    return { most: within(Infinity), least: () => within(0) };
  }

  /** The width of the border, when `free` is left for it in a parent that is `whole` wide. */
  widthOf(box: Box, whole: number, free: number, shrinks: boolean): number {
    const { kind, own } = box;
    const insets = across(insetsOf(box, whole || 0));
    let width = outerSizeOf(box, 'width', whole, insets);
    if (Number.isNaN(width) && (shrinks || kind === 'table' || kind === 'replaced' || own.width?.endsWith('content'))) {
      const { least, most } = this.contentWidths(box);
      const room = own.width === 'min-content' ? 0 : own.width === 'max-content' ? most : free;
      width = room >= most ? most : Math.max(room, least());
    }
    width = limited(box, 'width', Number.isNaN(width) ? free : width, whole, insets);
    const mayGrow = (kind === 'table' || kind === 'cell') && width < this.contentWidths(box).most;
    return mayGrow ? Math.max(width, this.contentWidths(box).least()) : width;
  }

  fragment(box: Box, room: Room): Fragment {
    this.builder.document.instances.spend(1);
    const [margins, insets] = [marginsOf(box, room.width), insetsOf(box, room.width)];
    const width = room.fixedWidth ?? this.widthOf(box, room.width, room.width - across(margins), room.shrinks ?? false);
    const held = (height: number): number => limited(box, 'height', height, room.height, down(insets));
    const given = room.fixedHeight ?? held(outerSizeOf(box, 'height', room.height, down(insets)));
    const inside = { width: Math.max(width - across(insets), 0), height: given - down(insets), insets };
    const content = this.content(box, box.kind === 'cell' ? { ...inside, height: NaN } : inside);
    const natural = content.height + down(insets);
    // A table and its cells grow to hold what is in them.
    const grows = box.kind === 'table' || box.kind === 'cell';
    const height = grows ? Math.max(given || 0, natural) : Number.isNaN(given) ? held(natural) : given;
    const top = insets[TOP] + (room.drop ?? 0);
    const lowered = (baseline?: number): number | undefined => (baseline === undefined ? undefined : baseline + top);
    const [firstBaseline, lastBaseline] = [lowered(content.firstBaseline), lowered(content.lastBaseline)];
    const placed = {
      width,
      height,
      firstBaseline,
      paint: (x: number, y: number, strata: Strata) => content.paint(x + insets[LEFT], y + top, strata),
    };
    const paint: Fragment['paint'] = (x, y, strata) => paintBox(this, box, placed, x, y, strata);
    return { width, height, margins, firstBaseline, lastBaseline, above: content.above, below: content.below, paint };
  }

  private content(box: Box, inside: Inside): Content {
    const known = this.contents.get(box) ?? this.contents.set(box, []).get(box)!;
    const found = known.find(([{ width, height }]) => width === inside.width && Object.is(height, inside.height));
    if (found) return found[1];
    const layOut = box.kind === 'flex' ? flexContent : box.kind === 'table' ? tableContent : flowContent;
    const content = box.replaced ? replacedContent(box, inside) : layOut(this, box, inside);
    if (known.push([inside, content]) > MAX_KNOWN_SIZES) known.shift();
    return content;
  }
}

/** An image without a width takes it from its height, if it has that. */
function replacedWidth(box: Box): number {
  const { width, height } = box.replaced!;
  const insets = down(insetsOf(box, 0));
  return ((outerSizeOf(box, 'height', NaN, insets) - insets) * width) / height || width;
}

function replacedContent({ replaced }: Box, inside: Inside): Content {
  const height = Number.isNaN(inside.height) ? (inside.width * replaced!.height) / replaced!.width : inside.height;
  return {
    height,
    paint(x, y, { front }): void {
      if (!(inside.width * height > 0 && height < Infinity)) return;
      const figure = replaced!.figure(inside.width, height);
      front.push(transformed(figure, Transform.translation(Math.round(x), Math.round(y))));
    },
  };
}
