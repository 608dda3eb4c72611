import { readFileSync } from "node:fs";

export const fixture = (name) =>
  readFileSync(`fixtures/${name}/${name}.y`, "utf8");

/** A grammar that uses most of what an action can do. It is both LALR(1) and LL(1). */
export const EVERYTHING = `%token <number> NUM /[0-9]+/ { if (!$text) $error("none"); $$ = Number($text) + @$.start; }
%token NAME /[a-z]+/
%token STOP 0
%skip /\\s+/
%fallback NAME "say"
%context <string[]>
%start file item
%type <number> item
%type <void> last
%type <number[]> file
%%
file : item* last? { $$ = $1; } ;
last : '.' STOP { $context.push("end"); } ;
item : "say" NUM[n] { if ($n > 9) $error("big", @n); if ($n > 99) YYERROR; return $n; }
     | NAME <string>{ $$ = $1; } ';' { switch ($2) { case "a": $$ = 1; break; default: $$ = 2; } }
     | error ';' { yyerrok; yyclearin; $$ = $1.start; } ;`;

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** What two errors must share to be the same error. */
export function factsOf(error) {
  const { start, end, line, column, found, expected, reason, excerpt } = error;
  return { start, end, line, column, found, expected, reason, excerpt };
}

/** The value of a parse, or the facts of its error. */
export function outcomeOf(parse) {
  try {
    return { value: parse() };
  } catch (error) {
    if (error.name !== "ParseError") throw error;
    return { error: factsOf(error) };
  }
}

/** `(rule child child)`, with tokens as their text. */
export function sketch(tree) {
  if (!tree.children) return tree.inserted ? `+${tree.text}` : tree.text;
  return `(${[tree.type, ...tree.children.map(sketch)].join(" ")})`;
}

/**
 * What `parse` makes of a text, once the other entry points have agreed: a stream in chunks of one
 * and of three characters, a tolerant parse, the tokens of `tokenize`, and `expectedAt` at the end.
 */
export function agreedOutcome(parser, text, optionsOf = () => ({})) {
  const outcome = outcomeOf(() => parser.parse(text, optionsOf()));
  for (const chunks of [text.match(/[^]/g), text.match(/[^]{1,3}/g)]) {
    const streamed = outcomeOf(() => {
      const stream = parser.createParser(optionsOf());
      for (const chunk of chunks ?? []) stream.write(chunk);
      return stream.end();
    });
    expect({ text, ...streamed }).toEqual({ text, ...outcome });
  }
  const { value, errors } = parser.parseTolerant(text, optionsOf());
  const tolerant = errors[0] ? { error: factsOf(errors[0]) } : { value };
  expect({ text, ...tolerant }).toEqual({ text, ...outcome });
  if (outcome.error) return outcome;
  const tokens = [...parser.tokenize(text, optionsOf())];
  expect(parser.parseTokens(tokens, { ...optionsOf(), text })).toEqual(value);
  expect(parser.expectedAt(text, text.length, optionsOf())).toContain(
    "end of input",
  );
  return outcome;
}

/** The value, or the error's place and reason. */
export function agreed(parser, text, optionsOf?) {
  const { value, error } = agreedOutcome(parser, text, optionsOf);
  return error ? `${error.line}:${error.column}: ${error.reason}` : value;
}
