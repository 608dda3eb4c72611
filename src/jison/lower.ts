import { ensure } from "../collections/maps.js";
import {
  error,
  NO_SPAN,
  type Problem,
  warning,
} from "../diagnostics/problem.js";
import { didYouMean } from "../diagnostics/suggest.js";
import {
  END,
  type Grammar,
  type GrammarSymbol,
  type Rule,
  type SymbolId,
} from "../grammar/grammar.js";
import type { Reference, Semantics } from "../grammar/semantics.js";
import { usefulRules } from "../grammar/useful.js";
import type { Production } from "./productions.js";
import { type JisonTree, type Word, wordOf } from "./tree.js";

/** The grammar, and what the dialect knows of each symbol besides. */
export interface Lowered {
  /** Rule n is `productions[n - 1]`, and has Jison's number. */
  readonly grammar: Grammar;
  /** By symbol: its name without quotes. Absent for a token that only lends its precedence. */
  readonly names: readonly (string | undefined)[];
}

/** Numbers the symbols of plain productions. Whatever has no rules is a token. */
export function lowerProductions(
  tree: JisonTree,
  productions: readonly Production[],
  referencesIn: (production: Production) => readonly Reference[],
  problems: Problem[],
): Lowered | undefined {
  const defined = new Map<string, Production>();
  for (const production of productions)
    ensure(defined, production.lhs.name, () => production);
  const start = tree.start ?? productions[0]!.lhs;
  if (!defined.has(start.name)) {
    const message = `the start symbol \`${start.name}\` has no rules`;
    problems.push(
      error(start.span, message, didYouMean(start.name, defined.keys())),
    );
    return undefined;
  }
  const terminals = terminalsOf(tree, productions, defined);
  const terminalIds = idsOf(terminals.keys(), 0);
  const accept = terminals.size;
  const nonterminalIds = idsOf(defined.keys(), accept + 1);
  const idOf = ({ name }: Word): SymbolId =>
    nonterminalIds.get(name) ?? terminalIds.get(name)!;

  const rules: Omit<Rule, "useful">[] = [
    {
      lhs: accept,
      rhs: [idOf(start), END],
      span: start.span,
      rhsSpans: [start.span, start.span],
      semantics: { kind: "symbol", index: 0 },
    },
    ...productions.map((production) => {
      const lender = precedenceLender(
        production,
        tree,
        nonterminalIds,
        problems,
      );
      return {
        lhs: idOf(production.lhs),
        rhs: production.rhs.map(idOf),
        span: production.span,
        rhsSpans: production.rhs.map(({ span }) => span),
        precedenceSymbol: lender && terminalIds.get(lender.name),
        precSpan: production.prec?.span,
        semantics: semanticsOf(production, referencesIn(production)),
      };
    }),
  ];
  const symbols = symbolsOf(tree, terminals, defined, rules);
  const useful = usefulRules({ symbols, terminalCount: accept, rules });
  const grammar: Grammar = {
    symbols,
    terminalCount: accept,
    rules: rules.map((rule, id) => ({ ...rule, useful: Boolean(useful[id]) })),
    starts: [idOf(start)],
    lexicon: { modes: ["default"], entries: [] },
    dialect: "jison",
    algorithm: tree.algorithm,
    expectShiftReduce: tree.expectShiftReduce,
    expectReduceReduce: tree.expectReduceReduce,
    userCode: {
      prologue: tree.prologue,
      epilogues: tree.epilogue ? [tree.epilogue] : [],
      hasActions: productions.some(({ action }) => action),
      hasHooks: false,
      language: "typescript",
    },
  };
  const tokenNames = [...terminals.keys()].map((name) =>
    defined.has(name) ? undefined : name,
  );
  return { grammar, names: [...tokenNames, "$accept", ...defined.keys()] };
}

function idsOf(names: Iterable<string>, first: number): Map<string, SymbolId> {
  return new Map(Array.from(names, (name, index) => [name, first + index]));
}

/** Each token's first use. A name in a precedence line is a token even if it has rules too. */
function terminalsOf(
  tree: JisonTree,
  productions: readonly Production[],
  defined: ReadonlyMap<string, Production>,
): Map<string, Word> {
  const terminals = new Map<string, Word>();
  const add = (word: Word): Word => ensure(terminals, word.name, () => word);
  for (const name of ["$end", "error"]) {
    add(wordOf(name, NO_SPAN));
  }
  for (const { rhs } of productions) {
    for (const use of rhs) if (!defined.has(use.name)) add(use);
  }
  for (const { word } of tree.precedence.values()) add(word);
  return terminals;
}

function symbolsOf(
  tree: JisonTree,
  terminals: ReadonlyMap<string, Word>,
  defined: ReadonlyMap<string, Production>,
  rules: readonly Pick<Rule, "lhs">[],
): GrammarSymbol[] {
  const symbols: (GrammarSymbol & { rules: number[] })[] = [];
  for (const { name, spelling, span } of terminals.values()) {
    const displayName = name === "$end" ? "end of input" : spelling;
    const precedence = tree.precedence.get(name);
    symbols.push({ name: spelling, displayName, span, precedence, rules: [] });
  }
  const name = "$accept";
  symbols.push({
    name,
    displayName: name,
    span: NO_SPAN,
    helper: "accept",
    rules: [],
  });
  for (const { lhs, helper } of defined.values()) {
    const { spelling: name, span } = lhs;
    symbols.push({ name, displayName: name, span, helper, rules: [] });
  }
  for (const [id, { lhs }] of rules.entries()) symbols[lhs]!.rules.push(id);
  return symbols;
}

/**
 * The symbol whose precedence a rule takes: that of its `%prec`, or else the first in it that has one.
 * Jison skips nonterminals here, but only those whose rules it has already read.
 */
function precedenceLender(
  { lhs, rhs, prec }: Production,
  { precedence }: JisonTree,
  nonterminalIds: ReadonlyMap<string, SymbolId>,
  problems: Problem[],
): Word | undefined {
  if (prec && precedence.has(prec.word.name)) return prec.word;
  if (prec) {
    const { name, spelling } = prec.word;
    const message = `\`${spelling}\` has no precedence, so this \`%prec\` is ignored`;
    const hint =
      didYouMean(name, precedence.keys()) ?? `add \`%left ${spelling}\``;
    problems.push(warning(prec.span, message, hint));
  }
  const current = nonterminalIds.get(lhs.name)!;
  return rhs.find(
    ({ name }) =>
      precedence.has(name) && (nonterminalIds.get(name) ?? Infinity) > current,
  );
}

function semanticsOf(
  { rhs, action, builds, helper }: Production,
  references: readonly Reference[],
): Semantics {
  const valueAt = (index: number): Semantics =>
    index < rhs.length ? { kind: "symbol", index } : { kind: "undefined" };
  if (builds === "empty") return { kind: "array", items: [] };
  if (builds === "single") return { kind: "array", items: [valueAt(0)] };
  if (builds) return { kind: "append", list: valueAt(0), item: valueAt(1) };
  if (!action) return valueAt(0);
  const { code, operands, owner } = action;
  const from = rhs.length - operands.length;
  return {
    kind: "action",
    action: { code, references, owner },
    operands: operands.map((_, index) => ({
      value: valueAt(from + index),
      extent: { from: from + index, to: from + index + 1 },
    })),
    extent: { from, to: rhs.length },
    ...(helper === "midRule" && { midRule: true }),
  };
}
