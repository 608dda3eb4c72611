import type { Lexed, Lexer } from "./api.js";
import { errorOf, placed } from "./errors.js";
import { advance, type Scanner } from "./input.js";

/** Each rule's pattern, sticky. */
export declare const JISON_PATTERNS: RegExp[];
/**
 * Nine numbers for each rule, sixteen bits in each. Bit n is set if a match may start with ASCII
 * character n; 128 stands for the other characters and 129 for the end. Bit 130 says that the
 * pattern looks at what precedes it, and bit 131 that it is a single character.
 */
declare const JISON_OPENINGS: Int32Array;
export declare const JISON_CONDITIONS: Lexer["conditions"];

/** For each start condition in use, and each first character, the rules that may match. */
const candidatesIn = new Map<string, number[][]>();

function candidatesFor(lexer: Scanner, condition: string): number[][] {
  let candidates = candidatesIn.get(condition);
  if (!candidates) {
    const rules = rulesOf(lexer, JISON_CONDITIONS);
    candidates = Array.from({ length: 130 }, (_, bit) =>
      rules.filter((rule) => hasBit(rule, bit)),
    );
    candidatesIn.set(condition, candidates);
  }
  return candidates;
}

function hasBit(rule: number, bit: number): boolean {
  return (JISON_OPENINGS[rule * 9 + (bit >> 4)]! & (1 << (bit & 15))) !== 0;
}

export function rulesOf(
  lexer: Lexer,
  conditions: Lexer["conditions"],
): number[] {
  const name = lexer.conditionStack.at(-1) || "INITIAL";
  if (Object.hasOwn(conditions, name)) return conditions[name]!.rules;
  throw new Error(`The lexer has no start condition "${name}".`);
}

/** Takes the next match, trying only the rules that can start with the next character. */
export function scanByCharacter(lexer: Scanner): Lexed | false {
  const { _text: text, _at: at, conditionStack } = lexer;
  const condition = conditionStack[conditionStack.length - 1] || "INITIAL";
  if (condition !== lexer._condition) {
    lexer._candidates = candidatesFor(lexer, condition);
    lexer._condition = condition;
  }
  const first = at < text.length ? Math.min(text.charCodeAt(at), 128) : 129;
  const candidates = lexer._candidates[first]!;
  let winner = -1;
  let longest = -1;
  for (let index = 0; index < candidates.length; index++) {
    const rule = candidates[index]!;
    const end =
      first < 128 && hasBit(rule, 131) ? at + 1 : endOf(rule, text, at);
    if (end <= longest) continue;
    winner = rule;
    longest = end;
    if (!lexer.options.flex) break;
  }
  if (winner < 0) return noMatch(lexer);
  lexer._pattern = JISON_PATTERNS[winner];
  lexer._matchedText = text;
  lexer._matchedAt = at;
  return act(lexer, winner, longest);
}

/** Where a rule's match from `at` ends, or -1. */
function endOf(rule: number, text: string, at: number): number {
  const pattern = JISON_PATTERNS[rule]!;
  const hidden = hasBit(rule, 130) ? at : 0;
  pattern.lastIndex = at - hidden;
  const isMatch = pattern.test(hidden ? text.slice(hidden) : text);
  return isMatch ? hidden + pattern.lastIndex : -1;
}

/** Takes the next match through the lexer's public members, which a program may have changed. */
export function scanByRules(lexer: Scanner): Lexed | false {
  const { flex, backtrack_lexer } = lexer.options;
  let longest: RegExpExecArray | undefined;
  let winner = -1;
  for (const rule of lexer._currentRules()) {
    const matches = lexer.rules[rule]!.exec(lexer._input);
    if (!matches || (longest && matches[0].length <= longest[0].length))
      continue;
    if (backtrack_lexer) {
      const token = lexer.test_match(matches, rule);
      if (token || !lexer._backtrack) return token;
    } else {
      longest = matches;
      winner = rule;
      if (!flex) break;
    }
  }
  return longest ? lexer.test_match(longest, winner) : noMatch(lexer);
}

export function testMatch(
  this: Scanner,
  matches: RegExpExecArray,
  rule: number,
): Lexed | false {
  const before = this.options.backtrack_lexer && snapshotOf(this);
  this.matches = matches;
  const token = act(this, rule, this._at + matches[0].length);
  if (!token && this._backtrack) Object.assign(this, before);
  return token;
}

/** What `reject` undoes. */
function snapshotOf(lexer: Scanner): Partial<Scanner> {
  const { yy, yytext, yyleng, yylineno, yylloc, match, matches, offset, done } =
    lexer;
  const { _text, _at, _older, _recent, _from, _more } = lexer;
  return {
    ...{ yy, yytext, yyleng, yylineno, yylloc, match, matches, offset, done },
    ...{ _text, _at, _older, _recent, _from, _more },
    conditionStack: [...lexer.conditionStack],
  };
}

function act(lexer: Scanner, rule: number, end: number): Lexed | false {
  advance(lexer, end);
  const stack = lexer.conditionStack;
  const token = lexer.performAction(
    lexer.yy,
    lexer,
    rule,
    stack[stack.length - 1]!,
  );
  if (lexer.done && lexer._at < lexer._text.length) lexer.done = false;
  return (token as Lexed) || false;
}

function noMatch(lexer: Scanner): Lexed | false {
  if (!lexer._more) lexer.yytext = lexer.match = "";
  if (lexer._at >= lexer._text.length) return lexer.EOF;
  return lexicalError(lexer, "Unrecognized text.");
}

/** A handler that returns gets the lexer going again only if it gives a token or moves it on. */
export function lexicalError(lexer: Scanner, cause: string): Lexed | false {
  const { _text, _at, yylineno: line } = lexer;
  const condition = lexer.topState();
  const message = `Lexical error on line ${line + 1}. ${cause}\n${lexer.showPosition()}`;
  const hash = placed({ text: "", token: null, line }, lexer);
  const token = lexer.parseError(message, hash) as Lexed | undefined;
  const isStuck =
    lexer._at === _at &&
    lexer._text === _text &&
    lexer.topState() === condition;
  if (!token && isStuck && !lexer.done) throw errorOf(message, hash);
  return token || false;
}
