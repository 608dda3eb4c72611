import { locate, type Sources } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import { positionOf } from "../../diagnostics/lines.js";
import { error, NO_SPAN, type Span } from "../../diagnostics/problem.js";
import { convertAcceptance } from "../../theory/pda/acceptance.js";
import {
  ACCEPTANCES,
  type Automaton,
  inputSymbolsOf,
} from "../../theory/pda/automaton.js";
import { conflictingMoves } from "../../theory/pda/determinism.js";
import {
  automatonOfGrammar,
  grammarTextOf,
} from "../../theory/pda/grammar-files.js";
import { CONSTRUCTIONS } from "../../theory/pda/from-grammar.js";
import {
  describeMove,
  drawAutomaton,
  printAutomaton,
  spellName,
} from "../../theory/pda/print.js";
import { readAutomatonText } from "../../theory/pda/read.js";
import { configurationsOf, searchRun } from "../../theory/pda/run.js";
import { abridged, inColumns, MOST_SHOWN } from "../../report/columns.js";
import { splitWord } from "../../theory/pda/split-word.js";
import { defineCommand, Failure } from "../command.js";
import { Fault } from "../failure.js";
import {
  GRAMMAR_OPERAND,
  inputsOf,
  JISON_FLAGS,
  LIMIT_FLAG,
  OUTPUT_FLAG,
  readLimits,
  readSources,
  reportDiagnostics,
  reportProblems,
  withinLimits,
} from "../grammar-options.js";
import { readTextFile } from "../read.js";
import { printLines } from "../terminal.js";
import { countOf } from "../../diagnostics/words.js";
import { writeOutput } from "../write.js";

const AUTOMATON_OPERAND = {
  automaton: { about: "The automaton's file, or - for standard input" },
} as const;
const MOST_PAIRS = 100;

const build = defineCommand({
  name: "pda build",
  about: "Build a pushdown automaton from a grammar",
  operands: GRAMMAR_OPERAND,
  flags: {
    construction: {
      type: "string",
      short: "c",
      choices: CONSTRUCTIONS,
      about: "How to build it; the default is top-down",
    },
    ...OUTPUT_FLAG,
    ...LIMIT_FLAG,
    ...JISON_FLAGS,
  },
  examples: [
    [
      "pda build pal.y -c greibach -o pal.pda",
      "The one-state automaton of Greibach's form",
    ],
  ],
  async run(args) {
    const sources = readSources(args);
    const { automaton, diagnostics } = await automatonOfGrammar(
      sources,
      args.construction ?? "top-down",
      readLimits(args.limit),
    );
    reportDiagnostics(diagnostics);
    writeOutput(args.output, printAutomaton(automaton!), inputsOf(sources));
    return 0;
  },
});

const run = defineCommand({
  name: "pda run",
  about: "Run a pushdown automaton on a word",
  operands: {
    ...AUTOMATON_OPERAND,
    word: {
      about: "The word itself; without it, standard input",
      arity: "optional",
    },
  },
  flags: {
    accept: {
      type: "string",
      choices: ACCEPTANCES,
      about: "How to accept; overrides the file's choice",
    },
    ...LIMIT_FLAG,
  },
  examples: [
    ["pda run pal.pda 01c10", "Print the configurations of an accepting run"],
  ],
  async run(args) {
    if (args.automaton === "-" && args.word === undefined) {
      throw new Failure(
        "the automaton and the word cannot both be standard input",
      );
    }
    const { automaton: written, sources, limits } = open(args);
    const automaton = {
      ...written,
      acceptance: args.accept ?? written.acceptance,
    };
    const input =
      args.word === undefined
        ? wordFromStandardInput()
        : { fileName: "<word>", text: args.word };
    const { letters, stray } = splitWord(input.text, inputSymbolsOf(automaton));
    const word = letters.map(({ symbol }) => symbol);
    const search = stray
      ? undefined
      : withinLimits(sources, () => searchRun(automaton, word, limits));
    if (search?.accepted) {
      printLines(inColumns(() => runRows(automaton, word, search.moves), [1]));
      printLines([`accepted by ${automaton.acceptance.replace("-", " ")}`]);
      return 0;
    }
    printLines(["rejected"]);
    const stuck = letters[search?.furthest ?? 0];
    const end = input.text.trimEnd().length;
    const ending =
      automaton.acceptance === "final-state"
        ? "in a final state"
        : "with an empty stack";
    const cause = stuck
      ? error(stuck.span, `no run can read \`${stuck.symbol}\` here`)
      : error(
          { ...NO_SPAN, start: end, end },
          `the word can be read, but no run ends ${ending}`,
        );
    throw new Fault(locate([stray ?? cause], input));
  },
});

const check = defineCommand({
  name: "pda check",
  about: "Say whether a pushdown automaton is deterministic",
  operands: AUTOMATON_OPERAND,
  flags: LIMIT_FLAG,
  examples: [
    ["pda check pal.pda", "Name the moves that can apply at once, if any can"],
  ],
  async run(args) {
    printLines(determinismLines(open(args)));
    return 0;
  },
});

const convert = defineCommand({
  name: "pda convert",
  about:
    "Convert a pushdown automaton to the other kind of acceptance, or to a grammar",
  operands: AUTOMATON_OPERAND,
  flags: {
    to: {
      type: "string",
      choices: [...ACCEPTANCES, "grammar"],
      about: "What to convert it to",
    },
    ...OUTPUT_FLAG,
    ...LIMIT_FLAG,
  },
  examples: [
    ["pda convert pal.pda --to grammar", "Print a grammar for its language"],
  ],
  async run(args) {
    if (args.to === undefined)
      throw new Failure(
        "say what to convert it to: `--to final-state`, `--to empty-stack` or `--to grammar`",
      );
    const { automaton, sources, limits } = open(args);
    const asGrammar = (): string => {
      const { grammar, problems } = grammarTextOf(automaton, limits);
      reportProblems(problems, sources);
      return grammar!;
    };
    const text =
      args.to === "grammar"
        ? asGrammar()
        : printAutomaton(convertAcceptance(automaton, args.to));
    writeOutput(args.output, text, [args.automaton]);
    return 0;
  },
});

const draw = defineCommand({
  name: "pda draw",
  about: "Write a pushdown automaton for Graphviz",
  operands: AUTOMATON_OPERAND,
  flags: { ...OUTPUT_FLAG, ...LIMIT_FLAG },
  examples: [
    ["pda draw pal.pda -o pal.dot", "Then `dot -Tsvg pal.dot` draws it"],
  ],
  async run(args) {
    writeOutput(args.output, drawAutomaton(open(args).automaton), [
      args.automaton,
    ]);
    return 0;
  },
});

export default [build, run, check, convert, draw];

interface AutomatonFile {
  readonly automaton: Automaton;
  readonly moveSpans: readonly Span[];
  readonly sources: Sources;
  readonly limits: Limits;
}

function open(args: {
  readonly automaton: string;
  readonly limit: string[];
}): AutomatonFile {
  const limits = readLimits(args.limit);
  const sources = readSources({ grammar: args.automaton });
  const { automaton, moveSpans, problems } = withinLimits(sources, () =>
    readAutomatonText(sources.text, limits),
  );
  reportProblems(problems, sources);
  return { automaton: automaton!, moveSpans, sources, limits };
}

function wordFromStandardInput(): Sources {
  const { fileName, text } = readTextFile();
  return { fileName, text: text.replace(/\r?\n$/, "") };
}

function* runRows(
  automaton: Automaton,
  word: readonly string[],
  moves: readonly number[],
): Generator<string[]> {
  const shown = (symbols: readonly string[]): string =>
    abridged(symbols.map(spellName)).join(" ") || "ε";
  yield ["state", "input", "stack", "move"];
  let step = 0;
  for (const { state, position, stack } of configurationsOf(
    automaton,
    moves,
    MOST_SHOWN + 1,
  )) {
    const move = automaton.moves[moves[step++] ?? -1];
    const rest = word.slice(position, position + MOST_SHOWN + 1);
    yield [
      spellName(state),
      shown(rest),
      shown(stack),
      move ? describeMove(move) : "",
    ];
  }
}

function* determinismLines({
  automaton,
  moveSpans,
  sources,
}: AutomatonFile): Generator<string> {
  const conflicts: [number, number][] = [];
  for (const pair of conflictingMoves(automaton)) {
    if (conflicts.push(pair) > MOST_PAIRS) break;
  }
  if (conflicts.length === 0) return yield "deterministic";
  const pairs =
    conflicts.length > MOST_PAIRS
      ? `more than ${MOST_PAIRS} pairs`
      : countOf(conflicts.length, "pair");
  yield `not deterministic: ${pairs} of moves can apply at once`;
  for (const pair of conflicts.slice(0, MOST_PAIRS)) {
    yield "";
    for (const move of pair) {
      const { line } = positionOf({ ...moveSpans[move]!, file: sources });
      yield `${sources.fileName}:${line}: ${describeMove(automaton.moves[move]!)}`;
    }
  }
}
