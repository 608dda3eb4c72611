import { append, ensure, groupBy } from "../collections/maps.js";
import { mergeClasses, numberInOrder } from "./alphabet.js";
import { DEAD, MAX_LATE, type Dfa, type DfaState } from "./dfa.js";

/**
 * The smallest automaton that scans alike, over the smallest alphabet. Every state that cannot
 * lead to a match becomes the dead one, so a scanner stops as soon as nothing more can match.
 */
export function minimize(dfa: Dfa): Dfa {
  const renamed = numberInOrder(equivalentStates(dfa));
  const kept: DfaState[] = [];
  dfa.states.forEach((state, id) => {
    kept[renamed[id]!] ??= {
      ...state,
      next: state.next.map((target) => renamed[target]!),
    };
  });
  const merged = equivalentClasses(kept, dfa.alphabet.size);
  const alphabet = mergeClasses(dfa.alphabet, merged);
  const states = kept.map((state) => {
    const next = new Int32Array(alphabet.size);
    state.next.forEach((target, column) => (next[merged[column]!] = target));
    return { ...state, next };
  });
  return {
    alphabet,
    states,
    starts: dfa.starts.map((start) => renamed[start]!),
  };
}

/** Numbers the distinct columns. The end of the text keeps one of its own. */
function equivalentClasses(
  states: readonly DfaState[],
  size: number,
): number[] {
  const hashes = new Int32Array(size);
  for (const { next } of states)
    for (let column = 0; column < size; column++)
      hashes[column] = Math.imul(hashes[column]!, 0x9e3779b1) + next[column]!;
  const firsts = new Map<number, number>();
  return numberInOrder(
    Array.from(hashes, (hash, column) => {
      const first = ensure(firsts, hash, () => column);
      const isCopy =
        first < column &&
        column < size - 1 &&
        states.every(({ next }) => next[first] === next[column]);
      return isCopy ? first : column;
    }),
  );
}

/** Hopcroft's refinement: the block of each state, such that states of one block scan alike. */
function equivalentStates(dfa: Dfa): number[] {
  const { size } = dfa.alphabet;
  const blockOf = numberInOrder(
    dfa.states.map(({ accept, late }) => accept * (MAX_LATE + 1) + late),
  );
  const blocks: Set<number>[] = [];
  blockOf.forEach((block, state) => (blocks[block] ??= new Set()).add(state));
  const arrivals = dfa.states.map((): number[] => []);
  dfa.states.forEach(({ next }, state) => {
    for (let column = 0; column < size; column++)
      if (next[column] !== DEAD)
        arrivals[next[column]!]!.push(state * size + column);
  });
  // Hopcroft's algorithm may leave one initial block out of the splitters. That of the dead state is
  // chosen, as most transitions lead there.
  const splitters = [...blocks.keys()].slice(1);

  /** Only one half has to split others in turn: the smaller, or the one without the dead state. */
  function split(block: number, movers: readonly number[]): void {
    const rest = blocks[block]!;
    if (movers.length === rest.size) return;
    for (const state of movers) rest.delete(state);
    const moved = new Set(movers);
    const [smaller, larger] =
      block === DEAD || moved.size <= rest.size ? [moved, rest] : [rest, moved];
    blocks[block] = larger;
    for (const state of smaller) blockOf[state] = blocks.length;
    splitters.push(blocks.push(smaller) - 1);
  }

  for (let splitter; (splitter = splitters.pop()) !== undefined;) {
    const sources = new Map<number, number[]>();
    for (const target of blocks[splitter]!) {
      for (const arrival of arrivals[target]!) {
        const source = Math.floor(arrival / size);
        if (blocks[blockOf[source]!]!.size > 1)
          append(sources, arrival % size, source);
      }
    }
    for (const states of sources.values()) {
      const byBlock = groupBy(states, (state) => blockOf[state]!);
      for (const [block, movers] of byBlock) split(block, movers);
    }
  }
  return blockOf;
}
