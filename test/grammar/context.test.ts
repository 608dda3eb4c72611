import { describeRule } from "../../src/grammar/grammar.js";
import { examine, grammarOf } from "../support/grammar.js";

const rulesOf = (grammar) =>
  grammar.rules.map((_, rule) => describeRule(grammar, rule)).slice(1);
const idOf = (grammar, name) =>
  grammar.symbols.findIndex((symbol) => symbol.name === name);
const contextualIn = (text) =>
  grammarOf(text).symbols.flatMap(({ name, contextual }) =>
    contextual ? name : [],
  );

test("`%contextual` marks the tokens that it lists, or all of them", () => {
  const rules = `%token A /a/ %% s : A ">>" '>' ;`;
  expect(contextualIn(`%contextual A ">>" ${rules}`)).toEqual(["A", '">>"']);
  expect(contextualIn(`%contextual ${rules}`)).toEqual(["A", '">>"', "'>'"]);
  expect(grammarOf(`%contextual ${rules}`).lexicon.keepsWordsWhole).toBe(true);
});

test("`%indent` declares its tokens, and skips line ends last", () => {
  const { grammar, diagnostics } = examine(
    "%indent NL IN OUT %brackets '<' '>' %skip / / %% s : '<' '>' NL ;",
  );
  expect(diagnostics).toEqual([]);
  const id = (name) => idOf(grammar, name);
  expect(grammar.lexicon.indent).toMatchObject({
    newline: id("NL"),
    indent: id("IN"),
    dedent: id("OUT"),
    brackets: [[id("'<'"), id("'>'")]],
  });
  expect(grammar.lexicon.entries.at(-1).implied).toBe(true);
});

test("`%insert` says in front of what, or means anywhere", () => {
  const grammar = grammarOf(
    "%insert ';' %before '}' YYEOF %newline %insert END %% s : ';' '}' END ;",
  );
  const [semicolon, end] = grammar.lexicon.insertions;
  expect(semicolon).toMatchObject({
    token: idOf(grammar, "';'"),
    before: [idOf(grammar, "'}'"), 0],
    atNewLine: true,
  });
  expect([end.before, end.atNewLine]).toEqual([undefined, false]);
});

test("a token named again in a mode keeps its code", () => {
  const { lexicon, userCode } = grammarOf(
    "%state { 0 } %token A /a/ %when {w} %match {m} %update {u} %push(x) %mode x { %token A } %% s : A ;",
  );
  expect(
    lexicon.entries.map(
      (e) => e.condition.text + e.matcher.text + e.update.text,
    ),
  ).toEqual(["wmu", "wmu"]);
  expect(userCode.hasHooks).toBe(true);
});

test("guards are empty rules, shared where they read nothing, and `$n` skips `%sameline`", () => {
  const grammar = grammarOf(
    "%% s : 'a' %sameline 'b' { $$ = $2; } | %?{ f() } 'c' | %?{ f() } 'd' %?{ $2 } ;",
  );
  expect(rulesOf(grammar).toSorted()).toEqual([
    "%?1 : %empty",
    "%?2 : %empty",
    "%sameline : %empty",
    "s : %?1 'c'",
    "s : %?1 'd' %?2",
    "s : 'a' %sameline 'b'",
  ]);
  expect(grammar.rules[1].semantics.operands[1].value.index).toBe(2);
});

test("flags choose alternatives, and remove those that need what is left empty", () => {
  const grammar = grammarOf(
    `%% s : e(true) e(false) ; e(In) : 'n' | e(In) op(In) ; op(In) : %if In "in" ;`,
  );
  expect(rulesOf(grammar).toSorted()).toEqual([
    "e(false) : 'n'",
    "e(true) : 'n'",
    "e(true) : e(true) op(true)",
    'op(true) : "in"',
    "s : e(true) e(false)",
  ]);
});

test("the author's own `trailing` and `true` keep their meaning", () => {
  const grammar = grammarOf(
    "%% s : trailing(true, 'b') ; trailing(X, Y) : Y X ; true : 'a' ;",
  );
  expect(rulesOf(grammar)).toContain("trailing(true, 'b') : 'b' true");
});

test("choices and labels pass through inline rules", () => {
  const { rules } = grammarOf(
    "%glr-parser %% s : 'a'[x] i[y] %dprec 2 %prefer ; %inline i : 'b'[z] 'c' %prefer 3 %merge <f> ;",
  );
  expect(rules[1]).toMatchObject({
    dprec: 2,
    preference: 4,
    merge: { text: "f" },
    labels: [["x"], ["y", "z"], ["y"]],
  });
});
