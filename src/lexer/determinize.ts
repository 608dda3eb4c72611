import { Recent } from "../collections/recent.js";
import { classMembers, numberInOrder, partition } from "./alphabet.js";
import { Conditions, FALSE, TRUE } from "./conditions.js";
import { DEAD, MAX_LATE, NO_MATCH, type Dfa, type DfaState } from "./dfa.js";
import { minimize } from "./minimize.js";
import { buildNfa, type Nfa } from "./nfa.js";
import { keyOfTerm, type Pattern } from "./pattern.js";
import { BEATEN, close, settle, type Subset, type Thread } from "./threads.js";

/** The work allowed for each state of the budget, in transitions, and what other steps count as. */
const STEPS_PER_STATE = 400;
const CLOSURE_STEPS = 12;
const CONDITION_STEPS = 2;

/**
 * The threads that are left after reading a character of some class, as a linked list: those of `before`,
 * and then `thread`.
 */
interface Move {
  readonly before?: Move;
  readonly thread?: Thread;
  /** The last move made from this one, and the thread that it was made for. */
  extension?: Move;
  extendedBy?: Thread;
  state?: number;
}

/**
 * The minimal automaton for regular patterns, by the subset construction of threads.ts. `modes`
 * lists the patterns of each start state; a tie goes to the lowest number. Gives nothing if it
 * outgrows `maxStates` or the work that so many warrant, or if a match would be known too late.
 */
export function buildDfa(
  patterns: ReadonlyMap<number, Pattern>,
  modes: readonly (readonly number[])[],
  maxStates: number,
): Dfa | undefined {
  const keys = [...patterns].map(
    ([entry, { term, unicode }]) => `${entry} ${unicode} ${keyOfTerm(term)}`,
  );
  const key = [maxStates, modes.join(";"), modes.length, ...keys].join("\n");
  return automata.ensure(key, () => buildAfresh(patterns, modes, maxStates));
}

/** Automata are cached, since most edits of a grammar leave its tokens as they were. */
const automata = new Recent<Dfa | undefined>(4_000_000, (dfa) =>
  dfa ? dfa.states.length * (dfa.alphabet.size + 30) : 0,
);

function buildAfresh(
  patterns: ReadonlyMap<number, Pattern>,
  modes: readonly (readonly number[])[],
  maxStates: number,
): Dfa | undefined {
  const nfa = buildNfa(patterns);
  const lookaheads: { dfa: Dfa; negate: boolean }[] = [];
  for (const { body, negate } of nfa.lookaheads) {
    const dfa = dfaOfPattern(body, maxStates);
    if (!dfa) return undefined;
    lookaheads.push({ dfa, negate });
  }
  const dfa = determinize(nfa, lookaheads, modes, maxStates);
  return dfa && minimize(dfa);
}

export function dfaOfPattern(
  pattern: Pattern,
  maxStates: number,
): Dfa | undefined {
  return buildDfa(new Map([[0, pattern]]), [[0]], maxStates);
}

function determinize(
  nfa: Nfa,
  lookaheads: readonly { dfa: Dfa; negate: boolean }[],
  modes: readonly (readonly number[])[],
  maxStates: number,
): Dfa | undefined {
  const { alphabet, classesOf } = partition([
    ...nfa.sets,
    ...lookaheads.flatMap(({ dfa }) => classMembers(dfa.alphabet)),
  ]);
  const units = classMembers(alphabet).map((members) => members[0]!);
  const allClasses = [...units.keys()];
  const contexts = lookbehindContexts(nfa, classesOf, alphabet.size);
  const conditions = new Conditions(lookaheads);
  const subsets: Subset[] = [{ threads: [], accept: NO_MATCH, late: 0 }];
  const stateBySubset = new Map([[keyOfSubset(subsets[DEAD]!), DEAD]]);
  const stateByKernel = new Map<string, number>();
  let stepsLeft = maxStates * STEPS_PER_STATE;
  const spend = (): boolean => (stepsLeft -= CLOSURE_STEPS) > 0;

  function stateOf(kernel: readonly Thread[], lastClass: number): number {
    const kernelKey = `${contexts[lastClass]} ${keyOf(kernel)}`;
    let state = stateByKernel.get(kernelKey);
    if (state !== undefined) return state;
    const wasRead = (set: number): boolean =>
      classesOf[set]!.includes(lastClass);
    const subset = settle(nfa, close(nfa, conditions, kernel, wasRead, spend));
    const key = keyOfSubset(subset);
    state = stateBySubset.get(key) ?? subsets.push(subset) - 1;
    stateBySubset.set(key, state);
    stateByKernel.set(kernelKey, state);
    return state;
  }

  /** Classes that move the same threads share one `Move`, and so one closure. */
  function successors(threads: readonly Thread[]): Int32Array {
    const roots: Move[] = [];
    const moves = contexts.map(
      (context) => (roots[context] ??= { state: DEAD }),
    );
    for (const thread of threads) {
      const { node: id, condition, age } = thread;
      const node = nfa.nodes[id]!;
      const isUnit = node.kind === "unit";
      const members = isUnit ? classesOf[node.set]! : allClasses;
      for (const member of members) {
        const left =
          condition === TRUE
            ? TRUE
            : conditions.after(condition, units[member]!);
        if (left === FALSE) continue;
        const before = moves[member]!;
        if (
          before.extendedBy !== thread ||
          before.extension!.thread!.condition !== left
        ) {
          const moved = {
            node: isUnit ? node.next : id,
            condition: left,
            age: isUnit ? 0 : age + 1,
          };
          before.extendedBy = thread;
          before.extension = { before, thread: moved };
        }
        moves[member] = before.extension!;
      }
      stepsLeft -= members.length * (condition === TRUE ? 1 : CONDITION_STEPS);
    }
    const next = new Int32Array(alphabet.size);
    moves.forEach(
      (move, member) =>
        (next[member] = move.state ??= stateOf(threadsOf(move), member)),
    );
    return next;
  }

  const starts = modes.map((patterns) =>
    stateOf(
      patterns.map((id) => ({
        node: nfa.starts.get(id)!,
        condition: TRUE,
        age: 0,
      })),
      0,
    ),
  );
  const states: DfaState[] = [];
  for (const { threads, accept, late } of subsets) {
    if (threads.some(({ age }) => age >= MAX_LATE && age !== BEATEN))
      return undefined;
    states.push({ accept, late, next: successors(threads) });
    stepsLeft -= alphabet.size;
    if (subsets.length - 1 > maxStates || stepsLeft <= 0) return undefined;
  }
  return { alphabet, states, starts };
}

/** A number for each class, the same for classes that pass the same look-behinds. */
function lookbehindContexts(
  nfa: Nfa,
  classesOf: readonly number[][],
  size: number,
): number[] {
  const passes = new Array<string>(size).fill("");
  const tested = nfa.nodes.flatMap((node) =>
    node.kind === "behind" ? [node.set] : [],
  );
  for (const set of new Set(tested))
    for (const member of classesOf[set]!) passes[member] += `${set},`;
  return numberInOrder(passes);
}

function threadsOf(last: Move): Thread[] {
  const threads: Thread[] = [];
  for (let move = last; move.before; move = move.before)
    threads.push(move.thread!);
  return threads.reverse();
}

function keyOf(threads: readonly Thread[]): string {
  let key = "";
  for (const { node, condition, age } of threads)
    key +=
      condition === TRUE && age === 0
        ? `${node},`
        : `${node}:${condition}:${age},`;
  return key;
}

function keyOfSubset({ threads, accept, late }: Subset): string {
  return `${accept} ${late} ${keyOf(threads)}`;
}
