import { mergeClasses, numberInOrder } from "./alphabet.js";
import { MAX_LATE, type Dfa, type DfaState } from "./dfa.js";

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
  const { size } = dfa.alphabet;
  const merged = numberInOrder(
    Array.from({ length: size }, (_, column) =>
      column === size - 1 ? "end" : kept.map(({ next }) => next[column]).join(),
    ),
  );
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

/** Hopcroft's refinement: the block of each state, such that states of one block scan alike. */
function equivalentStates(dfa: Dfa): number[] {
  const { size } = dfa.alphabet;
  const blockOf = numberInOrder(
    dfa.states.map(({ accept, late }) => accept * (MAX_LATE + 1) + late),
  );
  const blocks: Set<number>[] = [];
  blockOf.forEach((block, state) => (blocks[block] ??= new Set()).add(state));
  const arrivals = dfa.states.map((): number[] => []);
  dfa.states.forEach(({ next }, state) =>
    next.forEach((target, column) =>
      arrivals[target]!.push(state * size + column),
    ),
  );
  // One block need never split others, and the dead state's has the most arrivals.
  const splitters = [...blocks.keys()].slice(1);

  /** The smaller half becomes the new block, which is all that has to split others in turn. */
  function split(block: number, movers: readonly number[]): void {
    const rest = blocks[block]!;
    if (movers.length === rest.size) return;
    for (const state of movers) rest.delete(state);
    const moved = new Set(movers);
    const [smaller, larger] =
      moved.size <= rest.size ? [moved, rest] : [rest, moved];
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
      const byBlock = new Map<number, number[]>();
      for (const state of states) append(byBlock, blockOf[state]!, state);
      for (const [block, movers] of byBlock) split(block, movers);
    }
  }
  return blockOf;
}

function append(lists: Map<number, number[]>, key: number, item: number): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
