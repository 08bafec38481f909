import type { FontMetrics, FontSettings } from '../paint/text-settings';
import { checkedString } from '../support/checks';
import { ownCopy } from '../support/own-copy';
import { resolveLevels, visualOrder } from './bidi';
import { type Face, faceFor } from './face';
import type { FontCache, FontMemo } from './font-cache';
import { type Classify, type ClusterKind, itemize } from './itemize';
import { TextLine } from './line';
import { shapeItem } from './shape';
import { lazyPattern } from './unicode';

const lowerCase = lazyPattern(String.raw`^\p{Ll}`);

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
    const known = this.cache.find(memo, text);
    if (known !== undefined) return known;
    text = ownCopy(checkedString('text', text));
    const levels = resolveLevels(text, settings.direction);
    const classify: Classify = (cluster, context) => this.kindOf(memo, cluster, context);
    let width = 0;
    const runs = visualOrder(itemize(text, 0, text.length, levels, classify)).map((item) => {
      const run = shapeItem(text, item, settings, width, memo.words);
      width += run.width;
      return run;
    });
    const line = new TextLine(runs, width, levels.base ? 'rtl' : 'ltr', memo.metrics);
    this.cache.keep(memo, text, line);
    return line;
  }

  /** @internal */
  readonly classify: Classify = (cluster, context) => this.kindOf(this.cache.memoOf(this.settings), cluster, context);

  private kindOf({ clusters, fallback, faces }: FontMemo, cluster: string, context: string | undefined): ClusterKind {
    let kind = clusters.get(cluster, context);
    if (kind === undefined) {
      cluster = ownCopy(cluster);
      const { source, script, needs } = fallback.choose(cluster, context);
      const used = source ?? fallback.primary;
      const face = faces.get(used) ?? faces.set(used, faceFor(used, this.settings)).get(used)!;
      kind = { face, script, needs, isShrunk: this.needsShrinking(cluster, face), isInvisible: source === null };
      clusters.add(cluster, context, kind);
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
