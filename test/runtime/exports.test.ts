import { generate } from "../../src/index.js";
import { DEFAULT_EXPORTS, EXPORTS } from "../../src/emit/exports.js";
import { project } from "../support/cli.js";
import { compileErrors } from "../support/compile.js";
import { load, moduleOf } from "../support/parser.js";
import { JISON, SUM } from "../support/samples.js";
import { EVERYTHING, fixture } from "./support.js";

const CHOICES = [
  ...EXPORTS.map((name) => [name]),
  ["parse", "tokenize"],
  ["parse", "parseTolerant"],
  ["expectedAt", "createParser"],
  ["tokenize", "parseTokens"],
];

/** Each has a grammar, its options and a text. */
const KINDS = {
  json: [fixture("json"), {}, '{"a": [1, true]}'],
  modes: [fixture("template"), {}, 'a {{ b | c("d") }}'],
  tree: [fixture("json"), { tree: true, algorithm: "ll1" }, "[1, {}]"],
  lr: [EVERYTHING, {}, "say 1 a ; ."],
  ll: [EVERYTHING, { algorithm: "ll1" }, "say 1 a ; ."],
};

const USES = {
  parse: (parse, text, options) => parse(text, options),
  parseTolerant: (parse, text, options) => parse(`${text} {{ 1`, options),
  expectedAt: (expectedAt, text, options) => expectedAt(text, 5, options),
  tokenize: (tokenize, text, options) => [...tokenize(text, options)],
  parseTokens: (parse, text, options, whole) =>
    parse(whole.tokenize(text, options), options),
  createParser(create, text, options) {
    const parser = create(options);
    for (const character of text) parser.write(character);
    return parser.end();
  },
};

const functionsOf = (module) => Object.keys(module).sort();

test("every choice of exports compiles under the strictest flags, and works as in the whole module", () => {
  const files = {};
  for (const [kind, [grammar, options, text]] of Object.entries(KINDS)) {
    const whole = load(moduleOf(grammar, { ...options, exports: EXPORTS }));
    for (const exports of CHOICES) {
      const code = moduleOf(grammar, { ...options, exports });
      files[`${kind}-${exports.join("-")}.ts`] = code;
      const part = load(code);
      expect(functionsOf(part)).toEqual([...exports, "ParseError"].sort());
      for (const name of exports.filter((name) => name in USES)) {
        const use = (module) =>
          USES[name](module[name], text, { context: [] }, whole);
        expect([kind, name, use(part)]).toEqual([kind, name, use(whole)]);
      }
    }
  }
  expect(compileErrors(files)).toEqual([]);
});

test.each(DEFAULT_EXPORTS)(
  "with only %s, types and comments speak of nothing else",
  (name) => {
    const TYPES = {
      parseTolerant: "Repair",
      createParser: "ChunkParser",
      tokenize: "ScannedToken",
      parseTokens: "Token",
    };
    const code = moduleOf(fixture("template"), { exports: [name] });
    const others = DEFAULT_EXPORTS.filter((other) => other !== name);
    expect(others.filter((other) => code.includes(`\`${other}\``))).toEqual([]);
    const types = [...code.matchAll(/^export interface (\w+)/gm)].map(
      ([, type]) => type,
    );
    expect(types.filter((type) => Object.values(TYPES).includes(type))).toEqual(
      TYPES[name] ? [TYPES[name]] : [],
    );
  },
);

test("the option overrides %exports, which overrides the default", async () => {
  const exported = async (grammar, exports) =>
    functionsOf(
      load((await generate(grammar, { exports, format: false })).code),
    );
  const chosen = `%exports tokenize parse\n${SUM}`;
  expect(await exported(SUM)).toEqual(
    ["ParseError", ...DEFAULT_EXPORTS].sort(),
  );
  expect(await exported(chosen)).toEqual(["ParseError", "parse", "tokenize"]);
  expect(await exported(chosen, ["expectedAt"])).toEqual([
    "ParseError",
    "expectedAt",
  ]);
});

test("a wrong name is refused, with the right one", async () => {
  const { code, diagnostics } = await generate(
    `%exports parse tokenise\n${SUM}`,
  );
  expect([code, diagnostics]).toMatchObject([
    undefined,
    [
      {
        severity: "error",
        line: 1,
        column: 16,
        hint: "did you mean `tokenize`?",
      },
    ],
  ]);
  await expect(generate(SUM, { exports: ["pars"] })).rejects.toThrow(
    /no function `pars`; did you mean `parse`/,
  );
  for (const exports of [[], "parse"]) {
    await expect(generate(SUM, { exports })).rejects.toThrow(
      /^exports must list some of parse, /,
    );
  }
});

test("the command takes --exports, and runs a grammar whatever it exports", () => {
  const p = project({ "g.y": `%exports tokenize\n${SUM}`, "g.jison": JISON });
  const result = p.cli(["g.y", "--exports", "parse,expectedAt", "-o", "g.cjs"]);
  expect(result).toMatchObject({ status: 0, stderr: "" });
  expect(p.read("g.d.cts").match(/(?<=function )\w+/g)).toEqual([
    "parse",
    "expectedAt",
  ]);
  expect(p.cli(["parse", "g.y"], { input: "5 - 3" }).stdout).toBe("2\n");
  for (const [grammar, list, message] of [
    ["g.y", "parse,ParseError", /`ParseError` is always exported/],
    ["g.y", ",", /must list some of/],
    ["g.jison", "parse", /needs a native grammar/],
  ]) {
    expect(p.cli([grammar, "--exports", list])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
});

test("JSON with only parse is under 700 lines", async () => {
  const { code } = await generate(fixture("json"), { exports: ["parse"] });
  expect(code.trimEnd().split("\n").length).toBeLessThan(700);
});
