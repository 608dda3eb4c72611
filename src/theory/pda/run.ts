/**
 * Decides whether an automaton accepts a word. There may be infinitely many configurations, so the
 * search records how the stack is used and not what it holds (Lang 1974). Each move is cut into
 * steps that push or pop at most one symbol. A point is a state together with a position in the
 * word. A fact says that, starting at the point just after some push, the automaton can reach
 * another point with that same symbol on top. There are finitely many facts, and finding them all
 * takes at most cubic time in the length of the word.
 */
import { append, ensure } from "../../collections/maps.js";
import type { Limits } from "../../diagnostics/limits.js";
import { stepCounter } from "../step-counter.js";
import type { Automaton } from "./automaton.js";

export interface Configuration {
  readonly state: string;
  /** How many symbols of the word have been read. */
  readonly position: number;
  /** Top first. */
  readonly stack: readonly string[];
}

/** The moves of an accepting run, by index, or how much of the word some run can read. */
type Search =
  | { readonly accepted: true; readonly moves: readonly number[] }
  | { readonly accepted: false; readonly furthest: number };

/** A state, or a place within a move. */
interface Node {
  readonly id: number;
  readonly state?: string;
  /** By the symbol that they pop, if they do. */
  readonly steps: Map<string | undefined, Step[]>;
}

interface Step {
  readonly read?: string;
  readonly push?: string;
  readonly target: Node;
  /** On the first step of a move, its index. */
  readonly move?: number;
}

/** All that happens while one pushed symbol is on the stack. The root has the empty stack. */
interface Frame {
  readonly symbol?: string;
  readonly seen: Set<number>;
  /** The pushes that open it, and the pops that close it. */
  readonly calls: Taken[];
  readonly returns: Taken[];
}

interface Fact {
  readonly frame: Frame;
  readonly node: Node;
  readonly position: number;
  /** The step before it in its frame, and if that is a push, the pop that matches it. */
  readonly after?: Taken;
  readonly closed?: Taken;
}

interface Taken {
  readonly fact: Fact;
  readonly step: Step;
}

/** What a new fact costs in steps, for the memory that it takes. */
const FACT_COST = 3;

export function searchRun(
  automaton: Automaton,
  word: readonly string[],
  limits: Limits,
): Search {
  const spend = stepCounter("automatonSteps", limits);
  const facts: Fact[] = [];
  const frames = new Map<number, Frame>();
  const pointOf = (node: Node, position: number): number =>
    node.id * (word.length + 1) + position;
  const add = (fact: Fact): void => {
    const point = pointOf(fact.node, fact.position);
    const isKnown = fact.frame.seen.has(point);
    spend(isKnown ? 1 : FACT_COST);
    if (isKnown) return;
    fact.frame.seen.add(point);
    facts.push(fact);
  };
  const join = (after: Taken, closed: Taken): void =>
    add({
      frame: after.fact.frame,
      node: closed.step.target,
      position: positionAfter(closed),
      after,
      closed,
    });
  const take = (taken: Taken): void => {
    const [node, position] = [taken.step.target, positionAfter(taken)];
    if (taken.step.push === undefined) {
      return add({ frame: taken.fact.frame, node, position, after: taken });
    }
    const frame = ensure(frames, pointOf(node, position), () =>
      newFrame(taken.step.push),
    );
    add({ frame, node, position });
    frame.calls.push(taken);
    for (const closed of frame.returns) join(taken, closed);
  };

  const isAccepting = acceptanceTest(automaton);
  let furthest = 0;
  add({ frame: newFrame(), node: cutIntoSteps(automaton), position: 0 });
  for (const fact of facts) {
    const { frame, node, position } = fact;
    if (node.state !== undefined) furthest = Math.max(furthest, position);
    if (position === word.length && isAccepting(fact)) {
      return {
        accepted: true,
        moves: movesUpTo(fact, stepCounter("automatonSteps", limits)),
      };
    }
    const possible = (top?: string): Taken[] =>
      (node.steps.get(top) ?? [])
        .filter(({ read }) => read === undefined || read === word[position])
        .map((step) => ({ fact, step }));
    for (const taken of frame.symbol === undefined
      ? []
      : possible(frame.symbol)) {
      frame.returns.push(taken);
      for (const call of frame.calls) join(call, taken);
    }
    possible().forEach(take);
  }
  return { accepted: false, furthest };
}

function newFrame(symbol?: string): Frame {
  return { symbol, seen: new Set(), calls: [], returns: [] };
}

function positionAfter({ fact, step }: Taken): number {
  return fact.position + (step.read === undefined ? 0 : 1);
}

function acceptanceTest({
  acceptance,
  finals,
}: Automaton): (fact: Fact) => boolean {
  const isFinal = new Set(finals);
  return ({ frame, node: { state } }) =>
    state !== undefined &&
    (acceptance === "final-state"
      ? isFinal.has(state)
      : frame.symbol === undefined);
}

/** Gives the node from which the initial stack is pushed. Only one step leads to a node that follows a push. */
function cutIntoSteps({ start, stack, moves }: Automaton): Node {
  let nodeCount = 0;
  const newNode = (state?: string): Node => ({
    id: nodeCount++,
    state,
    steps: new Map(),
  });
  const nodes = new Map<string, Node>();
  const nodeOf = (state: string): Node =>
    ensure(nodes, state, () => newNode(state));
  const chain = (
    source: Node,
    to: string,
    pops: readonly string[],
    pushes: readonly string[],
    first: Pick<Step, "read" | "move">,
  ): void => {
    let node = source;
    const link = (pop?: string, push?: string, target = newNode()): void => {
      append(node.steps, pop, { ...first, push, target });
      [node, first] = [target, {}];
    };
    for (const symbol of pops) link(symbol);
    for (const symbol of pushes.toReversed()) link(undefined, symbol);
    link(undefined, undefined, nodeOf(to));
  };
  const entry = newNode();
  chain(entry, start, [], stack, {});
  moves.forEach(({ from, read, pop, to, push }, move) =>
    chain(nodeOf(from), to, pop, push, { read, move }),
  );
  return entry;
}

/** Walks back from `last`. A frame that is still open there was entered by its first call. */
function movesUpTo(last: Fact, spend: (steps: number) => void): number[] {
  const moves: number[] = [];
  const pending: Taken[] = [];
  for (let fact = last; ;) {
    spend(1);
    if (fact.closed) pending.push(fact.after!);
    const taken =
      fact.closed ?? fact.after ?? pending.pop() ?? fact.frame.calls[0];
    if (!taken) return moves.reverse();
    if (taken.step.move !== undefined) moves.push(taken.step.move);
    fact = taken.fact;
  }
}

/** The configurations that `moves` lead through, each with at most `depth` symbols of its stack. */
export function* configurationsOf(
  automaton: Automaton,
  moves: readonly number[],
  depth = Infinity,
): Generator<Configuration> {
  const stack = automaton.stack.toReversed();
  let position = 0;
  const at = (state: string): Configuration => ({
    state,
    position,
    stack: stack.slice(-depth).reverse(),
  });
  yield at(automaton.start);
  for (const index of moves) {
    const { read, pop, to, push } = automaton.moves[index]!;
    stack.length -= pop.length;
    for (const symbol of push.toReversed()) stack.push(symbol);
    if (read !== undefined) position++;
    yield at(to);
  }
}
