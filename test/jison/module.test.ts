// Each kind of module, made by the command and loaded by Node.
import { resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { node, project } from "../support/cli.js";
import { build, CHARACTERS, expectAgreement, load } from "./support.js";

const SLOPPY = `%{
var { twice } = require("./helper.cjs");
exports.version = 3;
total = 0;
%}
${CHARACTERS}%%
s : list EOF { return [$1, total, typeof __dirname]; } ;
list : -> 0
  | list 'a' { $2.ignored = 1; var package = twice(010); total++; $$ = $1 + package; } ;
`;
const HELPER = "exports.twice = (n) => 2 * n;";
const SHOW =
  "console.log(JSON.stringify([parse('aa'), new Parser().parse(''), parser.symbols_.EOF, version]));";
const SHOWN = '[[32,2,"string"],[0,2,"string"],5,3]\n';

test("a plain .js loads by the nearest package.json, and requires from where it lies", () => {
  const folder = project({
    "g.jison": SLOPPY,
    "old/helper.cjs": HELPER,
    "old/use.js": `const { parse, Parser, parser, version } = require("./parser"); ${SHOW}`,
    "new/package.json": '{ "type": "module" }',
    "new/helper.cjs": HELPER,
    "new/use.js": `import parser, { parse, Parser, version } from "./parser.js"; ${SHOW}`,
  });
  for (const kind of ["old", "new"]) {
    expect(folder.cli(["g.jison", "-o", `${kind}/parser.js`])).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(folder.node([`${kind}/use.js`])).toMatchObject({ stdout: SHOWN });
  }
});

test("Jison's command line: a lexer file, -p and -m", () => {
  const folder = project({
    "g.y": "%%\ns : A { return $1; } ;",
    "g.l": '%%\n"a" return "A"',
  });
  const flags = ["-p", "slr", "-m", "js", "--no-format", "-o", "my-parser.js"];
  expect(folder.cli(["g.y", "g.l", ...flags]).status).toBe(0);
  const globals = {};
  runInNewContext(folder.read("my-parser.js"), globals);
  expect(Object.keys(globals)).toEqual(["myParser"]);
  expect(globals.myParser.parse("a")).toBe("a");
});

test("AMD, and CommonJS as a script, need nothing of Node's", () => {
  const text = `${CHARACTERS}%%\ns : 'a' EOF ;`;
  const define = (factory) => factory().parse("a");
  expect(runInNewContext(build(text, { format: "amd" }).code, { define })).toBe(
    true,
  );
  const { code } = build(text, { moduleName: "class.js" });
  expect(runInNewContext(`${code}; parser.parse("a")`)).toBe(true);
  expect(code).not.toMatch(/\b(require|process|import|eval)\b/);
});

test("a bundler sees what the code requires", () => {
  const { code } = build(SLOPPY, { format: "esm", bundled: true });
  const folder = project({ "parser.js": code, "helper.cjs": HELPER });
  const { outputFiles } = buildSync({
    entryPoints: [folder.path("parser.js")],
    bundle: true,
    write: false,
    globalName: "made",
    logLevel: "error",
  });
  expect(runInNewContext(`${outputFiles[0].text}; made.parse("a")[0]`)).toBe(
    16,
  );
});

test("TypeScript output and the declarations compile, and type their users", () => {
  const use = (
    path,
  ) => `import { parse, parser, Parser, version, type ParseError } from "${path}";
    parser.yy["data"] = version;
    parser.lexer = { setInput() {}, lex: () => "A" };
    export const column = (error: ParseError): number => error.column + new Parser().lexer.yylloc.last_line + parse("a");
    // @ts-expect-error
    parser.lexer.begin(1);`;
  const esm = build(SLOPPY, { format: "esm" });
  const compilerOptions = {
    module: "nodenext",
    lib: ["es2022"],
    types: [],
    strict: true,
    noUnusedLocals: true,
    erasableSyntaxOnly: true,
    declaration: true,
  };
  const folder = project({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "helper.cjs": HELPER,
    "typed.ts": build(SLOPPY, { format: "ts" }).code,
    "esm.d.mts": esm.declarations,
    "common.d.cts": build(SLOPPY).declarations,
    "a.ts": use("./typed.js"),
    "b.ts": use("./esm.mjs"),
    "c.cts": use("./common.cjs"),
    "use.js": `import { parser, parse, Parser, version } from "./typed.js"; ${SHOW}`,
  });
  const tsc = resolve("node_modules/typescript-7/bin/tsc");
  expect(node([tsc], { cwd: folder.path() })).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(folder.node(["use.js"])).toMatchObject({ stdout: SHOWN });
});

test.each(["commonjs", "esm"])(
  "sloppy code, and the runtime's names in it, as %s",
  (format) => {
    expectAgreement(
      String.raw`%{
    var decode = 1, lookUp = 2, Map = 3, yytop = 5, createParser = 6;
    function mark(node) { node.marked = true; node.length.x = 1; return node; }
    %}
    ${CHARACTERS}%%
    s : 'a' EOF {
      var interface = '\101\8', static = { interface }, await = 017;
      for (sloppyKey in static);
      [sloppyOne, { sloppyTwo = 2 }] = [1, {}];
      return [decode, lookUp, Map, yytop, createParser, mark($1), static, await, sloppyKey, sloppyOne, sloppyTwo, typeof drive, typeof parse];
    } ;`,
      ["a", "b"],
      { format },
    );
  },
);

test("an exception names its line of the grammar", () => {
  const folder = project({
    "g.jison": `${CHARACTERS}%%\ns : 'a' EOF {\n  $$ = @1;\n  throw new Error($1);\n} ;`,
  });
  folder.cli(["g.jison", "-o", "parser.cjs", "--source-map"]);
  const { stderr } = folder.node([
    "--enable-source-maps",
    "-e",
    'require("./parser.cjs").parse("a")',
  ]);
  expect(stderr).toContain("g.jison:10:");
});

test("the second file is the lexer, and with -m the output may have any name", () => {
  const folder = project({
    "g.y": "%%\ns : A { return $1; } ;",
    "lexer.jison": '%%\n"a" return "A"',
  });
  for (const output of ["parser", "parser.js.tmp", "parser.ts"]) {
    const flags = ["-m", "commonjs", "-o", output];
    expect(folder.cli(["g.y", "lexer.jison", ...flags]).status).toBe(0);
    expect(load(folder.read(output)).parse("a")).toBe("a");
  }
});

test("a grammar in JSON is generated and run", () => {
  const folder = project({
    "g.json": JSON.stringify({
      lex: { rules: [["\\w+", "return 'W'"]] },
      bnf: { s: [["W", "return [$1]"]] },
    }),
    "in.txt": "ab",
  });
  expect(folder.cli(["g.json", "-j", "-o", "p.cjs"]).status).toBe(0);
  expect(load(folder.read("p.cjs")).parse("ab")).toEqual(["ab"]);
  const { stdout } = folder.cli(["parse", "g.json", "in.txt"]);
  expect(JSON.parse(stdout)).toEqual(["ab"]);
});

test.each(["%%\ns : A { return 1; } ;", "%token A\n%%\ns : A -> 1\n;"])(
  "the refusal of %j names the flag that selects the dialect",
  (text) => {
    const folder = project({ "g.y": text });
    const { status, stderr } = folder.cli(["g.y"]);
    expect([status, stderr.split("`--jison`").length]).toEqual([1, 2]);
    expect(folder.cli(["check", "g.y", "--jison"]).status).toBe(0);
    const { stdout } = folder.cli(["g.y", "--jison", "-m", "commonjs"]);
    expect(load(stdout).parser.symbols_.A).toBe(4);
  },
);
