/** The code of imported grammars joins that of the first in one module, and its own imports must keep working. */
import { dirname, resolve } from "node:path";
import type { ImportDeclaration } from "@babel/types";
import { addNew } from "../collections/maps.js";
import { unnamed, wholeFile } from "../diagnostics/problem.js";
import { isRelative } from "../syntax/imports/specifiers.js";
import type { Code, GrammarTree } from "../syntax/tree.js";
import { parseCode } from "./code-parser.js";
import type { EmittedModule, Origin } from "./module.js";
import { rebasedLiteral, relativeSpecifiers } from "./output/rebase.js";

/** The module with the relative imports of each imported file written as `mainName` would write them. */
export function withImportsFromMain(
  module: EmittedModule,
  mainName: string,
): EmittedModule {
  const isImported = ({ kind, span }: Origin): boolean =>
    kind === "code" && span.file.isImported === true;
  if (!module.origins.some(isImported)) return module;
  let { code, origins } = module;
  const whole = { text: code, span: wholeFile(unnamed(code)) };
  for (const { start, end, value } of relativeSpecifiers(whole).reverse()) {
    const at = origins.findIndex((o) => o.start <= start && end <= o.end);
    const origin = origins[at];
    if (!origin || !isImported(origin)) continue;
    const literal = rebasedLiteral(value, origin.span.file.fileName, mainName);
    const growth = literal.length - (end - start);
    code = code.slice(0, start) + literal + code.slice(end);
    // An origin maps character for character, so it is cut in two after the new text.
    const cut = origin.span.start + end - origin.start;
    origins = [
      ...origins.slice(0, at),
      { ...origin, end: end + growth, span: { ...origin.span, end: cut } },
      ...[
        { ...origin, start: end, span: { ...origin.span, start: cut } },
        ...origins.slice(at + 1),
      ].map((o) => ({ ...o, start: o.start + growth, end: o.end + growth })),
    ];
  }
  return { ...module, code, origins };
}

type Specifier = ImportDeclaration["specifiers"][number];

interface Binding {
  readonly block: Code;
  readonly statement: ImportDeclaration;
  readonly specifier: Specifier;
  /** Equal for the same name, bound to the same thing. */
  readonly key: string;
  readonly isType: boolean;
}

/**
 * Two files may both say `import { node } from "./ast.js"`, which one module cannot say twice. The
 * repeats are turned into spaces, so that every offset holds.
 */
export function withoutRepeatedImports(tree: GrammarTree): GrammarTree {
  if (!tree.imports) return tree;
  const bindings = tree.declarations
    .flatMap((each) => ("code" in each ? bindingsIn(each.code) : []))
    // An import of a value also gives its type, so it is the one to keep.
    .sort((a, b) => Number(a.isType) - Number(b.isType));
  const seen = new Set<string>();
  const repeats = bindings.filter(({ key }) => !addNew(seen, key));
  const declarations = tree.declarations.map((each) => {
    if (!("code" in each)) return each;
    const own = repeats.filter(({ block }) => block === each.code);
    return { ...each, code: { ...each.code, text: without(each.code, own) } };
  });
  return { ...tree, declarations };
}

function bindingsIn(block: Code): Binding[] {
  return parseCode(block, "module").statements.flatMap((statement) => {
    if (statement.type !== "ImportDeclaration") return [];
    const { value } = statement.source;
    const from = isRelative(value)
      ? resolve(dirname(block.span.file.fileName), value)
      : value;
    return statement.specifiers.map((specifier) => {
      const named = specifier.type === "ImportSpecifier" && specifier;
      const what = !named
        ? specifier.type
        : "name" in named.imported
          ? named.imported.name
          : named.imported.value;
      const key = JSON.stringify([specifier.local.name, what, from]);
      const kinds = [statement.importKind, named && named.importKind];
      return {
        block,
        statement,
        specifier,
        key,
        isType: kinds.includes("type"),
      };
    });
  });
}

function without({ text }: Code, repeats: readonly Binding[]): string {
  const blank = (start: number, end: number): void => {
    const spaces = text.slice(start, end).replace(/[^\r\n]/g, " ");
    text = text.slice(0, start) + spaces + text.slice(end);
  };
  const gone = new Set(repeats.map(({ specifier }) => specifier));
  for (const { statement, specifier } of repeats) {
    const { specifiers, start, end } = statement;
    if (specifiers.every((each) => gone.has(each))) blank(start!, end!);
    else if (specifier.type === "ImportNamespaceSpecifier")
      blank(specifiers[0]!.end!, specifier.end!);
    else {
      const comma = /^\s*,/.exec(text.slice(specifier.end!))?.[0] ?? "";
      blank(specifier.start!, specifier.end! + comma.length);
    }
  }
  return text;
}
