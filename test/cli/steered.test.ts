import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import * as grammars from "../runtime/steered-grammars.js";
import { project } from "../support/cli.js";

const raw = String.raw;
const app = project({
  ...Object.fromEntries(
    Object.entries(grammars).map(([name, text]) => [
      `${name.toLowerCase()}.y`,
      text,
    ]),
  ),
  "names.js": "export default new Set();",
  "level.json": '{ "level": 2 }',
  "shift.y": grammars.GENERICS.replace('%contextual ">>"\n', ""),
  "comments.y": raw`%{ const comments: string[] = []; %}
%skip COMMENT /#.*/ { comments.push($text); }
%skip /\s+/
%%
s : 'a' { $$ = comments; } ;`,
  "slips.y": `%context <{ n: number }>
%state <number> { 0 }
%token A /a/ %when { $context.m > 1 }
%token B /b/ %match { $input }
%token C /c/ %update { $state + "x" }
%%
s : A B C %?{ $1.size > 1 } 'x' ;`,
  "cases/return": "return a\n{ b }",
});
const parse = (input, ...args) => app.cli(["parse", ...args], { input });
const valueOf = (...args) => {
  const { stdout, stderr } = parse(...args);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
};

describe.each(["lalr", "ll1"])("under %s", (algorithm) => {
  test.each([
    ["generics.y", "let a : L<L<T>> = 1\n", "'>' '>' '=' NUM $end"],
    ["script.y", "a\nb\n", "NAME ';' NAME ';' $end"],
    ["outline.y", "a:\r\n b\r\n", "NEWLINE INDENT NAME NEWLINE DEDENT $end"],
    ["heredocs.y", "<<A\nx\nA", raw`OPEN BODY '\n' $end`],
    ["typedefs.y", "typedef T; T * x;", "TYPE '*' NAME ';' $end"],
  ])("a trace of %s shows the parser's tokens", (grammar, input, tokens) => {
    const flags = ["--trace", "-a", algorithm, "--context", "names.js"];
    const { status, stdout, stderr } = parse(input, grammar, ...flags);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain(tokens);
  });

  test("`test` counts no guard as a rule", () => {
    const run = app.cli(["test", "script.y", "cases", "-u", "-a", algorithm]);
    expect(run.stdout).toContain("no input reached 3 of 10 rules");
  });
});

test("a trace stops at a guard that reads a value", () => {
  const run = parse("100%", "guarded.y", "--trace", "--context", "level.json");
  expect(run.stderr).toContain("1:4: error: unexpected '%'");
});

test("a trace keeps an inserted token out of input that is token names", () => {
  const { stdout } = parse("'{' NAME '}'", "script.y", "--tokens", "--trace");
  expect(stdout).toMatch(/'}' \$end +shift '}'/);
});

test("a hook that throws is blamed in a trace", () => {
  expect(parse("a", "typedefs.y", "--trace").stderr).toMatch(
    /^typedefs.y:3:\d+: error: TypeError[^]*--context FILE/,
  );
});

test("CYK is given the tokens of the layout", () => {
  const { stdout } = parse("a:\n b\n", "outline.y", "--general");
  expect(stdout).toMatch(/^accepted: 1 tree/);
});

test("trying out the last line end leaves no trace in the module or the context", () => {
  expect(valueOf("a # one\n", "comments.y")).toEqual(["# one"]);
  expect(
    valueOf("T * x; typedef T;\n", "typedefs.y", "--context", "names.js"),
  ).toEqual(["product", "typedef"]);
});

test("`check --json` shows `%contextual` as a fix, and `--fix` applies it", () => {
  const { stdout } = app.cli(["check", "shift.y", "--json"]);
  const [{ fixes }] = JSON.parse(stdout).diagnostics;
  expect(fixes[0].edits[0].text).toBe('%contextual ">>"\n');
  expect(app.cli(["check", "shift.y", "--fix"]).stderr).toContain("fixed");
  expect(app.read("shift.y")).toBe(grammars.GENERICS);
});

test("`--typecheck` reports a slip in a hook or a guard on its line", () => {
  const { stderr } = app.cli(["check", "slips.y", "--typecheck"]);
  expect(stderr.match(/(?<=^slips.y:)\d+(?=:\d+: error)/gm).join()).toBe(
    "3,4,5,7",
  );
});

test("a source map leads to hooks, and the declarations have what was asked for", () => {
  app.write("lines.y", `%lines${grammars.HEREDOCS.replace("%{", " %{")}`);
  const exports = ["--exports", "parsePrefix,locator"];
  app.cli(["lines.y", "-o", "lines.js", "--source-map", ...exports]);
  const lines = app.read("lines.js").split("\n");
  const map = new TraceMap(app.read("lines.js.map"));
  const lineOf = (code) => {
    const index = lines.findIndex((line) => line.includes(code));
    const column = lines[index].indexOf(code);
    return originalPositionFor(map, { line: index + 1, column }).line;
  };
  expect(["$text.slice(2)", "$state.length", "depth +="].map(lineOf)).toEqual([
    7, 8, 14,
  ]);
  expect(app.read("lines.d.ts").match(/(?<=declare function )\w+/g)).toEqual([
    "parsePrefix",
    "locator",
  ]);
});
