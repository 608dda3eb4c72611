import type { JisonParser, Lexed, Location, Shared, Untyped } from "./api.js";
import { copyLocation, locationOf, ownTape, type Scanner } from "./tape.js";

/** Some action reads a location. */
declare const JISON_LOCATES: boolean;
/** For each symbol, its column of the table if it is a token, and otherwise the empty column 0. */
export declare const JISON_COLUMNS: Int32Array;

export const END_TOKEN = 1;
export const ERROR_TOKEN = 2;

/** All the state of one parse. */
export interface Run {
  parser: JisonParser;
  lexer: Scanner;
  yy: Shared;
  parameters: Untyped[];
  /** A program has put its own `performAction` in place, which must see every reduction. */
  isWrapped: boolean;
  /** Whether `locations` is kept. */
  locates: boolean;
  /** The stacks. `states` is in use as far as `values` goes. */
  states: number[];
  values: Untyped[];
  locations: Location[];
  /** The `this` of every action. */
  result: { $?: Untyped; _$?: Location };
  /** These four describe the last token shifted. */
  yytext: Untyped;
  yyleng: number;
  yylineno: number;
  yylloc: Location;
  /** Serves as `yylloc` for a token whose location nothing has asked for. */
  spare: Location;
  /** The lookahead's number, or its name if the grammar does not know it. */
  token: string | number;
  /** The lookahead's column of the table, or -1 if it is yet to be read. */
  column: number;
  /** What is left of an array that the lexer returned. */
  waiting: (string | number)[];
  /** Under recovery: the token that `error` stands before, and how many must yet be shifted. */
  postponed: string | number;
  recovering: number;
}

/** Gives a parse its own lexer and its own `yy`. */
export function startRun(
  parser: JisonParser,
  input: Untyped,
  parameters: Untyped[],
  isWrapped: boolean,
): Run {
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
  return {
    parser,
    lexer,
    yy,
    parameters,
    isWrapped,
    locates: JISON_LOCATES ? true : isWrapped,
    states: [0],
    values: [null],
    locations: [lexer.yylloc],
    result: { $: undefined },
    yytext: "",
    yyleng: 0,
    yylineno: 0,
    yylloc: lexer.yylloc,
    spare: locationOf(0, 0, 0, 0),
    token: 0,
    column: -1,
    waiting: [],
    postponed: 0,
    recovering: 0,
  };
}

export function setToken(run: Run, token: string | number): void {
  run.token = token;
  run.column = typeof token === "number" ? (JISON_COLUMNS[token] ?? 0) : 0;
}

export function readToken(run: Run): void {
  const { lexer, waiting } = run;
  for (;;) {
    const token: Lexed =
      (waiting.length > 0 && waiting.pop()) || lexer.lex() || END_TOKEN;
    if (typeof token === "number") return setToken(run, token);
    if (typeof token === "string" || !Array.isArray(token)) {
      const number = run.parser.symbols_[token];
      return setToken(run, typeof number === "number" ? number : token);
    }
    for (const one of token) waiting.push(one);
  }
}

/** Makes the lexer's token the last one shifted. */
export function passToken(run: Run): void {
  const { lexer } = run;
  const tape = ownTape(lexer);
  run.yytext = lexer.yytext;
  run.yyleng = lexer.yyleng;
  run.yylineno = lexer.yylineno;
  run.yylloc = tape
    ? (tape.location ?? copyLocation(tape.extent, run.spare))
    : lexer.yylloc;
  run.column = -1;
}
