import { transform } from "../../src/theory/index.js";
import { grammarOf } from "../support/grammar.js";

export { seeds } from "../tables/run-table.js";

/** The text that `passes` make of `source`. Throws if they make none. */
export async function transformed(source, ...passes) {
  const { grammar, diagnostics } = await transform(source, passes);
  if (grammar !== undefined) return grammar;
  throw new Error(
    `${source}\n${diagnostics.map(({ message, frame }) => `${message}\n${frame}`).join("\n")}`,
  );
}

/** By name, a grammar's alternatives as a textbook writes them: `aSS`, with `ε` for the empty one. */
export function rulesOf(text) {
  const { symbols, rules, starts } = grammarOf(text);
  const found = {};
  for (const { lhs, rhs } of rules.slice(starts.length)) {
    const word = rhs.map((id) => symbols[id].literal ?? symbols[id].name);
    (found[symbols[lhs].name] ??= []).push(word.join("") || "ε");
  }
  return found;
}

/** Every word of up to `length` one-letter tokens that the rules derive from a start symbol, sorted. */
export function wordsOf(text, length, entry = 0) {
  const { symbols, rules, starts, terminalCount } = grammarOf(text);
  const words = symbols.map(
    ({ literal }, id) => new Set(id < terminalCount ? [literal ?? "?"] : []),
  );
  const join = (heads, symbol) => {
    const joined = new Set();
    for (const head of heads) {
      for (const tail of words[symbol]) {
        if (head.length + tail.length <= length) joined.add(head + tail);
      }
    }
    return joined;
  };
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const { lhs, rhs } of rules.slice(starts.length).reverse()) {
      for (const word of rhs.reduce(join, [""])) {
        isGrowing ||= !words[lhs].has(word);
        words[lhs].add(word);
      }
    }
  }
  return [...words[starts[entry]]].sort();
}

/** What a parser makes of `text`, and what its actions logged to their context. */
export function outcome(parser, text) {
  const log = [];
  try {
    return JSON.stringify([parser.parse(text, { context: log }), log]);
  } catch (thrown) {
    if (thrown.name !== "ParseError") throw thrown;
    return "rejected";
  }
}
