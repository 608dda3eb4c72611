/**
 * `%infer`: works out each type that the grammar does not declare from its actions.
 *
 * The grammar is lowered again with a placeholder for each such type, and each placeholder becomes
 * a variable. `probe/` writes the actions as a module, `reading/` asks the compiler what they put
 * into each variable, and `solving/` makes types of that. `rounds.ts` repeats those steps until
 * nothing changes, and `present.ts` names the result.
 */
import { DEFAULT_LIMITS, type Limits } from "../../diagnostics/limits.js";
import type { Problem } from "../../diagnostics/problem.js";
import type { Grammar } from "../../grammar/grammar.js";
import { lowerGrammar } from "../../grammar/lower.js";
import { Unknowns } from "../../grammar/lowering/unknowns.js";
import type { GrammarTree } from "../../syntax/tree.js";
import { withImportsFromMain } from "../imported-code.js";
import { projectOfModule } from "../output/tsconfig.js";
import { absorbed } from "./absorb.js";
import { faultsOf } from "./faults.js";
import { addGivens, typesIn, unknownsInUse } from "./givens.js";
import { TypeNames } from "./names.js";
import { present } from "./present.js";
import { writeProbe } from "./probe/probe.js";
import { sitesOf } from "./probe/sites.js";
import { retyped } from "./retype.js";
import { runRounds } from "./rounds.js";
import { Variables } from "./variables.js";

export interface InferOptions {
  readonly limits?: Limits;
  /** Where the module goes, if that is known. It decides whose `tsconfig.json` is used. */
  readonly outputPath?: string;
  /** Called before each round. It may throw to stop them. */
  readonly onProgress?: (status: string) => void;
}

interface Inference {
  /** The same rules, with a type for every symbol, and the named types in `userCode.inferred`. */
  readonly grammar: Grammar;
  /** Beside these, a type lacks what could not be inferred. */
  readonly problems: readonly Problem[];
}

/** The tree may have errors, which are not reported again. Only a call of this loads TypeScript. */
export function inferTypes(
  tree: GrammarTree,
  grammarPath: string,
  { limits = DEFAULT_LIMITS, outputPath, onProgress }: InferOptions = {},
): Inference {
  const unknowns = new Unknowns();
  const lowered = lowerGrammar(tree, limits, unknowns);
  const grammar = (lowered.grammar ?? lowered.sketch)!;
  const project = projectOfModule(grammarPath, outputPath);
  const sites = sitesOf(grammar);
  const names = new TypeNames(grammar, sites);
  const { declared } = names.user;
  const computed = new Set(sites.map(({ action }) => action.type));
  const variables = new Variables(
    unknownsInUse(grammar, unknowns),
    (placeholder) => computed.has(placeholder),
    names,
    project.compiler,
  );
  addGivens(
    grammar,
    unknowns,
    sites,
    variables,
    declared.has("ParseError") ? "SyntaxError" : "ParseError",
  );
  const idsOf = (types: readonly (string | undefined)[]): string[] =>
    types.flatMap((type) => (type && variables.holding(type)?.id) || []);
  const annotating = idsOf(typesIn(grammar));

  const probe = withImportsFromMain(
    writeProbe(grammar, sites, variables, declared),
    grammarPath,
  );
  const outcome = runRounds({
    project,
    importer: grammarPath,
    probe,
    sites,
    variables,
    onProgress,
  });

  const widened = [...outcome.operands.values()].flatMap((own) =>
    [...own.values()].map(({ id }) => id),
  );
  const presentation = present(
    absorbed(outcome),
    variables.all,
    [...annotating, ...widened],
    names,
  );
  const { declarations, textOf } = presentation;
  const siteOf = new Map(
    sites.flatMap((site) => site.calls.map((call) => [call, site])),
  );
  // A token that nothing reads needs no type.
  const needed = [
    ...[...variables.all.values()]
      .filter(({ isExported }) => isExported)
      .map(({ id }) => id),
    ...widened,
    ...idsOf(
      sites.flatMap(({ action, shape, operands }) => [
        action.type,
        ...shape.references.map(({ kind, position }) =>
          kind === "value" && position !== "result"
            ? operands.get(position)?.type
            : undefined,
        ),
      ]),
    ),
  ];
  return {
    grammar: retyped(grammar, {
      declarations,
      typeFor(text) {
        const variable = variables.holding(text);
        return variable ? textOf(variable.id) : text;
      },
      operandType(call, position) {
        const variable = outcome.operands.get(siteOf.get(call)!)?.get(position);
        return variable && textOf(variable.id);
      },
    }),
    problems: faultsOf(outcome, needed, presentation),
  };
}
