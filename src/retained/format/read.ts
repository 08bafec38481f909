// Bytes to a recording, trusting none of them. write.ts is its mirror.
import { MAX_NESTING } from '../../canvas/allowance';
import { checkedRun, layerStyleOf } from '../../canvas/arguments';
import type { Drawing, LayerStyle } from '../../canvas/device';
import { graphReader } from '../../canvas/graph';
import type { Mark } from '../../canvas/marks';
import { Mesh } from '../../canvas/mesh';
import { Path } from '../../geometry/path';
import { FILL_RULES, type FillRule } from '../../geometry/shape';
import { RECORD_LENGTH } from '../../geometry/stream';
import { MAX_LAYER_DEPTH, Verb } from '../../kernel/layout';
import type { BlendMode } from '../../paint/blend-mode';
import type { AnyFilter } from '../../paint/filter';
import { finiteRect } from '../../paint/pattern';
import type { Clip, ClipShape } from '../../coverage/clip';
import type { GlyphRun, Typeface, TypefaceDescription } from '../../coverage/glyph-run';
import { type PlacedRun, StrokedRun } from '../../coverage/lettering';
import { Mask } from '../../coverage/mask';
import { between, integerBetween, nonNegative, oneOf } from '../../support/checks';
import type { Item } from '../items';
import type { Picture } from '../picture';
import { ByteReader, SIGNATURE, VERSION } from './bytes';
import { readGraphUnaided } from './graph-engine';
import { readMark } from './marks';
import { readColor, readMatrix, readPaint, readRect, readTransform } from './paint';
import { readValue } from './values';

const ITEM_KINDS = [
  'fill',
  'stroke',
  'rect',
  'everything',
  'glyphs',
  'stroked-glyphs',
  'mesh',
  'layer',
  'mark',
] as const;

/** The glyphs of a typeface that a picture uses. */
class StoredTypeface implements Typeface {
  readonly outlines = new Map<number, Path>();

  constructor(
    readonly unitsPerEm: number,
    readonly description: TypefaceDescription | undefined,
  ) {}

  outline(glyph: number): Path {
    return this.outlines.get(glyph) ?? new Path();
  }
}

function checkedPath(stream: number[]): Path {
  for (let at = 0, isOpen = false; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
    const verb: Verb = integerBetween('a path verb', stream[at], 0, RECORD_LENGTH.length - 1);
    if (at + RECORD_LENGTH[verb] > stream.length) throw new Error('a path ends inside a segment');
    if (!isOpen && verb !== Verb.Move) throw new Error('a subpath does not start with a move');
    if (verb === Verb.Conic) nonNegative('a conic weight', stream[at + RECORD_LENGTH[verb] - 1]);
    isOpen = verb !== Verb.Close;
  }
  return Path.fromStream(stream);
}

class PictureReader extends ByteReader {
  private readonly clips: (Clip | null)[] = [null];
  private openTagCount = 0;
  private nesting = 0;

  constructor(
    bytes: Uint8Array,
    private readonly pictureOf: typeof Picture.of,
  ) {
    super(bytes);
  }

  private path(): Path {
    return this.shared('path', () => checkedPath(this.numbers(this.count())));
  }

  private clipShape(): ClipShape {
    if (oneOf('a clip', this.word(), ['path', 'mask']) === 'mask') {
      const [width, height] = [this.count(), this.count()];
      return { kind: 'mask', mask: new Mask(width, height, this.raw(width * height)) };
    }
    const path = this.path();
    return {
      kind: 'path',
      path,
      fillRule: oneOf('fillRule', this.word<FillRule>(), FILL_RULES),
      antiAlias: this.flag(),
    };
  }

  private clip(): Clip | null {
    let clip = this.clips[integerBetween('a clip number', this.count(), 0, this.clips.length - 1)];
    this.list(() => {
      clip = { parent: clip, shape: this.shared('clip shape', () => this.clipShape()), transform: readTransform(this) };
      this.clips.push(clip);
    });
    return clip;
  }

  private typeface(): StoredTypeface {
    const unitsPerEm = this.number();
    const description = this.flagSinceVersion2()
      ? { family: this.word(), weight: this.number(), isItalic: this.flag() }
      : undefined;
    return new StoredTypeface(unitsPerEm, description);
  }

  private run(): GlyphRun {
    const typeface = this.shared('typeface', () => this.typeface());
    const size = this.number();
    const glyphs = this.list(() => {
      const glyph = this.count();
      if (!typeface.outlines.has(glyph)) typeface.outlines.set(glyph, this.path());
      return glyph;
    });
    const positions = this.numbers(2 * glyphs.length);
    const rotations = this.flag() ? this.numbers(glyphs.length) : undefined;
    const scales = this.flag() ? this.numbers(glyphs.length) : undefined;
    const run = checkedRun({ typeface, size, glyphs, positions, rotations, scales });
    if (!this.flagSinceVersion2()) return run;
    const [text, clusters] = [this.text(), this.numbers(glyphs.length)];
    return { ...run, text, clusters, advances: this.flag() ? this.numbers(glyphs.length) : undefined };
  }

  private lettering(): PlacedRun[] | undefined {
    return this.flagSinceVersion2()
      ? this.list(() => ({ run: this.run(), transform: readTransform(this) }))
      : undefined;
  }

  private mark(): Mark {
    const mark = readMark(this, () => this.run());
    if (mark.kind === 'begin-tag') this.openTagCount++;
    else if (mark.kind === 'end-tag' && this.openTagCount-- === 0) throw new Error('a tag ends that has not begun');
    return mark;
  }

  private mesh(): Mesh {
    const vertexCount = this.count();
    return new Mesh({
      positions: this.numbers(2 * vertexCount),
      colors: this.flag() ? this.list(() => readColor(this), vertexCount) : undefined,
      textureCoordinates: this.flag() ? this.numbers(2 * vertexCount) : undefined,
      indices: this.list(() => this.count()),
    });
  }

  private drawing(kind: Drawing['kind'] | 'stroked-glyphs'): Drawing {
    if (kind === 'stroked-glyphs') return new StrokedRun(this.run(), this.number(), this.number());
    if (kind === 'fill' || kind === 'stroke') return { kind, path: this.path(), lettering: this.lettering() };
    if (kind === 'rect') return { kind, rect: finiteRect('rect', readRect(this)) };
    if (kind === 'mesh') return { kind, mesh: this.shared('mesh', () => this.mesh()) };
    return kind === 'glyphs' ? { kind, run: this.run(), x: this.number(), y: this.number() } : { kind };
  }

  private filter(): AnyFilter {
    const kind = oneOf('a filter', this.word<AnyFilter['kind']>(), ['blur', 'drop-shadow', 'color-matrix', 'graph']);
    if (kind === 'graph')
      return this.shared('graph', () => (graphReader() ?? readGraphUnaided)(this.nested(() => readValue(this))));
    if (kind === 'color-matrix') return { kind, matrix: readMatrix(this) };
    const [sigma, sigmaY] = this.numbers(2);
    if (kind === 'blur') return { kind, sigma, sigmaY };
    const [offsetX, offsetY] = this.numbers(2);
    return { kind, sigma, sigmaY, offsetX, offsetY, color: readColor(this), shadowOnly: this.flag() };
  }

  private layerStyle(): LayerStyle {
    return layerStyleOf({
      blendMode: this.word<BlendMode>(),
      opacity: this.number(),
      filter: this.list(() => this.filter()),
    });
  }

  private nested<Result>(read: () => Result): Result {
    if (++this.nesting > MAX_NESTING) throw new Error(`pictures and graphs are nested more than ${MAX_NESTING} deep`);
    const result = read();
    this.nesting--;
    return result;
  }

  picture(): Picture {
    return this.nested(() => this.shared('picture', () => this.body()));
  }

  body(): Picture {
    const width = integerBetween('width', this.count(), 1, 2 ** 31 - 1);
    const height = integerBetween('height', this.count(), 1, 2 ** 31 - 1);
    const outerTagCount = this.openTagCount;
    this.openTagCount = 0;
    const items = this.items(0);
    if (this.openTagCount > 0) throw new Error('a tag does not end');
    this.openTagCount = outerTagCount;
    return this.pictureOf(width, height, items);
  }

  private items(depth: number): Item[] {
    if (depth >= MAX_LAYER_DEPTH) throw new Error(`layers are nested more than ${MAX_LAYER_DEPTH - 1} deep`);
    return this.list((): Item => {
      const kind = oneOf('an item', this.word<(typeof ITEM_KINDS)[number]>(), ITEM_KINDS);
      const transform = readTransform(this);
      const clip = this.clip();
      const globalAlpha = between('globalAlpha', this.number(), 0, 1);
      if (kind === 'mark') return { kind, mark: this.mark(), transform, clip, globalAlpha, bounds: null };
      if (kind === 'layer')
        return {
          kind,
          style: this.layerStyle(),
          transform,
          clip,
          globalAlpha,
          bounds: null,
          items: this.items(depth + 1),
        };
      const drawing = this.drawing(kind);
      return { kind: 'draw', drawing, paint: readPaint(this), transform, clip, globalAlpha, bounds: null };
    });
  }
}

export function readPicture(bytes: Uint8Array, pictureOf: typeof Picture.of): Picture {
  const input = new PictureReader(bytes, pictureOf);
  try {
    if (input.raw(SIGNATURE.length).some((byte, at) => byte !== SIGNATURE[at]))
      throw new Error('the signature is wrong');
    const version = (input.version = input.count());
    if (version < 1 || version > VERSION)
      throw new Error(`it is version ${version}, and this release reads versions 1 to ${VERSION}`);
    const picture = input.body();
    if (input.remaining > 0) throw new Error('there is data after the end');
    return picture;
  } catch (cause) {
    throw new Error(`cannot read the Picture at byte ${input.offset}: ${(cause as Error).message}`, { cause });
  }
}
