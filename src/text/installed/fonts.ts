import type { FaceSource } from '../files/stored-face';

/** The fonts of a machine. Family names are given in lower case. */
export interface InstalledFonts {
  /** The preferred name of each family, as it is written. */
  families(): readonly string[];
  /** None if the family is not installed. */
  faces(family: string): readonly FaceSource[];
  /** The families that the user or the administrator has put before a name, in fontconfig's files. */
  preferred(family: string): readonly string[];
  /** All that fontconfig would take for a name, which may end with a generic one. */
  accepted(family: string): readonly string[];
}

export const NO_FONTS: InstalledFonts = {
  families: () => [],
  faces: () => [],
  preferred: () => [],
  accepted: () => [],
};
