/**
 * An annotation says how the lookaheads of a state's kernel bear on a contest for a token, in that
 * state or a later one. It departs from the paper in two ways. The winner is asked of `contest`,
 * which also decides the table, so the two cannot differ where several rules meet one shift. And
 * one annotation serves all the tokens, of any contests, that are won and lost in the same way.
 */
import type { Grammar, RuleId, SymbolId } from "../../grammar/grammar.js";
import { has, membersOf } from "../../grammar/token-set.js";
import { compare, contest, NO_ACTION, type Action } from "../precedence.js";
import { EMPTY, type SetId, type SetPool } from "../set-pool.js";

export interface Shape {
  /** The token of one contest of this shape. It and the rules stand for those of the others. */
  readonly sample: SymbolId;
  readonly shift: boolean;
  /** By rule. */
  readonly contributions: readonly Contribution[];
}

export interface Contribution {
  readonly rule: RuleId;
  /** The rule competes if one of these slots has the token. Absent: it always does. */
  readonly slots: readonly number[] | undefined;
}

export interface Annotation extends Shape {
  readonly tokens: SetId;
}

/** With no shift to contest, no rule after one that always competes can win. */
export function contenders(
  shift: boolean,
  contributions: readonly Contribution[],
): readonly Contribution[] {
  const certain = shift ? -1 : contributions.findIndex(({ slots }) => !slots);
  return certain < 0 ? contributions : contributions.slice(0, certain + 1);
}

/** Equal for shapes in which the same slots make the same difference. */
export function keyOf(grammar: Grammar, shape: Shape): string {
  let key = "";
  for (const { rule, slots } of shape.contributions) {
    const outcome = shape.shift && compare(grammar, rule, shape.sample);
    key += `${outcome}:${slots?.join()} `;
  }
  return key;
}

/**
 * Whether the same action wins in every context. It is enough to add the uncertain rules one at a
 * time, because an action that wins in two sets of actions also wins in their union.
 */
export function isSplitStable(grammar: Grammar, shape: Shape): boolean {
  const { contributions } = shape;
  if (contributions.every(({ slots }) => !slots)) return true;
  const winner = winnerOf(grammar, shape, () => false);
  return (
    winner !== NO_ACTION &&
    contributions.every(
      ({ slots }, extra) =>
        !slots || winnerOf(grammar, shape, (at) => at === extra) === winner,
    )
  );
}

/** Whether each token has the same winner in two contexts, or no action in one of them. */
export function agreeOn(
  grammar: Grammar,
  pool: SetPool,
  annotation: Annotation,
  left: Uint32Array,
  right: Uint32Array,
): boolean {
  const inLeft = tokensContributed(pool, annotation, left);
  const inRight = tokensContributed(pool, annotation, right);
  let differing = EMPTY;
  inLeft.forEach((ours, at) => {
    differing = pool.union(differing, pool.difference(ours, inRight[at]!));
    differing = pool.union(differing, pool.difference(inRight[at]!, ours));
  });
  if (differing === EMPTY) return true;
  return membersOf(pool.get(differing)).every((token) => {
    const [ours, theirs] = [inLeft, inRight].map((sets) =>
      winnerOf(grammar, annotation, (at) => has(pool.get(sets[at]!), token)),
    );
    return ours === theirs || ours === NO_ACTION || theirs === NO_ACTION;
  });
}

/** By contribution: the annotation's tokens that its slots have in a context. */
function tokensContributed(
  pool: SetPool,
  { tokens, contributions }: Annotation,
  context: Uint32Array,
): SetId[] {
  return contributions.map(({ slots = [] }) => {
    let present = EMPTY;
    for (const slot of slots) present = pool.union(present, context[slot + 1]!);
    return pool.intersection(present, tokens);
  });
}

/** The winner when, of the uncertain contributions, those that `competes` picks by index take part. */
function winnerOf(
  grammar: Grammar,
  { sample, shift, contributions }: Shape,
  competes: (index: number) => boolean,
): Action {
  const rules = contributions
    .filter(({ slots }, at) => !slots || competes(at))
    .map(({ rule }) => rule);
  return contest(grammar, sample, shift, rules).winner;
}
