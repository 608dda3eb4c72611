import { lookUp } from "../table.js";
import type {
  ErrorHash,
  JisonParser,
  Lexed,
  Location,
  Shared,
  Untyped,
} from "./api.js";
import { errorAt, errorOf, parseError, placed, placeOf } from "./errors.js";
import { locationOf, type Scanner } from "./input.js";

/** Some rule has `error` in it. */
declare const JISON_RECOVERS: boolean;
/** Some action reads a location. */
declare const JISON_LOCATES: boolean;
/** Each symbol's name, by its number. */
declare const JISON_NAMES: string[];
/** For each symbol, its column of the table if it is a token, and otherwise the empty column 0. */
declare const JISON_COLUMNS: Int32Array;
/** For each rule, its nonterminal and its length. */
declare const JISON_RULES: Int32Array;
/**
 * For each state, the rule that -1 in its row stands for. It is negative if the row holds nothing
 * else and only one token, and then the state reduces before that token is read. Otherwise a row
 * holds 0 for an error, the state to go to, or the complement of a rule.
 */
declare const JISON_REDUCTIONS: Int32Array;

const END_TOKEN = 1;
const ERROR_TOKEN = 2;
/** Reductions in a row that neither read a token nor shorten the stack, and so go round in a loop. */
const MOST_IDLE_REDUCTIONS = 1_000_000;

/** The actions as generated. A program that wraps them may read any location. */
let generatedActions: JisonParser["performAction"];

export function createPrototype(
  performAction: JisonParser["performAction"],
): Partial<JisonParser> {
  generatedActions = performAction;
  const symbols = JISON_NAMES.map((name, number) => [name, number] as const);
  const terminals = symbols.filter(
    ([, n]) => n > END_TOKEN && JISON_COLUMNS[n],
  );
  return {
    trace() {},
    yy: {},
    symbols_: Object.fromEntries([...symbols.slice(2), ...symbols.slice(0, 2)]),
    terminals_: Object.fromEntries(terminals.map(([name, n]) => [n, name])),
    productions_: Array.from({ length: JISON_RULES.length / 2 }, (_, rule) =>
      rule ? [JISON_RULES[rule * 2]!, JISON_RULES[rule * 2 + 1]!] : 0,
    ),
    performAction,
    parseError,
    parse: runParser,
  };
}

/** Gives a parse its own lexer and its own `yy`. */
function prepare(parser: JisonParser, input: Untyped): [Scanner, Shared] {
  if (!parser.lexer) {
    throw new Error("The grammar has no lexer: set `parser.lexer` to one.");
  }
  const lexer: Scanner = Object.create(parser.lexer);
  const yy: Shared = Object.assign({}, parser.yy);
  lexer.setInput(input as string, yy);
  yy["lexer"] = lexer;
  yy["parser"] = parser;
  if (lexer.yylloc === undefined) lexer.yylloc = {} as Location;
  parser.parseError =
    typeof yy["parseError"] === "function"
      ? (yy["parseError"] as JisonParser["parseError"])
      : Object.getPrototypeOf(parser).parseError;
  return [lexer, yy];
}

/** The next token's number, or its name if the grammar does not know it. */
function readToken(
  parser: JisonParser,
  lexer: Scanner,
  waiting: (string | number)[],
): string | number {
  for (;;) {
    const token: Lexed =
      (waiting.length > 0 && waiting.pop()) || lexer.lex() || END_TOKEN;
    if (typeof token === "number") return token;
    if (!Array.isArray(token)) {
      const number = parser.symbols_[token];
      return typeof number === "number" ? number : token;
    }
    for (const one of token) waiting.push(one);
  }
}

function columnOf(token: string | number): number {
  return typeof token === "number" ? (JISON_COLUMNS[token] ?? 0) : 0;
}

function runParser(
  this: JisonParser,
  input: Untyped,
  ...parameters: Untyped[]
): Untyped {
  const [lexer, yy] = prepare(this, input);
  const hasRanges = Boolean(lexer.options?.ranges);
  const locates = JISON_LOCATES
    ? true
    : this.performAction !== generatedActions;
  const states = [0];
  const values: Untyped[] = [null];
  const locations = [lexer.yylloc];
  const waiting: (string | number)[] = [];
  const result: { $?: Untyped; _$?: Location } = { $: undefined };
  // These four describe the last token shifted.
  let yytext: Untyped = "";
  let yyleng = 0;
  let yylineno = 0;
  let yylloc = lexer.yylloc;
  // The lookahead. Its column is -1 until it has been read.
  let token: string | number = 0;
  let column = -1;
  // Under recovery: the token that `error` stands before, and how many must yet be shifted.
  let postponed: string | number = 0;
  let recovering = 0;
  let lowest = 0;
  let idle = 0;

  for (let state = 0, top = 0; ;) {
    let rule = JISON_REDUCTIONS[state]!;
    let move = -1;
    if (rule >= 0) {
      if (column < 0)
        column = columnOf((token = readToken(this, lexer, waiting)));
      move = lookUp(state, column);
    } else rule = -rule;

    if (move === 0) {
      if (JISON_RECOVERS) {
        let resumed = top;
        while (resumed >= 0 && !lookUp(states[resumed]!, ERROR_TOKEN))
          resumed--;
        if (recovering === 0) {
          const [message, hash] = describe(
            this,
            lexer,
            state,
            token,
            yylineno,
            yylloc,
          );
          hash.recoverable = resumed >= 0;
          this.parseError(message, hash);
          if (resumed < 0) throw errorOf(message, hash);
        } else if (recovering === 3) {
          if (token === END_TOKEN || postponed === END_TOKEN) {
            throw errorAt(
              "Parsing halted while starting to recover from another error.",
              placeOf(lexer),
            );
          }
          ({ yytext, yyleng, yylineno, yylloc } = lexer);
          token = readToken(this, lexer, waiting);
        }
        if (resumed < 0) {
          throw errorAt(
            "Parsing halted. No suitable error recovery rule available.",
            placeOf(lexer),
          );
        }
        state = states[(top = resumed)]!;
        values.length = top + 1;
        if (locates) locations.length = top + 1;
        postponed = token === ERROR_TOKEN ? 0 : token;
        column = columnOf((token = ERROR_TOKEN));
        recovering = 3;
      } else {
        const [message, hash] = describe(
          this,
          lexer,
          state,
          token,
          yylineno,
          yylloc,
        );
        this.parseError(message, hash);
        throw errorOf(message, hash);
      }
    } else if (move > 0) {
      if (column === END_TOKEN) return true;
      states[++top] = state = move;
      values.push(lexer.yytext);
      if (locates) locations.push(lexer.yylloc);
      lowest = top;
      idle = 0;
      if (JISON_RECOVERS && postponed) {
        column = columnOf((token = postponed));
        postponed = 0;
      } else {
        column = -1;
        ({ yytext, yyleng, yylineno, yylloc } = lexer);
        if (JISON_RECOVERS && recovering > 0) recovering--;
      }
    } else {
      if (move !== -1) rule = ~move;
      const length = JISON_RULES[rule * 2 + 1]!;
      result.$ = length > 0 ? values[top + 1 - length] : undefined;
      if (locates) result._$ = covering(locations, length, hasRanges);
      const returned =
        parameters.length === 0
          ? this.performAction.call(
              result,
              yytext,
              yyleng,
              yylineno,
              yy,
              rule,
              values,
              locations,
            )
          : this.performAction.call(
              result,
              yytext,
              yyleng,
              yylineno,
              yy,
              rule,
              values,
              locations,
              ...parameters,
            );
      if (returned !== undefined) return returned;
      replaceTop(values, length, result.$);
      if (locates) replaceTop(locations, length, result._$);
      top -= length;
      state = lookUp(states[top]!, JISON_RULES[rule * 2]!);
      states[++top] = state;
      if (top < lowest) {
        lowest = top;
        idle = 0;
      } else if (++idle > MOST_IDLE_REDUCTIONS) {
        throw errorAt(
          "The parser is in a loop: the grammar has a conflict that was resolved badly.",
          placeOf(lexer),
        );
      }
    }
  }
}

function replaceTop<Item>(stack: Item[], count: number, item: Item): void {
  for (; count > 1; count--) stack.pop();
  if (count === 0) stack.push(item);
  else stack[stack.length - 1] = item;
}

/** The location of the last `count` symbols. An empty rule takes that of the symbol before it. */
function covering(
  locations: Location[],
  count: number,
  hasRanges: boolean,
): Location {
  const first = locations[locations.length - (count || 1)]!;
  const last = locations[locations.length - 1]!;
  const location = locationOf(
    first.first_line,
    last.last_line,
    first.first_column,
    last.last_column,
  );
  if (hasRanges) location.range = [first.range![0], last.range![1]];
  return location;
}

/** The message and the hash for a token that `state` has no move for. */
function describe(
  parser: JisonParser,
  lexer: Scanner,
  state: number,
  token: string | number,
  yylineno: number,
  loc: Location,
): [string, ErrorHash] {
  const expected: string[] = [];
  for (let column = ERROR_TOKEN + 1; column < JISON_COLUMNS.length; column++) {
    const name = parser.terminals_[column];
    if (name && lookUp(state, column)) expected.push(`'${name}'`);
  }
  const found =
    (typeof token === "number" && parser.terminals_[token]) || token;
  const isEnd = token === END_TOKEN;
  const ownLine = isEnd ? lexer.yylineno + 1 : lexer.yylloc?.first_line;
  const line = lexer._source === undefined ? yylineno + 1 : ownLine;
  const cause = lexer.showPosition
    ? `\n${lexer.showPosition()}\nExpecting ${expected.join(", ")}, got '${found}'`
    : ` Unexpected ${isEnd ? "end of input" : `'${found}'`}`;
  const hash = {
    text: lexer.match,
    token: found,
    line: lexer.yylineno,
    loc,
    expected,
  };
  return [`Parse error on line ${line}:${cause}`, placed(hash, lexer)];
}
