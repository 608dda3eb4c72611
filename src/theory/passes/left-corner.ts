/**
 * Rosenkrantz and Lewis's left-corner transform, on groups of nonterminals. For a goal A and a
 * member B of its group, the new rule A/B derives what is left of an A once its first B is read:
 *
 *     A   : β A/B    for each B : β that does not begin with a member
 *     A/B : γ A/C    for each C : B γ
 *     A/A : %empty
 *
 * For a group of one this is the textbook's `A : β A'`; unlike substitution, it is never
 * exponential. Each action runs where it always did, after its last symbol, as a mid-rule action
 * that leaves its value just below the next A/C, where that rule reads it as `$0`.
 */
import { reach } from "../../collections/graphs.js";
import { groupBy } from "../../collections/maps.js";
import { nullableIn } from "../cfg/analysis.js";
import {
  type Cfg,
  type Production,
  replaceRules,
  type Rules,
} from "../cfg/cfg.js";
import {
  copyOf,
  endingInValue,
  holesOf,
  type LocationHole,
  locationOf,
  mapScripts,
  type Meaning,
  type Part,
  type Slot,
  slotsAndResult,
  symbolSlots,
  withoutFirstSlots,
} from "../cfg/meaning.js";
import {
  type RuleCounter,
  ruleCounter,
  type PassContext,
} from "../cfg/pass-context.js";

interface Step {
  readonly name: string;
  readonly production: Production;
}

interface Group {
  readonly nullable: ReadonlySet<string>;
  /** The productions that do not begin with a member, by their left side. */
  readonly bases: ReadonlyMap<string, readonly Step[]>;
  /** The productions that begin with a member, by that member. Each climbs from a left corner towards the goal. */
  readonly climbs: ReadonlyMap<string, readonly Step[]>;
  /** By member, the members that it begins with, itself first. */
  cornersOf(goal: string): readonly string[];
}

export function leftCornerTransform(
  cfg: Cfg,
  groups: readonly (readonly string[])[],
  context: PassContext,
): Cfg {
  const count = ruleCounter(context);
  const nullable = nullableIn(cfg);
  const groupOf = new Map<string, Group>();
  for (const members of groups) {
    const group = { ...describeGroup(cfg, members), nullable };
    for (const name of members) groupOf.set(name, group);
  }
  const goals = new Set(cfg.starts);
  for (const [name, productions] of cfg.rules) {
    for (const { rhs } of productions) {
      const isClimb = groupOf.get(rhs[0]!) === groupOf.get(name);
      for (const symbol of isClimb ? rhs.slice(1) : rhs) goals.add(symbol);
    }
  }
  return replaceRules(cfg, (productions, name) => {
    const group = groupOf.get(name);
    if (!group) return undefined;
    if (!goals.has(name)) return new Map();
    return rulesForGoal(name, productions[0]!, group, context, count);
  });
}

function describeGroup(
  cfg: Cfg,
  members: readonly string[],
): Omit<Group, "nullable"> {
  const isMember = new Set(members);
  const steps = members.flatMap((name) =>
    cfg.rules
      .get(name)!
      .filter(({ rhs }) => rhs.length !== 1 || rhs[0] !== name)
      .map((production) => ({ name, production })),
  );
  const cornerOf = ({ production }: Step): string => production.rhs[0]!;
  const climbs = steps.filter((step) => isMember.has(cornerOf(step)));
  const bases = steps.filter((step) => !isMember.has(cornerOf(step)));
  const byName = groupBy(climbs, ({ name }) => name);
  return {
    bases: groupBy(bases, ({ name }) => name),
    climbs: groupBy(climbs, cornerOf),
    cornersOf: (goal) => [
      ...reach([goal], (name) => byName.get(name)?.map(cornerOf) ?? []),
    ],
  };
}

function rulesForGoal(
  goal: string,
  { meaning }: Production,
  group: Group,
  { names }: PassContext,
  count: RuleCounter,
): Rules {
  const corners = group.cornersOf(goal);
  const rests = new Map(
    corners.map((corner) => [
      corner,
      corner === goal
        ? names.fresh(goal, "rest")
        : names.fresh(goal, "after", corner),
    ]),
  );
  const climbsFrom = (corner: string): Step[] =>
    group.climbs.get(corner)?.filter(({ name }) => rests.has(name)) ?? [];
  const type = meaning?.result.type;
  const [asker] = corners
    .flatMap(climbsFrom)
    .flatMap(({ production }) => startHoles(production));
  const goOn = (isClimb: boolean, { name, production }: Step): Production =>
    count(goal, {
      rhs: [...production.rhs.slice(isClimb ? 1 : 0), rests.get(name)!],
      meaning:
        production.meaning &&
        endingInValue(
          slotsBeforeRest(
            asker
              ? withStart(production, group.nullable, asker.hasLines)
              : production.meaning,
            isClimb,
          ),
          type,
        ),
    });

  const bases = corners.flatMap((corner) => group.bases.get(corner) ?? []);
  const rules = new Map([[goal, bases.map((step) => goOn(false, step))]]);
  for (const [corner, rest] of rests) {
    rules.set(
      rest,
      climbsFrom(corner).map((step) => goOn(true, step)),
    );
  }
  const exit = meaning && { slots: [], result: copyOf(-1, type) };
  rules.get(rests.get(goal)!)!.push({ rhs: [], meaning: exit });
  return rules;
}

/** Whether an action reads a location, such as `@$` or `@1`, that starts at the production's first symbol. */
export function readsStart(production: Production): boolean {
  return startHoles(production).length > 0;
}

function startHoles({ meaning }: Production): LocationHole[] {
  return (meaning ? holesOf(meaning) : []).filter(
    (hole): hole is LocationHole => hole.kind === "location" && hole.from === 0,
  );
}

/**
 * The slots that stand before the new rule `A/C` in a production. A climb has lost its first symbol,
 * whose value now lies just below it. Where that symbol starts is not on the stack, so if an action
 * asks, each production passes the offset on in an extra slot under its value.
 */
function slotsBeforeRest(meaning: Meaning, isClimb: boolean): readonly Slot[] {
  if (!isClimb) return slotsAndResult(meaning);
  const fromOrigin = (part: Part): Part =>
    typeof part === "object" && part.kind === "location" && part.from < 0
      ? { ...part, origin: -2 }
      : part;
  return slotsAndResult(
    mapScripts(withoutFirstSlots(meaning, 1), (script) => ({
      ...script,
      parts: script.parts.map(fromOrigin),
    })),
  );
}

/** With one more slot, which holds the offset at which the production starts, or under `%lines` its location. */
function withStart(
  { rhs, meaning }: Production,
  nullable: ReadonlySet<string>,
  hasLines = false,
): Meaning {
  const { slots, result } = meaning!;
  const symbols = new Map(
    symbolSlots(meaning!).map((slot, at) => [slot, rhs[at]!]),
  );
  const whole = locationOf(
    0,
    slots.length,
    (slot) => slots[slot] !== "symbol" || nullable.has(symbols.get(slot)!),
  );
  const parts: Part[] = [
    " ",
    { kind: "result" },
    " = ",
    { ...whole, hasLines },
    hasLines ? "; " : ".start; ",
  ];
  return {
    slots: [...slots, { parts, type: hasLines ? undefined : "number" }],
    result,
  };
}
