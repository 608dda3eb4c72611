/** What flows into the variables from no action: the texts of tokens, and the default `$$ = $1`. */
import { reach } from "../../collections/graphs.js";
import { groupBy } from "../../collections/maps.js";
import { END, ERROR, type Grammar } from "../../grammar/grammar.js";
import {
  PLACEHOLDERS,
  type Unknown,
  type Unknowns,
} from "../../grammar/lowering/unknowns.js";
import { partsOf, type Semantics } from "../../grammar/semantics.js";
import type { Site } from "./probe/sites.js";
import { named, stringLiteral, type Type } from "./terms.js";
import type { Variables } from "./variables.js";

/** The text of every type in a grammar. */
export function typesIn({ symbols, rules }: Grammar): string[] {
  const within = (value: Semantics): (string | undefined)[] => [
    ...(value.kind === "action"
      ? [value.action, ...value.operands].map(({ type }) => type)
      : []),
    ...partsOf(value).flatMap(within),
  ];
  const types = [
    ...symbols.map(({ type }) => type),
    ...rules.flatMap(({ semantics, guard }) =>
      within(guard?.kind === "code" ? guard.call : semantics),
    ),
  ];
  return [...new Set(types)].filter((type) => type !== undefined);
}

/** Leaves out inline rules that nothing uses, and what flags have removed. Rules come in the order written. */
export function unknownsInUse(
  grammar: Grammar,
  { all, givens }: Unknowns,
): Unknown[] {
  const sources = groupBy(givens, ({ to }) => to);
  const placeholdersIn = (type = ""): string[] =>
    type.match(PLACEHOLDERS) ?? [];
  const used = reach(typesIn(grammar).flatMap(placeholdersIn), (to) =>
    (sources.get(to) ?? []).flatMap(({ type }) => placeholdersIn(type)),
  );
  const ranks = new Map([...sources.keys()].map((to, rank) => [to, rank]));
  const rankOf = ({ placeholder }: Unknown): number =>
    ranks.get(placeholder) ?? ranks.size;
  return all
    .filter(({ placeholder }) => used.has(placeholder))
    .sort((a, b) => rankOf(a) - rankOf(b));
}

/** `errorType` is the name of the value of the token `error`. */
export function addGivens(
  { symbols, terminalCount, lexicon }: Grammar,
  { givens }: Unknowns,
  sites: readonly Site[],
  variables: Variables,
  errorType: string,
): void {
  for (const { to, type } of givens) {
    const variable = variables.find(to);
    if (!variable || type === to) continue;
    variable.given.push(
      type === undefined
        ? [{ kind: "gap", place: variable.id }]
        : variables.typeOf(type),
    );
  }
  for (const { action, shape } of sites) {
    const tag = shape.tags.get("result");
    if (tag) variables.find(action.type)?.given.push(variables.typeOf(tag));
  }
  const entries = groupBy(lexicon.entries, ({ token }) => token);
  symbols.slice(0, terminalCount).forEach(({ type, typeSpan }, token) => {
    const variable = typeSpan ? undefined : variables.find(type);
    if (!variable) return;
    const texts = entries.get(token)?.flatMap(({ match, action }): Type => {
      if (action) return [];
      return [
        match.kind === "literal" && !match.ignoreCase
          ? stringLiteral(match.text)
          : named("string"),
      ];
    });
    const fixed =
      token === END
        ? "undefined"
        : token === ERROR
          ? errorType
          : variable.unknown!.isText && "string";
    variable.given.push(
      texts ??
        (fixed
          ? [named(fixed)]
          : [named("unknown"), { kind: "gap", place: variable.id }]),
    );
  });
}
