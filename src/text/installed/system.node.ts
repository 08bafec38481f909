import { attempt, fs } from './disk';
import type { InstalledFonts } from './fonts';
import { scanFonts } from './scan';

export function readFontFile(path: string | URL): Uint8Array {
  return fs.readFileSync(typeof path === 'string' && /^file:/i.test(path) ? new URL(path) : path);
}

let installed: InstalledFonts | undefined;

/** They are looked for once, on the first call. */
export function systemFonts(): InstalledFonts {
  return (installed ??= scanFonts({
    platform: process.platform,
    root: '',
    // Deno refuses both without a permission of their own.
    variable: (name) => attempt(() => process.env[name]) || undefined,
    home:
      attempt(() => (process.platform === 'win32' ? process.env.USERPROFILE : process.env.HOME)) ||
      attempt(() => process.getBuiltinModule('node:os').homedir()),
  }));
}
