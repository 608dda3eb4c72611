/** The work that the server leaves to other threads. Each job takes and gives plain data. */
import { diagnosticsOf } from "../../pipeline/problems.js";
import { ConfigurationError } from "../../emit/output/configuration-error.js";
import { checkRules } from "../diagnostics/checks.js";
import { checkTypes } from "../diagnostics/types.js";
import { Model } from "../model/model.js";
import { type Snapshot, sourcesOf } from "../snapshot.js";
import type { Cursor } from "../typescript/answers.js";

export interface Question {
  readonly snapshot: Snapshot;
  readonly fileName: string;
  readonly offset: number;
  /** For `describeCompletion`: the label of the completion. */
  readonly name?: string;
}

type Answers = typeof import("../typescript/answers.js");

export const JOBS = {
  checkRules,
  checkTypes,
  format,
  complete: asking(({ complete }, cursor) => complete(cursor)),
  describeCompletion: asking(({ describeCompletion }, cursor, name) =>
    describeCompletion(cursor, name!),
  ),
  hover: asking(({ hover }, cursor) => hover(cursor)),
  signatureHelp: asking(({ signatureHelp }, cursor) => signatureHelp(cursor)),
  definitions: asking(({ definitions }, cursor) => definitions(cursor)),
};

export type Jobs = typeof JOBS;

function asking<T>(
  ask: (answers: Answers, cursor: Cursor, name?: string) => T,
): (question: Question) => Promise<T | undefined> {
  return async ({ snapshot, fileName, offset, name }) => {
    const answers = await import("../typescript/answers.js");
    try {
      const cursor = answers.cursorAt(new Model(snapshot, fileName), offset);
      return cursor && ask(answers, cursor, name);
    } catch (thrown) {
      // The diagnostics already report a faulty tsconfig.json, and code that is nested too deeply for the stack.
      if (!(
        thrown instanceof ConfigurationError || thrown instanceof RangeError
      ))
        throw thrown;
      return undefined;
    }
  };
}

/** The formatted text, or why there is none. */
async function format(
  snapshot: Snapshot,
): Promise<{ text?: string; refusal?: string }> {
  const { formatGrammar } = await import("../../format/format.js");
  const sources = sourcesOf(snapshot);
  try {
    const { text, problems } = await formatGrammar(sources);
    const [first] = diagnosticsOf(problems, sources);
    return { text, refusal: first && `line ${first.line}: ${first.message}` };
  } catch (thrown) {
    if (!(thrown instanceof ConfigurationError)) throw thrown;
    return { refusal: thrown.message };
  }
}
