import { python, treesByPython } from "../fixtures/python-oracle.js";
import { describeNeeding } from "../support/needs.js";
import { parserOf } from "../support/parser.js";
import { seededRandom } from "../support/random-grammar.js";

// As much of Python as makes blocks. A statement's value is its block, or 0 if it has none.
const BLOCKS = String.raw`
%skip /[ \t\f]+|#.*|\\(\r\n?|\n)/
%indent NEWLINE INDENT DEDENT
%%
file : statement* ;
statement
  : value NEWLINE { $$ = 0; }
  | "if" value ':' NEWLINE INDENT statement+ DEDENT { $$ = $6; } ;
value : 'x' | '(' value ')' ;`;

const BLANKS = [" ", " ", "  ", "    ", " ".repeat(8), "\t", "\t", "\f"];

/** Mostly well indented, so that a fault is not always on the first lines. */
function randomProgram(random) {
  const pick = (items) => items[random(items.length)];
  const blanks = () =>
    Array.from({ length: random(3) }, () => pick(BLANKS)).join("");
  const open = [""];
  const lines = [];
  for (let left = 1 + random(7), opens = false; left > 0 || opens; left--) {
    if (opens) open.push(open.at(-1) + pick(BLANKS) + blanks());
    else if (random(2)) open.length = 1 + random(open.length);
    if (random(5) === 0) lines.push(blanks() + pick(["", "# \\", "\\\n"]));
    const margin =
      random(6) > 0
        ? open.at(-1)
        : pick([
            blanks(),
            open.at(-1).replace("\t", " ".repeat(8)),
            `${blanks()}\f${open.at(-1)}`,
            `${pick(["", open.at(-1)])}\\\n${pick([blanks(), open.at(-1)])}`,
          ]);
    const value = pick(["x", "x", `(\n${blanks()}x #\n${blanks()})`]);
    const space = pick([" ", " ", ` \\\n${blanks()}`]);
    opens = left > 1 && random(2) === 0;
    const line = opens ? `if${space}${value}:` : value;
    lines.push(margin + line + pick(["", "", " ", " # \\"]));
  }
  const text = lines.join("\n") + pick(["", "\n", `\n${blanks()}\n`]);
  return text.replaceAll("\n", pick(["\n", "\n", "\r\n", "\r"]));
}

const nesting = ({ body }) => body?.map(nesting) ?? 0;

describeNeeding("python3.11", python, "%indent against Python", () => {
  const random = seededRandom(1);
  const texts = Array.from({ length: 3000 }, () => randomProgram(random));
  let expected;
  beforeAll(() => {
    expected = treesByPython(texts).map((tree) =>
      tree === "rejected" ? tree : nesting(tree),
    );
  });

  test("the programs are a fair mix of good and bad", () => {
    const bad = expected.filter((verdict) => verdict === "rejected");
    expect(bad.length / texts.length).toBeGreaterThan(0.2);
    expect(bad.length / texts.length).toBeLessThan(0.6);
  });

  test.each(["lalr", "ll1"])("gives the same blocks under %s", (algorithm) => {
    const { parse, createParser, ParseError } = parserOf(BLOCKS, { algorithm });
    const byCharacter = (text) => {
      const stream = createParser();
      for (const character of text) stream.write(character);
      return stream.end();
    };
    const verdict = (read, text) => {
      try {
        return read(text);
      } catch (error) {
        if (error instanceof ParseError) return "rejected";
        throw error;
      }
    };
    const wrong = texts.filter((text, index) =>
      [parse, byCharacter].some(
        (read) =>
          JSON.stringify(verdict(read, text)) !==
          JSON.stringify(expected[index]),
      ),
    );
    const shortest = wrong.sort((a, b) => a.length - b.length).slice(0, 10);
    expect(shortest.map((text) => JSON.stringify(text))).toEqual([]);
  });
});
