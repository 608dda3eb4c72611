import { explainConflicts } from "../../src/conflicts/explain.js";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { hasErrors } from "../../src/diagnostics/problem.js";
import { validateGrammar } from "../../src/grammar/validate.js";
import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "../support/grammar.js";

export function tableOf(text, algorithm?) {
  const grammar = grammarOf(text);
  return buildTable(grammar, algorithm ?? grammar.algorithm?.name ?? "lalr");
}

export function optionsFor(source) {
  const rebuild = ({ text }) => {
    try {
      const grammar = grammarOf(text);
      return hasErrors(validateGrammar(grammar)) ? undefined : grammar;
    } catch {
      return undefined;
    }
  };
  const sources = { fileName: "test.y", text: source };
  return { explain: true, sources, limits: DEFAULT_LIMITS, rebuild };
}

export function explain(text, algorithm?, options = {}) {
  return explainConflicts(tableOf(text, algorithm), {
    ...optionsFor(text),
    ...options,
  });
}

export function edited(text, { edits }) {
  return edits.reduceRight(
    (result, { start, end, text }) =>
      result.slice(0, start) + text + result.slice(end),
    text,
  );
}

export function conflictCount(table) {
  return table.kind === "lr"
    ? table.shiftReduce + table.reduceReduce
    : table.conflicts.length;
}
