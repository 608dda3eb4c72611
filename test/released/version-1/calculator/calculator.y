// A calculator: precedence, named values, a function call and variables from the caller.
//
//   parse("max(1, 2 * x) ^ 2", { context: new Map([["x", 3]]) })  →  36

%{
const constants = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);

function lookUp(name: string, variables?: Map<string, number>): number {
  const value = variables?.get(name) ?? constants.get(name);
  if (value === undefined) throw new ReferenceError(`${name} has no value`);
  return value;
}
%}

%token <number> NUM "number" /[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?/i { $$ = Number($text); }
%token NAME "name" /[a-z_]\w*/i
%skip /\s+/
%skip /\/\*[\s\S]*?\*\//

%context <Map<string, number> | undefined>
%type <number> expr

// From the loosest to the tightest: -2 ^ 2 is -(2 ^ 2).
%left '+' '-'
%left '*' '/' '%'
%precedence NEG
%right '^'

%%

expr
  : expr '+' expr                        { $$ = $1 + $3; }
  | expr '-' expr                        { $$ = $1 - $3; }
  | expr '*' expr                        { $$ = $1 * $3; }
  | expr '/' expr                        { $$ = $1 / $3; }
  | expr '%' expr                        { $$ = $1 % $3; }
  | expr[base] '^' expr[exponent]        { $$ = $base ** $exponent; }
  | '-' expr %prec NEG                   { $$ = -$2; }
  | '(' expr ')'                         { $$ = $2; }
  | "min" '(' separated1(expr, ',') ')'  { $$ = Math.min(...$3); }
  | "max" '(' separated1(expr, ',') ')'  { $$ = Math.max(...$3); }
  | NAME                                 { $$ = lookUp($1, $context); }
  | NUM
  ;
