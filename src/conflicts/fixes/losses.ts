/**
 * Precedence takes a move away from the parser, and some sentences may need that move. This looks
 * for one: it runs the edited table on sentences made for each side of a conflict, and on the
 * grammar's shortest ones.
 */
import { PriorityQueue } from "../../collections/priority-queue.js";
import { isTerminal, nameOf, type SymbolId } from "../../grammar/grammar.js";
import type { LrTable } from "../../tables/table.js";
import type { Clash } from "../clash.js";
import { derive } from "../derivation.js";
import { readAlone } from "../search/continuation.js";
import type { Space } from "../search/space.js";
import { Recogniser, type Sentence } from "./recogniser.js";

const TOTAL_STEPS = 300_000;
const STEPS_FOR_SIDE = 1_200;
const SENTENCES_FOR_SIDE = 30;
const STEPS_FOR_TABLE = 10_000;
const FORMS_FOR_SHORTEST = 1_200;
const MOST_CLASHES = 8;

export class Losses {
  private readonly space: Space;
  private readonly present: Recogniser;
  private shortest?: readonly Sentence[];
  private readonly sentences = new Map<Clash, Sentence[]>();

  constructor(table: LrTable, space: Space) {
    this.space = space;
    this.present = new Recogniser(table, space.budget);
    space.budget.renew(TOTAL_STEPS);
  }

  get exhausted(): boolean {
    return this.space.budget.left === 0;
  }

  /**
   * A short sentence that some choice at `clashes` parses now, and none does in `edited`. It is
   * "unknown" if `edited` could not be run on one.
   */
  find(
    edited: LrTable,
    clashes: readonly Clash[],
  ): readonly string[] | "unknown" | undefined {
    const { budget } = this.space;
    const future = new Recogniser(edited, budget);
    const stride = Math.ceil(clashes.length / MOST_CLASHES);
    const sample = clashes.filter((_, index) => index % stride === 0);
    this.shortest ??= shortestSentences(this.space);
    const sentences = [
      ...sample.flatMap((clash) => this.sentencesAt(clash)),
      ...this.shortest,
    ].sort((a, b) => a.tokens.length - b.tokens.length);
    const floor = Math.max(0, budget.left - STEPS_FOR_TABLE);
    let isKnown = true;
    for (const sentence of sentences) {
      if (budget.left <= floor) break;
      const isAccepted = future.accepts(sentence);
      isKnown &&= isAccepted !== undefined;
      if (isAccepted === false && this.present.accepts(sentence) !== false) {
        return sentence.tokens;
      }
    }
    return isKnown ? undefined : "unknown";
  }

  private sentencesAt(clash: Clash): Sentence[] {
    const known = this.sentences.get(clash);
    if (known) return known;
    const { space } = this;
    const found = new Map<string, Sentence>();
    for (const side of [0, 1] as const) {
      space.budget.allow(STEPS_FOR_SIDE);
      let count = 0;
      for (const moves of readAlone(
        space,
        clash.forks[0]!,
        side,
        clash.token,
      )) {
        const derivation = derive(space, moves, clash.token);
        if (!derivation || ++count > SENTENCES_FOR_SIDE) break;
        const start = derivation.nodes.at(-1)!.rule!;
        const tokens = derivation.tokens.map((t) => nameOf(space.grammar, t));
        found.set(`${start} ${derivation.tokens.join()}`, { start, tokens });
      }
    }
    this.sentences.set(clash, [...found.values()]);
    return [...found.values()];
  }
}

/** By leftmost derivations, those that can end soonest first. */
function shortestSentences(space: Space): Sentence[] {
  const { grammar } = space;
  const found: Sentence[] = [];
  const seen = new Set<string>();
  const queue = new PriorityQueue<{ start: number; form: SymbolId[] }>();
  grammar.starts.forEach((symbol, start) =>
    queue.push({ start, form: [symbol] }, 0),
  );
  for (let next; (next = queue.pop());) {
    const { start, form } = next;
    const at = form.findIndex((symbol) => !isTerminal(grammar, symbol));
    if (at < 0)
      found.push({ start, tokens: form.map((t) => nameOf(grammar, t)) });
    if (at < 0 || seen.size > FORMS_FOR_SHORTEST) continue;
    for (const rule of grammar.symbols[form[at]!]!.rules) {
      const longer = [
        ...form.slice(0, at),
        ...grammar.rules[rule]!.rhs,
        ...form.slice(at + 1),
      ];
      if (seen.size === seen.add(`${start} ${longer.join()}`).size) continue;
      queue.push(
        { start, form: longer },
        space.lengthOf(longer) + longer.length / 4,
      );
    }
  }
  return found;
}
