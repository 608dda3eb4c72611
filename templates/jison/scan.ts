import type { Lexed, Lexer } from "./api.js";
import { errorOf, placed } from "./errors.js";
import { advance } from "./input.js";
import { JISON_PATTERNS, tapeOf, type Scanner, type Tape } from "./tape.js";

/**
 * Nine numbers for each rule, sixteen bits in each. Bit n is set if a match may start with ASCII
 * character n; 128 stands for the other characters and 129 for the end. The last number has the
 * three flags below as well.
 */
declare const JISON_OPENINGS: Int32Array;
export declare const JISON_CONDITIONS: Lexer["conditions"];

/** The pattern asks what precedes it, so it must be shown only the remaining input. */
const LOOKS_BACK = 4;
/** The pattern is one character, so if it may start with an ASCII character, that is its match. */
const ONE_CHARACTER = 8;
/** No match of the pattern has a line break in it. */
const ONE_LINE = 16;

/**
 * For each start condition in use, and each first character, the rules that may match: each
 * rule's number times 32, plus its flags.
 */
const candidatesIn = new Map<string, number[][]>();

function candidatesFor(lexer: Scanner, condition: string): number[][] {
  let candidates = candidatesIn.get(condition);
  if (!candidates) {
    const rules = rulesOf(lexer, JISON_CONDITIONS);
    candidates = Array.from({ length: 130 }, (_, first) => {
      const flags = LOOKS_BACK | ONE_LINE | (first < 128 ? ONE_CHARACTER : 0);
      return rules
        .filter(
          (rule) =>
            JISON_OPENINGS[rule * 9 + (first >> 4)]! & (1 << (first & 15)),
        )
        .map((rule) => rule * 32 + (JISON_OPENINGS[rule * 9 + 8]! & flags));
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
export function scanByCharacter(tape: Tape): Lexed | false {
  const { owner: lexer, text, at } = tape;
  const { conditionStack } = lexer;
  const condition = conditionStack[conditionStack.length - 1] || "INITIAL";
  if (condition !== tape.condition) {
    tape.candidates = candidatesFor(lexer, condition);
    tape.condition = condition;
  }
  const first = at < text.length ? Math.min(text.charCodeAt(at), 128) : 129;
  const candidates = tape.candidates[first]!;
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
  tape.rule = winner >> 5;
  tape.matchedAt = at;
  advance(tape, longest, (winner & ONE_LINE) !== 0);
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
  const tape = tapeOf(this);
  // `reject` undoes the match, and whatever its action did to the position and the start conditions.
  const before = this.options.backtrack_lexer && snapshotOf(tape);
  this.matches = matches;
  advance(tape, tape.at + matches[0].length, false);
  const token = act(this, rule);
  if (before && !token && this._backtrack) {
    Object.assign(this, before.members);
    Object.assign(tape, before.tape);
  }
  return token;
}

function snapshotOf(tape: Tape): { members: Partial<Scanner>; tape: Tape } {
  const { yy, yytext, yyleng, yylineno, yylloc, match } = tape.owner;
  const { offset, done, _more, conditionStack } = tape.owner;
  const members = {
    ...{ yy, yytext, yyleng, yylineno, yylloc, match, offset, done, _more },
    conditionStack: [...conditionStack],
  };
  return { members, tape: { ...tape } };
}

function act(lexer: Scanner, rule: number): Lexed | false {
  const stack = lexer.conditionStack;
  const token = lexer.performAction(
    lexer.yy,
    lexer,
    rule,
    stack[stack.length - 1]!,
  );
  if (lexer.done && lexer._input) lexer.done = false;
  return (token as Lexed) || false;
}

function noMatch(lexer: Scanner): Lexed | false {
  if (!lexer._more) lexer.yytext = lexer.match = "";
  if (!lexer._input) return lexer.EOF;
  return lexicalError(lexer, "Unrecognized text.");
}

/** Calls `parseError`. If that returns with no token and the lexer where it was, this throws. */
export function lexicalError(lexer: Scanner, cause: string): Lexed | false {
  const { _input, yylineno: line } = lexer;
  const condition = lexer.topState();
  const message = `Lexical error on line ${line + 1}. ${cause}\n${lexer.showPosition()}`;
  const hash = placed({ text: "", token: null, line }, lexer);
  const token = lexer.parseError(message, hash) as Lexed | undefined;
  const isStuck = lexer._input === _input && lexer.topState() === condition;
  if (!token && isStuck && !lexer.done) throw errorOf(message, hash);
  return token || false;
}
