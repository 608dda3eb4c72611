/** Small grammars for the tests of the command, the API and the plugins. */

export const SUM = String.raw`%token <number> NUM /\d+/ { $$ = Number($text); }
%skip /\s+/
%type <number> sum
%left '-'
%%
sum : sum '-' sum { $$ = $1 - $3; }
    | NUM
    ;
`;

export const AMBIGUOUS = SUM.replace("%left '-'\n", "");

/** Imports `HELPER` from the file beside it, and throws on line 13, in the third line of an action. */
export const IMPORTING = String.raw`%{
import { scale, type Scaled } from "./helper.js";
%}
%token <number> NUM /\d+/ { $$ = Number($text); }
%skip /\s+/
%type <Scaled> top
%%
top : NUM { $$ = scale($1); }
    | '-' NUM { $$ = scale(-$2) }
    | '!' NUM {
        const big = 0XFF > (($2)), note = {'key': 'a long text, so that this line has to be broken'};
        if (big)
          throw new RangeError(note.key);
        $$ = scale(0);
      }
    ;
`;

export const HELPER = `export interface Scaled { size: number }
export const scale = (size: number): Scaled => ({ size: size * 10 });
`;

export const JISON_LEXER = `%%
\\s+    /* skip */
[0-9]+ return 'N'
"+"    return '+'
<<EOF>> return 'EOF'
`;

export const JISON_RULES = `%left '+'
%%
top : e EOF { return $1; } ;
e : e '+' e { $$ = $1 + $3; }
  | N { $$ = Number(yytext); }
  ;
`;

export const JISON = `%lex\n${JISON_LEXER}/lex\n${JISON_RULES}`;
