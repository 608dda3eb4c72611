/** One HTML file about a grammar: the bundled page of templates/report, with its data inside. */
import { page } from "#report-page";
import type { Explanation } from "../../conflicts/explanation.js";
import type { Diagnostic, Sources } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { GrammarTree } from "../../syntax/tree.js";
import type { Classes } from "../../tables/classify.js";
import type { Table } from "../../tables/table.js";
import { describeClasses } from "../classes.js";
import { headlineOf } from "../conflict-words.js";
import { conflictData } from "./conflicts.js";
import type { ReportData } from "./data.js";
import { parserData } from "./parser.js";
import { pathFrom } from "./places.js";
import {
  ListPool,
  predictionsData,
  setsData,
  statesData,
  tokensData,
} from "./tables.js";
import { diagramsOfGrammar, diagramsOfTree } from "./railroad.js";

/** What checking a grammar has found. */
interface ReportSubject {
  readonly sources: Sources;
  readonly limits: Limits;
  /** Absent for Jison's dialect. */
  readonly tree?: GrammarTree;
  readonly grammar: Grammar;
  readonly table: Table;
  /** The title of the table's construction. */
  readonly algorithm: string;
  readonly classes?: Classes;
  readonly explanations: readonly Explanation[];
  readonly diagnostics: readonly Diagnostic[];
}

export function htmlReport(subject: ReportSubject): string {
  // With no `<` in it, nothing can end the element or open a comment.
  const json = JSON.stringify(reportData(subject)).replaceAll("<", "\\u003c");
  return `${page.before}<script id="data" type="application/json">${json}</script>${page.after}`;
}

function reportData(subject: ReportSubject): ReportData {
  const { tree, grammar, table, classes, explanations } = subject;
  const main = subject.sources;
  const fileName = main.fileName.split(/[\\/]/).at(-1)!;
  const files = [main, ...(tree?.imports ?? []).map(({ file }) => file)];
  const headlines = new Set(explanations.map(headlineOf));
  const pool = new ListPool();
  return {
    fileName,
    algorithm: subject.algorithm,
    classes: classes ? describeClasses(classes) : [],
    diagnostics: subject.diagnostics
      .filter(({ message }) => !headlines.has(message))
      .map(({ severity, message, frame, details, fileName }) => ({
        ...(fileName !== main.fileName && { file: pathFrom(main, fileName) }),
        severity,
        message,
        frame,
        details,
      })),
    conflicts: explanations.map((each) => conflictData(each, files)),
    diagrams: tree ? diagramsOfTree(tree, main) : diagramsOfGrammar(grammar),
    tokens: tokensData(grammar),
    symbols: grammar.symbols.map(({ name }) => name),
    terminalCount: grammar.terminalCount,
    rules: grammar.rules.map(({ lhs, rhs, useful }) => ({ lhs, rhs, useful })),
    ruleCount: grammar.rules.length - grammar.starts.length,
    sets: setsData(grammar, pool),
    predictions: predictionsData(grammar, pool),
    states: table.kind === "lr" ? statesData(table, pool) : [],
    lists: pool.lists,
    parser: parserData(table, subject.limits),
  };
}
