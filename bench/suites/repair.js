// `parseTolerant` on real files, each broken by one token inserted, deleted or replaced.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parse as parseGraphql } from "graphql";
import { probe } from "../harness/commands.js";
import { githubSchema, penlightFiles } from "../harness/inputs.js";
import { atLeast, atMost, round } from "../harness/rows.js";
import { seeded } from "../harness/seeded.js";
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

/** Seeded edits of one token. An edit that leaves the text valid is not counted. */
function* breakings(texts, { parse, tokenize, ParseError }) {
  const random = seeded(4);
  const pick = (items) => items[random(items.length)];
  for (;;) {
    const text = pick(texts);
    const tokens = [...tokenize(text)];
    const { start, end } = pick(tokens);
    const other = pick(tokens).text;
    const [before, token, after] = [
      text.slice(0, start),
      text.slice(start, end),
      text.slice(end),
    ];
    const broken = `${before} ${pick([`${other} ${token}`, "", other])} ${after}`;
    try {
      parse(broken);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      yield broken;
    }
  }
}

export default async function* (settings) {
  const count = settings.quick ? 200 : 1000;
  const languages = {
    JSON: jsonTexts,
    GraphQL: graphqlTexts,
    Lua: () => penlightFiles().map(read),
  };
  for (const [language, textsOf] of Object.entries(languages)) {
    const module = generate(fixture(language.toLowerCase()));
    const source = breakings(textsOf(), await import(pathToFileURL(module)));
    const broken = Array.from({ length: count }, () => source.next().value);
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
