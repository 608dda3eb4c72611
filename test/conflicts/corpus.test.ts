import { readFileSync } from "node:fs";
import { join } from "node:path";
import { countTrees, tokensNamed } from "../support/brute-force.js";
import { grammarOf } from "../support/grammar.js";
import { corpus, describeNeeding } from "../support/needs.js";
import { explain } from "./support.js";

describeNeeding("the corpus", corpus, "the conflicts of real grammars", () => {
  // The totals are Bison's, and so are the numbers that it shows ambiguous in two minutes.
  test.each([
    ["c11", 2, 1],
    ["cmake-java", 4, 4],
    ["awk", 129, 7],
    ["mysql", 168, 11],
  ])("%s", (name, total, shownByBison) => {
    const text = readFileSync(join(corpus, "shapes", `${name}.y`), "utf8");
    const explanations = explain(text, "lalr", { rebuild: () => undefined });
    const countOf = (wanted) =>
      explanations.reduce(
        (sum, each) => sum + (wanted(each.verdict) ? each.count : 0),
        0,
      );
    expect(countOf(() => true)).toBe(total);
    expect(
      countOf((verdict) => verdict === "ambiguous"),
    ).toBeGreaterThanOrEqual(shownByBison);
    expect(
      countOf((verdict) => verdict !== "undecided") / total,
    ).toBeGreaterThanOrEqual(0.95);
    const grammar = grammarOf(text);
    for (const { sentence } of explanations) {
      if (!sentence) continue;
      expect(
        countTrees(grammar, tokensNamed(grammar, sentence)),
      ).toBeGreaterThan(1);
    }
  });

  test("fixes for MySQL are shared out among its causes", () => {
    const text = readFileSync(join(corpus, "shapes", "mysql.y"), "utf8");
    const fixed = explain(text).filter(({ fixes }) => fixes.length > 0);
    expect(fixed.length).toBeGreaterThanOrEqual(30);
  });
});
