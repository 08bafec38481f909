// Reads font folders and family aliases from fontconfig's files. The format is XML, but these few elements hold only
// text, and loading a parser would slow every program's first text.
import { type Machine, attempt, fs, path, statOf } from './disk';

const MAX_FILES = 512;
const MAX_FILE_BYTES = 1 << 20;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

interface Alias {
  readonly family: string;
  readonly preferred: readonly string[];
  readonly others: readonly string[];
}

interface ConfigFile {
  readonly name: string;
  /** Distributions link their rules into /etc/fonts/conf.d. Any other file was written for this machine. */
  readonly isOwn: boolean;
  xml?: string;
  aliases?: readonly Alias[];
}

/** The attributes and content of each element of a name, where such elements do not nest. */
function elements(xml: string, name: string): { attributes: string; content: string }[] {
  const found = [];
  for (let at = xml.indexOf(`<${name}`); at >= 0; at = xml.indexOf(`<${name}`, at + 1)) {
    if (!' \t\r\n>'.includes(xml[at + name.length + 1])) continue;
    const open = xml.indexOf('>', at);
    if (xml[open - 1] === '/') continue;
    const close = xml.indexOf(`</${name}`, open);
    if (open < 0 || close < 0) break;
    found.push({ attributes: xml.slice(at, open), content: xml.slice(open + 1, close) });
    at = close;
  }
  return found;
}

function textOf(content: string): string {
  return content.trim().replace(/&(\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole);
}

function namesIn(xml: string, name: string): string[] {
  return elements(xml, name).map(({ content }) => textOf(content).toLowerCase());
}

/** `<alias>`, and the `<match>` that tests one family and puts others in its place, which means the same. */
function aliasesIn(xml: string): Alias[] {
  const aliases = elements(xml, 'alias').flatMap(({ content }) => {
    if (content.includes('<test')) return [];
    const part = (name: string): string[] => elements(content, name).flatMap((one) => namesIn(one.content, 'family'));
    const [preferred, others] = [part('prefer'), [...part('accept'), ...part('default')]];
    return namesIn(content.split(/<(?:prefer|accept|default)/)[0], 'family').map((family) => ({
      family,
      preferred,
      others,
    }));
  });
  for (const { attributes, content } of elements(xml, 'match')) {
    const isOnFamily = (element: { attributes: string }): boolean => /name=["']family["']/.test(element.attributes);
    const [tests, edit] = [elements(content, 'test'), elements(content, 'edit').find(isOnFamily)];
    if (!edit || tests.length !== 1 || !isOnFamily(tests[0]) || /target=["'](font|scan)/.test(attributes)) continue;
    if (/compare=["'](?!eq)/.test(tests[0].attributes)) continue;
    const names = namesIn(edit.content, 'string');
    const [preferred, others] = /mode=["']append/.test(edit.attributes) ? [[], names] : [names, []];
    for (const family of namesIn(tests[0].content, 'string')) aliases.push({ family, preferred, others });
  }
  return aliases;
}

function readXml(name: string): string {
  const stats = statOf(name);
  const text = stats?.isFile() && stats.size <= MAX_FILE_BYTES ? attempt(() => fs.readFileSync(name, 'utf8')) : '';
  return text?.replace(/<!--[^]*?(?:-->|$)/g, '') ?? '';
}

export class Fontconfig {
  readonly folders: string[] = [];
  private readonly files: ConfigFile[] = [];
  private readonly seen = new Set<string>();
  /** Where files with relative names are looked for. */
  private readonly searched: readonly string[];

  constructor(private readonly machine: Machine) {
    const named = machine.variable('FONTCONFIG_PATH')?.split(path.delimiter).filter(Boolean) ?? [];
    // Only Linux and its like have fontconfig unless a variable says so.
    const isNative = machine.platform !== 'darwin' && machine.platform !== 'win32';
    this.searched = isNative ? [...named, `${machine.root}/etc/fonts`] : named;
    this.include(this.find(machine.variable('FONTCONFIG_FILE') ?? 'fonts.conf', this.searched));
  }

  /** What this machine's own files put before a family. */
  preferred(family: string): string[] {
    return this.aliasesOf(
      family,
      this.files.filter(({ isOwn }) => isOwn),
    ).flatMap(({ preferred }) => preferred);
  }

  accepted(family: string): string[] {
    const aliases = this.aliasesOf(family, this.files);
    return [...aliases.flatMap(({ preferred }) => preferred), ...aliases.flatMap(({ others }) => others)];
  }

  private aliasesOf(family: string, files: readonly ConfigFile[]): Alias[] {
    return files.flatMap((file) =>
      (file.aliases ??= aliasesIn(file.xml ?? readXml(file.name))).filter((alias) => alias.family === family),
    );
  }

  private find(name: string, folders: readonly string[]): string | undefined {
    if (name.startsWith('~')) return this.machine.home && path.join(this.machine.home, name.slice(1));
    return path.isAbsolute(name) ? name : folders.map((folder) => path.join(folder, name)).find(statOf);
  }

  private include(name: string | undefined, isOwn: boolean = true): void {
    if (name === undefined || this.seen.has(name) || this.seen.size >= MAX_FILES) return;
    this.seen.add(name);
    // By fontconfig's numbering, only 00 to 09 name folders and only 50 to 59 load files. The rest can wait.
    if (!isOwn && !/\/[05][^/]*$/.test(name)) return void this.files.push({ name, isOwn });
    if (!statOf(name)?.isDirectory()) return this.read(name, isOwn);
    const entries = attempt(() => fs.readdirSync(name, { withFileTypes: true })) ?? [];
    const isSystem = name.endsWith('/etc/fonts/conf.d') || name.startsWith(`${this.machine.root}/usr/share/`);
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1)))
      if (/^\d.*\.conf$/.test(entry.name)) this.include(`${name}/${entry.name}`, !(isSystem && entry.isSymbolicLink()));
  }

  private read(name: string, isOwn: boolean): void {
    const { home, variable } = this.machine;
    const xml = readXml(name);
    this.files.push({ name, isOwn, xml });
    const locate = (kind: 'dir' | 'include', xdgVariable: string, xdgDefault: string): (string | undefined)[] =>
      elements(xml, kind).map(({ attributes, content }) => {
        const prefix = /prefix=["'](\w+)/.exec(attributes)?.[1];
        const own = path.dirname(name);
        const xdg = variable(xdgVariable) ?? (home && path.join(home, xdgDefault));
        const bases =
          prefix === 'xdg' ? [xdg] : prefix === 'relative' ? [own] : kind === 'dir' ? ['.'] : [...this.searched, own];
        return this.find(
          textOf(content),
          bases.filter((base) => base !== undefined),
        );
      });
    for (const folder of locate('dir', 'XDG_DATA_HOME', '.local/share')) if (folder) this.folders.push(folder);
    for (const included of locate('include', 'XDG_CONFIG_HOME', '.config')) this.include(included);
  }
}
