import { ALGORITHMS } from "../../src/grammar/grammar.js";
import { check, generate } from "../../src/index.js";
import { fixture } from "../runtime/support.js";
import { compileErrors } from "../support/compile.js";
import { mutate } from "../support/mutate.js";
import { load } from "../support/parser.js";
import { seededRandom } from "../support/random-grammar.js";

// For a long run: GEN_PARSER_FUZZ_ROUNDS=20000 GEN_PARSER_FUZZ_SEED=7 npm test -- test/limits/fuzz
const ROUNDS = Number(process.env.GEN_PARSER_FUZZ_ROUNDS ?? 50);
const SEED = Number(process.env.GEN_PARSER_FUZZ_SEED ?? 1);
const SEEDS = ["calculator", "json", "template"].map(fixture);

/** Whether a line of a module is all ours: a fault in an action or a type is the author's. */
function isOurs(code, line) {
  const before = code.split("\n", line).join("\n");
  const section = [...before.matchAll(/^\/\/ ---- (\w+)/gm)].at(-1)?.[1];
  return section === "Runtime" || section === "Tables";
}

test(
  "a mutated grammar ends in an error, or in a module that compiles",
  async () => {
    const random = seededRandom(SEED);
    const modules = {};
    for (let round = 0; round < ROUNDS; round++) {
      const text = mutate(SEEDS[random(SEEDS.length)], random);
      const algorithm = ALGORITHMS[round % ALGORITHMS.length];
      const tree = random(2) === 0;
      const options = { algorithm, tree, format: false, allowConflicts: true };
      try {
        if (round % 9 === 0) await check(text, { algorithm });
        const { code, diagnostics } = await generate(text, options);
        const isFaulty = diagnostics.some((d) => d.severity === "error");
        expect(code === undefined).toBe(isFaulty);
        if (!code) continue;
        if (tree) load(code).parseTolerant('{"a": [1 + (2, ]} {{ b');
        // An epilogue would follow the tables, and be taken for ours.
        if (tree || text.split("%%").length < 3) {
          modules[`${tree ? "tree" : "actions"}${round}.ts`] = code;
        }
      } catch (cause) {
        throw new Error(`${JSON.stringify(options)}\n${text}`, { cause });
      }
    }
    expect(Object.keys(modules).length).toBeGreaterThan(ROUNDS / 10);
    const ours = compileErrors(modules).filter((error) => {
      const [, name, line] = /^(actions\d+\.ts)\((\d+)/.exec(error) ?? [];
      return !name || isOurs(modules[name], Number(line));
    });
    expect(ours).toEqual([]);
  },
  ROUNDS * 1000,
);
