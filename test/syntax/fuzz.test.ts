import { LimitError } from "../../src/diagnostics/limits.js";
import { hasErrors, unnamed } from "../../src/diagnostics/problem.js";
import { printGrammar } from "../../src/syntax/print.js";
import { readGrammar } from "../../src/syntax/read.js";
import { readFixture } from "../fixtures/support.js";
import { examine } from "../support/grammar.js";
import { mutate } from "../support/mutate.js";
import { seededRandom } from "../support/random-grammar.js";

const EVERYTHING = `%{ const a = 1; %}
%code top { let b; }
%token <number> N 300 "number" /[0-9]+/i { $$ = Number($text); }
%token A B <T> C
%token "{{" %push(m)
%pattern P /{Q}+/i
%pattern Q /q/
%skip /#{P}/
%mode m { %unclosed "open" %token "}}" %pop %skip /\\s/ %literals }
%fallback A "if"i
%left <T> '+' P
%type <X[]> f
%context <{ a: 1 }>
%define lr.type ielr
%locations
%expect 1
%inline j
%start s t
%%
s[r] : s[a] i s %prec P { $r = $a; } | <T>{ m(); }[m] f(t) j | %empty %expect 1 ;
t : (A | B C { $2 })* separated1(N, ',')? "{{" "}}" "if" ;
f(X) : X | f(X) X ;
%inline i : '+' { g(@$) } | ;
j : A+ ;
%%
end();
`;

const CONTEXTUAL = `%glr-parser
%lookahead 2
%lines
%infer
%state <number> { 0 }
%token ID /[a-z]+/ %when { $state > 0 } %match { 1 } %update { $state + 1 } { $$ = 1; }
%skip COMMENT /#.*/ { note($text); }
%contextual ID ">>"
%indent NEWLINE INDENT DEDENT
%brackets '(' ')'
%insert ';' %before ')' YYEOF %newline
%nterm <string> s "a statement"
%%
s : e(true) %sameline ';' %dprec 1 %merge <pick> | %?{ ok() } '(' e(false) ')' %prefer -2 { $$ = $text; } ;
e(In) : %if In ID ">>" e(!In) | %if !In trailing1(ID[name], ',') (NEWLINE INDENT s[body] DEDENT)? { f($name, @body); } ;
`;

const withoutSpans = (tree) =>
  JSON.parse(
    JSON.stringify(tree.rules, (key, value) =>
      key === "span" ? undefined : value,
    ),
  );

test.each([
  EVERYTHING,
  CONTEXTUAL,
  ...["calculator", "graphql", "lua", "template"].map(readFixture),
])("printed grammar %# reads back the same", (text) => {
  const before = examine(text);
  const printed = printGrammar(before.tree);
  const after = examine(printed);
  const facts = ({ grammar }) =>
    withoutSpans({
      rules: [
        grammar.symbols.map(({ name, type, rules }) => [name, type, rules]),
        grammar.lexicon,
      ],
    });
  expect(withoutSpans(after.tree)).toEqual(withoutSpans(before.tree));
  expect(facts(after)).toEqual(facts(before));
  expect(printGrammar(after.tree)).toBe(printed);
});

test("a mutated grammar ends in a grammar or an error, each with a place and a way out", () => {
  const random = seededRandom(1);
  const seeds = [
    EVERYTHING,
    CONTEXTUAL,
    readFixture("calculator"),
    readFixture("template"),
  ];
  for (let round = 0; round < 600; round++) {
    const text = mutate(seeds[round % seeds.length], random);
    let result;
    try {
      result = examine(text);
    } catch (thrown) {
      if (thrown instanceof LimitError) continue;
      throw new Error(text, { cause: thrown });
    }
    const { tree, grammar, diagnostics } = result;
    expect(Boolean(grammar) || hasErrors(diagnostics)).toBe(true);
    expect(
      diagnostics.filter(
        ({ start, end, hint }) => !(hint && start <= end && end <= text.length),
      ),
    ).toEqual([]);
    if (hasErrors(diagnostics)) continue;
    expect(withoutSpans(readGrammar(unnamed(printGrammar(tree))).tree)).toEqual(
      withoutSpans(tree),
    );
  }
});
