import { join } from "node:path";
import { sample } from "../../src/theory/index.js";
import { readFixture } from "../fixtures/support.js";
import { project } from "../support/cli.js";
import { grammarOf } from "../support/grammar.js";
import { corpus, describeNeeding } from "../support/needs.js";
import { parserOf } from "../support/parser.js";
import { randomGrammar } from "../support/random-grammar.js";
import { seeds } from "./support.js";

test.each(["calculator", "json", "graphql", "lua", "template"])(
  "the %s parser accepts its samples, which use every rule",
  async (name) => {
    const source = readFixture(name);
    const { sentences, diagnostics } = await sample(source, {
      cover: true,
      count: 60,
      seed: 3,
    });
    const { parse } = parserOf(source, { tree: true, observed: true });
    const { rules, starts } = grammarOf(source);
    const unused = new Set([...rules.keys()].slice(starts.length));
    for (const text of sentences)
      parse(text, {
        observe: (move, id) => move === "reduce" && unused.delete(id),
      });
    expect([diagnostics, [...unused]]).toEqual([[], []]);
    expect(new Set(sentences).size).toBeGreaterThan(45);
    expect(
      sentences.filter((text) => text.includes("\n") || text.length > 400),
    ).toEqual([]);
  },
);

test("random grammars with precedence and conflicts give only what their parsers accept", async () => {
  let total = 0;
  for (const seed of seeds(10)) {
    const source = randomGrammar(seed, { precedence: true });
    const { sentences } = await sample(source, { seed, count: 8 });
    const { parse } = parserOf(source);
    for (const text of sentences) expect(() => parse(text)).not.toThrow();
    total += sentences.length;
  }
  expect(total).toBeGreaterThan(60);
});

test("an LL(1) parser's own choice in a conflict counts", async () => {
  const { sentences } = await sample(
    "%algorithm ll1 %% s : 'a' 'b' | 'a' 'c' | 'd' ;",
    { count: 20 },
  );
  expect(new Set(sentences)).toEqual(new Set(["ab", "d"]));
});

test("a rule that no input reaches is named", async () => {
  const { sentences, diagnostics } = await sample(
    "%% s : a | b ; a : 'x' ; b : 'x' ;",
    { cover: true },
  );
  expect([sentences, diagnostics.map(({ message }) => message)]).toEqual([
    ["x"],
    [
      "found no sentence that uses `s : b`",
      "found no sentence that uses `b : 'x'`",
    ],
  ]);
});

test("a grammar with no sentence to give is an error", async () => {
  const doubling = [...Array(60).keys()]
    .map((at) => `A${at} : A${at + 1} A${at + 1} ;`)
    .join(" ");
  for (const source of ["%% s : error ;", `%% ${doubling} A60 : 'a' ;`]) {
    expect((await sample(source)).diagnostics).toMatchObject([
      {
        severity: "error",
        message: expect.stringMatching(/found no sentence/),
      },
    ]);
  }
});

test("the command is repeatable, runs no code, and prints the names of tokens that have no pattern", async () => {
  const source =
    "%{ process.exit(7); %}\n%token NUM\n%nonassoc '<'\n%% e : e '<' e { throw 1; } | '(' e ')' | NUM ;";
  const { status, stdout } = project({ "g.y": source }).cli([
    "sample",
    "g.y",
    "--count",
    "20",
    "--seed",
    "5",
  ]);
  const lines = stdout.trimEnd().split("\n");
  expect([status, lines]).toEqual([
    0,
    (await sample(source, { count: 20, seed: 5 })).sentences,
  ]);
  expect(lines).not.toEqual(
    (await sample(source, { count: 20, seed: 6 })).sentences,
  );
  const { parseTokens } = parserOf(source, { tree: true });
  for (const line of lines)
    expect(parseTokens(line.split(" ").map((type) => ({ type }))).type).toBe(
      "e",
    );
});

describeNeeding("the corpus", corpus, "PostgreSQL", () => {
  test("every rule is covered", () => {
    const { status, stdout, stderr } = project().cli([
      "sample",
      join(corpus, "shapes/postgresql.y"),
      "--cover",
    ]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout.split("\n").length).toBeGreaterThan(500);
  });
});
