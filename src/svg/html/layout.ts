// Sizes any box, and hands its inside to the layout of its kind.
import type { Font } from '../../text/font';
import type { Builder } from '../figures/builder';
import { type Scope, transformed } from '../figures/figure';
import { Transform } from '../../geometry/transform';
import {
  type Box,
  type Content,
  type Fragment,
  LEFT,
  type Room,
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

export class Layout {
  private readonly widths = new Map<Box, Widths>();
  /** Flex boxes and tables lay their children out more than once, which would multiply as they nest. */
  private readonly contents = new Map<Box, Map<string, Content>>();

  constructor(readonly builder: Builder) {}

  fontOf(scope: Scope): Font {
    return this.builder.document.fonts().fontOf(scope);
  }

  /** The widths of a box's border that its content asks for. */
  contentWidths(box: Box): Widths {
    let widths = this.widths.get(box);
    if (widths === undefined) {
      const insets = across(insetsOf(box, 0));
      const [least, most] = box.replaced
        ? new Array<number>(2).fill(replacedWidth(box))
        : (box.kind === 'flex' ? flexWidths : box.kind === 'table' ? tableWidths : flowWidths)(this, box);
      this.widths.set(box, (widths = [least + insets, Math.max(least, most) + insets]));
    }
    return widths;
  }

  /** The room that a box asks of its parent, margins included. */
  outerWidths(box: Box): Widths {
    const margins = across(marginsOf(box, 0));
    const [least, most] = [0, Infinity].map((room) => this.widthOf(box, NaN, room, true) + margins);
    return [least, most];
  }

  /** The width of the border, when `free` is left for it in a parent that is `whole` wide. */
  widthOf(box: Box, whole: number, free: number, shrinks: boolean): number {
    const { kind, own } = box;
    const insets = across(insetsOf(box, whole || 0));
    let width = outerSizeOf(box, 'width', whole, insets);
    if (Number.isNaN(width) && (shrinks || kind === 'table' || kind === 'replaced' || own.width?.endsWith('content'))) {
      const [least, most] = this.contentWidths(box);
      width =
        own.width === 'min-content'
          ? least
          : own.width === 'max-content'
            ? most
            : Math.min(Math.max(free, least), most);
    }
    width = limited(box, 'width', Number.isNaN(width) ? free : width, whole, insets);
    return kind === 'table' || kind === 'cell' ? Math.max(width, this.contentWidths(box)[0]) : width;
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
    const placed: Content = {
      height,
      firstBaseline: lowered(content.firstBaseline),
      lastBaseline: lowered(content.lastBaseline),
      paint: (x, y, strata) => content.paint(x + insets[LEFT], y + top, strata),
    };
    return {
      ...placed,
      width,
      margins,
      above: content.above,
      below: content.below,
      paint: (x, y, strata) => paintBox(this, box, { ...placed, width }, x, y, strata),
    };
  }

  private content(box: Box, inside: Inside): Content {
    const known = this.contents.get(box) ?? this.contents.set(box, new Map()).get(box)!;
    const key = `${inside.width} ${inside.height}`;
    if (!known.has(key)) {
      const layOut = box.kind === 'flex' ? flexContent : box.kind === 'table' ? tableContent : flowContent;
      known.set(key, box.replaced ? replacedContent(box, inside) : layOut(this, box, inside));
    }
    return known.get(key)!;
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
