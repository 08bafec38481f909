// Compares the alias's declarations with a peer's, through TypeScript's own checker.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** Libraries and Node's types are parsed once for all programs. */
const libraries = new Map();

export function compile(files, given) {
  const options = {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    types: ['node'],
    typeRoots: [fileURLToPath(new URL('../../node_modules/@types', import.meta.url))],
    ...given,
  };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (file, ...rest) => {
    const source = libraries.get(file) ?? getSourceFile(file, ...rest);
    if (/\/(typescript|@types|undici-types)\//.test(file)) libraries.set(file, source);
    return source;
  };
  return ts.createProgram(files, options, host);
}

export function errorsIn(program, files) {
  const errors = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  return ts.formatDiagnostics(errors, ts.createCompilerHost({}));
}

/** Each export of a declaration file, and each public member of its type and of its value, as `Export.member`. Node's own are left out. */
export function namesIn(program, file) {
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const members = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)]
      .filter((type) => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
      .flatMap((type) => type.getProperties())
      .filter(({ declarations }) => !declarations?.[0]?.getSourceFile().fileName.includes('/@types/node/'))
      .filter(
        ({ valueDeclaration }) =>
          !valueDeclaration || !(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Private),
      );
    return [exported.name, ...members.map(({ name }) => `${exported.name}.${name.replace(/@\d+$/, '')}`)];
  });
}
