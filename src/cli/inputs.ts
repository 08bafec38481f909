// The files that the command line's inputs name. Windows shells leave globs to the program.
import { existsSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import loadGlob from 'tinyglobby?lazy';

export interface Input {
  /** A file, or `-`. */
  readonly path: string;
  /** The folders that a glob went through to find it, which its output keeps. */
  readonly subfolder: string;
}

const WILDCARD = /[*?[{]/;

export const isGlob = (word: string): boolean => WILDCARD.test(word) && !existsSync(word);

/** A glob that matches nothing stays as it is, and is reported as a missing file. */
export function inputsOf(word: string): Input[] {
  const pattern = word.replaceAll(sep, '/');
  const root = pattern.slice(0, pattern.lastIndexOf('/', pattern.search(WILDCARD)) + 1);
  const found = isGlob(word)
    ? loadGlob<typeof import('tinyglobby')>().globSync(pattern.slice(root.length), {
        cwd: root || '.',
        expandDirectories: false,
      })
    : [];
  if (found.length === 0) return [{ path: word, subfolder: '' }];
  return found.sort().map((file) => ({ path: root + file, subfolder: relative(root, dirname(root + file)) }));
}
