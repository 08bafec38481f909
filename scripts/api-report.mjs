// Writes docs/api-report.txt, the public surface as the built declarations give it. `--check` compares instead.
// Either way, each export must have a doc comment.
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const REPORT = 'docs/api-report.txt';
const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(([, { types }]) => types)
  .map(([path, { types }]) => [path.replace('.', 'inkstrip'), types.default]);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.Node16, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const resolveAlias = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

/** A symbol's declarations without private members, then those of the classes that it stands for or extends unseen. */
function describe(symbol, exported) {
  return symbol.declarations.flatMap((node) => {
    const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
    const names = (node.heritageClauses ?? []).flatMap(({ types }) => types.map(({ expression }) => expression));
    if (node.type && ts.isTypeQueryNode(node.type)) names.push(node.type.exprName);
    const bases = names
      .map((name) => resolveAlias(checker.getSymbolAtLocation(name)))
      .filter(
        (base) => !exported.has(base) && !program.isSourceFileDefaultLibrary(base.declarations[0].getSourceFile()),
      );
    return [
      text.replace(/^ +(private|protected) .*\n/gm, '').replace(/^(export )?(declare )?/, ''),
      ...bases.flatMap((base) => describe(base, exported)),
    ];
  });
}

/** An entry that has every name of another lists only those that differ. */
const EXTENDS = { 'inkstrip/drop-in': 'inkstrip/canvas2d' };

const textsByEntry = new Map();
const problems = [];
const sections = entries.map(([entry, file]) => {
  const source = program.getSourceFile(file);
  if (!source) return (problems.push(`${entry} has no declarations at ${file}`), '');
  const all = checker.getExportsOfModule(checker.getSymbolAtLocation(source));
  const symbols = all.filter(({ name }) => name !== 'default');
  const whole = symbols.length < all.length ? ['default: an object with all of these'] : [];
  const exported = new Set(symbols.sort((a, b) => (a.name < b.name ? -1 : 1)).map(resolveAlias));
  for (const symbol of exported) {
    if (symbol.getDocumentationComment(checker).length === 0)
      problems.push(`${entry}: ${symbol.name} has no doc comment`);
  }
  const texts = [...exported].flatMap((symbol) => describe(symbol, exported));
  textsByEntry.set(entry, texts);
  const base = EXTENDS[entry];
  const own = texts.filter((text) => !textsByEntry.get(base)?.includes(text));
  return [base ? `// ${entry}: as ${base}, but for these` : `// ${entry}`, ...own, ...whole].join('\n\n');
});

const report = `${sections.join('\n\n')}\n`;
if (!process.argv.includes('--check')) writeFileSync(REPORT, report);
else if (readFileSync(REPORT, 'utf8') !== report) problems.push(`The API differs from ${REPORT}: run npm run api`);
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
