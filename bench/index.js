// npm run bench -- [SUITE…] [--quick] [--cpu] [--markdown] [--engines LIST]
//
// A suite is a file in `suites` whose default export is an async generator of rows (see
// `harness/rows.js`). It is given the settings, to hand on to whatever does the timing. One that
// exports `inEveryEngine` is run once for each engine.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { ENGINES } from "./harness/engines.js";
import { Missing } from "./harness/inputs.js";
import { markdownTables, textLine } from "./harness/rows.js";
import { inProject } from "./harness/workspace.js";

const HEADLINES = ["javascript", "json", "toml", "graphql", "lua", "python"];
const SUITES = [
  ...new Set([
    ...HEADLINES,
    ...readdirSync(inProject("bench/suites"))
      .sort()
      .map((file) => basename(file, ".js")),
  ]),
];

const USAGE = `usage: npm run bench -- [SUITE…] [--quick] [--cpu] [--markdown] [--engines LIST]
  --quick     fewer and shorter runs, and smaller inputs
  --cpu       measure processor time, not elapsed time: for a busy machine
  --markdown  print the tables of docs/benchmarks.md, with progress on standard error
  --engines   where to race the parsers, by default ${Object.keys(ENGINES)}
suites: ${SUITES.join(" ")}`;

function readArguments() {
  const flag = { type: "boolean", default: false };
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        quick: flag,
        cpu: flag,
        markdown: flag,
        engines: { type: "string", default: Object.keys(ENGINES).join() },
      },
    });
    const unknown = positionals.find((name) => !SUITES.includes(name));
    if (unknown) throw new Error(`there is no suite \`${unknown}\``);
    const { engines: list, ...settings } = values;
    const engines = list.split(",");
    const other = engines.find((name) => !Object.hasOwn(ENGINES, name));
    if (other !== undefined) throw new Error(`there is no engine \`${other}\``);
    return { settings, engines, names: positionals[0] ? positionals : SUITES };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

const { settings, engines, names } = readArguments();
const log = settings.markdown ? console.error : console.log;
execFileSync(process.execPath, ["scripts/build.js", "--no-types"], {
  cwd: inProject("."),
  stdio: "inherit",
});

const rows = [];
for (const name of names) {
  const suite = await import(`./suites/${name}.js`);
  for (const engine of suite.inEveryEngine ? engines : [undefined]) {
    await runSuite(name, suite.default, engine);
  }
}

async function runSuite(name, suite, engine) {
  const title = ENGINES[engine]?.title;
  log(`\n${name}${title ? ` in ${title}` : ""}`);
  try {
    for await (const row of suite({ ...settings, engine })) {
      rows.push({ ...row, engine: title });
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
if (settings.markdown) console.log(await markdownTables(rows));
