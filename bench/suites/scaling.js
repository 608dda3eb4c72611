// How time and memory grow with the input, or with the grammar.
import { probe, timeCommands } from "../harness/commands.js";
import {
  manyRules,
  recordStream,
  slashesAndStars,
} from "../harness/grammars.js";
import { timeParsers } from "../harness/race.js";
import { atMost, growth } from "../harness/rows.js";
import { recordArray, records, seeded } from "../harness/seeded.js";
import {
  fixture,
  generate,
  genParser,
  temporary,
} from "../harness/workspace.js";

function noise(length) {
  const random = seeded(3);
  return Array.from({ length }, () => String.fromCharCode(random(128))).join(
    "",
  );
}

export default async function* (settings) {
  const json = { module: generate(fixture("json")) };
  const tolerant = { ...json, method: "parseTolerant" };
  const comments = { module: generate(slashesAndStars()) };
  const cases = [
    ["JSON records", 50e6, json, recordArray],
    ["one token", 10e6, json, (size) => `"${"x".repeat(size)}"`],
    [
      "one line",
      10e6,
      json,
      (size) => `[${'"item", 1234567890, '.repeat(size / 20)}0]`,
    ],
    [
      "unterminated comments",
      10e6,
      comments,
      (size) => "/*  ".repeat(size / 4),
    ],
    ["random bytes, with repair", 0.2e6, tolerant, noise],
  ];
  for (const [what, fullSize, parser, textOf] of cases) {
    const size = settings.quick ? fullSize / 5 : fullSize;
    const [small, large] = await timeParsers(
      settings,
      [size / 10, size].map((bytes, index) => ({
        ...parser,
        inputs: [temporary(`scaling-${index}.txt`, textOf(bytes))],
      })),
    );
    yield growth(`${size / 1e6} MB of ${what}`, small.seconds, large.seconds);
  }

  const lines = records(settings.quick ? 10e6 : 50e6);
  const held = probe("held-memory", {
    module: generate(recordStream()),
    input: temporary("records.txt", lines.join("\n")),
    count: lines.length,
  });
  yield atMost(
    "Memory held at the last record, when actions keep none",
    held,
    1,
    " MB",
    `${lines.length} records`,
  );

  const command = (rules) =>
    genParser(manyRules(rules), "--no-format", "-o", temporary("rules.ts"));
  const { small, large } = await timeCommands(
    settings,
    { small: command(3000), large: command(30000) },
    3,
  );
  yield growth("Generating 30,000 rules", small, large);
}
