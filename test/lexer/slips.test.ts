import { check } from "../../src/index.js";
import { parserOf } from "../support/parser.js";

const raw = String.raw;
const NAME = "%token N /[a-z]+/\n";
const WORDS = `${NAME}%skip / +/\n`;
const INDENT = "%indent NL IN OUT\n%%\n";
const COMMENT = `%skip "*/" %pop %skip /[^]/`;

async function diagnosticsOf(text, options = {}) {
  return (await check(text, { fileName: "test.y", ...options })).diagnostics;
}

/** Each slip gets one warning at `»`, which has these words. */
// prettier-ignore
const SLIPS = [
  [`%skip »"/*" %push(c) %mode c { ${COMMENT} } %% s : 'a' ;`, /%unclosed/],
  [`%skip »"/*" %switch(c) %mode c { %skip "*/" %switch(default) %skip /./ } %% s : 'a' ;`, /%unclosed/],
  [`%skip »"/*" %push(c) %mode c { %token C "*/" %pop %skip /./ } %% s : C? ;`, /%unclosed/],
  [`%token »'<' %push(q) %mode q { %token T /[^>]+/ %skip '>' %pop } %% s : '<' T ;`, /%unclosed/],
  [`%token A /a/ %mode default { %token YYEOF {» f(); } } %% s : A ;`, /never runs.*%unclosed/],
  [`%token A /a/ %token END 0 {» f(); } %% s : A ;`, /never runs.*%unclosed/],

  [raw`%token A /»\p{L}+/ %% s : A ;`, /flag .u./],
  [raw`%token A /[^»\P{Script=Greek}]/i %% s : A ;`, /flag .u./],
  [raw`%token A /a»\u{41}/ %% s : A ;`, /repeats the letter u.*flag .u./],
  [raw`%skip /[»😀]/ %% s : 'a' ;`, /flag .u./],
  [raw`%skip /»😀+/ %% s : 'a' ;`, /flag .u./],
  [raw`%pattern L /»\p{L}/ %token A /a{L}/ %token B /b{L}/ %% s : A B ;`, /flag .u./],
  [raw`%token A /[»[:alpha:]]+/ %% s : A ;`, /no class/],
  [raw`%token A /»\h+/ %% s : A ;`, /is only .h./],
  [raw`%token A /»\x{41}/ %% s : A ;`, /\\u\{41\}/],
  [raw`%token A /a»{,3}/ %% s : A ;`, /\{0,3\}/],

  [raw`%skip »/\s+/ %% s : 'a' '\n' ;`, /swallow `'\\n'`.*" \\n"/],
  [raw`%token E /;|\r?\n/ %skip »/\s+/ %% s : 'a' E ;`, /swallow `E`/],
  [raw`%skip »/[ \r]+/ %% s : 'a' "\r\n" ;`, /swallow/],
  [raw`%skip »/#.*\n?/ %% s : 'a' '\n' ;`, /"# a\\n"/],
  [raw`%skip »/[\s,]+/ %% s : 'a' ',' ;`, /" ,"/],
  [raw`%skip »/[ \t]+/ %% s : '\t' 'a' ;`, /swallow/],
  [raw`%token '=' %switch(m) %mode m { %token '\n' %skip »/\s+/ } %% s : '=' '\n' ;`, /swallow/],

  [`${WORDS}%% s : N »"depends on" N ;`, /"depends onx".*two keywords/],
  [`${WORDS}%token K »"is not in"i %% s : N K ;`, /"is" "not" "in"/],
  [raw`${WORDS}%token K »/else\s+if/ %% s : N K ;`, /\\b/],

  [`${NAME}%token N »',' %% s : N ',' N ;`, /has a pattern.*alias/],
  [`%token P '+' %mode default { %token P »'-' } %skip / / %% s : '+' '-' ;`, /alias/],

  [`%token '=' %push(m) %mode m { %token '[' } %% s : »'[' | '=' '[' ;`, /never be scanned.*`default`/],
  [`${NAME}%token '(' %push(m) %mode m { %token ')' %pop } %% s : '(' »N? ')' N ;`, /in `%mode m`/],
  [`${NAME}%token '(' %push(m) %mode m { %token ')' %pop } %% s : n | '(' ')' | '(' »n ')' ; n : N ;`, /its tokens/],
  [`%token '(' %push(m) %mode m { %token ')' %pop } %% s : '(' ')' »')'? ;`, /never be scanned/],

  [`%token A /a/ %token B /b/ %token '=' %push(m) %mode m { %token A B »%pop } %% s : '=' (A | B) ;`, /only to `B`/],
  [`%token '(' '[' »%push(default) %% s : '(' | '[' ;`, /only to `'\['`/],
  [`%token A /a/ B /b/ »%push(default) %% s : A B ;`, /not to `A`/],
  [`%token "yes" "no" {» $$ = true; } %% s : "yes" "no" ;`, /this action applies only/],

  [`${WORDS}%fallback N "count" %% s : e "from" ; e : »N | "count" '(' ')' ;`, /'from'.*\(N \| "count"\)/],
  [`${WORDS}%fallback N "all" %% s : "get" "all"? »N ;`, /can never be this `N`/],
  [`${WORDS}%fallback N "end" %% s : "end" | e '=' ; e : »N ;`, /'='/],
  [`%algorithm ll1 ${WORDS}%fallback N "let" %% s : "let" N | »N '=' ;`, /'='/],

  [raw`%token K »/\d+(?=\s*:)/ %token D /\d/ %% s : (K | D)* ;`, /`K` takes quadratic/],
  [raw`%token K »/(ab)+c\1*(?<=bc)/ %% s : (K | "ab")* ;`, /quadratic.*"abab/],
  [raw`%token K »/a(?=.*z)/ %% s : K* 'z' ;`, /quadratic/],
  [raw`%skip / / %skip »/ +(?=#.*!)/ %% s : '#' ;`, /`%skip` takes quadratic/],
  [raw`%token K »/\b(\w+\s?)+:/ %% s : K ;`, /exponential/],

  [raw`%skip »/\/\*.*\*\// %% s : 'a' ;`, /all of "\/\*\*\/ a \/\*\*\/".*`\*\?`/],
  [raw`%token S »/".*"/ %% s : S ;`, /as much as it can/],

  [`${INDENT}s : 'a' »IN 'b' NL OUT ;`, /write `NL IN`/],
  [`${INDENT}s : 'a' NL b ; b : IN separated1('b', NL) »OUT NL ;`, /not between lines/],
  [`${INDENT}s : 'a' NL | 'b' b ; b : »IN s OUT ;`, /comes only after `NL`/],
  [`${INDENT}»s : separated(l, NL) ; l : 'a' ;`, /rejects every line/],

  [`%state { 0 } %token A /a/ %update { »$state++ } %% s : A ;`, /in place/],
  [`%state { [] } %token A /a/ %update { »$state.push(1); } %% s : A ;`, /in place/],
  [`%state { {} } %token A /a/ %update { »$state.a.b = 1; return $state; } %% s : A ;`, /in place/],
  [`%state { 0 } %token A /a/ { »$state = 1; } %% s : A ;`, /cannot see.*%update/],
  [`%token A /a/ %when { »$state } %% s : A ;`, /declares no/],
  [`%token A /a/ %when { »$input[1] } %% s : A ;`, /stream does not wait/],

  [`${NAME}%token »EOF %% s : N EOF ;`, /YYEOF/],
  ["%skip /\\s+/\n%skip »/ +(?=a)/ %% s : 'a' ;", /`%skip` on line 1 matches/],
  ["%token A /a+/\n%token A /b/\n%token B »/aa/ %% s : A B ;", /`A` on line 1 matches/],
];

test.each(SLIPS)("%j", async (marked, words) => {
  const diagnostics = await diagnosticsOf(marked.replace("»", ""));
  expect(diagnostics).toMatchObject([
    { severity: "warning", start: marked.indexOf("»") },
  ]);
  expect(`${diagnostics[0].message}: ${diagnostics[0].hint}`).toMatch(words);
});

// prettier-ignore
test.each([
  [raw`%token A /[\u{1F600}-\u{1F64F}]/ %% s : A ;`, /flag .u./],
  [raw`%token A /[😀-🙏]/ %% s : A ;`, /flag .u./],
  [raw`%token A /\u{61}+/ %% s : A ;`, /flag .u./],
  [raw`%token EOL /\n/ %% s : 'a' (EOL | EOF) ;`, /YYEOF/],
  [raw`%% s : 'a' end_of_input ;`, /YYEOF/],
  [raw`%% s : 'a' $end ;`, /YYEOF/],
  [raw`%token E /\n|$/ %% s : E ;`, /YYEOF/],
  [raw`%skip C /#/ %% s : C ;`, /never sees/],
  [raw`%pattern D /0/ %token A /a{D}/ %% s : A D ;`, /%token D \/\{D\}\//],
  [raw`%token A /a/ %when { if (1) true; } %% s : A ;`, /statements with a .return/],
])("the error in %j has the hint %s", async (text, words) => {
  expect(await diagnosticsOf(text)).toMatchObject([
    { severity: "error", hint: expect.stringMatching(words) },
  ]);
});

// prettier-ignore
test.each([
  `%skip "/*" %push(c) %mode c { %unclosed "open" ${COMMENT} } %% s : 'a' ;`,
  raw`%skip "#" %push(c) %mode c { %skip /\r?\n/ %pop %skip /./ } %% s : 'a' ;`,
  `%skip "__END__" %switch(c) %mode c { %skip /[^]+/ } %% s : 'a' ;`,
  `%skip "<?" %switch(m) %mode m { %token N /n/ %skip "?>" %switch(default) } %% s : ('a' | N)* ;`,
  `%token '<' %push(q) %mode q { %token T /[^>]+/ %skip '>' %pop } %% s : '<' T ';' ;`,
  `%token '<' %push(q) %mode q { %skip /[^>]/ %token '>' %pop } %% s : '<' '>' ;`,
  raw`%token A /\p{L}[😀-🙏]\u{41}/u %token B /😀|\\p{2}|\u0041{2,3}|[\ud800-\udbff]/ %% s : A B ;`,
  raw`%skip /[ \t\r]+/ %skip /#.*/ %skip /\\\n/ %skip /\/\*[^]*?\*\// %token E /\r?\n/ %% s : '/' '*' E ;`,
  raw`%skip /\s+|\/\/.*|--.*\n/ %% s : '/' '-' ;`,
  raw`%skip /(?<![^\n])[ \t]*(#.*)?\n/ %skip / +/ %% s : 'a' '\n' ;`,
  raw`%skip /\n *(?=\n)/ %token E /\n */ %skip / +/ %% s : 'a' E ;`,
  raw`${WORDS}%token K /not\s+in\b/ %% s : N K "Scenario Outline:" "depends" "on" ;`,
  `${NAME}%% s : "Dear Sir" ' ' N ;`,
  `%token N "whole number" /[0-9]+/ %token N "pi" %skip / / %% s : N ;`,
  `%token AND "and" %token AND "&&" %skip / / %% s : 'a' "and" ;`,
  `${NAME}%token '(' %push(m) %mode m { %token D /1/ %token ')' %pop } %% s : v '(' v ')' v ; v : N | D ;`,
  `%skip '<' %switch(m) %mode m { %token N /n/ } %% s : 'a' N ;`,
  `%token '(' %push(m) %mode m { %token '[' %switch(n) } %mode n { %token ')' %pop } %% s : '(' '[' ')' 'a' | error '[' ;`,
  `%token '(' %push(default) '[' %push(default)\n%token ','\n  ')' %pop %token T /t/ ']' %pop %% s : '(' '[' ',' ')' T ']' ;`,
  `${WORDS}%fallback N "count" %% s : e "from" ; e : (N | "count") | "count" '(' ')' ;`,
  `${WORDS}%fallback N "a" %% s : e ';' | '.' n '!' ; e : n | "a" ; n : N ;`,
  `${WORDS}%fallback N "get" %% s : "get" N ;`,
  raw`%token F /[a-z]+(?=\s*\()/ ${WORDS}%% s : (F | N | '(')* ;`,
  raw`%token L /\[(=*)\[[^]*?\]\1\]/ %token R /(\w)\1+!/ %token S /(#+)"[^]*?"\1/ %% s : (L | R | S | '[' | '#' '=')* ;`,
  `${INDENT}s : l* ; l : 'a' NL b? | error b | 'b' YYEOF ; b : IN l+ end ; end : OUT ;`,
  `%exports parsePrefix ${INDENT}s : 'a' ;`,
  `%state { 0 } %token A /a/ %when { $state < 2; } %update { $state + 1; } %% s : A %?{ true; } ;`,
  raw`%skip /#.*|\/\*[^]*?\*\// %token S /"([^"]|"")*"/ %% s : S ;`,
])("no warning on %j", async (text) => {
  expect(await diagnosticsOf(text)).toEqual([]);
});

test("the advice for a keyword that shadows a name works", () => {
  const grammar = (name) =>
    `${WORDS}%fallback N "count" %% s : e "from" { $$ = $1; } ; e : ${name} | "count" '(' ')' ;`;
  expect(() => parserOf(grammar("N")).parse("count from")).toThrow();
  const { parse } = parserOf(grammar(`(N | "count")`));
  expect(parse("count from")).toBe("count");
});
