// Lua 5.3, from section 9 of its reference manual, to the syntax tree of the `luaparse` package
// with `{ luaVersion: "5.3", comments: false }`. As there, a string keeps only its `raw` text,
// because Lua's strings are bytes. Scopes are not checked: a `break` outside a loop is accepted.

%{
export type Chunk = { type: "Chunk"; body: Statement[] };

export type Statement =
  | { type: "LocalStatement"; variables: Identifier[]; init: Expression[] }
  | { type: "AssignmentStatement"; variables: Variable[]; init: Expression[] }
  | { type: "CallStatement"; expression: Call }
  | { type: "LabelStatement" | "GotoStatement"; label: Identifier }
  | { type: "BreakStatement" }
  | { type: "ReturnStatement"; arguments: Expression[] }
  | { type: "DoStatement"; body: Statement[] }
  | { type: "WhileStatement" | "RepeatStatement"; condition: Expression; body: Statement[] }
  | { type: "IfStatement"; clauses: Clause[] }
  | { type: "ForNumericStatement"; variable: Identifier; start: Expression; end: Expression; step: Expression | null; body: Statement[] }
  | { type: "ForGenericStatement"; variables: Identifier[]; iterators: Expression[]; body: Statement[] }
  | FunctionDeclaration;

export type Clause =
  | { type: "IfClause" | "ElseifClause"; condition: Expression; body: Statement[] }
  | { type: "ElseClause"; body: Statement[] };

export type FunctionDeclaration = {
  type: "FunctionDeclaration";
  identifier: Identifier | Member | null;
  isLocal: boolean;
  parameters: (Identifier | Vararg)[];
  body: Statement[];
};

export type Expression =
  | { type: "NilLiteral"; value: null; raw: string }
  | { type: "BooleanLiteral"; value: boolean; raw: string }
  | { type: "NumericLiteral"; value: number; raw: string }
  | { type: "BinaryExpression" | "LogicalExpression"; operator: string; left: Expression; right: Expression }
  | { type: "UnaryExpression"; operator: string; argument: Expression }
  | StringLiteral | Vararg | Table | FunctionDeclaration | Variable | Call;

export type Variable = Identifier | Member | { type: "IndexExpression"; base: Expression; index: Expression };
export type Identifier = { type: "Identifier"; name: string };
export type Member = { type: "MemberExpression"; indexer: "." | ":"; identifier: Identifier; base: Expression };
export type StringLiteral = { type: "StringLiteral"; value: null; raw: string };
export type Vararg = { type: "VarargLiteral"; value: "..."; raw: "..." };
export type Table = { type: "TableConstructorExpression"; fields: Field[] };

export type Field =
  | { type: "TableKey" | "TableKeyString"; key: Expression; value: Expression }
  | { type: "TableValue"; value: Expression };

export type Call =
  | { type: "CallExpression"; base: Expression; arguments: Expression[] }
  | { type: "TableCallExpression"; base: Expression; arguments: Table }
  | { type: "StringCallExpression"; base: Expression; argument: StringLiteral };

function binary(left: Expression, operator: string, right: Expression): Expression {
  return { type: "BinaryExpression", operator, left, right };
}

function logical(left: Expression, operator: string, right: Expression): Expression {
  return { type: "LogicalExpression", operator, left, right };
}

function unary(operator: string, argument: Expression): Expression {
  return { type: "UnaryExpression", operator, argument };
}

function member(base: Expression, indexer: "." | ":", identifier: Identifier): Member {
  return { type: "MemberExpression", indexer, identifier, base };
}

function declare(
  identifier: Identifier | Member | null,
  isLocal: boolean,
  parameters: (Identifier | Vararg)[],
  body: Statement[],
): FunctionDeclaration {
  return { type: "FunctionDeclaration", identifier, isLocal, parameters, body };
}

/** The value of a numeral such as `0xA.8p-1`. */
function hexadecimal(raw: string): number {
  const [digits = "", exponent = "0"] = raw.slice(2).split(/p/i);
  const [whole = "", fraction = ""] = digits.split(".");
  const mantissa = parseInt(`0${whole}`, 16) + parseInt(`0${fraction}`, 16) / 16 ** fraction.length;
  return mantissa * 2 ** Number(exponent);
}
%}

%token NAME "name" /[A-Za-z_]\w*/
%token DECIMAL "number" /(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i
%token HEXADECIMAL "hexadecimal number" /0x([\da-f]+\.?[\da-f]*|\.[\da-f]+)(p[+-]?\d+)?/i
%token STRING "string" /"([^"\\\n\r]|\\([abfnrtv\\"'\d]|\r\n?|\n\r?|z\s*|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}))*"/
%token STRING /'([^'\\\n\r]|\\([abfnrtv\\"'\d]|\r\n?|\n\r?|z\s*|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}))*'/
// A long bracket closes with as many `=` as it opened with.
%token STRING /\[(=*)\[[\s\S]*?\]\1\]/

%skip /[ \t\n\r\v\f]+/
%skip /--(?!\[=*\[)[^\n\r]*/
%skip /--\[(=*)\[[\s\S]*?\]\1\]/
%skip /^#![^\n\r]*/

%type <Chunk> chunk
%type <Statement[]> block statements
%type <Statement> statement return_statement
%type <Clause[]> clauses
%type <Identifier | Member> function_name dotted_name
%type <(Identifier | Vararg)[]> parameters
%type <Identifier[]> names
%type <Expression[]> expressions
%type <Expression> expression prefix callee
%type <Variable> variable
%type <Call> call
%type <Table> table
%type <Field> field
%type <Identifier> name
%type <StringLiteral> string
%type <Vararg> vararg
%type <string> operator

// Lua's one ambiguity: in `a = f (g)()` the bracket continues the call, and starts no statement.
%precedence COMPLETE
%precedence '('

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

%%

chunk
  : block                                 { $$ = { type: "Chunk", body: $1 }; }
  ;

block
  : statements
  | statements return_statement ';'?      { $1.push($2); $$ = $1; }
  ;

statements
  : %empty                                { $$ = []; }
  | statements statement                  { $1.push($2); $$ = $1; }
  | statements ';'
  ;

statement
  : separated1(variable, ',')[variables] '=' expressions
    { $$ = { type: "AssignmentStatement", variables: $variables, init: $expressions }; }
  | call %prec COMPLETE
    { $$ = { type: "CallStatement", expression: $call }; }
  | "::" name "::"
    { $$ = { type: "LabelStatement", label: $name }; }
  | "goto" name
    { $$ = { type: "GotoStatement", label: $name }; }
  | "break"
    { $$ = { type: "BreakStatement" }; }
  | "do" block "end"
    { $$ = { type: "DoStatement", body: $block }; }
  | "while" expression "do" block "end"
    { $$ = { type: "WhileStatement", condition: $expression, body: $block }; }
  | "repeat" block "until" expression
    { $$ = { type: "RepeatStatement", condition: $expression, body: $block }; }
  | clauses "end"
    { $$ = { type: "IfStatement", clauses: $clauses }; }
  | clauses "else" block "end"
    {
      $clauses.push({ type: "ElseClause", body: $block });
      $$ = { type: "IfStatement", clauses: $clauses };
    }
  | "for" name '=' expression[start] ',' expression[end] (',' expression)?[step] "do" block "end"
    { $$ = { type: "ForNumericStatement", variable: $name, start: $start, end: $end, step: $step?.[1] ?? null, body: $block }; }
  | "for" names "in" expressions "do" block "end"
    { $$ = { type: "ForGenericStatement", variables: $names, iterators: $expressions, body: $block }; }
  | "function" function_name parameters block "end"
    { $$ = declare($function_name, false, $parameters, $block); }
  | "local" "function" name parameters block "end"
    { $$ = declare($name, true, $parameters, $block); }
  | "local" names
    { $$ = { type: "LocalStatement", variables: $names, init: [] }; }
  | "local" names '=' expressions
    { $$ = { type: "LocalStatement", variables: $names, init: $expressions }; }
  ;

return_statement
  : "return" separated(expression, ',')   { $$ = { type: "ReturnStatement", arguments: $2 }; }
  ;

clauses
  : "if" expression "then" block
    { $$ = [{ type: "IfClause", condition: $expression, body: $block }]; }
  | clauses "elseif" expression "then" block
    { $1.push({ type: "ElseifClause", condition: $expression, body: $block }); $$ = $1; }
  ;

function_name
  : dotted_name
  | dotted_name ':' name                  { $$ = member($1, ":", $3); }
  ;

dotted_name
  : name
  | dotted_name '.' name                  { $$ = member($1, ".", $3); }
  ;

parameters
  : '(' ')'                               { $$ = []; }
  | '(' vararg ')'                        { $$ = [$2]; }
  | '(' names ')'                         { $$ = $2; }
  | '(' names ',' vararg ')'              { $$ = [...$2, $4]; }
  ;

names
  : name                                  { $$ = [$1]; }
  | names ',' name                        { $1.push($3); $$ = $1; }
  ;

expressions
  : separated1(expression, ',')
  ;

expression
  : "nil"                                 { $$ = { type: "NilLiteral", value: null, raw: "nil" }; }
  | "true"                                { $$ = { type: "BooleanLiteral", value: true, raw: "true" }; }
  | "false"                               { $$ = { type: "BooleanLiteral", value: false, raw: "false" }; }
  | DECIMAL                               { $$ = { type: "NumericLiteral", value: Number($1), raw: $1 }; }
  | HEXADECIMAL                           { $$ = { type: "NumericLiteral", value: hexadecimal($1), raw: $1 }; }
  | string
  | vararg
  | table
  | prefix %prec COMPLETE
  | "function" parameters block "end"     { $$ = declare(null, false, $parameters, $block); }
  | expression "or" expression            { $$ = logical($1, $2, $3); }
  | expression "and" expression           { $$ = logical($1, $2, $3); }
  | expression operator expression        { $$ = binary($1, $2, $3); }
  | "not" expression %prec UNARY          { $$ = unary($1, $2); }
  | '#' expression %prec UNARY            { $$ = unary($1, $2); }
  | '-' expression %prec UNARY            { $$ = unary($1, $2); }
  | '~' expression %prec UNARY            { $$ = unary($1, $2); }
  ;

// Inlining makes one rule for each operator, so that each has its own precedence.
%inline operator
  : '<' | '>' | "<=" | ">=" | "~=" | "==" | '|' | '~' | '&' | "<<" | ">>" | ".."
  | '+' | '-' | '*' | '/' | "//" | '%' | '^'
  ;

// Inlined, so that a call need not become a prefix before the next bracket is shifted.
%inline prefix
  : variable
  | call
  | '(' expression ')'                    { $$ = $2; }
  ;

variable
  : name
  | prefix '[' expression ']'             { $$ = { type: "IndexExpression", base: $1, index: $3 }; }
  | prefix '.' name                       { $$ = member($1, ".", $3); }
  ;

call
  : callee '(' separated(expression, ',') ')'
                                          { $$ = { type: "CallExpression", base: $1, arguments: $3 }; }
  | callee table                          { $$ = { type: "TableCallExpression", base: $1, arguments: $2 }; }
  | callee string                         { $$ = { type: "StringCallExpression", base: $1, argument: $2 }; }
  ;

%inline callee
  : prefix
  | prefix ':' name                       { $$ = member($1, ":", $3); }
  ;

table
  : '{' '}'                               { $$ = { type: "TableConstructorExpression", fields: [] }; }
  | '{' separated1(field, separator) separator? '}'
                                          { $$ = { type: "TableConstructorExpression", fields: $2 }; }
  ;

separator
  : ',' | ';'
  ;

field
  : '[' expression ']' '=' expression     { $$ = { type: "TableKey", key: $2, value: $5 }; }
  | name '=' expression                   { $$ = { type: "TableKeyString", key: $1, value: $3 }; }
  | expression                            { $$ = { type: "TableValue", value: $1 }; }
  ;

name
  : NAME                                  { $$ = { type: "Identifier", name: $1 }; }
  ;

string
  : STRING                                { $$ = { type: "StringLiteral", value: null, raw: $1 }; }
  ;

vararg
  : "..."                                 { $$ = { type: "VarargLiteral", value: "...", raw: "..." }; }
  ;
