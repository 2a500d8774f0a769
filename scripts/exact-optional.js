// In our sources, an optional property may also be given as undefined. Declarations must say so in
// words, or they mean something else to a project with exactOptionalPropertyTypes.
import { createRequire } from "node:module";

// An import would scan the compiler's 9 MB for its exports first.
const ts = createRequire(import.meta.url)("typescript");

/** The built-in types that the setting changes too, as they behave without it. */
const HELPERS = {
  Partial: "type Partial<T> = { [Key in keyof T]?: T[Key] | undefined };",
  Required: "type Required<T> = { [Key in keyof T]-?: Exclude<T[Key], undefined> };",
};

const allowsUndefined = (type) =>
  ts.isUnionTypeNode(type)
    ? type.types.some(allowsUndefined)
    : type.kind === ts.SyntaxKind.UndefinedKeyword || type.kind === ts.SyntaxKind.UnknownKeyword;

const needsBrackets = (type) =>
  ts.isFunctionTypeNode(type) || ts.isConstructorTypeNode(type) || ts.isConditionalTypeNode(type);

function typeIfOptional(node) {
  const isMember =
    ts.isPropertySignature(node) || ts.isPropertyDeclaration(node) || ts.isMappedTypeNode(node);
  const mark = isMember ? node.questionToken : undefined;
  return isMember && mark && mark.kind !== ts.SyntaxKind.MinusToken ? node.type : undefined;
}

/** The text of a declaration file, with `| undefined` on each optional property. */
export function withExplicitUndefined(text) {
  const file = ts.createSourceFile("types.d.ts", text, ts.ScriptTarget.Latest);
  const insertions = [];
  const names = new Set();
  file.forEachChild(function visit(node) {
    if (ts.isIdentifier(node)) names.add(node.text);
    node.forEachChild(visit);
    const type = typeIfOptional(node);
    if (!type || allowsUndefined(type)) return;
    if (needsBrackets(type)) insertions.push([type.getStart(file), "("], [type.end, ")"]);
    insertions.push([type.end, " | undefined"]);
  });
  const widened = insertions
    .sort(([a], [b]) => a - b)
    .reduceRight((all, [at, added]) => all.slice(0, at) + added + all.slice(at), text);
  const helpers = Object.entries(HELPERS).flatMap(([name, line]) => (names.has(name) ? line : []));
  // Without an export list, a declaration file exports all that it declares.
  return helpers.length > 0 ? `${widened}${helpers.join("\n")}\nexport {};\n` : widened;
}
