// A library's faces by name: those that were added, those that are installed, and the names that stand for others.
import { genericName, isHandwriting, kindOf, usualFamilies } from '../families';
import type { FaceSource, FontFile } from '../files/stored-face';
import type { InstalledFonts } from '../installed/fonts';
import { kindOfFace, setsLatin } from './traits';

/** The faces of one file, under one set of options. */
type Registration = readonly FaceSource[];

function keysOf({ families }: FaceSource): Set<string> {
  return new Set(families.map((name) => name.toLowerCase()));
}

export function ownNamesOf({ keepsOwnNames, stored }: FaceSource): readonly string[] {
  return keepsOwnNames ? stored.description.families : [];
}

function isSameStyle(a: FaceSource, b: FaceSource): boolean {
  return a.weight === b.weight && a.style === b.style && a.stretch === b.stretch;
}

/** Tells a file's registrations apart. */
function keyOf(faces: Registration): string {
  return JSON.stringify(faces.map((face) => [face.families, face.weight, face.style, face.stretch, face.unicodeRange]));
}

/** The faces of the first family that has any. */
function firstOf(
  families: Iterable<string>,
  find: (family: string) => readonly FaceSource[] | undefined,
): readonly FaceSource[] | undefined {
  for (const family of families) {
    const faces = find(family);
    if (faces?.length) return faces;
  }
  return undefined;
}

export class Catalog {
  private readonly registrations = new Map<FontFile, Map<string, Registration>>();
  /** By name in lower case. The latest come first, so that they win a tie, as in CSS. */
  private readonly byFamily = new Map<string, readonly FaceSource[]>();
  private readonly aliases = new Map<string, string>();

  /** `installed` is called only when the added fonts fall short. */
  constructor(readonly installed: () => InstalledFonts) {}

  /** The earliest file first. */
  get added(): FaceSource[] {
    return [...this.registrations.values()].flatMap((byOptions) => [...byOptions.values()].flat());
  }

  /** Returns whether anything changed: a font that is added again changes nothing, unless another had replaced it. */
  add(given: Registration): boolean {
    const [{ file }, key] = [given[0].stored, keyOf(given)];
    const byOptions = this.registrations.get(file) ?? new Map<string, Registration>();
    const known = byOptions.get(key);
    const winner = (face: FaceSource, name: string): FaceSource | undefined =>
      this.byFamily.get(name)?.find((other) => isSameStyle(face, other));
    if (known?.every((face) => [...keysOf(face)].every((name) => known.includes(winner(face, name)!)))) return false;
    const faces = known ?? given;
    this.registrations.set(file, byOptions.set(key, faces));
    for (const face of faces.toReversed()) {
      for (const name of keysOf(face))
        this.byFamily.set(name, [face, ...(this.byFamily.get(name) ?? []).filter((other) => other !== face)]);
    }
    return true;
  }

  /** Returns the faces that were removed. */
  remove(isUnwanted: (face: FaceSource) => boolean): FaceSource[] {
    const removed = new Set<FaceSource>();
    for (const [file, byOptions] of this.registrations) {
      for (const [key, faces] of [...byOptions]) {
        for (const face of faces) if (isUnwanted(face)) removed.add(face);
        const kept = faces.filter((face) => !removed.has(face));
        if (kept.length === faces.length) continue;
        byOptions.delete(key);
        if (kept.length > 0) byOptions.set(keyOf(kept), kept);
      }
      if (byOptions.size === 0) this.registrations.delete(file);
    }
    for (const name of new Set([...removed].flatMap((face) => [...keysOf(face)]))) {
      const kept = this.byFamily.get(name)!.filter((face) => !removed.has(face));
      if (kept.length > 0) this.byFamily.set(name, kept);
      else this.byFamily.delete(name);
    }
    return [...removed];
  }

  holds(file: FontFile): boolean {
    return this.registrations.has(file);
  }

  setAlias(name: string, family: string): void {
    this.aliases.set(name.toLowerCase(), family.toLowerCase());
  }

  copyTo(other: Catalog): void {
    for (const [file, byOptions] of this.registrations) other.registrations.set(file, new Map(byOptions));
    for (const [name, faces] of this.byFamily) other.byFamily.set(name, faces);
    for (const [name, family] of this.aliases) other.aliases.set(name, family);
  }

  /** The faces of exactly this family, whose name is in lower case. Added ones hide installed ones. */
  named(family: string): readonly FaceSource[] {
    return this.byFamily.get(family) ?? this.installed().faces(family);
  }

  /** The faces that a family or generic name gives, before any stand-in. */
  family(name: string): readonly FaceSource[] {
    const key = name.toLowerCase();
    const generic = genericName(key);
    const alias = this.aliases.get(key) ?? (generic && this.aliases.get(generic));
    const names = alias === undefined ? [key, ...usualFamilies(key)] : [key, alias];
    // People put emoji fonts before the generic names too, to have them as a fallback.
    const fit = (family: string): readonly FaceSource[] =>
      this.named(family).filter((face) => !generic || setsLatin(face));
    return (
      firstOf(names, (family) => this.byFamily.get(family)) ??
      firstOf(alias === undefined ? this.installed().preferred(generic ?? key) : [], fit) ??
      firstOf(names, (family) => this.installed().faces(family)) ??
      (generic === 'serif' || generic === 'monospace' || generic === 'cursive'
        ? this.anyOf(generic)
        : this.renamed(alias ?? key))
    );
  }

  private renamed(family: string): FaceSource[] {
    return this.added.filter((face) => ownNamesOf(face).some((name) => name.toLowerCase() === family));
  }

  /** For a generic name none of whose usual families is there. */
  private anyOf(generic: 'serif' | 'monospace' | 'cursive'): readonly FaceSource[] {
    const added = this.added.filter((face) => kindOfFace(face) === generic && setsLatin(face));
    if (added.length > 0) return added.filter(({ families }) => families[0] === added[0].families[0]);
    const installed = this.installed();
    const isOfKind = (family: string): boolean =>
      generic === 'cursive' ? isHandwriting(family) : kindOf(family) === generic;
    const families = [...installed.accepted(generic), ...installed.families()].filter(isOfKind);
    return firstOf(families, (family) => installed.faces(family.toLowerCase()).filter(setsLatin)) ?? [];
  }

  /** The families that fontconfig would take for a missing one. It maps a family to its group, and that to its members. */
  accepted(name: string): string[] {
    const step = (family: string): string[] =>
      genericName(family)
        ? []
        : this.installed()
            .accepted(family)
            .filter((one) => !genericName(one));
    return step(name.toLowerCase()).flatMap((family) => [family, ...step(family)]);
  }
}
