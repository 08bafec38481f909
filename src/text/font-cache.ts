import type { FontMetrics, FontSettings } from '../paint/text-settings';
import { LruCache } from '../support/lru';
import { type Face, faceFor } from './face';
import type { FaceSource } from './files/stored-face';
import { notePlan } from './harfbuzz/heap';
import type { ClusterKind } from './itemize';
import type { TextLine } from './line';
import { ByCluster } from './matching/by-cluster';
import type { Catalog } from './matching/catalog';
import { Fallback } from './matching/fallback';
import { Words } from './words';

/** What a library remembers of lines and clusters, by a rough count of bytes. */
const CACHE_BYTES = 16 << 20;
const MAX_FALLBACKS = 64;
/** Programs wrap text by measuring ever longer strings, once each. Keeping them took a quarter of the time, in collection. */
const LONG_LINE_UNITS = 24;
const SEEN_SLOTS = 1 << 14;

/** How many entries of a cache a font's key counts as, so that a long list of families takes its share. */
export const placesFor = (key: string): number => 1 + (key.length >> 10);

const newFallbacks = (): LruCache<string, Fallback> => new LruCache(MAX_FALLBACKS, (_, key) => placesFor(key));

/** What one font has worked out. */
export interface FontMemo {
  readonly fallback: Fallback;
  readonly metrics: FontMetrics;
  readonly faces: Map<FaceSource, Face>;
  readonly lines: Map<string, TextLine>;
  readonly clusters: ByCluster<ClusterKind>;
  readonly words: Words;
}

/** What a library's fonts have worked out. It is dropped when the fonts change, and in part when it grows too large. */
export class FontCache {
  private readonly memos = new Map<FontSettings, FontMemo>();
  private fallbacks = newFallbacks();
  private spentBytes = 0;
  /** The hashes of long lines that have been shaped. */
  private seen: Int32Array | undefined;
  /** The last of those, which is often drawn next. */
  private last: { memo: FontMemo; text: string; line: TextLine } | undefined;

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
      const plan = JSON.stringify([language, settings.fontFeatures]);
      notePlan(plan);
      this.spend(2048 + 4 * (key.length + plan.length));
      const words = new Words((bytes) => this.spend(bytes));
      memo = { fallback, metrics, words, faces: new Map(), lines: new Map(), clusters: new ByCluster() };
      this.memos.set(settings, memo);
    }
    return memo;
  }

  find(memo: FontMemo, text: string): TextLine | undefined {
    const { last } = this;
    return memo.lines.get(text) ?? (last?.memo === memo && last.text === text ? last.line : undefined);
  }

  /** A long line is kept for good only when it comes a second time. */
  keep(memo: FontMemo, text: string, line: TextLine): void {
    const bytes = 200 + 600 * line.runs.length + 64 * text.length;
    if (bytes > CACHE_BYTES) return;
    if (text.length >= LONG_LINE_UNITS) {
      let hash = 0;
      for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
      const seen = (this.seen ??= new Int32Array(SEEN_SLOTS));
      if (seen[hash & (SEEN_SLOTS - 1)] !== hash) {
        seen[hash & (SEEN_SLOTS - 1)] = hash;
        this.last = { memo, text, line };
        return;
      }
    }
    memo.lines.set(text, line);
    this.spend(bytes);
  }

  spend(bytes: number): void {
    if ((this.spentBytes += bytes) <= CACHE_BYTES) return;
    this.memos.clear();
    this.last = undefined;
    this.spentBytes = 0;
  }

  clear(): void {
    this.spend(Infinity);
    this.fallbacks = newFallbacks();
  }
}
