/** Small grammars whose tokens depend on the parser, on layout or on code. Each is LALR(1) and LL(1). */
const raw = String.raw;

export const GENERICS = raw`
%token NAME /[A-Za-z]+/
%token NUM /\d+/
%skip /\s+/
%contextual ">>"
%%
decl : "let" NAME ':' type '=' NUM (">>" NUM | '>' NUM)* { $$ = [$4, $7.flat()]; } ;
type : NAME ('<' type[inner] '>')? { $$ = $inner ? { [$1]: $inner } : $1; } ;`;

export const WORDS = raw`
%token NAME /[a-z]+/
%token NUM /\d+/
%skip / +/
%contextual
%%
s : "let" NAME '=' NUM { $$ = $2; } ;`;

export const SCRIPT = raw`
%token NAME "name" /[a-z]+/
%token REGEX "regex" /\/[^\/\n]+\//
%skip /\s+/
%skip COMMENT /#[^]*?#/
%contextual REGEX
%insert ';' %before '}' YYEOF %newline
%nterm value "a value"
%%
program : statement* ;
statement
  : value ';'
  | "return" (%sameline value[result])? ';' { $$ = ["return", $result]; }
  | '{' statement* '}' { $$ = $2; } ;
value : operand ('/' operand)* { $$ = $text; } ;
operand : "++" NAME | NAME | REGEX ;`;

export const OUTLINE = raw`
%token NAME "name" /[a-z]+/
%skip /[ \t]+|#.*|\\\r?\n/
%indent NEWLINE INDENT DEDENT
%%
file : line* ;
line : item+ block { $$ = $2 ? { [$1.join(" ")]: $2 } : $1.join(" "); } ;
block : NEWLINE { $$ = undefined; } | ':' NEWLINE INDENT line+ DEDENT { $$ = $4; } ;
item : NAME | '(' NAME* ')' { $$ = "(" + $2.join(" ") + ")"; } ;`;

export const TYPEDEFS = raw`
%context <Set<string>>
%token TYPE /[A-Za-z]+/ %when { $context.has($text) }
%token NAME /[A-Za-z]+/
%skip /\s+/
%%
unit : item* ;
item : "typedef" NAME ';' { $context.add($2); $$ = "typedef"; }
     | TYPE '*' NAME ';' { $$ = "declaration"; }
     | NAME '*' NAME ';' { $$ = "product"; } ;`;

export const HEREDOCS = raw`%{
function bodyLength(input: string, tag: string): number | undefined {
  return new RegExp("^[^]*?\\n" + tag + "(?=\\n|$)").exec(input)?.[0].length;
}
%}
%state <string[]> { [] }
%token OPEN /<<[A-Z]+/ %update { [...$state, $text.slice(2)] }
%token BODY /\n/ %when { $state.length > 0 } %match { bodyLength($input, $state[0]!) } %update { $state.slice(1) }
%token WORD /[a-z]+/
%skip / +/
%skip "(*" %match {
  let depth = 0;
  for (const { 0: mark, index } of $input.matchAll(/\(\*|\*\)/g)) {
    depth += mark === "(*" ? 1 : -1;
    if (depth === 0) return index + 2;
  }
  return undefined;
}
%%
script : command* ;
command : (WORD | OPEN)+ BODY* '\n' { $$ = [...$1, ...$2]; } ;`;

export const GUARDED = raw`
%context <{ level: number }>
%token <number> NUM /\d+/ { $$ = Number($text); }
%skip / +/
%lines
%%
list : item* ;
item : %?{ $context.level > 1 } "new" { $$ = @$.column; }
     | NUM %?{ $1 < 100 } '%' { $$ = $1; } ;`;
