// A small template language. The lexer needs three modes, because the same characters mean one
// thing in text, another in a tag, and a third in a string, which may hold tags of its own:
//
//   {{#each users as user}}{{ user.name | prefix("{{ user.title }} ") }}{{/each}}

%{
export type Part =
  | { kind: "text"; text: string }
  | { kind: "output"; value: Expression }
  | { kind: "if"; condition: Expression; then: Part[]; otherwise: Part[] }
  | { kind: "each"; items: Expression; name: string; body: Part[] };

export type Expression =
  | { kind: "path"; names: string[]; start: number; end: number }
  | { kind: "number"; value: number }
  | { kind: "string"; parts: Part[] }
  | { kind: "filter"; input: Expression; name: string; arguments: Expression[] };
%}

// Outside any block: the mode `default`, in which scanning starts.
%token <string> TEXT "text" /[^{]+|\{/
%skip /\{\{!--[\s\S]*?--\}\}/

%mode default string {
  %token "{{" %push(tag)
}

%mode tag {
  %token "}}" %pop
  %token OPEN_QUOTE "string" /"/ %push(string)
  %token NAME "name" /[\p{L}_][\p{L}\p{N}_]*/u
  %token <number> NUMBER "number" /\d+(\.\d+)?/ { $$ = Number($text); }
  %skip /\s+/
  // The keywords and the punctuation that the rules use.
  %literals
}

%mode string {
  %token CLOSE_QUOTE "closing quote" /"/ %pop
  %token TEXT /[^{"\\]+|\{/
  %token TEXT /\\[{"\\]/ { $$ = $text.slice(1); }
}

%fallback NAME "as"

%type <Part[]> template parts
%type <Part> part text output
%type <Expression> expression operand
%type <Expression[]> arguments

%%

template
  : parts
  ;

// Not `part*`: that would have to end at `{{`, before seeing whether `/if` follows.
parts
  : %empty                                { $$ = []; }
  | parts part                            { $1.push($2); $$ = $1; }
  ;

part
  : text
  | output
  | "{{" "#if" expression "}}" parts "{{" "/if" "}}"
    { $$ = { kind: "if", condition: $expression, then: $parts, otherwise: [] }; }
  | "{{" "#if" expression "}}" parts[then] "{{" "#else" "}}" parts[otherwise] "{{" "/if" "}}"
    { $$ = { kind: "if", condition: $expression, then: $then, otherwise: $otherwise }; }
  | "{{" "#each" expression "as" NAME "}}" parts "{{" "/each" "}}"
    { $$ = { kind: "each", items: $expression, name: $NAME, body: $parts }; }
  ;

text
  : TEXT                                  { $$ = { kind: "text", text: $1 }; }
  ;

output
  : "{{" expression "}}"                  { $$ = { kind: "output", value: $2 }; }
  ;

expression
  : operand
  | expression '|' NAME arguments?
    { $$ = { kind: "filter", input: $1, name: $3, arguments: $4 ?? [] }; }
  ;

operand
  : separated1(NAME, '.')                 { $$ = { kind: "path", names: $1, start: @$.start, end: @$.end }; }
  | NUMBER                                { $$ = { kind: "number", value: $1 }; }
  | OPEN_QUOTE (text | output)* CLOSE_QUOTE
                                          { $$ = { kind: "string", parts: $2 }; }
  ;

arguments
  : '(' separated(expression, ',') ')'    { $$ = $2; }
  ;
