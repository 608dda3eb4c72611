// `parseDocument` beside Lezer and tree-sitter, on 1 MB of each language and on ten times that.
import { readFileSync } from "node:fs";
import { probe } from "../harness/commands.js";
import {
  inProject,
  fixture,
  generate,
  temporary,
} from "../harness/workspace.js";
import { pythonLibrary } from "../harness/inputs.js";
import { atLeast, atMost, figure, round } from "../harness/rows.js";
import { recordArray } from "../harness/seeded.js";

const MEGABYTE = 1e6;
const read = (path) => readFileSync(path, "utf8");

/** Whole files, one after another, until there is enough. */
function joined(paths, size) {
  let text = "";
  for (let index = 0; text.length < size; index++)
    text += `${read(paths[index % paths.length])}\n`;
  return text;
}

const SCRIPTS = [
  "acorn/dist/acorn.js",
  "luaparse/luaparse.js",
  "jison/lib/jison.js",
  "diff/dist/diff.js",
];

const LANGUAGES = {
  JSON: recordArray,
  JavaScript: (size) =>
    joined(
      SCRIPTS.map((path) => inProject(`node_modules/${path}`)),
      size,
    ),
  Python: (size) => joined(pythonLibrary(), size),
};

const milliseconds = (seconds) => round(seconds * 1e3);

function timesOf([ours, lezer, treeSitter]) {
  const times = [`${milliseconds(ours)} ms`, `Lezer ${milliseconds(lezer)}`];
  if (treeSitter) times.push(`tree-sitter ${milliseconds(treeSitter)}`);
  return times.join(", ");
}

export function* rowsOf(language, measured) {
  const speed = (work, times, target, more = "") => {
    const name = `${language} document, ${work}: against Lezer`;
    const [ratio, detail] = [times[1] / times[0], timesOf(times) + more];
    return target
      ? atLeast(name, ratio, target, "×", detail)
      : figure(name, ratio, "×", detail);
  };
  const [strings, visit, children, lezerWalk] = measured.objectWalks;
  const nodes = `; ${measured.nodes.join(", ")} nodes`;
  yield speed("parse", measured.parse, 5);
  yield speed("parse and `iterate`", measured.walk, 2, nodes);
  yield speed("parse and `visit` of strings", [strings, lezerWalk]);
  yield speed("parse and `visit` of all", [visit, lezerWalk], 2);
  yield speed("parse and `children`", [children, lezerWalk], 2);

  const [ours, lezer] = measured.memory.map((bytes) => bytes / MEGABYTE);
  yield atMost(
    `${language} document, memory: share of Lezer's`,
    ours / lezer,
    1,
    "×",
    `${round(ours)} against ${round(lezer)} MB; ${round(measured.memoryOfNodes / MEGABYTE)} after \`visit\``,
  );
  for (const [work, times] of [
    ["edit", measured.edit],
    ["edit and look", measured.editAndLook],
  ]) {
    yield speed(work, times, 1);
    yield atMost(
      `${language} document, ${work}: time at 10 MB against 1`,
      times[3] / times[0],
      3,
      "×",
      `${milliseconds(times[3])} ms`,
    );
  }
  for (const [character, times] of Object.entries(measured.breaking)) {
    const slowest = `; slowest ${timesOf(times.slowest)}`;
    yield speed(`stray \`${character}\``, times.medians, undefined, slowest);
  }
}

export default async function* (settings) {
  for (const [language, textOf] of Object.entries(LANGUAGES)) {
    const name = language.toLowerCase();
    const measured = probe("documents", {
      name,
      settings,
      module: generate(fixture(name), "--exports", "parseDocument"),
      input: temporary(name, textOf(MEGABYTE)),
      largeInput: temporary(`large-${name}`, textOf(10 * MEGABYTE)),
    });
    yield* rowsOf(language, measured);
  }
}
