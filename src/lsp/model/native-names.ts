/**
 * Indexes the names of a native or Bison grammar. A name is taken for a symbol unless its place in
 * the tree says otherwise, so the symbols of a new directive are found without a change here.
 */
import { placeKey, type Span } from "../../diagnostics/problem.js";
import { piecesOf, spanInPattern } from "../../syntax/pattern-text.js";
import { findReferences } from "../../syntax/references.js";
import type { GrammarTree, Literal, Name, Pattern } from "../../syntax/tree.js";
import { codeSites, visitTree, type Whereabouts } from "../../syntax/visit.js";
import {
  type Definition,
  type Index,
  inOrder,
  keyOf,
  type NameKind,
  nameWithin,
  type Occurrence,
} from "./names.js";
import { namesInScope } from "./scope.js";

/** The names in these declarations are not symbols, and nothing refers to them. */
const NO_SYMBOLS = /^(?:algorithm|exports|skip)$/;

export function nativeIndex(tree: GrammarTree): Index {
  const names = new Map<Name, Occurrence>();
  const literals: [Literal, Whereabouts][] = [];
  const parts: Occurrence[] = [];
  visitTree(tree, (node, where) => {
    if (!("kind" in node)) return;
    if (node.kind === "literal") literals.push([node as Literal, where]);
    if (node.kind === "pattern" && "source" in node)
      for (const part of partsOf(node as Pattern)) parts.push(part);
    const found = node.kind === "name" && occurrenceOf(node as Name, where);
    if (found) names.set(node as Name, found);
  });
  const sites = codeSites(tree);
  const references = sites.flatMap((site) => {
    if (!site.rule || site.role === "type") return [];
    const isForeign = tree.foreignSign !== undefined;
    return findReferences(site.code, isForeign).flatMap(({ target, span }) => {
      if (typeof target === "number" || target === "$") return [];
      const meant = namesInScope(site).find(({ name }) => name === target);
      if (!meant) return [];
      const { key, kind, name } = names.get(meant)!;
      const reference = { span, code: site.code.span };
      return { key, kind, name, span: nameWithin(span, name), reference };
    });
  });
  const keys = new Set([...names.values()].map(({ key }) => key));
  const occurrences = [
    ...names.values(),
    ...literalOccurrences(literals, names),
    ...parts.filter(({ key }) => keys.has(key)),
    ...references,
  ];
  const blocks = [
    ...[...tree.declarations, ...tree.rules].map(({ span }) => span),
    ...sites.map(({ code }) => code.span),
  ];
  return { occurrences: inOrder(withFallbacks(occurrences, tree)), blocks };
}

function occurrenceOf(node: Name, where: Whereabouts): Occurrence | undefined {
  const { field, parent, declaration, rule, alternatives } = where;
  const { name } = node;
  const span = nameWithin(node.span, name);
  const found = (
    kind: NameKind,
    scope?: Span,
    what?: Definition["what"],
  ): Occurrence => ({
    key: keyOf(kind, name, scope && placeKey(scope)),
    kind,
    name,
    span,
    defines: what && { what, span: (declaration ?? rule)!.span },
  });
  if (field === "modes") return found("mode", undefined, "mode");
  if (field === "mode") return found("mode");
  if (field === "alias")
    return found("label", (alternatives[0] ?? rule)!.span, "label");
  if (field === "parameters")
    return found("parameter", rule!.span, "parameter");
  if (parent === rule) return found("symbol", undefined, "rule");
  if (rule?.parameters?.some((parameter) => parameter.name === name))
    return found("parameter", rule.span);
  const kind = declaration?.kind ?? "";
  if (kind === "pattern") return found("pattern", undefined, "pattern");
  if (NO_SYMBOLS.test(kind)) return undefined;
  const isToken = kind === "token" || kind === "indent";
  return found("symbol", undefined, isToken ? "token" : undefined);
}

/** After `%token IF "if"`, a literal `"if"` is an occurrence of `IF`. */
function literalOccurrences(
  literals: readonly [Literal, Whereabouts][],
  names: ReadonlyMap<Name, Occurrence>,
): Occurrence[] {
  const owners = new Map<string, string>();
  for (const [{ text }, { field, parent }] of literals) {
    if (field !== "alias" || !("symbol" in parent)) continue;
    const owner = names.get(parent.symbol as Name);
    const isLabel = "pattern" in parent && parent.pattern;
    if (owner && !isLabel) owners.set(text, owner.key);
  }
  return literals.flatMap(([{ text, spelling, span }, where]) => {
    const { field, declaration } = where;
    if (/^(?:alias|description|unclosed|match|path)$/.test(field)) return [];
    const key = owners.get(text) ?? keyOf("literal", text);
    const defines =
      declaration?.kind === "token"
        ? { what: "token" as const, span: declaration.span }
        : undefined;
    return { key, kind: "literal" as const, name: spelling, span, defines };
  });
}

/** Each `{NAME}` in a pattern. */
function partsOf({ source, span }: Pattern): Occurrence[] {
  return [...piecesOf(source)].flatMap(({ name, at, inClass }) => {
    if (!name || inClass) return [];
    const key = keyOf("pattern", name);
    const place = spanInPattern(span, at + 1, name.length);
    return { key, kind: "pattern" as const, name, span: place };
  });
}

/** A token that no `%token` declares is defined by its precedence line. */
function withFallbacks(
  occurrences: readonly Occurrence[],
  { declarations }: GrammarTree,
): Occurrence[] {
  const defined = new Set(occurrences.map((one) => one.defines && one.key));
  const lines = new Map<string, Span>();
  for (const declaration of declarations) {
    if (declaration.kind !== "precedence") continue;
    for (const { symbol } of declaration.symbols)
      lines.set(placeKey(symbol.span), declaration.span);
  }
  return occurrences.map((one) => {
    const span = !defined.has(one.key) && lines.get(placeKey(one.span));
    return span ? { ...one, defines: { what: "token", span } } : one;
  });
}
