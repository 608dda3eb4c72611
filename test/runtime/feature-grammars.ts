/** Grammars that are put together from features. Each feature adds a kind of statement to one small language. */
const raw = String.raw;

/**
 * `declares` and `rules` go in the two sections, `statement` is an alternative of `statement`, and
 * `texts` are statements that it takes. `needsLr` rules out LL(1), and `not` another feature.
 */
export const FEATURES = {
  contextual: {
    declares: raw`%token REGEX /\/[a-z ]+\// %contextual REGEX`,
    statement: `"div" separated1(operand, '/') ';' { $$ = $2; }`,
    rules: "operand : NAME | REGEX ;",
    texts: ["div a /b/ /c d/;"],
  },
  insertion: {
    declares: "%insert ';' %before '}' YYEOF %newline",
    statement: `"return" (%sameline NUM[n])? ';' { $$ = ["return", $n]; }`,
    texts: ["return 1", "return", "{ return 2 }"],
    not: "indentation",
  },
  indentation: {
    declares: "%indent NEWLINE INDENT DEDENT",
    statement: `"if" NEWLINE INDENT line+ DEDENT "fi" { $$ = $4; }`,
    texts: ["if\n  1;\n  if\n    2;\n  fi\nfi"],
  },
  modes: {
    declares: raw`%token OPEN /"/ %push(string)
      %mode string {
        %unclosed "unterminated string"
        %token TEXT /[^"<]+/
        %token CLOSE /"/ %pop
        %token ENTER /</ %push(default)
      }
      %token LEAVE />/ %pop`,
    statement: "OPEN (TEXT | ENTER NAME LEAVE)* CLOSE ';' { $$ = $2.length; }",
    texts: ['"a <b> c";', '"";'],
  },
  state: {
    declares: raw`%state <number> { 0 }
      %token COUNT /\*+/ %update { $text.length }
      %token RAW /:/ %when { $state > 0 } %match { $input.length > $state ? $state + 1 : undefined } %update { 0 }`,
    statement: "COUNT RAW ';' { $$ = $2; }",
    texts: ["***:a;{;", "*:1;"],
  },
  guard: {
    statement: `"even" NUM %?{ $2 % 2 === 0 } ';' { $$ = $2; }`,
    texts: ["even 4;"],
  },
  fallback: {
    declares: `%fallback NAME "as"`,
    statement: `"use" NAME ("as" NAME[alias])? ';' { $$ = [$2, $alias]; }`,
    texts: ["use as as as;", "use a;"],
  },
  places: {
    declares: "%lines",
    statement: `"at" NAME ';' { $$ = [@$.line, @2.column, @2.end, $text]; }`,
    texts: ["at  a ;"],
  },
  comments: {
    declares: raw`%skip COMMENT /#\w*/ { $context.push($text); }`,
    statement: `"note" ';' { $$ = $context.length; }`,
    texts: ["#a note #b ;"],
  },
  lookAround: {
    declares: raw`%token UNIT /@\d+(?=px)/`,
    statement: `UNIT "px" ';' { $$ = $1; }`,
    texts: ["@12px;"],
  },
  descriptions: {
    declares: `%nterm size "a size"`,
    statement: `'[' trailing(size, ',') ']' { $$ = $2; }`,
    rules: "size : NUM | '?' { $$ = 0; } ;",
    texts: ["[1, ?,]", "[]"],
  },
  errorRule: {
    statement: `'!' error ';' { $$ = "error"; } | '!' NUM ';' { $$ = $2; }`,
    texts: ["! 1;"],
    needsLr: true,
  },
  lookahead: {
    declares: "%lookahead 2",
    statement: `"rules" rule+ ';' { $$ = $2; }`,
    rules: "rule : NAME '=' NAME* { $$ = [$1, $3]; } ;",
    texts: ["rules a = b c d = e = f;"],
    needsLr: true,
  },
  glr: {
    declares: "%glr-parser",
    statement: `'(' value* ')' ';' { $$ = $2; } | '(' parameter* ')' '~' ';' { $$ = $2; }`,
    rules: `value : NAME { $$ = { value: $1 }; } ; parameter : NAME { $$ = { parameter: $1 }; } ;`,
    texts: ["(a b c);", "(a b) ~;"],
    needsLr: true,
  },
  ambiguity: {
    declares: `%glr-parser %{ export const first = (one: string, _other: string): string => one; %}
      %type <string> sum difference`,
    statement: `"sum" sum ';' { $$ = $2; } | "minus" difference ';' { $$ = $2; }`,
    rules: `sum : sum '+' sum %merge <first> { $$ = $1 + $3; } | NAME ;
      difference : difference '-' difference | NAME ;`,
    texts: ["sum a + b + c;", "minus a - b;"],
    needsLr: true,
  },
};

/** The grammar that has the features named, and statements of its language. */
export function withFeatures(names) {
  const features = names.map((name) => FEATURES[name]);
  const all = (part) => features.flatMap((feature) => feature[part] ?? []);
  const grammar = raw`%context <string[]>
%token NAME /[a-z]+/
%token <number> NUM /\d+/ { $$ = Number($text); }
%skip /\s+/
${all("declares").join("\n")}
%%
file : line* ;
line : statement ${names.includes("indentation") ? "NEWLINE" : ""} ;
statement : NUM ';' | '{' statement* '}' { $$ = $2; }
  ${all("statement")
    .map((alternative) => `| ${alternative}`)
    .join("\n  ")} ;
${all("rules").join("\n")}`;
  return { grammar, texts: ["7;", "{ 8; { } }", ...all("texts")] };
}
