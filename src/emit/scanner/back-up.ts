import { DEAD, NO_MATCH, type Dfa } from "../../lexer/dfa.js";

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

/** For each of the states that does not accept: the entries that may have matched last, or `NO_MATCH`. */
export function lastMatches(
  { states, starts }: Dfa,
  among: ReadonlySet<number>,
): Map<number, Set<number>> {
  const last = new Map([...among].map((state) => [state, new Set<number>()]));
  const work = [
    ...starts.map((state) => ({ state, entry: NO_MATCH })),
    ...[...among]
      .map((state) => ({ state, entry: states[state]!.accept }))
      .filter(({ entry }) => entry !== NO_MATCH),
  ];
  for (const { state, entry } of work) {
    for (const target of new Set(states[state]!.next)) {
      const entries = last.get(target);
      if (!entries || entries.has(entry) || states[target]!.accept !== NO_MATCH)
        continue;
      entries.add(entry);
      work.push({ state: target, entry });
    }
  }
  return last;
}
