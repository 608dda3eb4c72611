// JavaScript with optional semicolons. Its ambiguities lie under many levels of rules.
%token CHARS EOL ID NEVER NUM POSTFIX REGEX STR
%left "||"
%left "&&"
%left '|'
%left '^'
%left '&'
%left "==" "!=" "===" "!=="
%left '<' '>' "<=" ">=" "instanceof" "in"
%left "<<" ">>" ">>>"
%left '+' '-'
%left '*' '/' '%'
%%
program : stmt* ;
semi : ';' | %empty ;
block : '{' stmt* '}' ;
body  : block ;
id    : ID ;
params : '(' separated(id, ',') ')' ;
cond_  : '(' E ')' ;
stmt
  : block
  | "function" id params body
  | vars("in") semi
  | ';'
  | expr(simple, "in") semi
  | "if" cond_ stmt
  | "if" cond_ stmt "else" stmt
  | "do" stmt "while" cond_ optsemi
  | "while" cond_ stmt
  | "for" '(' (expr(primary, NEVER) | vars(NEVER))?[init] ';' E?[test] ';' E?[update] ')' stmt[s]
  | "for" '(' (lhs(primary) | vars(NEVER))[left] "in" E ')' stmt[s]
  | "continue" id semi
  | "continue" stop
  | "break" id semi
  | "break" stop
  | "return" E semi
  | "return" stop
  | "throw" E semi
  | "with" cond_ stmt
  | "switch" cond_ '{' clause* '}'
  | id ':' stmt
  | "try" block handler
  | "try" block handler? "finally" block
  | "debugger" semi ;
optsemi : ';' | %empty ;
stop    : semi | EOL ';' | EOL ;
handler : "catch" '(' id ')' block ;
clause  : "case" E ':' stmt*
        | "default" ':' stmt* ;
vars(IN) : "var" separated1(decl(IN), ',') ;
decl(IN) : id
         | id '=' assign(primary, IN) ;
// P is what the expression may start with; IN is "in" or NEVER.
%inline E : expr(primary, "in") ;
%inline A : assign(primary, "in") ;
expr(P, IN) : assign(P, IN) | seq(P, IN) ;
seq(P, IN)  : assign(P, IN) ',' assign(primary, IN) | seq(P, IN) ',' assign(primary, IN) ;
assign(P, IN)
  : binary(P, IN)
  | binary(P, IN) '?' A ':' assign(primary, IN)
  | lhs(P) assignop assign(primary, IN)
  | arrowhead (body | assign(nobrace, IN)) ;
arrowhead : id "=>" | '(' ')' "=>"
  | '(' E ')' "=>" ;
assignop : '=' | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=" ;
binary(P, IN)
  : unary(P)
  | binary(P, IN) ("||" | "&&") binary(primary, IN)
  | binary(P, IN) binop binary(primary, IN)
  | binary(P, IN) IN binary(primary, IN) ;
%inline binop : '|' | '^' | '&' | "==" | "!=" | "===" | "!==" | '<' | '>' | "<=" | ">=" | "instanceof" | "<<" | ">>" | ">>>" | '+' | '-' | '*' | '/' | '%' ;
unary(P)
  : lhs(P)
  | lhs(P) POSTFIX
  | ("++" | "--" | POSTFIX) unary(primary)
  | ("delete" | "void" | "typeof" | '+' | '-' | '~' | '!') unary(primary) ;
lhs(P)   : new_(P) | call(P) ;
new_(P)  : member(P) | "new" new_(primary) ;
member(P) : P | access(member(P))
  | "new" member(primary) args ;
call(P) : access(call(P))
  | member(P) args
  | call(P) args ;
%inline access(X)
  : X '.' id
  | X '[' E ']'
  | X template ;
args : '(' separated(A, ',') ')' ;
%inline primary_ : simple | function | object ;
primary : primary_ ;
nobrace : simple | function ;
function : "function" id? params body ;
simple
  : id | literal | template
  | "this"
  | "null"
  | ("true" | "false")
  | REGEX
  | '(' E ')'
  | '[' separated1(A?, ',') ']' ;
literal : NUM
        | STR ;
template : '`' chars ("${" E '}' chars)* '`' ;
chars : CHARS? ;
object : '{' '}'
       | '{' separated1(prop, ',') ','? '}' ;
prop : key ':' A
     | ("get" | "set") key params body ;
key : id | literal | keyword EOL? ;
keyword :
    "this" | "null" | "true" | "false" | "get" | "set" | "return" | "break" | "continue" | "throw"
  | "case" | "catch" | "debugger" | "default" | "delete" | "do" | "else" | "finally" | "for" | "function"
  | "if" | "in" | "instanceof" | "new" | "switch" | "try" | "typeof" | "var" | "void" | "while"
  | "with" | "class" | "const" | "enum" | "export" | "extends" | "import" | "super" ;
