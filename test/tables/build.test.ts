import { DEFAULT_LIMITS, LimitError } from "../../src/diagnostics/limits.js";
import { ALGORITHMS } from "../../src/grammar/grammar.js";
import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "../support/grammar.js";

const range = (length, make) => Array.from({ length }, (_, at) => make(at));

function limitProblem(grammar, algorithm, parserStates) {
  try {
    buildTable(grammar, algorithm, {
      limits: { ...DEFAULT_LIMITS, parserStates },
    });
    return undefined;
  } catch (thrown) {
    if (thrown instanceof LimitError) return thrown.problem;
    throw thrown;
  }
}

test("the limit on states is exact, and suggests IELR only where that helps", () => {
  const grammar = grammarOf("%% S : C C ; C : 'c' C | 'd' ;");
  expect(limitProblem(grammar, "lr1", 11)).toBeUndefined();
  expect(limitProblem(grammar, "lr1", 10).hint).toContain("--algorithm ielr");
  expect(limitProblem(grammar, "ielr", 8)).toBeUndefined();
  expect(limitProblem(grammar, "ielr", 7).hint).not.toContain("ielr");
});

test("a flood of conflicts stops at the limit too", () => {
  const sides = range(200, (at) => `a${at} T${at}`).join(" | ");
  const grammar = grammarOf(`%token ${range(200, (at) => `T${at}`).join(" ")}
    %% S : ${sides} ; ${range(200, (at) => `a${at} : 'x' ;`).join(" ")}`);
  expect(limitProblem(grammar, "slr", 1000)).toBeUndefined();
  expect(limitProblem(grammar, "lr0", 1000).message).toContain(
    "too many conflicts",
  );
});

test.each(ALGORITHMS)("%s: reusing a table changes nothing", (algorithm) => {
  const rules = "%% S : 'a' A 'a' | 'b' A 'b' ; A : 'a' | 'a' 'a' ;";
  const grammar = grammarOf(`%left 'a' ${rules}`);
  const fresh = buildTable(grammar, algorithm);
  for (const earlier of [`%right 'a' ${rules}`, `${rules} A : 'b' ;`]) {
    for (const other of ["lr1", "ll1", algorithm]) {
      const reuse = buildTable(grammarOf(earlier), other);
      expect(buildTable(grammar, algorithm, { reuse })).toEqual(fresh);
    }
  }
});

describe("a chain of rules deeper than the call stack", () => {
  const LENGTH = 15_000;
  const rules = range(LENGTH, (at) => `a${at} : a${at + 1} ;`).join("\n");
  const grammar = grammarOf(`%% ${rules} a${LENGTH} : 'x' | a0 'y' ;`);

  test.each(["ielr", "lr1"])("%s, with progress", (algorithm) => {
    const reports = [];
    const onProgress = (states) => reports.push(states);
    const table = buildTable(grammar, algorithm, { onProgress });
    expect([table.states.length, table.conflicts]).toEqual([LENGTH + 5, []]);
    expect(reports.length).toBeGreaterThan(0);
  });

  test("ll1", () => {
    const [cycle] = buildTable(grammar, "ll1").leftRecursion;
    expect(cycle.length).toBe(LENGTH + 1);
  });
});
