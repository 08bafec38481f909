// Lays out a text element as outlines in user space. Loaded only for documents that have text.
import { Path } from '../geometry/path';
import { RECORD_LENGTH } from '../geometry/stream';
import { Transform } from '../geometry/transform';
import { Verb } from '../kernel/layout';
import { type Font, FontLibrary } from '../text/index';
import type { Painter } from './painter';
import { SHAPES, outlineOf } from './shapes';
import type { Style } from './style';
import { type Character, type Span, charactersOf } from './text-characters';
import { DEGREE, type Scope, length, transformOf } from './values';
import type { SvgNode } from './xml';

/** Outlines that share a style. */
export interface TextPiece {
  readonly path: Path;
  readonly style: Style;
}
interface Cluster {
  readonly character: Character;
  readonly path: Path;
  readonly font: Font;
  advance: number;
  x: number;
  y: number;
}

const STRETCHES: Record<string, number> = {
  'ultra-condensed': 50,
  'extra-condensed': 62.5,
  condensed: 75,
  narrower: 75,
  'semi-condensed': 87.5,
  'semi-expanded': 112.5,
  expanded: 125,
  wider: 125,
  'extra-expanded': 150,
  'ultra-expanded': 200,
};

function fontOf(fonts: FontLibrary, scope: Scope): Font {
  const { style } = scope;
  const settings = (text = ''): Record<string, number> =>
    Object.fromEntries(
      [...text.matchAll(/["'](\w{4})["']\s*(-?[\d.]+)?/g)].map(([, tag, value]) => [tag, Number(value ?? 1) || 0]),
    );
  return fonts.font({
    fontFamily: [...(style['font-family']?.split(',').map((name) => name.trim().replace(/["']/g, '')) ?? []), 'serif'],
    fontSize: length('1em', scope, 'x'),
    fontWeight: Number(style['font-weight'] ?? 400),
    fontStyle: (['italic', 'oblique'] as const).find((name) => name === style['font-style']) ?? 'normal',
    fontStretch: STRETCHES[style['font-stretch'] ?? ''] ?? 100,
    letterSpacing: length(style['letter-spacing'], scope, 'diagonal'),
    wordSpacing: length(style['word-spacing'], scope, 'diagonal'),
    direction: style.direction === 'rtl' ? 'rtl' : 'ltr',
    fontFeatures: {
      ...(style['font-kerning'] === 'none' && { kern: 0 }),
      ...(style['font-variant'] === 'small-caps' && { smcp: 1 }),
      ...settings(style['font-feature-settings']),
    },
    fontVariations: settings(style['font-variation-settings']),
  });
}

/** Splits a list before each item for which `starts` holds. */
function split<T>(items: T[], starts: (item: T, before: T) => boolean): T[][] {
  const groups: T[][] = [];
  items.forEach((item, i) => (i === 0 || starts(item, items[i - 1]) ? groups.push([item]) : groups.at(-1)!.push(item)));
  return groups;
}

function shape(characters: Character[], font: Font): Cluster[] {
  const byOffset = characters.flatMap((each) => (each.text.length > 1 ? [each, each] : [each]));
  const clusters: Cluster[] = [];
  let pen = 0;
  for (const run of font.shape(characters.map(({ text }) => text).join('')).runs) {
    const scale = run.size / run.typeface.unitsPerEm;
    for (let i = 0; i < run.glyphs.length; i++) {
      const character = byOffset[run.clusters[i]];
      if (clusters.at(-1)?.character !== character)
        clusters.push({ character, path: new Path(), font, advance: 0, x: 0, y: 0 });
      const cluster = clusters.at(-1)!;
      cluster.path.addPath(
        run.typeface.outline(run.glyphs[i]),
        new Transform(scale, 0, 0, scale, run.positions[2 * i] - pen + cluster.advance, run.positions[2 * i + 1]),
      );
      cluster.advance += run.advances[i];
      pen += run.advances[i];
    }
  }
  return clusters;
}

function baselineDrop({ style, node, rise }: Span, { metrics: { ascent, descent, xHeight } }: Font): number {
  const own = node.declared['alignment-baseline'];
  const name = (own && own !== 'auto' && own !== 'baseline' ? own : style['dominant-baseline']) ?? '';
  const drops: Record<string, number> = {
    middle: xHeight / 2,
    central: (ascent - descent) / 2,
    hanging: 0.8 * ascent,
    mathematical: ascent / 2,
    ideographic: -descent,
  };
  return (
    (name.endsWith('before-edge')
      ? ascent
      : name.endsWith('after-edge')
        ? -descent
        : Object.hasOwn(drops, name)
          ? drops[name]
          : 0) - rise
  );
}

/** For a textPath, the frame at each distance from its start offset; null off its ends. */
function trackOf(painter: Painter, { attributes }: SvgNode, scope: Scope): (distance: number) => Transform | null {
  const target = painter.find(attributes.href);
  const path =
    target && SHAPES.has(target.tag)
      ? outlineOf(target, scope, painter.warn).transformed(transformOf(target.declared.transform))
      : Path.fromSvg(attributes.path ?? '', { onError: (error) => painter.warn(String(error)) });
  const { stream } = path.flattened(0.002);
  const lines: { x: number; y: number; angle: number; from: number; to: number }[] = [];
  let [x, y, moveAt, total] = [0, 0, 0, 0];
  for (let at = 0; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
    const verb: Verb = stream[at];
    const end = verb === Verb.Close ? moveAt : at;
    const [dx, dy] = [stream[end + 1] - x, stream[end + 2] - y];
    if (verb === Verb.Move) moveAt = at;
    else lines.push({ x, y, angle: Math.atan2(dy, dx), from: total, to: (total += Math.hypot(dx, dy)) });
    [x, y] = [x + dx, y + dy];
  }
  const offset = length(attributes.startOffset, { ...scope, width: total }, 'x');
  return (distance) => {
    painter.spend(lines.length / 1024);
    const line = distance + offset >= 0 && lines.find(({ to }) => to >= distance + offset);
    return line
      ? Transform.translation(line.x, line.y)
          .concat(Transform.rotation(line.angle))
          .concat(Transform.translation(distance + offset - line.from, 0))
      : null;
  };
}

export function layOutText(painter: Painter, node: SvgNode, scope: Scope): TextPiece[] {
  const fonts = painter.outside.fonts ?? FontLibrary.shared;
  const characters = charactersOf(painter, node, scope).filter(
    ({ span }) => length('1em', { ...scope, style: span.style }, 'x') > 0,
  );
  const pieces: TextPiece[] = [];
  let [x, y] = [0, 0];
  for (const chunk of split(
    characters,
    (a, b) => a.x !== undefined || a.y !== undefined || a.span.textPath !== b.span.textPath,
  )) {
    const { textPath, style } = chunk[0].span;
    const track = textPath && trackOf(painter, textPath, scope);
    const fontFor = ({ span }: Character): Font => fontOf(fonts, { ...scope, style: span.style });
    let clusters: Cluster[];
    try {
      clusters = split(chunk, (a, b) => a.span !== b.span && fontFor(a) !== fontFor(b)).flatMap((run) =>
        shape(run, fontFor(run[0])),
      );
    } catch (cause) {
      painter.warn(`cannot draw text: ${(cause as Error).message}`);
      continue;
    }
    const natural = clusters.reduce((sum, { advance }) => sum + advance, 0);
    const wanted = length(node.attributes.textLength, scope, 'x', -1);
    const width = wanted >= 0 ? wanted : natural;
    const stretch = node.attributes.lengthAdjust === 'spacingAndGlyphs' && natural > 0 ? width / natural : 1;
    const gap = (width - natural * stretch) / Math.max(clusters.length - 1, 1);
    const anchor =
      style['text-anchor'] === 'middle'
        ? 0.5
        : Number((style['text-anchor'] === 'end') !== (style.direction === 'rtl'));
    x = (track ? 0 : (chunk[0].x ?? x)) - anchor * width;
    y = track ? 0 : (chunk[0].y ?? y);
    for (const cluster of clusters) {
      cluster.x = x += cluster.character.dx ?? 0;
      cluster.y = y += cluster.character.dy ?? 0;
      x += cluster.advance * stretch + gap;
    }
    for (const group of split(clusters, (a, b) => a.character.span !== b.character.span)) {
      const {
        font,
        character: { span },
      } = group[0];
      const { underlineOffset, underlineThickness, strikeoutOffset, ascent } = font.metrics;
      const levels: Record<string, number> = {
        underline: underlineOffset,
        overline: -ascent,
        'line-through': strikeoutOffset,
      };
      const glyphs = new Path();
      // Clusters on one straight baseline share a single line, so that its stroke has no seams.
      const isJoined =
        !track && group.every(({ character }, i) => !character.rotate && (i === 0 || !(character.dx || character.dy)));
      const lines = Object.entries(span.decorations).map(([name, style]) => ({ name, style, path: new Path() }));
      for (const cluster of group) {
        const half = cluster.advance / 2;
        const origin = track
          ? track(cluster.x + half)?.concat(Transform.translation(-half, cluster.y))
          : Transform.translation(cluster.x, cluster.y);
        if (!origin) continue;
        const frame = origin
          .concat(Transform.rotation((cluster.character.rotate ?? 0) * DEGREE))
          .concat(new Transform(stretch, 0, 0, 1, 0, baselineDrop(span, font)));
        glyphs.addPath(cluster.path, frame);
        if (lines.length === 0 || (isJoined && cluster !== group[0])) continue;
        const reach = isJoined
          ? (group.at(-1)!.x - cluster.x) / (stretch || 1) + group.at(-1)!.advance
          : cluster.advance;
        for (const { name, path } of lines)
          path.addPath(new Path().rect(0, levels[name] - underlineThickness / 2, reach, underlineThickness), frame);
      }
      pieces.push(
        ...lines.filter(({ name }) => name !== 'line-through'),
        { path: glyphs, style: span.style },
        ...lines.filter(({ name }) => name === 'line-through'),
      );
    }
    const end = track?.(x);
    if (end) [x, y] = [end.e, end.f];
  }
  return pieces;
}
