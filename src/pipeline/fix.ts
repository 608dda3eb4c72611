import { applyAutomaticFixes } from "../conflicts/auto-fix.js";
import { applyEdits, edited, editsByFile } from "../conflicts/fixes/edits.js";
import type { Sources } from "../diagnostics/diagnostic.js";
import {
  hasErrors,
  type ProblemFix,
  type SourceFile,
} from "../diagnostics/problem.js";
import { analyzeGrammar, type AnalyzeOptions } from "./analyze.js";
import { explainOptions, judgeConflicts } from "./conflicts.js";
import { attempt } from "./problems.js";
import { problemsWithTokens } from "./tokens.js";

interface Fixed {
  readonly sources: Sources;
  /** Each file that has changed, as it was and with its new text. */
  readonly changes: { readonly file: SourceFile; readonly text: string }[];
  /** What each fix did, and the first file that it edited. */
  readonly messages: { readonly fileName: string; readonly message: string }[];
}

/**
 * The grammar after the fixes that leave nothing to choose. A grammar with other errors is left
 * alone, and so are conflicts that `%expect` accepts.
 */
export async function fixGrammar(
  sources: Sources,
  options: AnalyzeOptions,
): Promise<Fixed> {
  const analysis = await analyzeGrammar(sources, options, "ignore");
  const { table, problems, tree } = analysis;
  const fixed =
    table && !hasErrors(problems) && judgeConflicts(table).severity
      ? attempt([], () =>
          applyAutomaticFixes(table, explainOptions(analysis, true)),
        )
      : undefined;
  const applied: ProblemFix[] = [...(fixed?.applied ?? [])];
  let after = fixed?.sources ?? sources;
  // Each of these makes another token contextual, so the loop ends.
  for (let fix; (fix = await fixOfTokens(after, options));) {
    applied.push(fix);
    after = edited(after, fix.edits);
  }
  const changes = [{ file: sources }, ...(tree?.imports ?? [])]
    .map(({ file }) => ({
      file,
      text: applied.reduce(
        (text, { edits }) =>
          applyEdits(
            text,
            editsByFile(edits).get(
              file === sources ? undefined : file.fileName,
            ) ?? [],
          ),
        file.text,
      ),
    }))
    .filter(({ file, text }) => text !== file.text);
  const messages = applied.map(({ edits, message }) => ({
    fileName: edits[0]!.fileName ?? sources.fileName,
    message,
  }));
  return { sources: after, changes, messages };
}

async function fixOfTokens(
  sources: Sources,
  options: AnalyzeOptions,
): Promise<ProblemFix | undefined> {
  const analysis = await analyzeGrammar(sources, options, "ignore");
  return problemsWithTokens(analysis, true).flatMap(
    ({ fixes = [] }) => fixes,
  )[0];
}
