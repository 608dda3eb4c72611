import { readdirSync } from "node:fs";
import { importsOf, quickFiles } from "../jest.quick.config.js";

test("`npm run test:quick` tests every stage", () => {
  const imported = quickFiles.flatMap(importsOf);
  // The command and the plugins run in processes of their own, `files` serves them, and every stage uses the collections.
  const stages = readdirSync("src").filter(
    (name) => !/^(cli|plugins|files|collections)$/.test(name),
  );
  const isTested = (stage) =>
    quickFiles.some((path) => path.startsWith(`test/${stage}/`)) ||
    imported.some((path) => path.startsWith(`src/${stage}`));
  expect(stages.filter((stage) => !isTested(stage))).toEqual([]);
});

test("it leaves out a file that starts processes only through a helper", () => {
  expect(quickFiles).not.toContain("test/cli/help.test.ts");
});
