// GEN_PARSER_FUZZ_SECONDS=600 makes this a long run, and GEN_PARSER_FUZZ_SEED another one.
import { relative } from "node:path";
import { Worker } from "node:worker_threads";
import { formatGrammar } from "../../src/format/format.js";
import { check, generate } from "../../src/index.js";
import {
  GRAMMARS,
  mutateGrammar,
  pick,
  random,
  SECONDS,
} from "../support/fuzzing.js";
import { load } from "../support/parser.js";

const QUICK_ROUNDS = 40;
const INPUTS = ["", "1 + 2\n", "a:\n  b (c,\n d)\n@ ~x", '{"a": [1, ]} /x/ <'];

/** Jest's timeout cannot end a loop on its own thread. This one names the case, after two minutes of processor time. */
const WATCHDOG = `const { parentPort } = require("node:worker_threads");
  let current, since;
  parentPort.on("message", (text) => ([current, since] = [text, process.cpuUsage()]));
  setInterval(() => {
    if (process.cpuUsage(since).user < 120e6) return;
    require("node:fs").writeSync(2, "This does not end:\\n" + current);
    process.kill(process.pid, "SIGKILL");
  }, 1000);`;

/** A large grammar is picked less often, so that each takes about the same share of the time. */
function pickGrammar() {
  for (;;) {
    const [path, text] = pick([...GRAMMARS]);
    if (random(text.length) < 1500) return path;
  }
}

function expectPlaces(diagnostics, textOf) {
  for (const diagnostic of diagnostics) {
    const { fileName, start, end, line, column, message } = diagnostic;
    const isPlaced = start <= end && end <= textOf(fileName).length;
    const isGarbled =
      message.includes("undefined`") && !textOf(fileName).includes("undefined");
    if (!(isPlaced && line > 0 && column > 0) || isGarbled)
      throw new Error(`a bad diagnostic: ${JSON.stringify(diagnostic)}`);
  }
}

/** Under `--tree` only hooks, such as `%when`, are left of the mutated code. All else may throw only a `ParseError`. */
function expectToRun(code, text) {
  if (/%(when|match|update|state|\?)|javascript\.y/.test(text)) return;
  const { parse, parseTolerant, parseDocument, ParseError } = load(code);
  for (const input of INPUTS) {
    parseTolerant?.(input);
    if (parseDocument) expect(parseDocument(input).text).toBe(input);
    try {
      parse?.(input);
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
    }
  }
}

/** Says whether there was a module. */
async function expectSound(files, { explain, ...chosen }) {
  const textOf = (path) => files.get(relative(".", path).replaceAll("\\", "/"));
  const options = { ...chosen, readFile: textOf };
  const { fileName, tree } = options;
  const text = textOf(fileName);
  if (explain) expectPlaces((await check(text, options)).diagnostics, textOf);
  const { code, diagnostics } = await generate(text, {
    ...options,
    format: false,
    allowConflicts: true,
  });
  expectPlaces(diagnostics, textOf);
  expect(!code).toBe(diagnostics.some(({ severity }) => severity === "error"));
  if (code && tree) expectToRun(code, text);

  const formatted = await formatGrammar({ fileName, text });
  if (formatted.text === undefined) expect(formatted.problems).not.toEqual([]);
  else
    expect(await formatGrammar({ fileName, text: formatted.text })).toEqual(
      formatted,
    );
  return code !== undefined;
}

test(
  "a mutated grammar gets a module or errors, each with a place, and is formatted for good",
  async () => {
    const watchdog = new Worker(WATCHDOG, { eval: true });
    const deadline = Date.now() + SECONDS * 1000;
    const faults = [];
    let [rounds, modules] = [0, 0];
    while (rounds++ < QUICK_ROUNDS || Date.now() < deadline) {
      const fileName = pickGrammar();
      const original = GRAMMARS.get(fileName);
      const [, imported] = /^%import "(\..*)"/m.exec(original) ?? [];
      const inImport = imported && relative(".", `${fileName}/../${imported}`);
      const path = GRAMMARS.has(inImport) && random(2) ? inImport : fileName;
      const text = mutateGrammar(GRAMMARS.get(path));
      const options = {
        fileName,
        algorithm: pick([undefined, undefined, "ielr", "slr", "ll1"]),
        tree: random(2) === 0,
        explain: random(5) === 0,
      };
      const description = `${JSON.stringify(options)}, with ${path}:\n${text}`;
      watchdog.postMessage(description);
      await expectSound(new Map(GRAMMARS).set(path, text), options).then(
        (hasModule) => (modules += hasModule),
        (thrown) => faults.push(`${thrown.stack}\n${description}`),
      );
    }
    await watchdog.terminate();
    if (SECONDS) process.stderr.write(`${rounds} texts, ${modules} modules\n`);
    expect(faults.join("\n\n")).toBe("");
    expect(modules).toBeGreaterThan(rounds / 10);
  },
  (SECONDS + 240) * 1000,
);
