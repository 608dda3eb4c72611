import { join } from "node:path";
import { root } from "../support/cli.js";
import { linkedProject } from "../support/linked.js";
import { AMBIGUOUS, JISON_LEXER, JISON_RULES } from "../support/samples.js";

const TESTS = `test("parses", () => expect([parse("9 - 3 - 2"), add("1 + 2")]).toEqual([8, 3]));`;

function jestProject(name, imports, config) {
  const transformer = [join(root, "dist/jest.js"), { allowConflicts: true }];
  const transform = { "\\.(y|jison)$": transformer };
  return linkedProject(
    {
      "package.json": JSON.stringify({
        jest: { transform, cacheDirectory: "cache", ...config },
      }),
      "sum.y": AMBIGUOUS,
      "add.jison": JISON_RULES,
      "add.jisonlex": JISON_LEXER,
      [name]: `${imports}\n${TESTS}`,
    },
    ["jest"],
  );
}

const JEST = ["node_modules/jest/bin/jest.js", "--runInBand"];

test("works in CommonJS, and sees a change of the lexer file through the cache", () => {
  const p = jestProject(
    "a.test.js",
    'const { parse } = require("./sum.y"), add = require("./add.jison").parse;',
  );
  expect(p.node(JEST)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/sum\.y:5:7: warning[^]*1 passed/),
  });
  p.write("add.jisonlex", JISON_LEXER.replace("return 'N'", "return 'N' 'N'"));
  expect(p.node(JEST)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/add\.jisonlex:3:\d+: error/),
  });
});

test("finds the tests of a grammar, and covers only its author's code", () => {
  const p = jestProject("a.test.js", "", {
    moduleFileExtensions: ["js", "y", "jison", "jisonlex"],
    dependencyExtractor: join(root, "dist/jest.js"),
  });
  p.write("a.test.js", 'test("a", () => void require("./g.y").parse("1+2"));');
  p.write(
    "b.test.js",
    'test("b", () => void require("./add.jison").parse("1"));',
  );
  p.write(
    "g.y",
    `%token <number> N /\\d/ { $$ = Number($text); }
    %%
    e : e '+' N { $$ = $1 + $3; }
      | e '-' N {
          $$ = $1 - $3;
        }
      | N ;`,
  );
  const related = ["--findRelatedTests", "g.y", "add.jisonlex"];
  const coverage = ["--coverage", "--coverageReporters=lcovonly"];
  expect(
    p
      .node([...JEST, ...related, "--listTests"])
      .stdout.match(/\w\.test/g)
      .sort(),
  ).toEqual(["a.test", "b.test"]);
  expect(p.node([...JEST, "a.test", ...coverage]).status).toBe(0);
  expect(p.read("coverage/lcov.info").match(/^(SF|DA):.*/gm)).toEqual([
    "SF:g.y",
    "DA:1,2",
    "DA:3,1",
    "DA:5,0",
  ]);
});

test("takes the option exports", () => {
  const transformer = [
    join(root, "dist/jest.js"),
    { allowConflicts: true, exports: ["tokenize"] },
  ];
  const p = jestProject("a.test.js", "", {
    transform: { "\\.y$": transformer },
  });
  p.write(
    "a.test.js",
    'test("a", () => expect(Object.keys(require("./sum.y")).sort()).toEqual(["ParseError", "tokenize"]));',
  );
  expect(p.node(JEST)).toMatchObject({ status: 0 });
});

test("works in ES modules", () => {
  const p = jestProject(
    "a.test.mjs",
    'import { parse } from "./sum.y"; import { parse as add } from "./add.jison";',
    { extensionsToTreatAsEsm: [".y", ".jison"] },
  );
  expect(p.node(["--experimental-vm-modules", ...JEST])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("1 passed"),
  });
});
