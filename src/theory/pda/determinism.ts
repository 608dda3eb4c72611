import { addNew, append, ensure } from "../../collections/maps.js";
import { type Automaton, type Move, startsWith } from "./automaton.js";
import { describeMove } from "./print.js";

/**
 * The pairs of moves that apply in one configuration, by index: they leave the same state, one
 * reads nothing or both read the same, and what one pops is a prefix of what the other pops.
 * An automaton is deterministic if there are none. A move that is written twice counts once.
 */
export function* conflictingMoves({
  moves,
}: Automaton): Generator<[number, number]> {
  const written = new Set<string>();
  const earlier = new Map<string, Map<string | undefined, number[]>>();
  for (const [index, move] of moves.entries()) {
    if (!addNew(written, describeMove(move))) continue;
    const byTop = ensure(
      earlier,
      move.from,
      () => new Map<string | undefined, number[]>(),
    );
    const [top] = move.pop;
    const candidates =
      top === undefined
        ? [...byTop.values()]
        : [byTop.get(undefined), byTop.get(top)];
    const conflicting = candidates.flatMap((group = []) =>
      group.filter((other) => canBothApply(moves[other]!, move)),
    );
    for (const other of conflicting.sort((a, b) => a - b)) yield [other, index];
    append(byTop, top, index);
  }
}

function canBothApply(one: Move, other: Move): boolean {
  return (
    (one.read === undefined ||
      other.read === undefined ||
      one.read === other.read) &&
    (startsWith(one.pop, other.pop) || startsWith(other.pop, one.pop))
  );
}
