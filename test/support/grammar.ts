import { formatDiagnostic, locate } from "../../src/diagnostics/diagnostic.js";
import { hasErrors } from "../../src/diagnostics/problem.js";
import { lowerGrammar } from "../../src/grammar/lower.js";
import { readGrammar } from "../../src/syntax/read.js";

/** The grammar that `text` describes, not validated. Throws if it cannot be read or lowered. */
export function grammarOf(text) {
  const read = readGrammar(text);
  const { grammar, problems } = lowerGrammar(read.tree);
  const all = [...read.problems, ...problems];
  if (!hasErrors(all)) return grammar;
  const diagnostics = locate(all, { fileName: "test.y", text });
  throw new Error(diagnostics.map((one) => formatDiagnostic(one)).join("\n"));
}
