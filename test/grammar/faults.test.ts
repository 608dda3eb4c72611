import { DEFAULT_LIMITS, LimitError } from "../../src/diagnostics/limits.js";
import { examine } from "../support/grammar.js";

/** Each grammar has one fault, at `»`, and must get one diagnostic that says so. */
const ERRORS = [
  ["%% s : »exrp ; expr : 'a' ;", /`exrp` is not a token.*did you mean `expr`/],
  [`%% s : "if" »IF ;`, /did you mean `"if"`/],
  ["%% s : »ε ;", /%empty/],
  ["%% s : 'a' 'b' 'c' { »$4 } ;", /has 3 symbols/],
  ["%% s : 'a' { »@2 } 'b' ;", /comes after 1 symbol/],
  ["%union {} %% s : 'a' { »$<n>2 } ;", /out of range/],
  ["%% e : e '+' e { »$e } | 'n' ;", /ambiguous/],
  ["%% s : term { »$trem } ; term : ;", /did you mean `\$term`/],
  ["%% s : 'a' { »@nothing } ;", /names no symbol/],
  ["%% s : t[u] { »$t } ; t : ;", /named `\$u`/],
  ["%% s : { »$t } t ; t : ;", /only the symbols before it/],
  [
    "%% s : i { »$1 } 'b' ; %inline i : 'a' { f() } ;",
    /inline rule that has an action/,
  ],
  ["%token A /a/ { »$1 } %% s : A ;", /\$text/],
  ["%% s : »t | 'a' ; t : s ;", /cyclic.*s → t → s/],
  ["%% s : »('a'?)+ ;", /repetition is cyclic/],
  ["%% »s : s 'a' ;", /start symbol `s` derives nothing/],
  ["%start »stat %% start : ;", /did you mean `start`/],
  ["%token A %start »A %% s : A ;", /is a token/],
  ["%token s %% »s : 'a' ;", /cannot have rules/],
  ["%% s : ; »error : ;", /error recovery/],
  ["%left '+' %right »'+' %% s : '+' ;", /already has a precedence/],
  ["%type <A> s %type <»B> s %% s : ;", /already has the type/],
  ["%% s : 'a' %prec »s ;", /takes a token/],
  ["%% s : »f('a', 'b') ; f(X) : X ;", /takes 1 argument, not 2/],
  ["%% s : »f ; f(X) : X ;", /takes 1 argument/],
  ["%% s : »s('a' | 'b') ;", /put a space/],
  ["%% s : f('a') f('b') ; f(X) : X »nothing ;", /`nothing` is not a token/],
  ["%% s : i ; %inline i : 'a' | 'b' »i ;", /recursive/],
  ["%token A /a/ %push(»tga) %mode tag { } %% s : A ;", /did you mean `tag`/],
  ["%mode default { %token »A } %% s : A ;", /no pattern/],
  ["%mode default »{ %token A /a/ %% s : A ;", /never closed/],
  [`%token N /n/ %fallback N »N %% s : N ;`, /fall back/],
  [
    "%token A /{P}/ %pattern P /a{Q}/ %pattern Q /»{P}/ %% s : A ;",
    /P → Q → P/,
  ],
  ["%token A /{P}/ %pattern P /a/ %pattern »P /b/ %% s : A ;", /already/],
  ["%mode default { %unclosed »} %% s : ;", /reason in quotes/],
  ['»%unclosed "open"\n%% s : ;', /in a `%mode` block/],
  ["%algorithm »ierl %% s : ;", /did you mean `ielr`/],
  ["%define lr.type »lr1 %% s : ;", /canonical-lr/],
  ["»%tokn A\n%% s : A ;", /did you mean `%token`/],
  ["%token A »/[a/\n%% s : A ;", /not closed/],
  ["%type »<Map<A, B> s\n%% s : ;", /never closed/],
  ["»%{ const a = 1;\n%token A\n%% s : A ;", /never closed/],
  ["%% s : t »{ if (a) { b } \n | 'b' ;\nt : ;", /never closed/],
  ["%% s : t »'a ;\nt : ;", /not closed/],
  ["%% s : t ; »/* t : ;", /never closed/],
  ["%% s : »( 'a' ;", /never closed/],
  ["%% s : 'a' »/b/ { $2 } ;", /%token NAME/],
  [`%% s : "»\\d" ;`, /not an escape/],
  ["%% s : »'' ;", /cannot be empty/],
  ["%% s : »%empty 'a' ;", /not empty/],
  ["%% s »::= 'a' ;", /expected `:`/],
  ["%% s : t ; t »'a' ;", /expected `:`/],
  ["%% s : »“if” 'a' ;", /curly quotes.*"if"/],
  ["%% s : »'a’ ;", /curly quote/],
  ["%% s : 'a' »– 'b' ;", /U\+2013/],
  ["»s : 'a' ;\n%%\nmain();", /before the first `%%`/],
  ["%token A »%%", /no rules/],
  ["%»\0%\0", /UTF-16/],
  ["%% s : 'a' »<<EOF>> ;", /YYEOF/],
  ["%token »<<EOF>> %% s : ;", /YYEOF/],
  ["%contextual »s %% s : ;", /`s` is a rule/],
  ["%contextual »YYEOF %% s : ;", /the parser's own/],
  ["»%indent A B %% s : A B ;", /three different names/],
  ["%indent A B C %token A »/a/ %% s : A ;", /cannot have a pattern/],
  ["%indent A B C »%indent A B C %% s : A ;", /a second `%indent`/],
  ["»%brackets '(' ')' %% s : '(' ')' ;", /without `%indent`/],
  ["%indent A B C %brackets »'(' %% s : '(' ;", /no partner/],
  ["%indent A B C %brackets »'|' '|' %% s : '|' ;", /both open and close/],
  ["%insert ';' %before »s %% s : ';' ;", /`s` is a rule/],
  ["%skip »s /a/ %% s : ;", /another name/],
  ["%token A /a/ %update {» 1 } %% s : A ;", /declares none/],
  ["%token A /a/ %when »{ } %% s : A ;", /is empty/],
  ["%token A /a/ %when { 1 } »%when { 2 } %% s : A ;", /twice/],
  ["%state { 0 } »%state { 1 } %% s : ;", /a second `%state`/],
  ["%state »comment\n%% s : ;", /`%mode`/],
  ["%lookahead »0\n%% s : ;", /from 1 up/],
  ["»%sameline\n%% s : ;", /in an alternative/],
  ["%% s : %?{ »$$ } 'a' ;", /predicate has no/],
  [`%nterm s »"" %% s : ;`, /cannot be empty/],
  [`%nterm s "a" s »"b" %% s : ;`, /already described/],
  ["%% s : %if »In 'a' ;", /not a parameter of `s`/],
  ["%% s : f(true) ; f(Await) : %if »Awiat 'a' ;", /did you mean `Await`/],
  ["%% s : f(true) ; f(In) : 'a' »%if In ;", /at the start/],
  ["%% s : f(true) ; f(In) : »In ;", /is a flag/],
  ["%% s : f('a') ; f(In) : %if »In 'b' ;", /is given `'a'`/],
  ["%% s : »f(false) ; f(In) : %if In 'a' ;", /no alternative left/],
  ["%% s : f(false) ; f(In) : %if In »nope | 'a' ;", /`nope` is not a token/],
  ["%% s : ('a'[x])? ('b'[x])? { »$x } ;", /ambiguous/],
  ["%% s : ('a' 'b'[other])? { »$othre } ;", /did you mean `\$other`/],
];

const WARNINGS = [
  ["%% s : ; »t : ;", /unreachable/],
  ["%token »A %% s : ;", /never used/],
  ["%% s : | t ; »t : t 'a' ;", /derives nothing/],
  ["%% s : ; »f(X) : X ;", /never used/],
  ["%type <T> »exrp %% expr : ;", /did you mean `expr`/],
  ["%% s : 'a' %prec »P ;", /no precedence/],
  ["%pattern »P /a/ %% s : ;", /never used/],
  ["%token A /»{D}\\./ %% s : A ;", /`%pattern D /],
  ["%token A /»{digit}+/ %% s : A ;", /`%pattern digit /],
  ["%token num /1/ %token A /-»{num}/ %% s : A num ;", /`%pattern num /],
  ["%pattern hex /a/ %token A /{hex}»{hexx}/ %% s : A ;", /did you mean `hex`/],
  ["%pattern P /a/ %token A /[»{P}_]/ %% s : A ;", /write a choice/],
  ["%mode »m { } %% s : ;", /nothing enters/],
  ["%token <»number> N /1/ %% s : N ;", /its value is its text/],
  ["%% s : 'a' »+ 'b' ;", /write `'\+'` for a token/],
  ["%% s : 'a' { »$nothing } ;", /names no symbol/],
  [`%token S "string" /s/ %% s : S »"string" ;`, /is a keyword here/],
  ["%% s : 'a' »%dprec 1 ;", /without `%glr-parser`/],
  [`%nterm i »"an i" %% s : i ; %inline i : 'a' ;`, /is inline/],
  ["%% s : 'a'[x] (',' 'a'[x])* { »$x } ;", /not the `\[x\]` within/],
];

describe.each([
  ["error", ERRORS],
  ["warning", WARNINGS],
])("one %s", (severity, cases) => {
  test.each(cases)("%j", (marked, words) => {
    const { diagnostics } = examine(marked.replace("»", ""));
    expect(diagnostics).toMatchObject([
      { severity, start: marked.indexOf("»") },
    ]);
    expect(`${diagnostics[0].message}: ${diagnostics[0].hint}`).toMatch(words);
  });
});

test.each([
  "%% s : t { const $tt = 1; f($tt, ($x) => $x, { $ref: 1 }); } ; t : ;",
  "%union {} %token <a*> A \"\" %% s : A { $foo; $s->$s; '$9'; } ;",
  "\uFEFF%token\u00a0A\r%%\r\ns\u00a0:\u200bA // x\r;\r",
  "%token A /\\\\begin{document}|\\${HOME}|\\{A}|\\p{L}|[{A}]|a{2}/ %% s : A ;",
  "%token A /{else}/ %% s : A ;",
  "%% größe : 'ä' ;",
])("no fault in %j", (text) => {
  expect(examine(text).diagnostics).toEqual([]);
});

test("one run finds every error, and still gives a grammar", () => {
  const { grammar, diagnostics } = examine(
    "%%\ns : nope\n| ‘a’\n| 'b' { $2 }\n| s ;",
  );
  expect(diagnostics.map(({ line }) => line)).toEqual([2, 3, 4, 5]);
  expect(grammar.rules).toHaveLength(5);
});

test("an undefined name or an unclosed pattern hides no other fault", () => {
  const { diagnostics } = examine(
    "%token A /[a/\n%token B\n%%\ns : A exrp\n| s ;\nexpr : term ;\nterm : ;\nlost : ;",
  );
  expect(diagnostics.map(({ line }) => line)).toEqual([1, 2, 4, 5, 8]);
});

test("text that is no grammar gets a bounded number of errors", () => {
  expect(examine("# no\n".repeat(1000)).diagnostics).toHaveLength(51);
});

describe("limits", () => {
  const chain = (length, rule) =>
    Array.from({ length }, (_, n) => rule(`r${n}`, `r${n + 1}`)).join("\n");
  const limits = { ...DEFAULT_LIMITS, grammarSize: 100_000, expansion: 1000 };

  test.each(
    [
      ["grammarSize", " ".repeat(100_001)],
      ["nesting", `%% s : ${"(".repeat(50_000)}`],
      ["nesting", `%% s : 'a'${"?".repeat(50_000)}`],
      ["nesting", "%% s : f('a') ; f(X) : X | f(f(X)) ;"],
      ["nesting", "%% s : f('a') ; f(X) : X | f((X X)) ;"],
      [
        "nesting",
        `%% s : r0 ; ${chain(300, (a, b) => `%inline ${a} : ${b} ;`)} r300 : ;`,
      ],
      ["expansion", "%% s : f('a') ; f(X) : f(X?) f(X+) ;"],
      ["expansion", `%% s : ${"i ".repeat(40)} ; %inline i : 'a' | 'b' ;`],
      [
        "expansion",
        `%% s : r0 ; ${chain(40, (a, b) => `%inline ${a} : ${b} ${b} {} ;`)} %inline r40 : ;`,
      ],
    ].map(([limit, text]) => [limit, text.slice(0, 40), text]),
  )("%s stops %j", (limit, _, text) => {
    expect(() => examine(text, limits)).toThrow(LimitError);
    expect(() => examine(text, limits)).toThrow(`\`${limit}\` limit`);
  });

  test("a long chain of rules needs no deep recursion", () => {
    const { diagnostics } = examine(
      `%% ${chain(15_000, (a, b) => `${a} : ${b} ;`)} r15000 : r0 | ;`,
    );
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringMatching(/cyclic.*r7 → … → r0/),
    ]);
  });
});

test("a rule with parameters is checked though nothing calls it", () => {
  const { grammar, diagnostics } = examine(
    "%%\ns : 'a' ;\nf(X, F) : X nope F(X) 'b' { $$ = $9; } | f(f(X, F), F) %prec X ;",
  );
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "the rule `f` is never used",
    "`nope` is not a token and has no rules",
    "`$9` is out of range: this alternative of `f` has 4 symbols",
  ]);
  expect(grammar.terminalCount).toBe(3);
});
