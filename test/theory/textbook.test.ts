import { transform } from "../../src/theory/index.js";
import { rulesOf, transformed, wordsOf } from "./support.js";

describe("textbook results", () => {
  test("remove-useless takes the unproductive first, then the unreachable", async () => {
    const source =
      "%% S : 'a' S | A | C ; A : 'a' ; B : 'a' 'a' ; C : 'a' C 'b' ;";
    expect(rulesOf(await transformed(source, "remove-useless"))).toEqual({
      S: ["aS", "A"],
      A: ["a"],
    });
    const hidden = "%% S : A B | 'a' ; A : 'b' ; B : B 'c' ;";
    expect(rulesOf(await transformed(hidden, "remove-useless"))).toEqual({
      S: ["a"],
    });
  });

  test("remove-empty", async () => {
    const source =
      "%% S : A B 'a' C ; A : B C ; B : 'b' | %empty ; C : D | %empty ; D : 'd' ;";
    expect(rulesOf(await transformed(source, "remove-empty"))).toEqual({
      S: ["ABaC", "ABa", "AaC", "Aa", "BaC", "Ba", "aC", "a"],
      A: ["BC", "B", "C"],
      B: ["b"],
      C: ["D"],
      D: ["d"],
    });
  });

  test("remove-unit", async () => {
    const source =
      "%% S : A 'a' | B ; A : 'a' | 'b' 'c' | B ; B : A | 'b' 'b' ;";
    const { S } = rulesOf(await transformed(source, "remove-unit"));
    expect(S.sort()).toEqual(["Aa", "a", "bb", "bc"]);
  });

  test("cnf", async () => {
    const source = "%% S : A B 'a' ; A : 'a' 'a' 'b' ; B : A 'c' ;";
    expect(
      Object.values(rulesOf(await transformed(source, "cnf"))).flat(),
    ).toHaveLength(8);
  });

  test("remove-left-recursion and left-factor", async () => {
    expect(
      rulesOf(
        await transformed("%% E : E '+' 'n' | 'n' ;", "remove-left-recursion"),
      ),
    ).toEqual({
      E: ["nE_rest"],
      E_rest: ["+nE_rest", "ε"],
    });
    expect(
      rulesOf(
        await transformed("%% S : 'i' S | 'i' S 'e' S | 'a' ;", "left-factor"),
      ),
    ).toEqual({
      S: ["iSS_tail", "a"],
      S_tail: ["ε", "eS"],
    });
  });
});

test("a start symbol that derives nothing is an error", async () => {
  const { grammar, diagnostics } = await transform("%% S : S 'a' ;", ["cnf"]);
  expect(grammar).toBeUndefined();
  expect(diagnostics[0].message).toMatch(/`S` derives no sentence/);
});

test("new names avoid the grammar's own, and awkward ones work", async () => {
  const source = `%token __proto___rest %% __proto__ : __proto__ "*/" | constructor ; constructor : '\`' | "\${x}" '\`' ;`;
  expect(await transformed(source, "remove-left-recursion")).toMatch(
    /^__proto___rest2$/m,
  );
  expect(wordsOf(await transformed(source, "gnf", "cnf"), 7)).toEqual(
    wordsOf(source, 7),
  );
});
