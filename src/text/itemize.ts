// Cuts text into items of one direction, script and face, which is what HarfBuzz shapes.
import type { Levels } from './bidi';
import type { Face } from './face';
import type { Choice } from './matching/fallback';
import { hanFormsAround, isEastAsian } from './matching/scripts';
import { OTHER_SCRIPT, clusterAt, scriptOf } from './unicode';

export { type Levels, resolveLevels, visualOrder } from './bidi';

/** An item ends at the first space past this many code units, and anywhere past twice as many, which keeps time linear. */
const LONG_ITEM = 4096;
/** How far to either side a neutral character looks for a letter, in code units. */
const SCRIPT_CONTEXT_UNITS = 16;

/** What a cluster is drawn with. */
export interface ClusterKind extends Omit<Choice, 'source'> {
  readonly face: Face;
  /** Whether it is a small capital that the face lacks, to be made from a full one. */
  readonly isShrunk: boolean;
  /** Whether it shows nothing, and so need not part the letters around it. */
  readonly isInvisible: boolean;
}

/** `context` is what the cluster's kind said that it `needs`. */
export type Classify = (cluster: string, context?: string) => ClusterKind;

export interface Item {
  readonly start: number;
  end: number;
  readonly level: number;
  readonly face: Face;
  readonly isShrunk: boolean;
  /** As in ISO 15924; '' if it has no letters. */
  script: string;
}

/** The script of the nearest letter before a place, or else after it. */
function scriptAround(text: string, at: number): string {
  const before = Array.from(text.slice(Math.max(at - SCRIPT_CONTEXT_UNITS, 0), at)).reverse();
  for (const character of [...before, ...text.slice(at, at + SCRIPT_CONTEXT_UNITS)]) {
    const script = scriptOf(character);
    if (script && script !== OTHER_SCRIPT) return script;
  }
  return '';
}

export function itemize(text: string, start: number, end: number, { levels }: Levels, classify: Classify): Item[] {
  const items: Item[] = [];
  let last: Item | undefined;
  /** Both hold until the script changes or the paragraph ends. */
  let nearScript: string | undefined, hanForms: string | undefined;
  for (let at = start; at < end; at = last.end) {
    const cluster = clusterAt(text, at);
    let kind = classify(cluster);
    const { script } = kind;
    if (script ? script !== nearScript : cluster === '\n') [nearScript, hanForms] = [script || undefined, undefined];
    if (kind.needs !== null) {
      nearScript ??= scriptAround(text, at);
      const isHan = kind.needs === 'han forms' || isEastAsian(nearScript);
      kind = classify(cluster, isHan ? (hanForms ??= hanFormsAround(text, at)) : nearScript);
    }
    const level = levels === null ? 0 : levels[at];
    if (
      last === undefined ||
      last.level !== level ||
      (!kind.isInvisible && (last.face !== kind.face || last.isShrunk !== kind.isShrunk)) ||
      (script && last.script && script !== last.script) ||
      (at - last.start >= LONG_ITEM && (text[at - 1] === ' ' || at - last.start >= 2 * LONG_ITEM))
    )
      items.push((last = { start: at, end: at, level, face: kind.face, isShrunk: kind.isShrunk, script }));
    last.script ||= script;
    last.end = Math.min(at + cluster.length, end);
  }
  return items;
}
