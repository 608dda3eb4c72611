import { execFileSync } from "node:child_process";
import { buildTable } from "../../src/tables/build.js";
import {
  automatonToGrammar,
  convertAcceptance,
  drawAutomaton,
  findClashes,
  grammarToAutomaton,
  printAutomaton,
  readAutomaton,
  runAutomaton,
} from "../../src/theory/index.js";
import { project } from "../support/cli.js";
import { grammarOf } from "../support/grammar.js";
import { mutate } from "../support/mutate.js";
import { describeNeeding, findProgram } from "../support/needs.js";
import {
  allInputs,
  randomGrammar,
  seededRandom,
} from "../support/random-grammar.js";
import { rulesOf, seeds, wordsOf } from "./support.js";

const ANBN = `// a^n b^n
%start p
%stack Z
%final f

p, a, ε -> p, A
p, ε, ε -> q, ε
q, b, A -> q, ε
q, ε, Z -> f, Z
`;

const automatonOf = (text) => readAutomaton(text).automaton;
const accepted = (automaton, letters, length) =>
  allInputs([...letters], length)
    .filter((word) => runAutomaton(automaton, word).accepted)
    .map((word) => word.join(""))
    .sort();

function randomAutomaton(seed) {
  const random = seededRandom(seed);
  const states = [..."pqr"].slice(0, 1 + random(3));
  const state = () => states[random(states.length)];
  const symbols = (most) =>
    Array.from(
      { length: seed % 8 ? random(most + 1) : 0 },
      () => "XY"[random(2)],
    );
  const move = () => ({
    from: state(),
    ...(random(4) && { read: "ab"[random(2)] }),
    pop: symbols(2),
    to: state(),
    push: symbols(3),
  });
  const acceptance = random(2) ? "final-state" : "empty-stack";
  return {
    start: "p",
    stack: symbols(2),
    acceptance,
    finals: [state()],
    moves: Array.from({ length: 3 + random(6) }, move),
  };
}

/** Whether a search of the configurations themselves, with short stacks, finds an accepting one. */
function isPlainlyAccepted({ start, stack, acceptance, finals, moves }, word) {
  const seen = new Set([`${start} ${word} ${stack.join("")}`]);
  for (const configuration of seen) {
    const [state, rest, held] = configuration.split(" ");
    if (
      rest === "" &&
      (acceptance === "final-state" ? finals.includes(state) : held === "")
    )
      return true;
    for (const { from, read = "", pop, to, push } of moves) {
      if (
        from !== state ||
        !rest.startsWith(read) ||
        !held.startsWith(pop.join("")) ||
        held.length > 6
      )
        continue;
      seen.add(
        `${to} ${rest.slice(read.length)} ${push.join("")}${held.slice(pop.length)}`,
      );
    }
  }
  return false;
}

function isAcceptingRun(
  { start, stack, acceptance, finals, moves },
  word,
  run,
) {
  const follows = (before, after) =>
    moves.some(
      ({ from, read = "", pop, to, push }) =>
        [from, to, read].join() ===
          [
            before.state,
            after.state,
            word.slice(before.position, after.position),
          ].join() &&
        before.stack.slice(0, pop.length).join() === pop.join() &&
        after.stack.join() ===
          [...push, ...before.stack.slice(pop.length)].join(),
    );
  const last = run.at(-1);
  return (
    JSON.stringify(run[0]) ===
      JSON.stringify({ state: start, position: 0, stack }) &&
    run.slice(1).every((after, at) => follows(run[at], after)) &&
    last.position === word.length &&
    (acceptance === "final-state"
      ? finals.includes(last.state)
      : last.stack.length === 0)
  );
}

describe("random automata", () => {
  test("a word is accepted with a true run, or no short run accepts it", () => {
    for (const seed of seeds(30)) {
      const automaton = randomAutomaton(seed);
      for (const letters of allInputs(["a", "b"], 3)) {
        const word = letters.join("");
        const { accepted, configurations } = runAutomaton(automaton, letters);
        const isRight = accepted
          ? isAcceptingRun(automaton, word, [...configurations])
          : !isPlainlyAccepted(automaton, word);
        expect([seed, word, isRight]).toEqual([seed, word, true]);
      }
    }
  });

  test("printing and every conversion keep the words", () => {
    for (const seed of seeds(30)) {
      const automaton = randomAutomaton(seed);
      const words = accepted(automaton, "ab", 4);
      expect(automatonOf(printAutomaton(automaton))).toEqual(automaton);
      const acceptance =
        automaton.acceptance === "final-state" ? "empty-stack" : "final-state";
      const other = convertAcceptance(automaton, acceptance);
      expect([seed, other.acceptance, accepted(other, "ab", 4)]).toEqual([
        seed,
        acceptance,
        words,
      ]);
      const { grammar } = automatonToGrammar(automaton);
      expect([seed, grammar ? wordsOf(grammar, 4) : []]).toEqual([seed, words]);
    }
  });
});

test.each(["top-down", "bottom-up", "greibach"])(
  "the %s automaton of a random grammar accepts its words",
  async (construction) => {
    for (const seed of seeds(10)) {
      const source = randomGrammar(seed, { wild: true, tokens: 2 });
      const { automaton } = await grammarToAutomaton(source, { construction });
      const words = wordsOf(source, 4);
      expect([source, accepted(automaton, "ab", 4)]).toEqual([source, words]);
      expect([
        source,
        wordsOf(automatonToGrammar(automaton).grammar, 4),
      ]).toEqual([source, words]);
    }
  },
);

test("an ε-loop that grows the stack is decided", () => {
  const automaton = automatonOf(
    "%final f\np, ε, ε -> p, X X\np, a, X X X -> f, ε\nf, ε, X -> f, X X",
  );
  expect(accepted(automaton, "a", 3)).toEqual(["a"]);
});

test("a long word is run, and a run that is too long stops at the limit", () => {
  const word = [..."a".repeat(5000), ..."b".repeat(5000)];
  expect(runAutomaton(automatonOf(ANBN), word).accepted).toBe(true);
  const doubling = [...Array(60).keys()].map(
    (at) => `p, ε, X${at} -> p, X${at + 1} X${at + 1}`,
  );
  const automaton = automatonOf(
    ["%stack X0", ...doubling, "p, ε, X60 -> p, ε"].join("\n"),
  );
  const { accepted, diagnostics } = runAutomaton(automaton, [], {
    limits: { automatonSteps: 10_000 },
  });
  expect([accepted, diagnostics[0].message]).toEqual([
    undefined,
    expect.stringMatching(/`automatonSteps` limit/),
  ]);
});

test("an automaton that never touches its stack gives a right-linear grammar", () => {
  const automaton = automatonOf(
    "%stack Z\n%final even\neven, a, Z -> odd, Z\nodd, a, -> even,\nodd, b, ε -> odd, ε",
  );
  expect(rulesOf(automatonToGrammar(automaton).grammar)).toEqual({
    even: ["aodd", "ε"],
    odd: ["aeven", "bodd"],
  });
});

test.each([
  [
    "p, a, X -> p, ε\np, b, X -> p, ε\np, a, Y -> p, ε\nq, a, X -> p, ε\np, a, X -> p, ε",
    0,
  ],
  ["p, a, X Y -> p, ε\np, a, X X -> p, ε", 0],
  ["p, a, X -> p, ε\np, ε, X -> q, ε", 1],
  ["p, a, X Y -> p, ε\np, a, X -> q, ε\np, a, ε -> r, ε", 3],
])("clashes, case %#", (text, count) => {
  expect([...findClashes(automatonOf(text))]).toHaveLength(count);
});

describe("the format", () => {
  const AWKWARD = [
    "*/",
    "`",
    "${x}",
    "</script>",
    "\u2028",
    "__proto__",
    "ε",
    "->",
    ",",
    '"',
    "\\N",
    "&amp;",
    "q'",
    "'",
    "%start",
    "a b",
    "//",
    "é",
    "\n",
  ];
  const awkward = {
    start: AWKWARD[0],
    stack: AWKWARD,
    acceptance: "final-state",
    finals: AWKWARD,
    moves: AWKWARD.map((name) => ({
      from: AWKWARD[0],
      read: name,
      pop: [],
      to: name,
      push: [name],
    })),
  };

  test("holds any name, and so does the grammar", () => {
    expect(automatonOf(printAutomaton(awkward))).toEqual(awkward);
    const { symbols } = grammarOf(automatonToGrammar(awkward).grammar);
    expect(symbols.map(({ name, literal = name }) => literal)).toEqual(
      expect.arrayContaining(AWKWARD),
    );
  });

  test("is read with any line ends, arrows and spaces", () => {
    const variants = [
      ANBN.replaceAll("\n", "\r\n"),
      ANBN.replaceAll("\n", "\r"),
      `\uFEFF${ANBN.trim()}`,
      ANBN.replaceAll(" ", "\u00a0"),
      ANBN.replaceAll(" -> ", "→").replaceAll("ε", "%empty"),
    ];
    for (const text of variants)
      expect(readAutomaton(text)).toEqual(readAutomaton(ANBN));
  });

  test("gives every fault in one run, each at its place", () => {
    const text = [
      "%strat p",
      "p, a -> q, X",
      "p, a b, X -> q, X",
      "p, “a”, X -> q, X",
      'p, "a, X -> q, X',
      "p, a, X ε -> q, X",
      "p, a, X -> q",
      "%accept final",
    ].join("\n");
    expect(
      readAutomaton(text).diagnostics.map(
        ({ line, column, message }) => `${line}:${column} ${message}`,
      ),
    ).toEqual([
      "1:1 an automaton has no directive `%strat`",
      "2:6 expected `,` before `->`",
      "3:4 a move reads one symbol at most",
      "4:4 `“` is a curly quote",
      "5:4 this quote is not closed on its line",
      "6:9 `ε` cannot stand here",
      "7:13 the line ends where `,` is expected",
      "8:1 this is no way to accept",
    ]);
  });

  test("a mutated file ends in an automaton or a diagnostic", () => {
    const originals = [ANBN, printAutomaton(awkward)];
    for (const seed of seeds(200)) {
      const text = mutate(originals[seed % 10 ? 0 : 1], seededRandom(seed));
      const { automaton, diagnostics } = readAutomaton(text);
      expect([text, !automaton]).toEqual([
        text,
        diagnostics.some(({ severity }) => severity === "error"),
      ]);
      if (!automaton) continue;
      expect(automatonOf(printAutomaton(automaton))).toEqual(automaton);
      const { grammar } = automatonToGrammar(automaton);
      if (grammar) expect(grammarOf(grammar).rules[0].useful).toBe(true);
    }
  });

  describeNeeding("Graphviz", findProgram("dot"), "drawn", () => {
    test("text stays text", () => {
      // One label is longer than a string of Graphviz may be.
      const moves = [...awkward.moves, ...Array(900).fill(awkward.moves[5])];
      const input = drawAutomaton({
        ...awkward,
        stack: [],
        moves,
      });
      const { objects } = JSON.parse(
        execFileSync("dot", ["-Tjson"], { input, encoding: "utf8" }),
      );
      const shown = objects.flatMap(({ _ldraw_ = [] }) =>
        _ldraw_.flatMap(({ text }) => text ?? []),
      );
      expect(shown).toEqual(
        AWKWARD.map((name) =>
          name.replace("\u2028", "<U+2028>").replace("\n", "<U+000A>"),
        ),
      );
    });
  });
});

describe("gen-parser pda", () => {
  const MARKED = "%% S : '0' S '0' | '1' S '1' | 'c' ;";
  const files = project({
    "marked.y": MARKED,
    "an bn.pda": Buffer.from(`\uFEFF${ANBN}`, "utf16le"),
  });

  test("palindromes with a middle mark are LL(1), and a deterministic machine accepts 01c10", () => {
    expect(buildTable(grammarOf(MARKED), "ll1").conflicts).toEqual([]);
    expect(
      files.cli([
        "pda",
        "build",
        "marked.y",
        "-c",
        "greibach",
        "-o",
        "marked.pda",
      ]).status,
    ).toBe(0);
    expect(files.cli(["pda", "check", "marked.pda"]).stdout).toBe(
      "deterministic\n",
    );
    const { status, stdout } = files.cli(["pda", "run", "marked.pda", "01c10"]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^q +c 1 0 +S T_1 T_0 +q, c, S -> q, ε\n(.*\n){3}accepted by empty stack\n$/m,
    );
  });

  test("a rejection names the symbol that no run reads", () => {
    const { status, stderr } = files.cli(["pda", "run", "an bn.pda"], {
      input: "a a b a\n",
    });
    expect([status, stderr.split("\n")[0]]).toEqual([
      1,
      "<stdin>:1:7: error: no run can read `a` here",
    ]);
  });

  test("clashing moves are named by their lines", () => {
    expect(files.cli(["pda", "check", "an bn.pda"]).stdout).toBe(
      "not deterministic: 1 pair of moves can apply at once\n\nan bn.pda:6: p, a, ε -> p, A\nan bn.pda:7: p, ε, ε -> q, ε\n",
    );
  });
});
