import type { JisonParser, Lexed, Lexer, LexerOptions, Shared } from "./api.js";
import { errorOf } from "./errors.js";
import { input, pastInput, unput, upcomingInput } from "./input.js";
import {
  JISON_CONDITIONS,
  lexicalError,
  rulesOf,
  scanByCharacter,
  scanByRules,
  testMatch,
} from "./scan.js";
import {
  attachTape,
  JISON_PATTERNS,
  tapeOf,
  type Scanner,
  type Tape,
} from "./tape.js";

/** Once a program has read `rules` or `conditions` it may change them, so the lexer then uses these. */
let publicRules: RegExp[] | undefined;
let publicConditions: Lexer["conditions"] | undefined;

export function createLexer(
  options: LexerOptions,
  performAction: Lexer["performAction"],
): Lexer {
  const members: Partial<Scanner> & ThisType<Scanner> = {
    EOF: 1,
    options,
    performAction,
    setInput,
    lex,
    next,
    input,
    unput,
    pastInput,
    upcomingInput,
    test_match: testMatch,
    _currentRules: currentRules,
    get rules() {
      return (publicRules ??= JISON_PATTERNS.map(
        ({ source, flags }) =>
          new RegExp(`^(?:${source})`, flags.replace("y", "")),
      ));
    },
    set rules(rules) {
      publicRules = rules;
    },
    get conditions() {
      return (publicConditions ??= JISON_CONDITIONS);
    },
    set conditions(conditions) {
      publicConditions = conditions;
    },
    less(length) {
      this.unput(this.match.slice(length));
    },
    more() {
      this._more = true;
      return this;
    },
    reject() {
      if (this.options.backtrack_lexer) this._backtrack = true;
      else lexicalError(this, "`reject` needs `%options backtrack_lexer`.");
      return this;
    },
    begin(condition) {
      this.conditionStack.push(condition);
    },
    pushState(condition) {
      this.begin(condition);
    },
    popState() {
      const stack = this.conditionStack;
      return stack.length > 1 ? stack.pop()! : stack[0]!;
    },
    topState(depth) {
      return this.conditionStack.at(-1 - Math.abs(depth || 0)) ?? "INITIAL";
    },
    stateStackSize() {
      return this.conditionStack.length;
    },
    showPosition() {
      const past = this.pastInput();
      return `${past}${this.upcomingInput()}\n${"-".repeat(past.length)}^`;
    },
    parseError(message, hash) {
      const parser = this.yy["parser"] as JisonParser | undefined;
      if (!parser) throw errorOf(message, hash);
      parser.parseError(message, hash);
    },
  };
  return members as Lexer;
}

function setInput(this: Scanner, input: string, yy?: Shared): Scanner {
  if (!(Object(input) instanceof String)) {
    throw new TypeError(`The input must be a string, not ${typeof input}.`);
  }
  attachTape(this, String(input));
  this.yy = yy || this.yy || {};
  this.offset = this.yylineno = this.yyleng = 0;
  this.yytext = this.match = "";
  this._more = this._backtrack = this.done = false;
  this.conditionStack = ["INITIAL"];
  this.yylloc = {
    first_line: 1,
    first_column: 0,
    last_line: 1,
    last_column: 0,
  };
  if (this.options.ranges) this.yylloc.range = [0, 0];
  return this;
}

function currentRules(this: Scanner): number[] {
  return rulesOf(this, publicConditions ?? JISON_CONDITIONS);
}

function next(this: Scanner): Lexed | false {
  const tape = tapeOf(this);
  const ahead = tape.text.length - tape.at;
  if (!this._more) tape.ahead = ahead;
  if (this.done) return this.EOF;
  if (ahead <= 0) this.done = true;
  const isAsGenerated =
    publicRules === undefined &&
    publicConditions === undefined &&
    this.test_match === testMatch &&
    this._currentRules === currentRules;
  if (isAsGenerated && !this.options.backtrack_lexer)
    return scanByCharacter(tape);
  if (!this._more) this.yytext = this.match = "";
  return scanByRules(this);
}

/** A lexer that skips this many matches in a row without using up any input is taken to be in a loop. */
const MOST_IDLE_MATCHES = 100_000;

/** Keeps `lexAgain` from overflowing the stack on a long run of skipped matches. */
const MOST_NESTED_CALLS = 500;

function lex(this: Scanner): Lexed {
  for (let least = Infinity, idle = 0; ;) {
    let token = this.next();
    if (token) return token;
    const tape = tapeOf(this);
    if (this.lex !== lex && tape.depth < MOST_NESTED_CALLS)
      return lexAgain(tape);
    const ahead = tape.text.length - tape.at;
    if (ahead < least) {
      least = ahead;
      idle = 0;
    } else if (++idle > MOST_IDLE_MATCHES) {
      token = lexicalError(this, "Unrecognized text.");
      if (token) return token;
    }
  }
}

/** Jison calls `lex` anew after each skipped match, and a program that wraps `lex` sees it. */
function lexAgain(tape: Tape): Lexed {
  tape.depth++;
  try {
    return tape.owner.lex();
  } finally {
    tape.depth--;
  }
}
