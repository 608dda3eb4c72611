import { append } from "../../collections/maps.js";
import { dotLabel } from "../../report/dot.js";
import { type Automaton, type Move, statesOf } from "./automaton.js";
import { isBareName } from "./scanner.js";

/** The automaton in its text format. Reading that gives the same automaton. */
export function printAutomaton(automaton: Automaton): string {
  const { start, stack, finals, acceptance, moves } = automaton;
  const header = [
    `%start ${spellName(start)}`,
    ...(stack.length > 0 ? [`%stack ${spellNames(stack)}`] : []),
    ...(finals.length > 0 ? [`%final ${spellNames(finals)}`] : []),
    `%accept ${acceptance}`,
  ];
  const body = moves.length > 0 ? ["", ...moves.map(describeMove)] : [];
  return `${[...header, ...body].join("\n")}\n`;
}

export function describeMove(move: Move): string {
  const { from, pop, to, push } = move;
  return `${spellName(from)}, ${spellRead(move)}, ${spellNames(pop)} -> ${spellName(to)}, ${spellNames(push)}`;
}

function spellNames(names: readonly string[]): string {
  return names.map(spellName).join(" ") || "ε";
}

export function spellName(name: string): string {
  if (isBareName(name)) return name;
  return JSON.stringify(name).replace(/(?! )[\p{C}\p{Z}]/gu, (unseen) =>
    unseen
      .split("")
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
      .join(""),
  );
}

function spellRead({ read }: Move): string {
  return read === undefined ? "ε" : spellName(read);
}

/** The automaton for Graphviz, with one edge for all the moves between two states. */
export function drawAutomaton(automaton: Automaton): string {
  const { stack, acceptance, moves } = automaton;
  const ids = new Map(
    [...statesOf(automaton)].map((state, id) => [state, `s${id}`]),
  );
  const finals = new Set(acceptance === "final-state" ? automaton.finals : []);
  const edges = new Map<string, string[]>();
  for (const move of moves) {
    append(
      edges,
      `${ids.get(move.from)} -> ${ids.get(move.to)}`,
      `${spellRead(move)}, ${spellNames(move.pop)} → ${spellNames(move.push)}`,
    );
  }
  const statements = [
    "rankdir=LR",
    `label=${dotLabel([`accepts by ${acceptance.replace("-", " ")}`])}`,
    "start [shape=point]",
    ...[...ids].map(([state, id]) => {
      const shape = finals.has(state) ? "doublecircle" : "circle";
      return `${id} [shape=${shape}, label=${dotLabel([state])}]`;
    }),
    `start -> s0 [label=${dotLabel([spellNames(stack)])}]`,
    ...[...edges].map(
      ([edge, labels]) => `${edge} [label=${dotLabel(labels)}]`,
    ),
  ];
  return `digraph automaton {\n${statements.map((line) => `  ${line};\n`).join("")}}\n`;
}
