/**
 * Tests whether a precedence fix changes the language. Precedence takes a move away from the parser,
 * and some sentences may need that move. This runs the edited table on sentences made for each move
 * of a conflict, and on the grammar's shortest sentences. It is a test, not a proof.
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
import type { Conflict } from "../conflict.js";
import { derive } from "../derivation.js";
import type { Budget } from "../search/budget.js";
import { readAlone } from "../search/examples.js";
import type { SearchSpace } from "../search/search-space.js";

const TOTAL_STEPS = 300_000;
const STEPS_FOR_SIDE = 1_200;
const SENTENCES_FOR_SIDE = 30;
const STEPS_FOR_TABLE = 10_000;
const STEPS_FOR_TOKEN = 1_000;
const FORMS_FOR_SHORTEST = 1_200;
const MOST_CONFLICTS = 8;

export class LanguageCheck {
  private readonly space: SearchSpace;
  private readonly acceptsNow: Recognise;
  private shortest?: readonly Sentence[];
  private readonly sentences = new Map<Conflict, Sentence[]>();

  constructor(table: LrTable, space: SearchSpace) {
    this.space = space;
    this.acceptsNow = recogniser(table, space);
    space.budget.renew(TOTAL_STEPS);
  }

  get exhausted(): boolean {
    return this.space.budget.left === 0;
  }

  /**
   * A short sentence that the table accepts by some choice of moves, and that `edited` accepts by
   * none. The result is "unknown" if running `edited` on some sentence took too many steps.
   */
  find(
    edited: LrTable,
    conflicts: readonly Conflict[],
  ): readonly string[] | "unknown" | undefined {
    const { budget, grammar, shortest } = this.space;
    const acceptsAfterEdit = recogniser(edited, this.space);
    const stride = Math.ceil(conflicts.length / MOST_CONFLICTS);
    const sample = conflicts.filter((_, index) => index % stride === 0);
    this.shortest ??= shortSentences(grammar, shortest, FORMS_FOR_SHORTEST);
    // The edit changed only the cells of these tokens, so a sentence without them parses as before.
    const tokens = new Set(conflicts.map(({ token }) => token));
    const isAffected = (sentence: Sentence): boolean =>
      tokens.has(END) || sentence.tokens.some((token) => tokens.has(token));
    const sentences = [
      ...sample.flatMap((conflict) =>
        ensure(this.sentences, conflict, () => this.sentencesAt(conflict)),
      ),
      ...this.shortest.filter(isAffected),
    ].sort((a, b) => a.tokens.length - b.tokens.length);
    const floor = Math.max(0, budget.left - STEPS_FOR_TABLE);
    let isKnown = true;
    for (const sentence of sentences) {
      if (budget.left <= floor) break;
      const isAccepted = acceptsAfterEdit(sentence);
      isKnown &&= isAccepted !== undefined;
      if (isAccepted === false && this.acceptsNow(sentence) !== false) {
        return sentence.tokens.map((token) => nameOf(grammar, token));
      }
    }
    return isKnown ? undefined : "unknown";
  }

  private sentencesAt(conflict: Conflict): Sentence[] {
    const { space } = this;
    const found = new Map<string, Sentence>();
    for (const side of [0, 1] as const) {
      space.budget.allow(STEPS_FOR_SIDE);
      let count = 0;
      for (const moves of readAlone(
        space,
        conflict.movePairs[0]!,
        side,
        conflict.token,
      )) {
        const derivation = derive(space, moves, conflict.token);
        if (!derivation || ++count > SENTENCES_FOR_SIDE) break;
        const start = space.grammar.starts[derivation.nodes.at(-1)!.rule!]!;
        const { tokens } = derivation;
        found.set(`${start} ${tokens.join()}`, { start, tokens });
      }
    }

    return [...found.values()];
  }
}

/** Whether some choice at each conflict accepts a sentence. Undefined if it takes too long to tell. */
type Recognise = (sentence: Sentence) => boolean | undefined;

/** A node of a trie of inputs: the stacks that one input leaves, and the nodes for one more token. */
interface Prefix {
  readonly stacks: readonly Stack[];
  readonly longer: Map<SymbolId, Prefix | undefined>;
}

/** Runs `table` on sentences of the unedited grammar. Those that begin alike share that work. */
function recogniser(
  table: LrTable,
  { grammar, budget }: SearchSpace,
): Recognise {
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
