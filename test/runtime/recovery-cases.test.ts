import { parserOf } from "../support/parser.js";
import { factsOf, fixture, thrownBy } from "./support.js";

const raw = String.raw;

const SETTINGS = raw`%token KEY /[a-z]+/
%token NL /\n/
%token '=' %push(value)
%mode value { %token NUM /\d+/ %pop }
%%
doc  : line* { $$ = $1; } ;
line : KEY '=' NUM NL { $$ = [$1, $3]; } ;`;

const QUOTED = raw`%token NAME /[a-z]+/
%token OPEN /</ %push(text)
%skip / +/
%mode text { %token TEXT /[^>;]+/
             %token CLOSE />/ %pop }
%%
doc  : item* { $$ = $1; } ;
item : NAME OPEN TEXT CLOSE ';' { $$ = [$1, $3]; } ;`;

const TYPEDEFS = raw`%context <Set<string>>
%token ID /[a-z]+/i { $$ = { name: $text, isType: $context.has($text) }; }
%skip /\s+/
%%
unit : item* { $$ = $1; } ;
item : "typedef" ID ';' { $context.add($2.name); $$ = "typedef"; }
     | ID '*' ID ';' { $$ = $1.isType ? "decl" : "mul"; } ;`;

const LINES = raw`%token KEY /[a-z]+/
%token NL /\n/
%token NUM /\d+/
%%
doc  : line* { $$ = $1; } ;
line : KEY '=' NUM NL { $$ = [$1, $3]; } | error NL { $$ = "bad"; yyerrok; } ;`;

const LETS = raw`%token NAME /[a-z]+/
%token NUM /\d+/
%skip /\s+/
%%
prog : stmt* ;
stmt : "let" NAME '=' NUM ';' { $$ = $2; } | error ';' { $$ = "junk"; } ;`;

const [A, B, C] = [
  ["a", "1"],
  ["b", "2"],
  ["c", "3"],
];

describe.each(["lalr", "ll1"])("under %s", (algorithm) => {
  /** Gives the value, and for each error its repair, or its reason if it has none. */
  function tolerant(grammar, newContext = () => undefined) {
    const { parse, parseTolerant } = parserOf(grammar, { algorithm });
    return (text) => {
      const { value, errors } = parseTolerant(text, { context: newContext() });
      const thrown = thrownBy(() => parse(text, { context: newContext() }));
      expect(factsOf(errors[0])).toEqual(factsOf(thrown));
      return [value, ...errors.map((e) => e.repair?.description ?? e.reason)];
    };
  }

  test("an inserted token changes the mode, and what follows is scanned in that mode", () => {
    const read = tolerant(SETTINGS);
    expect(read("a=\nb=2\nc=3\n")).toEqual([[["a", "0"], B, C], "missing NUM"]);
    expect(read("a1\nb=2\nc=3\n")).toEqual([[A, B, C], "missing '='"]);
    expect(read("a=1\nb=")).toEqual([[A, ["b", "0"]], "missing NUM NL"]);
    expect(read("a=\nb=2\nc=\n")).toEqual([
      [["a", "0"], B, ["c", "0"]],
      "missing NUM",
      "missing NUM",
    ]);
    expect(tolerant(QUOTED)("a <x y; b <z>;")).toEqual([
      [
        ["a", "x y"],
        ["b", "z"],
      ],
      "missing CLOSE",
    ]);
  });

  test("among equal repairs, one is chosen that leaves the next and the last statement alone", () => {
    expect(
      tolerant(fixture("json"))('{"a": 1 "a long stray" "b": 2}')[0],
    ).toEqual({ a: 1, b: 2 });
    const sums = tolerant(raw`%token N /\d+/
      %skip /\s+/
      %%
      doc  : line* { $$ = $1; } ;
      line : "say" N (('+' | '-' | '*' | '/') N)* { $$ = $3.length; } ;`);
    expect(sums("say 1\n2 say 3")).toEqual([[0, 0], "skipped N"]);
    expect(sums("say 1 2 say 3")).toEqual([[1, 0], "missing '+'"]);
  });

  test("a skipped token does not change the mode", () => {
    expect(tolerant(SETTINGS)("a=1=\nb=2\n")).toEqual([[A, B], "skipped '='"]);
    expect(tolerant(QUOTED)("a <x><; b <z>;")).toEqual([
      [
        ["a", "x"],
        ["b", "z"],
      ],
      "skipped OPEN",
    ]);
  });

  test("an error rule resumes in the mode of the state that it returns to", () => {
    const read = tolerant(
      `${SETTINGS}\nline : error NL { $$ = "bad"; yyerrok; } ;`,
    );
    for (const text of ["a=\nb=2\n", "a=x\nb=2\n", "a==1\nb=2\n", "=\nb=2\n"]) {
      expect([text, ...read(text)]).toEqual([
        text,
        ["bad", B],
        expect.any(String),
      ]);
    }
  });

  test.each([
    ["a * * b; typedef T; T * x;", ["mul", "typedef", "decl"]],
    ["typedef T T * x;", ["typedef", "decl"]],
    ["a b; typedef T; T x; U * y;", ["mul", "typedef", "decl", "mul"]],
    ["? typedef T; T * x;", ["typedef", "decl"]],
  ])(
    "tokens' actions do not run ahead of rules' actions in %j",
    (text, value) => {
      const read = tolerant(TYPEDEFS, () => new Set());
      expect(read(text)[0]).toEqual(value);
    },
  );

  test("each token that is kept runs its action once, in order, and a skipped one never does", () => {
    const { parseTolerant } = parserOf(
      raw`%token N /\d/ { $context.push($text); }
      %skip /#/ { $context.push("#"); }
      %%
      s : (N ';' { $context.push("rule"); })* ;`,
      { algorithm },
    );
    const context = [];
    parseTolerant("1;;#2;3#;4;", { context });
    expect(context.join(" ")).toBe("1 rule # 2 rule 3 # rule 4 rule");
  });

  test.each([
    [`{ if ($text === "0") $error("zero"); }`, ""],
    ["", `if ($3 === "0") $error("zero", @3);`],
    ["", `if ($3 === "0") $error("zero");`],
  ])(
    "a value that a repair made up raises no error: %s%s",
    (onToken, onRule) => {
      const read = tolerant(`%token N /[0-9]+/ ${onToken}\n%skip / +/\n%%
      s : N '/' N ';' { ${onRule} $$ = [$1, $3]; } ;`);
      expect(read("1 / ;")).toEqual([["1", "0"], "missing N"]);
      expect(read("1 / 0 ;")).toEqual([["1", "0"], "zero"]);
      // The token's action runs once, though a repair goes in front of it.
      expect(read("1 0 ;").slice(1).sort()).toEqual(["missing '/'", "zero"]);
    },
  );

  test.each([
    ["a=?1\nb=2\n", ["bad", B]],
    ["?\nb=2\n", ["bad", B]],
    ["a=1??\nb=2\n", ["bad", B]],
    ["a=1\n😀?=?\nc=3\n", [A, "bad", C]],
  ])("an error rule sees the stray character in %j", (text, value) => {
    expect(tolerant(LINES)(text)).toEqual([
      value,
      expect.stringMatching(/^unexpected character/),
    ]);
  });

  test.each(["trailing junk", "let c =", "let", "?", "let c = 3 4"])(
    "statements are kept when the text ends with %j",
    (end) => {
      const read = tolerant(LETS);
      const [value, ...errors] = read(`let a = 1; let b = 2; ${end}`);
      expect([value.slice(0, 2), errors.length]).toEqual([["a", "b"], 1]);
    },
  );
});

test("a repair is given up where only a token with no text could end the input", () => {
  const { parseTolerant } = parserOf("%token ID %% s : '*' s | ID ;");
  expect(parseTolerant("")).toMatchObject({
    value: undefined,
    errors: [{ start: 0 }],
  });
});
