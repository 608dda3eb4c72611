import { project } from "../support/cli.js";

const native = (tokens, rules) =>
  `${tokens}\n%%\ns : lines { $$ = $1.filter(Boolean); } ;\nlines : ${rules} ;`;
const WORDS = String.raw`%token W /\w+/`;
const ENDED = String.raw`(W '\n' { $$ = $1; })+`;
const jison = (lineEnd) =>
  `%lex\n%%\n\\w+ return 'W'\n${lineEnd} return 'NL'\n/lex\n%%\ns : W NL W { return $3; } ;`;

/** Holds the warning against `--exact`, which gives the generated parser the input as it is. */
function tried(grammar, input) {
  const p = project({ "g.y": grammar, input });
  const adjusted = p.cli(["parse", "g.y", "input"]);
  const exact = p.cli(["parse", "g.y", "input", "--exact"]);
  expect(adjusted.status).toBe(0);
  return { said: adjusted.stderr, agrees: exact.stdout === adjusted.stdout };
}

test.each([
  [
    native(WORDS, ENDED),
    "a\r\nb\r\n",
    /^input:1:2: warning: .*CRLF.*is an error\n[^]*`\\r\?\\n`/,
  ],
  [native(WORDS, ENDED), "a\rb\r", /CR line ends[^]*`\\r\\n\?\|\\n`/],
  [native(String.raw`%token W /[^\n]+/`, ENDED), "a\r\n", /changes a token/],
  [native(WORDS, ENDED), "a\nb", /^input:2:2: warning: .*was added/],
  [native(WORDS, "W+"), "a\n", /^input:1:2: warning: .*dropped[^]*%skip/],
  [
    native(String.raw`%token W /[^\n]+/`, ENDED),
    "\uFEFFa\n",
    /byte-order mark/,
  ],
  [jison(String.raw`\n`), "a\r\nb", /CRLF.*is an error/],
])("warns where the generated parser differs: %#", (grammar, input, said) => {
  expect(tried(grammar, input)).toEqual({
    said: expect.stringMatching(said),
    agrees: false,
  });
});

test.each([
  [native(`${WORDS}\n%skip /\\s+/`, "W+"), "\uFEFFa\r\nb\r\n"],
  [native(`${WORDS}\n%skip /\\r?\\n/`, "W+"), "a\r\n"],
  [native(WORDS, String.raw`(W ('\n' | YYEOF) { $$ = $1; })+`), "a\nb"],
  [jison(String.raw`\s+`), "a\r\nb"],
])("is silent where it agrees: %#", (grammar, input) => {
  expect(tried(grammar, input)).toEqual({ said: "", agrees: true });
});

test("a native grammar's state is the same after an input with CRLF as after one with LF", () => {
  const grammar = String.raw`%{ let count = 0; %}
    %token W /\w+/ { $$ = ++count; }
    %skip /\s+/
    %%
    s : W { $$ = $1; } ;`;
  const p = project({ "g.y": grammar, "cases/a": "a\n", "cases/b": "b" });
  const args = ["test", "g.y", "cases", "--no-typecheck"];
  p.cli([...args, "--update"]);
  p.write("cases/a", "a\r\n");
  expect(p.cli(args)).toMatchObject({ status: 0, stderr: "" });
});

test("`test` warns too, and the check leaves no trace in a Jison grammar's state", () => {
  const p = project({
    "g.y": `%{ let count = 0; %}\n${jison(String.raw`\n`)}`.replace(
      "return 'W'",
      "{ yytext = ++count; return 'W'; }",
    ),
    "cases/a": "a\r\nb",
    "cases/a.expected": '{ "value": 2 }',
    "cases/b": "a\nb",
    "cases/b.expected": '{ "value": 4 }',
  });
  expect(p.cli(["test", "g.y", "cases"])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^cases\/a:1:2: warning: /),
  });
});

test.each([
  ["no token matches", WORDS, 0],
  ["a token matches", String.raw`${WORDS} %token OTHER /[^\w\n]/`, 1],
])(
  "under --exact, the views agree with the parser on a byte-order mark that %s",
  (_, tokens, status) => {
    const p = project({ "g.y": native(tokens, ENDED), input: "\uFEFFa\n" });
    for (const view of [[], ["--trace"], ["--general"]])
      expect(p.cli(["parse", "g.y", "input", "--exact", ...view]).status).toBe(
        status,
      );
  },
);
