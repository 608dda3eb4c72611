import { load, moduleOf } from "../support/parser.js";
import { factsOf } from "../runtime/support.js";

export const EXPORTS = ["parse", "parseTolerant", "parseDocument"];

/** A module whose segments hold a few moves each, so that a short text has many. */
export function finelyCut(grammar, options = {}, moves = 4) {
  let code = moduleOf(grammar, { exports: EXPORTS, ...options });
  for (const [name, value] of [
    ["MOVES_PER_SEGMENT", moves],
    ["FIRST_MARGIN", 150],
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
