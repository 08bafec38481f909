// Chooses a face for each cluster, given a list of families, a style and a language. Size plays no part, so the fonts
// of all sizes share one Fallback.
import { metered } from '../../support/budget';
import readBuiltInFont from '@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff?bytes';
import type { FontSettings } from '../../paint/text-settings';
import { type FontKind, endsList, genericName, kindOf, standInsOf, usualFamilies } from '../families';
import { openFontFile } from '../files/font-file';
import type { FaceSource } from '../files/stored-face';
import { type Presentation, presentationOf, scriptOf, visiblePart } from '../unicode';
import { ByCluster } from './by-cluster';
import type { Catalog } from './catalog';
import { type FaceStyle, byMatch, distance } from './match';
import { HAN_CODE_PAGES, familiesFor, hanFormsOfLanguage, isEastAsian, needsOwnFonts } from './scripts';
import { type Role, covers, kindOfFace, ownName, roleOf } from './traits';

/** For each presentation, the roles from the best to the worst. A face of the first ends the search. */
const ROLE_ORDER: Readonly<Record<Presentation, readonly Role[]>> = {
  default: ['text', 'plain emoji', 'colour emoji', 'catch-all', 'last resort'],
  text: ['text', 'plain emoji', 'catch-all', 'colour emoji', 'last resort'],
  emoji: ['colour emoji', 'plain emoji', 'text', 'catch-all', 'last resort'],
};
const MAX_CHOICES = 65536;
/** The shaper makes these from a plain space or hyphen. */
const IMITATED = /[\xa0\u2000-\u200a\u202f\u205f\u3000]|(\u2011)/g;

export type FallbackSettings = FaceStyle & Pick<FontSettings, 'fontFamily' | 'language'>;

export interface Choice {
  /** Null for a cluster with nothing to show, which any face will do for. */
  readonly source: FaceSource | null;
  readonly script: string;
  /** What the choice depends on, if no face that was asked for has the cluster: then choose again, with that. */
  readonly needs: 'script' | 'han forms' | null;
}

/** Adds to a list only as far as it is read, so that a family that is found spares the search for the rest. */
class LazyList<Item> {
  private readonly items: Item[] = [];

  constructor(private readonly source: Iterator<Item>) {}

  *[Symbol.iterator](): Generator<Item> {
    for (let index = 0; ; index++) {
      if (index === this.items.length) {
        const next = this.source.next();
        if (next.done) return;
        this.items.push(next.value);
      }
      yield this.items[index];
    }
  }
}

let builtIn: readonly FaceSource[] | undefined;

function* distinct<Item>(items: Iterable<Item>): Generator<Item> {
  const seen = new Set<Item>();
  for (const item of items) if (seen.size < seen.add(item).size) yield item;
}

/** The ways in which the shaper can show characters: as they are, composed, decomposed or imitated. */
function spellingsOf(characters: string): number[][] {
  const forms =
    characters.length === 1 && characters < '\x80'
      ? [characters]
      : [
          characters,
          characters.normalize('NFC'),
          characters.normalize('NFD'),
          characters.replace(IMITATED, (_, hyphen) => (hyphen ? '\u2010' : ' ')),
        ];
  return [...new Set(forms)].map((form) => Array.from(form, (character) => character.codePointAt(0)!));
}

function shows(face: FaceSource, spellings: readonly number[][]): boolean {
  return spellings.some((codePoints) => codePoints.every((codePoint) => covers(face, codePoint)));
}

/** The characters of some text that a face has no glyph for. */
export function lackedBy(face: FaceSource, text: string): string[] {
  return [...visiblePart(text)].filter((character) => face.isLastResort || !shows(face, spellingsOf(character)));
}

export class Fallback {
  /** Gives the metrics. */
  readonly primary: FaceSource;
  private readonly families: readonly string[];
  private readonly asked: LazyList<FaceSource>;
  /** What is tried after those, by script. */
  private readonly others = new Map<string, LazyList<FaceSource>>();
  private choices = new ByCluster<Choice>();
  private readonly hanForms: string | undefined;

  constructor(
    private readonly catalog: Catalog,
    private readonly settings: FallbackSettings,
    private readonly onMissing: (character: string) => void,
  ) {
    this.families = [settings.fontFamily].flat();
    this.hanForms = hanFormsOfLanguage(settings.language);
    this.asked = new LazyList(distinct(this.askedFaces()));
    this.primary = this.findPrimary();
  }

  /** `context` is the script or the Han forms of the text around the cluster. */
  choose(cluster: string, context?: string): Choice {
    if (this.choices.size >= MAX_CHOICES) this.choices = new ByCluster();
    return this.choices.get(cluster, context) ?? this.choices.add(cluster, context, this.decide(cluster, context));
  }

  private findPrimary(): FaceSource {
    for (const face of this.asked)
      if (face.unicodeRange?.some(([first, last]) => first <= 32 && last >= 32) ?? true) return face;
    for (const face of this.othersFor('Latn')) if (roleOf(face) === 'text') return face;
    throw new Error('the built-in font is missing');
  }

  private decide(cluster: string, context: string | undefined): Choice {
    const [script, visible, presentation] = [scriptOf(cluster), visiblePart(cluster), presentationOf(cluster)];
    if (visible === '') return { source: null, script, needs: null };
    const whole = spellingsOf(visible);
    let best = this.bestOf(this.asked, whole, presentation, true);
    if (best?.rank === 0) return { source: best.face, script, needs: null };

    let writing = presentation === 'emoji' ? 'emoji' : isEastAsian(script, cluster) ? undefined : script || undefined;
    if (writing === undefined) {
      const needs = isEastAsian(script, cluster) ? 'han forms' : 'script';
      writing =
        needs === 'han forms' || Object.hasOwn(HAN_CODE_PAGES, context ?? '') ? (this.hanForms ?? context) : context;
      if (writing === undefined) return { source: this.primary, script, needs };
    }
    const others = this.othersFor(writing);
    best = this.bestOf(others, whole, presentation, false, best);
    const [first] = visible;
    // A good font for the base alone is better than none, and for an emoji, better than a plain one for all of it.
    if (first !== visible && (best === undefined || best.face.isLastResort || presentation === 'emoji')) {
      best = this.bestOf(this.asked, spellingsOf(first), presentation, true, best);
      best = this.bestOf(others, spellingsOf(first), presentation, false, best);
    }
    const source = best?.face ?? this.primary;
    if (source.isLastResort || !shows(source, whole))
      lackedBy(source, visible).forEach((lacked) => this.onMissing(lacked));
    return { source, script, needs: null };
  }

  /** The first face of the best role that has the characters, if it is better than `best`. */
  private bestOf(
    faces: Iterable<FaceSource>,
    spellings: readonly number[][],
    presentation: Presentation,
    isAsked: boolean,
    best?: { face: FaceSource; rank: number },
  ): { face: FaceSource; rank: number } | undefined {
    if (best?.rank === 0) return best;
    for (const face of faces) {
      const rank = rankOf(face, presentation, isAsked);
      if (rank >= (best?.rank ?? Infinity) || !shows(face, spellings)) continue;
      best = { face, rank };
      if (rank === 0) break;
    }
    return best;
  }

  private *matches(families: Iterable<string>, find: 'family' | 'named'): Generator<FaceSource> {
    for (const family of families) yield* byMatch(this.catalog[find](family), this.settings);
  }

  /** The families of the list. Stand-ins for those that are missing come before a generic name that would end it. */
  private *askedFaces(): Generator<FaceSource> {
    const { families, catalog } = this;
    const end = families.findIndex(endsList);
    const named = end < 0 ? families : families.slice(0, end);
    yield* this.matches(named, 'family');
    const missing = named.filter((family) => catalog.family(family).length === 0);
    for (const standIns of [standInsOf, (family: string) => catalog.accepted(family)]) {
      for (const family of missing) {
        const standIn = standIns(family).find((name) => catalog.named(name).length > 0);
        if (standIn) yield* this.matches([standIn], 'named');
      }
    }
    yield* this.matches(families.slice(named.length), 'family');
  }

  private get kind(): FontKind {
    const { families } = this;
    const stated = [...families.filter(endsList), ...families].map(kindOf).find(Boolean);
    if (stated) return stated;
    for (const face of this.asked) return kindOf(kindOfFace(face) ?? '') ?? 'sans-serif';
    const accepted = families.flatMap((family) => this.catalog.installed().accepted(family.toLowerCase()));
    return accepted.filter(genericName).map(kindOf)[0] ?? 'sans-serif';
  }

  private othersFor(writing: string): LazyList<FaceSource> {
    let faces = this.others.get(writing);
    if (faces === undefined) this.others.set(writing, (faces = new LazyList(distinct(this.otherFaces(writing)))));
    return faces;
  }

  /** `writing` is a script, a set of Han forms, or 'emoji'. Added fonts come before installed ones for it. */
  private *otherFaces(writing: string): Generator<FaceSource> {
    const { kind, catalog, settings } = this;
    const own = writing === 'emoji' ? usualFamilies('emoji') : familiesFor(writing, kind, settings.language);
    const added = this.rankAdded(own, HAN_CODE_PAGES[writing] ?? 0, kind);
    if (needsOwnFonts(writing)) {
      // A font for other Han forms than the language's would mix with one that has all its characters.
      const isSuited = ({ isForeign }: (typeof added)[number]): boolean => !isForeign || this.hanForms === undefined;
      yield* added.filter(isSuited).map(({ face }) => face);
      yield* this.matches(own, 'named');
    } else {
      yield* this.matches([kind, 'sans-serif'], 'family');
    }
    yield* added.map(({ face }) => face);
    if (writing in HAN_CODE_PAGES)
      yield* this.matches(
        Object.keys(HAN_CODE_PAGES).flatMap((forms) => familiesFor(forms, kind)),
        'named',
      );
    yield* this.matches([...usualFamilies(kind), ...usualFamilies('sans-serif')], 'named');
    // A refusal would end this list for every later caller.
    yield* (builtIn ??= metered(null, () => openFontFile(readBuiltInFont(), true)));
    yield* this.matches(familiesFor('', kind), 'named');
    // Noto's are made for one script each, and macOS hides the names that start with a dot.
    const lateness = (family: string): number =>
      (family.startsWith('.') ? 4 : family.startsWith('Noto ') ? 0 : 2) +
      ((kindOf(family) ?? 'sans-serif') === kind ? 0 : 1);
    const rest = catalog
      .installed()
      .families()
      .map((family) => ({ name: family.toLowerCase(), lateness: lateness(family) }));
    for (const { name } of rest.sort((a, b) => a.lateness - b.lateness))
      yield* byMatch(catalog.installed().faces(name), settings);
  }

  /** The families that are known to suit come first, then those made for the code page, then those of the kind. */
  private rankAdded(
    suited: readonly string[],
    codePage: number,
    kind: FontKind,
  ): { face: FaceSource; isForeign: boolean }[] {
    const known = codePage ? Object.keys(HAN_CODE_PAGES).flatMap((forms) => familiesFor(forms, kind)) : [];
    const ranked = this.catalog.added.map((face) => {
      const name = ownName(face).toLowerCase();
      const place = suited.indexOf(name);
      const isForeign = codePage !== 0 && place < 0 && (known.includes(name) || !(face.codePages & codePage));
      const fit =
        place >= 0 ? place : suited.length + (isForeign ? 2 : 0) + ((kindOfFace(face) ?? kind) === kind ? 0 : 1);
      return { face, isForeign, fit, distance: distance(face, this.settings) };
    });
    return ranked.sort((a, b) => a.fit - b.fit || a.distance - b.distance);
  }
}

/** Zero is the best. A face that was asked for is that, unless it goes against the presentation of an emoji. */
function rankOf(face: FaceSource, presentation: Presentation, isAsked: boolean): number {
  if (isAsked && presentation === 'default') return 0;
  const role = roleOf(face);
  if (
    presentation === 'emoji'
      ? face.stored.hasColor || (isAsked && role === 'plain emoji')
      : isAsked && role !== 'colour emoji'
  )
    return 0;
  return ROLE_ORDER[presentation].indexOf(role);
}
