import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "../../src/collections/random.js";
import { formatGrammar } from "../../src/format/format.js";
import { loadGrammar } from "../../src/pipeline/load.js";
import { Scanner } from "../../src/syntax/scanner.js";
import { project } from "../support/cli.js";
import { mutate } from "../support/mutate.js";
import { corpus, describeNeeding } from "../support/needs.js";

const fileName = "/nowhere/a.y";

function scan(text) {
  const scanner = new Scanner({ fileName, text }, () => {});
  scanner.scanAll();
  return scanner;
}

/** All that tables are made from, which is the lowered grammar without its places and its code. */
async function meaningOf(text) {
  const { grammar, problems } = await loadGrammar({ fileName, text });
  const errors = problems.filter(({ severity }) => severity === "error");
  return JSON.stringify([errors.length, grammar], (key, value) =>
    value?.file || /^(?:code|prologue|epilogues)$/.test(key)
      ? undefined
      : value,
  );
}

function commentsOf(text) {
  return scan(text).comments.map(({ start, end }) =>
    text.slice(start, end).trim().replace(/\r\n?/g, "\n"),
  );
}

/** Says whether the text could be formatted. */
async function expectSound(text) {
  const { text: formatted } = await formatGrammar({ fileName, text });
  if (formatted === undefined) return false;
  expect((await formatGrammar({ fileName, text: formatted })).text).toBe(
    formatted,
  );
  expect(commentsOf(formatted)).toEqual(commentsOf(text));
  if ((await meaningOf(formatted)) !== (await meaningOf(text)))
    throw new Error(`the meaning has changed:\n${text}\n=====\n${formatted}`);
  return true;
}

const GAPS = [
  "  ",
  "\t",
  "\n",
  "\n\n\n   ",
  " /* c */ ",
  " // c\n",
  "\n/* c\n */\n",
];

/** The text with other spaces, line breaks and comments between some of its lexemes. */
function respace(text, random) {
  let result = text;
  for (const { start, kind } of scan(text).lexemes.reverse()) {
    if (kind !== "epilogue" && kind !== "(" && random(6) === 0)
      result =
        result.slice(0, start) +
        GAPS[random(GAPS.length)] +
        result.slice(start);
  }
  return result;
}

const next = seededRandom(Number(process.env.GEN_PARSER_FUZZ_SEED ?? 1));
const random = (below) => Math.floor(next() * below);
const fixtures = readdirSync("fixtures", { recursive: true })
  .filter((name) => name.endsWith(".y"))
  .sort();

test.each(fixtures)(
  "formatting variants of %s is idempotent, and keeps the comments and the meaning",
  async (name) => {
    const text = readFileSync(`fixtures/${name}`, "utf8");
    const rounds = Math.ceil(30_000 / text.length);
    let formatted = 0;
    for (let round = 0; round < rounds; round++) {
      formatted += await expectSound(respace(text, random));
      await expectSound(mutate(text, random));
    }
    expect(formatted).toBe(rounds);
  },
);

test("so is formatting the manual's grammars, which show every directive", async () => {
  const grammars = readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .flatMap((name) => [
      ...readFileSync(`docs/${name}`, "utf8").matchAll(/```yacc\n([^]*?)```/g),
    ]);
  let formatted = 0;
  for (const [, text] of grammars) {
    formatted += await expectSound(text);
    await expectSound(respace(text, random));
  }
  expect(formatted).toBeGreaterThan(grammars.length * 0.7);
});

describeNeeding("the corpus", corpus, "the corpus", () => {
  test.each(readdirSync(join(corpus, "shapes")))(
    "formatting %s is idempotent, and keeps the meaning",
    async (name) => {
      expect(
        await expectSound(readFileSync(join(corpus, "shapes", name), "utf8")),
      ).toBe(true);
    },
  );
});

test("the command rewrites files, checks them, and names what it cannot read", () => {
  const messy = "%skip /x/\n%%\na:'a'{$$=\"a\"}";
  const tidy = "%skip /x/\n\n%%\n\na\n  : 'a'  { $$ = 'a' }\n  ;\n";
  const folder = project({
    ".prettierrc": '{ "singleQuote": true, "semi": false }',
    "messy.y": messy,
    "tidy.y": tidy,
    "broken.y": "%%\na : 'a ;",
    "other.jison": "%%\na : 'a' ;",
  });
  expect(folder.cli(["format", "--check", "messy.y", "tidy.y"])).toEqual({
    status: 1,
    stdout: "",
    stderr: "messy.y: not formatted\n",
  });
  expect(folder.read("messy.y")).toBe(messy);
  expect(folder.cli(["format", "-"], { input: messy }).stdout).toBe(tidy);
  const { status, stderr } = folder.cli([
    "format",
    "broken.y",
    "other.jison",
    "messy.y",
  ]);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^broken.y:2:5: error: this literal is not closed[^]*other.jison:1:1: error: .*Jison/,
  );
  expect(folder.read("broken.y")).toBe("%%\na : 'a ;");
  expect(folder.read("messy.y")).toBe(tidy);
  expect(folder.cli(["format", "--check", "messy.y"]).status).toBe(0);
});

test.each(
  readdirSync("fixtures", { recursive: true }).filter((name) =>
    name.endsWith(".y"),
  ),
)("the fixture %s is formatted", async (name) => {
  const text = readFileSync(`fixtures/${name}`, "utf8");
  expect(await formatGrammar({ fileName, text })).toMatchObject({
    text,
    problems: [],
  });
});
