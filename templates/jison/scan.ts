import type { Lexed, Lexer } from "./api.js";
import { errorOf, placed } from "./errors.js";
import { advance, type Scanner } from "./input.js";

/** Each rule's pattern, sticky. */
export declare const JISON_PATTERNS: RegExp[];
/**
 * Nine numbers for each rule, sixteen bits in each. Bit n is set if a match may start with ASCII
 * character n; 128 stands for the other characters and 129 for the end. The last number has the
 * three marks below as well.
 */
declare const JISON_OPENINGS: Int32Array;
export declare const JISON_CONDITIONS: Lexer["conditions"];

/** The pattern asks what precedes it, so it must be shown only the remaining input. */
const LOOKS_BACK = 4;
/** It is a single character, and needs no trying on an ASCII character that it starts with. */
const ONE_CHARACTER = 8;
const ONE_LINE = 16;

/**
 * For each start condition in use, and each first character, the rules that may match: each
 * rule's number times 32, plus its marks.
 */
const candidatesIn = new Map<string, number[][]>();

function candidatesFor(lexer: Scanner, condition: string): number[][] {
  let candidates = candidatesIn.get(condition);
  if (!candidates) {
    const rules = rulesOf(lexer, JISON_CONDITIONS);
    candidates = Array.from({ length: 130 }, (_, first) => {
      const marks = LOOKS_BACK | ONE_LINE | (first < 128 ? ONE_CHARACTER : 0);
      return rules
        .filter(
          (rule) =>
            JISON_OPENINGS[rule * 9 + (first >> 4)]! & (1 << (first & 15)),
        )
        .map((rule) => rule * 32 + (JISON_OPENINGS[rule * 9 + 8]! & marks));
    });
    candidatesIn.set(condition, candidates);
  }
  return candidates;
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
    const candidate = candidates[index]!;
    const end = candidate & ONE_CHARACTER ? at + 1 : endOf(candidate, text, at);
    if (end <= longest) continue;
    winner = candidate;
    longest = end;
    if (!lexer.options.flex) break;
  }
  if (winner < 0) return noMatch(lexer);
  lexer._rule = winner >> 5;
  lexer._matchedAt = at;
  advance(lexer, longest, (winner & ONE_LINE) !== 0);
  return act(lexer, winner >> 5);
}

/** Where a candidate's match from `at` ends, or -1. */
function endOf(candidate: number, text: string, at: number): number {
  const pattern = JISON_PATTERNS[candidate >> 5]!;
  const hidden = candidate & LOOKS_BACK ? at : 0;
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
  advance(this, this._at + matches[0].length, false);
  const token = act(this, rule);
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

function act(lexer: Scanner, rule: number): Lexed | false {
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
