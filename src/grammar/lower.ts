/**
 * Lowers a surface tree to a `Grammar`: declare the symbols, expand EBNF and parameters, flatten
 * inline rules and mid-rule actions, and number what is left. A grammar is returned beside errors
 * whenever its rules are still the ones that the author wrote.
 */
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import type { Problem } from "../diagnostics/problem.js";
import type { GrammarTree } from "../syntax/tree.js";
import {
  END,
  type Grammar,
  type GrammarSymbol,
  type Rule,
  type RuleId,
  type SymbolId,
} from "./grammar.js";
import { Actions } from "./lowering/actions.js";
import { declareSymbols } from "./lowering/declare.js";
import { Lowering, type DraftSymbol, type Writable } from "./lowering/draft.js";
import { expandRules, tryRules } from "./lowering/expand.js";
import { flatten, type FlatRule } from "./lowering/flatten.js";
import { LexiconBuilder } from "./lowering/lexicon.js";
import type { Names } from "./lowering/names.js";
import { settingsOf, startsOf, userCodeOf } from "./lowering/settings.js";
import { TokenContext } from "./lowering/token-context.js";
import type { Unknowns } from "./lowering/unknowns.js";
import { usefulRules } from "./useful.js";

interface Lowered {
  readonly grammar?: Grammar;
  /**
   * Given in place of `grammar` when errors have damaged the rules. It serves only to check patterns and
   * code.
   */
  readonly sketch?: Grammar;
  readonly problems: Problem[];
}

/**
 * If `unknowns` is given, each type that is not declared becomes a placeholder, and is recorded in
 * `unknowns`.
 */
export function lowerGrammar(
  tree: GrammarTree,
  limits: Limits = DEFAULT_LIMITS,
  unknowns?: Unknowns,
): Lowered {
  const lowering = new Lowering(tree, limits, unknowns);
  const names = declareSymbols(lowering);
  const lexiconBuilder = new LexiconBuilder(lowering, names);
  const actions = new Actions(lowering);
  const productions = expandRules(lowering, names, actions);
  unknowns?.noteGivens(productions);
  const flatRules = flatten(lowering, productions);
  const tokenContext = new TokenContext(lowering, names);
  const starts = startsOf(lowering, names);
  if (lowering.isSound) warnOfUnexpanded(lowering, names);
  checkUnexpanded(lowering, names);

  const { symbols, terminalCount, idOf } = numberSymbols(lowering, starts);
  const lexicon = tokenContext.finish(
    lexiconBuilder.finish(actions, idOf),
    idOf,
  );
  const settings = settingsOf(lowering);
  const userCode = userCodeOf(lowering);
  const problems = lowering.problems.sort(
    (a, b) => a.span.start - b.span.start,
  );

  const rules = [
    ...starts.map((start) =>
      acceptRule(terminalCount, idOf(start), start.facts),
    ),
    ...flatRules.map((rule) => numberRule(rule, idOf)),
  ];
  const useful = usefulRules({ symbols, terminalCount, rules });
  rules.forEach((rule, id) => {
    rule.useful = useful[id] === 1;
    symbols[rule.lhs]!.rules.push(id);
  });
  const grammar: Grammar = {
    symbols,
    terminalCount,
    rules,
    starts: starts.map(idOf),
    lexicon,
    dialect: "native",
    ...settings,
    userCode,
  };
  return lowering.isSound
    ? { grammar, problems }
    : { sketch: grammar, problems };
}

/** Rules that are inline or have parameters leave no trace in the grammar unless they are used. */
function warnOfUnexpanded(lowering: Lowering, names: Names): void {
  const hint = "use it, or remove it";
  for (const { name, groups, isUsed } of names.templates.values()) {
    if (groups[0] && !isUsed)
      lowering.warnUnused(
        groups[0].name.span,
        `the rule \`${name}\` is never used`,
        hint,
      );
  }
  for (const { facts, isInline, isUsed } of names.symbols.values()) {
    if (isInline && !isUsed)
      lowering.warnUnused(
        facts.span,
        `the rule \`${facts.name}\` is never used`,
        hint,
      );
  }
}

/**
 * A rule with parameters is lowered only where it is called, and without the alternatives that `%if` turns
 * off. To report errors in the rest too, this lowers such rules once more, and keeps only the errors.
 */
function checkUnexpanded(lowering: Lowering, { templates }: Names): void {
  const groups = [...templates.values()].flatMap(({ groups, isUsed }) =>
    groups.filter((group) => !isUsed || lowering.thinnedRules.has(group)),
  );
  if (groups.length === 0) return;
  const side = new Lowering(lowering.tree, lowering.limits);
  const names = declareSymbols(side);
  const known = side.problems.length;
  tryRules(side, names, new Actions(side), groups);
  for (const { severity, span, message, hint } of side.problems.slice(known)) {
    if (severity === "error") lowering.error(span, message, hint!);
  }
}

interface Numbering {
  readonly symbols: (GrammarSymbol & { readonly rules: RuleId[] })[];
  readonly terminalCount: number;
  readonly idOf: (symbol: DraftSymbol) => SymbolId;
}

function numberSymbols(
  lowering: Lowering,
  starts: readonly DraftSymbol[],
): Numbering {
  const terminals = lowering.symbols.filter((symbol) => symbol.isTerminal);
  const nonterminals = lowering.symbols.filter(
    (symbol) => !symbol.isTerminal && !symbol.isInline && !symbol.isDropped,
  );
  const accept = lowering.addSymbol(
    false,
    "$accept",
    (starts[0] ?? terminals[END]!).facts.span,
  );
  accept.facts.helper = "accept";
  const ordered = [...terminals, accept, ...nonterminals];
  const ids = new Int32Array(lowering.symbols.length);
  ordered.forEach(({ key }, id) => (ids[key] = id));
  const idOf = ({ key }: DraftSymbol): SymbolId => ids[key]!;
  const symbols = ordered.map(({ facts, fallback }) => {
    if (fallback) facts.fallback = idOf(fallback);
    return facts;
  });
  return { symbols, terminalCount: terminals.length, idOf };
}

function acceptRule(
  accept: SymbolId,
  start: SymbolId,
  { span }: GrammarSymbol,
): Writable<Rule> {
  return {
    lhs: accept,
    rhs: [start, END],
    span,
    rhsSpans: [span, span],
    useful: true,
    semantics: { kind: "symbol", index: 0 },
  };
}

function numberRule(
  {
    production,
    rhs,
    rhsSpans,
    precedence,
    semantics,
    choice,
    labels,
  }: FlatRule,
  idOf: Numbering["idOf"],
): Writable<Rule> {
  return {
    lhs: idOf(production.lhs),
    rhs: rhs.map(idOf),
    span: production.span,
    rhsSpans,
    precedenceSymbol: precedence && idOf(precedence.symbol),
    precSpan: precedence?.span,
    useful: true,
    semantics,
    expectShiftReduce: production.expectShiftReduce,
    expectReduceReduce: production.expectReduceReduce,
    guard: production.guard,
    ...choice,
    labels: labels?.some((own) => own?.length)
      ? rhs.map((_, index) => labels[index] ?? [])
      : undefined,
  };
}
