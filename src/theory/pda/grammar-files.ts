/** Converts a grammar file to an automaton, and an automaton to the text of a grammar. */
import type { Diagnostic, Sources } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import {
  error,
  hasErrors,
  NO_SPAN,
  type Problem,
} from "../../diagnostics/problem.js";
import { ERROR, type Grammar } from "../../grammar/grammar.js";
import { typedText } from "../../grammar/typed-by-name.js";
import { attempt, diagnosticsOf } from "../../pipeline/problems.js";
import { printGrammar } from "../../syntax/print.js";
import { isGuard, mapRules } from "../cfg/cfg.js";
import { Names } from "../cfg/names.js";
import { warn } from "../cfg/pass-context.js";
import { treeOfCfg, literalFor } from "../text/tree-of-cfg.js";
import { namesFor } from "../text/draft.js";
import { openGrammar } from "../text/open.js";
import { type Automaton, inputSymbolsOf } from "./automaton.js";
import { constructAutomaton, type Construction } from "./from-grammar.js";
import { grammarOfAutomaton } from "./to-grammar.js";

export interface AutomatonResult {
  /** Absent if there is an error among the `diagnostics`. */
  automaton?: Automaton;
  diagnostics: Diagnostic[];
}

export async function automatonOfGrammar(
  sources: Sources,
  construction: Construction,
  limits: Limits,
): Promise<AutomatonResult> {
  const { draft, grammar, diagnostics } = await openGrammar(sources, limits);
  if (!draft) return { diagnostics: [...diagnostics] };
  const problems: Problem[] = [];
  const context = {
    task: "Greibach's form",
    original: grammar,
    names: namesFor(draft),
    limits,
    problems,
  };
  const ranked = draft.grammar.symbols.find(({ precedence }) => precedence);
  if (ranked) {
    warn(
      context,
      ranked.name,
      "the automaton follows the rules alone, and ignores precedence",
      "to keep it, run `gen-parser transform` with `layer-precedence` first",
    );
  }
  const guarded = [...draft.cfg.rules].find(([, own]) =>
    own.some(({ rhs }) => rhs.some(isGuard)),
  );
  if (guarded)
    warn(
      context,
      guarded[0],
      "the automaton follows the rules alone, and ignores `%sameline` and predicates",
    );
  const cfg = {
    ...mapRules(draft.cfg, (own) =>
      own.map(({ rhs }) => ({ rhs: rhs.filter((symbol) => !isGuard(symbol)) })),
    ),
    starts: draft.cfg.starts.slice(0, 1),
  };
  const automaton = attempt(problems, () =>
    constructAutomaton(cfg, inputSymbols(draft.grammar), construction, context),
  );
  const all = [...diagnostics, ...diagnosticsOf(problems, sources)];
  return hasErrors(all)
    ? { diagnostics: all }
    : { automaton, diagnostics: all };
}

/** By terminal, its text if it is a literal and else its name. If two are alike, the later one keeps its spelling. */
function inputSymbols(grammar: Grammar): Map<string, string> {
  const taken = new Set<string>();
  const inputs = new Map<string, string>();
  for (let token = 0; token < grammar.terminalCount; token++) {
    const { name } = grammar.symbols[token]!;
    let text = token > ERROR ? typedText(grammar, token) : name;
    if (taken.has(text)) text = name;
    while (taken.has(text)) text += "'";
    taken.add(text);
    inputs.set(name, text);
  }
  return inputs;
}

/** An input symbol that is a word becomes a named token, and any other a literal. */
export function grammarTextOf(
  automaton: Automaton,
  limits: Limits,
): { grammar?: string; problems: Problem[] } {
  const isWord = (symbol: string): boolean =>
    /^[A-Za-z_]\w+$/.test(symbol) && !/^(error|separated1?|YY.*)$/.test(symbol);
  const tokens = new Map(
    [...inputSymbolsOf(automaton)].map((symbol) => [
      symbol,
      isWord(symbol) ? symbol : literalFor(symbol),
    ]),
  );
  const problems: Problem[] = [];
  const context = {
    task: "the conversion",
    original: undefined,
    names: new Names(tokens.values()),
    limits,
    problems,
  };
  const cfg = attempt(problems, () =>
    grammarOfAutomaton(automaton, tokens, context),
  );
  if (cfg?.rules.size === 0) {
    problems.push(
      error(
        NO_SPAN,
        "the automaton accepts no word, and no grammar can stand for that",
        "see to its final states, or to what empties its stack",
      ),
    );
  }
  return cfg && problems.length === 0
    ? { grammar: printGrammar(treeOfCfg(cfg)), problems }
    : { problems };
}
