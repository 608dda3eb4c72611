import { parserOf } from "../support/parser.js";
import { seededRandom } from "../support/random-grammar.js";
import { outcomeOf, thrownBy } from "./support.js";

const GRAMMAR = `
%token WORD /\\p{L}+/u
%token FACE /\\p{Emoji_Presentation}/u
%skip /\\s+/
%skip /#.*/
%%
file : item* ;
item : WORD { $$ = [$1, @1]; } | FACE | '=' | "==" | "=>"
     | '(' item* ')' { if ($2.length === 3) $error("three", @1); $$ = [$2, @$]; } ;`;

function inChunks(parser, text, sizeOf) {
  const stream = parser.createParser();
  for (let at = 0; at < text.length;) {
    stream.write(text.slice(at, (at += sizeOf())));
  }
  return stream.end();
}

describe.each(["lalr", "ll1"])("createParser under %s", (algorithm) => {
  const parser = parserOf(GRAMMAR, { algorithm });

  test("values, locations and errors equal those of parse, however the text is cut", () => {
    const random = seededRandom(1);
    const parts = "ab 𝒜ż 😀 \r\n \r \n = => ( ) ( ) #x 𝟘 ?".split(" ");
    for (let round = 0; round < 600; round++) {
      const text = Array.from(
        { length: random(14) },
        () => parts[random(parts.length - (round % 2) * 2)],
      ).join("");
      expect(outcomeOf(() => inChunks(parser, text, () => random(4)))).toEqual(
        outcomeOf(() => parser.parse(text)),
      );
    }
  });

  test.each([
    ["far into the input", `${"word =\r\n".repeat(5000)}last ) and more\nnext`],
    ["on a very long line", `${"word ".repeat(9000)}? ${"more ".repeat(50)}`],
    [
      "that an action raises about text long gone",
      `${"a\n".repeat(5000)}some (a (${"b\r\n".repeat(20000)}) c) more`,
    ],
  ])("an error %s", (_, text) => {
    const expected = outcomeOf(() => parser.parse(text));
    expect(expected.error).toBeDefined();
    for (const size of [7, 4097, 30000]) {
      expect(outcomeOf(() => inChunks(parser, text, () => size))).toEqual(
        expected,
      );
    }
  });

  test("an error is thrown once its line is whole, and by every later call", () => {
    const stream = parser.createParser();
    stream.write("a ) b");
    const error = thrownBy(() => stream.write(" c\n"));
    expect(error.excerpt).toBe("a ) b c\n  ^");
    expect(thrownBy(() => stream.write("d"))).toBe(error);
    expect(thrownBy(() => stream.end())).toBe(error);
  });

  test("actions run as their text arrives", () => {
    const records = parserOf(
      `%%\nfile : record* { $$ = "done"; } ;\nrecord : 'r' ';' { $context.push(@1.start); } ;`,
      { algorithm },
    );
    const context = [];
    const stream = records.createParser({ context });
    stream.write("r;r;r");
    expect(context).toEqual([0, 2]);
    stream.write(";");
    expect(stream.end()).toBe("done");
    expect(() => stream.write("r")).toThrow("after end()");
  });

  test("bytes are refused", () => {
    expect(() => parser.createParser().write(Buffer.from("a"))).toThrow(
      "must be a string",
    );
  });
});
