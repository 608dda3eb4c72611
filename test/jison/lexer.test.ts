// The lexer language and the lexer's members, held against Jison.
import { seededRandom } from "../support/random-grammar.js";
import { expectAgreement, ours, outcome, theirs } from "./support.js";

/** Any run of tokens `T`, each logged with its value and its place. */
const tokensOf = (lexer) =>
  `%lex\n${lexer}\n/lex\n%%\ns : | s T { yy.log($2, @2, yyleng, yylineno); } ;`;
const agree = (lexer, inputs, options) =>
  expectAgreement(tokensOf(lexer), inputs, options);

/** Rules for the patterns, each of which says that it matched, and one for any other character. */
const rulesFor = (patterns) =>
  [...patterns, "[^]"]
    .map((pattern, index) => `${pattern} yy.log(${index}); return 'T';`)
    .join("\n");

const STATE = `this.match, this.matched, this._input, this.offset, this.done, this.showPosition(),
  this.matches && [this.matches.index, this.matches.input, ...this.matches], yytext, yyleng, yylineno, yylloc`;

test("the first match wins, and a word must end where a word does", () => {
  const patterns =
    String.raw`"if" "a"|"b" ("c") {word} x\d y\s "z"+ "é" "<" "<="`.split(" ");
  const inputs = ["if iffy aa bb b cc", "w ww x1 x12 y y zza", "<=é"];
  agree(`word "w"\n%%\n${rulesFor(patterns)}`, inputs);
  agree(
    `word "w"\nlast "q"\n%options flex case-insensitive\n%%\n${rulesFor([...patterns, "{last}"])}`,
    [...inputs, "IFWWqq"],
  );
});

test("strings, escapes, stray characters and look-ahead", () => {
  const patterns = String.raw`"\"" '\'' "\\" "\n" "\u00e9" \-\/ \x41{2,} a/b c/!d+ e/("f"|<<EOF>>) (?!#|g)h ([ij])\1 k$ l.*?m n-=o`;
  agree(`%%\n${rulesFor(patterns.split(" "))}`, [
    String.raw`"'\\n é-/AAA`,
    "ab a cd c ef e",
    "h ii ij lmm no n-=o k k",
    "\n",
  ]);
});

test("macros expand as text, and the first definition counts", () => {
  agree(
    String.raw`pair {digit}{digit}  /* a comment */
    digit [0-9]
    digit [a-z]
    escape "\\u"{HEX} |
       "\\x"
    HEX [a-f] other "o"
    %%
${rulesFor(["{pair}", "{escape}", "{other}", "[{x}]"])}`,
    [String.raw`123 ab \ua \x o {x}`],
  );
});

test("a pattern sees only the remaining text", () => {
  const patterns =
    String.raw`^"a"  \b"b"  \B"-"  " "*\b"c"  (?=\b)[d]  "e"^"f"  (^|"g")"h"`.split(
      "  ",
    );
  agree(`%%\n${rulesFor(patterns)}`, ["xa xb x- xc  c xd ef xh gh"]);
});

test("start conditions", () => {
  agree(
    `%s in\n%x ex other\n%%
"(" this.begin('in');
"[" this.pushState('ex');
<*>")" yy.log(this.popState());
<ex,other>"e" { yy.log(YY_START, YYSTATE, this.topState(1), this.topState(9), this.stateStackSize()); return 'T'; }
<ex>"!" this.conditionStack[this.conditionStack.length - 1] = 'other';
<in>"i" return 'T';
<other><<EOF>> this.popState(); return 'T';
"a" return 'T';
" " /* skip */`,
    ["a(a i[e)i)))a", "[!e", "[a", "i", "[!!"],
  );
});

test("lines and columns, with ranges", () => {
  const inputs = ["a\nb\r\n\r c", "<x\r\ny\u2028z\n\nw> a", "\r\n\n"];
  const rules = `%%\n"<"[^>]*">" return 'T';\n" " /* skip */\n[^] return 'T';`;
  agree(rules, inputs);
  agree(`%options ranges\n${rules}`, inputs);
});

test("options that a program sets, and rules that it changes", () => {
  const lexer = `%%\n${rulesFor(['("a")', '("ab")'])}`;
  const changes = [
    (lexer) => (lexer.options.flex = lexer.options.ranges = true),
    (lexer) => (lexer.rules[0] = /^(?:b+)/),
    (lexer) => lexer.conditions.INITIAL.rules.shift(),
    (lexer) => (lexer._currentRules = () => [1, 2]),
  ];
  for (const change of changes) {
    agree(lexer, ["abbba"], { prepare: ({ parser }) => change(parser.lexer) });
  }
});

test("a lexer that a program has copied, or given a `setInput` of its own", () => {
  const lexer = `%%\n\\s /* skip */\n"a" return 'T';`;
  const copy = ({ parser }) => (parser.lexer = { ...parser.lexer });
  const replace = ({ parser }) => {
    parser.lexer.setInput = function (input, yy) {
      const yylloc = {
        first_line: 5,
        last_line: 5,
        first_column: 0,
        last_column: 0,
      };
      Object.assign(this, {
        yy,
        yylloc,
        yylineno: 4,
        conditionStack: ["INITIAL"],
      });
      Object.assign(this, { _input: input.toLowerCase(), matched: "" });
    };
  };
  for (const prepare of [copy, replace])
    agree(lexer, ["a\n a", "A b"], { prepare });
});

test("code blocks run before each action, the last first, and the epilogue may wrap `lex`", () => {
  agree(
    `%{ yy.log('first', yytext); function cut() { yytext = yytext.slice(1); } %}
%{ yy.log('second'); %}
%%
" " /* skip */
\\w+ %{ cut(); return 'T'; %} anything
"-" { return [ 'T',
  "T" ]; }
"?" return 'unknown';
%%
var lex = lexer.lex;
lexer.lex = function () { this.yy.log('lex'); return lex.call(this); };`,
    ["ab   cd", "-", "?"],
  );
});

test("a token's name is compared as written, and `lex` gives its number", () => {
  const text = String.raw`%lex
%%
\n return '\n';
"a" return "A";
"b" return 'B';
/lex
%%
s : A '\n' B ;`;
  expectAgreement(text, ["a\nb", "a\n\n"]);
  const [expected, actual] = [theirs(text), ours(text)].map(({ parser }) => {
    const lexer = parser.lexer.setInput("a\nb");
    return [1, 2, 3, 4, 5].map(() => [lexer.lex(), lexer.yytext, lexer.done]);
  });
  expect(actual).toEqual(expected);
});

test("reject, with a backtracking lexer", () => {
  agree(
    `%options backtrack_lexer\n%%
[a-z]+ { yy.log(yytext); if (yytext.length > 2) { this.begin('none'); this.reject(); } }
[a-z] yy.log(this.matched, this._input, yytext, this.topState());
" " /* skip */`,
    ["ab abcd", "abc!"],
  );
});

test.each(["", "%options ranges"])(
  "input, unput, less and more, in random order %s",
  (options) => {
    const actions = {
      i: "if (this._input) yy.log(this.input());",
      u: "this.unput('z');",
      v: "this.unput('z'); this.unput('zz');",
      "l[z\\n]+": "this.less(1);",
      m: "this.more();",
      r: "this._input = 'z' + this._input.slice(1);",
      y: "yylineno += 2; yylloc.last_column = 9; yytext = 'Y';",
      "(z)(\\n)?": "",
      "\\n": "",
    };
    const rules = Object.entries(actions).map(
      ([pattern, action]) =>
        `(${pattern}) { ${action} yy.log(${STATE}); ${pattern === "m" ? "" : "return 'T';"} }`,
    );
    const random = seededRandom(1);
    const inputs = Array.from({ length: 60 }, (_, length) =>
      Array.from({ length: length * 2 }, () => "iuvlmryzzz\n"[random(11)])
        .join("")
        .replace(/l(?![z\n])/g, "lz"),
    );
    agree(`${options}\n%%\n${rules.join("\n")}`, [...inputs, "zz?"]);
  },
);

test("random patterns", () => {
  const atoms =
    String.raw`"a" "ab" "B" [ab] [^a] . \w \s \n \d \b \B ^ $ \W [\s\S] "é" [é-ü] \-`.split(
      " ",
    );
  for (let seed = 0; seed < 40; seed++) {
    const random = seededRandom(seed);
    const pick = (choices) => choices[random(choices.length)];
    const term = (depth) =>
      depth > 1 || random(3) > 0
        ? pick(atoms)
        : `${pick(["(", "(?:", "/(", "/!("])}${sequence(depth + 1)}|${sequence(depth + 1)})${pick(["", "?", "*", "+?"])}`;
    const sequence = (depth) =>
      Array.from({ length: 1 + random(2) }, () => term(depth)).join("");
    const options = pick(["", "%options flex", "%options case-insensitive"]);
    const patterns = Array.from(
      { length: 4 },
      () => sequence(0) + pick(atoms.slice(0, 9)),
    );
    const text = tokensOf(`${options}\n%%\n${rulesFor(patterns)}`);
    const inputs = Array.from({ length: 4 }, () =>
      Array.from({ length: 20 }, () => pick([..."aabBA1 \n\r-éÉ"])).join(""),
    );
    const [expected, actual] = [theirs(text), ours(text)].map((module) =>
      inputs.map((input) => outcome(module, input)),
    );
    expect([text, actual]).toEqual([text, expected]);
  }
});

describe("a copy of the lexer", () => {
  const grammar = (action) => String.raw`%lex
%%
"@" %{ ${action}; return 'W'; %}
\s+ /* skip */
([a-z])[a-z]* %{ yy.log(yytext, yylloc, this.matched, this._input); return 'W'; %}
<<EOF>> return 'EOF';
/lex
%%
s : words EOF ;
words : | words W { yy.log($2, @2); } ;`;
  // Jison would rewrite `c.yytext` and `c.yylloc`.
  const SHOW = `yy.log(c["yy" + "text"], c["yy" + "lloc"], c._input, c.matched, c.matches, c.offset, yylloc, this._input)`;
  const LOOP = "var c = {}; for (var k in this) c[k] = this[k]";

  test.each([
    `var c = Object.assign({}, this); ${SHOW}`,
    `var c = { ...this }; this.input(); ${SHOW}`,
    `yy.log(Object.keys(this).sort(), this.hasOwnProperty("matched"))`,
    `${LOOP}; c.lex(); ${SHOW}`,
    `${LOOP}; c.unput("q"); c.lex(); ${SHOW}`,
    `var c = Object.create(this); c.lex(); ${SHOW}`,
    `var c = Object.create(this); c._input = "zz"; c.lex(); ${SHOW}`,
    `var c = Object.assign(Object.create(Object.getPrototypeOf(this)), this); c.lex(); ${SHOW}`,
    `var c = { ...this }; this.lex(); Object.assign(this, c); ${SHOW}`,
  ])("%s", (action) => {
    expectAgreement(grammar(action), ["a @ bc\n d", "a\n@\n\nb c", "@ b ?"]);
  });
});
