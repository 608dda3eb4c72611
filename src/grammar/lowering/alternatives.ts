/** What lowering reads off one alternative besides its symbols. */
import type {
  Alternative,
  ExpectDeclaration,
  Item,
} from "../../syntax/tree.js";
import type { Expectation } from "../grammar.js";
import type { Choice, DraftSymbol, Lowering, Writable } from "./draft.js";
import { labelsWithin } from "./inner-labels.js";
import { tupleOf } from "./types.js";

/** The symbol of each item of an alternative. A mid-rule action has none until `flatten` makes one. */
export type Row = readonly (DraftSymbol | undefined)[];

export function midRuleType(
  lowering: Lowering,
  { term }: Item,
): string | undefined {
  if (term.kind !== "action" || lowering.language === "foreign")
    return undefined;
  if (term.isPredicate) return "undefined";
  return term.tag?.text || lowering.unknowns?.ofAction(term.code);
}

/** The type of an alternative of a group. */
export function typeOfRow(
  lowering: Lowering,
  { items, action, actionTag }: Alternative,
  row: Row,
): string | undefined {
  if (action) return actionTag?.text || lowering.unknowns?.ofAction(action);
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
  const { items, action, actionTag, annotations, sameLines } = alternative;
  const midRule = items.map(
    ({ term }) =>
      term.kind === "action" && [
        term.code.text,
        term.tag?.text,
        term.isPredicate,
      ],
  );
  const hasCode = action || midRule.some(Boolean);
  const marks = [
    annotations?.map((annotation) => [
      annotation.kind,
      annotation.kind === "merge" ? annotation.name.text : annotation.count,
    ]),
    sameLines?.map(({ at }) => at),
  ];
  if (!hasCode) return marks;
  const code = [action?.text, actionTag?.text, midRule];
  const text = JSON.stringify(code);
  const read = items.map(({ term }) =>
    labelsWithin(term).filter(({ name }) =>
      new RegExp(`[$@>[]${name}(?!\\w)`).test(text),
    ),
  );
  return [marks, code, items.map(({ alias }) => alias?.name), read];
}

/** Foreign code is never run, so there a predicate is only an action, as it is to Bison's tables. */
export function withoutForeignPredicates(
  lowering: Lowering,
  alternative: Alternative,
): Alternative {
  if (lowering.language !== "foreign") return alternative;
  const items = alternative.items.map((item): Item => {
    if (item.term.kind !== "action" || !item.term.isPredicate) return item;
    const { code, span } = item.term;
    lowering.warn(
      span,
      "this predicate does not steer the parser",
      "the grammar's code is not TypeScript, so it is never run",
    );
    return { ...item, term: { kind: "action", code, span } };
  });
  const last = alternative.items.at(-1)?.term;
  return last?.kind === "action" && last.isPredicate && !alternative.action
    ? { ...alternative, items: items.slice(0, -1), action: last.code }
    : { ...alternative, items };
}

export function choiceOf(
  lowering: Lowering,
  { annotations = [] }: Alternative,
): Choice {
  const choice: Writable<Choice> = {};
  for (const annotation of annotations) {
    const { kind, span } = annotation;
    if (kind === "expect" || kind === "expect-rr") continue;
    if (annotation.kind === "merge") choice.merge = annotation.name;
    else if (kind === "dprec") choice.dprec = annotation.count;
    else choice.preference = (choice.preference ?? 0) + annotation.count;
    if (!lowering.tree.declarations.some(({ kind }) => kind === "glr-parser"))
      lowering.warn(
        span,
        `\`%${kind}\` has no effect without \`%glr-parser\``,
        "add that line to the declarations, or remove this",
      );
  }
  return choice;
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
