import { execFileSync } from "node:child_process";
import { project } from "../support/cli.js";
import { describeNeeding, findProgram } from "../support/needs.js";

const SUM = "%%\ne : e '-' e | 'n' ;\n";

test("the same grammar gives the same page, wherever it lies", () => {
  const folder = project({ "a/g.y": SUM, "b c/g.y": SUM });
  expect(folder.cli(["report", "a/g.y", "-o", "a.html"])).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(folder.cli(["report", folder.path("b c/g.y")]).stdout).toBe(
    folder.read("a.html"),
  );
});

test("a faulty grammar gets its diagnostic, and the old report stays", () => {
  const folder = project({ "g.y": "%%\ne : missing ;", "r.html": "old" });
  const { status, stderr } = folder.cli(["report", "g.y", "-o", "r.html"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^g\.y:2:5: error: `missing`/);
  expect(folder.read("r.html")).toBe("old");
});

test("the grammar is never overwritten", () => {
  const folder = project({ "g.y": SUM });
  expect(folder.cli(["report", "g.y", "-o", "./g.y"]).status).toBe(2);
  expect(folder.read("g.y")).toBe(SUM);
});

test("an LL(1) parser has no automaton", () => {
  const { status, stderr } = project({ "g.y": "%%\ne : 'n' ;" }).cli([
    "report",
    "g.y",
    "-a",
    "ll1",
    "-o",
    "g.dot",
  ]);
  expect(status).toBe(2);
  expect(stderr).toContain("add `-a lalr`");
});

describeNeeding("Graphviz", findProgram("dot"), "the automaton", () => {
  /** What Graphviz draws: the lines of each state, and each edge as `from label to`. */
  function drawn(grammar) {
    const folder = project({ "g.y": grammar });
    expect(folder.cli(["report", "g.y", "-o", "g.dot"]).status).toBe(0);
    const { objects, edges } = JSON.parse(
      execFileSync("dot", ["-Tjson", folder.path("g.dot")], {
        encoding: "utf8",
      }),
    );
    const lines = ({ _ldraw_ }) => _ldraw_.flatMap(({ text }) => text ?? []);
    const name = (index) => objects[index].name;
    return {
      states: new Map(objects.map((object) => [object.name, lines(object)])),
      edges: edges.map(
        (edge) => `${name(edge.tail)} ${lines(edge)} ${name(edge.head)}`,
      ),
    };
  }

  test("has Bison's states and edges, and shows conflicts", () => {
    const { states, edges } = drawn(SUM);
    expect(edges.sort()).toEqual([
      "0 'n' 1",
      "0 e 2",
      "2 $end 3",
      "2 '-' 4",
      "4 'n' 1",
      "4 e 5",
      "5 '-' 4",
    ]);
    expect(states.get("5")).toEqual([
      "State 5",
      "e : e • '-' e",
      "e : e '-' e •",
      "on $end: reduce e : e '-' e",
      "on '-': conflict",
    ]);
  });

  test("keeps grammar text as text", () => {
    const tokens = ['"</script>"', '"&lt;"', `'"'`, '"\\\\N"', '"{|}"'];
    const { edges } = drawn(`%%\n__proto__ : ${tokens.join(" | ")} ;`);
    expect(edges.map((edge) => edge.split(" ")[1])).toEqual(
      expect.arrayContaining([...tokens, "__proto__"]),
    );
  });
});

test("a report names an imported file by its path from the grammar", () => {
  const folder = project({
    "a/g.y": '%import "./lib/sum.y"',
    "a/lib/sum.y": SUM,
  });
  const { stdout } = folder.cli(["report", folder.path("a/g.y")]);
  expect(stdout).toContain('"places":[{"line":2,"file":"lib/sum.y"}]');
  expect(stdout).toBe(folder.cli(["report", "a/g.y"]).stdout);
});
