// Each folder here holds what a release wrote or shipped. Its files are never edited.
// Its `surface.txt` is checked against the packed package, in test/package.
import { readdirSync } from "node:fs";
import { cli } from "../support/cli.js";

const foldersIn = (path) =>
  readdirSync(path, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  );

describe.each(foldersIn("test/released"))("%s", (release) => {
  const folder = `test/released/${release}`;

  test.each(foldersIn(folder))(
    "the grammar %s gives its recorded results, with no new warning",
    (name) => {
      const { status, stderr } = cli([
        "test",
        `${folder}/${name}/${name}.y`,
        `${folder}/${name}/cases`,
        "--no-typecheck",
      ]);
      expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    },
  );

  test.each([
    ["anbn.pda", "aabb", "aab"],
    ["palindromes.pda", "01c10", "01c01"],
  ])("the automaton %s takes %s and not %s", (file, ...words) => {
    const statuses = words.map(
      (word) => cli(["pda", "run", `${folder}/${file}`, word]).status,
    );
    expect(statuses).toEqual([0, 1]);
  });
});
