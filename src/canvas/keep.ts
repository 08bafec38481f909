// What it takes to keep a draw and make it later: copies of what its caller may change, and its state moved elsewhere.
import { Transform } from '../geometry/transform';
import { type Clip, clipTrail } from '../coverage/clip';
import type { GlyphRun } from '../coverage/glyph-run';
import { StrokedRun } from '../coverage/lettering';
import type { DrawState, Drawing } from './device';

export function ownRun({ typeface, size, glyphs, positions, rotations, scales }: GlyphRun): GlyphRun {
  return {
    typeface,
    size,
    glyphs: Array.from(glyphs),
    positions: Array.from(positions),
    rotations: rotations && Array.from(rotations),
    scales: scales && Array.from(scales),
  };
}

export function ownDrawing(drawing: Drawing): Drawing {
  if (drawing.kind === 'fill') return { kind: 'fill', path: drawing.path.clone() };
  if (drawing instanceof StrokedRun) return new StrokedRun(ownRun(drawing.run), drawing.x, drawing.y);
  if (drawing.kind === 'stroke') {
    const lettering = drawing.lettering?.map(({ run, transform }) => ({ run: ownRun(run), transform }));
    return { kind: 'stroke', path: drawing.path.clone(), lettering };
  }
  return drawing.kind === 'glyphs' ? { ...drawing, run: ownRun(drawing.run) } : drawing;
}

/** Keeps a transform's very numbers when there is nothing to add to it. */
export function compose(outer: Transform, inner: Transform): Transform {
  return outer === Transform.IDENTITY ? inner : outer.concat(inner);
}

/** Moves recorded clips under the outer state. Each is moved once, so that a device rasterizes it once. */
function clipMover({ transform, clip: root }: DrawState): (clip: Clip | null) => Clip | null {
  if (root === null && transform === Transform.IDENTITY) return (clip) => clip;
  const moved = new Map<Clip | null, Clip | null>([[null, root]]);
  return (clip) => {
    const missing: Clip[] = [];
    for (let link = clip; !moved.has(link); link = link!.parent) missing.push(link!);
    for (const link of missing.reverse()) {
      const parent = moved.get(link.parent) ?? null;
      moved.set(link, { parent, shape: link.shape, transform: compose(transform, link.transform) });
    }
    return moved.get(clip) ?? null;
  };
}

/** Moves the states of kept draws and layers under an outer one. */
export function stateMover(outer: DrawState): (state: DrawState, drawing: Drawing | null) => DrawState {
  const move = clipMover(outer);
  const visit = clipTrail();
  const moveClip = (clip: Clip | null): Clip | null => visit(move(clip));
  return ({ transform, clip, globalAlpha }, drawing) =>
    // Clearing takes no notice of the transform or the global alpha.
    drawing?.kind === 'everything'
      ? { transform, clip: moveClip(clip), globalAlpha }
      : {
          transform: compose(outer.transform, transform),
          clip: moveClip(clip),
          globalAlpha: outer.globalAlpha * globalAlpha,
        };
}
