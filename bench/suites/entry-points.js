// How the time of each function of a module grows with the input, on a lexer that stands alone and on one that follows the parser.
import { readFileSync } from "node:fs";
import { timeParsers } from "../harness/race.js";
import { growth } from "../harness/rows.js";
import { recordArray } from "../harness/seeded.js";
import {
  fixture,
  generate,
  inProject,
  temporary,
} from "../harness/workspace.js";

const METHODS = [
  "parse",
  "parseTolerant",
  "createParser",
  "parsePrefix",
  "tokenize",
  "parseTokens",
  "expectedAt",
];

export default async function* (settings) {
  const script = readFileSync(
    inProject("node_modules/acorn/dist/acorn.js"),
    "utf8",
  );
  const languages = [
    ["JSON", "json", (times) => recordArray(times * 1e6)],
    ["JavaScript", "javascript", (times) => script.repeat(times * 2)],
  ];
  for (const [title, name, textOf] of languages) {
    const module = generate(fixture(name), "--exports", METHODS.join());
    const texts = [textOf(1), textOf(10)];
    const paths = texts.map((text, index) =>
      temporary(`${name}-${index}.txt`, text),
    );
    const megabytes = Math.round(texts[1].length / 1e6);
    for (const method of METHODS) {
      const [small, large] = await timeParsers(
        settings,
        paths.map((path) => ({ module, method, inputs: [path] })),
      );
      yield growth(
        `\`${method}\` on ${megabytes} MB of ${title}`,
        small.seconds,
        large.seconds,
      );
    }
  }
}
