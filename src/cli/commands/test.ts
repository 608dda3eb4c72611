import { existsSync } from "node:fs";
import { printable } from "../../diagnostics/frame.js";
import type { RuleId } from "../../grammar/grammar.js";
import { coverageLines } from "../cases/coverage.js";
import { findCases, RECORD_SUFFIX } from "../cases/folder.js";
import type { JsonObject } from "../cases/json.js";
import {
  differences,
  readRecord,
  recordOf,
  recordText,
} from "../cases/record.js";
import { defineCommand } from "../command.js";
import { GRAMMAR_OPERAND, readSources } from "../grammar-options.js";
import { readTextFile } from "../read.js";
import { RUNNER_FLAGS } from "../running/flags.js";
import { createRunner, type Outcome } from "../running/runner.js";
import { outputColours, printDiagnostics, printLines } from "../terminal.js";
import { type OutputFile, refuseOverwriting, writeFiles } from "../write.js";

export default defineCommand({
  name: "test",
  about: "Run a grammar on a folder of inputs, against their recorded results",
  operands: { ...GRAMMAR_OPERAND, dir: { about: "The folder of inputs" } },
  flags: {
    update: { type: "boolean", short: "u", about: "Record the results" },
    "no-typecheck": { type: "boolean", about: "Do not type-check the actions" },
    ...RUNNER_FLAGS,
  },
  examples: [
    ["test calc.y cases --update", "Record each result as INPUT.expected"],
    ["test calc.y cases", "Show what has changed since"],
  ],
  async run(args) {
    const sources = readSources(args);
    const ownFiles = [args.grammar, args.lexer, args.context];
    const { inputs, strays } = findCases(args.dir, ownFiles);
    const reached = new Set<RuleId>();
    const runner = await createRunner(sources, args, {
      typecheck: !args["no-typecheck"],
      onRule: (rule) => reached.add(rule),
    });
    const records: OutputFile[] = [];
    let differing = 0;
    for (const input of inputs) {
      const path = input + RECORD_SUFFIX;
      const recorded = existsSync(path)
        ? readRecord(readTextFile(path).text)
        : undefined;
      const start =
        typeof recorded === "object" ? recorded.start?.toString() : undefined;
      const outcome = await runner.run(readTextFile(input), start);
      const record = { ...(start && { start }), ...recordOf(outcome) };
      const complaints = compare(path, recorded, record);
      if (complaints.length === 0) continue;
      differing++;
      if (args.update) records.push({ path, content: recordText(record) });
      else showFailure(input, complaints, outcome);
    }
    refuseOverwriting(
      records.map(({ path }) => path),
      [...ownFiles, ...inputs],
    );
    printLines([
      ...writeFiles(records).map((path) => `recorded ${path}`),
      ...strays.map((path) => `${path} has no input; it can be removed`),
      ...coverageLines(runner.analysis.grammar!, reached, sources),
      `${inputs.length - differing} passed, ${differing} ${args.update ? "recorded" : "failed"}`,
    ]);
    return differing > 0 && !args.update ? 1 : 0;
  },
});

/** The lines that say how a result differs from the one recorded at `path`. There are none if they agree. */
function compare(
  path: string,
  recorded: JsonObject | string | undefined,
  actual: JsonObject,
): string[] {
  if (recorded === undefined)
    return ["it has no recorded result; `--update` records it"];
  if (typeof recorded === "string") return [`${path} ${recorded}`];
  const lines = differences(recorded, actual);
  return lines.length === 0 ? [] : ["- expected", "+ actual", ...lines];
}

const MOST_LINES_SHOWN = 100;

function showFailure(input: string, lines: string[], outcome: Outcome): void {
  const { bold, green, red } = outputColours();
  const paint = (line: string): string =>
    line.startsWith("-")
      ? red(line)
      : line.startsWith("+")
        ? green(line)
        : line;
  const hidden = lines.length - MOST_LINES_SHOWN;
  printLines([
    `${bold(red("FAIL"))} ${input}`,
    ...lines
      .slice(0, MOST_LINES_SHOWN)
      .map((line) => `  ${paint(printable(line))}`),
    ...(hidden > 0 ? [`  … and ${hidden} more`] : []),
  ]);
  if (outcome.kind !== "value") printDiagnostics([outcome.diagnostic]);
}
