/**
 * Groups LR conflicts by cause, whatever states and tokens they show up in.
 * - Reduce/reduce conflicts go together when they are between the same two alternatives.
 * - Shift/reduce conflicts go together when they cut the same alternative short, either before the
 *   same token, or in favour of the same rule, or where its last symbol could start a longer phrase.
 * - Operators that compete for operands, directly or through others, are all one cause: they are
 *   mended together, by one table of precedence.
 */
import { groupBy } from "../collections/maps.js";
import type { Grammar, RuleId, SymbolId } from "../grammar/grammar.js";
import { has, type TokenSet } from "../grammar/token-set.js";
import { successor } from "../tables/automaton.js";
import type { Item, LrConflict, LrTable } from "../tables/table.js";
import { MOST_RIVALS, type Cause, type Clash, type RuleFork } from "./clash.js";
import { leftCorners } from "./left-corners.js";
import type { Choice } from "./search/pairs.js";

/** Clashes that have a tag in common have one cause. */
interface Tagged {
  readonly kind: Cause["kind"];
  readonly clash: Clash;
  readonly tags: readonly string[];
}

export function lrCauses(table: LrTable): Cause[] {
  const corners = leftCorners(table.grammar);
  const forks = new Map<string, RuleFork>();
  const tagged = table.conflicts.flatMap((conflict) =>
    clashesOf(table, conflict, forks).map((clash) =>
      clash.forks[0]!.choices[0].kind === "shift"
        ? tagShiftReduce(table, corners, clash)
        : tagReduceReduce(table.grammar, clash),
    ),
  );
  return connectedGroups(tagged).map((group) => ({
    kind: group[0]!.kind,
    clashes: group.map(({ clash }) => clash),
  }));
}

/** Every move but the first is one conflict, with each of the moves before it. */
function clashesOf(
  table: LrTable,
  { state, token, shift, rules }: LrConflict,
  forks: Map<string, RuleFork>,
): Clash[] {
  const forkOf = (choice: Choice, rival: RuleId, rule: RuleId): RuleFork => {
    const key = `${state} ${choice.kind} ${rival} ${rule}`;
    const fork = forks.get(key) ?? {
      state,
      choices: [choice, { kind: "reduce", rule }],
      rules: [rival, rule],
    };
    forks.set(key, fork);
    return fork;
  };
  const target = shift ? successor(table.states[state]!, token) : undefined;
  const shifted =
    target === undefined ? [] : [table.states[target]!.kernel[0]!];
  return rules
    .map((rule, index) => ({
      token,
      isPartial: index > MOST_RIVALS,
      forks: [
        ...rules
          .slice(0, index > MOST_RIVALS ? 1 : index)
          .map((rival) => forkOf({ kind: "reduce", rule: rival }, rival, rule)),
        ...shifted.map((item) => forkOf({ kind: "shift" }, item.rule, rule)),
      ],
    }))
    .filter((clash) => clash.forks.length > 0);
}

function tagReduceReduce(grammar: Grammar, clash: Clash): Tagged {
  const names = clash.forks[0]!.rules.map((rule) => idOf(grammar, rule));
  return { kind: "reduce/reduce", clash, tags: [`between ${names.join()}`] };
}

function tagShiftReduce(
  { grammar, states }: LrTable,
  corners: readonly TokenSet[],
  clash: Clash,
): Tagged {
  const fork = clash.forks[0]!;
  const reduced = idOf(grammar, fork.rules[1]);
  const tags = [`${reduced} before ${clash.token}`];
  for (const item of states[fork.state!]!.kernel) {
    const next: SymbolId | undefined = grammar.rules[item.rule]!.rhs[item.dot];
    if (next === undefined || !has(corners[next]!, clash.token)) continue;
    const continued = idOf(grammar, item.rule);
    tags.push(`${reduced} against ${item.dot === 1 ? "extension" : continued}`);
    if (competeForOperand(grammar, fork.rules[1], item)) {
      tags.push(`operator ${reduced}`, `operator ${continued}`);
    }
  }
  return { kind: "shift/reduce", clash, tags };
}

/** As in `a - b • * c`: the last symbol of one rule is the first of another that can hold it. */
function competeForOperand(
  grammar: Grammar,
  reduced: RuleId,
  { rule, dot }: Item,
): boolean {
  const { lhs, rhs } = grammar.rules[rule]!;
  return dot === 1 && rhs[0] === lhs && grammar.rules[reduced]!.rhs.length > 1;
}

/** The same for all the rules that inlining or parameters made of one alternative. */
function idOf(grammar: Grammar, rule: RuleId): string {
  const { lhs, span } = grammar.rules[rule]!;
  return grammar.symbols[lhs]!.helper ? `#${rule}` : `@${span.start}`;
}

function connectedGroups(all: readonly Tagged[]): Tagged[][] {
  const bearers = groupBy(
    all.flatMap((tagged) => tagged.tags.map((tag) => ({ tag, tagged }))),
    ({ tag }) => tag,
  );
  const leaders = new Map<Tagged, Tagged>();
  for (const leader of all) {
    if (leaders.has(leader)) continue;
    const group = new Set([leader]);
    for (const member of group) {
      leaders.set(member, leader);
      for (const tag of member.tags) {
        for (const { tagged } of bearers.get(tag) ?? []) group.add(tagged);
        bearers.delete(tag);
      }
    }
  }
  return [...groupBy(all, (tagged) => leaders.get(tagged)).values()];
}
