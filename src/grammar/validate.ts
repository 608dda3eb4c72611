/** Faults of a grammar as a whole: cycles, rules that take part in no sentence, and unused tokens. */
import {
  cycles,
  shortestCycle,
  stronglyConnectedComponents,
} from "../collections/graphs.js";
import {
  error,
  warning,
  type Problem,
  type Span,
} from "../diagnostics/problem.js";
import { nearestName } from "../diagnostics/suggest.js";
import {
  ERROR,
  indentTokens,
  isTerminal,
  nameOf,
  type Grammar,
  type Rule,
  type SymbolId,
} from "./grammar.js";
import { nullable } from "./sets.js";
import { deriving, reachable } from "./useful.js";

export function validateGrammar(grammar: Grammar): Problem[] {
  const allUseful = grammar.rules.every(({ useful }) => useful);
  const meant = misspeltSymbols(grammar);
  return [
    ...(allUseful ? [] : unproductiveSymbols(grammar)),
    ...unitCycles(grammar).map((cycle) => describeCycle(grammar, cycle)),
    // A grammar need not use all that it imports.
    ...[
      ...(allUseful ? [] : unreachableSymbols(grammar, meant)),
      ...unusedTokens(grammar, meant),
    ].filter(({ span }) => !span.file.isImported),
  ];
}

/** Looking for a similar name reads every name, so it is done for only this many undefined ones. */
const MOST_MISSPELT = 50;

/** The symbols that undefined names are probably misspellings of. They are not reported as unused too. */
function misspeltSymbols({ symbols }: Grammar): SymbolId[] {
  const slips = symbols.filter(({ isUndefined }) => isUndefined);
  if (slips.length === 0) return [];
  const ids = new Map(
    symbols.flatMap(({ name, isUndefined }, id) =>
      isUndefined ? [] : [[name, id] as const],
    ),
  );
  return slips
    .slice(0, MOST_MISSPELT)
    .flatMap(({ name }) => ids.get(nearestName(name, ids.keys()) ?? "") ?? []);
}

/**
 * Reports the unproductive symbols that are start symbols, or whose own rules are to blame. One that is
 * unproductive only because another symbol is gets no message.
 */
function unproductiveSymbols(grammar: Grammar): Problem[] {
  const productive = deriving(grammar, grammar.terminalCount);
  const needs = grammar.symbols.map(({ rules }, symbol) =>
    productive[symbol]
      ? []
      : rules.flatMap((rule) =>
          grammar.rules[rule]!.rhs.filter((other) => !productive[other]),
        ),
  );
  const starts = new Set(grammar.starts);
  const problems: Problem[] = [];
  for (const component of stronglyConnectedComponents(needs)) {
    if (productive[component[0]!]) continue;
    const members = new Set(component);
    const isCause = component.every((member) =>
      needs[member]!.every((other) => members.has(other)),
    );
    for (const symbol of component) {
      const { name, span, helper } = grammar.symbols[symbol]!;
      const hint = whyUnproductive(grammar, symbol, needs[symbol]!);
      if (starts.has(symbol)) {
        problems.push(
          error(
            span,
            `the start symbol \`${name}\` derives nothing: no input can match it`,
            hint,
          ),
        );
      } else if (!helper && (isCause || needs[symbol]!.includes(symbol))) {
        problems.push(
          warning(
            span,
            `\`${name}\` derives nothing, so the rules that use it never match`,
            hint,
          ),
        );
      }
    }
  }
  return problems;
}

function whyUnproductive(
  grammar: Grammar,
  symbol: SymbolId,
  needed: readonly SymbolId[],
): string {
  if (needed.length === 0) return "write its rules";
  const names = [...new Set(needed)]
    .slice(0, 3)
    .map((other) => `\`${nameOf(grammar, other)}\``);
  return needed.every((other) => other === symbol)
    ? `every alternative needs ${names[0]} again: add one that ends the recursion`
    : `every alternative needs a symbol that derives nothing (${names.join(", ")}): add one that does not`;
}

/** A step from a rule's left side to one of its symbols, all the others deriving nothing. */
interface UnitStep {
  readonly rule: Rule;
  readonly index: number;
  readonly from: SymbolId;
  readonly to: SymbolId;
}

/** A symbol that derives itself alone gives some input endlessly many trees, and a parser a loop. */
function unitCycles(grammar: Grammar): UnitStep[][] {
  const isNullable = nullable(grammar);
  const steps = grammar.symbols.map((): UnitStep[] => []);
  for (const rule of grammar.rules) {
    if (!rule.useful) continue;
    const solid = rule.rhs.reduce(
      (sum, symbol) => sum + 1 - isNullable[symbol]!,
      0,
    );
    rule.rhs.forEach((symbol, index) => {
      const isAlone = solid === 1 - isNullable[symbol]!;
      if (isAlone && !isTerminal(grammar, symbol))
        steps[rule.lhs]!.push({ rule, index, from: rule.lhs, to: symbol });
    });
  }
  const edges = steps.map((own) => own.map(({ to }) => to));
  return cycles(edges.keys(), (symbol) => edges[symbol]!).map((component) =>
    shortestCycle(component, (from) => steps[from]!),
  );
}

/** Where the rules of the reported cycles are. Conflicts among these rules are not reported as well. */
export function cyclicSpans(grammar: Grammar): Span[] {
  return unitCycles(grammar).flatMap((cycle) =>
    cycle.map(({ rule }) => rule.span),
  );
}

/** Steps of a longer cycle are left out of its message. */
const MOST_STEPS_SHOWN = 8;

function describeCycle(grammar: Grammar, cycle: readonly UnitStep[]): Problem {
  const { rule, index } = cycle[0]!;
  const { name, helper } = grammar.symbols[rule.lhs]!;
  if (helper === "list") {
    const item = nameOf(grammar, rule.rhs.at(-1)!);
    return error(
      rule.span,
      `this repetition is cyclic: \`${item}\` can be empty, so it could repeat without end`,
      "make what is repeated match at least one token",
    );
  }
  const path = [name, ...cycle.map(({ to }) => nameOf(grammar, to))];
  if (cycle.length > MOST_STEPS_SHOWN)
    path.splice(MOST_STEPS_SHOWN, cycle.length - MOST_STEPS_SHOWN, "…");
  const padded = cycle.find((step) => step.rule.rhs.length > 1);
  const empty =
    padded && nameOf(grammar, padded.rule.rhs[padded.index === 0 ? 1 : 0]!);
  return error(
    rule.rhsSpans[index] ?? rule.span,
    `\`${name}\` is cyclic: it derives itself without reading a token (${path.join(" → ")})`,
    empty
      ? `\`${empty}\` can be empty: make it match at least one token`
      : "remove one of these steps, or add a token to it",
  );
}

function unreachableSymbols(
  grammar: Grammar,
  meant: readonly SymbolId[],
): Problem[] {
  const reached = reachable(
    grammar,
    [grammar.terminalCount, ...meant],
    () => true,
  );
  const from =
    grammar.starts.length > 1
      ? "any start symbol"
      : `the start symbol \`${nameOf(grammar, grammar.starts[0]!)}\``;
  return grammar.symbols.flatMap(
    ({ name, span, helper, instanceOf, rules }, symbol) =>
      reached[symbol] || helper || instanceOf || rules.length === 0
        ? []
        : [
            warning(
              span,
              `\`${name}\` is unreachable from ${from}`,
              "use it in a rule, name it in `%start`, or remove it",
            ),
          ],
  );
}

function unusedTokens(grammar: Grammar, meant: readonly SymbolId[]): Problem[] {
  const used = new Uint8Array(grammar.symbols.length);
  for (const symbol of [...meant, ...indentTokens(grammar)]) used[symbol] = 1;
  for (const { rhs, precedenceSymbol } of grammar.rules) {
    for (const symbol of rhs) used[symbol] = 1;
    if (precedenceSymbol !== undefined) used[precedenceSymbol] = 1;
  }
  return grammar.symbols
    .slice(0, grammar.terminalCount)
    .flatMap(({ name, span, fallback, isUndefined }, token) =>
      token <= ERROR || isUndefined || used[token] || fallback !== undefined
        ? []
        : [
            warning(
              span,
              `the token \`${name}\` is never used`,
              "use it in a rule or remove it; `%skip` drops text that the parser should not see",
            ),
          ],
    );
}
