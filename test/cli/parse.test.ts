import { project } from "../support/cli.js";
import { HELPER, IMPORTING, JISON, SUM } from "../support/samples.js";

const parse = (grammar, input, ...flags) =>
  project({ "g.y": grammar }).cli(["parse", "g.y", ...flags], { input });

test("prints a value, a tree, or the error with its excerpt", () => {
  expect(parse(SUM, "9 - 3 - 2")).toEqual({
    status: 0,
    stdout: "4\n",
    stderr: "",
  });
  expect(parse(SUM, "9-3", "--tree").stdout).toBe(`sum
├─ sum
│  └─ NUM "9"
├─ '-'
└─ sum
   └─ NUM "3"
`);
  expect(parse(SUM, "9 -\n - 2")).toEqual({
    status: 1,
    stdout: "",
    stderr:
      "<stdin>:2:2: error: unexpected '-', expected NUM\n  2 |  - 2\n    |  ^\n",
  });
});

test("resolves TypeScript files and packages from the grammar, and places an exception", () => {
  const p = project({
    "src/g.y": IMPORTING,
    "src/helper.ts": `import { ten } from "numbers";\nif (!import.meta.url.endsWith("/src/helper.ts")) throw 0;\n${HELPER.replace("10", "ten")}`,
    "src/node_modules/numbers/index.js":
      "exports.ten = require('node:path').sep.length * 10;",
    "in put.txt": Buffer.from("\uFEFF-4\r\n", "utf16le"),
  });
  expect(p.cli(["parse", "src/g.y", "in put.txt"]).stdout).toBe(
    '{\n  "size": -40\n}\n',
  );
  expect(p.cli(["parse", "src/g.y"], { input: "!1" }).stderr).toMatch(
    /^src\/g\.y:13:17: error: RangeError: a long text/,
  );
});

test("places an import that cannot be found", () => {
  expect(parse(IMPORTING, "1")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^g\.y:2:36: error: .*\.\/helper\.js/),
  });
});

test("takes the names of tokens that have no pattern", () => {
  const bison = `%token NUM "number"\n%token ID\n%%\ns : NUM '+' ID ;`;
  expect(parse(bison, "NUM + ID\n").stdout).toBe("s\n├─ NUM\n├─ '+'\n└─ ID\n");
  expect(parse(bison, "NUM '+' IF").stderr).toMatch(
    /^<stdin>:1:9: error: unknown token "IF", expected ID/,
  );
});

test("lets the grammar decide on line ends, and runs each action once", () => {
  const lines = String.raw`%token N /\d+/ %% s : line+ { $$ = $1.length; } ; line : N '\n' { console.log($1); } ;`;
  expect(parse(lines, "1\r\n2").stdout).toBe("1\n2\n2\n");
  expect(parse(lines, "1\r\n", "--exact").status).toBe(1);
  expect(parse("%%\ns : 'a' { $$ = 1; } ;", "a\n").stdout).toBe("1\n");
});

test("passes a start symbol and a context, and shows what JSON cannot hold", () => {
  const p = project({
    "g.y":
      "%start a b\n%context <Map<string, bigint>>\n%%\na : 'x' ;\nb : 'x' { $$ = $context; } ;",
    "context.ts": 'export default (): object => new Map([["x", 1n]]);',
  });
  const args = ["parse", "g.y", "--start", "b", "--context", "context.ts"];
  expect(p.cli(args, { input: "x" }).stdout).toBe("Map(1) { 'x' => 1n }\n");
});

test("prints a very deep value", () => {
  const depth = 20_000;
  const { status, stdout } = parse(
    "%%\ns : '(' s { $$ = [$2]; } | 'x' ;",
    `${"(".repeat(depth)}x`,
  );
  expect([status, stdout.replace(/\s/g, "")]).toEqual([
    0,
    `${"[".repeat(depth)}"x"${"]".repeat(depth)}`,
  ]);
});

test("runs a Jison grammar", () => {
  expect(parse(JISON, "1 + 2").stdout).toBe("3\n");
  expect(parse(JISON, "1 +\n+").stderr).toMatch(
    /^<stdin>:2:1: error: Expecting 'N', got '\+'/,
  );
});

test("waits for a promise", () => {
  const grammar = "%%\ns : 'a' { $$ = Promise.reject(new Error('late')); } ;";
  expect(parse(grammar, "a")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^g\.y:2:31: error: Error: late/),
  });
});

test("names the cause of the usual first slips", () => {
  const pair =
    "%context <{ n: number }>\n%%\ns : 'a' 'b' { $$ = $context.n; } ;";
  expect(parse(pair, "a\n").stderr).toContain("unexpected end of input");
  expect(parse(pair, "a b").stderr).toContain("add `%skip");
  expect(parse(pair, "ab").stderr).toContain("`--context FILE`");
});
