import { project } from "../support/cli.js";
import { parserOf } from "../support/parser.js";

const GRAMMAR = `%token constructor /_/
%token toString /h/
%skip / /
%start __proto__ class
%%
__proto__ : toString constructor valueOf(class) "*/" "\`" "\${x}" "</script>" "\\u2028" ;
valueOf(length) : length+ ;
class : "__proto__" | "class" ;
`;
const INPUT = "h _ __proto__ class */ ` ${x} </script> \u2028";
const folder = project({ "g.y": GRAMMAR, "cases/a.txt": INPUT });

test.each(["lalr", "ll1"])(
  "odd names are in the tree under %s",
  (algorithm) => {
    const { parse } = parserOf(GRAMMAR, { algorithm });
    const { type, children } = parse(INPUT);
    expect([type, ...children.slice(0, 3).map(({ type }) => type)]).toEqual([
      "__proto__",
      "toString",
      "constructor",
      "valueOf",
    ]);
    expect(parse("class", { start: "class" }).type).toBe("class");
    expect(() => parse("class", { start: "toString" })).toThrow("toString");
  },
);

test("odd names go through a transform, and are recorded and compared", () => {
  expect(folder.cli(["transform", "g.y", "cnf", "-o", "t.y"]).status).toBe(0);
  expect(folder.cli(["parse", "t.y", "cases/a.txt"]).stdout).toContain(
    'toString "h"',
  );
  folder.cli(["test", "g.y", "cases", "--update"]);
  expect(folder.read("cases/a.txt.expected")).toContain('"__proto__"');
  expect(folder.cli(["test", "g.y", "cases"]).status).toBe(0);
});

test("odd names are in the sets and the drawing", () => {
  expect(folder.cli(["check", "g.y", "--sets"]).stdout).toMatch(
    /FIRST\(__proto__\) += \{ toString \}/,
  );
  folder.cli(["report", "g.y", "-o", "g.dot"]);
  expect(folder.read("g.dot")).toContain("constructor");
});
