import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  renameSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { cliPath, plainEnv, project } from "../support/cli.js";
import {
  AMBIGUOUS,
  JISON_LEXER,
  JISON_RULES,
  SUM,
} from "../support/samples.js";

const QUIET = { status: 0, stdout: "", stderr: "" };
const write = (p, ...more) =>
  p.cli(["sum.y", "--no-format", "-o", "out.ts", ...more]);

test("writes to standard output what it writes to a file, in a folder that it makes", () => {
  const p = project({ "a b/sum.y": SUM });
  expect(p.cli(["a b/sum.y", "--no-format", "-o", "new/é.ts"])).toEqual(QUIET);
  expect(p.cli(["a b/sum.y", "--no-format"]).stdout).toBe(p.read("new/é.ts"));
});

test("leaves the output alone when it is current or the grammar is faulty, and verifies it", () => {
  const p = project({ "sum.y": SUM });
  expect(write(p, "--verify").status).toBe(1);
  expect(p.has("out.ts")).toBe(false);
  write(p);
  const identity = () => [
    statSync(p.path("out.ts")).ino,
    statSync(p.path("out.ts")).mtimeMs,
  ];
  const before = identity();
  expect(write(p)).toEqual(QUIET);
  expect(write(p, "--verify")).toEqual(QUIET);
  p.write("sum.y", AMBIGUOUS);
  const failed = write(p);
  expect(failed.status).toBe(1);
  expect(failed.stderr).toMatch(/^sum\.y:5:7: error: .*\n {2}5 \| sum :/);
  p.write("sum.y", SUM.replace("$1 - $3", "$3 - $1"));
  expect(write(p, "--verify")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("out.ts is stale"),
  });
  expect(identity()).toEqual(before);
});

test("writes through a link, and keeps the file's mode", () => {
  const p = project({ "sum.y": SUM, "real.ts": "old" });
  chmodSync(p.path("real.ts"), 0o640);
  symlinkSync("real.ts", p.path("out.ts"));
  expect(write(p)).toEqual(QUIET);
  expect(lstatSync(p.path("out.ts")).isSymbolicLink()).toBe(true);
  expect(p.read("real.ts")).toContain("export function parse");
  expect(statSync(p.path("real.ts")).mode & 0o777).toBe(0o640);
});

test.each([
  ["a symbolic link", symlinkSync, "out.ts"],
  ["a hard link", linkSync, "out.ts"],
  ["its source map", symlinkSync, "out.ts.map"],
])("never overwrites the grammar through %s", (_, link, name) => {
  const p = project({ "sum.y": SUM });
  link(p.path("sum.y"), p.path(name));
  expect(write(p, "--source-map")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("overwrite the input sum.y"),
  });
  expect(p.read("sum.y")).toBe(SUM);
});

test("writes none of its files if one cannot be written", () => {
  const p = project({ "sum.y": SUM, "out.ts": "old", "out.ts.map/file": "" });
  expect(write(p, "--source-map")).toMatchObject({
    status: 2,
    stderr: "gen-parser: error: cannot write out.ts.map: it is a folder\n",
  });
  expect(p.read("out.ts")).toBe("old");
  expect(readdirSync(p.path()).sort()).toEqual([
    "out.ts",
    "out.ts.map",
    "sum.y",
  ]);
});

test("reads a grammar however it was saved", () => {
  const text = SUM.replace("%%", "%%\ntop : sum | 'é' ;");
  const p = project();
  const from = (bytes) => {
    p.write("sum.y", bytes);
    return p.cli(["sum.y", "--no-format"]);
  };
  const plain = from(text);
  expect(
    from(Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le")),
  ).toEqual(plain);
  const legacy = from(Buffer.from(text, "latin1"));
  expect(legacy.stdout).toBe(plain.stdout);
  expect(legacy.stderr).toMatch(/^sum\.y:6:14: warning: .*Windows-1252/);
});

test("never runs the grammar's code", () => {
  const p = project({ "sum.y": `%{\nprocess.exit(7);\n%}\n${SUM}` });
  expect(write(p)).toEqual(QUIET);
  expect(p.cli(["check", "sum.y"]).status).toBe(0);
});

test("takes Jison's command line", () => {
  const p = project({ "g.y": JISON_RULES, "g.l": JISON_LEXER });
  expect(
    p.cli([
      "g.y",
      "g.l",
      "-p",
      "lr",
      "-m",
      "commonjs",
      "--outfile",
      "g.js",
      "--no-format",
    ]),
  ).toEqual(QUIET);
  expect(p.node(["-p", 'require("./g.js").parse("1 + 2")']).stdout).toBe("3\n");
  expect(p.has("g.d.ts")).toBe(true);
});

test.each([
  [[], "see `gen-parser --help`"],
  [["chek", "sum.y"], "did you mean `check`?"],
  [["sum.y", "--no-fromat"], "did you mean `--no-format`?"],
  [["sum.y", "-a", "larl"], "did you mean `lalr`?"],
  [["sum.y", "-o", "--tree"], "`-o` needs a value"],
  [["sum.y", "-o", "out.txt"], "ends in .ts, .js, .mjs or .cjs"],
  [["sum.y", "out.ts"], "`out.ts` is one too many"],
  [["sum.y", "--verify"], "needs `-o FILE`"],
  [["sum.y", "--limit", "nestng=5"], "did you mean `nesting`?"],
  [["sum.y", "--limit", "nesting=many"], "takes a whole number"],
  [["none.y"], "cannot read none.y: there is no such file"],
  [["test", "sum.y"], "DIR is missing"],
])("%j is wrong usage", (args, advice) => {
  const { status, stdout, stderr } = project({ "sum.y": SUM }).cli(args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^gen-parser: error: .*\n$/);
  expect(stderr).toContain(advice);
});

test("colours only when asked or on a terminal, and never under NO_COLOR", () => {
  const p = project({ "bad.y": "%%\ns : t ;" });
  const isColoured = (env) =>
    p.cli(["bad.y"], { env }).stderr.includes("\x1b[");
  const settings = [
    { CI: "1" },
    { FORCE_COLOR: "1" },
    { FORCE_COLOR: "1", NO_COLOR: "1" },
  ];
  expect(settings.map(isColoured)).toEqual([false, true, false]);
});

test("a slow pipe gets all of a large output, and a closed one is silent", () => {
  const text = `%{\n${"// padding\n".repeat(30_000)}%}\n${SUM}`;
  const p = project({ "sum.y": text });
  const piped = (reader) =>
    spawnSync(
      "sh",
      [
        "-c",
        `"$0" "$1" sum.y --no-format | ${reader}`,
        process.execPath,
        cliPath,
      ],
      {
        cwd: p.path(),
        encoding: "utf8",
      },
    );
  write(p);
  expect(piped("(sleep 1; cat)").stdout).toBe(p.read("out.ts"));
  expect(piped("head -c 2")).toMatchObject({ stdout: "//", stderr: "" });
});

test("--watch lives through errors and saves by rename", async () => {
  const p = project({ "sum.y": AMBIGUOUS });
  const child = spawn(
    process.execPath,
    [cliPath, "sum.y", "-o", "out.ts", "--no-format", "--watch"],
    {
      cwd: p.path(),
      env: plainEnv,
    },
  );
  const chunks = child.stderr.setEncoding("utf8")[Symbol.asyncIterator]();
  const until = async (pattern) => {
    for (let said = ""; !pattern.test(said);) {
      const { value, done } = await chunks.next();
      if (done) throw new Error(`it ended after: ${said}`);
      said += value;
    }
  };
  try {
    await until(/error[^]*watching sum\.y\n/);
    for (const action of ["$1 * $3", "$1 / $3"]) {
      p.write("sum.y~", SUM.replace("$1 - $3", action));
      renameSync(p.path("sum.y~"), p.path("sum.y"));
      await until(/up to date\nwatching sum\.y\n/);
      expect(p.read("out.ts")).toContain(action);
    }
    p.write("sum.y", "%%\ns : t ;");
    await until(/sum\.y:2:5: error/);
    expect(p.read("out.ts")).toContain("$1 / $3");
  } finally {
    if (child.kill()) await once(child, "exit");
  }
});
