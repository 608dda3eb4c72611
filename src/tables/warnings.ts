/** What a table shows to be amiss in a grammar, short of a conflict. */
import { groupBy } from "../collections/maps.js";
import {
  placeKey,
  warning,
  type Problem,
  type Span,
} from "../diagnostics/problem.js";
import { listOf } from "../diagnostics/words.js";
import {
  nameOf,
  type Grammar,
  type RuleId,
  type SymbolId,
} from "../grammar/grammar.js";
import { sizeOf } from "../grammar/token-set.js";
import { isAcceptRule } from "./automaton.js";
import type { TableOptions } from "./build.js";
import { checkExpectations } from "./expectations.js";
import { shadowingKeywords } from "./fallbacks.js";
import { idleInsertions } from "./insertions.js";
import { mergingWarnings } from "./merging.js";
import type { LrTable, Table } from "./table.js";
import { phraseForRule } from "./wording.js";

/** For an LALR table with contested tokens this builds the IELR one too, to compare them. */
export function tableWarnings(
  table: Table,
  options: TableOptions = {},
  mostStatesCompared = Infinity,
): Problem[] {
  // A rule that loses a conflict is not reported as unused while that conflict is still an error.
  const { covered } = checkExpectations(table);
  const unchosen = covered ? unchosenRules(table) : [];
  const ofTokens = [
    ...shadowingKeywords(table, options),
    ...idleInsertions(table, options),
  ];
  if (table.kind === "ll") {
    return [...ignoredPrecedence(table.grammar), ...unchosen, ...ofTokens];
  }
  return [
    ...(table.states.length <= mostStatesCompared
      ? mergingWarnings(table, covered, options)
      : []),
    ...unusedPrecedence(table, covered),
    ...unchosen,
    ...ofTokens,
  ];
}

function ignoredPrecedence({ symbols }: Grammar): Problem[] {
  const lowest = symbols.find(
    ({ precedence }) =>
      precedence?.level === 1 && !precedence.span.file.isImported,
  );
  if (!lowest) return [];
  return [
    warning(
      lowest.precedence!.span,
      "precedence has no effect on an LL(1) parser",
      "declare these tokens with `%token`, and give each level of operators a rule of its own",
    ),
  ];
}

function unusedPrecedence(
  { grammar, resolutions, conflicts }: LrTable,
  covered: boolean,
): Problem[] {
  // The precedence of a token that is still in conflict may be half of the fix.
  const used = new Set<SymbolId>(
    covered ? [] : conflicts.map(({ token }) => token),
  );
  // By place, since the rules that one alternative expands to share its `%prec`.
  const usedPrecs = new Set<string | undefined>();
  for (const { token, rule } of resolutions) {
    const { precedenceSymbol, precSpan } = grammar.rules[rule]!;
    used.add(token).add(precedenceSymbol!);
    usedPrecs.add(precSpan && placeKey(precSpan));
  }
  return [...idleLevels(grammar, used), ...idlePrecs(grammar, used, usedPrecs)];
}

/** A `%prec` that names an idle token is left to the warning about that token. */
function idlePrecs(
  { rules }: Grammar,
  used: ReadonlySet<SymbolId>,
  usedPrecs: ReadonlySet<string | undefined>,
): Problem[] {
  const idle = new Map<string, Span>();
  for (const { precSpan, precedenceSymbol, useful } of rules) {
    if (
      !useful ||
      !precSpan ||
      precSpan.file.isImported ||
      usedPrecs.has(placeKey(precSpan))
    )
      continue;
    if (used.has(precedenceSymbol!)) idle.set(placeKey(precSpan), precSpan);
  }
  return [...idle.values()].map((span) =>
    warning(span, "this `%prec` is never used", "it settles no conflict"),
  );
}

function idleLevels(grammar: Grammar, used: ReadonlySet<SymbolId>): Problem[] {
  const idle = grammar.symbols.flatMap(({ precedence }, token) =>
    precedence && !precedence.span.file.isImported && !used.has(token)
      ? token
      : [],
  );
  const idleByLevel = groupBy(
    idle,
    (token) => grammar.symbols[token]!.precedence!.level,
  );
  return [...idleByLevel]
    .sort(([a], [b]) => a - b)
    .map(([, tokens]) => idleLevel(grammar, tokens));
}

const MOST_NAMES_SHOWN = 6;

/** One warning for all the idle tokens of one precedence line. */
function idleLevel(grammar: Grammar, tokens: SymbolId[]): Problem {
  const spanOf = (token: SymbolId): Span =>
    grammar.symbols[token]!.precedence!.span;
  tokens.sort((a, b) => spanOf(a).start - spanOf(b).start);
  const names = tokens
    .slice(0, MOST_NAMES_SHOWN)
    .map((token) => `\`${nameOf(grammar, token)}\``);
  const more = tokens.length - names.length;
  if (more > 0) names.push(`${more} more`);
  return warning(
    spanOf(tokens[0]!),
    `the precedence of ${listOf(names)} is never used`,
    `it settles no conflict: \`%token\` is enough to declare ${tokens.length > 1 ? "them" : "it"}`,
  );
}

function unchosenRules(table: Table): Problem[] {
  const { grammar } = table;
  const choices =
    table.kind === "lr"
      ? table.states.flatMap(({ reductions }) => reductions)
      : table.predictions.flat();
  const chosen = new Set<RuleId>();
  for (const { rule, lookahead } of choices) {
    if (!chosen.has(rule) && sizeOf(lookahead) > 0) chosen.add(rule);
  }
  for (const { rules } of table.kind === "lr"
    ? [...table.choices, ...table.guarded]
    : [])
    for (const rule of rules) chosen.add(rule);
  return grammar.rules.flatMap(({ useful, span }, rule) =>
    !useful || chosen.has(rule) || isAcceptRule(grammar, rule)
      ? []
      : warning(
          span,
          `the parser never uses ${phraseForRule(grammar, rule)}`,
          "every conflict on the way to it is settled against it: change the precedence or the rules, or remove it",
        ),
  );
}
