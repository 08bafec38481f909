import { type FontMetrics, type FontSettings, checkedString } from '../paint/text-settings';
import { type Face, faceFor } from './face';
import type { FaceSource } from './files/font-file';
import { type ClusterKind, itemize, resolveLevels, scriptOf, visualOrder } from './itemize';
import type { FontLibrary } from './library';
import { TextLine } from './line';
import { shapeItem } from './shape';

const INVISIBLE = /[\p{DI}\p{Cc}\p{Zl}\p{Zp}]/gu;
const EMOJI = /^\p{EPres}(?!\ufe0e)|\ufe0f/u;
/** What a library remembers of lines and clusters, by a rough count of bytes. */
const CACHE_BYTES = 16 << 20;

/** What a font has worked out. A library drops them all when its fonts change or they grow too large. */
export interface FontMemo {
  readonly primary: Face;
  readonly metrics: FontMetrics;
  readonly lines: Map<string, TextLine>;
  readonly clusters: Map<string, ClusterKind>;
}

/** A list of families at one size and style. Get one from `FontLibrary.font`. */
export class Font {
  /** @internal */
  constructor(
    private readonly library: FontLibrary,
    readonly settings: FontSettings,
  ) {}

  /** The family that was found, which is not the one asked for if that is missing. */
  get family(): string {
    return this.memo().primary.source.families[0] ?? '';
  }

  get metrics(): FontMetrics {
    return this.memo().metrics;
  }

  /** Shapes text as one line. The result is shared: do not change it. */
  shape(text: string): TextLine {
    const memo = this.memo();
    const known = memo.lines.get(text);
    if (known !== undefined) return known;
    const levels = resolveLevels(checkedString('text', text), this.settings.direction);
    let width = 0;
    const runs = visualOrder(itemize(text, 0, text.length, levels, this.classify)).map((item) => {
      const run = shapeItem(text, item, this.settings, width);
      width += run.width;
      return run;
    });
    const line = new TextLine(runs, width, levels.base ? 'rtl' : 'ltr', memo.metrics);
    memo.lines.set(text, line);
    this.spend(200 + 600 * runs.length + 64 * text.length);
    return line;
  }

  /** @internal */
  readonly classify = (cluster: string): ClusterKind => {
    const { clusters, primary } = this.memo();
    let found = clusters.get(cluster);
    if (found === undefined) {
      const visible = cluster.replace(INVISIBLE, '');
      const source =
        (EMOJI.test(cluster) ? this.covering(visible, true) : undefined) ??
        this.covering(visible) ??
        this.covering([...visible][0]);
      const face = source && visible ? faceFor(source, this.settings) : primary;
      clusters.set(
        cluster,
        (found = { face, script: scriptOf(cluster), isShrunk: this.needsShrinking(cluster, face) }),
      );
      this.spend(128);
    }
    return found;
  };

  private needsShrinking(cluster: string, face: Face): boolean {
    const feature = /^\p{Ll}/u.test(cluster) ? 'smcp' : 'c2sc';
    return this.settings.fontFeatures[feature] > 0 && !face.hasFeature(feature);
  }

  /** The shaper composes a letter and its marks where a font has only the composed form. */
  private covering(characters: string = '', needsColor: boolean = false): FaceSource | undefined {
    const forms = [characters, characters.normalize()].map((form) => Array.from(form, (each) => each.codePointAt(0)!));
    for (const source of this.library.candidates(this.settings)) {
      const covers = (codePoints: number[]): boolean => codePoints.every((code) => source.characters.covers(code));
      if ((source.hasColor || !needsColor) && forms.some(covers)) return source;
    }
    return undefined;
  }

  private spend(bytes: number): void {
    if ((this.library.memoBytes += bytes) > CACHE_BYTES) this.library.forget();
  }

  private memo(): FontMemo {
    let memo = this.library.memos.get(this);
    if (memo === undefined) {
      const [source] = this.library.candidates(this.settings);
      const primary = faceFor(source, this.settings);
      memo = { primary, metrics: primary.metrics(this.settings.fontSize), lines: new Map(), clusters: new Map() };
      this.spend(2048);
      this.library.memos.set(this, memo);
    }
    return memo;
  }
}
