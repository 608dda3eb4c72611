import { DEAD, NO_MATCH, type Dfa } from "../../lexer/dfa.js";
import type { Plan } from "./plan.js";

/** What the inline code has to note, so that it can return to the last match. */
export interface BackUps {
  /** For each state that does not accept: the entries that may have matched last, or `NO_MATCH`. */
  readonly last: ReadonlyMap<number, ReadonlySet<number>>;
  /** The entries that it may return to, and those among them that it cannot tell from the state. */
  readonly returnedTo: ReadonlySet<number>;
  readonly doubtful: ReadonlySet<number>;
  /** The states from which the way back can have any length. */
  readonly far: ReadonlySet<number>;
}

export function backUpsOf(dfa: Dfa, plan: Plan): BackUps {
  const last = lastMatches(dfa, plan);
  const failing = [...last].filter(([state]) =>
    plan.states.get(state)!.some(({ target }) => target === DEAD),
  );
  const far = farFromMatch(dfa);
  const farFromEntry = [...last].filter(
    ([state, entries]) =>
      far.has(state) && [...entries].some((entry) => entry !== NO_MATCH),
  );
  return {
    last,
    returnedTo: new Set(failing.flatMap(([, entries]) => [...entries])),
    doubtful: new Set(
      failing.flatMap(([, entries]) => (entries.size > 1 ? [...entries] : [])),
    ),
    far: new Set(farFromEntry.map(([state]) => state)),
  };
}

/** The states that can lie any distance past the last match: on or after a cycle with no accept. */
export function farFromMatch({ states }: Dfa): Set<number> {
  const far = new Set(
    [...states.keys()].filter(
      (state) => state !== DEAD && states[state]!.accept === NO_MATCH,
    ),
  );
  const arrivals = new Int32Array(states.length);
  for (const state of far)
    for (const target of states[state]!.next) arrivals[target]!++;
  const near = [...far].filter((state) => arrivals[state] === 0);
  for (const state of near) {
    far.delete(state);
    for (const target of states[state]!.next)
      if (--arrivals[target]! === 0 && far.has(target)) near.push(target);
  }
  return far;
}

function lastMatches({ states }: Dfa, plan: Plan): Map<number, Set<number>> {
  const acceptOf = (state: number): number => states[state]!.accept;
  const last = new Map<number, Set<number>>();
  const work = plan.modes.map(({ edges }) => ({ edges, entry: NO_MATCH }));
  for (const [state, edges] of plan.states) {
    if (acceptOf(state) === NO_MATCH) last.set(state, new Set());
    else work.push({ edges, entry: acceptOf(state) });
  }
  for (const { edges, entry } of work) {
    for (const { target } of edges) {
      if (last.get(target)?.has(entry) !== false) continue;
      last.get(target)!.add(entry);
      work.push({ edges: plan.states.get(target)!, entry });
    }
  }
  return last;
}
