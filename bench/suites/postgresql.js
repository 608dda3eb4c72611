// The module that is generated for PostgreSQL's grammar.
import { statSync } from "node:fs";
import { probe } from "../harness/commands.js";
import { interleave } from "../harness/measure.js";
import { atLeast, atMost } from "../harness/rows.js";
import { generate, genParser, run, temporary } from "../harness/workspace.js";
import { shape } from "../peers/bison.js";

const SENTENCES = 1000;

export default async function* (settings) {
  const grammar = shape("postgresql");
  const typed = temporary("postgresql.ts");
  run(genParser(grammar, "-o", typed));
  yield atMost(
    "PostgreSQL module: size, formatted",
    statSync(typed).size / 1e6,
    1,
    " MB",
  );

  const module = generate(grammar);
  const [seconds] = await interleave([module], 5, () =>
    probe("load", { module, settings }),
  );
  yield atMost("PostgreSQL module: time to load", seconds * 1e3, 30, " ms");

  const sample = run(genParser("sample", grammar, "--count", `${SENTENCES}`));
  const input = temporary("sentences.txt", sample);
  const { parsed, tokens } = probe("sentences", { module, input });
  const detail = `${SENTENCES} sentences, ${tokens} tokens`;
  yield atLeast(
    "PostgreSQL module: random sentences parsed",
    (100 * parsed) / SENTENCES,
    100,
    "%",
    detail,
  );
}
