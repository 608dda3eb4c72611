import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { check, getFileInfo, resolveConfig } from "prettier";
import { project } from "../support/cli.js";
import { HELPER, IMPORTING, JISON, SUM } from "../support/samples.js";

const QUIET = { status: 0, stdout: "", stderr: "" };

/** What `prettier --check` says. */
async function isFormatted(p, name) {
  const filepath = p.path(name);
  const style = await resolveConfig(filepath, { editorconfig: true });
  const { inferredParser: parser } = await getFileInfo(filepath);
  return check(p.read(name), { ...style, parser, filepath });
}

test.each([
  [[], SUM],
  [["--tree", "-a", "ll1"], "%%\ns : '(' s* ')' | 'x' ;"],
])(
  "with no configuration, %j passes prettier's check",
  async (flags, grammar) => {
    const p = project({ "g.y": grammar });
    expect(p.cli(["g.y", "-o", "g.ts", ...flags])).toEqual(QUIET);
    expect(await isFormatted(p, "g.ts")).toBe(true);
  },
);

test("follows .editorconfig and overrides at the output's path", async () => {
  const p = project({
    "g.y": SUM,
    ".editorconfig": "[*.ts]\nindent_style = tab\nend_of_line = crlf\n",
    "package.json": JSON.stringify({
      prettier: { overrides: [{ files: "out/*", options: { semi: false } }] },
    }),
  });
  expect(p.cli(["g.y", "-o", "out/g.ts", "--source-map"])).toEqual(QUIET);
  expect(p.read("out/g.ts")).toContain("\r\n\treturn $1 - $3\r\n");
  expect(await isFormatted(p, "out/g.ts")).toBe(true);
});

test("names a broken prettier configuration", () => {
  const { status, stderr } = project({ "g.y": SUM, ".prettierrc": "{" }).cli([
    "g.y",
  ]);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/prettier cannot format g\.ts: .*--no-format`\n$/),
  ]);
});

test.each([
  [
    "out/g.mjs",
    "out/g.d.mts",
    "module",
    'const { parse } = await import("./out/g.mjs");',
  ],
  [
    "out/g.js",
    "out/g.d.ts",
    "commonjs",
    'const { parse } = require("./out/g.js");',
  ],
])(
  "%s has declarations, working imports and a source map",
  (output, types, type, load) => {
    const scale = "(size) => ({ size: size * 10 })";
    const p = project({
      "package.json": JSON.stringify({ type }),
      // The type of this export has to be inferred from the import.
      "src/g.y": `${IMPORTING}%%\n${type === "module" ? "export const one = scale(1);" : ""}`,
      "src/helper.js":
        type === "module"
          ? `export const scale = ${scale};`
          : `exports.scale = ${scale};`,
      "use.js": `${load}\nconsole.log(parse("2").size);\nparse("!1");`,
    });
    expect(p.cli(["src/g.y", "-o", output, "--source-map"])).toEqual(QUIET);
    expect(p.read(types)).toMatch(
      /Scaled } from "..\/src\/helper.js"[^]*export declare function parse\b/,
    );
    expect(/const one: \{\s*size: number/.test(p.read(types))).toBe(
      type === "module",
    );
    const { stdout, stderr } = p.node(["--enable-source-maps", "use.js"]);
    expect(stdout).toBe("20\n");
    expect(stderr).toContain(`(${p.path("src/g.y")}:13:17)`);
    // The runtime is no part of the grammar.
    expect(stderr).toMatch(/at runLr \(.*out\/g\.m?js:/);
  },
);

test("maps every word of the author's code through formatting", () => {
  const p = project({ "g.y": IMPORTING, "helper.ts": HELPER });
  p.cli(["g.y", "-o", "deep/er/g.ts", "--source-map"]);
  const map = new TraceMap(p.read("deep/er/g.ts.map"));
  const grammar = IMPORTING.split("\n");
  const seen = [];
  p.read("deep/er/g.ts")
    .split("\n")
    .forEach((text, index) => {
      for (const { 0: word, index: column } of text.matchAll(
        /\b(scale|big|note|RangeError\(note)/g,
      )) {
        const {
          source,
          line,
          column: at,
        } = originalPositionFor(map, { line: index + 1, column });
        if (source) seen.push(grammar[line - 1].startsWith(word, at) && source);
      }
    });
  expect(seen).toEqual(Array(8).fill("../../g.y"));
});

test("maps a Jison grammar's actions", () => {
  const p = project({
    "g.jison": JISON.replace("$$ = $1 + $3;", "\n null.x;"),
  });
  p.cli(["g.jison", "-o", "g.cjs", "--source-map", "--no-format"]);
  const { stderr } = p.node([
    "--enable-source-maps",
    "-e",
    'require("./g.cjs").parse("1+1")',
  ]);
  expect(stderr).toContain(`${p.path("g.jison")}:12:`);
});
