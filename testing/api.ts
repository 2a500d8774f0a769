// The public API of the packages, read from their sources with the TypeScript compiler.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { repositoryRoot } from "./environment.js";

/** A name that an entry point exports, or a type that it does not but that a signature names. */
export interface ApiItem {
  readonly name: string;
  readonly file: string;
  /** Its declaration, with no bodies, comments or private members. */
  readonly signature: string;
  readonly hasDocComment: boolean;
  /** The properties of an interface, a class or another object type, inherited ones too. */
  readonly members: readonly string[];
  /** Whether an export takes or gives it as it is, so that a user may need to write its name. */
  readonly isPassed: boolean;
}

export interface PackageApi {
  /** By what a user imports, such as "@tfm/io/node". */
  readonly entries: ReadonlyMap<string, readonly ApiItem[]>;
  /** The declarations that those signatures rest on, and that no entry point exports. */
  readonly unexported: readonly ApiItem[];
}

const packagesFolder = join(repositoryRoot, "packages");

function allEntryFiles(name: string): [string, string][] {
  const { exports } = JSON.parse(
    readFileSync(join(packagesFolder, name, "package.json"), "utf8"),
  ) as { exports: Record<string, { "@tfm/source"?: string }> };
  return Object.entries(exports).flatMap(([entry, { "@tfm/source": source }]) =>
    source?.endsWith(".ts")
      ? [[`@tfm/${name}${entry.slice(1)}`, join(packagesFolder, name, source)]]
      : [],
  );
}

/** Those under /internal are for tfm's own packages, and no part of the API. */
const entryFiles = (name: string) =>
  allEntryFiles(name).filter(([entry]) => !entry.includes("/internal"));

/** The folders of the packages that have an API. */
export const packageNames = readdirSync(packagesFolder).filter(
  (name) => entryFiles(name).length > 0,
);

/** The repository's own compiler options, with `changes`. */
export function compilerOptions(changes: ts.CompilerOptions = {}): ts.CompilerOptions {
  const file = ts.readJsonConfigFile(join(repositoryRoot, "tsconfig.json"), (path) =>
    ts.sys.readFile(path),
  );
  return {
    ...ts.parseJsonSourceFileConfigFileContent(file, ts.sys, repositoryRoot).options,
    ...changes,
  };
}

/** A program of what a build would publish: each source file is replaced by its declarations. */
function declarationProgram(roots: string[]): ts.Program {
  const options = compilerOptions({ noEmit: false, emitDeclarationOnly: true, noCheck: true });
  const declared = new Map<string, string>();
  ts.createProgram(roots, options).emit(undefined, (_path, text, _mark, _onError, sources) => {
    declared.set(sources![0]!.fileName, text);
  });
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => declared.get(path) ?? ts.sys.readFile(path);
  return ts.createProgram(roots, options, host);
}

/** Whether this plain name is the type of a parameter, property or result, or of a list of them. */
function isWholeType(node: ts.Node): boolean {
  if (!ts.isTypeReferenceNode(node) || node.typeArguments) return false;
  const holder = ts.findAncestor(
    node.parent,
    (above) =>
      !ts.isArrayTypeNode(above) && !ts.isUnionTypeNode(above) && !ts.isTypeOperatorNode(above),
  )!;
  return [ts.isParameter, ts.isPropertySignature, ts.isPropertyDeclaration, ts.isFunctionLike].some(
    (is) => is(holder),
  );
}

const isOurs = (node: ts.Node) => !node.getSourceFile().fileName.includes("node_modules");

/** The API of each package, by its folder's name. */
export function readApi(): Map<string, PackageApi> {
  const program = declarationProgram(packageNames.flatMap(allEntryFiles).map(([, file]) => file));
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

  const original = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (file: string) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
  const statementsOf = ({ declarations = [] }: ts.Symbol) =>
    declarations
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter((node) => !ts.isSourceFile(node) && ts.isSourceFile(node.parent))
      .filter(isOurs);

  const isTypeOnly = ({ declarations = [] }: ts.Symbol) =>
    declarations.some(ts.isTypeOnlyExportDeclaration);

  const membersOf = (symbol: ts.Symbol) =>
    (symbol.flags & ts.SymbolFlags.Type
      ? checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
      : []
    )
      .filter(({ declarations = [] }) => declarations.some(isOurs))
      .map(({ name }) => name)
      .filter((name) => /^[a-z]/i.test(name));

  const passed = new Set<ts.Symbol>();
  const describe = (symbol: ts.Symbol): ApiItem => ({
    name: symbol.name,
    file: statementsOf(original(symbol))[0]!.getSourceFile().fileName,
    signature: statementsOf(original(symbol))
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
      .join("\n")
      .replace(/^ +(private .*|#private;)\n|^(export )?(declare )?/gm, "")
      .replace(/^class /, isTypeOnly(symbol) ? "/* type only */ class " : "class "),
    members: membersOf(original(symbol)),
    isPassed: passed.has(symbol),
    hasDocComment: original(symbol).getDocumentationComment(checker).length > 0,
  });
  const described = (symbols: ts.Symbol[]) =>
    symbols.map(describe).sort((a, b) => a.name.localeCompare(b.name, "en"));

  const exported = new Set(
    packageNames.flatMap(entryFiles).flatMap(([, file]) => exportsOf(file).map(original)),
  );
  const reached = new Set(exported);
  for (const owner of reached) {
    statementsOf(owner).forEach(function follow(node: ts.Node): void {
      node.forEachChild(follow);
      const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (!named || statementsOf(original(named)).length === 0) return;
      reached.add(original(named));
      if (exported.has(owner) && isWholeType(node.parent)) passed.add(original(named));
    });
  }
  const unexported = described([...reached].filter((symbol) => !exported.has(symbol)));

  return new Map(
    packageNames.map((name) => [
      name,
      {
        entries: new Map(
          entryFiles(name).map(([entry, file]) => [entry, described(exportsOf(file))]),
        ),
        unexported: unexported.filter(({ file }) => file.includes(`/packages/${name}/`)),
      },
    ]),
  );
}
