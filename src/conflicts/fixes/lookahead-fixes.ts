/** The fix that leaves the rules alone and lets the parser look further. */
import type { Fix } from "../explanation.js";
import type { ConflictGroup } from "../groups.js";
import { declare, fixOf, replacement } from "./edits.js";
import type { Trials } from "./trials.js";

export function lookaheadFixes(
  trials: Trials,
  { conflicts, lookahead }: ConflictGroup,
): Fix[] {
  const { source } = trials;
  if (source.grammar.dialect !== "native") return [];
  const text = `%lookahead ${lookahead}`;
  // A line in the first file holds over one that it imports.
  const declared = source.grammar.lookahead?.span;
  const span = declared?.file.isImported ? undefined : declared;
  const edit = span ? replacement(span, text) : declare(source, [text]);
  const outcome = trials.run([edit]);
  if (!outcome || !trials.succeeded(outcome, conflicts)) return [];
  const action = `${span ? "Write" : "Add"} \`${text}\``;
  const meaning = `the parser looks at up to ${lookahead} tokens where one is not enough, and no rule changes`;
  return [fixOf(action, meaning, trials.withCounts([edit], outcome), true)];
}
