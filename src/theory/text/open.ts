/** From a user's file, in either dialect, to a draft. */
import type { Diagnostic, Sources } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import {
  error,
  hasErrors,
  NO_SPAN,
  type Problem,
  type Span,
  warning,
} from "../../diagnostics/problem.js";
import type { Grammar } from "../../grammar/grammar.js";
import { loadGrammar } from "../../pipeline/load.js";
import { attempt, diagnosticsOf } from "../../pipeline/problems.js";
import type { Names } from "../cfg/names.js";
import type { Workshop } from "../cfg/workshop.js";
import { treeOfJison } from "./bare-tree.js";
import { type Draft, draftOf, reopen } from "./draft.js";

interface Opened {
  /** Absent if there is an error. */
  readonly draft?: Draft;
  /** As it was loaded. Its places are in the user's file, which a draft's need not be. */
  readonly grammar?: Grammar;
  readonly diagnostics: readonly Diagnostic[];
}

export async function openGrammar(
  sources: Sources,
  limits: Limits,
): Promise<Opened> {
  const {
    tree,
    grammar,
    problems: found,
  } = await loadGrammar(sources, { limits });
  const problems = [
    ...found,
    ...(grammar && !hasErrors(found) ? barrenStarts(grammar) : []),
  ];
  const open = (loaded: Grammar): Draft | undefined => {
    if (tree) return draftOf(tree, loaded, limits);
    const message =
      "only the rules and the precedence of a Jison grammar are carried over";
    problems.push(
      warning(
        NO_SPAN,
        message,
        "the result is in native syntax, with no lexer and no actions",
      ),
    );
    const native = reopen(treeOfJison(loaded), limits);
    const errors = native.problems.filter(
      ({ severity }) => severity === "error",
    );
    problems.push(...errors.map((problem) => ({ ...problem, span: NO_SPAN })));
    return native.draft;
  };
  const draft =
    grammar && !hasErrors(problems)
      ? attempt(problems, () => open(grammar))
      : undefined;
  return { draft, grammar, diagnostics: diagnosticsOf(problems, sources) };
}

/** Its warnings go to `problems`. A rule that `grammar` lacks is placed at the one that it is named after, or the start symbol. */
export function workshopFor(
  task: string,
  grammar: Grammar | undefined,
  names: Names,
  limits: Limits,
  problems: Problem[],
): Workshop {
  const spanOf = (name: string): Span => {
    const symbols = grammar?.symbols ?? [];
    const symbol =
      symbols.find((each) => each.name === name) ??
      symbols.findLast((each) => name.startsWith(`${each.name}_`)) ??
      symbols[grammar?.starts[0] ?? -1];
    return symbol?.span ?? NO_SPAN;
  };
  const warn = (name: string, message: string, hint?: string): void => {
    problems.push(warning(spanOf(name), message, hint));
  };
  return { task, names, limits, spanOf, warn };
}

/** No grammar file can stand for the empty language, so such a start symbol is a fault. */
function barrenStarts({ starts, rules, symbols }: Grammar): Problem[] {
  return starts
    .filter((_, acceptRule) => !rules[acceptRule]!.useful)
    .map((start) => {
      const { name, span } = symbols[start]!;
      return error(
        span,
        `the start symbol \`${name}\` derives no sentence: the language is empty`,
        "give it an alternative that does not lead back to it",
      );
    });
}
