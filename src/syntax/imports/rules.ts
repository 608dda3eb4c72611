/** Joins the rules of a grammar's files, applying `%extend` and `%override`, and finds where it starts. */
import { append } from "../../collections/maps.js";
import { placeNote } from "../../diagnostics/diagnostic.js";
import { error, type Problem } from "../../diagnostics/problem.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import type { Name, NamesDeclaration, RuleGroup } from "../tree.js";
import { termsOf } from "../walk.js";
import { importsFile, type Unit } from "./unit.js";

interface Written {
  readonly group: RuleGroup;
  readonly unit: Unit;
}

/** `units` has each file after those that it imports. The result has no `%extend` or `%override`. */
export function joinRules(
  units: readonly Unit[],
  problems: Problem[],
): RuleGroup[] {
  const all = units.flatMap((unit) =>
    unit.tree.rules.map((group) => ({ group, unit })),
  );
  const byName = new Map<string, Written[]>();
  for (const written of all) {
    const fault = faultOf(written, byName);
    if (fault) problems.push(fault);
    append(byName, written.group.name.name, written);
  }
  const replaced = new Set<Written>();
  const inline = new Set<string>();
  for (const [name, own] of byName) {
    if (own.some(({ group }) => group.inline)) inline.add(name);
    const overrides = own.filter(({ group }) => group.change === "override");
    for (const written of own)
      if (overrides.some(({ unit }) => replaces(unit, written)))
        replaced.add(written);
    const [first, ...others] = overrides.filter((each) => !replaced.has(each));
    const rival = others.find(({ unit }) => unit !== first!.unit);
    if (rival) problems.push(twice(rival.group, first!.group));
  }
  return all
    .filter((written) => !replaced.has(written))
    .map(({ group }) => ({
      ...group,
      change: undefined,
      inline: inline.has(group.name.name) || undefined,
    }));
}

/**
 * An `%override` replaces the rule's definition, and the changes made by the files that its own file
 * imports. What an unrelated file adds stays, so two dialects combine in either order.
 */
function replaces(overrider: Unit, { group, unit }: Written): boolean {
  return unit !== overrider && (!group.change || importsFile(overrider, unit));
}

function faultOf(
  { group, unit }: Written,
  known: ReadonlyMap<string, readonly Written[]>,
): Problem | undefined {
  const { name, span } = group.name;
  const earlier = known.get(name) ?? [];
  const other = earlier.find(
    (each) => each.unit !== unit && !each.group.change,
  );
  const own = earlier.filter((each) => each.unit === unit);
  if (!group.change) {
    // A plain rule may go on with this file's `%override`, and one fault is reported once.
    const isExplained = own.some(({ group }) => group.change !== "extend");
    return other && !isExplained ? twice(group, other.group) : undefined;
  }
  if (other) return undefined;
  return error(
    span,
    `no imported file has a rule \`${name}\` to ${group.change}`,
    (own.length === 0 && didYouMean(name, known.keys())) ||
      `remove the \`%${group.change}\`, or import the file that defines it`,
  );
}

function twice(later: RuleGroup, earlier: RuleGroup): Problem {
  const { name, span } = later.name;
  const [verb, hint] = later.change
    ? [
        "overridden",
        "settle it with an `%override` in a file that imports both",
      ]
    : [
        "defined",
        `write \`%extend ${name}\` to add alternatives, or \`%override ${name}\` to replace them`,
      ];
  return {
    ...error(span, `the rule \`${name}\` is ${verb} in two files`, hint),
    details: placeNote(earlier.name.span, `it is also ${verb} here`),
  };
}

/** The `%start` that the first file implies, if it has none. */
export function startOf(main: Unit): NamesDeclaration | undefined {
  if (main.tree.declarations.some(({ kind }) => kind === "start")) return;
  const names = startsOf(main, new Set());
  return names[0] && { kind: "start", names, span: names[0].span };
}

/**
 * A file starts at its first plain rule. If that rule only serves an `%extend` or `%override`, by
 * coming after one or being used in one, the file is a dialect and starts where its import does.
 */
function startsOf(unit: Unit, seen: Set<Unit>): readonly Name[] {
  if (seen.has(unit)) return [];
  seen.add(unit);
  const { declarations, rules } = unit.tree;
  const namesIn = (kind: "start" | "inline"): Name[] =>
    declarations.flatMap((each) => (each.kind === kind ? each.names : []));
  if (namesIn("start").length > 0) return namesIn("start");
  const inline = new Set(namesIn("inline").map(({ name }) => name));
  const first = rules.find(
    (group) =>
      group.change ||
      !(group.inline || group.parameters || inline.has(group.name.name)),
  );
  const isUsedInChange = rules
    .flatMap(({ change, alternatives }) =>
      change ? termsOf(alternatives) : [],
    )
    .some((term) => term.kind === "name" && term.name === first?.name.name);
  if (first && !first.change && !isUsedInChange) return [first.name];
  for (const imported of unit.imports.values()) {
    const names = startsOf(imported, seen);
    if (names.length > 0) return names;
  }
  return [];
}
