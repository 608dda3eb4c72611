/** The public names of a generated module, and the choice among them. */
import { error, type Problem } from "../diagnostics/problem.js";
import { didYouMean } from "../diagnostics/suggest.js";
import type { Grammar } from "../grammar/grammar.js";

/** The functions that a module has unless the grammar or the caller chooses others. */
export const DEFAULT_EXPORTS = [
  "parse",
  "parseTolerant",
  "expectedAt",
  "createParser",
  "tokenize",
  "parseTokens",
] as const;

export const EXPORTS = [
  ...DEFAULT_EXPORTS,
  "parsePrefix",
  "locator",
  "parseDocument",
] as const;

export type ExportName = (typeof EXPORTS)[number];

/** Each of these is exported by a module whose functions use it. */
export const PUBLIC_TYPES = [
  "ParseOptions",
  "ChunkParser",
  "Span",
  "SourceLocation",
  "Repair",
  "StartSymbol",
  "Token",
  "ScannedToken",
  "TokenType",
];

/** Only a module with `parseDocument` has these. In any other, the names are the author's. */
export const PUBLIC_DOCUMENT_TYPES = [
  "Document",
  "SyntaxNode",
  "NodeType",
  "Visitor",
  "Iteration",
  "PlainNode",
];

export const PUBLIC_TREE_TYPES = ["Tree", "Branch", "Leaf"];

export function isExportName(name: string): name is ExportName {
  return EXPORTS.some((known) => known === name);
}

/** The functions that the grammar asks for. */
export function exportsOf({ exports }: Grammar): readonly ExportName[] {
  return (
    exports?.map(({ name }) => name).filter(isExportName) ?? DEFAULT_EXPORTS
  );
}

export function unknownExports({ exports = [] }: Grammar): Problem[] {
  return exports
    .filter(({ name }) => !isExportName(name))
    .map(({ name, span }) =>
      error(span, noSuchExport(name), exportsHint(name)),
    );
}

/** The names that a caller has chosen, checked. */
export function chosenExports(names: unknown): ExportName[] | undefined {
  if (names === undefined) return undefined;
  if (!Array.isArray(names) || names.length === 0) {
    throw new TypeError(`exports must list some of ${EXPORTS.join(", ")}`);
  }
  return names.map(String).map((name) => {
    if (isExportName(name)) return name;
    throw new TypeError(`${noSuchExport(name)}; ${exportsHint(name)}`);
  });
}

function noSuchExport(name: string): string {
  return `a module has no function \`${name}\``;
}

function exportsHint(name: string): string {
  if (name === "ParseError") return "`ParseError` is always exported";
  return didYouMean(name, EXPORTS) ?? `choose from ${EXPORTS.join(", ")}`;
}
