/**
 * A chain is a row of states that accept nothing and have one way on each, such as those for the
 * letters of `false`, or for the four digits of `\u00e9`. It is written as one test or one loop.
 */
import { sizeOf, type CharSet } from "../../lexer/char-set.js";
import { DEAD, NO_MATCH, type Dfa } from "../../lexer/dfa.js";
import type { Plan } from "./plan.js";
import type { Edge } from "./edges.js";

/** A shorter chain takes no less code than its states do. */
const SHORTEST_CHAIN = 3;

/** It reads a fixed text, or `length` units of one set, and then enters `target`. */
export type Chain = { readonly length: number; readonly target: number } & (
  { readonly text: string } | { readonly units: CharSet }
);

/** Gives a function that finds the chain which starts at a state, if one does. */
export function chainFinder(
  dfa: Dfa,
  plan: Plan,
): (state: number) => Chain | undefined {
  const arrivals = new Int32Array(dfa.states.length);
  const lists = [
    ...plan.modes.map(({ edges }) => edges),
    ...plan.states.values(),
  ];
  for (const { target } of lists.flat()) if (target > DEAD) arrivals[target]!++;

  function onlyWayOn(state: number): Edge | undefined {
    if (dfa.states[state]!.accept !== NO_MATCH) return undefined;
    const edges = plan.states.get(state)!;
    const onward = edges.find(({ target }) => target > DEAD);
    const canFail = edges.some(({ target }) => target === DEAD);
    return edges.length === 2 && canFail ? onward : undefined;
  }

  /** Only the first state may have several ways in, so a failure anywhere backs up as it does there. */
  function follow(state: number, fits: (units: CharSet) => boolean): Edge[] {
    const edges: Edge[] = [];
    for (let edge = onlyWayOn(state); edge && fits(edge.units);) {
      edges.push(edge);
      edge = arrivals[edge.target] === 1 ? onlyWayOn(edge.target) : undefined;
    }
    return edges;
  }

  return (state) => {
    const units = onlyWayOn(state)?.units;
    if (!units) return undefined;
    const isText = isOneCharacter(units);
    const edges = follow(
      state,
      isText ? isOneCharacter : (other) => other.join() === units.join(),
    );
    if (edges.length < SHORTEST_CHAIN) return undefined;
    const end = { length: edges.length, target: edges.at(-1)!.target };
    if (!isText) return { ...end, units };
    const letters = edges.map((edge) => String.fromCharCode(edge.units[0]!));
    return { ...end, text: letters.join("") };
  };
}

function isOneCharacter(units: CharSet): boolean {
  return sizeOf(units) === 1 && units[0]! >= 0x20 && units[0]! < 0x7f;
}
