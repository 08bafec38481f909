// Cuts a style sheet into rules, and leaves their insides as text. Most rules of a generated file match nothing, and a
// parser that read them all (@adobe/css-tools) took a fifth of a Mermaid diagram's time.

/** What stands before a block or a semicolon, and what is inside that block. */
export interface RuleText {
  readonly prelude: string;
  readonly block: string | undefined;
}

/** Comments, and the strings and bare URLs in which their marks mean nothing. */
const COMMENT = /("[^"\n]*"|'[^'\n]*'|url\([^"')]*\)?)|\/\*[^]*?(?:\*\/|$)|<!--|-->/g;
const MARK = /[{};]|\\.|"[^"\n]*"?|'[^'\n]*'?|url\([^"')]*\)?/g;
const LIST_MARK = /[,()[\]]|\\.|"[^"]*"?|'[^']*'?/g;

/** As in CSS, a block that is never closed ends with the sheet. */
export function rulesOf(sheet: string): RuleText[] {
  const text = /\/\*|<!--|-->/.test(sheet) ? sheet.replace(COMMENT, (_, kept?: string) => kept ?? ' ') : sheet;
  const rules: RuleText[] = [];
  let [start, opening, depth] = [0, 0, 0];
  MARK.lastIndex = 0;
  while (MARK.test(text)) {
    const at = MARK.lastIndex - 1;
    const mark = text[at - 1] === '\\' ? '' : text[at];
    if (mark === '{' && depth++ === 0) opening = at;
    const endsBlock = mark === '}' && depth > 0 && --depth === 0;
    // Outside an at-rule, a semicolon is part of a selector, and spoils it.
    if (!endsBlock && !(mark === ';' && depth === 0 && text.slice(start, start + 256).trimStart()[0] === '@')) continue;
    const prelude = text.slice(start, endsBlock ? opening : at).trim();
    rules.push({ prelude, block: endsBlock ? text.slice(opening + 1, at) : undefined });
    start = at + 1;
  }
  if (depth > 0) rules.push({ prelude: text.slice(start, opening).trim(), block: text.slice(opening + 1) });
  else if (text.slice(start).trim()) rules.push({ prelude: text.slice(start).trim(), block: undefined });
  return rules;
}

/** Cuts at the commas outside brackets and strings. */
export function selectorsOf(list: string): string[] {
  if (!list.includes(',')) return [list];
  const selectors: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: mark, index } of list.matchAll(LIST_MARK)) {
    depth += Number(mark === '(' || mark === '[') - Number(mark === ')' || mark === ']');
    if (mark === ',' && depth === 0) selectors.push(list.slice(start, (start = index + 1) - 1).trim());
  }
  return [...selectors, list.slice(start).trim()];
}
