/** `parse --trace`, `--derivation`, `--pump` and `--general`. They run actions only for a hook or guard that relies on them. */
import {
  type Diagnostic,
  locate,
  type Sources,
} from "../../diagnostics/diagnostic.js";
import { error, unnamed } from "../../diagnostics/problem.js";
import {
  END,
  type Grammar,
  nameOf,
  type SymbolId,
} from "../../grammar/grammar.js";
import {
  type Move,
  type Node,
  nodesOfMoves,
} from "../../grammar/parse-tree.js";
import { buildLexer } from "../../lexer/build.js";
import { analyzeGrammar } from "../../pipeline/analyze.js";
import { conflictsInGeneration } from "../../pipeline/conflicts.js";
import { buildTable } from "../../tables/build.js";
import type { Table } from "../../tables/table.js";
import { derivationLines } from "../../theory/show/derivation.js";
import {
  chartLines,
  type GeneralParse,
  loadAnyGrammar,
  parseByCyk,
  type Word,
} from "../../theory/cyk/parse.js";
import { findRepeat, pumpLines } from "../../theory/show/pumping.js";
import { type Run, traceLines } from "../../theory/show/trace.js";
import { withoutHelpers } from "../../theory/cyk/trees.js";
import { Failure } from "../command.js";
import { Fault } from "../failure.js";
import {
  readAnalyzeOptions,
  readLimits,
  reportProblems,
  withinLimits,
} from "../grammar-options.js";
import type { TextFile } from "../read.js";
import { describeInputError, isInputError } from "../running/errors.js";
import { refuseMisuse } from "../running/runner.js";
import { treeLines } from "../running/show.js";
import { printLines, withProgress } from "../terminal.js";
import type { ShowArguments } from "./flags.js";
import { readWord } from "./input.js";
import {
  cutBy,
  isCutByParser,
  loadObserved,
  type ObservedParser,
} from "./observed.js";

const TREES_SHOWN = 3;
/** How many trees are searched for a repeated rule. */
const TREES_PUMPED = 20;

/** A rejected input ends the command with a diagnostic, after what there is to show of it. */
export async function showParse(
  args: ShowArguments,
  sources: Sources,
  input: TextFile,
): Promise<void> {
  if (args.json)
    throw new Failure(
      "`--json` prints the value, so it cannot go with a flag that shows the parse",
    );
  if (!args.general && (args.table || args.show !== undefined)) {
    throw new Failure(
      `\`--${args.table ? "table" : "show"}\` goes with \`--general\``,
    );
  }
  if (args.general && args.trace)
    throw new Failure("CYK has no stack to trace; `--table` shows its work");
  await (args.general ? showCykParse : showTableParse)(args, sources, input);
}

function startOf(grammar: Grammar, args: ShowArguments): SymbolId {
  refuseMisuse(grammar, args);
  return (
    grammar.starts.find((symbol) => nameOf(grammar, symbol) === args.start) ??
    grammar.starts[0]!
  );
}

/** Prints the sections that are present, with a blank line between them. */
function printSections(
  sections: readonly (Iterable<string> | false | undefined)[],
): void {
  const present = sections.filter((each) => typeof each === "object");
  for (const [at, lines] of present.entries()) {
    if (at > 0) printLines([""]);
    printLines(lines);
  }
}

async function showTableParse(
  args: ShowArguments,
  sources: Sources,
  input: TextFile,
): Promise<void> {
  const options = readAnalyzeOptions(args, sources);
  const analysis = await withProgress((onProgress) =>
    analyzeGrammar(sources, { ...options, onProgress }, "ignore"),
  );
  const conflicts =
    analysis.table &&
    withinLimits(sources, () =>
      conflictsInGeneration(analysis, analysis.table!, args["allow-conflicts"]),
    );
  reportProblems([...analysis.problems, ...(conflicts ?? [])], sources);
  const table = analysis.table!;
  const { grammar } = table;
  const start = startOf(grammar, args);
  const lexer = analysis.lexer ?? buildLexer(grammar, analysis.limits).lexer;
  const load = (): Promise<ObservedParser> =>
    loadObserved(table, lexer, sources, input, args);
  const { isScanned, candidates } = await readWord(
    grammar,
    analysis.lexer,
    sources,
    input,
    args,
    isCutByParser(grammar) ? cutBy(await load(), grammar, args) : undefined,
  );

  const parser = await load();
  const attempts = candidates.map((word) => ({
    word,
    ...observe(parser, table, start, word, isScanned, input, args),
  }));
  const { word, run, fault } =
    attempts.find(({ run }) => run.isAccepted) ?? attempts[0]!;
  const tree = run.isAccepted && nodesOfMoves(grammar, run.moves).at(-1);
  printSections([
    args.trace && traceLines(table, word, run),
    tree && args.derivation && derivationLines(grammar, tree, args.derivation),
    tree && args.pump && pumpLines(grammar, word, findRepeat(tree)),
  ]);
  if (fault) throw new Fault([fault]);
}

/** Runs the generated parser and records its moves, so that what is shown is what that parser does. */
function observe(
  { exports, newContext, blame }: ObservedParser,
  { grammar, kind: tableKind }: Table,
  start: SymbolId,
  { text, tokens, stray }: Word,
  isScanned: boolean,
  { fileName }: Sources,
  args: ShowArguments,
): { run: Run; fault?: Diagnostic } {
  const moves: Move[] = [];
  const options = {
    text,
    start: nameOf(grammar, start),
    context: newContext(),
    maxSteps: args["max-steps"],
    observe(kind: Move["kind"], id: number): void {
      // An LL parser also reports the end of each rule, which does not change its stack.
      if (kind !== "reduce" || tableKind === "lr") moves.push({ kind, id });
    },
  };
  function* supplied(): Generator<object> {
    for (const { token, start, end } of tokens)
      yield {
        type: nameOf(grammar, token),
        text: text.slice(start, end),
        start,
        end,
      };
    if (stray) throw new Fault(locate([stray], { fileName, text }));
  }
  try {
    if (isScanned) exports.parse(text, options);
    else exports.parseTokens(supplied(), options);
    // Taking the end of the input is what a trace calls accepting.
    if (moves.at(-1)?.kind === "shift" && moves.at(-1)?.id === END) moves.pop();
    return { run: { start, moves, isAccepted: true } };
  } catch (thrown) {
    const run = { start, moves, isAccepted: false };
    if (thrown instanceof Fault) return { run, fault: thrown.diagnostics[0] };
    if (!isInputError(thrown)) return { run, fault: blame(thrown) };
    return { run, fault: describeInputError(thrown, { fileName, text }) };
  }
}

async function showCykParse(
  args: ShowArguments,
  sources: Sources,
  input: TextFile,
): Promise<void> {
  const limits = readLimits(args.limit);
  const {
    grammar: loaded,
    lexer,
    problems,
  } = await loadAnyGrammar(sources, limits);
  reportProblems(problems, sources);
  const grammar = loaded!;
  const start = startOf(grammar, args);
  let cut: ((text: string) => Word) | undefined;
  if (lexer && isCutByParser(grammar)) {
    // CYK needs no table, but this lexer has to ask a parser which tokens it could shift.
    const table = withinLimits(sources, () =>
      buildTable(grammar, "lalr", { limits }),
    );
    const parser = await loadObserved(table, lexer, sources, input, args);
    cut = cutBy(parser, grammar, args);
  }
  const { candidates } = await readWord(
    grammar,
    lexer,
    sources,
    input,
    args,
    cut,
  );
  const shown = args.show ?? TREES_SHOWN;
  const wanted = Math.max(shown, args.pump ? TREES_PUMPED : 0);
  const attempts = candidates.map((word) => ({
    word,
    parse: word.stray
      ? undefined
      : withinLimits(input, () =>
          parseByCyk(grammar, start, word, wanted, limits),
        ),
  }));
  const { word, parse } =
    attempts.find(({ parse }) => parse?.count) ?? attempts[0]!;
  function* treeSection(tree: Node, index: number): Generator<string> {
    if (parse!.count !== 1n) yield `tree ${index + 1}:`;
    yield* args.derivation
      ? derivationLines(grammar, tree, args.derivation)
      : treeLines(withoutHelpers(grammar, tree, word));
  }
  const trees = parse?.trees ?? [];
  printSections([
    parse && args.table && chartLines(parse.chart, word),
    [verdictOf(parse)],
    ...trees.slice(0, shown).map(treeSection),
    trees.length > 0 &&
      args.pump &&
      pumpLines(grammar, word, trees.map(findRepeat).find(Boolean)),
  ]);
  if (parse?.count) return;
  const whole = {
    file: unnamed(word.text),
    start: word.tokens[0]?.start ?? 0,
    end: word.tokens.at(-1)?.end ?? 0,
  };
  const cause =
    word.stray ??
    error(whole, `\`${nameOf(grammar, start)}\` does not derive this input`);
  throw new Fault(locate([cause], { ...input, text: word.text }));
}

function verdictOf(parse: GeneralParse | undefined): string {
  if (!parse?.count) return "rejected";
  if (parse.count === "infinite")
    return "accepted: infinitely many trees, as a rule derives itself";
  return `accepted: ${parse.count} ${parse.count === 1n ? "tree" : "trees"}`;
}
