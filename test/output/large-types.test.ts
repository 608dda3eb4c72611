import { format } from "prettier";
import { formatFile } from "../../src/emit/output/format.js";
import { compileErrors } from "../support/compile.js";
import { moduleOf } from "../support/parser.js";

const words = Array.from({ length: 700 }, (_, n) => `"word${n}"`);
const module = moduleOf(
  `%% s : word | '(' ')' ; word : ${words.join(" | ")} ;`,
);

test("the long unions of a large grammar fill their lines, and prettier agrees", async () => {
  const formatted = await formatFile(module, "/parser.ts");
  expect(formatted).toBe(await format(module, { parser: "typescript" }));
  const lines = formatted.split("\n").filter((line) => /\| \S*word/.test(line));
  expect(lines.length).toBeGreaterThan(100);
  expect(lines.length).toBeLessThan(words.length / 2);
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
});

test("they still have every member, and no other", () => {
  const use = `
    type Child = Tree<"word">["children"][number]["type"];
    export const known: Child[] = ['"word0"', '"word350"', '"word699"'];
    // @ts-expect-error This token is no child of a word.
    export const other: Child = "'('";`;
  expect(compileErrors({ "large.ts": module + use })).toEqual([]);
});
