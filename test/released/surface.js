// Lists what programs can depend on in a built copy of the package, one name to a line:
//
//   node test/released/surface.js FOLDER
//
// To record a release, build it, and keep this list with its fixtures in a new folder beside this file.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";

const root = resolve(process.argv[2]);
const read = (path) => readFileSync(resolve(root, path), "utf8");
const load = (path) => import(pathToFileURL(resolve(root, path)));
const names = new Set();

function addCommand(words) {
  const command = [resolve(root, "dist/cli.js"), ...words, "--help"];
  const help = spawnSync(process.execPath, command, {
    encoding: "utf8",
  }).stdout;
  const title = ["gen-parser", ...words].join(" ");
  for (const entry of help.split(/\n(?= +-)/).slice(1)) {
    const [, short, long] = /^ +(-\w)?,? *(--[\w-]+)/.exec(entry);
    for (const flag of [short ?? long, long]) names.add(`${title} ${flag}`);
    const choices = /\[choices: ([^\]]*)\]/.exec(entry)?.[1].match(/[\w-]+/g);
    for (const choice of choices ?? []) names.add(`${title} ${long} ${choice}`);
  }
  const commands = /^Commands:\n([^]*?)\n\n/m.exec(help)?.[1] ?? "";
  for (const [, word] of commands.matchAll(
    new RegExp(`^  ${title} (\\w+)`, "gm"),
  )) {
    if (word !== "completion") addCommand([...words, word]);
  }
}

/** The names that a TypeScript text exports, types included. */
function addExports(title, text) {
  const declared =
    /^export (?:declare |async )*(?:function\*?|class|const|type|interface) (\w+)/gm;
  for (const [, name] of text.matchAll(declared))
    names.add(`${title} exports ${name}`);
  for (const [, list] of text.matchAll(/^export (?:type )?\{([^}]*)\}/gm)) {
    for (const name of list.match(/\w+(?=\s*(,|$))/g) ?? [])
      names.add(`${title} exports ${name}`);
  }
}

/** The path and the type of each field, at any depth. */
function addFields(path, value) {
  if (value === undefined) return;
  if (Array.isArray(value))
    value.forEach((item) => addFields(`${path}[]`, item));
  else if (typeof value !== "object") names.add(`${path}: ${typeof value}`);
  else
    for (const [key, field] of Object.entries(value ?? {}))
      addFields(`${path}.${key}`, field);
}

addCommand([]);

for (const [entry, ways] of Object.entries(
  JSON.parse(read("package.json")).exports,
)) {
  if (!ways.import) continue;
  const required = createRequire(import.meta.url)(
    resolve(root, ways.require.default),
  );
  const imported = await load(ways.import.default);
  for (const name of Object.keys(imported))
    names.add(`import ${entry} has ${name}`);
  for (const name of Object.keys(required))
    names.add(`require ${entry} has ${name}`);
  names.add(`require ${entry}: ${typeof required}`);
  addExports(entry, read(ways.import.types));
}

const { check, generate } = await load("dist/index.js");
addFields(
  "check",
  await check(
    "%token N\n%%\ne : e '-' e | N | a 'x' 'y' | b 'x' 'z' ;\na : 'a' ;\nb : 'a' ;",
  ),
);
addFields("generate", await generate("%%\ns : nope ;"));

const LIST = "%token N /\\d/\n%%\ns : '[' separated(N, ',') ']'";
for (const [title, grammar] of [
  ["tree", `${LIST} ;`],
  ["module", `${LIST} { $$ = $2; } ;`],
]) {
  const { code } = await generate(grammar, { format: false });
  const script = transformSync(code, { loader: "ts" }).code;
  const parser = await import(
    `data:text/javascript,${encodeURIComponent(script)}`
  );
  addExports(title, code);
  addFields(`${title} parseTolerant`, parser.parseTolerant("[1,]"));
  addFields(`${title} tokenize`, [...parser.tokenize("[1]")]);
  addFields(`${title} createParser`, parser.createParser());
}

console.log([...names].sort().join("\n"));
