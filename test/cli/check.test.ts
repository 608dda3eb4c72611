import { readFileSync } from "node:fs";
import { check } from "../../src/index.js";
import { project } from "../support/cli.js";
import { AMBIGUOUS, SUM } from "../support/samples.js";

/** LR(1), but not LALR(1). */
const MERGED = `%%
s : 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' ;
x : 'é' ;
y : 'é' ;
`;

test("prints the counts and the classes", () => {
  expect(project({ "sum.y": SUM }).cli(["check", "sum.y"])).toEqual({
    status: 0,
    stderr: "",
    stdout: `sum.y: 2 rules, 6 states, no conflicts under LALR(1)
  simple grammar: no
  LL(1): no
  LR(0): only with precedence
  SLR(1): only with precedence
  LALR(1): only with precedence
  LR(1): only with precedence
`,
  });
});

test("--json prints what the API gives, and the status follows its errors", async () => {
  const { status, stdout } = project({ "sum.y": AMBIGUOUS }).cli([
    "check",
    "sum.y",
    "--json",
  ]);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual(
    await check(AMBIGUOUS, { fileName: "sum.y" }),
  );
});

test("prints sets, items and the table on request", () => {
  const { stdout } = project({ "sum.y": SUM }).cli([
    "check",
    "sum.y",
    "--no-explain",
    "--sets",
    "--items",
    "--table",
  ]);
  expect(stdout).toMatch(/FIRST[^]*FOLLOW[^]*sum • '-' sum[^]*ACTION/i);
  expect(stdout).not.toContain("simple grammar");
});

test.each([
  ["UTF-16", "utf16le", "\uFEFF"],
  ["Windows-1252", "latin1", ""],
])("--fix keeps %s and the line ends", (_, encoding, mark) => {
  const p = project({
    "g.y": Buffer.from(mark + MERGED.replaceAll("\n", "\r\n"), encoding),
  });
  const { status, stderr } = p.cli(["check", "g.y", "--fix"]);
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining("g.y: fixed: "),
  ]);
  expect(stderr.split("not UTF-8").length).toBe(mark ? 1 : 2);
  expect(readFileSync(p.path("g.y"), encoding)).toBe(
    `${mark}%define lr.type ielr\n${MERGED}`.replaceAll("\n", "\r\n"),
  );
});

test("--fix leaves a choice to the author", () => {
  const p = project({ "sum.y": AMBIGUOUS });
  expect(p.cli(["check", "sum.y", "--fix"]).status).toBe(1);
  expect(p.read("sum.y")).toBe(AMBIGUOUS);
});
