// Public Jison grammars on their own inputs, beside Jison. GEN_PARSER_JISON_PROJECTS names a folder
// that holds clones of mermaid-js/mermaid, RubenVerborgh/SPARQL.js, zaach/jsonlint and AlaSQL/alasql.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { timeCommands } from "../harness/commands.js";
import { Missing } from "../harness/inputs.js";
import { race } from "../harness/race.js";
import { atMost, speedUp } from "../harness/rows.js";
import { recordArray } from "../harness/seeded.js";
import { genParser, temporary } from "../harness/workspace.js";
import { bothParsers } from "../peers/jison.js";

function inProjects(...path) {
  const folder = process.env.GEN_PARSER_JISON_PROJECTS;
  if (folder) return join(folder, ...path);
  throw new Missing("the folder named by GEN_PARSER_JISON_PROJECTS");
}

/** Mermaid takes the front matter and the comments out before it parses. */
function flowcharts() {
  const page = inProjects(
    "mermaid/packages/mermaid/src/docs/syntax/flowchart.md",
  );
  const examples = readFileSync(page, "utf8").matchAll(
    /^```mermaid.*\n([^]*?)^```/gm,
  );
  return Array.from(examples, ([, text]) =>
    text.replace(/^---\n[^]*?\n---\n|^\s*%%.*\n/gm, ""),
  );
}

function queries() {
  const folder = inProjects("SPARQL.js/queries/sparql");
  return readdirSync(folder)
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8"));
}

/** The texts that Jison's parser accepts, as files. */
async function accepted(name, { theirs }, texts) {
  const { parse } = await import(pathToFileURL(theirs));
  return texts.flatMap((text, index) => {
    try {
      parse(text);
      return temporary(`${name}-${index}.txt`, text);
    } catch {
      return [];
    }
  });
}

export default async function* (settings) {
  const flow =
    "mermaid/packages/mermaid/src/diagrams/flowchart/parser/flow.jison";
  const jsonlint = ["y", "l"].map((type) => `jsonlint/src/jsonlint.${type}`);
  const contests = [
    ["jsonlint", "plain", jsonlint, [], () => [recordArray(1e6)], 5],
    ["Mermaid's flowchart", "flowchart", [flow], [], flowcharts, 3],
    // Jison's LALR tables for it are wrong, so the project builds it with SLR.
    [
      "SPARQL",
      "sparql",
      ["SPARQL.js/lib/sparql.jison"],
      ["-p", "slr"],
      queries,
      3,
    ],
  ];
  for (const [title, host, files, flags, texts, target] of contests) {
    const parsers = bothParsers(
      host,
      files.map((file) => inProjects(file)),
      flags,
    );
    const inputs = await accepted(host, parsers, texts());
    const { ours, theirs } = await race(settings, parsers, inputs);
    const count = inputs.length > 1 ? `, ${inputs.length} inputs` : "";
    yield speedUp(
      `${title}${count}: speed against Jison`,
      ours,
      theirs,
      target,
    );
  }

  const grammar = inProjects("alasql/src/alasqlparser.jison");
  const command = genParser(grammar, "-o", temporary("alasql.cjs"));
  const { seconds } = await timeCommands(settings, { seconds: command }, 3);
  yield atMost("Generating AlaSQL, with formatting", seconds, 3, " s");
}
