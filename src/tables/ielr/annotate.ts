/**
 * Phase 2 of IELR(1): finds which lookaheads of which states can change an action. Each token that
 * has several actions in an LALR state is traced back through the state's predecessors, for as long
 * as the action that wins still depends on the context.
 */
import { ensure } from "../../collections/maps.js";
import { LimitError, type Limits } from "../../diagnostics/limits.js";
import type { SymbolId } from "../../grammar/grammar.js";
import { spanOfAutomaton, type LrAutomaton } from "../automaton.js";
import { inadequaciesOf } from "../decide.js";
import type { Lookaheads } from "../lalr.js";
import type { Propagation } from "../propagation.js";
import { EMPTY, type SetId, type SetPool } from "../set-pool.js";
import type { StateId } from "../table.js";
import {
  contenders,
  isSplitStable,
  keyOf,
  type Annotation,
  type Contribution,
  type Shape,
} from "./annotation.js";

/** Annotations by `keyOf`. */
type Annotations = Map<string, Annotation>;

/** Some tokens of an annotation that is being traced, and their contributions so far. */
interface Part {
  readonly tokens: SetId;
  readonly contributions: Contribution[];
}

export class Annotator {
  private readonly lalr: LrAutomaton;
  private readonly lookaheads: Lookaheads;
  private readonly propagation: Propagation;
  private readonly pool: SetPool;
  private readonly limits: Limits;
  private contributionCount = 0;
  private readonly isStable = new Map<string, boolean>();
  private readonly found = new Map<StateId, Annotations>();
  /** What has yet to go to the predecessors of its state. */
  private readonly fresh = new Map<StateId, Annotations>();

  constructor(
    lalr: LrAutomaton,
    lookaheads: Lookaheads,
    propagation: Propagation,
    limits: Limits,
  ) {
    this.lalr = lalr;
    this.lookaheads = lookaheads;
    this.propagation = propagation;
    this.limits = limits;
    this.pool = lookaheads.graph.pool;
  }

  /** The annotations by state of `lalr`. States that need none are left out. */
  run(): Map<StateId, Annotation[]> {
    const { graph } = this.lookaheads;
    this.lalr.states.forEach((_, state) => this.annotateContests(state));
    const predecessors = this.predecessors();
    for (const [state, annotations] of this.fresh) {
      this.fresh.delete(state);
      const { kernel } = this.lalr.states[state]!;
      for (const before of predecessors[state] ?? []) {
        graph.enter(before);
        const sourceOf = (slot: number): number =>
          graph.slotOfItem(kernel[slot]!.id - 1);
        annotations.forEach((each) => this.trace(before, each, sourceOf));
      }
    }
    return new Map(
      Array.from(this.found, ([state, own]) => [state, [...own.values()]]),
    );
  }

  private annotateContests(state: StateId): void {
    const inadequacies = inadequaciesOf(this.lalr, state);
    if (inadequacies.length === 0) return;
    const { graph } = this.lookaheads;
    graph.enter(state);
    const slotsOfRule = new Map(
      this.lalr.states[state]!.completed.map(({ rule, id }) => [
        rule,
        [graph.slotOfItem(id)],
      ]),
    );
    const groups = new Map<string, { shape: Shape; members: SymbolId[] }>();
    for (const { token, shift, rules } of inadequacies) {
      const contributions = rules.map((rule) => ({
        rule,
        slots: slotsOfRule.get(rule),
      }));
      const shape = { sample: token, shift, contributions };
      const key = keyOf(this.lalr.grammar, shape);
      ensure(groups, key, () => ({ shape, members: [] })).members.push(token);
    }
    for (const { shape, members } of groups.values()) {
      const tokens = this.pool.of(members, members.length);
      this.trace(state, withTokens(shape, tokens), (slot) => slot);
    }
  }

  /** Restates an annotation by the kernel of `state`, in which `sourceOf` finds each of its slots. */
  private trace(
    state: StateId,
    annotation: Annotation,
    sourceOf: (slot: number) => number,
  ): void {
    if (this.isCertain(state, annotation, sourceOf)) return;
    const { sample, shift, tokens, contributions } = annotation;
    const parts: Part[] = [{ tokens, contributions: [] }];
    for (const contribution of contributions) {
      const { rule, slots } = contribution;
      if (slots) this.divide(parts, state, rule, slots.map(sourceOf));
      else for (const part of parts) part.contributions.push(contribution);
    }
    for (const part of parts) {
      const contributions = contenders(shift, part.contributions);
      this.record(state, { sample, shift, contributions, tokens: part.tokens });
    }
  }

  /** The usual end of a trace: its one rule competes for all its tokens, whatever the context. */
  private isCertain(
    state: StateId,
    { tokens, contributions }: Annotation,
    sourceOf: (slot: number) => number,
  ): boolean {
    if (contributions.length > 1) return false;
    const slot = sourceOf(contributions[0]!.slots![0]!);
    const always = this.propagation.alwaysAt(state, slot);
    return this.pool.difference(tokens, always) === EMPTY;
  }

  /** Divides the tokens of each part in three: those that `slots` have in every context, in some, and in none. */
  private divide(
    parts: Part[],
    state: StateId,
    rule: Contribution["rule"],
    slots: readonly number[],
  ): void {
    const { pool, propagation } = this;
    const { graph, sets } = this.lookaheads;
    let always = EMPTY;
    let possible = EMPTY;
    for (const slot of slots) {
      always = pool.union(always, propagation.alwaysAt(state, slot));
      possible = pool.union(possible, sets[graph.firstNode[state]! + slot]!);
    }
    for (const { tokens, contributions } of parts.splice(0)) {
      const certain = pool.intersection(tokens, always);
      const absent = pool.difference(tokens, possible);
      const open = pool.difference(pool.difference(tokens, certain), absent);
      const keep = (some: SetId, added?: Contribution): void => {
        // The last share takes the array itself, so an undivided part is never copied.
        const isLast = some === (absent || open || certain);
        const own = isLast ? contributions : [...contributions];
        if (added) own.push(added);
        parts.push({ tokens: some, contributions: own });
      };
      if (certain !== EMPTY) keep(certain, { rule, slots: undefined });
      if (open !== EMPTY) {
        keep(open, { rule, slots: propagation.kernelSlotsOf(state, slots) });
      }
      if (absent !== EMPTY) keep(absent);
    }
  }

  private record(state: StateId, annotation: Annotation): void {
    const { grammar } = this.lalr;
    const key = keyOf(grammar, annotation);
    if (ensure(this.isStable, key, () => isSplitStable(grammar, annotation)))
      return;
    const known = this.found.get(state)?.get(key)?.tokens ?? EMPTY;
    const tokens = this.pool.difference(annotation.tokens, known);
    if (tokens === EMPTY) return;
    if (known === EMPTY) this.charge(annotation);
    const added = withTokens(annotation, tokens);
    this.include(this.found, state, key, added);
    this.include(this.fresh, state, key, added);
  }

  /** Annotations can be exponentially many, as the states that they split can. */
  private charge({ contributions }: Annotation): void {
    this.contributionCount += contributions.length;
    if (this.contributionCount <= this.limits.parserStates) return;
    throw new LimitError(
      "parserStates",
      this.limits,
      spanOfAutomaton(this.lalr.grammar),
      "IELR(1) has too many contexts to tell apart",
      "resolve some of the conflicts under `--algorithm lalr` first",
    );
  }

  private include(
    byState: Map<StateId, Annotations>,
    state: StateId,
    key: string,
    added: Annotation,
  ): void {
    const own = ensure(byState, state, (): Annotations => new Map());
    const old = own.get(key);
    own.set(
      key,
      old ? withTokens(old, this.pool.union(old.tokens, added.tokens)) : added,
    );
  }

  /** The predecessors of each state. A state with no annotation and no successor never needs them, and has no list. */
  private predecessors(): (StateId[] | undefined)[] {
    if (this.fresh.size === 0) return [];
    const { states } = this.lalr;
    const predecessors = states.map(({ targets }, state) =>
      targets.length > 0 || this.fresh.has(state)
        ? ([] as StateId[])
        : undefined,
    );
    states.forEach(({ targets }, state) => {
      for (let at = 0; at < targets.length; at++) {
        predecessors[targets[at]!]?.push(state);
      }
    });
    return predecessors;
  }
}

function withTokens(shape: Shape, tokens: SetId): Annotation {
  const { sample, shift, contributions } = shape;
  return { sample, shift, contributions, tokens };
}
