import { buildTable } from "../../src/tables/build.js";
import { countTrees, viableLength } from "../support/brute-force.js";
import { grammarOf } from "../support/grammar.js";
import { parserOf } from "../support/parser.js";
import { allInputs, randomGrammar } from "../support/random-grammar.js";
import { factsOf, outcomeOf, thrownBy } from "./support.js";

const COUNT = 8 * Number(process.env.GEN_PARSER_SEED_FACTOR ?? 1);

/** Random grammars that are free of conflicts under an algorithm, some rules as lists. */
function deterministicGrammars(algorithm) {
  const found = [];
  for (let seed = 0; found.length < COUNT; seed++) {
    let text = randomGrammar(seed, { tokens: 3 });
    let count = seed;
    text = text.replace(/'\w'(?=[^%]*$)/g, (token) =>
      seed % 2 && ++count % 4 === 0 ? token + "*+?"[count % 3] : token,
    );
    const grammar = grammarOf(text);
    const table = buildTable(grammar, algorithm);
    const isClean = !table.conflicts.length && !table.leftRecursion?.length;
    if (isClean && grammar.rules.length > 4) found.push([seed, text]);
  }
  return found;
}

/** The same grammar with an action on every alternative that is not a single symbol. */
function withActions(text) {
  const [head, rules] = text.split("%%");
  const acting = rules.replace(
    /([:|])([^:|;]*)(?=[|;])/g,
    (all, lead, body) => {
      const symbols = body.replace("%empty", "").match(/\S+/g) ?? [];
      const values = symbols.map((_, index) => `$${index + 1}`);
      return symbols.length === 1
        ? all
        : `${lead}${body} { $$ = [${values}]; } `;
    },
  );
  return `${head}%%${acting}`;
}

function sentences(grammar) {
  const tokens = [...grammar.symbols.keys()].slice(2, grammar.terminalCount);
  const textOf = (input) =>
    input.map((token) => grammar.symbols[token].literal).join("");
  const expectedAfter = (prefix) =>
    [
      ...tokens.filter(
        (token) => viableLength(grammar, [...prefix, token]) > prefix.length,
      ),
      ...(countTrees(grammar, prefix) > 0 ? [0] : []),
    ].map((token) => grammar.symbols[token].displayName);
  return { inputs: allInputs(tokens, 4), textOf, expectedAfter };
}

const leavesOf = (tree) => tree.children?.flatMap(leavesOf) ?? [tree];

describe.each(["lalr", "ll1"])("random grammars under %s", (algorithm) => {
  test.each(deterministicGrammars(algorithm))("seed %i", (_, text) => {
    const grammar = grammarOf(text);
    const { inputs, textOf, expectedAfter } = sentences(grammar);
    const trees = parserOf(text, { algorithm });
    const values = parserOf(withActions(text), { algorithm });
    const plain = parserOf(withActions(text), { observed: true });
    for (const [index, input] of inputs.entries()) {
      const source = textOf(input);
      const viable = viableLength(grammar, input);
      const outcome = outcomeOf(() => trees.parse(source));
      const expected = expectedAfter(input.slice(0, viable));

      expect(trees.expectedAt(source, viable)).toEqual(expected);
      if (countTrees(grammar, input) > 0) {
        expect(leavesOf(outcome.value).map((leaf) => leaf.text)).toEqual([
          ...source,
        ]);
      } else expect(outcome.error).toMatchObject({ start: viable, expected });

      // Skipping moves changes neither values nor errors.
      expect(outcomeOf(() => values.parse(source))).toEqual(
        outcomeOf(() => plain.parse(source)),
      );

      const tokens = trees.tokenize(source);
      expect(
        outcomeOf(() => trees.parseTokens(tokens, { text: source })),
      ).toEqual(outcome);

      const stream = trees.createParser();
      expect(
        outcomeOf(() => {
          for (const character of source) stream.write(character);
          return stream.end();
        }),
      ).toEqual(outcome);

      if (index % 10 > 0) continue;
      const { value, errors } = trees.parseTolerant(source);
      expect(errors[0] && factsOf(errors[0])).toEqual(outcome.error);
      const mended = leavesOf(value).map((leaf) => leaf.text);
      expect(thrownBy(() => trees.parse(mended.join("")))).toBeUndefined();
    }
  });
});
