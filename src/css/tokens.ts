// Cuts a CSS value into numbers, words and nested calls.

export type Token =
  | { readonly kind: 'number'; readonly value: number; readonly unit: string }
  /** An identifier, a hash, or one other character. */
  | { readonly kind: 'word'; readonly text: string }
  /** Plain brackets have no name. */
  | { readonly kind: 'call'; readonly name: string; readonly tokens: readonly Token[] };

/** Calls are read by recursion. */
const MAX_DEPTH = 32;
const SPACE = String.raw`[ \t\n\r\f]+|/\*[^]*?(?:\*/|$)`;
const NUMBER = String.raw`([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(%|[a-z][\w-]*|)`;
const TOKEN = new RegExp(String.raw`${SPACE}|${NUMBER}|(#?[\w-]+|[^])(\(?)`, 'y');

/** Words come out in lower case, and calls still open at the end are closed. Null if the brackets do not match. */
export function tokenize(css: string): Token[] | null {
  const text = css.toLowerCase();
  const open: Token[][] = [[]];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [, digits, unit, word, bracket] = match;
    const siblings = open[open.length - 1];
    if (digits !== undefined) siblings.push({ kind: 'number', value: Number(digits), unit });
    if (word === undefined) continue;
    const isName = /^[a-z]/.test(word);
    if (!isName) TOKEN.lastIndex -= bracket.length;
    if (word === '(' || (isName && bracket)) {
      const tokens: Token[] = [];
      siblings.push({ kind: 'call', name: isName ? word : '', tokens });
      if (open.push(tokens) > MAX_DEPTH) return null;
    } else if (word !== ')') siblings.push({ kind: 'word', text: word });
    else if (open.pop() && open.length === 0) return null;
  }
  return open[0];
}

export function wordOf(token: Token | undefined): string | undefined {
  return token?.kind === 'word' ? token.text : undefined;
}

export function splitTokens(tokens: readonly Token[], separator: string): Token[][] {
  const groups: Token[][] = [[]];
  for (const token of tokens) {
    if (wordOf(token) === separator) groups.push([]);
    else groups[groups.length - 1].push(token);
  }
  return groups;
}
