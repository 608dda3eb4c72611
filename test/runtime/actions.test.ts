import { parserOf } from "../support/parser.js";
import { sketch, thrownBy } from "./support.js";

const WORDS = `%token NUM /[0-9]+/ { $$ = Number($text); }\n%token ID /[a-z]+/\n%skip /\\s+/\n`;

describe.each(["lalr", "ll1"])("actions under %s", (algorithm) => {
  const build = (rules, declarations = "", options = {}) =>
    parserOf(`${WORDS}${declarations}\n%%\n${rules}`, {
      algorithm,
      ...options,
    });

  test("$$ starts as $1, and return sets it", () => {
    const { parse } = build(`
      s : a b c d { return [$1, $2, $3, $4]; } ;
      a : NUM NUM { void $2; } ;
      b : NUM NUM { if ($2 > 5) $$ = $2; } ;
      c : NUM { $$ = [$1].map((n) => { return n + 1; }); return; } ;
      d : NUM NUM { $$ += $2; } ;`);
    expect(parse("1 2 3 4 5 6 7")).toEqual([1, 3, [6], 13]);
    expect(parse("1 2 3 9 5 6 7")[1]).toBe(9);
  });

  test("references in strings, templates, regexes and comments are left alone", () => {
    const { parse } = build(
      "s : ID[name] { /* $2 } */ $$ = ['$1 }', `@1 ${$name}`, /$1}/.source, { $name }]; } ;",
    );
    expect(parse("x")).toEqual(["$1 }", "@1 x", "$1}", { $name: "x" }]);
  });

  test("mid-rule actions see what precedes them, and run before the next token is read", () => {
    const { parse } = build(
      `s : ID { $context.push("mid"); $$ = $1 + "!"; } LATE tail { $$ = [$2, $4]; } ;
       tail : NUM { $$ = $-2 + $0 + $1; } ;`,
      `%token LATE "<" { $context.push("token"); }`,
    );
    const context = [];
    expect(parse("a < 1", { context })).toEqual(["a!", "a<1"]);
    expect(context).toEqual(["mid", "token"]);
  });

  test("$0 and $-1 reach through the rules and lists that enclose them", () => {
    const { parse } = build(
      `s : ID outer '!' separated1(below, ',') { $$ = $2; } ;
       outer : inner ;
       inner : NUM { $$ = $0 + $1; } ;
       below : NUM { $context.push(structuredClone($-1)); $$ = $1; } ;`,
    );
    const context = [];
    expect(parse("a 1 ! 2, 3, 4", { context })).toBe("a1");
    expect(context).toEqual(["a1", [2], [2, 3]]);
  });

  test("EBNF, parameters and inlining give their values, with actions in order", () => {
    const { parse } = build(`
      s : ID? '[' separated(pair(ID, NUM), ',') ']' (NUM | '-' NUM)* mark mark { $$ = [$1, $3, $5, $7]; } ;
      pair(K, V) : K ':' V { $$ = { [$1]: $3 }; } ;
      %inline mark : '!' { $$ = $context.push(@1.start); } ;`);
    const context = [];
    expect(parse("[a:1,b:2] 3 -4 !!", { context })).toEqual([
      undefined,
      [{ a: 1 }, { b: 2 }],
      [3, ["-", 4]],
      2,
    ]);
    expect(context).toEqual([15, 16]);
  });

  test("a location runs from the first symbol that is not empty", () => {
    const { parse } = build(`
      s : '(' d ')' { $$ = [$2, @2]; } ;
      d : ID? NUM* ';' ID? { $$ = [@$, @1, @2, @4]; } ;`);
    const span = (start, end) => ({ start, end });
    expect(parse("(  1 2 ;  )")).toEqual([
      [span(3, 8), span(1, 1), span(3, 6), span(8, 8)],
      span(3, 8),
    ]);
  });

  test("each start symbol is an entry point", () => {
    const { parse } = build(
      `a : b '!' { $$ = -$1; } ; b : NUM ;`,
      "%start a b",
    );
    expect([parse("1!"), parse("2", { start: "b" })]).toEqual([-1, 2]);
    expect(() => parse("1", { start: "c" })).toThrow("c is not a start symbol");
  });

  test("a keyword falls back where it cannot be shifted, through the other token's action", () => {
    const { parse, expectedAt } = parserOf(
      `%token NAME /[a-z]+/ { $$ = $text.toUpperCase(); }\n%skip / /\n%fallback NAME "let" "in"\n%%
       s : "let" NAME+ "in" NAME { $$ = [$1, $2, $4]; } ;`,
      { algorithm },
    );
    expect(parse("let in let x in in")).toEqual([
      "let",
      ["IN", "LET", "X"],
      "IN",
    ]);
    expect(thrownBy(() => parse("in")).found).toBe("'in'");
    expect(expectedAt("let in", 6).toSorted()).toEqual(["'in'", "NAME"]);
  });

  test("helper rules do not show in a tree", () => {
    const { parse } = build(
      `s : ID? { mid(); } separated(pair(NUM), ',') (';' ID)+ ; pair(X) : X X ;`,
      "",
      { tree: true },
    );
    const tree = parse(" 1 2, 3 4; a; b ");
    expect(sketch(tree)).toBe("(s (pair 1 2) , (pair 3 4) ; a ; b)");
    expect([tree.start, tree.end]).toEqual([1, 15]);
  });

  test("tokens from elsewhere get values from their text, or keep their own", () => {
    const { parseTokens } = build(
      `s : NUM '+' NUM "if" OTHER { $$ = [$1, $2, $3, $4, $5]; } ;`,
      "%token OTHER",
    );
    const tokens = [
      { type: "NUM", text: "12" },
      { type: "+" },
      { type: "NUM", value: "own" },
      { type: "'if'" },
      { type: "OTHER", value: null },
    ];
    expect(parseTokens(tokens)).toEqual([12, "+", "own", "if", null]);
    expect(
      thrownBy(() => parseTokens([tokens[0], { type: "__proto__" }])),
    ).toMatchObject({ found: "__proto__", expected: ["'+'"], start: 2 });
  });

  test("a million nested brackets parse, and maxDepth stops them", () => {
    const { parse } = build(`s : '[' s ']' { $$ = $2 + 1; } | NUM ;`);
    const text = `${"[".repeat(1e6)}0${"]".repeat(1e6)}`;
    expect(parse(text)).toBe(1e6);
    expect(thrownBy(() => parse(text, { maxDepth: 50 })).reason).toMatch(
      /raise maxDepth/,
    );
  });

  test("an action can call parse", () => {
    const { parse } = build(
      `s : NUM | QUOTED NUM { $$ = parse($1.slice(1, -1)) + $2; } ;`,
      "%token QUOTED /<[^>]*>/",
    );
    expect(parse("<40> 2")).toBe(42);
  });

  test("more actions than one function holds", () => {
    const rules = Array.from(
      { length: 600 },
      (_, n) => `"K${n}" NUM? { $$ = [${n}, $2, @$.end]; }`,
    );
    const { parse } = build(`s : item* ; item : ${rules.join(" | ")} ;`);
    expect(parse("K0 1 K599 K300 2")).toEqual([
      [0, 1, 4],
      [599, undefined, 9],
      [300, 2, 16],
    ]);
  });
});

test("an error names its place, with an excerpt", () => {
  const { parse, ParseError } = parserOf(`${WORDS}%%\ns : (ID '=' NUM ';')* ;`);
  const error = thrownBy(() => parse("a = 1;\r\n\tb = cd; e = 2;\nf"));
  expect(error).toBeInstanceOf(ParseError);
  expect(error.message).toBe(
    "2:6: unexpected ID, expected NUM\n\tb = cd; e = 2;\n\t    ^^",
  );
  expect(thrownBy(() => parse("a =\u200b1")).reason).toBe(
    "unexpected character U+200B, expected NUM",
  );
  expect(thrownBy(() => parse("a 😀"))).toMatchObject({ start: 2, end: 4 });
});

test("conflicts that were decided into a loop end in an error", () => {
  const { parse, parseTolerant } = parserOf(
    `%left 'a'\n%left HIGH\n%%\ns : e s 'b' | 'a' ;\ne : %empty %prec HIGH ;`,
  );
  expect(thrownBy(() => parse("ab")).reason).toBe("the parser is in a loop");
  expect(parseTolerant("ab").errors).not.toEqual([]);
});
