import { buildTable } from "../../src/tables/build.js";
import { bison, parseLikeBison, runBison } from "../support/bison.js";
import { grammarOf } from "../support/grammar.js";
import { describeNeeding } from "../support/needs.js";
import { parserOf } from "../support/parser.js";
import { allInputs, randomGrammar } from "../support/random-grammar.js";
import { runTable, seeds, shortInputs } from "./run-table.js";

const CORNER_CASES = {
  "a state that only a lost shift leads to, with a conflict in it": `
    %left 'b' %left 'a' %% S : A 'b' | 'a' 'b' B ; A : 'a' ; B : 'c' | 'c' ;`,
  "the same, with unreachable states kept": `
    %define lr.keep-unreachable-state
    %left 'b' %left 'a' %% S : A 'b' | 'a' 'b' B ; A : 'a' ; B : 'c' | 'c' ;`,
  "%nonassoc beside two more reductions": `
    %nonassoc 'a' %token 'c'
    %% S : A 'a' | B 'a' | C 'a' | 'a' 'a' ; A : 'a' ; B : 'a' %prec 'c' ; C : 'a' %prec 'c' ;`,
  "a rule that the shift would beat, after one that beats the shift": `
    %left 'c' %left 'b' %left 'a'
    %% S : A 'b' | B 'b' | 'a' 'b' ; A : 'a' ; B : 'a' %prec 'c' ;`,
  "a tie under %precedence": `%precedence 'a' %% S : S 'a' S | 'b' ;`,
  "a last token with no precedence": `%left 'a' %% S : S 'a' 'b' S | 'c' ;`,
  "the error token": `%% S : A | S A ; A : 'a' | 'a' error | error 'b' ;`,
  "useless rules": `%% S : 'a' | S A | 'a' A ; A : A 'b' ; B : 'a' | 'a' ;`,
};

const END_TOKEN_CASES = [
  `%token EOF 0 %% S : 'a' EOF | 'a' ;`,
  `%token EOF 0 %% S : 'a' | S EOF ;`,
  `%token EOF 0 %% S : 'a' | S EOF A ; A : %empty | EOF ;`,
];

function expectSameCounts(text, algorithm) {
  const table = buildTable(grammarOf(text), algorithm);
  const reference = runBison(text, algorithm);
  const counts = ({ states, shiftReduce, reduceReduce }, rules) => ({
    text,
    rules: rules.length,
    states: states.length,
    shiftReduce,
    reduceReduce,
  });
  expect(counts(table, table.grammar.rules)).toEqual(
    counts(reference, reference.rules),
  );
  return { table, reference };
}

function expectSameParser(text, algorithm) {
  const { table, reference } = expectSameCounts(text, algorithm);
  const { grammar } = table;
  const differences = shortInputs(grammar, 4).flatMap((input) => {
    const names = input.map((token) => grammar.symbols[token].name);
    const theirs = parseLikeBison(reference, names);
    const ours = runTable(table, input);
    // Bison's default reductions can go round for ever where the table has an error.
    const agree = theirs.loops
      ? !ours.tree
      : JSON.stringify(ours) === JSON.stringify(theirs);
    return agree ? [] : { text, names, ours, theirs };
  });
  expect(differences).toEqual([]);
}

/** What a generated parser makes of some letters, in the form of `parseLikeBison`. */
function parseGenerated({ parse, ParseError }, letters) {
  const plain = ({ type, children }) =>
    children ? [type, ...children.map(plain)] : type;
  try {
    return { tree: plain(parse(letters.join(""))) };
  } catch (thrown) {
    if (thrown instanceof ParseError) return { errorAt: thrown.start };
    throw thrown;
  }
}

describeNeeding("Bison", bison, "generated parsers against Bison", () => {
  test.each([
    ["lalr", "lalr"],
    ["lr1", "lr1"],
    ["ielr", "lr1"],
  ])("%s parses as Bison's %s does", (algorithm, theirAlgorithm) => {
    let accepted = 0;
    for (const seed of seeds(15)) {
      const text = randomGrammar(seed + 1000, {
        precedence: seed % 3 > 0,
        tokens: 3,
      });
      const parser = parserOf(text, { algorithm });
      const reference = runBison(text, theirAlgorithm);
      const differences = allInputs([..."abc"], 4).flatMap((letters) => {
        const names = letters.map((letter) => `'${letter}'`);
        const theirs = parseLikeBison(reference, names);
        if (theirs.loops) return [];
        if (theirs.tree) accepted++;
        const ours = parseGenerated(parser, letters);
        const agree = JSON.stringify(ours) === JSON.stringify(theirs);
        return agree ? [] : { text, letters, ours, theirs };
      });
      expect(differences).toEqual([]);
    }
    expect(accepted).toBeGreaterThan(15);
  });
});

describeNeeding("Bison", bison, "tables against Bison", () => {
  describe.each(["lalr", "lr1"])("%s", (algorithm) => {
    test.each(Object.entries(CORNER_CASES))("%s", (_, text) => {
      expectSameParser(text, algorithm);
    });

    test.each(END_TOKEN_CASES)("the end token in a rule: %s", (text) => {
      expectSameCounts(text, algorithm);
    });

    test.each([false, true])("random grammars, precedence %s", (precedence) => {
      for (const seed of seeds(20)) {
        // With useless rules, Bison 3.8 can build a canonical parser that rejects sentences.
        const wild = algorithm === "lalr" && seed % 4 === 0;
        const text = randomGrammar(seed, { precedence, wild });
        expectSameParser(text, algorithm);
      }
    });
  });
});
