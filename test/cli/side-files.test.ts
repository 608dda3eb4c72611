import { mkdirSync, symlinkSync } from "node:fs";
import { project } from "../support/cli.js";
import { IMPORTING, JISON, SUM } from "../support/samples.js";

const QUIET = { status: 0, stdout: "", stderr: "" };
const GENERATE = ["g.y", "-o", "p.js", "--no-format", "--source-map"];

test("keeps declarations and a map that it did not write", () => {
  const mine = {
    "p.d.ts": "export declare function parse(text: string): number;\n",
    "p.js.map": `{"version":3,"file":"p.js","names":[],"sources":["p.ts"],"sourcesContent":[""],"mappings":""}`,
  };
  const p = project({ "g.y": SUM, "p.js": "old", ...mine });
  for (const more of [[], ["--verify"]]) {
    const { status, stderr } = p.cli([...GENERATE, ...more]);
    expect(status).toBe(0);
    expect(stderr).toMatch(
      /warning: p\.js\.map was kept.*\n.*warning: p\.d\.ts was kept/,
    );
  }
  expect(p.read("p.js")).toContain("export function parse");
  for (const name in mine) expect(p.read(name)).toBe(mine[name]);
});

/** The parts of release 0.1.0's declarations that every grammar had. */
const FIRST_RELEASE = `/** Parses a whole text. Throws a \`ParseError\` at the first error. */
export declare function parse(text: string): any;
/** A fault in the input. The message holds the place, the reason and the excerpt. */
export declare class ParseError extends SyntaxError {
  /** The names of exactly those tokens that could have stood there. */
  expected: string[];
}`;

test("refreshes its own, those of the first release included", () => {
  const p = project({ "p.d.ts": FIRST_RELEASE });
  for (const [grammar, inDeclarations] of [
    [SUM, 'StartSymbol = "sum"'],
    [JISON, "JisonParser"],
    [SUM, 'StartSymbol = "sum"'],
  ]) {
    p.write("g.y", grammar);
    expect(p.cli(GENERATE)).toEqual(QUIET);
    expect(p.read("p.d.ts")).toContain(inDeclarations);
    expect(JSON.parse(p.read("p.js.map")).sourcesContent).toEqual([grammar]);
  }
});

test("--verify passes on a checkout with CRLF line ends", () => {
  const p = project({ "g.y": IMPORTING });
  p.cli(GENERATE);
  for (const name of ["g.y", "p.js", "p.d.ts", "p.js.map"])
    p.write(name, p.read(name).replaceAll("\n", "\r\n"));
  expect(p.cli([...GENERATE, "--verify"])).toEqual(QUIET);
});

test("leaves unformatted what .prettierignore names", () => {
  const p = project({ "src/g.y": SUM, ".prettierignore": "/src/made\n" });
  const written = (path, ...flags) => {
    p.cli(["g.y", "-o", path, ...flags], { cwd: p.path("src") });
    return p.read(`src/${path}`);
  };
  const unformatted = written("raw.ts", "--no-format");
  expect(written("made/p.ts")).toBe(unformatted);
  expect(written("p.ts")).not.toBe(unformatted);
});

test("imports and the map resolve from an output folder that is a link", () => {
  const p = project({
    "package.json": '{ "type": "module" }',
    "src/g.y": IMPORTING,
    "src/helper.js": "export const scale = (size) => size * 10;",
    "main.js": `import { parse } from "./out/new/p.js"; console.log(parse("4")); parse("!1");`,
  });
  mkdirSync(p.path("far/away"), { recursive: true });
  symlinkSync(p.path("far/away"), p.path("out"));
  expect(p.cli(["src/g.y", "-o", "out/new/p.js", "--source-map"])).toEqual(
    QUIET,
  );
  const { stdout, stderr } = p.node(["--enable-source-maps", "main.js"]);
  expect(stdout).toBe("40\n");
  expect(stderr).toContain(`${p.path("src/g.y")}:13:17`);
});
