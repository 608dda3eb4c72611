/**
 * Completes the top of a stack to a whole sentence, with the shortest input before and after it. It
 * is an A* search. Each step finishes one kernel item of the top state, by shifting the rest of its
 * rule and reducing, until the rule is an `$accept` rule.
 */
import { addNew } from "../../collections/maps.js";
import { PriorityQueue } from "../../collections/priority-queue.js";
import type { SymbolId } from "../../grammar/grammar.js";
import type { Move } from "../../grammar/parse-tree.js";
import { isAcceptRule } from "../../tables/automaton.js";
import type { Item } from "../../tables/table.js";
import { reduction, shift } from "./parser-pairs.js";
import type { SearchSpace } from "./search-space.js";
import { Stacks, type Stack } from "./stacks.js";
import type { StateSet } from "./state-sets.js";

export interface Completion {
  /** They end with the reduction by an `$accept` rule. */
  readonly moves: readonly Move[];
  /** The state that the parse starts in, and the symbols from there up to the stack's base. */
  readonly start: StateSet;
  readonly prefix: readonly SymbolId[];
  /** How many tokens it adds. */
  readonly length: number;
}

interface Step {
  readonly stack: Stack;
  readonly length: number;
  readonly parent?: Step;
  /** The item that was finished to get here. */
  readonly item?: Item;
  /** The symbols that its reduction took from under the stack's base. */
  readonly uncovered: readonly SymbolId[];
}

export function complete(
  space: SearchSpace,
  base: StateSet,
  symbols: readonly SymbolId[],
): Completion | undefined {
  const key = `${base.id} ${symbols.join()}`;
  const completion = space.completions.get(key) ?? search(space, base, symbols);
  if (completion) space.completions.set(key, completion);
  return completion;
}

function search(
  space: SearchSpace,
  base: StateSet,
  symbols: readonly SymbolId[],
): Completion | undefined {
  const stacks = new Stacks(space.grammar, space.sets, space.budget);
  const queue = new PriorityQueue<Step>();
  const seen = new Set<Stack>();
  queue.push({ stack: stacks.on(base, symbols), length: 0, uncovered: [] }, 0);
  for (let step; !space.budget.exhausted && (step = queue.pop());) {
    if (step.item && isAcceptRule(space.grammar, step.item.rule)) {
      return completionOf(space, step);
    }
    if (!addNew(seen, step.stack)) continue;
    for (const { item, from } of space.sets.kernel(step.stack.top)) {
      space.budget.spend(1);
      const next = finish(space, stacks, step, item, from);
      const priority = next.length + space.tokensAround(next.stack);
      if (priority < Infinity) queue.push(next, priority);
    }
  }
  return undefined;
}

function finish(
  space: SearchSpace,
  stacks: Stacks,
  parent: Step,
  item: Item,
  from: StateSet,
): Step {
  const { lhs, rhs } = space.grammar.rules[item.rule]!;
  const { stack, uncovered } = stacks.pop(
    stacks.narrow(parent.stack, from),
    rhs.slice(0, item.dot),
  );
  return {
    stack: isAcceptRule(space.grammar, item.rule)
      ? stack
      : stacks.push(stack, lhs)!,
    length:
      parent.length + space.lengthOf(uncovered) + space.lengthOf(rhs, item.dot),
    parent,
    item,
    uncovered,
  };
}

function completionOf(space: SearchSpace, last: Step): Completion {
  const steps: Step[] = [];
  for (let step = last; step.parent; step = step.parent) steps.push(step);
  const prefix = steps.flatMap(({ uncovered }) => uncovered);
  const moves = steps.reverse().flatMap(({ item }): Move[] => {
    const rest = space.grammar.rules[item!.rule]!.rhs.slice(item!.dot);
    return [...rest.map(shift), reduction(item!.rule)];
  });
  return { moves, start: last.stack.base, prefix, length: last.length };
}
