import { lookUp } from "../table.js";
import type { ErrorHash } from "./api.js";
import { errorAt, errorOf, placed, placeOf } from "./errors.js";
import {
  END_TOKEN,
  ERROR_TOKEN,
  JISON_COLUMNS,
  passToken,
  readToken,
  setToken,
  type Run,
} from "./run.js";
import { locationOf, ownTape } from "./tape.js";

/** Reports the lookahead, which `state` has no move for, and ends the parse. */
export function fail(run: Run, state: number): never {
  const [message, hash] = describe(run, state);
  run.parser.parseError(message, hash);
  throw errorOf(message, hash);
}

/**
 * Recovers as yacc does: goes back to a state that has a move on `error`, and makes that the
 * lookahead. No error is reported until three tokens have been shifted. Returns the state.
 */
export function recover(run: Run, state: number): number {
  const { states, values } = run;
  let top = values.length - 1;
  while (top >= 0 && !lookUp(states[top]!, ERROR_TOKEN)) top--;
  if (run.recovering === 0) {
    const [message, hash] = describe(run, state);
    hash.recoverable = top >= 0;
    run.spare = locationOf(0, 0, 0, 0);
    run.parser.parseError(message, hash);
    if (top < 0) throw errorAt(message, placeOf(run.lexer));
  } else if (run.recovering === 3) {
    if (run.token === END_TOKEN || run.postponed === END_TOKEN) {
      halt(run, " while starting to recover from another error.");
    }
    passToken(run);
    readToken(run);
  }
  if (top < 0) halt(run, ". No suitable error recovery rule available.");
  values.length = top + 1;
  if (run.locates) run.locations.length = top + 1;
  run.postponed = run.token === ERROR_TOKEN ? 0 : run.token;
  run.recovering = 3;
  setToken(run, ERROR_TOKEN);
  return states[top]!;
}

export function halt(run: Run, why: string): never {
  throw errorAt(`Parsing halted${why}`, placeOf(run.lexer));
}

function describe(run: Run, state: number): [string, ErrorHash] {
  const { lexer, token } = run;
  const names = run.parser.terminals_;
  const expected: string[] = [];
  for (let column = ERROR_TOKEN + 1; column < JISON_COLUMNS.length; column++) {
    const name = names[column];
    if (name && lookUp(state, column)) expected.push(`'${name}'`);
  }
  const found = (typeof token === "number" && names[token]) || token;
  const isEnd = token === END_TOKEN;
  const ownLine = isEnd ? lexer.yylineno + 1 : lexer.yylloc?.first_line;
  const line = ownTape(lexer) ? ownLine : run.yylineno + 1;
  const cause = lexer.showPosition
    ? `\n${lexer.showPosition()}\nExpecting ${expected.join(", ")}, got '${found}'`
    : ` Unexpected ${isEnd ? "end of input" : `'${found}'`}`;
  const hash = {
    text: lexer.match,
    token: found,
    line: lexer.yylineno,
    loc: run.yylloc,
    expected,
  };
  return [`Parse error on line ${line}:${cause}`, placed(hash, lexer)];
}
