// A recording to bytes. read.ts is its mirror.
import { MAX_NESTING } from '../../canvas/allowance';
import type { Drawing, LayerStyle } from '../../canvas/device';
import { engineOf } from '../../canvas/graph';
import type { Mesh } from '../../canvas/mesh';
import type { Path } from '../../geometry/path';
import type { Clip, ClipShape } from '../../coverage/clip';
import type { GlyphRun, Typeface } from '../../coverage/glyph-run';
import { StrokedRun, descriptionOf } from '../../coverage/lettering';
import type { Item } from '../items';
import type { Picture } from '../picture';
import { ByteWriter, SIGNATURE, VERSION } from './bytes';
import { writeMark } from './marks';
import { writeColor, writePaint, writeRect, writeTransform } from './paint';
import { writeValue } from './values';

class PictureWriter extends ByteWriter {
  private readonly clipNumbers = new Map<Clip | null, number>([[null, 0]]);
  private readonly writtenGlyphs = new Map<Typeface, Set<number>>();
  /** The stream of the last path, since a fill is so often followed by its outline. */
  private lastStream: readonly number[] = [];

  private nesting = 0;

  private path({ stream }: Path): void {
    const last = this.lastStream;
    if (stream.length !== last.length || stream.some((value, at) => value !== last[at])) this.lastStream = stream;
    this.shared('path', this.lastStream, () => this.list(stream, (value) => this.number(value)));
  }

  private clipShape(shape: ClipShape): void {
    this.word(shape.kind);
    if (shape.kind === 'mask') {
      this.count(shape.mask.width);
      this.count(shape.mask.height);
      this.raw(shape.mask.data);
    } else {
      this.path(shape.path);
      this.word(shape.fillRule);
      this.flag(shape.antiAlias);
    }
  }

  /** The nearest clip of the chain that has been written, then the new links, outermost first. */
  private clip(clip: Clip | null): void {
    const added: Clip[] = [];
    for (; !this.clipNumbers.has(clip); clip = clip!.parent) added.push(clip!);
    this.count(this.clipNumbers.get(clip)!);
    this.list(added.reverse(), (link) => {
      this.shared('clip shape', link.shape, () => this.clipShape(link.shape));
      writeTransform(this, link.transform);
      this.clipNumbers.set(link, this.clipNumbers.size);
    });
  }

  private typeface(typeface: Typeface): void {
    this.number(typeface.unitsPerEm);
    const description = descriptionOf(typeface);
    if (!this.flag(description)) return;
    this.word(description!.family);
    this.number(description!.weight);
    this.flag(description!.isItalic);
  }

  private run({ typeface, size, glyphs, positions, rotations, scales, text, clusters, advances }: GlyphRun): void {
    this.shared('typeface', typeface, () => this.typeface(typeface));
    const written = this.writtenGlyphs.get(typeface) ?? new Set();
    this.writtenGlyphs.set(typeface, written);
    this.number(size);
    this.list(glyphs, (glyph) => {
      this.count(glyph);
      if (!written.has(glyph)) this.path(typeface.outline(glyph));
      written.add(glyph);
    });
    this.numbers(positions);
    if (this.flag(rotations)) this.numbers(rotations!);
    if (this.flag(scales)) this.numbers(scales!);
    if (!this.flag(text)) return;
    this.text(text!);
    this.numbers(clusters!);
    if (this.flag(advances)) this.numbers(advances!);
  }

  private mesh({ positions, colors, textureCoordinates, triangles }: Mesh): void {
    this.count(positions.length / 2);
    this.numbers(positions);
    if (this.flag(colors)) for (const color of colors!) writeColor(this, color);
    if (this.flag(textureCoordinates)) this.numbers(textureCoordinates!);
    this.list(triangles, (vertex) => this.count(vertex));
  }

  private drawing(drawing: Drawing): void {
    if (drawing.kind === 'glyphs' || drawing instanceof StrokedRun) {
      this.run(drawing.run);
      this.numbers([drawing.x, drawing.y]);
    } else if (drawing.kind === 'fill' || drawing.kind === 'stroke') {
      this.path(drawing.path);
      if (!this.flag(drawing.lettering)) return;
      this.list(drawing.lettering!, ({ run, transform }) => {
        this.run(run);
        writeTransform(this, transform);
      });
    } else if (drawing.kind === 'rect') writeRect(this, drawing.rect);
    else if (drawing.kind === 'mesh') this.shared('mesh', drawing.mesh, () => this.mesh(drawing.mesh));
  }

  private layerStyle({ blendMode, opacity, filters }: LayerStyle): void {
    this.word(blendMode);
    this.number(opacity);
    this.list(filters, (filter) => {
      this.word(filter.kind);
      if (filter.kind === 'graph')
        return this.shared('graph', filter.graph, () => this.nested(() => writeValue(this, engineOf(filter).stored)));
      this.numbers(filter.kind === 'color-matrix' ? filter.matrix.values : [filter.sigma, filter.sigmaY]);
      if (filter.kind !== 'drop-shadow') return;
      this.numbers([filter.offsetX, filter.offsetY]);
      writeColor(this, filter.color);
      this.flag(filter.shadowOnly);
    });
  }

  private nested(write: () => void): void {
    if (++this.nesting > MAX_NESTING) throw new RangeError(`pictures and graphs may nest at most ${MAX_NESTING} deep`);
    write();
    this.nesting--;
  }

  picture(picture: object): void {
    this.nested(() => this.shared('picture', picture, () => this.body(picture as Picture)));
  }

  body({ width, height, items }: Picture): void {
    this.count(width);
    this.count(height);
    this.items(items);
  }

  private items(items: readonly Item[]): void {
    this.list(items, (item) => {
      this.word(
        item.kind !== 'draw' ? item.kind : item.drawing instanceof StrokedRun ? 'stroked-glyphs' : item.drawing.kind,
      );
      writeTransform(this, item.transform);
      this.clip(item.clip);
      this.number(item.globalAlpha);
      if (item.kind === 'layer') {
        this.layerStyle(item.style);
        this.items(item.items);
      } else if (item.kind === 'mark') {
        writeMark(this, item.mark, (run) => this.run(run));
      } else {
        this.drawing(item.drawing);
        writePaint(this, item.paint);
      }
    });
  }
}

export function writePicture(picture: Picture): Uint8Array<ArrayBuffer> {
  const out = new PictureWriter();
  out.raw(SIGNATURE);
  out.count(VERSION);
  out.body(picture);
  return out.finish();
}
