import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "../support/grammar.js";
import { parserOf } from "../support/parser.js";
import {
  allInputs,
  randomGrammar,
  seededRandom,
} from "../support/random-grammar.js";
import { thrownBy } from "./support.js";

const COUNT = 8 * Number(process.env.GEN_PARSER_SEED_FACTOR ?? 1);
const TEXTS = allInputs([..."ab?"], 3).map((letters) => letters.join(""));

/** A random grammar in which most rules have a description. It has an action, so unit rules are skipped. */
function described(seed) {
  const random = seededRandom(seed);
  const source = randomGrammar(seed, { tokens: 2, length: 3 });
  const lines = [...source.matchAll(/^(\w) :/gm)]
    .filter(() => random(4) > 0)
    .map(([, name]) => `%nterm ${name} "some ${name}"\n`);
  return `${lines.join("")}%skip " " { void 0; }\n${source}`;
}

test("an error names the same rules under every algorithm", () => {
  let named = 0;
  for (let seed = 0, done = 0; done < COUNT; seed++) {
    const source = described(seed);
    // An LR parser reduces a rule that is always empty before it reads on, and has then entered the rule around it.
    if (source.includes(": %empty ;")) continue;
    const grammar = grammarOf(source);
    if (grammar.rules.length < 5) continue;
    const tables = ["ll1", "lalr"].map((each) => buildTable(grammar, each));
    if (tables.some((t) => t.conflicts.length || t.leftRecursion?.length))
      continue;
    done++;
    const [lr1, ...others] = ["lr1", "lalr", "ll1"].map((algorithm) => {
      const { parse } = parserOf(source, { algorithm });
      return TEXTS.map(
        (text) => `${text}: ${thrownBy(() => parse(text))?.reason}`,
      );
    });
    for (const reasons of others)
      expect({ source, reasons }).toEqual({ source, reasons: lr1 });
    named += lr1.filter((reason) => reason.includes("some")).length;
  }
  expect(named).toBeGreaterThan(COUNT);
});
