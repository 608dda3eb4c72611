/** Runs `check` on a snapshot, and gives its diagnostics with their fixes. This runs on other threads. */
import type { Explanation } from "../../conflicts/explanation.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type {
  Edit,
  ProblemFix,
  SourceFile,
} from "../../diagnostics/problem.js";
import { nearestName } from "../../diagnostics/suggest.js";
import { checkGrammar } from "../../pipeline/check.js";
import { headlineOf } from "../../report/conflict-words.js";
import type { Table } from "../../tables/table.js";
import { type Snapshot, sourcesOf } from "../snapshot.js";

export interface Finding extends Diagnostic {
  readonly isConflict?: boolean;
  readonly quickFixes?: readonly QuickFix[];
}

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly Required<Edit>[];
  /** The fix is the only sensible one, so an editor may apply it without asking. */
  readonly isPreferred: boolean;
}

/**
 * Building an IELR table to compare with doubles the time of a check, so past this size only the second
 * check does it.
 */
const MOST_STATES_COMPARED_AT_ONCE = 2000;

/** Most keystrokes change no rule, so the last table can usually be used again. */
let latestTable: Table | undefined;

/** Runs `check`, or `check --no-explain`. Inference is left to `checkTypes`. */
export async function checkRules(
  { snapshot, explain }: { snapshot: Snapshot; explain: boolean },
  onProgress: () => void,
): Promise<Finding[]> {
  const sources = sourcesOf(snapshot);
  const checked = await checkGrammar(sources, {
    explain,
    onProgress,
    skipsInference: true,
    reuse: latestTable,
    mostStatesCompared: explain ? undefined : MOST_STATES_COMPARED_AT_ONCE,
  });
  latestTable = checked.analysis.table ?? latestTable;
  const explanations = [...checked.explanations];
  const files = [
    sources,
    ...(checked.analysis.tree?.imports ?? []).map(({ file }) => file),
  ];
  const offer = (fix: ProblemFix & { automatic?: boolean }): QuickFix => ({
    title: fix.message,
    edits: fix.edits.map((edit) => ({
      ...edit,
      fileName: edit.fileName ?? sources.fileName,
    })),
    isPreferred: fix.automatic ?? false,
  });
  return checked.result.diagnostics.map((diagnostic) => {
    const index = explanations.findIndex((one) => explains(one, diagnostic));
    const [conflict] = index < 0 ? [] : explanations.splice(index, 1);
    const { fixes = [] } = conflict ?? diagnostic;
    const quickFixes = [...fixes.map(offer), ...nearName(diagnostic, files)];
    return { ...diagnostic, isConflict: conflict && true, quickFixes };
  });
}

function explains(explanation: Explanation, diagnostic: Diagnostic): boolean {
  return (
    explanation.rules.some(({ span }) => span.start === diagnostic.start) &&
    headlineOf(explanation) === diagnostic.message
  );
}

const SUGGESTION = /^did you mean `(.+)`\?$|^write `(%[\w-]+)`$/;

/** The fix that a hint such as "did you mean `expr`?" stands for. */
function nearName(
  diagnostic: Diagnostic,
  files: readonly SourceFile[],
): QuickFix[] {
  const [, near, synonym] = SUGGESTION.exec(diagnostic.hint ?? "") ?? [];
  const meant = near ?? synonym;
  const { fileName } = diagnostic;
  const file = files.find((one) => one.fileName === fileName);
  if (!meant || !file || file.isInPackage) return [];
  let { start, end } = diagnostic;
  // The carets may also cover the quotes or braces around the name.
  const written = file.text.slice(start, end);
  if (
    /^["'{].+["'}]$/.test(written) &&
    nearestName(written.slice(1, -1), [meant])
  )
    [start, end] = [start + 1, end - 1];
  const edits = [{ fileName, start, end, text: meant }];
  return [{ title: `Change to \`${meant}\``, edits, isPreferred: true }];
}
