/** What lowering reads off one alternative besides its symbols. */
import type {
  Alternative,
  ExpectDeclaration,
  Item,
} from "../../syntax/tree.js";
import type { Expectation } from "../grammar.js";
import type { DraftSymbol, Lowering } from "./draft.js";
import { tupleOf } from "./types.js";

/** For each item its symbol; a mid-rule action has none yet. */
export type Row = readonly (DraftSymbol | undefined)[];

export function midRuleType(
  lowering: Lowering,
  { term }: Item,
): string | undefined {
  if (term.kind !== "action" || lowering.language === "foreign")
    return undefined;
  return term.tag?.text || undefined;
}

/** The type of an alternative of a group. */
export function typeOfRow(
  lowering: Lowering,
  { items, action, actionTag }: Alternative,
  row: Row,
): string | undefined {
  if (action) return actionTag?.text || undefined;
  const types = items.map(
    (item, index) => row[index]?.facts.type ?? midRuleType(lowering, item),
  );
  return types.length === 0
    ? "undefined"
    : types.length === 1
      ? types[0]
      : tupleOf(types);
}

export function nameOfRow(row: Row): string {
  return row.map((symbol) => symbol?.facts.name ?? "{…}").join(" ") || "%empty";
}

/** All that sets an alternative apart from another with the same symbols. */
export function codeOf(alternative: Alternative): unknown[] {
  const { items, action, actionTag, annotations } = alternative;
  const midRule = items.map(
    ({ term }) => term.kind === "action" && [term.code.text, term.tag?.text],
  );
  const hasCode = action || midRule.some(Boolean);
  const counts = annotations?.map(
    (annotation) =>
      annotation.kind !== "other" && [annotation.kind, annotation.count],
  );
  return hasCode
    ? [
        counts,
        action?.text,
        actionTag?.text,
        midRule,
        items.map(({ alias }) => alias?.name),
      ]
    : [counts];
}

export function expectationOf(
  { annotations }: Alternative,
  kind: ExpectDeclaration["kind"],
): Expectation | undefined {
  const found = annotations?.findLast(
    (annotation): annotation is ExpectDeclaration => annotation.kind === kind,
  );
  return found && { count: found.count, span: found.span };
}
