/**
 * `layer-precedence`, checked against the tables. Layers settle an operator against an operator;
 * precedence can settle other things too. So a rule is layered only if that leaves no new conflict
 * and no doubt about where an operand ends. Declarations that still decide something are kept.
 */
import { groupBy } from "../../collections/maps.js";
import {
  END,
  type Grammar,
  nameOf,
  type RuleId,
  type SymbolId,
} from "../../grammar/grammar.js";
import type { GrammarTree } from "../../syntax/tree.js";
import { buildTable } from "../../tables/build.js";
import type { LrTable } from "../../tables/table.js";
import { reachableIn } from "../cfg/analysis.js";
import type { Cfg } from "../cfg/cfg.js";
import { type PassContext, trialOf, warn } from "../cfg/pass-context.js";
import {
  applyLayers,
  exactLayers,
  greedyLayers,
  type LayeredRule,
} from "../passes/layers.js";
import { type OperatorRule, operatorRulesIn } from "../passes/operators.js";
import { type Draft, reopen } from "../text/draft.js";
import { withPrecedenceOf, writeTree } from "../text/write-tree.js";
import { withLosses } from "./losses.js";

export function layerPrecedence(
  draft: Draft,
  context: PassContext,
  isForLl1 = false,
): GrammarTree {
  const precedences = new Map(
    draft.grammar.symbols.flatMap(({ name, precedence }) =>
      precedence ? [[name, precedence]] : [],
    ),
  );
  if (precedences.size === 0) return draft.tree;
  const before = tableOf(draft.grammar, context);
  const candidates = withOwnOperators(
    operatorRulesIn(draft.cfg, precedences),
    before,
  ).map(exactLayers);
  const check = (
    layered: LayeredRule[],
  ): { layered: LayeredRule[]; table: LrTable } | undefined => {
    const table = tableIfSound(draft, layered, before, trialOf(context));
    return table && { layered, table };
  };
  const { layered, table } = check(candidates) ??
    check(candidates.filter((each) => check([each]))) ?? {
      layered: [],
      table: before,
    };

  const chosen = layered.map((exact) => {
    const greedy = isForLl1 ? greedyLayers(exact.rule) : undefined;
    if (greedy) {
      warn(
        context,
        exact.rule.name,
        `a prefix operator of \`${exact.rule.name}\` binds more loosely than an operator that it may follow, which leaves FIRST/FOLLOW conflicts`,
        "`%expect` can accept them: the parser then reads on, and groups as the LR parser does",
      );
    }
    return greedy ?? exact;
  });
  const kept = stillDeciding(table, context);
  const tree = writeTree(
    draft,
    withLosses(
      draft,
      withLayers(draft.cfg, chosen, context),
      chosen[0]?.rule.name ?? "",
      context,
    ),
    context.names,
  );
  return withPrecedenceOf(tree, (spelling) => kept.has(spelling));
}

function tableOf(grammar: Grammar, { limits }: PassContext): LrTable {
  const { name } = grammar.algorithm ?? {};
  return buildTable(
    grammar,
    name === "ielr" || name === "lr1" ? "ielr" : "lalr",
    { limits },
  );
}

/**
 * Keeps the rules whose operators are compared only with productions that end in an operand. If an
 * operator can also continue some other production, precedence makes a choice there that layers
 * cannot express.
 */
function withOwnOperators(
  rules: readonly OperatorRule[],
  { grammar, resolutions }: LrTable,
): OperatorRule[] {
  const operands = new Set(rules.map(({ name }) => name));
  const shared = new Set(
    resolutions
      .filter(
        ({ rule }) =>
          !operands.has(
            nameOf(grammar, grammar.rules[rule]!.rhs.at(-1) ?? END),
          ),
      )
      .map(({ token }) => nameOf(grammar, token)),
  );
  return rules.filter(
    ({ operators }) => ![...operators].some((token) => shared.has(token)),
  );
}

/** A rule whose operators were moved into the layers goes, unless something else uses it. */
function withLayers(
  cfg: Cfg,
  layered: readonly LayeredRule[],
  context: PassContext,
): Cfg {
  const result = applyLayers(cfg, layered, context);
  const [before, after] = [reachableIn(cfg), reachableIn(result)];
  const rules = [...result.rules].filter(
    ([name]) => after.has(name) || !before.has(name),
  );
  return { ...result, rules: new Map(rules) };
}

function tableIfSound(
  draft: Draft,
  layered: readonly LayeredRule[],
  before: LrTable,
  context: PassContext,
): LrTable | undefined {
  if (layered.length === 0) return before;
  const tree = writeTree(
    draft,
    withLayers(draft.cfg, layered, context),
    context.names,
  );
  const grammar = reopen(tree, context.limits).draft?.grammar;
  if (!grammar) return undefined;
  const after = tableOf(grammar, context);
  const replaced = new Set(layered.map(({ rule }) => rule.name));
  const isLayer = (symbol: SymbolId): boolean => {
    const { name, helper, rules } = grammar.symbols[symbol]!;
    return (
      replaced.has(name) ||
      (!helper && rules.length > 0 && !draft.cfg.rules.has(name))
    );
  };
  const endsInOperand = (rule: RuleId): boolean => {
    const { lhs, rhs } = grammar.rules[rule]!;
    // An empty production is an operand itself.
    return isLayer(lhs) && isLayer(rhs.at(-1) ?? lhs);
  };
  const disputed = [
    ...after.conflicts.flatMap(({ rules }) => rules),
    ...after.resolutions.map(({ rule }) => rule),
  ];
  const known = new Set(
    before.conflicts.map(({ token }) => nameOf(before.grammar, token)),
  );
  const isSound =
    !disputed.some(endsInOperand) &&
    after.conflicts.every(({ token }) => known.has(nameOf(grammar, token)));
  return isSound ? after : undefined;
}

/** Warns of each rule in which precedence decides something, and gives the spellings of the tokens that it takes. */
function stillDeciding(
  { grammar, resolutions }: LrTable,
  context: PassContext,
): Set<string> {
  const tokens = new Set<SymbolId>();
  for (const [lhs, decisions] of groupBy(
    resolutions,
    ({ rule }) => grammar.rules[rule]!.lhs,
  )) {
    const name = nameOf(grammar, lhs);
    warn(
      context,
      name,
      `precedence in \`${name}\` cannot be turned into rules, so its declarations stay`,
      "it decides more than how operators nest, as with a dangling `else`",
    );
    for (const { token, rule } of decisions)
      tokens.add(token).add(grammar.rules[rule]!.precedenceSymbol!);
  }
  return new Set(
    [...tokens].flatMap((token) => [
      nameOf(grammar, token),
      grammar.symbols[token]!.alias ?? "",
    ]),
  );
}
