// A large grammar in Jison's dialect, in the manner of SQL, and a text in its language.
import { randomWord, seeded } from "./seeded.js";
import { temporary } from "./workspace.js";

const STATEMENTS = 120;
const KEYWORDS = 300;
const INPUT_BYTES = 3e5;
const LEVELS = [
  ["||"],
  ["&&"],
  ["==", "!="],
  ["<=", ">=", "<", ">"],
  ["+", "-"],
  ["*", "/", "%"],
];
const OPERATORS = LEVELS.flat();

/** What may follow a clause's keyword: the symbols, and a maker of their text. */
const OPERANDS = [
  ["e", (random) => expression(random, 3)],
  ["NAME '=' e", (random) => `${name(random)} = ${expression(random, 2)}`],
  ["'(' list ')'", (random) => `(${name(random)}, ${expression(random, 1)})`],
  ["STRING", (random) => `'${randomWord(random)}'`],
];

const name = (random) => `${randomWord(random)}_${random(10)}`;

function expression(random, depth) {
  if (depth === 0) return random(2) ? name(random) : String(random(1000));
  const [left, right] = [depth - 1, random(depth)].map((inner) =>
    expression(random, inner),
  );
  const operator = OPERATORS[random(OPERATORS.length)];
  return random(4)
    ? `${left} ${operator} ${right}`
    : `${name(random)}(${left}, ${right})`;
}

/** Gives the paths of the grammar and the input, and the number of rules. */
export function commandLanguage() {
  const random = seeded(3);
  const words = new Set();
  while (words.size < KEYWORDS) words.add(randomWord(random).toUpperCase());
  for (const token of ["NAME", "NUMBER", "STRING", "EOF"]) words.delete(token);
  const keywords = [...words];
  const others = keywords.slice(STATEMENTS);
  const statements = keywords.slice(0, STATEMENTS).map((keyword) => {
    const first = random(others.length);
    const clauses = OPERANDS.map((operand, n) => [
      others[(first + 7 * n) % others.length],
      ...operand,
    ]);
    return { keyword, clauses };
  });
  const rules = rulesOf(statements);
  const grammar = [
    "%lex\n%options case-insensitive\n%%",
    String.raw`\s+ /* skip */`,
    ...[...keywords, ...OPERATORS, ..."=(),;"].map(
      (text) => `"${text}" return '${text}';`,
    ),
    String.raw`[a-z_]\w* return 'NAME';`,
    "[0-9]+ return 'NUMBER';",
    `"'"[^']*"'" return 'STRING';`,
    "<<EOF>> return 'EOF';\n/lex",
    ...LEVELS.map((level) => `%left '${level.join("' '")}'`),
    "%%",
    ...rules.map((rule) => `${rule} ;`),
  ];
  let input = "";
  while (input.length < INPUT_BYTES) {
    const { keyword, clauses } = statements[random(STATEMENTS)];
    const chosen = clauses
      .filter(() => random(2))
      .map(([word, , textOf]) => `\n  ${word.toLowerCase()} ${textOf(random)}`);
    input += `${keyword} ${name(random)}${chosen.join("")};\n`;
  }
  return {
    grammar: temporary("commands.jison", grammar.join("\n")),
    input: temporary("commands.txt", input),
    rules: rules.length,
  };
}

function rulesOf(statements) {
  return [
    "all : script EOF { return $1; }",
    "script : { $$ = []; }",
    "script : script statement ';' { $1.push($2); }",
    "list : e { $$ = [$1]; }",
    "list : list ',' e { $1.push($3); }",
    "e : NAME { $$ = { name: $1 }; }",
    "e : NUMBER { $$ = Number($1); }",
    "e : NAME '(' list ')' { $$ = { call: $1, operands: $3 }; }",
    ...OPERATORS.map(
      (operator) =>
        `e : e '${operator}' e { $$ = { operator: $2, left: $1, right: $3 }; }`,
    ),
    ...statements.flatMap(({ keyword, clauses }, n) => [
      `statement : ${keyword} NAME clauses${n} { $$ = { kind: ${n}, name: $2, clauses: $3, line: @1.first_line }; }`,
      `clauses${n} : { $$ = []; }`,
      `clauses${n} : clauses${n} clause${n} { $1.push($2); }`,
      ...clauses.map(([word, symbols], index) => {
        const value = symbols.match(/e|list|STRING/)[0];
        return `clause${n} : ${word} ${symbols} { $$ = { clause: ${4 * n + index}, value: $${value} }; }`;
      }),
    ]),
  ];
}
