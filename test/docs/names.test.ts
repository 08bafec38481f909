// Everything in the API report can be found in the manual: in code, and a member on a page that names its class.
import { readFileSync, readdirSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';

const read = (file) => readFileSync(file, 'utf8');
const codeOf = (page) => page.match(/```.*?```|`[^`]+`/gs)?.join('\n') ?? '';
const wordsOf = (text) => new Set(text.match(/\w+/g));
const pages = readdirSync('docs')
  .filter((name) => name.endsWith('.md') && !/^(architecture|contributing|performance)/.test(name))
  .map((name) => read(`docs/${name}`))
  .map((text) => ({ prose: wordsOf(text), code: codeOf(text), names: wordsOf(codeOf(text)) }));

// The manual leaves these to the standard, and to the package whose names Canvas 2D takes.
const borrowed = wordsOf(
  read('node_modules/typescript/lib/lib.dom.d.ts') + read('node_modules/@napi-rs/canvas/index.d.ts'),
);

const entries = read('docs/api-report.txt')
  .split(/^\/\/ /m)
  .slice(1)
  .map((section) => [section.slice(0, section.indexOf('\n')), section.slice(section.indexOf('\n'))]);

function missingFrom(declaration, isKnown) {
  const owner = declaration.name?.text;
  const isClass = ts.isClassDeclaration(declaration);
  const isExport =
    (isClass || ts.isFunctionDeclaration(declaration) || ts.isEnumDeclaration(declaration)) &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Abstract);
  const homes = isExport ? pages.filter(({ prose }) => prose.has(owner)) : pages;
  const isFound = (name) => isKnown(name) || homes.some(({ names }) => names.has(name));
  const missing = isExport && !isFound(owner) ? [owner] : [];
  for (const member of declaration.members ?? []) {
    if (ts.isConstructorDeclaration(member)) {
      if (isExport && !isKnown(owner) && !homes.some(({ code }) => code.includes(`new ${owner}(`)))
        missing.push(`new ${owner}`);
    } else if (member.name && ts.isIdentifier(member.name) && !isFound(member.name.text)) {
      missing.push(`${owner}.${member.name.text}`);
    }
  }
  return missing;
}

test.each(entries)('the manual names all of %s', (entry, report) => {
  const { statements } = ts.createSourceFile('report.d.ts', report, ts.ScriptTarget.Latest, true);
  expect(statements.length).toBeGreaterThan(1);
  const isKnown = (name) => /canvas2d|drop-in/.test(entry) && borrowed.has(name);
  expect([...new Set(statements.flatMap((declaration) => missingFrom(declaration, isKnown)))].join(' ')).toBe('');
});
