import { project } from "../support/cli.js";
import { JISON, SUM } from "../support/samples.js";

const QUICK = ["test", "g.y", "cases", "--no-typecheck"];

test("records results, then shows what changes and which rules are not reached", () => {
  const p = project({
    "g.y": SUM,
    "cases/one": "1",
    "cases/bad/dash.txt": "-",
    "cases/.hidden": "?",
  });
  expect(p.cli(QUICK)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("`--update` records it"),
  });
  expect(p.cli([...QUICK, "--update"])).toMatchObject({
    status: 0,
    stdout: `recorded cases/bad/dash.txt.expected
recorded cases/one.expected
no input reached 1 of 2 rules:
  g.y:6: sum : sum '-' sum
0 passed, 2 recorded
`,
  });
  expect(p.read("cases/one.expected")).toBe('{\n  "value": 1\n}\n');
  expect(JSON.parse(p.read("cases/bad/dash.txt.expected"))).toEqual({
    error: { line: 1, column: 1, found: "'-'", expected: ["NUM"] },
  });
  p.write("cases/one", "1-3");
  expect(p.cli(QUICK)).toMatchObject({
    status: 1,
    stdout: `FAIL cases/one
  - expected
  + actual
   {
  -  "value": 1
  +  "value": -2
   }
every rule was reached
1 passed, 1 failed
`,
  });
});

test("type-checks the actions first", () => {
  const p = project({
    "g.y": SUM.replace("$1 - $3", "`${$1}`"),
    "cases/one": "1",
  });
  const { status, stderr } = p.cli(["test", "g.y", "cases", "--update"]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^g\.y:6:21: error: in `sum`: type 'string'/),
  ]);
  expect(p.has("cases/one.expected")).toBe(false);
});

test("covers rules under LL(1), by the alternatives as written", () => {
  const p = project({
    "g.y":
      "%algorithm ll1\n%%\ns : pair('a')+ pair('b')?\n  | 'c' ;\npair(X) : X ('+'\n  | '-') ;",
    "cases/one": "a+a+",
  });
  expect(p.cli([...QUICK, "-u"]).stdout).toMatch(
    /2 of 5 rules:\n {2}g\.y:4: s : 'c'\n {2}g\.y:6: .* : '-'\n/,
  );
});

test("runs a Jison grammar, and takes records written by hand", () => {
  const p = project({
    "g.y": JISON,
    "cases/one": "1",
    "cases/one.expected":
      '\uFEFF{"value": 1, "note": "from a later release"}\r\n',
    "cases/two": "+",
    "cases/two.expected": '{"error": {"found": "+"}}',
    "cases/three": "3",
    "cases/three.expected": "3",
  });
  const { status, stdout } = p.cli(QUICK);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^FAIL cases\/three\n.*must hold one of[^]*g\.y:11: e : e '\+' e\n2 passed, 1 failed\n$/,
  );
});

test("a record may name its start symbol, and `--update` keeps that", () => {
  const p = project({
    "g.y": `%start a b %% a : 'x' { $$ = "a"; } ; b : 'x' { $$ = "b"; } ;`,
    "cases/one": "x",
    "cases/one.expected": '{ "start": "b", "value": null }',
  });
  expect(p.cli([...QUICK, "--update"]).status).toBe(0);
  const record = JSON.parse(p.read("cases/one.expected"));
  expect(record).toEqual({ start: "b", value: "b" });
  expect(p.cli(QUICK).status).toBe(0);
});
