import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "../support/grammar.js";
import { parserOf } from "../support/parser.js";
import * as grammars from "./choice-grammars.js";
import { factsOf, outcomeOf, sketch, thrownBy } from "./support.js";

const raw = String.raw;
const EXPORTS =
  "%exports parse parseTolerant expectedAt tokenize createParser parsePrefix\n";

function inChunks(parser, text, options?) {
  const stream = parser.createParser(options);
  for (const character of text) stream.write(character);
  return stream.end();
}

describe("%lookahead", () => {
  const parser = parserOf(EXPORTS + grammars.RULES);

  test("ends a rule where the next one starts", () => {
    expect(parser.parse("a: b c d: e: f")).toEqual(["a b c", "d", "e f"]);
  });

  test("holds a stream's actions back by no more than its tokens", () => {
    const context = [];
    parser.createParser({ context }).write("a: b c d: e ");
    expect(context).toEqual(["a"]);
  });

  test("gives the tokens that any reading expects", () => {
    const { start, expected } = thrownBy(() => parser.parse("a: b ?"));
    expect([start, expected]).toEqual([5, ["ID", "':'", "end of input"]]);
  });

  test("lets a prefix end while it looks ahead", () => {
    expect(parser.parsePrefix("a: b ?")).toEqual({ value: ["a b"], end: 4 });
  });

  test("takes right recursion in which every losing move would unwind the stack", () => {
    const deep = parserOf(`%lookahead 3 %%
      s : list 'x' 'x' 'y' ; list : 'x' list { $$ = $2 + 1; } | 'x' { $$ = 1; } ;`);
    const text = `${"x".repeat(50_002)}y`;
    expect(deep.parse(text)).toBe(50_000);
    expect(deep.expectedAt(text, 50_002)).toEqual(["'x'", "'y'"]);
  });

  test("decides by the stack, where LALR has merged two contexts", () => {
    const merged = parserOf(`%lookahead 1 %%
      s : 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd' ; e : 'x' ; f : 'x' ;`);
    expect(["axc", "bxc"].map((text) => sketch(merged.parse(text)))).toEqual([
      "(s a (e x) c)",
      "(s b (f x) c)",
    ]);
  });

  test("reports a second token that fits one move, but not on this stack", () => {
    const casts = parserOf(raw`%lookahead 2 %token ID /[a-z]+/ %skip / +/ %%
      s : e ';' ;
      e : '(' type ')' e | '(' e ')' | ID { $context.push($1); } ; type : ID ;`);
    const context = [];
    expect(thrownBy(() => casts.parse("(a))", { context }))).toMatchObject({
      start: 3,
      expected: ["ID", "';'", "'('"],
    });
    expect(context).toEqual([]);
    casts.parse("((a) (b));", { context });
    expect(context).toEqual(["b"]);
  });

  test("finds the second token in the mode that the first, or skipped text, has entered", () => {
    const modal = parserOf(raw`%lookahead 2
      %token OPEN '<' %push(tag) %token WORD /[a-z]+/
      %mode tag { %token NAME /[a-z]+/ %pop %skip '!' %pop }
      %% s : a OPEN NAME | b OPEN WORD ; a : '1' ; b : '1' ;`);
    expect(["1<x", "1<!x"].map((text) => sketch(modal.parse(text)))).toEqual([
      "(s (a 1) < x)",
      "(s (b 1) < x)",
    ]);
  });

  test("reads ahead in the lexer's mode", () => {
    const modal = parserOf(raw`%lookahead 3
      %token OPEN '<' %push(tag)
      %mode tag { %token WORD /[a-z]+/ %token NUM /\d+/ %token CLOSE '>' %pop }
      %% s : (a OPEN WORD CLOSE | b OPEN NUM CLOSE)+ ; a : 'x' ; b : 'x' ;`);
    expect(sketch(modal.parse("x<x>x<1>"))).toBe("(s (a x) < x > (b x) < 1 >)");
  });
});

describe("%glr-parser", () => {
  test.each([
    ["match = x", "(stmt (expr match) = (expr x))"],
    ["match(x)", "(stmt (expr (expr match) ( (expr x) )))"],
    ["match (x):", "(stmt match (expr ( (expr x) )) :)"],
    ["match (x.match):", "(stmt match (expr ( (expr (expr x) . match) )) :)"],
  ])("reads a soft keyword in %s", (text, tree) => {
    expect(sketch(parserOf(grammars.SOFT_KEYWORD).parse(text))).toBe(tree);
  });

  test("lets %prefer reach a choice deeper in the tree", () => {
    const { parse } = parserOf(grammars.CALL_OR_COMPARISON);
    expect(
      ["a < b > c", "f<T>(x)", "a < f<T>(x)"].map((text) => parse(text)),
    ).toEqual(["((a<b)>c)", "call f", "(a<call f)"]);
  });

  const arrows = parserOf(EXPORTS + grammars.ARROWS);

  test("runs each action once, in order, and only for the reading that wins", () => {
    const text = "(a, #x b = 1) => c; (a, #y b = 2)";
    const order = [
      "bind a",
      "#x",
      "read 1",
      "bind b",
      "use c",
      "use a",
      "#y",
      "read 2",
    ];
    for (const parse of [
      arrows.parse,
      arrows.parseTolerant,
      inChunks.bind(null, arrows),
    ]) {
      const context = [];
      parse(text, { context });
      expect(context).toEqual(order);
    }
  });

  test("asks every reading about contextual and inserted tokens, and about %sameline", () => {
    const text = "(a, b = /x/) => 1\n(a) / b / c\n(a, b)\nc";
    expect(arrows.parse(text)).toEqual(["arrow 2", "quotient", "group 2", "c"]);
    expect(inChunks(arrows, text)).toEqual(arrows.parse(text));
    expect(thrownBy(() => arrows.parse("(a)\n=> 1")).start).toBe(4);
  });

  test("completes from every reading", () => {
    expect(arrows.expectedAt("(a, b)", 6).sort()).toEqual([
      "'/'",
      "';'",
      "'=>'",
      "end of input",
    ]);
  });

  test("lets a repair decide a split", () => {
    const { value, errors } = arrows.parseTolerant(
      "(a, b = 1 => 1; (a, ? b) => 2",
    );
    expect(value).toEqual(["arrow 2", "arrow 2"]);
    expect(errors.map(({ repair }) => repair.description)).toEqual([
      "missing ')'",
      "skipped",
    ]);
  });

  test("lets a prefix end in a split", () => {
    expect(arrows.parsePrefix("(a, b) ] => 1")).toEqual({
      value: ["group 2"],
      end: 6,
    });
  });

  test("takes a long split and a deep one", () => {
    const names = `(${"a,".repeat(20_000)}a)`;
    const nested = `${"(".repeat(10_000)}a${")".repeat(10_000)}`;
    expect(
      arrows.parse(`${names} => 1; ${names}; ${nested} => 1; ${nested}`),
    ).toEqual(["arrow 20001", "group 20001", "arrow 1", "group 1"]);
  });

  test("takes hidden left recursion of any length", () => {
    const { parse } = parserOf(`%glr-parser %%
      s : none s 'b' { $$ = $2 + 1; } | 'x' { $$ = 0; } ; none : %empty ;`);
    expect(parse(`x${"b".repeat(5000)}`)).toBe(5000);
  });

  test("hands an error in a split to the reading that has an `error` rule", () => {
    const parser =
      parserOf(`%glr-parser %% s : (x 'a' 'b' ';' | y 'a' ('c' | error) ';')* ;
      x : 'k' ; y : 'k' ;`);
    const { value, errors } = parser.parseTolerant("kaa;kab;");
    expect(sketch(value)).toBe("(s (y k) a a ; (x k) a b ;)");
    expect(errors.map(factsOf)).toEqual(
      [outcomeOf(() => parser.parse("kaa;")).error].map((facts) => ({
        ...facts,
        excerpt: "kaa;kab;\n  ^",
      })),
    );
  });

  test("follows the layout of lines in a split", () => {
    const { parse } = parserOf(raw`%glr-parser %token NAME /[a-z]+/ %skip / +/
      %indent NEWLINE INDENT DEDENT
      %% s : p ':' NEWLINE INDENT NAME NEWLINE DEDENT { $$ = "block"; } | q ':' NEWLINE NAME NEWLINE { $$ = "label"; } ;
      p : NAME ; q : NAME ;`);
    expect([parse("a:\n  b"), parse("a:\nb")]).toEqual(["block", "label"]);
  });

  test("completes and tokenizes where the lexer depends on actions", () => {
    const parser = parserOf(raw`%glr-parser %context <Set<string>>
      %token TYPE /[a-z]+/ %when { $context.has($text) } %token NAME /[a-z]+/ %skip / +/
      %% s : ('#' NAME { $context.add($2); } | p NAME* '!' | q NAME* TYPE)* ; p : '(' ; q : '(' ;`);
    const text = "#t (a b t (a";
    const types = [...parser.tokenize(text, { context: new Set() })].map(
      ({ type }) => type,
    );
    expect(types.join(" ")).toBe("'#' NAME '(' NAME NAME TYPE '(' NAME");
    expect(parser.expectedAt(text, 12, { context: new Set() }).sort()).toEqual([
      "'!'",
      "NAME",
      "TYPE",
    ]);
  });
});

describe("ambiguous input", () => {
  const parser = parserOf(raw`%glr-parser %token N /\d+/ %skip /\s+/
    %% s : e ';' s | %empty ; e : e '-' e { $$ = $1 - $3; } | N ;`);

  test("is an error with the shortest stretch and both readings", () => {
    const text = "0;\n1 - 22 - 3 - 4;";
    const outcome = outcomeOf(() => parser.parse(text));
    expect(outcome.error.reason).toMatch(
      /^ambiguous input: `(1 - 22 - 3|22 - 3 - 4)` can be/,
    );
    expect(outcomeOf(() => inChunks(parser, text))).toEqual(outcome);
    expect(thrownBy(() => parser.parse("0; 1 - 2 - 3 ;"))).toMatchObject({
      start: 3,
      end: 12,
      reason:
        "ambiguous input: `1 - 2 - 3` can be read as [e 1 - [e 2 - 3]] or as [e [e 1 - 2] - 3]",
    });
  });

  test("ends with its last token, also if the choice comes after that", () => {
    const { parse } = parserOf(`%glr-parser %skip / +/
      %% s : a ';' ; a : b | c ; b : 'x' 'y' ; c : 'x' 'y' ;`);
    expect(thrownBy(() => parse(" x y  ;"))).toMatchObject({
      start: 1,
      end: 4,
    });
  });

  test("is noted by a tolerant parse, which goes on", () => {
    const { errors } = parser.parseTolerant("1-2-3; 4-5-6; 7");
    expect(errors.map(({ start }) => start)).toEqual([0, 7, 15]);
  });

  test("is refused once it takes too many steps", () => {
    const text = `${"1-".repeat(60)}1;`;
    expect(thrownBy(() => parser.parse(text, { maxSteps: 100 })).reason).toBe(
      "too many readings to follow: raise maxSteps from 100",
    );
    expect(thrownBy(() => parser.parse(text)).reason).toMatch(/^ambiguous/);
  });
});

describe("%merge", () => {
  test("counts the trees of 100 operands", () => {
    let catalan = 1n;
    for (let n = 0n; n < 99n; n++)
      catalan = (catalan * (4n * n + 2n)) / (n + 2n);
    expect(parserOf(grammars.SUM).parse(`${"1+".repeat(99)}1`)).toBe(catalan);
  });

  test("gives each reading its own lists and places, and runs a token's action once", () => {
    const parser = parserOf(raw`%{ const all = (a, b) => [...a, ...b]; %}
      %glr-parser %token X /[a-z]/ { $context.push($text); $$ = $text; }
      %% s : '(' X+ rest ')' %merge <all> { $2.reverse(); $$ = [$2.join("") + "|" + $3 + @3.start]; } ;
      rest : X+ { $$ = $1.join(""); } ;`);
    const context = [];
    expect(parser.parse("(abcd)", { context }).sort()).toEqual([
      "a|bcd2",
      "ba|cd3",
      "cba|d4",
    ]);
    expect(context).toEqual([..."abcd"]);
  });

  test("sees every reading behind a long chain of unit rules", () => {
    const levels = [..."abcdefghij"].map(
      (mark, at) =>
        `e${at} : e${at + 1} | e${at} '${mark}' e${at + 1} { $$ = $1 * $3; } ;`,
    );
    const { parse } =
      parserOf(`%{ const add = (a, b) => a + b; %} %glr-parser %%
      s : s '+' s %merge <add> { $$ = $1 * $3; } | e0 | '(' error ')' { $$ = 0; } ;
      ${levels.join("\n")} e10 : 'x' { $$ = 1; } ;`);
    expect(parse("x+xax+x+xjx")).toBe(5);
  });

  test("keeps the other readings in a tree", () => {
    const tree = parserOf(grammars.SUM, { tree: true }).parse("1+2+3");
    expect([tree, ...tree.others].map(sketch).sort()).toEqual([
      "(e (e (e 1) + (e 2)) + (e 3))",
      "(e (e 1) + (e (e 2) + (e 3)))",
    ]);
  });
});

describe("guards", () => {
  test("end the readings in which they are false, and can read a token of the split", () => {
    const { parse } = parserOf(grammars.TYPEDEFS);
    const text = "T * a; typedef T; T * a; (T) (a); (a) * b;";
    expect(parse(text, { context: new Set() })).toEqual([
      "value",
      "typedef",
      "declaration",
      "cast",
      "value",
    ]);
  });

  const CALLS = raw`%token NAME /[a-z]+/ %skip /\s+/
    %% s : e* ; e : NAME | '(' e ')' { $$ = $2; } | e %sameline '(' e ')' { $$ = "call"; } ;`;

  test.each(["", "%glr-parser", "%expect 1"])(
    "decide a conflict with one other move, after `%s`",
    (line) => {
      expect(
        buildTable(grammarOf(`${line}\n${CALLS}`), "lalr").conflicts,
      ).toEqual([]);
      const parser = parserOf(`${line}\n${CALLS}`);
      expect(parser.parse("f(x)\ng\n(y)")).toEqual(["call", "g", "y"]);
      expect(parser.parseTolerant("f(x\ng\n(y)").errors).toHaveLength(1);
    },
  );

  test("are tried in order, with the values that they read", () => {
    const { parse } = parserOf(raw`%token N /\d+/ %%
      s : N %?{ $1 < 5 } '!' { $$ = "small"; } | N %?{ $1 < 50 } '!' { $$ = "medium"; } | N '!' { $$ = "large"; } ;`);
    expect(["1!", "10!", "100!"].map((text) => parse(text))).toEqual([
      "small",
      "medium",
      "large",
    ]);
  });
});
