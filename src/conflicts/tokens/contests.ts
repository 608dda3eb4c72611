/** What the table shows about tokens that compete for a text, with `%contextual` as the fix. */
import { type Problem, warning } from "../../diagnostics/problem.js";
import { nameOf } from "../../grammar/grammar.js";
import { hasOnlyLabels } from "../../lexer/lexer.js";
import { describeEntry, neverWins } from "../../lexer/shadowed.js";
import { buildTable } from "../../tables/build.js";
import type { Table } from "../../tables/table.js";
import { declare, edited, fixOf } from "../fixes/edits.js";
import type { ExplainOptions } from "../options.js";
import { Inputs } from "./inputs.js";
import { type Loss, lostTies, lostToLonger } from "./losses.js";
import { tieWarnings } from "./ties.js";

/**
 * The lexer's `problems`, with a fix added to each warning that a token can never win, if `%contextual`
 * would let it. With `explain`, the other losses and the ties are searched for and added.
 */
export function withTokenContests(
  problems: readonly Problem[],
  table: Table,
  options: ExplainOptions,
): readonly Problem[] {
  const { lexer, limits, explain } = options;
  if (!lexer || hasOnlyLabels(lexer)) return problems;
  if (!explain && !problems.some(neverWins)) return problems;
  const inputs = new Inputs(
    table.kind === "lr" ? table : buildTable(table.grammar, "lalr", { limits }),
    lexer,
  );
  const warningAbout = (entry: number): Problem | undefined =>
    problems.find(
      (each) => each.span === lexer.entries[entry]!.span && neverWins(each),
    );
  const losers = inputs.plain.filter(
    (entry) => warningAbout(entry) ?? (explain && !inputs.isLiteral(entry)),
  );
  const ties = explain ? tieWarnings(inputs) : [];
  const mended = new Map<Problem, Problem>();
  const added: Problem[] = [];
  const offered = new Set<string>();
  for (const loss of [
    ...lostTies(inputs, losers),
    ...(explain ? lostToLonger(inputs) : []),
  ]) {
    const problem = describe(inputs, loss, options);
    if (!problem) continue;
    const { hint, fixes } = problem;
    const known = warningAbout(loss.loser);
    if (known && !mended.has(known)) {
      const details = `${quoted(loss)} is rejected, though the rules allow it.`;
      mended.set(known, { ...known, hint, details, fixes });
    } else if (!offered.has(hint!)) added.push(problem);
    offered.add(hint!);
  }
  const kept = problems.map((problem) => mended.get(problem) ?? problem);
  return [...kept, ...added, ...ties];
}

function quoted({ input }: Loss): string {
  return JSON.stringify(input.text);
}

/** There is no warning if the edited grammar does not read as intended. */
function describe(
  inputs: Inputs,
  loss: Loss,
  { sources, rebuild }: ExplainOptions,
): Problem | undefined {
  const { grammar, lexer } = inputs;
  const names = new Set(
    loss.winners.map((entry) => nameOf(grammar, inputs.tokenOf(entry))),
  );
  const line = `%contextual ${[...names].join(" ")}`;
  const edits = [declare({ text: sources.text, grammar }, [line])];
  const made = rebuild(edited(sources, edits))?.symbols.filter(
    ({ name, contextual }) => contextual && names.has(name),
  );
  if (made?.length !== names.size) return undefined;
  const [winner, loser] = [loss.winners[0]!, loss.loser].map((entry) =>
    describeEntry(grammar, lexer, entry),
  );
  const meaning = `${names.size > 1 ? "they are" : `${winner} is`} then matched only where the parser can take ${names.size > 1 ? "them" : "it"}`;
  const { message } = fixOf(`add \`${line}\``, meaning, edits, true);
  return {
    ...warning(
      lexer.entries[loss.winners[0]!]!.span,
      `${winner} wins over ${loser} where the parser cannot take it, so ${quoted(loss)} is rejected`,
      `add \`${line}\`: ${meaning}`,
    ),
    fixes: [{ message, edits }],
  };
}
