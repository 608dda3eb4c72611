/** What the server says of a symbol, or of a `$2`, under the cursor. */
import type { Hover } from "vscode-languageserver";
import { textOf, type Span } from "../../diagnostics/problem.js";
import { type Grammar, nameOf, type SymbolId } from "../../grammar/grammar.js";
import { shortestParse } from "../../grammar/sentences.js";
import { firstSets, nullable } from "../../grammar/sets.js";
import { shortestDerivations } from "../../grammar/shortest.js";
import { membersOf } from "../../grammar/token-set.js";
import { declarationOf } from "../model/inferred.js";
import type { Model } from "../model/model.js";
import type { Occurrence } from "../model/names.js";
import { referenceAt, typeOfSymbol } from "../model/values.js";
import { rangeOf } from "../places.js";
import { block, inline } from "./markdown.js";
import { commentRuns, isJustAbove } from "./navigation.js";

const MOST_TOKENS = 60;
const MOST_INSTANCES = 4;
const MOST_DEFINITIONS = 8;
const MOST_LINES = 30;

export function hoverAt(model: Model, offset: number): Hover | undefined {
  const reference = referenceAt(model, offset);
  if (reference) {
    const { kind, span, tag, value } = reference;
    const type = kind === "location" ? "Span" : (tag ?? value.type);
    const of = kind === "location" ? "The place" : "The value";
    return hover(span, [
      model.hasTypeScript && typed(model, textOf(span), type),
      value.symbol && `${of} of ${inline(textOf(value.symbol))}`,
    ]);
  }
  const found = model.occurrenceAt(offset);
  if (!found) return undefined;
  const all = model.occurrencesOf(found.key);
  const definitions = all.flatMap(({ defines }) => defines ?? []);
  const comment = definitions[0] && commentAbove(model, definitions[0].span);
  const declarations = definitions
    .filter(({ what }) => what === "token" || what === "pattern")
    .slice(0, MOST_DEFINITIONS)
    .map(({ span }) =>
      textOf(span).replace(/(?<=^.{200})[^]+|[\r\n][^]*/, " …"),
    );
  return hover(found.span, [
    ...factsOf(model, all),
    declarations.length > 0 && block(declarations.join("\n"), "gen-parser"),
    found.kind !== "label" && found.kind !== "parameter" && comment,
  ]);
}

function hover(
  span: Span,
  paragraphs: readonly (string | false | undefined)[],
): Hover | undefined {
  const value = paragraphs.filter(Boolean).join("\n\n");
  if (!value) return undefined;
  return { range: rangeOf(span), contents: { kind: "markdown", value } };
}

/** A rule with parameters has the facts of each of its instances. */
function factsOf(model: Model, all: readonly Occurrence[]): string[] {
  const names = new Set(
    all.map(({ kind, name }) => /^(?:symbol|literal)$/.test(kind) && name),
  );
  const grammar = model.grammar();
  if (!grammar) return [];
  const ids = grammar.symbols.flatMap(
    ({ name, instanceOf, isUndefined }, id) =>
      names.has(instanceOf ?? name) && !isUndefined ? id : [],
  );
  return ids.slice(0, MOST_INSTANCES).flatMap((id) => {
    const name = nameOf(grammar, id);
    const type = typeOfSymbol(model, grammar.symbols[id]!);
    const isTyped = model.hasTypeScript || type !== "any";
    const heading = isTyped ? typed(model, name, type) : block(name);
    if (id < grammar.terminalCount) return heading;
    return [heading, ...factsOfRule(grammar, id)];
  });
}

function factsOfRule(grammar: Grammar, symbol: SymbolId): string[] {
  const shortest = shortestDerivations(grammar);
  if (shortest.length[symbol] === Infinity) return ["It derives no sentence."];
  // A rule that nothing uses yet has a FIRST set too.
  const rules = grammar.rules.map((rule) => ({
    ...rule,
    useful: rule.rhs.every((id) => shortest.length[id]! < Infinity),
  }));
  const first = membersOf(firstSets({ ...grammar, rules })[symbol]!);
  const sentence: SymbolId[] = [];
  for (const { kind, id } of shortestParse(grammar, shortest, symbol, true)) {
    if (kind === "shift" && sentence.push(id) > MOST_TOKENS) break;
  }
  const spell = (tokens: readonly SymbolId[]): string[] => [
    ...tokens.slice(0, MOST_TOKENS).map((id) => nameOf(grammar, id)),
    ...(tokens.length > MOST_TOKENS ? ["…"] : []),
  ];
  const empty = nullable(grammar)[symbol] ? ["%empty"] : [];
  return [
    `FIRST: ${inline([...spell(first), ...empty].join(" "))}`,
    `Shortest sentence: ${inline(spell(sentence).join(" ") || "%empty")}`,
  ];
}

function commentAbove(model: Model, span: Span): string | undefined {
  const run = commentRuns(model).find((one) => isJustAbove(one, span));
  return (
    run && textOf(run).replace(/^\s*(?:\/\/|\/?\*+(?!\/)) ?|\s*\*\/$/gm, "")
  );
}

/** `name: Type`, and under it what an inferred type stands for. */
function typed({ inferred }: Model, name: string, type: string): string {
  const lines = declarationOf(type, inferred)?.split("\n") ?? [];
  const shown =
    lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "…"] : lines;
  return block([`${name}: ${type}`, ...shown].join("\n"));
}
