import { END } from "../../src/grammar/grammar.js";
import { firstSets, followSets, nullable } from "../../src/grammar/sets.js";
import { shortestDerivations } from "../../src/grammar/shortest.js";
import { membersOf } from "../../src/grammar/token-set.js";
import { grammarOf } from "../support/grammar.js";
import { randomGrammar } from "../support/random-grammar.js";

/** The textbook's definitions, applied until nothing can change. */
function byIteration({ symbols, terminalCount, rules }) {
  const length = symbols.map((_, symbol) =>
    symbol < terminalCount ? 1 : Infinity,
  );
  const first = symbols.map(
    (_, symbol) => new Set(symbol < terminalCount ? [symbol] : []),
  );
  const follow = symbols.map(() => new Set());
  const flow = (from, to) => from.forEach((token) => to.add(token));
  const vanishes = (part) => part.every((symbol) => length[symbol] === 0);
  for (let round = 0; round < 3 * symbols.length; round++) {
    for (const { lhs, rhs, useful } of rules) {
      length[lhs] = Math.min(
        length[lhs],
        rhs.reduce((sum, symbol) => sum + length[symbol], 0),
      );
      for (const [at, symbol] of useful ? rhs.entries() : []) {
        if (vanishes(rhs.slice(0, at))) flow(first[symbol], first[lhs]);
        if (vanishes(rhs.slice(at + 1))) flow(follow[lhs], follow[symbol]);
        for (let next = at + 1; next < rhs.length; next++) {
          if (vanishes(rhs.slice(at + 1, next)))
            flow(first[rhs[next]], follow[symbol]);
        }
      }
    }
  }
  const sorted = (sets) => sets.map((set) => [...set].sort((a, b) => a - b));
  return { length, first: sorted(first), follow: sorted(follow) };
}

test("the sets and the shortest derivations of random grammars meet their definitions", () => {
  for (let seed = 0; seed < 200; seed++) {
    const grammar = grammarOf(randomGrammar(seed, { wild: true }));
    const expected = byIteration(grammar);
    const { length, rule } = shortestDerivations(grammar);
    const derive = (symbol) =>
      rule[symbol] < 0
        ? [END]
        : grammar.rules[rule[symbol]].rhs.flatMap(derive);
    expect([...nullable(grammar)]).toEqual(
      expected.length.map((tokens) => Number(tokens === 0)),
    );
    expect(firstSets(grammar).map(membersOf)).toEqual(expected.first);
    expect(followSets(grammar).map(membersOf)).toEqual(expected.follow);
    expect(
      [...length].map((tokens, symbol) =>
        tokens < Infinity ? derive(symbol).length : tokens,
      ),
    ).toEqual(expected.length);
    expect([...length]).toEqual(expected.length);
  }
});
