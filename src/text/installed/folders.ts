// Where each system keeps its fonts, and the font files that are there.
import { type Machine, attempt, fs, path, statOf } from './disk';

const MAX_DEPTH = 8;
/** Ends the search of a folder such as / that a setting names by mistake. */
const MAX_FOLDERS = 20000;
const FONT_FILE = /\.(?:[ot]tf|[ot]tc)$/i;

function usualFolders({ platform, root, home, variable }: Machine): (string | undefined)[] {
  const under = (base: string | undefined, rest: string): string | undefined => base && path.join(base, rest);
  if (platform === 'win32') {
    const local = variable('LOCALAPPDATA') ?? under(home, 'AppData/Local');
    return [
      under(variable('WINDIR') ?? variable('SystemRoot') ?? 'C:\\Windows', 'Fonts'),
      under(local, 'Microsoft/Windows/Fonts'),
    ];
  }
  if (platform === 'darwin') {
    // PingFang and the fonts that macOS downloads on demand lie among assets of many other kinds.
    const assets = ['AssetsV2', 'AssetsV2/PreinstalledAssetsV2/InstallWithOs', 'Assets'].flatMap((name) => {
      const folder = `${root}/System/Library/${name}`;
      const names = statOf(folder) && attempt(() => fs.readdirSync(folder));
      return (names ?? [])
        .filter((one) => one.startsWith('com_apple_MobileAsset_Font'))
        .map((one) => `${folder}/${one}`);
    });
    return [`${root}/System/Library/Fonts`, `${root}/Library/Fonts`, under(home, 'Library/Fonts'), ...assets];
  }
  const shared = variable('XDG_DATA_DIRS')?.split(':') ?? [];
  return [
    `${root}/usr/share/fonts`,
    `${root}/usr/local/share/fonts`,
    ...[variable('XDG_DATA_HOME'), under(home, '.local/share'), ...shared].map((base) => under(base, 'fonts')),
    under(home, '.fonts'),
  ];
}

/** Each font file once, however many links lead to it. `configured` are the folders that fontconfig names. */
export function fontFiles(machine: Machine, configured: readonly string[]): string[] {
  const files = new Set<string>();
  /** How many levels were searched below each folder. */
  const searched = new Map<string, number>();
  const follow = (name: string | undefined, levels: number): void => {
    const stats = name && statOf(name);
    const real = stats && attempt(() => fs.realpathSync.native(name));
    if (real && stats.isDirectory()) search(real, levels);
    else if (real && stats.isFile() && FONT_FILE.test(name)) files.add(real);
  };
  const search = (folder: string, levels: number): void => {
    if (levels <= (searched.get(folder) ?? 0) || searched.size >= MAX_FOLDERS) return;
    searched.set(folder, levels);
    const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const name = folder + path.sep + entry.name;
      if (entry.isDirectory()) search(name, levels - 1);
      else if (!entry.isFile()) follow(name, levels - 1);
      else if (FONT_FILE.test(entry.name)) files.add(name);
    }
  };
  for (const folder of new Set([...usualFolders(machine), ...configured])) follow(folder, MAX_DEPTH);
  // Programs on Lambda and its like often have their fonts beside fonts.conf, or in its place.
  for (const folder of machine.variable('FONTCONFIG_PATH')?.split(path.delimiter) ?? []) follow(folder, 2);
  return [...files];
}
