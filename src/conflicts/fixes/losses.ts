/**
 * Precedence takes a move away from the parser, and some sentences may need that move. This looks
 * for one: it runs the edited table on sentences made for each side of a conflict, and on the
 * grammar's shortest ones.
 */
import { ensure } from "../../collections/maps.js";
import { END, nameOf, type SymbolId } from "../../grammar/grammar.js";
import { type Sentence, shortSentences } from "../../grammar/sentences.js";
import {
  Runner,
  shiftedStacks,
  type Stack,
  type Step,
} from "../../tables/run.js";
import type { LrTable } from "../../tables/table.js";
import type { Clash } from "../clash.js";
import { derive } from "../derivation.js";
import type { Budget } from "../search/budget.js";
import { readAlone } from "../search/continuation.js";
import type { Space } from "../search/space.js";

const TOTAL_STEPS = 300_000;
const STEPS_FOR_SIDE = 1_200;
const SENTENCES_FOR_SIDE = 30;
const STEPS_FOR_TABLE = 10_000;
const STEPS_FOR_TOKEN = 1_000;
const FORMS_FOR_SHORTEST = 1_200;
const MOST_CLASHES = 8;

export class Losses {
  private readonly space: Space;
  private readonly present: Recognise;
  private shortest?: readonly Sentence[];
  private readonly sentences = new Map<Clash, Sentence[]>();

  constructor(table: LrTable, space: Space) {
    this.space = space;
    this.present = recogniser(table, space);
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
    const { budget, grammar, shortest } = this.space;
    const future = recogniser(edited, this.space);
    const stride = Math.ceil(clashes.length / MOST_CLASHES);
    const sample = clashes.filter((_, index) => index % stride === 0);
    this.shortest ??= shortSentences(grammar, shortest, FORMS_FOR_SHORTEST);
    const sentences = [
      ...sample.flatMap((clash) => this.sentencesAt(clash)),
      ...this.shortest,
    ].sort((a, b) => a.tokens.length - b.tokens.length);
    const floor = Math.max(0, budget.left - STEPS_FOR_TABLE);
    let isKnown = true;
    for (const sentence of sentences) {
      if (budget.left <= floor) break;
      const isAccepted = future(sentence);
      isKnown &&= isAccepted !== undefined;
      if (isAccepted === false && this.present(sentence) !== false) {
        return sentence.tokens.map((token) => nameOf(grammar, token));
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
        const start = space.grammar.starts[derivation.nodes.at(-1)!.rule!]!;
        const { tokens } = derivation;
        found.set(`${start} ${tokens.join()}`, { start, tokens });
      }
    }
    this.sentences.set(clash, [...found.values()]);
    return [...found.values()];
  }
}

/** Whether some choice at each conflict accepts a sentence. Undefined if it takes too long to tell. */
type Recognise = (sentence: Sentence) => boolean | undefined;

/** The stacks that some input leaves, and the same for each longer input that has been tried. */
interface Prefix {
  readonly stacks: readonly Stack[];
  readonly longer: Map<SymbolId, Prefix | undefined>;
}

/** Runs `table` on sentences of the unedited grammar. Those that begin alike share that work. */
function recogniser(table: LrTable, { grammar, budget }: Space): Recognise {
  const runner = new Runner(table, "every move");
  // An edit may renumber the symbols, so they are matched by name.
  const ids = new Map(table.grammar.symbols.map(({ name }, id) => [name, id]));
  const starts = table.grammar.starts.map((symbol): Prefix => ({
    stacks: [runner.start(symbol)],
    longer: new Map(),
  }));
  return ({ start, tokens }) => {
    let prefix: Prefix | undefined = starts[grammar.starts.indexOf(start)]!;
    for (const original of [...tokens, END]) {
      const token = ids.get(nameOf(grammar, original))!;
      const { stacks, longer }: Prefix = prefix;
      prefix = ensure(longer, token, () =>
        prefixAfter(runner.steps(stacks, token), budget),
      );
      if (!prefix) return undefined;
    }
    return prefix.stacks.length > 0;
  };
}

function prefixAfter(
  steps: Iterable<Step>,
  budget: Budget,
): Prefix | undefined {
  const taken: Step[] = [];
  budget.allow(STEPS_FOR_TOKEN);
  for (const step of steps) {
    budget.spend(1);
    if (budget.exhausted) return undefined;
    taken.push(step);
  }
  return { stacks: shiftedStacks(taken), longer: new Map() };
}
