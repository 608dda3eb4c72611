/** Small grammars that need more than one token of lookahead. */
const raw = String.raw;

export const RULES = raw`
%token ID /[a-z]+/
%skip /\s+/
%lookahead 2
%%
grammar : rule* ;
rule : ID ':' ID* { $context?.push($1); $$ = [$1, ...$3].join(" "); } ;`;

export const SOFT_KEYWORD = raw`
%token NAME /[a-z]+/
%skip / +/
%fallback NAME "match"
%glr-parser
%%
stmt : "match" expr ':' | expr '=' expr | expr ;
expr : NAME | "match" | expr '.' NAME | expr '(' expr ')' | '(' expr ')' ;`;

export const CALL_OR_COMPARISON = raw`
%token ID /[a-z]+/i
%skip /\s+/
%left '<' '>'
%glr-parser
%%
e : e '<' e { $$ = "(" + $1 + "<" + $3 + ")"; } | e '>' e { $$ = "(" + $1 + ">" + $3 + ")"; } | p ;
p : ID | '(' e ')' { $$ = $2; } | p '(' e ')' { $$ = $1 + "(" + $3 + ")"; }
  | p '<' type '>' '(' e ')' %prefer 1 { $$ = "call " + $1; } ;
type : ID | ID '<' type '>' ;`;

export const ARROWS = raw`
%context <string[] | undefined>
%token NAME /[a-z]+/
%token <string> NUM /\d+/ { $context?.push("read " + $text); $$ = $text; }
%token REGEX /\/[^\/\n]+\//
%skip /\s+/
%skip COMMENT /#\w*/ { $context?.push($text); }
%contextual REGEX
%insert ';' %before YYEOF %newline
%glr-parser
%type <string> statement expr term atom param
%%
program : statement* ;
statement : expr ';' ;
expr : term | '(' separated(param, ',') ')' %sameline "=>" expr { $$ = "arrow " + $2.length; } ;
term : atom | term '/' atom { $$ = "quotient"; } | NAME '=' atom { $$ = "assignment"; } ;
atom : NAME { $context?.push("use " + $1); $$ = $1; } | NUM | REGEX
     | '(' separated1(expr, ',') ')' { $$ = "group " + $2.length; } ;
param : NAME ('=' atom)? { $context?.push("bind " + $1); $$ = $1; } | '(' param ')' { $$ = $2; } ;`;

export const SUM = raw`%{
function either(first: bigint, second: bigint): bigint {
  return first + second;
}
%}
%token NUM /\d+/
%glr-parser
%type <bigint> e
%%
e : e '+' e %merge <either> { $$ = $1 * $3; } | NUM { $$ = 1n; } ;`;

export const TYPEDEFS = raw`
%context <Set<string>>
%token NAME /[A-Za-z]+/
%skip /\s+/
%glr-parser
%%
unit : item* ;
item : "typedef" NAME ';' { $context.add($2); $$ = "typedef"; }
     | type '*' NAME ';' { $$ = "declaration"; }
     | '(' type ')' value ';' { $$ = "cast"; }
     | value ('*' value)? ';' { $$ = "value"; } ;
type : NAME %?{ $context.has($1) } ;
value : NAME %?{ !$context.has($1) } | '(' value ')' ;`;
