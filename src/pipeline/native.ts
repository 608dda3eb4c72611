import type { Sources } from "../diagnostics/diagnostic.js";
import type { Limits } from "../diagnostics/limits.js";
import {
  error,
  hasErrors,
  NO_SPAN,
  type Problem,
} from "../diagnostics/problem.js";
import { emitModule } from "../emit/emit.js";
import { unknownExports } from "../emit/exports.js";
import { withoutRepeatedImports } from "../emit/imported-code.js";
import { inferTypes } from "../emit/infer/infer.js";
import { checkUserCode } from "../emit/user-code.js";
import type { Grammar } from "../grammar/grammar.js";
import { lowerGrammar } from "../grammar/lower.js";
import { layoutSlips } from "../grammar/layout-slips.js";
import { unscannableSymbols } from "../grammar/modes.js";
import { validateGrammar } from "../grammar/validate.js";
import { buildLexer } from "../lexer/build.js";
import { lexerSlips } from "../lexer/slips.js";
import { readWithImports } from "../syntax/imports/read.js";
import type {
  CodeUse,
  Dialect,
  Loaded,
  Prepared,
  PrepareOptions,
} from "./dialect.js";
import { attempt } from "./problems.js";

export const nativeDialect: Dialect = { name: "native", load, prepare, reread };

function load(sources: Sources, limits: Limits): Loaded & { sketch?: Grammar } {
  const { tree: joined, problems } = readWithImports(sources, limits);
  const tree = withoutRepeatedImports(joined);
  const lowered = lowerGrammar(tree, limits);
  return { ...lowered, tree, problems: [...problems, ...lowered.problems] };
}

function prepare(
  sources: Sources,
  limits: Limits,
  code: CodeUse,
  options?: PrepareOptions,
): Prepared {
  const { sketch, ...loaded } = load(sources, limits);
  const written = loaded.grammar ?? sketch;
  if (!written) return loaded;
  const { language, hasActions, hasHooks } = written.userCode;
  const tree = code === "ignore" || (language === "foreign" && !hasActions);
  // A module that builds a tree still has the hooks, and the code blocks for them.
  const inCode = tree && !hasHooks ? [] : problemsInCode(written, code);
  const isSound = loaded.grammar && !hasErrors([...loaded.problems, ...inCode]);
  const infers =
    written.infer && hasActions && !tree && !options?.skipsInference;
  const inferred =
    infers && isSound && language === "typescript"
      ? inferTypes(loaded.tree!, sources.fileName, { ...options, limits })
      : undefined;
  const { grammar = loaded.grammar } = inferred ?? {};
  const { problems } = loaded;
  const overruns: Problem[] = [];
  const built = attempt(overruns, () => buildLexer(grammar ?? written, limits));
  const beside = [
    ...overruns,
    ...(built?.problems ?? []),
    ...inCode,
    ...(inferred?.problems ?? []),
    ...unknownExports(written),
  ];
  if (!grammar) {
    // Damaged rules would make warnings false, but an error in a pattern or an action stands.
    const errors = beside.filter(({ severity }) => severity === "error");
    return { ...loaded, problems: [...problems, ...errors] };
  }
  const slips =
    built && !hasErrors([...problems, ...built.problems])
      ? [
          ...unscannableSymbols(grammar),
          ...layoutSlips(grammar),
          ...lexerSlips(grammar, built.lexer),
        ]
      : [];
  return {
    ...loaded,
    grammar,
    lexer: built?.lexer,
    ofInference: inferred?.problems,
    problems: [...problems, ...validateGrammar(grammar), ...beside, ...slips],
    emit(table, { strictResults, exports, observed }) {
      const { fileName } = sources;
      const options = { fileName, tree, strictResults, exports, observed };
      const module = emitModule(table, built!.lexer, options);
      return {
        emission: { module, format: "ts", importsFromGrammar: true },
        problems: [],
      };
    },
  };
}

function reread(sources: Sources, limits: Limits): Grammar | undefined {
  const { grammar, problems } = load(sources, limits);
  if (!grammar || hasErrors(problems)) return undefined;
  return hasErrors(validateGrammar(grammar)) ? undefined : grammar;
}

const NOT_TYPESCRIPT = "the grammar's actions are not TypeScript";
const USE_TREE = "use `--tree` to leave them out and build a parse tree";
/**
 * Actions with more syntax errors than this are taken to be in another language, and only the first error
 * is shown.
 */
const MOST_SLIPS = 4;

/**
 * The faults in the author's code. Code in another language gets one message, which is an error only if a
 * module is wanted.
 */
function problemsInCode(grammar: Grammar, use: CodeUse): Problem[] {
  const { language, foreignSign = NO_SPAN } = grammar.userCode;
  if (language === "foreign") {
    const hint = `this is written for another language: ${USE_TREE}`;
    return use === "emit" ? [error(foreignSign, NOT_TYPESCRIPT, hint)] : [];
  }
  const problems = checkUserCode(grammar);
  if (language === "typescript" || !hasErrors(problems)) return problems;
  const [first, ...others] = problems
    .filter(({ severity }) => severity === "error")
    .sort((a, b) => a.span.start - b.span.start);
  const verdict = error(
    first!.span,
    `${NOT_TYPESCRIPT}: ${first!.message}`,
    `mend this, or if they are in another language, ${USE_TREE}`,
  );
  if (use === "check") return [{ ...verdict, severity: "warning" }];
  return others.length < MOST_SLIPS ? [verdict, ...others] : [verdict];
}
