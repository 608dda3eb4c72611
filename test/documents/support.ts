import { load } from "../support/parser.js";
import { factsOf } from "../runtime/support.js";

export const EXPORTS = ["parse", "parseTolerant", "parseDocument"];

/**
 * A module whose segments hold a few moves each, so that a short text has many. Its searches for
 * repairs are short too, so that such a text can use up the allowance for them.
 */
export function finelyCut(code) {
  for (const [name, value] of [
    ["MOVES_PER_SEGMENT", 4],
    ["FIRST_MARGIN", 150],
    ["MOVES_PER_SEARCH", 3000],
    ["MOVES_AT_FIRST", 12000],
  ]) {
    const declaration = new RegExp(`(const ${name} = )\\d+`);
    expect(code).toMatch(declaration);
    code = code.replace(declaration, `$1${value}`);
  }
  return load(code);
}

export const errorFacts = (error) => ({
  ...factsOf(error),
  message: error.message,
  repair: error.repair,
});

/** All that can be seen of a document, as one string, which is far quicker to compare than objects are. */
export function everythingIn(document) {
  return JSON.stringify({
    text: document.text,
    tree: document.toJSON(),
    errors: document.errors.map(errorFacts),
    leaves: [...document.tokens()].map(
      ({ type, start, end, trivia, skipped }) =>
        [type, start, end, trivia, skipped].join(),
    ),
  });
}
