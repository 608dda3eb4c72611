/** The railroad diagram of each rule, with its EBNF as written. */
import { groupBy } from "../../collections/maps.js";
import { positionOf } from "../../diagnostics/lines.js";
import type { SourceFile } from "../../diagnostics/problem.js";
import {
  type Grammar,
  isTerminal,
  type SymbolId,
} from "../../grammar/grammar.js";
import { LISTS } from "../../grammar/lowering/helpers.js";
import type {
  Alternative,
  Call,
  GrammarTree,
  RuleGroup,
  Term,
} from "../../syntax/tree.js";
import type { DiagramData, Track } from "./data.js";
import { placeData } from "./places.js";

function joined(kind: "sequence" | "choice", items: Track[]): Track {
  return items.length === 1 ? items[0]! : { kind, items };
}

function optional(item: Track): Track {
  return { kind: "optional", item };
}

/** What the names in one rule refer to. */
interface Scope {
  readonly rules: ReadonlyMap<string, unknown>;
  readonly parameters: readonly string[];
}

export function diagramsOfTree(
  tree: GrammarTree,
  main: SourceFile,
): DiagramData[] {
  const rules = groupBy(tree.rules, ({ name }) => name.name);
  const parametersOf = (group: RuleGroup): string[] =>
    group.parameters?.map(({ name }) => name) ?? [];
  return [...rules].map(([name, groups]) => {
    const alternatives = groups.flatMap((group) => {
      const scope = { rules, parameters: parametersOf(group) };
      return group.alternatives.map((alternative) =>
        alternativeTrack(alternative, scope),
      );
    });
    return {
      name,
      parameters: parametersOf(groups[0]!),
      places: [...groupBy(groups, ({ span }) => span.file).values()].map(
        ([first]) => placeData(main, first!.name.span),
      ),
      track: joined("choice", alternatives),
    };
  });
}

/** The code of a predicate is cut to this length. */
const LONGEST_CODE = 32;

function alternativeTrack(
  { items, conditions = [], sameLines = [] }: Alternative,
  scope: Scope,
): Track {
  const condition = (label: string): Track => ({ kind: "condition", label });
  const tracks = items.map(({ term }): Track[] => {
    if (term.kind !== "action") return [termTrack(term, scope)];
    const code = term.code.text.trim().replace(/\s+/g, " ");
    const shown =
      code.length > LONGEST_CODE ? `${code.slice(0, LONGEST_CODE)}…` : code;
    return term.isPredicate ? [condition(`if ${shown}`)] : [];
  });
  for (const { at } of sameLines.toReversed())
    tracks.splice(at, 0, [condition("same line")]);
  return joined("sequence", [
    ...conditions.map((flag) => condition(`if ${spell(flag, [])}`)),
    ...tracks.flat(),
  ]);
}

function termTrack(term: Term, scope: Scope): Track {
  switch (term.kind) {
    case "literal":
      return { kind: "token", label: term.spelling };
    case "name": {
      const label = term.name;
      if (scope.parameters.includes(label)) return { kind: "parameter", label };
      return scope.rules.has(label)
        ? { kind: "rule", label, names: [label] }
        : { kind: "token", label };
    }
    case "group":
      return joined(
        "choice",
        term.alternatives.map((alternative) =>
          alternativeTrack(alternative, scope),
        ),
      );
    case "repeat": {
      const item = termTrack(term.term, scope);
      if (term.operator === "?") return optional(item);
      const loop = { kind: "loop", item } as const;
      return term.operator === "+" ? loop : optional(loop);
    }
    case "call":
      return callTrack(term, scope);
  }
}

function callTrack(call: Call, scope: Scope): Track {
  const { name } = call.name;
  if (Object.hasOwn(LISTS, name) && !scope.rules.has(name)) {
    const [item, between] = call.arguments.map((term) =>
      termTrack(term, scope),
    );
    const loop = { kind: "loop", item: item!, between } as const;
    const list = name.startsWith("trailing")
      ? joined("sequence", [loop, optional(between!)])
      : loop;
    return name.endsWith("1") ? list : optional(list);
  }
  const names: string[] = [];
  const label = spell(call, names);
  return { kind: "rule", label, names };
}

/** A term without its actions. Each name in it is added to `names`. */
function spell(term: Term, names: string[]): string {
  switch (term.kind) {
    case "literal":
      return term.spelling;
    case "name":
      names.push(term.name);
      return term.isNegated ? `!${term.name}` : term.name;
    case "repeat":
      return spell(term.term, names) + term.operator;
    case "call":
      return `${spell(term.name, names)}(${term.arguments.map((argument) => spell(argument, names)).join(", ")})`;
    case "group": {
      const alternatives = term.alternatives.map(({ items }) =>
        items
          .flatMap((item) =>
            item.term.kind === "action" ? [] : spell(item.term, names),
          )
          .join(" "),
      );
      return `(${alternatives.join(" | ")})`;
    }
  }
}

/** For Jison's dialect, which has no surface tree of ours: each helper rule is drawn in its place. */
export function diagramsOfGrammar(grammar: Grammar): DiagramData[] {
  return grammar.symbols.flatMap(({ name, helper, span }, symbol) =>
    helper || isTerminal(grammar, symbol)
      ? []
      : {
          name,
          parameters: [],
          places: [{ line: positionOf(span).line }],
          track: rulesTrack(grammar, symbol),
        },
  );
}

function rulesTrack(grammar: Grammar, symbol: SymbolId): Track {
  const { rules, helper } = grammar.symbols[symbol]!;
  const sides = rules.map((rule) => grammar.rules[rule]!.rhs);
  const trackOf = (rhs: readonly SymbolId[]): Track =>
    joined(
      "sequence",
      rhs.flatMap((part) => symbolTrack(grammar, part) ?? []),
    );
  const repeat = helper && sides.find((rhs) => rhs[0] === symbol);
  if (!repeat) return joined("choice", sides.map(trackOf));
  const loop = { kind: "loop", item: trackOf(repeat.slice(1)) } as const;
  return sides.some((rhs) => rhs.length === 0) ? optional(loop) : loop;
}

function symbolTrack(grammar: Grammar, symbol: SymbolId): Track | undefined {
  const { name: label, helper } = grammar.symbols[symbol]!;
  if (isTerminal(grammar, symbol)) return { kind: "token", label };
  if (helper === "midRule") return undefined;
  return helper
    ? rulesTrack(grammar, symbol)
    : { kind: "rule", label, names: [label] };
}
