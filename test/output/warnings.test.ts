import { generate } from "../../src/index.js";

test("generation warns of a keyword that shadows a name, as `check` does", async () => {
  const text = `%token N /[a-z]+/ %skip / +/ %fallback N "all" %% s : "get" "all"? N ;`;
  expect((await generate(text, { format: false })).diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringContaining("can never be") },
  ]);
});
