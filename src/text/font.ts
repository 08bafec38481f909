import { type FontMetrics, type FontSettings, checkedString } from '../paint/text-settings';
import { LruCache } from '../support/lru';
import { resolveLevels, visualOrder } from './bidi';
import { type Face, faceFor } from './face';
import type { FaceSource } from './files/stored-face';
import { type Classify, type ClusterKind, itemize } from './itemize';
import { TextLine } from './line';
import type { Catalog } from './matching/catalog';
import { Fallback } from './matching/fallback';
import { shapeItem } from './shape';
import { lazyPattern } from './unicode';

/** What a library remembers of lines and clusters, by a rough count of bytes. */
const CACHE_BYTES = 16 << 20;
const MAX_FALLBACKS = 64;
const lowerCase = lazyPattern(String.raw`^\p{Ll}`);

/** What one font has worked out. */
interface FontMemo {
  readonly fallback: Fallback;
  readonly metrics: FontMetrics;
  readonly faces: Map<FaceSource, Face>;
  readonly lines: Map<string, TextLine>;
  readonly clusters: Map<string, ClusterKind>;
}

/** What a library's fonts have worked out. It is dropped when the fonts change, and in part when it grows too large. */
export class FontCache {
  private readonly memos = new Map<FontSettings, FontMemo>();
  private fallbacks = new LruCache<string, Fallback>(MAX_FALLBACKS, () => 1);
  private spentBytes = 0;

  constructor(
    private readonly catalog: Catalog,
    private readonly onMissing: (character: string) => void,
  ) {}

  memoOf(settings: FontSettings): FontMemo {
    let memo = this.memos.get(settings);
    if (memo === undefined) {
      const { fontFamily, fontWeight, fontStyle, fontStretch, language } = settings;
      const key = JSON.stringify([fontFamily, fontWeight, fontStyle, fontStretch, language]);
      const fallback =
        this.fallbacks.get(key) ?? this.fallbacks.add(key, new Fallback(this.catalog, settings, this.onMissing));
      const metrics = faceFor(fallback.primary, settings).metrics(settings.fontSize);
      this.spend(2048);
      this.memos.set(settings, (memo = { fallback, metrics, faces: new Map(), lines: new Map(), clusters: new Map() }));
    }
    return memo;
  }

  spend(bytes: number): void {
    if ((this.spentBytes += bytes) <= CACHE_BYTES) return;
    this.memos.clear();
    this.spentBytes = 0;
  }

  clear(): void {
    this.spend(Infinity);
    this.fallbacks = new LruCache(MAX_FALLBACKS, () => 1);
  }
}

/** A list of families at one size and style. Get one from `FontLibrary.font`. */
export class Font {
  /** @internal */
  constructor(
    private readonly cache: FontCache,
    readonly settings: FontSettings,
  ) {}

  /** The family that was found, which is not the one asked for if that is missing. */
  get family(): string {
    return this.cache.memoOf(this.settings).fallback.primary.families[0] ?? '';
  }

  get metrics(): FontMetrics {
    return this.cache.memoOf(this.settings).metrics;
  }

  /** Shapes text as one line. The result is shared: do not change it. */
  shape(text: string): TextLine {
    const { settings } = this;
    const memo = this.cache.memoOf(settings);
    const known = memo.lines.get(text);
    if (known !== undefined) return known;
    const levels = resolveLevels(checkedString('text', text), settings.direction);
    const classify: Classify = (cluster, context) => this.kindOf(memo, cluster, context);
    let width = 0;
    const runs = visualOrder(itemize(text, 0, text.length, levels, classify)).map((item) => {
      const run = shapeItem(text, item, settings, width);
      width += run.width;
      return run;
    });
    const line = new TextLine(runs, width, levels.base ? 'rtl' : 'ltr', memo.metrics);
    memo.lines.set(text, line);
    this.cache.spend(200 + 600 * runs.length + 64 * text.length);
    return line;
  }

  /** @internal */
  readonly classify: Classify = (cluster, context) => this.kindOf(this.cache.memoOf(this.settings), cluster, context);

  private kindOf({ clusters, fallback, faces }: FontMemo, cluster: string, context: string | undefined): ClusterKind {
    const key = context === undefined ? cluster : `${context}\0${cluster}\0`;
    let kind = clusters.get(key);
    if (kind === undefined) {
      const { source, script, needs } = fallback.choose(cluster, context);
      const used = source ?? fallback.primary;
      const face = faces.get(used) ?? faces.set(used, faceFor(used, this.settings)).get(used)!;
      kind = { face, script, needs, isShrunk: this.needsShrinking(cluster, face), isInvisible: source === null };
      clusters.set(key, kind);
      this.cache.spend(128);
    }
    return kind;
  }

  private needsShrinking(cluster: string, face: Face): boolean {
    const { smcp = 0, c2sc = 0 } = this.settings.fontFeatures;
    if (smcp <= 0 && c2sc <= 0) return false;
    return lowerCase().test(cluster) ? smcp > 0 && !face.hasFeature('smcp') : c2sc > 0 && !face.hasFeature('c2sc');
  }
}
