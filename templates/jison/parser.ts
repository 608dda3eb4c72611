import { lookUp } from "../table.js";
import type { JisonParser, Location, Untyped } from "./api.js";
import { parseError } from "./errors.js";
import { fail, halt, recover } from "./recover.js";
import {
  END_TOKEN,
  JISON_COLUMNS,
  passToken,
  readToken,
  setToken,
  startRun,
  type Run,
} from "./run.js";
import { locationOf } from "./tape.js";

/** Some rule has `error` in it. */
declare const JISON_RECOVERS: boolean;
/** Each symbol's name, by its number. */
declare const JISON_NAMES: string[];
/** For each rule: its nonterminal, its length, and 1 if it has an action. */
declare const JISON_RULES: Int32Array;
/**
 * For each state, the rule that -1 in its row stands for. It is negative if the row holds nothing
 * else and only one token, and then the state reduces before that token is read. Otherwise a row
 * holds 0 for an error, the state to go to, or the complement of a rule.
 */
declare const JISON_REDUCTIONS: Int32Array;

/** Reductions in a row that neither read a token nor shorten the stack, and so go round in a loop. */
const MOST_IDLE_REDUCTIONS = 1_000_000;

export function createPrototype(
  performAction: JisonParser["performAction"],
): Partial<JisonParser> {
  const symbols = JISON_NAMES.map((name, number) => [name, number] as const);
  const terminals = symbols.filter(
    ([, n]) => n > END_TOKEN && JISON_COLUMNS[n],
  );
  return {
    trace() {},
    yy: {},
    symbols_: Object.fromEntries([...symbols.slice(2), ...symbols.slice(0, 2)]),
    terminals_: Object.fromEntries(terminals.map(([name, n]) => [n, name])),
    productions_: Array.from({ length: JISON_RULES.length / 3 }, (_, rule) =>
      rule ? [JISON_RULES[rule * 3]!, JISON_RULES[rule * 3 + 1]!] : 0,
    ),
    performAction,
    parseError,
    parse(this: JisonParser, input, ...parameters) {
      const isWrapped = this.performAction !== performAction;
      return drive(startRun(this, input, parameters, isWrapped));
    },
  };
}

function drive(run: Run): Untyped {
  const { states, values } = run;
  for (let state = 0, lowest = 0, idle = 0; ;) {
    const usual = JISON_REDUCTIONS[state]!;
    if (usual >= 0 && run.column < 0) readToken(run);
    const move = usual >= 0 ? lookUp(state, run.column) : -1;
    if (move > 0) {
      if (run.column === END_TOKEN) return true;
      states[(lowest = values.length)] = state = move;
      idle = 0;
      shift(run);
    } else if (move < 0) {
      const rule = move === -1 ? Math.abs(usual) : ~move;
      const returned = reduce(run, rule);
      if (returned !== undefined) return returned;
      const top = values.length - 1;
      states[top] = state = lookUp(states[top - 1]!, JISON_RULES[rule * 3]!);
      if (top < lowest) {
        lowest = top;
        idle = 0;
      } else if (++idle > MOST_IDLE_REDUCTIONS) {
        halt(run, ". The grammar's conflicts were resolved into a loop.");
      }
    } else state = JISON_RECOVERS ? recover(run, state) : fail(run, state);
  }
}

function shift(run: Run): void {
  run.values.push(run.lexer.yytext);
  if (run.locates) run.locations.push(run.lexer.yylloc);
  if (JISON_RECOVERS && run.postponed) {
    setToken(run, run.postponed);
    run.postponed = 0;
  } else {
    passToken(run);
    if (JISON_RECOVERS && run.recovering > 0) run.recovering--;
  }
}

/** Replaces a rule's symbols on the stacks of values and locations. Gives what its action returns. */
function reduce(run: Run, rule: number): Untyped {
  const { values, result } = run;
  const length = JISON_RULES[rule * 3 + 1]!;
  let value = length > 0 ? values[values.length - length] : undefined;
  if (run.locates) result._$ = covering(run, length);
  if (JISON_RULES[rule * 3 + 2] || run.isWrapped) {
    result.$ = value;
    const returned = perform(run, rule);
    if (returned !== undefined) return returned;
    value = result.$;
  }
  replaceTop(values, length, value);
  if (run.locates) replaceTop(run.locations, length, result._$);
  return undefined;
}

function perform(run: Run, rule: number): Untyped {
  const { result, yytext, yyleng, yylineno, yy, values, locations } = run;
  const action = run.parser.performAction;
  if (run.parameters.length === 0) {
    return action.call(
      result,
      yytext,
      yyleng,
      yylineno,
      yy,
      rule,
      values,
      locations,
    );
  }
  const usual = [
    yytext,
    yyleng,
    yylineno,
    yy,
    rule,
    values,
    locations,
  ] as const;
  return action.call(result, ...usual, ...run.parameters);
}

function replaceTop<Item>(stack: Item[], count: number, item: Item): void {
  for (; count > 1; count--) stack.pop();
  if (count === 0) stack.push(item);
  else stack[stack.length - 1] = item;
}

/** The location of the last `count` symbols. An empty rule takes that of the symbol before it. */
function covering({ locations, lexer }: Run, count: number): Location {
  const first = locations[locations.length - (count || 1)]!;
  const last = locations[locations.length - 1]!;
  const location = locationOf(
    first.first_line,
    last.last_line,
    first.first_column,
    last.last_column,
  );
  if (lexer.options?.ranges) location.range = [first.range![0], last.range![1]];
  return location;
}
