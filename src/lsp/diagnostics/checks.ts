/** Runs the pipeline on a snapshot, and gives its diagnostics with their fixes. These run on other threads. */
import type { Edit, Explanation } from "../../conflicts/explanation.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import {
  error,
  NO_SPAN,
  type Problem,
  type SourceFile,
} from "../../diagnostics/problem.js";
import { nearestName } from "../../diagnostics/suggest.js";
import { ConfigurationError } from "../../emit/output/configuration-error.js";
import { analyzeGrammar } from "../../pipeline/analyze.js";
import { canEmit, checkGrammar } from "../../pipeline/check.js";
import { diagnosticsOf } from "../../pipeline/problems.js";
import { typeProblems } from "../../pipeline/typecheck.js";
import { headlineOf } from "../../report/conflict-words.js";
import { Model } from "../model/model.js";
import { touches } from "../places.js";
import { type Snapshot, sourcesOf } from "../snapshot.js";
import { sketchOf } from "../typescript/sketch.js";

export interface Finding extends Diagnostic {
  readonly isConflict?: boolean;
  readonly fixes?: readonly QuickFix[];
}

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly Required<Edit>[];
  /** It leaves the author nothing to choose. */
  readonly isPreferred: boolean;
}

/** What `check` says, or without `explain`, what `check --no-explain` says. */
export async function checkRules(
  { snapshot, explain }: { snapshot: Snapshot; explain: boolean },
  onProgress: () => void,
): Promise<Finding[]> {
  const sources = sourcesOf(snapshot);
  const checked = await checkGrammar(sources, { explain, onProgress });
  const explanations = [...checked.explanations];
  const files = [
    sources,
    ...(checked.analysis.tree?.imports ?? []).map(({ file }) => file),
  ];
  return checked.result.diagnostics.map((diagnostic) => {
    const index = explanations.findIndex((one) => explains(one, diagnostic));
    if (index < 0) return { ...diagnostic, fixes: nearName(diagnostic, files) };
    const fixes = explanations
      .splice(index, 1)[0]!
      .fixes.map(({ message, edits, automatic }) => ({
        title: message,
        edits: edits.map((edit) => ({
          ...edit,
          fileName: edit.fileName ?? sources.fileName,
        })),
        isPreferred: automatic,
      }));
    return { ...diagnostic, isConflict: true, fixes };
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

/** What `check --typecheck` adds. Where other errors would stop that, the sketch is checked instead. */
export async function checkTypes(
  snapshot: Snapshot,
  onProgress: () => void,
): Promise<Finding[]> {
  const model = new Model(snapshot);
  const { sources } = model;
  if (!model.hasTypeScript || model.sites().length === 0) return [];
  const analysis = await analyzeGrammar(sources, { onProgress }, "emit");
  try {
    const problems = canEmit(analysis)
      ? await typeProblems(analysis)
      : await problemsInSketch(model, analysis.problems);
    return diagnosticsOf(problems, sources);
  } catch (thrown) {
    // The first check tells of code that is too deep for the stack.
    if (thrown instanceof RangeError) return [];
    if (!(thrown instanceof ConfigurationError)) throw thrown;
    return diagnosticsOf([error(NO_SPAN, thrown.message)], sources);
  }
}

/** "Never used" may be false while the action that uses it cannot be read. */
const UNUSED = /\(TS(?:6133|6192|6196|6198)\)$/;

async function problemsInSketch(
  model: Model,
  known: readonly Problem[],
): Promise<Problem[]> {
  const { typecheck } = await import("../../emit/output/typecheck.js");
  const faulty = model
    .sites()
    .map(({ code }) => code.span)
    .filter((code) =>
      known.some(
        ({ severity, span }) =>
          severity === "error" && touches(code, span.file, span.start),
      ),
    );
  return typecheck(sketchOf(model), model.sources).filter(
    ({ span, message }) =>
      span !== NO_SPAN &&
      !UNUSED.test(message) &&
      !faulty.some((code) => touches(code, span.file, span.start)),
  );
}
