// Paints and their parts, to and from bytes. Reading goes through the same checks as a caller's own values.
import type { ColorSpace } from '../../color/space';
import { type Quad, checkedQuad } from '../../geometry/quad';
import { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { Color, levelsOf, wideColor } from '../../color/color';
import { ColorMatrix } from '../../paint/color-matrix';
import type { GradientGeometry, GradientOptions, GradientShader } from '../../paint/gradient';
import { Paint, type PaintOptions } from '../../paint/paint';
import { type ImageShader, type PatternOptions, imageShader } from '../../paint/pattern';
import { DEFAULT_SETTINGS } from '../../paint/settings';
import type { Shader } from '../../paint/shader';
import { originalFile, setOrigin } from '../../pixmap/origin';
import { Pixmap } from '../../pixmap/pixmap';
import { Texture } from '../../pixmap/texture';
import { DEFAULT_STROKE } from '../../stroke/style';
import { oneOf } from '../../support/checks';
import type { Picture } from '../picture';
import type { ByteReader, ByteWriter } from './bytes';

/** A paint or a filter may hold another picture, which is written in its place. */
export type NestingWriter = ByteWriter & { picture(picture: object): void };
export type NestingReader = ByteReader & { picture(): Picture };

/** The options that change pixels, and how each is stored. */
const OPTION_TYPES = {
  opacity: 'number',
  antiAlias: 'flag',
  fillRule: 'word',
  stencilStrokes: 'flag',
  blendMode: 'word',
  blendExtent: 'word',
  colorFilter: 'matrix',
  blur: 'number',
  blurSpace: 'word',
  dither: 'flag',
  precision: 'word',
  lineWidth: 'number',
  lineJoin: 'word',
  miterLimit: 'number',
  startCap: 'word',
  endCap: 'word',
  dash: 'list',
  dashOffset: 'number',
} as const satisfies Partial<Record<keyof PaintOptions, string>>;
const OPTION_NAMES = Object.keys(OPTION_TYPES) as (keyof typeof OPTION_TYPES)[];
const DEFAULT_OPTIONS = { ...DEFAULT_SETTINGS, ...DEFAULT_STROKE };
const MATRIX_LENGTH = 20;

export function writeTransform(out: ByteWriter, transform: Transform): void {
  const { a, b, c, d, e, f } = transform;
  out.shared('transform', transform, () => out.numbers([a, b, c, d, e, f]));
}

export function readTransform(input: ByteReader): Transform {
  return input.shared('transform', () => {
    const [a, b, c, d, e, f] = input.numbers(6);
    return new Transform(a, b, c, d, e, f);
  });
}

export function writeRect(out: ByteWriter, { x0, y0, x1, y1 }: Pick<Rect, 'x0' | 'y0' | 'x1' | 'y1'>): void {
  out.numbers([x0, y0, x1, y1]);
}

export function readRect(input: ByteReader): Rect {
  return new Rect(input.number(), input.number(), input.number(), input.number());
}

/** No level is negative, so this stands before those of a colour that sRGB's bytes do not hold. From version 2. */
const UNCLIPPED = -1;

export function writeColor(out: ByteWriter, color: Color): void {
  out.shared('color', color, () =>
    out.numbers([...(color.unclipped ? [UNCLIPPED] : []), ...levelsOf(color), color.alpha]),
  );
}

export function readColor(input: ByteReader): Color {
  return input.shared('color', () => {
    const first = input.number();
    return first === UNCLIPPED && input.version >= 2
      ? wideColor([input.number(), input.number(), input.number()], input.number())
      : new Color(first, input.number(), input.number(), input.number());
  });
}

export function readMatrix(input: ByteReader): ColorMatrix {
  return new ColorMatrix(input.numbers(MATRIX_LENGTH));
}

function geometryNumbers(shape: GradientGeometry): number[] {
  switch (shape.kind) {
    case 'linear':
      return [shape.start.x, shape.start.y, shape.end.x, shape.end.y];
    case 'radial':
      return [shape.center.x, shape.center.y, shape.innerRadius, shape.radius];
    case 'conical':
      return [shape.start.x, shape.start.y, shape.end.x, shape.end.y, shape.startRadius, shape.endRadius];
    case 'conic':
      return [shape.center.x, shape.center.y, shape.startAngle, shape.sweepAngle];
    case 'box':
      return [shape.rect.x0, shape.rect.y0, shape.rect.x1, shape.rect.y1, shape.radius, shape.feather];
  }
}

function writeGradient(out: ByteWriter, shader: GradientShader): void {
  out.list(shader.stops, ({ offset, color }) => {
    out.number(offset);
    writeColor(out, color);
  });
  out.word(shader.spread);
  out.word(shader.interpolation);
  writeTransform(out, shader.transform);
  out.word(shader.geometry.kind);
  out.numbers(geometryNumbers(shader.geometry));
}

function readGradient(input: ByteReader): Paint {
  const ramp: GradientOptions = {
    stops: input.list(() => ({ offset: input.number(), color: readColor(input) })),
    spread: input.word<GradientShader['spread']>(),
    interpolation: input.word<GradientShader['interpolation']>(),
    transform: readTransform(input),
  };
  const kind = oneOf('a gradient', input.word(), ['linear', 'radial', 'conical', 'conic', 'box']);
  const [x, y, p, q, r, s] = input.numbers(kind === 'conical' || kind === 'box' ? 6 : 4);
  const [start, end] = [
    { x, y },
    { x: p, y: q },
  ];
  if (kind === 'linear') return Paint.linearGradient({ ...ramp, start, end });
  if (kind === 'radial') return Paint.radialGradient({ ...ramp, center: start, innerRadius: p, radius: q });
  if (kind === 'conical') return Paint.conicalGradient({ ...ramp, start, end, startRadius: r, endRadius: s });
  if (kind === 'conic') return Paint.conicGradient({ ...ramp, center: start, startAngle: p, sweepAngle: q });
  return Paint.boxGradient({ ...ramp, rect: new Rect(x, y, p, q), radius: r, feather: s });
}

/** No width is zero, so this stands before the colour space of a texture that is not sRGB. From version 2. */
const HAS_COLOR_SPACE = 0;

function writeImage(out: ByteWriter, shader: ImageShader): void {
  const { texture } = shader;
  out.shared('texture', texture, () => {
    if (texture.colorSpace !== 'srgb') {
      out.count(HAS_COLOR_SPACE);
      out.word(texture.colorSpace);
    }
    out.count(texture.width);
    out.count(texture.height);
    out.raw(texture.pixels.data);
    const file = originalFile(texture.pixels);
    if (!out.flag(file)) return;
    out.count(file!.length);
    out.raw(file!);
  });
  writeRect(out, shader.part);
  for (const word of [shader.repeatX, shader.repeatY, shader.sampling]) out.word(word);
  out.flag(shader.prefilter);
  writeColor(out, shader.tint);
  writeTransform(out, shader.transform);
}

function readImage(input: ByteReader, quad: Quad | null): Paint {
  const texture = input.shared('texture', () => {
    const first = input.count();
    const colorSpace = first === HAS_COLOR_SPACE && input.version >= 2 ? input.word<ColorSpace>() : undefined;
    const [width, height] = [colorSpace ? input.count() : first, input.count()];
    const pixels = new Pixmap(width, height, input.raw(4 * width * height), { colorSpace });
    return Texture.adopt(input.flagSinceVersion2() ? setOrigin(pixels, input.raw(input.count())) : pixels);
  });
  const part = readRect(input);
  const options: PatternOptions = {
    source: part.x0 < part.x1 && part.y0 < part.y1 ? part : new Rect(0, 0, 0, 0),
    repeatX: input.word<ImageShader['repeatX']>(),
    repeatY: input.word<ImageShader['repeatY']>(),
    sampling: input.word<ImageShader['sampling']>(),
    prefilter: input.flag(),
    tint: readColor(input),
  };
  return Paint.of({ ...imageShader(texture, options), transform: readTransform(input), quad });
}

function writeShader(out: NestingWriter, shader: Shader): void {
  if (shader.kind === 'custom')
    throw new TypeError('a Picture with a user-written shader (Paint.custom) cannot be serialized');
  if (shader.kind === 'image' && shader.quad) {
    out.word('quad');
    out.numbers(shader.quad.flatMap(({ x, y }) => [x, y]));
  } else {
    out.word(shader.kind);
  }
  if (shader.kind === 'solid') writeColor(out, shader.color);
  else if (shader.kind === 'gradient') writeGradient(out, shader);
  else if (shader.kind === 'image') writeImage(out, shader);
  else {
    out.picture(shader.picture);
    writeRect(out, shader.tile);
    writeTransform(out, shader.transform);
  }
}

function readShader(input: NestingReader): Paint {
  const kind = oneOf('a shader', input.word(), ['solid', 'gradient', 'image', 'quad', 'picture']);
  if (kind === 'quad') {
    const corners = [0, 1, 2, 3].map(() => ({ x: input.number(), y: input.number() }));
    return readImage(input, checkedQuad('corners', corners));
  }
  if (kind === 'picture') return input.picture().toPaint({ tile: readRect(input), transform: readTransform(input) });
  if (kind === 'solid') return Paint.color(readColor(input));
  return kind === 'gradient' ? readGradient(input) : readImage(input, null);
}

export function writePaint(out: NestingWriter, paint: Paint): void {
  out.shared('paint', paint, () => {
    out.shared('shader', paint.shader, () => writeShader(out, paint.shader));
    const options = { ...paint.settings, ...paint.stroke };
    const changed = OPTION_NAMES.filter((name) => options[name] !== DEFAULT_OPTIONS[name]);
    out.list(changed, (name) => {
      const value = options[name];
      out.word(name);
      if (typeof value === 'number') out.number(value);
      else if (typeof value === 'boolean') out.flag(value);
      else if (typeof value === 'string') out.word(value);
      else if (value instanceof ColorMatrix) out.numbers(value.values);
      else out.list(value!, (length) => out.number(length));
    });
  });
}

function readOption(input: ByteReader): [string, unknown] {
  const name = oneOf('a paint option', input.word<keyof typeof OPTION_TYPES>(), OPTION_NAMES);
  const type = OPTION_TYPES[name];
  if (type === 'matrix') return [name, readMatrix(input)];
  return [name, type === 'list' ? input.numbers(input.count()) : input[type]()];
}

export function readPaint(input: NestingReader): Paint {
  return input.shared('paint', () =>
    input.shared('shader', () => readShader(input)).with(Object.fromEntries(input.list(() => readOption(input)))),
  );
}
