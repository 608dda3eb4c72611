import { formatDiagnostic, locate } from "../../src/diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { hasErrors } from "../../src/diagnostics/problem.js";
import { sourcesOf } from "../../src/files/imports.js";
import { lowerGrammar } from "../../src/grammar/lower.js";
import { validateGrammar } from "../../src/grammar/validate.js";
import { readWithImports } from "../../src/syntax/imports/read.js";
import { readGrammar } from "../../src/syntax/read.js";

/** The grammar that `text` describes, not validated. Throws if it cannot be read or lowered. */
export function grammarOf(text, fileName = "test.y") {
  const read = readWithImports(sourcesOf(text, { fileName }), DEFAULT_LIMITS);
  const { grammar, problems } = lowerGrammar(read.tree);
  const all = [...read.problems, ...problems];
  if (!hasErrors(all)) return grammar;
  const diagnostics = locate(all, { fileName, text });
  throw new Error(diagnostics.map((one) => formatDiagnostic(one)).join("\n"));
}

/** What reading, lowering and validating `text` find, in the order of the text. */
export function examine(text, limits?) {
  const read = readGrammar({ fileName: "test.y", text }, limits);
  const { grammar, problems } = lowerGrammar(read.tree, limits);
  const all = [
    ...read.problems,
    ...problems,
    ...(grammar ? validateGrammar(grammar) : []),
  ];
  all.sort((a, b) => a.span.start - b.span.start);
  return {
    tree: read.tree,
    grammar,
    diagnostics: locate(all, { fileName: "test.y", text }),
  };
}
