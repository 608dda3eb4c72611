// What the suites read: real files where there are some, and seeded ones otherwise.
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { inProject } from "./workspace.js";

/** Thrown by a suite that needs something that this machine lacks. It is skipped. */
export class Missing extends Error {}

export function inCorpus(path) {
  const corpus = process.env.GEN_PARSER_CORPUS;
  if (!corpus) throw new Missing("the folder named by GEN_PARSER_CORPUS");
  return join(corpus, path);
}

export function program(name) {
  const path = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((candidate) => existsSync(candidate));
  if (!path) throw new Missing(`\`${name}\` on the PATH`);
  return path;
}

/** GitHub's schema, as "graphql" or as "json". */
export function githubSchema(extension) {
  return inProject(`node_modules/@octokit/graphql-schema/schema.${extension}`);
}

/** ES modules from packages, which are "readable" or "minified". */
export function javascriptFiles(kind) {
  const files = {
    readable: ["@codemirror/view/dist/index.js", "prettier/index.mjs"],
    minified: ["prettier/plugins/babel.mjs", "prettier/plugins/postcss.mjs"],
  };
  return files[kind].map((path) => inProject(`node_modules/${path}`));
}

export function penlightFiles() {
  const folder = "/usr/share/lua/5.1/pl";
  if (!existsSync(folder)) throw new Missing("Debian's lua-penlight");
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}

export function pythonLibrary() {
  const folder = "/usr/lib/python3.11";
  if (!existsSync(folder)) throw new Missing("Debian's python3.11");
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".py"))
    .sort()
    .map((name) => join(folder, name));
}
