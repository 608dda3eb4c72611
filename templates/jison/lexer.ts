import type {
  JisonParser,
  Lexed,
  Lexer,
  LexerOptions,
  Location,
  Shared,
} from "./api.js";
import { errorOf } from "./errors.js";
import {
  copyLocation,
  input,
  locationOf,
  moveTo,
  pastInput,
  setText,
  unput,
  upcomingInput,
  type Scanner,
} from "./input.js";
import {
  JISON_CONDITIONS,
  JISON_PATTERNS,
  lexicalError,
  rulesOf,
  scanByCharacter,
  scanByRules,
  testMatch,
} from "./scan.js";

/** Made when a program first asks for `rules` or `conditions`, and from then on obeyed. */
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
  return Object.defineProperties(members, lazyMembers()) as Lexer;
}

function setInput(this: Scanner, input: string, yy?: Shared): Scanner {
  if (!(Object(input) instanceof String)) {
    throw new TypeError(`The input must be a string, not ${typeof input}.`);
  }
  setText(this, String(input));
  // A lexer that was copied member by member has values in place of the accessors.
  if (this._input !== this._text) Object.defineProperties(this, lazyMembers());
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

function lazyMembers(): PropertyDescriptorMap {
  const members: Partial<Scanner> & ThisType<Scanner> = {
    get _input(): string {
      return this._text?.slice(this._at);
    },
    set _input(text) {
      // A program's own `setInput` may come here first, and with anything.
      if (typeof text !== "string") {
        Object.defineProperty(this, "_input", { value: text, writable: true });
      } else if (this._text === undefined) setText(this, text);
      else moveTo(this, text, 0);
    },
    get matched(): string {
      const read = this._text?.slice(this._from, this._at);
      return read === undefined ? read : this._older + this._recent + read;
    },
    set matched(text) {
      this._older = text;
      this._recent = "";
      this._from = this._at;
    },
    get matches(): RegExpExecArray | undefined {
      const pattern = JISON_PATTERNS[this._rule];
      if (pattern) {
        pattern.lastIndex = 0;
        this.matches = pattern.exec(this._text.slice(this._matchedAt))!;
      }
      return this._matches;
    },
    set matches(matches) {
      this._matches = matches;
      this._rule = -1;
    },
    get yylloc(): Location {
      return (this._location ??=
        this._extent && copyLocation(this._extent, locationOf(0, 0, 0, 0)));
    },
    set yylloc(location) {
      this._location = location;
    },
    get rules(): RegExp[] {
      return (publicRules ??= JISON_PATTERNS.map(
        ({ source, flags }) =>
          new RegExp(`^(?:${source})`, flags.replace("y", "")),
      ));
    },
    set rules(rules) {
      publicRules = rules;
    },
    get conditions(): Lexer["conditions"] {
      return (publicConditions ??= JISON_CONDITIONS);
    },
    set conditions(conditions) {
      publicConditions = conditions;
    },
  };
  return Object.getOwnPropertyDescriptors(members);
}

function currentRules(this: Scanner): number[] {
  return rulesOf(this, publicConditions ?? JISON_CONDITIONS);
}

function next(this: Scanner): Lexed | false {
  const ahead = this._text.length - this._at;
  if (!this._more) this._ahead = ahead;
  if (this.done) return this.EOF;
  if (ahead <= 0) this.done = true;
  const isAsGenerated =
    publicRules === undefined &&
    publicConditions === undefined &&
    this.test_match === testMatch &&
    this._currentRules === currentRules;
  if (isAsGenerated && !this.options.backtrack_lexer)
    return scanByCharacter(this);
  if (!this._more) this.yytext = this.match = "";
  return scanByRules(this);
}

/** Skipped matches in a row that bring the end no nearer, after which the lexer is in a loop. */
const MOST_IDLE_MATCHES = 100_000;

const MOST_NESTED_CALLS = 500;

function lex(this: Scanner): Lexed {
  for (let least = this._text.length - this._at, idle = 0; ;) {
    let token = this.next();
    if (token) return token;
    if (this.lex !== lex && this._depth < MOST_NESTED_CALLS)
      return lexAgain(this);
    const ahead = this._text.length - this._at;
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
function lexAgain(lexer: Scanner): Lexed {
  lexer._depth++;
  try {
    return lexer.lex();
  } finally {
    lexer._depth--;
  }
}
