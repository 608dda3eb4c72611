/** A grammar file opened for rewriting. */
import type { Limits } from "../../diagnostics/limits.js";
import { hasErrors, type Problem, unnamed } from "../../diagnostics/problem.js";
import type { Grammar } from "../../grammar/grammar.js";
import { lowerGrammar } from "../../grammar/lower.js";
import { LISTS } from "../../grammar/lowering/helpers.js";
import { CONSTANTS } from "../../grammar/lowering/place.js";
import { printGrammar } from "../../syntax/print.js";
import { readGrammar } from "../../syntax/read.js";
import type { GrammarTree } from "../../syntax/tree.js";
import { type Cfg, withoutActions } from "../cfg/cfg.js";
import { cfgOf } from "../cfg/from-grammar.js";
import { Names } from "../cfg/names.js";

/** One grammar in three forms: as it is written, as it is lowered, and as passes rewrite it. */
export interface Draft {
  readonly tree: GrammarTree;
  readonly grammar: Grammar;
  readonly cfg: Cfg;
}

/** Whether a pass may write code of its own into the actions. */
export function isTypeScript({ grammar }: Draft): boolean {
  return grammar.userCode.language !== "foreign";
}

export function draftOf(
  tree: GrammarTree,
  grammar: Grammar,
  limits: Limits,
): Draft {
  if (grammar.userCode.language !== "foreign")
    return { tree, grammar, cfg: cfgOf(grammar) };
  // Lowering leaves out the references and types of C and the like, which a rewrite has to renumber.
  const { grammar: typed, problems } = lowerGrammar(
    { ...tree, foreignSign: undefined },
    limits,
  );
  if (
    !typed ||
    hasErrors(problems) ||
    typed.symbols.length !== grammar.symbols.length
  ) {
    return { tree, grammar, cfg: withoutActions(cfgOf(grammar)) };
  }
  const symbols = typed.symbols.map((symbol) =>
    symbol.typeSpan || symbol.helper ? symbol : { ...symbol, type: undefined },
  );
  return { tree, grammar, cfg: cfgOf({ ...typed, symbols }) };
}

/** A tree that was built here, as it reads once it is printed. */
export interface Reopened {
  readonly text: string;
  /** Absent if there is an error among the `problems`, whose places are in `text`. */
  readonly draft?: Draft;
  readonly problems: readonly Problem[];
}

export function reopen(built: GrammarTree, limits: Limits): Reopened {
  const text = printGrammar(built);
  const read = readGrammar(unnamed(text), limits);
  const { grammar, problems: inRules } = lowerGrammar(read.tree, limits);
  const problems = [...read.problems, ...inRules];
  const draft =
    grammar && !hasErrors(problems)
      ? draftOf(read.tree, grammar, limits)
      : undefined;
  return { text, draft, problems };
}

export function namesFor({ tree, grammar }: Draft): Names {
  const parameters = tree.rules.flatMap(({ name, parameters = [] }) => [
    name,
    ...parameters,
  ]);
  const taken = [...grammar.symbols, ...parameters].map(({ name }) => name);
  return new Names([...Object.keys(LISTS), ...CONSTANTS.keys(), ...taken]);
}
