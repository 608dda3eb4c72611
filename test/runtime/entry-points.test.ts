// What the lexer does at the edges of its input is the same in every function of a module.
import { parserOf } from "../support/parser.js";
import { factsOf, outcomeOf, thrownBy } from "./support.js";

const raw = String.raw;

const words = (declarations = "") => raw`%token NAME /[a-z]+/
%skip /[ \n]+/
${declarations}
%%
s : word* ;
word : NAME { $$ = [$1, @1.start]; } ;`;

const COMMENTS = words(raw`%skip "/*" %push(comment)
%mode comment {
  %skip "/*" %push(comment)
  %skip "*/" %pop
  %skip /[^]/
  %unclosed "this comment is never closed"
}`);

const BRACKETS = raw`%token NAME /[a-z]+/
%token '=' %push(value)
%mode value {
  %token '['
  %token ']' %pop
}
%%
s : '[' NAME ']' | NAME '=' '[' ']' ;`;

describe.each(["lalr", "ll1"])("under %s", (algorithm) => {
  /** The outcome of `parse`, once the other functions have agreed with it. */
  function agreed(parser, text) {
    const outcome = outcomeOf(() => parser.parse(text));
    for (const chunks of [[text], ["", ...text]]) {
      const stream = parser.createParser();
      const streamed = outcomeOf(() => {
        for (const chunk of chunks) stream.write(chunk);
        return stream.end();
      });
      expect(streamed).toEqual(outcome);
    }
    const { value, errors } = parser.parseTolerant(text);
    expect(errors[0] ? { error: factsOf(errors[0]) } : { value }).toEqual(
      outcome,
    );
    const supplied = outcomeOf(() =>
      parser.parseTokens(parser.tokenize(text), { text }),
    );
    // `tokenize` does not know what the parser expects.
    expect([supplied.value, supplied.error?.start]).toEqual([
      outcome.value,
      outcome.error?.start,
    ]);
    return outcome;
  }

  test("a byte-order mark is skipped at the start only, and offsets count it", () => {
    const parser = parserOf(words(), { algorithm });
    expect(agreed(parser, "\ufeffa b").value).toEqual([
      ["a", 1],
      ["b", 3],
    ]);
    expect(agreed(parser, "\ufeff").value).toEqual([]);
    for (const text of ["a\ufeff", "\ufeff\ufeff", " \ufeff"]) {
      expect(agreed(parser, text).error).toMatchObject({
        found: "U+FEFF",
        start: 1,
      });
    }
    expect(parser.expectedAt("\ufeffa", 1)).toEqual(["NAME", "end of input"]);
  });

  test.each([
    [
      raw`/\ufeff/`,
      "\ufeffa",
      [
        ["\ufeff", 0],
        ["a", 1],
      ],
    ],
    [raw`/\ufeff!/`, "\ufeff!", [["\ufeff!", 0]]],
    [raw`/\ufeff!/`, "\ufeffa", [["a", 1]]],
  ])(
    "a token %s gets the mark if it matches there: %j",
    (pattern, text, value) => {
      const parser = parserOf(words(`%token NAME ${pattern}`), { algorithm });
      expect(agreed(parser, text).value).toEqual(value);
    },
  );

  test("a stray carriage return is put down to CRLF", () => {
    const parser = parserOf(words(), { algorithm });
    const cause = /^unexpected character U\+000D.*CRLF line ends/;
    expect(agreed(parser, "a\r\nb").error.reason).toMatch(cause);
    expect(thrownBy(() => [...parser.tokenize("a\r\n")]).reason).toMatch(cause);
    expect(agreed(parser, "a\tb").error.reason).not.toMatch(/CRLF/);
  });

  test("an error never expects what it found, and names the mode", () => {
    const { error } = agreed(parserOf(BRACKETS, { algorithm }), "[a]");
    expect(error).toMatchObject({
      expected: ["NAME"],
      reason:
        "unexpected character '[', expected NAME; the lexer is in mode default, which has no '['",
    });
  });

  test("the input may not end in a mode that has %unclosed", () => {
    const parser = parserOf(COMMENTS, { algorithm });
    const text = "a /* x /* y */ b c d";
    const fault = { reason: "this comment is never closed", start: 2, end: 4 };
    expect(agreed(parser, text).error).toMatchObject(fault);
    expect(thrownBy(() => [...parser.tokenize(text)])).toMatchObject(fault);
    expect(parser.parseTolerant(text)).toMatchObject({
      value: [["a", 0]],
      errors: [fault],
    });
    expect(parser.expectedAt(text, text.length)).toEqual(["NAME"]);
    expect(agreed(parser, `${text} */ e`).value).toEqual([
      ["a", 0],
      ["e", 24],
    ]);
  });

  test("the end of the input has no value, and in a tree is an empty leaf", () => {
    const grammar = `%token A /a/\n%%\ns : A YYEOF { $$ = [$1, $2, @2]; } ;`;
    expect(agreed(parserOf(grammar, { algorithm }), "a").value).toEqual([
      "a",
      undefined,
      { start: 1, end: 1 },
    ]);
    const tree = agreed(parserOf(grammar, { algorithm, tree: true }), "a");
    expect(tree.value.children[1]).toEqual({
      type: "$end",
      text: "",
      start: 1,
      end: 1,
    });
  });
});
