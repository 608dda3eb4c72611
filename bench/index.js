// npm run bench -- [SUITE…] [--quick] [--cpu] [--markdown]
//
// A suite is a file in `suites` whose default export is an async generator of rows (see
// `harness/rows.js`). It is given the settings, to hand on to whatever does the timing.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { Missing } from "./harness/inputs.js";
import { markdownTable, textLine } from "./harness/rows.js";
import { inProject } from "./harness/workspace.js";

const HEADLINES = ["json", "graphql", "lua"];
const SUITES = [
  ...new Set([
    ...HEADLINES,
    ...readdirSync(inProject("bench/suites"))
      .sort()
      .map((file) => basename(file, ".js")),
  ]),
];

const USAGE = `usage: npm run bench -- [SUITE…] [--quick] [--cpu] [--markdown]
  --quick     fewer and shorter runs, and smaller inputs
  --cpu       measure processor time, not elapsed time: for a busy machine
  --markdown  print the table of docs/benchmarks.md, with progress on standard error
suites: ${SUITES.join(" ")}`;

function readArguments() {
  const flag = { type: "boolean", default: false };
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { quick: flag, cpu: flag, markdown: flag },
    });
    const unknown = positionals.find((name) => !SUITES.includes(name));
    if (unknown) throw new Error(`there is no suite \`${unknown}\``);
    return { settings: values, names: positionals[0] ? positionals : SUITES };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

const { settings, names } = readArguments();
const log = settings.markdown ? console.error : console.log;
execFileSync(process.execPath, ["scripts/build.js", "--no-types"], {
  cwd: inProject("."),
  stdio: "inherit",
});

const rows = [];
for (const name of names) {
  log(`\n${name}`);
  try {
    const suite = await import(`./suites/${name}.js`);
    for await (const row of suite.default(settings)) {
      rows.push(row);
      log(textLine(row));
    }
  } catch (error) {
    if (error instanceof Missing) {
      log(`  skipped, needs ${error.message}`);
    } else {
      log(`  failed: ${error.stack}`);
      process.exitCode = 1;
    }
  }
}

const targets = rows.filter((row) => row.target);
const met = targets.filter((row) => row.met);
log(`\n${met.length} of ${targets.length} targets met`);
if (settings.markdown) console.log(await markdownTable(rows));
