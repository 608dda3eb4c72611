/** Inference and the type check. This runs on a thread of its own. */
import { error, NO_SPAN, type Problem } from "../../diagnostics/problem.js";
import { withoutRepeatedImports } from "../../emit/imported-code.js";
import { inferTypes } from "../../emit/infer/infer.js";
import { ConfigurationError } from "../../emit/output/configuration-error.js";
import { typecheck } from "../../emit/output/typecheck.js";
import { type Analysis, analyzeGrammar } from "../../pipeline/analyze.js";
import { canEmit } from "../../pipeline/check.js";
import { attempt, diagnosticsOf } from "../../pipeline/problems.js";
import { typeProblems } from "../../pipeline/typecheck.js";
import type { CodeSite } from "../../syntax/visit.js";
import { type Inferred, inferredIn } from "../model/inferred.js";
import { Model, withoutInlining } from "../model/model.js";
import { touches } from "../places.js";
import type { Snapshot } from "../snapshot.js";
import { sketchOf } from "../typescript/sketch.js";
import type { Finding } from "./checks.js";

/**
 * Finds the faults of inference and the type errors. If other errors keep the module from being made, the
 * sketch is type-checked instead.
 */
export async function checkTypes(
  snapshot: Snapshot,
  onProgress: () => void,
): Promise<{ findings: Finding[]; inferred?: Inferred }> {
  const model = new Model(snapshot);
  const { sources } = model;
  if (!model.hasTypeScript) return { findings: [] };
  try {
    const analysis = await analyzeGrammar(sources, { onProgress }, "emit");
    onProgress();
    const inferred = inferenceOf(model, analysis, onProgress);
    const problems = canEmit(analysis)
      ? await typeProblems(analysis, undefined, undefined, onProgress)
      : problemsInSketch(
          new Model({ ...snapshot, inferred }),
          analysis,
          onProgress,
        );
    const all = [...(analysis.ofInference ?? []), ...problems];
    return { findings: diagnosticsOf(all, sources), inferred };
  } catch (thrown) {
    // `checkRules` already reports code that is nested too deeply for the stack.
    if (thrown instanceof RangeError) return { findings: [] };
    if (!(thrown instanceof ConfigurationError)) throw thrown;
    return {
      findings: diagnosticsOf([error(NO_SPAN, thrown.message)], sources),
    };
  }
}

/**
 * Infers the types for the editor. Errors would make them too narrow, so a faulty grammar keeps the types
 * last inferred, if it has any.
 */
function inferenceOf(
  model: Model,
  { grammar, ofInference, problems }: Analysis,
  onProgress: () => void,
): Inferred | undefined {
  const tree = model.tree();
  if (!model.grammar()?.infer) return undefined;
  if (!ofInference && model.inferred) return model.inferred;
  // A block or a type that is left open would swallow the code that inference puts after it.
  const faulty = ofInference ? [] : faultySites(model, problems);
  if (faulty.some(({ role }) => role !== "action")) return undefined;
  // An inline rule has no symbol in the pipeline's grammar, and so no type.
  const hasInline =
    tree.rules.some(({ inline }) => inline) ||
    tree.declarations.some(({ kind }) => kind === "inline");
  if (ofInference && !hasInline) return inferredIn(grammar!, model.sites());
  const plain = withoutRepeatedImports(withoutInlining(tree));
  const inference = attempt([], () =>
    inferTypes(plain, model.sources.fileName, { onProgress }),
  );
  return inference && inferredIn(inference.grammar, model.sites());
}

function faultySites(model: Model, problems: readonly Problem[]): CodeSite[] {
  const errors = problems.filter(({ severity }) => severity === "error");
  return model
    .sites()
    .filter(({ code }) =>
      errors.some(({ span }) => touches(code.span, span.file, span.start)),
    );
}

/** "Never used" may be false while the action that uses it cannot be read. */
const UNUSED = /\(TS(?:6133|6192|6196|6198)\)$/;

function problemsInSketch(
  model: Model,
  { problems }: Analysis,
  onProgress: () => void,
): Problem[] {
  const faulty = faultySites(model, problems).map(({ code }) => code.span);
  return typecheck(sketchOf(model), model.sources, "", onProgress).filter(
    ({ span, message }) =>
      span !== NO_SPAN &&
      !UNUSED.test(message) &&
      !faulty.some((code) => touches(code, span.file, span.start)),
  );
}
