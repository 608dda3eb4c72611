import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

/** The folders of `src`, in the order of the table in the architecture page. */
const LAYERS = [
  ...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| `src\/.*?\|/gm),
].flatMap(([cell]) =>
  [...cell.matchAll(/src\/(\w+)/g)].map(([, name]) => name),
);

const sources = readdirSync("src", { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts") && path.includes("/"))
  .map((path) => ({
    path,
    layer: LAYERS.indexOf(path.split("/")[0]),
    imports: [
      ...readFileSync(`src/${path}`, "utf8").matchAll(
        /(?:from |import\()"([^"]+)"/g,
      ),
    ].map(([, specifier]) => specifier),
  }));

test("imports run one way, down the pipeline", () => {
  // An entry of the package reads the files that a grammar imports, as the command does.
  const stages = sources.filter(({ path }) => path !== "theory/index.ts");
  const upward = stages.flatMap(({ path, layer, imports }) =>
    imports
      .filter((specifier) => specifier.startsWith("."))
      .map((specifier) => posix.join(posix.dirname(path), specifier))
      .filter((to) => layer < 0 || LAYERS.indexOf(to.split("/")[0]) > layer)
      .map((to) => `${path} imports ${to}`),
  );
  expect(upward).toEqual([]);
});

test("above src/files, only a few files of emit/output reach files or processes", () => {
  const touching = sources.filter(
    ({ layer, imports }) =>
      layer < LAYERS.indexOf("files") &&
      imports.some((name) =>
        /^(node:(fs|process|child_process)|(prettier|ts-morph)$)/.test(name),
      ),
  );
  expect(touching.map(({ path }) => path).sort()).toEqual([
    "emit/output/findings.ts",
    "emit/output/format.ts",
    "emit/output/javascript.ts",
    "emit/output/links.ts",
    "emit/output/program.ts",
    "emit/output/tsconfig.ts",
    "emit/output/typecheck.ts",
  ]);
});

test("the templates import one another without a cycle", () => {
  const imports = new Map(
    readdirSync("templates", { recursive: true })
      .map((path) => path.replaceAll("\\", "/"))
      .filter((path) => path.endsWith(".ts"))
      .map((path) => [
        path,
        [
          ...readFileSync(`templates/${path}`, "utf8").matchAll(
            /from "(\.[^"]+)\.js"/g,
          ),
        ].map(([, name]) => posix.join(posix.dirname(path), `${name}.ts`)),
      ]),
  );
  const cycles = [];
  const done = new Set();
  const visit = (path, route) => {
    if (route.includes(path)) {
      cycles.push([...route.slice(route.indexOf(path)), path].join(" → "));
    } else if (!done.has(path)) {
      for (const next of imports.get(path) ?? []) visit(next, [...route, path]);
      done.add(path);
    }
  };
  for (const path of imports.keys()) visit(path, []);
  expect(cycles).toEqual([]);

  // What goes into a module takes nothing from the generator, the report or the other dialect.
  const strays = [...imports]
    .filter(([path]) => !path.startsWith("report/"))
    .flatMap(([path, list]) =>
      list
        .filter(
          (to) =>
            /^(\.\.|report)\//.test(to) ||
            (to.startsWith("jison/") && !path.startsWith("jison/")),
        )
        .map((to) => `${path} imports ${to}`),
    );
  expect(strays).toEqual([]);
});
