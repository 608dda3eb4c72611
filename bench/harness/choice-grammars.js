// Languages that need more than one token of lookahead, and seeded inputs for them. Where a grammar
// has a twin for LALR(1), or one in `peers/nearley.js`, all give the same values.
import { randomWord, seeded } from "./seeded.js";
import { temporary } from "./workspace.js";

const TOKENS = String.raw`%token NAME /[a-z]+/
%token NUM /[0-9]+/ { $$ = Number($text); }
%skip /\s+/`;

function grammar(name, declarations, rules) {
  return temporary(`${name}.y`, `${TOKENS}\n${declarations}\n%%\n${rules}`);
}

/** Rules with no terminator. Every name in the input is a choice. */
export const rules = {
  lookahead: () =>
    grammar(
      "rules-lookahead",
      "%lookahead 2",
      "rules : rule+ ; rule : NAME ':' NAME* { $$ = { name: $1, body: $3 }; } ;",
    ),
  lalr: () =>
    grammar(
      "rules-lalr",
      "",
      `rules : NAME ':'       { $$ = [{ name: $1, body: [] }]; }
             | rules NAME ':' { $1.push({ name: $2, body: [] }); }
             | rules NAME     { $1[$1.length - 1].body.push($2); } ;`,
    ),
  input: (bytes) =>
    lines(
      bytes,
      (random) =>
        `${randomWord(random)} : ${some(random, 8, randomWord).join(" ")}`,
    ),
};

const MEMBERS = `members : member* ;
  member : modifier NAME ':' NAME '=' value ';' { $$ = { modifier: $1, name: $2, type: $4, value: $6 }; }
         | NAME '=' value ';' { $$ = { name: $1, value: $3 }; } ;
  value : NUM | NAME | '[' separated(value, ',') ']' { $$ = $2; } ;`;
const MODIFIER = `modifier : %empty { $$ = "public"; } | '-' { $$ = "private"; } ;`;

/** Declarations and assignments. Most statements start with a choice. */
export const members = {
  lookahead: () =>
    grammar("members-lookahead", "%lookahead 2", `${MEMBERS} ${MODIFIER}`),
  lalr: () => grammar("members-lalr", "", `${MEMBERS} %inline ${MODIFIER}`),
  input: (bytes) =>
    lines(bytes, (random) => {
      const atom = () => (random(2) ? randomWord(random) : random(1000));
      const value = random(3)
        ? atom()
        : `[${some(random, 4, atom).join(", ")}]`;
      const [name, type] = [randomWord(random), randomWord(random)];
      const start = [name, name, `${name} : ${type}`, `-${name} : ${type}`];
      return `${start[random(4)]} = ${value};`;
    }),
};

const CASTS = `statements : statement* ;
  statement : sum ';' { $$ = $1; } ;
  sum : operand | sum '+' operand { $$ = { sum: [$1, $3] }; } ;`;

/** Casts. A name alone in parentheses is a choice, and what may follow it depends on the stack. */
export const casts = {
  lookahead: () =>
    grammar(
      "casts-lookahead",
      "%lookahead 2",
      `${CASTS}
      operand : NAME | NUM | '(' sum ')' { $$ = $2; }
              | '(' type ')' operand { $$ = { type: $2, value: $4 }; } ;
      type : NAME ;`,
    ),
  lalr: () =>
    grammar(
      "casts-lalr",
      "",
      `${CASTS}
      operand : NAME | other ;
      other : NUM | '(' NAME ')' { $$ = $2; } | '(' longer ')' { $$ = $2; }
            | '(' NAME ')' operand { $$ = { type: $2, value: $4 }; } ;
      longer : other | sum '+' operand { $$ = { sum: [$1, $3] }; } ;`,
    ),
  input: (bytes) =>
    lines(bytes, (random) => {
      const sum = (depth) => some(random, 3, () => operand(depth)).join(" + ");
      const operand = (depth) => {
        const kind = random(depth > 0 ? 4 : 2);
        if (kind < 2) return kind ? randomWord(random) : random(1000);
        if (kind === 2) return `(${sum(depth - 1)})`;
        return `(${randomWord(random)}) ${operand(depth - 1)}`;
      };
      return `${sum(2)};`;
    }),
};

const scriptRules = (arrow) => `script : statement* ;
  statement : NAME '=' expr ';' { $$ = { name: $1, value: $3 }; } ;
  expr : sum ${arrow} ;
  sum : product | sum '+' product { $$ = { sum: [$1, $3] }; } ;
  product : atom | product '*' atom { $$ = { product: [$1, $3] }; } ;
  atom : NAME | NUM
       | NAME '(' separated(expr, ',') ')' { $$ = { call: $1, with: $3 }; }
       | '(' separated1(expr, ',') ')' { $$ = { group: $2 }; } ;`;

/** Expressions with arrow functions. A name after an opening parenthesis or a comma may be a parameter. */
export const script = {
  glr: () =>
    grammar(
      "script-glr",
      "%glr-parser",
      `${scriptRules(`| '(' separated1(param, ',') ')' "=>" expr { $$ = { params: $2, body: $5 }; }`)}
      param : NAME | '(' param ')' { $$ = $2; } ;`,
    ),
  withoutArrows: () => grammar("script-lalr", "", scriptRules("")),
  /** Without `splits`, a group starts with a number, so that it cannot be a list of parameters. */
  input: (bytes, splits) =>
    lines(bytes, (random) => {
      const expr = (depth) =>
        splits && depth > 0 && random(5) === 0
          ? `(${some(random, 3, randomWord).join(", ")}) => ${expr(depth - 1)}`
          : some(random, 3, () => atom(depth)).join(random(2) ? " + " : " * ");
      const atom = (depth) => {
        const kind = random(depth > 0 ? 5 : 3);
        if (kind < 3) return kind ? randomWord(random) : random(1000);
        const inner = some(random, 2, () => expr(depth - 1)).join(", ");
        if (kind === 3) return `${randomWord(random)}(${inner})`;
        return splits ? `(${inner})` : `(${random(10)}, ${inner})`;
      };
      return `${randomWord(random)} = ${expr(2)};`;
    }),
  longSplit: (tokens) => `f = (${"a, ".repeat(tokens / 2)}a) => 1;`,
  deepSplit: (depth) => `f = ${"(".repeat(depth)}a${")".repeat(depth)} => 1;`,
};

/** An ambiguous sum, whose value is the number of its trees. */
export const sum = {
  glr: () =>
    grammar(
      "sum-glr",
      "%glr-parser\n%{ const add = (a, b) => a + b; %}",
      "e : e '+' e %merge <add> { $$ = $1 * $3; } | NUM { $$ = 1; } | NAME { $$ = 1; } ;",
    ),
  input: (operands) => Array(operands).fill("1").join(" + "),
};

function some(random, most, make) {
  return Array.from({ length: 1 + random(most) }, () => make(random));
}

function lines(bytes, makeLine) {
  const random = seeded(7);
  let text = "";
  while (text.length < bytes) text += `${makeLine(random)}\n`;
  return text;
}
