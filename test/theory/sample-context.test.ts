import { sample } from "../../src/theory/index.js";
import {
  GENERICS,
  GUARDED,
  OUTLINE,
  SCRIPT,
  TYPEDEFS,
  WORDS,
} from "../runtime/steered-grammars.js";
import { parserOf } from "../support/parser.js";

const GRAMMARS = {
  GENERICS,
  WORDS,
  SCRIPT,
  OUTLINE,
  "a token that is never the longest match": `%token WORD /[a-z0-9]+/ %token NUM /[0-9]+/ %skip / / %contextual
    %% s : (NUM '(' WORD ')')+ ;`,
  "a token that only keywords fall back to": `%token NAME /[a-z]+/ %token WORD %fallback WORD "new" %skip / /
    %% s : "new"? NAME ('.' (NAME | WORD))* ;`,
  "an inserted token with no text": `%token NAME /[a-z]+/ %skip /\\s+/ %insert END %before '}' YYEOF %newline
    %% s : item* ; item : '-' NAME END | '{' s '}' ;`,
  "a skip that is only a line break": `%token NAME /[a-z]+/ %skip /\\n/ %% s : NAME NAME | '!' NAME %sameline '?' ;`,
};

describe.each(["lalr", "ll1"])("under %s", (algorithm) => {
  test.each(Object.keys(GRAMMARS))(
    "the samples of %s use every rule, and its parser accepts them",
    async (name) => {
      const options = { cover: true, count: 30, algorithm };
      const { sentences, diagnostics } = await sample(GRAMMARS[name], options);
      expect(diagnostics).toEqual([]);
      expect(new Set(sentences).size).toBeGreaterThan(20);
      const { parse } = parserOf(GRAMMARS[name], { algorithm });
      for (const text of sentences) parse(text);
    },
  );
});

test("blocks are indented", async () => {
  const { sentences } = await sample(OUTLINE, { count: 30 });
  expect(sentences.join()).toMatch(/:\n {2}\S[^]*:\n {4}\S/);
});

test("what needs the grammar's code is left out, with a warning", async () => {
  const { sentences, diagnostics } = await sample(TYPEDEFS, { count: 20 });
  expect(diagnostics).toMatchObject([
    { severity: "warning", hint: expect.stringContaining("leave out") },
  ]);
  const { parse } = parserOf(TYPEDEFS);
  const kinds = sentences.flatMap((text) =>
    parse(text, { context: new Set() }),
  );
  expect(new Set(kinds)).toEqual(new Set(["typedef", "product"]));
  expect((await sample(TYPEDEFS, { tokens: true })).sentences.join()).toContain(
    "TYPE",
  );
});

test("where no sentence does without the code, it is taken to agree", async () => {
  const { sentences, diagnostics } = await sample(
    GUARDED.replace("item*", "item+"),
  );
  expect(diagnostics).toMatchObject([
    { hint: expect.stringContaining("taken to agree") },
  ]);
  expect(sentences.join()).toContain("new");
});
