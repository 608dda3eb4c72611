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
import { figure, round } from "../harness/rows.js";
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

export default async function* (settings) {
  for (const [language, textOf] of Object.entries(LANGUAGES)) {
    const name = language.toLowerCase();
    const job = {
      name,
      settings,
      module: generate(fixture(name), "--exports", "parseDocument"),
    };
    const measured = probe("documents", {
      ...job,
      parsers: ["ours", "lezer", "treeSitter"],
      input: temporary(name, textOf(MEGABYTE)),
    });
    const large = probe("documents", {
      ...job,
      parsers: ["ours"],
      input: temporary(name, textOf(10 * MEGABYTE)),
      editsOnly: true,
    });
    const row = (work, [ours, lezer, treeSitter], more = "") => {
      const times = [`${round(ours * 1e3)} ms`, `Lezer ${round(lezer * 1e3)}`];
      if (treeSitter) times.push(`tree-sitter ${round(treeSitter * 1e3)}`);
      return figure(
        `${language} document: ${work}, speed against Lezer`,
        lezer / ours,
        "×",
        times.join(", ") + more,
      );
    };
    yield row("a full parse", measured.parse);
    yield row(
      "a parse and a walk",
      measured.walk,
      `; ${measured.nodes.join(", ")} nodes`,
    );
    yield row(
      "the same with an object for each node",
      measured.visit.slice(0, 2),
    );
    yield row("one character typed", measured.edit);
    yield row("the same, and the node there", measured.editAndLook);
    yield row("an edit that breaks the syntax", measured.breakingEdit);
    const [ours, lezer] = measured.memory.map((bytes) => bytes / MEGABYTE);
    yield figure(
      `${language} document: memory kept, against Lezer`,
      ours / lezer,
      "×",
      `${round(ours)} against ${round(lezer)} MB`,
    );
    yield figure(
      `${language} document: time of an edit at 10 MB, against 1 MB`,
      large.edit[0] / measured.edit[0],
      "×",
      `${round(large.edit[0] * 1e3)} ms`,
    );
  }
}
