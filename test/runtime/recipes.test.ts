// The pages show what `gen-parser parse` prints. Here their grammars run in every function of a module.
import { readFileSync } from "node:fs";
import { parserOf } from "../support/parser.js";
import { agreed } from "./support.js";

const PAGES = ["grammar", "recipes", "tokens"]
  .map((name) => readFileSync(`docs/${name}.md`, "utf8"))
  .join("");

function grammarNamed(name) {
  return new RegExp(`// ${name}\\.y\n([^]*?)^\`\`\`$`, "m").exec(PAGES)[1];
}

const NEED_LR = ["sql", "loop"];
// prettier-ignore
const CASES = [
  ["slash", "/a/ / b /c/ /d/", "/a/ over b over c over /d/"],
  ["template", "`a${{x}}}${y}`", { template: [{ block: "x" }, "y"] }],
  ["config", "a: b: c\r\nd:\r\n  - -e", { a: "b: c", d: ["-e"] }],
  ["selector", "a .b> c.d ", "a then .b then c.d"],
  ["typedef", "T * x; typedef T; T * x;", ["product", "typedef", "declaration"]],
  ["heredoc", "cat <<A <<B\nB\nAB\nA\nB\n", [["B", "AB"], []]],
  ["comments", "a (* (* b *) *) c", "a c"],
  ["comments", "a (* (* b *) c", "1:3: unterminated comment"],
  ["property", "typeof a.typeof.b", "typeof,b"],
  ["version", "a?.b.c", "a?.b.c"],
  ["semicolon", "return\na\n+ b", ["return", "a+b"]],
  ["outline", "a (b\nc)\nd\n\te", { a: ["b", "c"], d: { e: null } }],
  ["strings", '"a" "b', "1:5: this string is not closed"],
  ["sql", "select first, count(key) from count", "first,#key"],
  ["loop", "for a in b in c", "a of has(c, b)"],
];

describe.each(["lalr", "ll1"])("under %s", (algorithm) => {
  const cases = CASES.filter(
    ([name]) => algorithm === "lalr" || !NEED_LR.includes(name),
  );
  test.each(cases)("%s.y on %j", (name, text, result) => {
    const parser = parserOf(grammarNamed(name), { algorithm });
    const options = () => ({ context: { types: [], version: 2020 } });
    expect(agreed(parser, text, options)).toEqual(result);
  });
});

test.each(["lalr", "ll1"])(
  "400 keywords that are not reserved cost no words in an error under %s",
  (algorithm) => {
    const keywords = Array.from({ length: 400 }, (_, index) => `"k${index}"`);
    const parser = parserOf(
      `%token NAME "a name" /\\w+/ %skip / / %fallback NAME ${keywords.join(" ")}
      %% s : "select" NAME ("k7" NAME)? { $$ = $text; } ;`,
      { algorithm },
    );
    expect(agreed(parser, "select k7 k7 k399")).toBe("select k7 k7 k399");
    expect(agreed(parser, "select select")).toBe(
      "1:8: unexpected 'select', expected a name",
    );
  },
);
