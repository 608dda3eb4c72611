/**
 * What a state of the automaton stands for: threads in order of preference, as RE2 keeps them.
 * A match ends the less preferred threads of its own pattern, so the last match of each pattern
 * is the one that backtracking would find, and the last match of all is the longest.
 *
 * A look-ahead does not stop a thread: it goes on under a condition. A match under a condition
 * waits among the threads, growing older, until the text has decided it.
 */
import { FALSE, TRUE, type Condition, type Conditions } from "./conditions.js";
import { NO_MATCH } from "./dfa.js";
import type { Nfa } from "./nfa.js";

/** The age of a match that a longer one has beaten. It can still end the threads below it. */
export const BEATEN = Infinity;

export interface Thread {
  readonly node: number;
  readonly condition: Condition;
  /** At an accepting node, the characters read since. Otherwise 0. */
  readonly age: number;
}

export interface Subset {
  /** At nodes that consume or accept. Those of one pattern are together. */
  readonly threads: readonly Thread[];
  readonly accept: number;
  readonly late: number;
}

/** The ε-closure, depth first. `wasRead` tells whether the last unit is in one of the NFA's sets. */
export function close(
  nfa: Nfa,
  conditions: Conditions,
  kernel: readonly Thread[],
  wasRead: (set: number) => boolean,
  spend: () => boolean,
): Thread[] {
  const threads: Thread[] = [];
  const visited = new Set<number>();
  /** `empty`: the innermost iteration has consumed nothing yet. */
  const stack = kernel.map((thread) => ({ thread, empty: false })).reverse();
  let matches: Thread[] = [];
  for (let item; (item = stack.pop()) && spend();) {
    const { thread, empty } = item;
    const { node: id, condition } = thread;
    const node = nfa.nodes[id]!;
    if (matches[0] && nfa.owners[matches[0].node] !== nfa.owners[id])
      matches = [];
    if (matches.some((match) => conditions.implies(condition, match.condition)))
      continue;
    const key = id * 2 + Number(empty && node.kind !== "unit");
    if (visited.has(key) || visited.has(key + condition * 2 * nfa.nodes.length))
      continue;
    visited.add(key + condition * 2 * nfa.nodes.length);
    const follow = (next: number, isEmpty = empty, under = condition): void => {
      if (under !== FALSE)
        stack.push({
          thread: { node: next, condition: under, age: 0 },
          empty: isEmpty,
        });
    };
    switch (node.kind) {
      case "accept":
        matches.push(thread);
        threads.push(thread);
        break;
      case "unit":
        threads.push(thread);
        break;
      case "split":
        for (const target of node.targets.toReversed()) follow(target);
        break;
      case "enter":
        follow(node.next, true);
        break;
      case "leave":
        if (!empty) follow(node.next);
        break;
      case "ahead":
        follow(node.next, empty, conditions.and(condition, node.lookahead));
        break;
      case "behind":
        if (wasRead(node.set)) follow(node.next);
    }
  }
  return threads;
}

/**
 * Takes out the matches that are certain, and accepts the longest. A match is held back while a
 * shorter one that its pattern prefers is undecided, since a scanner cannot take an accept back.
 */
export function settle(nfa: Nfa, closure: readonly Thread[]): Subset {
  const waiting: Thread[] = [];
  const oldestUndecided = new Map<number, number>();
  let accept = NO_MATCH;
  let late = BEATEN;
  const isMatch = ({ node }: Thread): boolean =>
    nfa.nodes[node]!.kind === "accept";
  const beatsAccept = ({ node, age }: Thread): boolean =>
    age < late || (age === late && nfa.owners[node]! <= accept);
  for (const thread of closure) {
    const owner = nfa.owners[thread.node]!;
    const oldest = oldestUndecided.get(owner) ?? 0;
    if (!isMatch(thread) || thread.condition !== TRUE || thread.age < oldest) {
      waiting.push(thread);
      if (thread.age > oldest) oldestUndecided.set(owner, thread.age);
    } else if (beatsAccept(thread)) [accept, late] = [owner, thread.age];
  }
  if (accept === NO_MATCH) return { threads: waiting, accept, late: 0 };
  const threads = waiting.map((thread) =>
    isMatch(thread) && !beatsAccept(thread)
      ? { ...thread, age: BEATEN }
      : thread,
  );
  return { threads, accept, late };
}
