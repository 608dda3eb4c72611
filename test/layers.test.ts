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

test("below the command line, only a few files of emit/output reach files or processes", () => {
  const touching = sources.filter(
    ({ layer, imports }) =>
      layer < LAYERS.indexOf("cli") &&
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
