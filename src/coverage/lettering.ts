// The text behind glyphs and behind paths that were made of them, which PDF and SVG output keep as text.
import { Path } from '../geometry/path';
import { Transform } from '../geometry/transform';
import { type GlyphRun, type Typeface, type TypefaceDescription, glyphRunToPath, payForOutlines } from './glyph-run';

export interface PlacedRun {
  readonly run: GlyphRun;
  /** From the run's space to the path's. */
  readonly transform: Transform;
}

/** `streamLength` tells whether anything but glyphs has been added to the path. */
const letterings = new WeakMap<Path, { readonly runs: PlacedRun[]; streamLength: number }>();

/** Adds a run's outlines to a path. If nothing else is added, a recording of the path knows its text. */
export function addGlyphs(path: Path, run: GlyphRun, transform: Transform): Path {
  let lettering = letterings.get(path);
  if (lettering === undefined) letterings.set(path, (lettering = { runs: [], streamLength: 0 }));
  const isPure = lettering.streamLength === path.size;
  path.addPath(glyphRunToPath(run), transform);
  lettering.runs.push({ run, transform });
  lettering.streamLength = isPure ? path.size : NaN;
  return path;
}

/** A drawing whose path is made only if it is asked for. The glyph cache, stored Pictures and vector files need none. */
export class StrokedRun {
  readonly kind = 'stroke';
  readonly lettering: readonly PlacedRun[];
  private outlines: Path | undefined;

  constructor(
    readonly run: GlyphRun,
    readonly x: number,
    readonly y: number,
  ) {
    this.lettering = [{ run, transform: Transform.translation(x, y) }];
  }

  get path(): Path {
    return (this.outlines ??= addGlyphs(new Path(), payForOutlines(this.run), this.lettering[0].transform));
  }
}

/** The runs whose outlines are the whole of a path. */
export function letteringOf(path: Path): readonly PlacedRun[] | undefined {
  const lettering = letterings.get(path);
  return lettering?.streamLength === path.size ? lettering.runs : undefined;
}

/** A typeface's description, if it has a sound one. */
export function descriptionOf({ description }: Typeface): TypefaceDescription | undefined {
  return typeof description?.family === 'string' && Number.isFinite(description.weight) ? description : undefined;
}

/** Whether a run says which characters each of its glyphs shows. */
export function hasText(run: GlyphRun): run is GlyphRun & { text: string; clusters: ArrayLike<number> } {
  const { text, clusters, glyphs } = run;
  if (typeof text !== 'string' || text === '' || clusters?.length !== glyphs.length) return false;
  for (let index = 0; index < clusters.length; index++) if (!Number.isSafeInteger(clusters[index])) return false;
  return true;
}

/** For each glyph, the characters of its cluster if it is the cluster's first, and '' if not. */
export function glyphTexts(text: string, clusters: ArrayLike<number>): string[] {
  const count = clusters.length;
  const texts = new Array<string>(count).fill('');
  const order = texts.map((_, index) => index);
  if (order.some((index) => clusters[index] > clusters[index + 1])) order.sort((a, b) => clusters[a] - clusters[b]);
  const origin = clusters[order[0]];
  for (let first = 0, next = 0; first < count; first = next) {
    const start = clusters[order[first]];
    while (next < count && clusters[order[next]] === start) next++;
    texts[order[first]] = text.slice(start - origin, next < count ? clusters[order[next]] - origin : undefined);
  }
  return texts;
}

/** Gives runs of some of a run's glyphs, by their indices. Each has its share of the text, if that is wanted. */
export function glyphPicker(run: GlyphRun, keepsText: boolean): (indices: readonly number[]) => GlyphRun {
  const { typeface, size, glyphs, positions, rotations, scales, advances } = run;
  const texts = keepsText && hasText(run) ? glyphTexts(run.text, run.clusters) : null;
  return (indices) => {
    const pick = (values: ArrayLike<number>): number[] => indices.map((index) => values[index]);
    const picked = {
      typeface,
      size,
      glyphs: pick(glyphs),
      positions: indices.flatMap((index) => [positions[2 * index], positions[2 * index + 1]]),
      rotations: rotations && pick(rotations),
      scales: scales && pick(scales),
    };
    if (texts === null) return picked;
    const starts = new Map<number, number>();
    let text = '';
    for (const index of [...indices].sort((a, b) => run.clusters![a] - run.clusters![b])) {
      if (!starts.has(run.clusters![index])) starts.set(run.clusters![index], text.length);
      text += texts[index];
    }
    const clusters = pick(run.clusters!).map((cluster) => starts.get(cluster)!);
    return { ...picked, text, clusters, advances: advances && pick(advances) };
  };
}
