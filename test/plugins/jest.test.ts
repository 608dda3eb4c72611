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
