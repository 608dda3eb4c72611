/**
 * Phase 2 of IELR(1): finds which lookaheads of which states can change an action. Each token that
 * has several actions in an LALR state is traced back through the state's predecessors, for as long
 * as the action that wins still depends on the context.
 *
 * The paper gives precedence its own account. Here the winner is asked of `contest`, which also
 * decides the table, so the two cannot differ where several rules meet one shift.
 */
import type { Grammar, RuleId, SymbolId } from "../../grammar/grammar.js";
import { has } from "../../grammar/token-set.js";
import type { Automaton, LrAutomaton } from "../automaton.js";
import { inadequaciesOf } from "../decide.js";
import type { Lookaheads } from "../lalr.js";
import { contest, NO_ACTION, type Action } from "../precedence.js";
import type { Propagation } from "../propagation.js";
import type { StateId } from "../table.js";

/** How a state's kernel bears on the actions for `token` in itself or in some later state. */
export interface Annotation {
  readonly token: SymbolId;
  readonly shift: boolean;
  /** By rule. */
  readonly contributions: readonly Contribution[];
}

export interface Contribution {
  readonly rule: RuleId;
  /** The rule competes if one of these kernel items has the token. Absent: it always does. */
  readonly slots: readonly number[] | undefined;
}

/** The action that wins when `hasToken` says which kernel items have the annotation's token. */
export function dominantAction(
  grammar: Grammar,
  { token, shift, contributions }: Annotation,
  hasToken: (slot: number) => boolean,
): Action {
  const rules: RuleId[] = [];
  for (const { rule, slots } of contributions) {
    if (!slots || slots.some(hasToken)) rules.push(rule);
  }
  return contest(grammar, token, shift, rules).winner;
}

/** By state of `lalr`. */
export function annotate(
  lalr: LrAutomaton,
  lookaheads: Lookaheads,
  propagation: Propagation,
): Annotation[][] {
  const { graph } = lookaheads;
  const found = lalr.states.map((): Annotation[] => []);
  const known = new Set<string>();
  /** States with annotations that have yet to go to their predecessors. */
  const fresh = new Map<StateId, Annotation[]>();

  function record(state: StateId, annotation: Annotation): void {
    if (isSplitStable(lalr.grammar, annotation)) return;
    const key = keyOf(state, annotation);
    if (known.has(key)) return;
    known.add(key);
    found[state]!.push(annotation);
    if (!fresh.has(state)) fresh.set(state, []);
    fresh.get(state)!.push(annotation);
  }

  /** The contribution of a rule that competes if any of `slots` of `state` has `token`. */
  function trace(
    state: StateId,
    token: SymbolId,
    rule: RuleId,
    slots: readonly number[],
  ): Contribution {
    const { pool, firstNode } = graph;
    for (const slot of slots) {
      if (has(pool.get(propagation.alwaysAt(state, slot)), token)) {
        return { rule, slots: undefined };
      }
    }
    const inherited = propagation.inheritedIn(state);
    const sources = new Set(slots.flatMap((slot) => inherited[slot]!));
    const mayHaveToken = (slot: number): boolean =>
      has(pool.get(lookaheads.sets[firstNode[state]! + slot]!), token);
    return {
      rule,
      slots: [...sources].filter(mayHaveToken).sort((a, b) => a - b),
    };
  }

  lalr.states.forEach(({ completed }, state) => {
    const inadequacies = inadequaciesOf(lalr, state);
    if (inadequacies.length === 0) return;
    graph.enter(state);
    const slotOfRule = new Map(
      completed.map(({ rule, id }) => [rule, graph.slotOfItem(id)]),
    );
    for (const { token, shift, rules } of inadequacies) {
      const contributions = rules.map((rule) =>
        trace(state, token, rule, [slotOfRule.get(rule)!]),
      );
      record(state, { token, shift, contributions });
    }
  });

  const predecessors = fresh.size > 0 ? predecessorsOf(lalr) : [];
  for (const [state, annotations] of fresh) {
    fresh.delete(state);
    const { kernel } = lalr.states[state]!;
    for (const before of predecessors[state]!) {
      graph.enter(before);
      const sources = kernel.map(({ id }) => graph.slotOfItem(id - 1));
      for (const { token, shift, contributions: later } of annotations) {
        const contributions: Contribution[] = [];
        for (const { rule, slots } of later) {
          const traced = slots
            ? trace(
                before,
                token,
                rule,
                slots.map((slot) => sources[slot]!),
              )
            : { rule, slots };
          if (traced.slots?.length !== 0) contributions.push(traced);
        }
        record(before, { token, shift, contributions });
      }
    }
  }
  return found;
}

/**
 * Whether the same action wins in every context. It is enough to add the uncertain rules one at a
 * time, because an action that wins in two sets of actions also wins in their union.
 */
function isSplitStable(
  grammar: Grammar,
  { token, shift, contributions }: Annotation,
): boolean {
  const uncertain = contributions.filter(({ slots }) => slots);
  if (uncertain.length === 0) return true;
  const winnerWith = (extra?: Contribution): Action => {
    const rules = contributions
      .filter((each) => !each.slots || each === extra)
      .map(({ rule }) => rule);
    return contest(grammar, token, shift, rules).winner;
  };
  const winner = winnerWith();
  return (
    winner !== NO_ACTION &&
    uncertain.every((extra) => winnerWith(extra) === winner)
  );
}

function keyOf(state: StateId, annotation: Annotation): string {
  let key = `${state} ${annotation.token} ${annotation.shift}`;
  for (const { rule, slots } of annotation.contributions) {
    key += ` ${rule}:${slots?.join()}`;
  }
  return key;
}

function predecessorsOf({ states }: Automaton): StateId[][] {
  const predecessors = states.map((): StateId[] => []);
  states.forEach(({ targets }, state) => {
    for (let at = 0; at < targets.length; at++) {
      predecessors[targets[at]!]!.push(state);
    }
  });
  return predecessors;
}
