import { readFileSync } from "node:fs";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { cliPath, project } from "../support/cli.js";
import { examine } from "../support/grammar.js";

const list = (length, item, between = " ") =>
  Array.from({ length }, (_, index) => item(index)).join(between);
const nested = (depth) =>
  `%%\ns : ${"('a' ".repeat(depth)}${")".repeat(depth)} ;`;
const inlined = (depth) =>
  `%%\ns : r0 ;\n${list(depth, (n) => `%inline r${n} : r${n + 1} 'a' ;`)} r${depth} : 'b' ;`;
const choices = (count) =>
  `%%\ns : ${list(count, () => "o")} ;\n%inline o : 'a' | 'b' ;`;
/** Its LR(0) automaton has a state for each subset of the rules. */
const subsets = (count) => {
  const others = (own) =>
    list(count, (n) => (n === own ? "" : `"c${n}" a${own} |`));
  return `%%\ns : ${list(count, (n) => `a${n}`, " | ")} ;
    ${list(count, (n) => `a${n} : ${others(n)} "e${n}" ;`)}`;
};

/** Runs the command on a file `g.y`, with a small heap. */
function run(text, words, files = {}) {
  return project({ "g.y": text, ...files }).node([
    "--max-old-space-size=400",
    // These runs are long enough to gain from every one of V8's compilers.
    "--max-opt=999",
    cliPath,
    ...words,
  ]);
}

const GENERATE = ["g.y", "--no-format"];

test.each([
  ["grammarSize", `%%\ns : 'a' ; //${"x".repeat(20_000_000)}`],
  ["nesting", nested(100_000)],
  ["nesting", `%token A /${"(".repeat(9999)}a${")".repeat(9999)}/\n%%\ns : A;`],
  ["expansion", choices(60)],
  ["lexerStates", "%token A /(a{1000}){1000}/\n%%\ns : A ;"],
  ["parserStates", subsets(24)],
])("the default of %s stops a runaway grammar (%#)", (name, text) => {
  const { status, stderr } = run(text, GENERATE);
  const value = DEFAULT_LIMITS[name];
  expect(stderr).toMatch(/^g\.y:\d+:\d+: error: /);
  expect(stderr).toContain(`the \`${name}\` limit is ${value}\n`);
  expect(stderr).toContain(`raise it with \`--limit ${name}=`);
  expect(status).toBe(1);
});

test.each([
  ["grammarSize", 10, "%%\ns : 'a' 'b' 'c' ;", GENERATE],
  ["nesting", 100, nested(399), GENERATE],
  ["nesting", 100, inlined(399), GENERATE],
  ["expansion", 30, choices(6), GENERATE],
  ["lexerStates", 9, '%%\ns : "abcde" | "fghij" | "klmno" ;', GENERATE],
  ["parserStates", 40, subsets(4), GENERATE],
  [
    "transformRules",
    6,
    "%%\ns : o 'x' o 'x' o ; o : 'a' | ;",
    ["transform", "g.y", "remove-empty"],
  ],
  [
    "cykSteps",
    1600,
    "%%\ns : s s | 'a' ;",
    ["parse", "g.y", "in.txt", "--general"],
  ],
  [
    "automatonSteps",
    40,
    "%final p\np, a, ε -> p, A",
    ["pda", "run", "g.y", "aaaaaaaa"],
  ],
])(
  "raising %s as advised lets the work finish (%#)",
  (name, value, text, words) => {
    const files = { "in.txt": "aaaaaaaa" };
    const refused = run(text, [...words, "--limit", `${name}=${value}`], files);
    const [, advised] = /raise it with `--limit (\S+)`/.exec(refused.stderr);
    expect([refused.status, advised]).toEqual([1, `${name}=${value * 4}`]);
    expect(run(text, [...words, "--limit", advised], files).status).toBe(0);
  },
);

test.each([nested(9000), inlined(9000), `%%\ns : 'a'${"?".repeat(9000)} ;`])(
  "no value of `nesting` overflows the stack (%#)",
  (text) => {
    expect(() => examine(text, { ...DEFAULT_LIMITS, nesting: 1e6 })).toThrow(
      "the `nesting` limit is 400",
    );
  },
);

test.each([
  ["f(X) : X | f(f(X)) ;", "f('a') → f(f('a')) → f(f(f('a'))) → …"],
  ["f(X) : X | g(X?) ; g(Y) : f(Y) ;", "f('a') → f('a'?) → f('a'??) → …"],
  ["f(X) : X | f(X?) | f(X+) ;", "f('a') → "],
])("%s is told to grow without end", (rules, calls) => {
  const limits = { ...DEFAULT_LIMITS, expansion: 5000 };
  expect(() => examine(`%%\ns : f('a') ;\n${rules}`, limits)).toThrow(
    `\`f\` calls itself with ever larger arguments (${calls}`,
  );
});

test("thirty thousand tokens fit in a small heap", () => {
  const text = `%token ${list(30_000, (n) => `T${n}`)}\n%%\n${list(30_000, (n) => `r${n} : T${n} r${n + 1} ;`)} r30000 : ;`;
  const { stdout } = run(text, ["check", "g.y", "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({
    rules: 30_001,
    classes: { ll1: "yes", slr: "yes" },
  });
});

test("the page on limits gives every default", () => {
  const rows = readFileSync("docs/limits.md", "utf8").matchAll(
    /^\| `(\w+)` +\| +([\d,]+) +\|/gm,
  );
  const stated = [...rows].map(([, name, value]) => [
    name,
    Number(value.replaceAll(",", "")),
  ]);
  expect(stated).toEqual(Object.entries(DEFAULT_LIMITS));
});

test("thousands of rules in one conflict are not compared in pairs", () => {
  const text = `%%\ns : ${list(4000, (n) => `r${n}`, " | ")} ;\n${list(4000, (n) => `r${n} : 'a' ;`)}`;
  const { stdout } = run(text, ["check", "g.y", "--json", "--no-explain"]);
  expect(JSON.parse(stdout).reduceReduce).toBe(3999);
});
