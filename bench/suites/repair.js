// `parseTolerant` on files that are each broken by one token inserted, deleted or replaced.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parse as parseGraphql } from "graphql";
import { breakings, keepsUntouched } from "../harness/breakings.js";
import { probe } from "../harness/commands.js";
import { githubSchema, penlightFiles } from "../harness/inputs.js";
import { atLeast, atMost, round } from "../harness/rows.js";
import { templatePages } from "../harness/seeded.js";
import {
  fixture,
  generate,
  inProject,
  peer,
  temporary,
} from "../harness/workspace.js";

const read = (path) => readFileSync(path, "utf8");

/** The manifests of this project's dependencies. */
function jsonTexts() {
  const { dependencies, devDependencies } = JSON.parse(
    read(inProject("package.json")),
  );
  return Object.keys({ ...dependencies, ...devDependencies }).map((name) =>
    read(inProject(`node_modules/${name}/package.json`)),
  );
}

/** GitHub's schema, cut into files of ten definitions. */
function graphqlTexts() {
  const schema = read(githubSchema("graphql"));
  return parseGraphql(schema)
    .definitions.filter((_, index) => index % 10 === 0)
    .map(({ loc }, index, all) =>
      schema.slice(loc.start, all[index + 1]?.loc.start),
    );
}

/** `statements` are the rules that count as such. In a template, a space beside an edit would be text. */
const LANGUAGES = {
  JSON: { textsOf: jsonTexts, statements: ["member"], gap: " " },
  GraphQL: {
    textsOf: graphqlTexts,
    statements: [
      "definition",
      "field_definition",
      "input_value",
      "enum_value_definition",
    ],
    gap: " ",
  },
  Lua: {
    textsOf: () => penlightFiles().map(read),
    statements: ["statement", "return_statement"],
    gap: " ",
  },
  template: {
    textsOf: () => templatePages(100),
    statements: ["part"],
    gap: "",
  },
};

export default async function* (settings) {
  const count = settings.quick ? 200 : 1000;
  for (const [language, { textsOf, statements, gap }] of Object.entries(
    LANGUAGES,
  )) {
    const grammar = fixture(language.toLowerCase());
    const module = generate(grammar);
    const trees = await import(pathToFileURL(generate(grammar, "--tree")));
    const source = breakings(
      textsOf(),
      await import(pathToFileURL(module)),
      gap,
    );
    const edits = Array.from({ length: count }, () => source.next().value);
    const broken = edits.map((edit) => edit.broken);
    const input = temporary("broken.json", JSON.stringify(broken));

    const ours = probe("repair", { module, input, settings });
    const theirs =
      language === "JSON" &&
      probe("repair", { module: peer("json-chevrotain"), input, settings });
    const detail = (key, unit) =>
      theirs ? `Chevrotain: ${round(theirs[key])}${unit}` : "";
    const work = `Repair of ${count} ${language} files`;
    yield atLeast(
      `${work}: share with a value`,
      ours.share,
      98.5,
      "%",
      detail("share", "%"),
    );
    const kept = edits.filter((edit) =>
      keepsUntouched(trees, statements, edit),
    );
    yield atLeast(
      `${work}: share that keep every untouched statement`,
      (100 * kept.length) / count,
      95,
      "%",
    );
    yield atMost(
      `${work}: mean errors`,
      ours.errors,
      2,
      "",
      detail("errors", ""),
    );
    yield atMost(
      `${work}: median time`,
      ours.time,
      5,
      " ms",
      detail("time", " ms"),
    );
  }
}
