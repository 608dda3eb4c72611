/**
 * Precedence takes a move away from the parser, and some sentences may need that move. This looks
 * for one: it runs the edited table on sentences made for each side of a conflict, and on the
 * grammar's shortest ones.
 */
import {
  END,
  isTerminal,
  nameOf,
  type SymbolId,
} from "../../grammar/grammar.js";
import { PriorityQueue } from "../../grammar/priority-queue.js";
import { has } from "../../grammar/token-set.js";
import type { LrTable } from "../../tables/table.js";
import type { Clash } from "../clash.js";
import { derive } from "../derivation.js";
import { Budget } from "../search/budget.js";
import { readAlone } from "../search/continuation.js";
import { Lookaheads } from "../search/lookaheads.js";
import type { Space } from "../search/space.js";
import { Stacks } from "../search/stacks.js";
import { StateSets } from "../search/state-sets.js";

const TOTAL_STEPS = 250_000;
const STEPS_FOR_SIDE = 2_000;
const SENTENCES_FOR_SIDE = 60;
const STEPS_FOR_PARSE = 5_000;
/** Room for empty rules on the stack, which recursion could otherwise pile up for ever. */
const SPARE_HEIGHT = 16;
const FORMS_FOR_SHORTEST = 3_000;
const MOST_CLASHES = 12;

interface Sentence {
  /** The index of its start symbol. */
  readonly start: number;
  readonly tokens: readonly string[];
}

export class Losses {
  private readonly space: Space;
  private readonly acceptedNow: (sentence: Sentence) => boolean | undefined;
  private shortest?: readonly Sentence[];
  private readonly sentences = new Map<Clash, Sentence[]>();

  constructor(table: LrTable, space: Space) {
    this.space = space;
    this.acceptedNow = recogniser(table);
    space.budget.renew(TOTAL_STEPS);
  }

  get exhausted(): boolean {
    return this.space.budget.left === 0;
  }

  /** A short sentence that some choice at `clashes` parses now, and none does in `edited`. */
  find(
    edited: LrTable,
    clashes: readonly Clash[],
  ): readonly string[] | undefined {
    const accepted = recogniser(edited);
    const stride = Math.ceil(clashes.length / MOST_CLASHES);
    const sample = clashes.filter((_, index) => index % stride === 0);
    this.shortest ??= shortestSentences(this.space);
    return [
      ...sample.flatMap((clash) => this.sentencesAt(clash)),
      ...this.shortest,
    ]
      .sort((a, b) => a.tokens.length - b.tokens.length)
      .find(
        (each) => accepted(each) === false && this.acceptedNow(each) !== false,
      )?.tokens;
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

/** Runs a table, taking every side of its conflicts. Undefined if that takes too long. */
function recogniser(
  table: LrTable,
): (sentence: Sentence) => boolean | undefined {
  const { grammar } = table;
  const budget = new Budget();
  const sets = new StateSets(
    table,
    new Lookaheads(grammar.terminalCount),
    budget,
  );
  const stacks = new Stacks(grammar, sets, budget);
  const ids = new Map<string, SymbolId>(
    grammar.symbols.map(({ name }, id) => [name, id]),
  );
  return ({ start, tokens }) => {
    budget.renew(STEPS_FOR_PARSE);
    let alive = new Set([stacks.on(sets.of([start]))]);
    for (const token of [...tokens.map((name) => ids.get(name)!), END]) {
      for (const stack of alive) {
        budget.spend(1);
        if (budget.exhausted) return undefined;
        if (stack.symbols.length > tokens.length + SPARE_HEIGHT) continue;
        for (const { rule, from, lookahead } of sets.reductions(stack.top)) {
          if (has(lookahead.tokens, token))
            alive.add(stacks.reduce(stack, rule, from).stack);
        }
      }
      alive = new Set(
        [...alive].flatMap((stack) => stacks.push(stack, token) ?? []),
      );
    }
    return alive.size > 0;
  };
}
