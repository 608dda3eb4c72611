/** From a user's file, in either dialect, to a draft. */
import type { Diagnostic, Sources } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import {
  error,
  hasErrors,
  NO_SPAN,
  type Problem,
  warning,
} from "../../diagnostics/problem.js";
import { inferTypes } from "../../emit/infer/infer.js";
import type { Grammar } from "../../grammar/grammar.js";
import { loadGrammar } from "../../pipeline/load.js";
import { attempt, diagnosticsOf } from "../../pipeline/problems.js";
import { withTypesDeclared } from "./declare-types.js";
import { isStandalone, standalone } from "./standalone.js";
import { treeOfJison } from "./tree-of-cfg.js";
import { type Draft, draftOf, reopen } from "./draft.js";

interface Opened {
  /** Absent if there is an error. */
  readonly draft?: Draft;
  /** As it was loaded. Its places are in the user's file, which a draft's need not be. */
  readonly grammar?: Grammar;
  readonly diagnostics: readonly Diagnostic[];
}

/** With `declaresTypes`, the draft has what `%infer` finds in place of that line. */
export async function openGrammar(
  sources: Sources,
  limits: Limits,
  declaresTypes = false,
): Promise<Opened> {
  const {
    tree,
    grammar,
    problems: found,
  } = await loadGrammar(sources, { limits });
  const problems = [
    ...found,
    ...(grammar && !hasErrors(found) ? unproductiveStarts(grammar) : []),
  ];
  const open = (loaded: Grammar): Draft | undefined => {
    const { infer, userCode } = loaded;
    const inference =
      tree &&
      declaresTypes &&
      infer &&
      userCode.hasActions &&
      userCode.language === "typescript"
        ? inferTypes(tree, sources.fileName, { limits })
        : undefined;
    problems.push(...(inference?.problems ?? []));
    if (hasErrors(problems)) return undefined;
    const typed = inference
      ? withTypesDeclared(tree!, loaded, inference.grammar)
      : tree;
    if (tree && !inference && isStandalone(tree))
      return draftOf(tree, loaded, limits);
    if (!tree)
      problems.push(
        warning(
          NO_SPAN,
          "only the rules and the precedence of a Jison grammar are carried over",
          "the result is in native syntax, with no lexer and no actions",
        ),
      );
    const native = reopen(
      typed ? standalone(typed, loaded, sources) : treeOfJison(loaded),
      limits,
    );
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

/** No grammar file can stand for the empty language, so such a start symbol is a fault. */
function unproductiveStarts({ starts, rules, symbols }: Grammar): Problem[] {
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
