/**
 * From an automaton to a grammar, by the triple construction: `p_X_q` derives the words that take
 * the automaton from state p to state q while popping X for good. Triples are found bottom up, so
 * only productive ones are made. An automaton that leaves its stack alone is a finite one, and
 * gives a right-linear grammar with a rule for each state.
 */
import { reach } from "../../collections/graphs.js";
import { append, ensure, groupBy } from "../../collections/maps.js";
import {
  type Cfg,
  distinct,
  isSameWord,
  mapRules,
  type Production,
} from "../cfg/cfg.js";
import { Names, spellOut } from "../cfg/names.js";
import { ruleCounter, type PassContext } from "../cfg/pass-context.js";
import { removeUseless } from "../passes/useless.js";
import { convertAcceptance } from "./acceptance.js";
import {
  type Automaton,
  type Move,
  stackSymbolsOf,
  startsWith,
  statesOf,
} from "./automaton.js";

/** `tokens` spells each input symbol. If no word is accepted, the start symbol has no rule. */
export function grammarOfAutomaton(
  automaton: Automaton,
  tokens: ReadonlyMap<string, string>,
  context: PassContext,
): Cfg {
  const spell = ({ read }: Move): string[] =>
    read === undefined ? [] : [tokens.get(read)!];
  const isFinite = automaton.moves.every(({ pop, push }) =>
    isSameWord(pop, push),
  );
  const cfg = isFinite
    ? rightLinear(automaton, spell, context)
    : triples(normalise(automaton, context), spell, context);
  return removeUseless(mapRules(cfg, distinct));
}

function nameFor({ names }: PassContext, ...parts: string[]): string {
  return names.fresh(parts.flatMap(spellOut).join("_") || "state");
}

function rightLinear(
  automaton: Automaton,
  spell: (move: Move) => string[],
  context: PassContext,
): Cfg {
  const { start, stack, acceptance, finals, moves } = automaton;
  const names = new Map(
    [...statesOf(automaton)].map((state) => [state, nameFor(context, state)]),
  );
  const rules = new Map(
    [...names.values()].map((name): [string, Production[]] => [name, []]),
  );
  for (const move of moves.filter(({ pop }) => startsWith(stack, pop))) {
    rules
      .get(names.get(move.from)!)!
      .push({ rhs: [...spell(move), names.get(move.to)!] });
  }
  const accepting =
    acceptance === "final-state"
      ? finals
      : stack.length > 0
        ? []
        : names.keys();
  for (const state of accepting)
    rules.get(names.get(state)!)!.push({ rhs: [] });
  return { starts: [names.get(start)!], rules };
}

/**
 * An automaton that accepts by empty stack, starts with one symbol there, and pops exactly one in
 * each move. With several states it also pushes two at most, which keeps the grammar polynomial.
 */
function normalise(given: Automaton, context: PassContext): Automaton {
  const automaton = withBottom(convertAcceptance(given, "empty-stack"));
  const states = statesOf(automaton);
  const names = new Names(states);
  const symbols = [...stackSymbolsOf(automaton)];
  const mostPushed =
    states.size === 1 && automaton.moves.every(({ pop }) => pop.length === 1)
      ? Infinity
      : 2;
  const count = ruleCounter(context);
  const moves: Move[] = [];
  for (const move of automaton.moves) {
    const popping =
      move.pop.length > 0
        ? [move]
        : symbols.map((top) => ({
            ...move,
            pop: [top],
            push: [...move.push, top],
          }));
    for (const { from, read, pop, to, push } of popping) {
      const pieces = piecesOf(pop, push, mostPushed);
      const stops = [from, ...pieces.slice(1).map(() => names.claim(from)), to];
      pieces.forEach((piece, at) => {
        count(from, { rhs: [] });
        moves.push({
          ...piece,
          from: stops[at]!,
          read: at === 0 ? read : undefined,
          to: stops[at + 1]!,
        });
      });
    }
  }
  return { ...automaton, moves };
}

function piecesOf(
  pop: readonly string[],
  push: readonly string[],
  mostPushed: number,
): Pick<Move, "pop" | "push">[] {
  const pieces = pop.map((symbol): Pick<Move, "pop" | "push"> => ({
    pop: [symbol],
    push: [],
  }));
  const later = Math.max(0, push.length - mostPushed);
  pieces.push({ ...pieces.pop()!, push: push.slice(later) });
  for (let at = later; at > 0; at--) {
    pieces.push({ pop: [push[at]!], push: push.slice(at - 1, at + 1) });
  }
  return pieces;
}

/** An equivalent automaton that starts with one symbol on the stack, and never needs to move on an empty stack. */
function withBottom(automaton: Automaton): Automaton {
  const { start, stack, moves } = automaton;
  if (stack.length === 1 && moves.every(({ pop }) => pop.length === 1))
    return automaton;
  const states = statesOf(automaton);
  const names = new Names(states);
  const [first, last] = [names.claim("begin"), names.claim("end")];
  const bottom = new Names(stackSymbolsOf(automaton)).claim("bottom");
  const opening = {
    from: first,
    pop: [bottom],
    to: start,
    push: [...stack, bottom],
  };
  const closings = [...states].map((from) => ({
    from,
    pop: [bottom],
    to: last,
    push: [],
  }));
  return {
    ...automaton,
    start: first,
    stack: [bottom],
    moves: [opening, ...moves, ...closings],
  };
}

/** A move that has popped the first symbols that it pushed, and is now in `state`. */
interface Progress {
  readonly move: Move;
  readonly popped: number;
  readonly state: string;
  readonly rhs: readonly string[];
}

function triples(
  automaton: Automaton,
  spell: (move: Move) => string[],
  context: PassContext,
): Cfg {
  const count = ruleCounter(context);
  const hasOneState = statesOf(automaton).size === 1;
  const key = (state: string, symbol: string): string =>
    JSON.stringify([state, symbol]);
  const exits = new Map<string, Map<string, string>>();
  const exitsOf = (top: string): Map<string, string> =>
    ensure(exits, top, () => new Map());
  const waiting = new Map<string, Progress[]>();
  const rules = new Map<string, Production[]>();
  const agenda: Progress[] = [];
  const advance = (
    { move, popped, rhs }: Progress,
    state: string,
    name: string,
  ): void => {
    agenda.push(
      count(name, { move, popped: popped + 1, state, rhs: [...rhs, name] }),
    );
  };

  const movesByTop = groupBy(automaton.moves, ({ from, pop }) =>
    key(from, pop[0]!),
  );
  const demand = (top: string): Progress[] =>
    ensure(waiting, top, () => {
      for (const move of movesByTop.get(top) ?? []) {
        agenda.push({ move, popped: 0, state: move.to, rhs: spell(move) });
      }
      return [];
    });
  const initial = key(automaton.start, automaton.stack[0]!);
  demand(initial);
  for (const progress of agenda) {
    const { move, popped, state, rhs } = progress;
    if (popped < move.push.length) {
      const top = key(state, move.push[popped]!);
      demand(top).push(progress);
      for (const [exit, name] of exitsOf(top)) advance(progress, exit, name);
      continue;
    }
    const top = key(move.from, move.pop[0]!);
    const name = ensure(exitsOf(top), state, () => {
      const parts = hasOneState ? move.pop : [move.from, move.pop[0]!, state];
      const made = nameFor(context, ...parts);
      for (const caller of demand(top)) advance(caller, state, made);
      return made;
    });
    append(rules, name, { rhs });
  }
  return startingAt([...exitsOf(initial).values()], rules, context);
}

/** The rules in the order in which `roots` lead to them, under one start symbol. */
function startingAt(
  roots: readonly string[],
  rules: Map<string, Production[]>,
  { names }: PassContext,
): Cfg {
  const start = roots.length === 1 ? roots[0]! : names.claim("start");
  if (roots.length !== 1)
    rules.set(
      start,
      roots.map((root) => ({ rhs: [root] })),
    );
  const order = reach([start], (name) =>
    rules
      .get(name)!
      .flatMap(({ rhs }) => rhs.filter((symbol) => rules.has(symbol))),
  );
  return {
    starts: [start],
    rules: new Map([...order].map((name) => [name, rules.get(name)!])),
  };
}
