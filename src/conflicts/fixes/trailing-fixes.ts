/**
 * The fix for `separated(X, S) S?`. After an `S` the parser cannot tell whether the list goes on,
 * unless the last `S` is part of the list, as it is in `trailing(X, S)`.
 */
import { textOf } from "../../diagnostics/problem.js";
import { groupBy } from "../../collections/maps.js";
import { findReferences } from "../../syntax/references.js";
import type { Alternative, Call, Item } from "../../syntax/tree.js";
import { codesOf, groupAlternativesIn } from "../../syntax/walk.js";
import type { Conflict } from "../conflict.js";
import type { Edit, Fix } from "../explanation.js";
import { fixOf, replacement } from "./edits.js";
import type { Trials } from "./trials.js";

interface Candidate {
  readonly list: Call;
  readonly edits: readonly Edit[];
  /** It stands in a group whose value is a tuple, which loses a member. */
  readonly changesValue: boolean;
}

export function trailingFixes(
  trials: Trials,
  conflicts: readonly Conflict[],
): Fix[] {
  const { grammar } = trials.table;
  if (grammar.dialect !== "native") return [];
  const { rules } = trials.tree;
  if (rules.some(({ name }) => /^(separated|trailing)$/.test(name.name)))
    return [];
  const written = rules.flatMap(({ alternatives }) => alternatives);
  const inGroups = groupAlternativesIn(written);
  const candidates = [
    ...written.flatMap((each) => candidatesIn(each, false)),
    ...inGroups.flatMap((each) => candidatesIn(each, true)),
  ];
  // Equal lists are one helper, so they share their conflicts and are mended together.
  for (const same of groupBy(candidates, ({ list }) =>
    textOf(list.span).replace(/\s/g, ""),
  ).values()) {
    const edits = same.flatMap((each) => each.edits);
    const outcome = trials.run(edits);
    if (outcome && trials.succeeded(outcome, conflicts))
      return [describe(same, trials.withCounts(edits, outcome))];
  }
  return [];
}

function candidatesIn(
  alternative: Alternative,
  isInGroup: boolean,
): Candidate[] {
  const { items, action, sameLines } = alternative;
  return items.flatMap(({ term: list, alias }, index) => {
    const next = items[index + 1];
    if (sameLines || list.kind !== "call" || !next || !endsList(list, next))
      return [];
    const renumbered = renumbering(alternative, index + 2);
    if (!renumbered) return [];
    const { span } = list.name;
    const start = (alias ?? list).span.end;
    const edits = [
      replacement(span, "trailing"),
      replacement({ ...next.term.span, start }, ""),
      ...renumbered,
    ];
    return { list, edits, changesValue: isInGroup && !action };
  });
}

/** Whether `item` is `S?`, with no label, and `list` is `separated(X, S)`. */
function endsList(list: Call, { term, alias }: Item): boolean {
  const separator = list.arguments[1];
  return (
    list.name.name === "separated" &&
    separator !== undefined &&
    !alias &&
    term.kind === "repeat" &&
    term.operator === "?" &&
    textOf(term.term.span) === textOf(separator.span)
  );
}

/** The edits that keep the actions right once the symbol at `position` is gone. Undefined if one reads it. */
function renumbering(
  alternative: Alternative,
  position: number,
): Edit[] | undefined {
  const references = codesOf(alternative).flatMap((code) =>
    findReferences(code),
  );
  if (references.some(({ target }) => target === position)) return undefined;
  return references.flatMap(({ target, span }) => {
    if (typeof target === "number" && target > position)
      return replacement(
        span,
        textOf(span).replace(/\d+$/, String(target - 1)),
      );
    // A list with no label goes by the name of what it calls.
    return target === "separated"
      ? replacement(span, textOf(span).replace("separated", "trailing"))
      : [];
  });
}

function describe(
  candidates: readonly Candidate[],
  edits: readonly Edit[],
): Fix {
  const { list } = candidates[0]!;
  const [before, separator] = [list, list.arguments[1]!].map(({ span }) =>
    textOf(span),
  );
  const changesValue = candidates.some((each) => each.changesValue);
  const meaning =
    `the last \`${separator}\` becomes part of the list, so one with no item before it is then rejected` +
    (changesValue
      ? "; the value of the group around it has one member fewer"
      : "");
  const action = `write \`${before!.replace("separated", "trailing")}\` for \`${before} ${separator}?\``;
  return fixOf(action, meaning, edits, false);
}
