import { buildTable } from "../../src/tables/build.js";
import { Runner } from "../../src/tables/run.js";
import { countTrees, viableLength } from "../support/brute-force.js";
import { grammarOf } from "../support/grammar.js";
import { parserOf } from "../support/parser.js";
import {
  allInputs,
  randomGrammar,
  withEndings,
} from "../support/random-grammar.js";
import { factsOf, outcomeOf, sketch } from "./support.js";

const COUNT = 10 * Number(process.env.GEN_PARSER_SEED_FACTOR ?? 1);

/** Random grammars after a line, for which the parser has choices to make and no other conflict. */
function grammarsAfter(line) {
  const found = [];
  for (let seed = 0; found.length < COUNT; seed++) {
    const length = 2 + (seed % 3);
    const text = `${line}\n${randomGrammar(seed, { tokens: 3, length })}`;
    const { choices, conflicts } = buildTable(grammarOf(text), "lalr");
    const isWhole = line === "%glr-parser" || conflicts.length === 0;
    if (choices.length > 0 && isWhole) found.push([seed, text]);
  }
  return found;
}

const valuesOf = (symbols) => symbols.map((_, index) => `$${index + 1}`);

function inputsOf(grammar) {
  const tokens = [...grammar.symbols.keys()].slice(2, grammar.terminalCount);
  return allInputs(tokens, tokens.length > 2 ? 4 : 6).map((input) => ({
    input,
    source: input.map((token) => grammar.symbols[token].literal).join(""),
    trees: countTrees(grammar, input),
  }));
}

function expectedAfter(grammar, prefix) {
  const tokens = [...grammar.symbols.keys()].slice(2, grammar.terminalCount);
  return [
    ...tokens.filter(
      (token) => viableLength(grammar, [...prefix, token]) > prefix.length,
    ),
    ...(countTrees(grammar, prefix) > 0 ? [0] : []),
  ].map((token) => grammar.symbols[token].displayName);
}

const leavesOf = (tree) => tree.children?.flatMap(leavesOf) ?? [tree];
const outlineOf = ({ type, text, children }) =>
  /^[A-Z]/.test(type)
    ? `(${[type, ...children.map(outlineOf)].join(" ")})`
    : text;
const isAmbiguous = ({ error }) => /^ambiguous/.test(error?.reason);

function inChunks(parser, source) {
  const stream = parser.createParser();
  for (const character of source) stream.write(character);
  return stream.end();
}

describe.each(["%glr-parser", "%lookahead 3"])("with %s", (line) => {
  test.each(grammarsAfter(line))(
    "seed %i agrees with brute force",
    (_, text) => {
      const grammar = grammarOf(text);
      const parser = parserOf(text);
      // Rules of one symbol have no action, so that the table skips them.
      const acting = withEndings(text, (symbols) =>
        symbols.length === 1 ? "" : `{ $$ = [${valuesOf(symbols)}]; }`,
      );
      const values = parserOf(acting);
      const documents = parserOf(text, { exports: ["parseDocument"] });
      const plain = parserOf(acting, { observed: true });
      for (const [index, { input, source, trees }] of inputsOf(
        grammar,
      ).entries()) {
        const viable = viableLength(grammar, input);
        const expected = expectedAfter(grammar, input.slice(0, viable));
        const outcome = outcomeOf(() => parser.parse(source));
        const valued = outcomeOf(() => values.parse(source));

        expect(parser.expectedAt(source, viable)).toEqual(expected);
        expect([source, isAmbiguous(outcome)]).toEqual([source, trees > 1]);
        expect([source, isAmbiguous(valued)]).toEqual([source, trees > 1]);
        if (trees === 0)
          expect(outcome.error).toMatchObject({ start: viable, expected });
        if (trees === 1)
          expect(leavesOf(outcome.value).map((leaf) => leaf.text)).toEqual([
            ...source,
          ]);
        if (trees < 2)
          expect(valued).toEqual(outcomeOf(() => plain.parse(source)));

        const tokens = parser.tokenize(source);
        expect(
          outcomeOf(() => parser.parseTokens(tokens, { text: source })),
        ).toEqual(outcome);
        expect(outcomeOf(() => inChunks(parser, source))).toEqual(outcome);

        if (index % 5 > 0) continue;
        const document = documents.parseDocument(source);
        expect([source, document.errors.length > 0]).toEqual([
          source,
          trees !== 1,
        ]);
        if (trees === 1)
          expect(outlineOf(document.root)).toBe(sketch(outcome.value));

        const { value, errors } = parser.parseTolerant(source);
        const [first] = errors.map(factsOf);
        // A tolerant parse reports an ambiguity even if there is a syntax error after it.
        if (trees > 0 || !isAmbiguous({ error: first }))
          expect(first).toEqual(outcome.error);
        const mended = leavesOf(value).map((leaf) => leaf.text);
        const again = outcomeOf(() => parser.parse(mended.join("")));
        expect(again.value !== undefined || isAmbiguous(again)).toBe(true);
      }
    },
  );
});

describe.each(["%glr-parser", "%lookahead 2"])(
  "with %s and precedence",
  (line) => {
    // These overlap, so that the first character does not always tell the second token.
    const TEXTS = { a: "=", b: "==", c: "é", d: "/" };
    const cases = [];
    for (let seed = 0; cases.length < COUNT; seed++) {
      const rules = randomGrammar(seed, { precedence: true, nonterminals: 5 });
      const text = String.raw`${line} %skip / +/ %skip /\/\/\w*/
      ${rules.replace(/'(.)'/g, (_, letter) => `"${TEXTS[letter]}"`)}`;
      const { choices, conflicts } = buildTable(grammarOf(text), "lalr");
      if (
        choices.length > 0 &&
        (line === "%glr-parser" || conflicts.length === 0)
      )
        cases.push([seed, text]);
    }

    test.each(cases)(
      "seed %i runs the same actions as the plain parser",
      (_, text) => {
        const logging = text.replace(/%%[^]*/, (rules) =>
          withEndings(rules, (_, number) => `{ $context.push(${number}); }`),
        );
        const [fast, plain] = [false, true].map((observed) =>
          parserOf(logging, { observed }),
        );
        const run = ({ parse }, source) => {
          const context = [];
          const { error } = outcomeOf(() => parse(source, { context }));
          // Skipped unit rules are not shown in the readings of ambiguous input.
          if (isAmbiguous({ error })) return { source, isAmbiguous: true };
          return { source, error, actions: error ? [] : context };
        };
        for (const input of allInputs(Object.values(TEXTS), 4)) {
          for (const gap of ["", " ", " //x "]) {
            const source = input.join(gap);
            expect(run(fast, source)).toEqual(run(plain, source));
          }
        }
      },
    );
  },
);

describe.each(grammarsAfter("%glr-parser"))("GLR, seed %i", (seed, text) => {
  const grammar = grammarOf(text);

  test("%merge sees every tree once", () => {
    const counting = withEndings(text, (symbols) => {
      const factors = valuesOf(symbols).filter((_, at) =>
        /^\w/.test(symbols[at]),
      );
      return `%merge <add> { $$ = ${[1, ...factors].join(" * ")}; }`;
    });
    const parser = parserOf(`%{ const add = (a, b) => a + b; %}\n${counting}`);
    for (const { source, trees } of inputsOf(grammar)) {
      const { value = 0 } = outcomeOf(() => parser.parse(source));
      expect([source, value]).toEqual([source, trees]);
    }
  });

  test("the generator settles ambiguity as the parser does", () => {
    const marked = withEndings(
      text,
      (_, number) =>
        [
          "",
          `%dprec ${number}`,
          `%dprec ${9 - (number % 9)}`,
          "%prefer 1",
          "%prefer -2",
        ][(seed + number * number) % 5],
    );
    const table = buildTable(grammarOf(marked), "lalr");
    const runner = new Runner(table, "first move");
    const parser = parserOf(marked);
    for (const { input, source, trees } of inputsOf(table.grammar)) {
      if (trees < 2 || trees > 20) continue;
      const moves = runner.parse({
        start: table.grammar.starts[0],
        tokens: input,
      });
      // The runner does not merge stacks, and gives up where empty rules make too many.
      if (!moves && text.includes("%empty")) continue;
      const { value } = outcomeOf(() => parser.parse(source));
      expect([source, value && sketch(value)]).toEqual([
        source,
        moves && sketchOfMoves(table.grammar, moves),
      ]);
    }
  });
});

function sketchOfMoves({ rules, symbols }, moves) {
  const stack = [];
  for (const { kind, id } of moves) {
    if (kind === "shift") stack.push(symbols[id].literal);
    else {
      const children = stack.splice(stack.length - rules[id].rhs.length);
      stack.push(`(${[symbols[rules[id].lhs].name, ...children].join(" ")})`);
    }
  }
  return stack[0];
}
