import { classify } from "../../src/tables/classify.js";
import { parseGeneral } from "../../src/theory/index.js";
import { countTrees, tokensNamed } from "../support/brute-force.js";
import { project } from "../support/cli.js";
import { grammarOf } from "../support/grammar.js";
import { allInputs, randomGrammar } from "../support/random-grammar.js";
import { seeds } from "./support.js";

const PALINDROMES = "%% S : '0' S '0' | '1' S '1' | '0' | '1' | %empty ;";
const files = project({
  "s.y": "%% S : 'a' S S | 'b' ;",
  "e.y": "%% E : E '+' T | T ; T : T '*' F | F ; F : 'n' | 'v' | '(' E ')' ;",
  "named.y": "%token NUM\n%% list : NUM { mark(); } rest ; rest : (',' NUM)* ;",
  "pal.y": PALINDROMES,
  "sum.jison":
    '%lex\n%%\n\\s+ /* skip */\n[0-9]+ return "N";\n"+" return "+";\n<<EOF>> return "EOF";\n/lex\n%%\ns : e EOF ; e : e "+" N | N ;',
});
const parse = (input, ...args) =>
  files.cli(["parse", ...args], { input: `${input}\n` });

describe("a deterministic parse", () => {
  test("S → aSS | b, bottom up", () => {
    const { status, stdout } = parse(
      "aababbabb",
      "s.y",
      "--trace",
      "--derivation",
      "leftmost",
      "--pump",
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^0 S \d+ +\$end {2}accept\nreductions: 2 2 2 1 1 2 2 1 1$/m,
    );
    expect(stdout).toMatch(/^leftmost: 1 1 2 1 2 2 1 2 2$/m);
    expect(stdout).toContain("u = aab\nv = a\nw = b\nx = b\ny = abb\n");
  });

  test("and top down", () => {
    expect(
      parse("abb", "s.y", "-a", "ll1", "--trace", "--derivation", "rightmost")
        .stdout,
    ).toBe(
      `stack                    input  move
$end S        'a' 'b' 'b' $end  predict 1, S : 'a' S S
$end S S 'a'  'a' 'b' 'b' $end  match 'a'
$end S S          'b' 'b' $end  predict 2, S : 'b'
$end S 'b'        'b' 'b' $end  match 'b'
$end S                'b' $end  predict 2, S : 'b'
$end 'b'              'b' $end  match 'b'
$end                      $end  accept
predictions: 1 2 2

rule                  sentential form
                      S
   1  S : 'a' S S  ⇒  'a' S S
   2  S : 'b'      ⇒  'a' S 'b'
   2  S : 'b'      ⇒  'a' 'b' 'b'
rightmost: 1 2 2
reductions: 2 2 1
`,
    );
  });

  test("a rejected input shows its trace up to the error", () => {
    const { status, stdout, stderr } = parse("aaba", "s.y", "--trace");
    expect(status).toBe(1);
    expect(stdout).toMatch(/\$end {2}error\nreductions: 2\n$/);
    expect(stderr).toMatch(/^<stdin>:1:5: error: unexpected end of input/);
  });

  test("expressions", () => {
    expect(
      parse("n*(v+n*v)", "e.y", "--derivation", "leftmost").stdout,
    ).toMatch(/^leftmost: 2 3 4 5 7 1 2 4 6 3 4 5 6$/m);
  });

  test("tokens by name; helpers are numbered after the rules as written", () => {
    const { stdout } = parse(
      "NUM , NUM",
      "named.y",
      "--derivation",
      "leftmost",
      "-a",
      "ll1",
    );
    expect(stdout).toMatch(/^ +1 {2}list : /m);
    expect(stdout).toMatch(/^ +2 {2}rest : /m);
    expect(stdout).toMatch(/⇒ {2}NUM ',' NUM\nleftmost: 1 3 2 /);
  });

  test("rules have the numbers that `check --table` gives them", () => {
    files.write("two.y", "%start a b %% a : 'x'? b ; b : 'y' | 'z' ;");
    expect(parse("xy", "two.y", "--trace").stdout).toMatch(
      /^reductions: 5 2 1$/m,
    );
    expect(files.cli(["check", "two.y", "--table"]).stdout).toMatch(
      /\(1\) a : .*\n\(2\) b : 'y'\n[^]*\(5\) 'x'\? : 'x'/,
    );
  });

  test("a Jison grammar, through its own lexer", () => {
    expect(parse("1 + 22", "sum.jison", "--trace").stdout).toMatch(
      /^reductions: 3 2 1$/m,
    );
  });
});

describe("a general parse", () => {
  test("palindromes are not LR(1), yet 0110 has one tree", () => {
    expect(classify(grammarOf(PALINDROMES)).lr1).toBe("no");
    const { status, stdout } = parse(
      "0110",
      "pal.y",
      "--general",
      "--table",
      "--derivation",
      "leftmost",
    );
    expect(status).toBe(0);
    expect(stdout).toContain(
      "4  S\n3  -    -\n2  -    S    -\n1  S    S    S    S\n   '0'  '1'  '1'  '0'\n\naccepted: 1 tree\n",
    );
    expect(stdout).toMatch(/^leftmost: 1 2 5$/m);
    expect(parse("011", "pal.y", "--general")).toMatchObject({
      status: 1,
      stdout: "rejected\n",
    });
  });

  test("counts are exact", async () => {
    const { count } = await parseGeneral("%% S : S S | 'a' ;", "a".repeat(41));
    expect(count).toBe(2622127042276492108820n);
  });

  test("random grammars have the trees that Earley's method counts", async () => {
    const leaves = ({ text, children }) =>
      text ?? children.map(leaves).join("");
    for (const seed of seeds(14)) {
      const source = randomGrammar(seed, { wild: true, tokens: 2, length: 3 });
      const grammar = grammarOf(source);
      const rules = grammar.rules.map(({ lhs, rhs }) =>
        [lhs, ...rhs].map((id) => grammar.symbols[id].name).join(),
      );
      const isDerived = ({ type, children }) =>
        !children ||
        (rules.includes(
          [type, ...children.map((child) => child.type)].join(),
        ) &&
          children.every(isDerived));
      for (const letters of allInputs(["a", "b"], 3)) {
        const text = letters.join("");
        const expected = countTrees(
          grammar,
          tokensNamed(
            grammar,
            letters.map((letter) => `'${letter}'`),
          ),
        );
        const { count, trees } = await parseGeneral(source, text, { trees: 4 });
        expect([source, text, count]).toEqual([
          source,
          text,
          expected === Infinity ? "infinite" : BigInt(expected),
        ]);
        expect(
          trees.filter((tree) => leaves(tree) === text && isDerived(tree)),
        ).toHaveLength(Math.min(4, expected));
        if (new Set(rules).size === rules.length)
          expect(new Set(trees.map((tree) => JSON.stringify(tree))).size).toBe(
            trees.length,
          );
      }
    }
  });

  test("trees are in the author's rules, and a keyword may fall back", async () => {
    const source =
      '%token NAME /\\w+/\n%skip / /\n%token ID\n%fallback NAME "if"\n%% s : "if" NAME+ ID? ;';
    const { count, trees } = await parseGeneral(source, "if if x ID");
    expect([count, trees[0].children.map(({ type }) => type)]).toEqual([
      1n,
      ['"if"', "NAME", "NAME", "ID"],
    ]);
  });

  test("too much work stops at the limit", async () => {
    const squaring = [...Array(60).keys()]
      .map((at) => `A${at} : A${at + 1} A${at + 1} ;`)
      .join(" ");
    for (const [source, text] of [
      ["%% S : S S | 'a' ;", "a".repeat(200)],
      [`%% ${squaring} A60 : %empty | %empty ;`, ""],
    ]) {
      const { count, diagnostics } = await parseGeneral(source, text, {
        limits: { cykSteps: 100_000 },
      });
      expect([count, diagnostics[0].message]).toEqual([
        undefined,
        expect.stringMatching(/`cykSteps` limit/),
      ]);
    }
  });
});
