import { applyAutomaticFixes } from "../../src/conflicts/auto-fix.js";
import { checkExpectations } from "../../src/tables/expectations.js";
import { parserOf } from "../support/parser.js";
import {
  conflictCount,
  edited,
  explain,
  optionsFor,
  tableOf,
} from "./support.js";

const fixesOf = (text, algorithm?) =>
  explain(text, algorithm).flatMap(({ fixes }) => fixes);
const autoFixed = (text) =>
  applyAutomaticFixes(tableOf(text), optionsFor(text));

/** How each fix's parser groups `input`. */
function groupings(text, input) {
  return Promise.all(
    fixesOf(text).map(async (fix) =>
      (await parserOf(edited(text, fix))).parse(input),
    ),
  );
}

const binary = (operator) =>
  `e '${operator}' e { $$ = "(" + $1 + $2 + $3 + ")"; }`;
const UNARY = `'-' e { $$ = "(-" + $2 + ")"; }`;

describe("precedence", () => {
  test("both directions are offered, and each does what it says", async () => {
    const text = `%%\ne : ${binary("-")} | 'n' ;`;
    expect(fixesOf(text).map(({ message }) => message)).toEqual([
      "Add `%left '-'`: `n - n - n` becomes `(n - n) - n`",
      "Add `%right '-'`: `n - n - n` becomes `n - (n - n)`",
    ]);
    expect(await groupings(text, "n-n-n")).toEqual(["((n-n)-n)", "(n-(n-n))"]);
  });

  test("known operators are first ranked as is customary", async () => {
    const text = `%%\ne : ${["*", "^", "-"].map(binary).join(" | ")} | ${UNARY} | 'n' ;`;
    const [first] = await groupings(text, "-n-n*n^n^n-n");
    expect(first).toBe("(((-n)-(n*(n^(n^n))))-n)");
  });

  test("a new operator may go above or below the others", async () => {
    const text = `%left '+'\n%%\ne : ${binary("+")} | ${binary("@")} | 'n' ;`;
    expect(new Set(await groupings(text, "n+n@n"))).toEqual(
      new Set(["(n+(n@n))", "((n+n)@n)"]),
    );
  });

  test("`%precedence` is turned into an associativity", async () => {
    const text = `%precedence '-'\n%%\ne : ${binary("-")} | 'n' ;`;
    expect(await groupings(text, "n-n-n")).toEqual(["(n-(n-n))", "((n-n)-n)"]);
  });

  test.each([
    "s : 'i' s | 'i' s 'e' s | 'x' ;",
    "s : 'i' s ('e' s)? | 'x' ;",
    "s : 'i' s tail | 'x' ;\ntail : | 'e' s ;",
  ])("a dangling else can only go to the nearest `if` in %s", async (rules) => {
    const text = `%%\n${rules}`;
    const fixes = fixesOf(text);
    expect(fixes).toHaveLength(1);
    expect(fixes[0].message).not.toContain("changes the language");
    const { parse } = await parserOf(edited(text, fixes[0]));
    for (const input of ["ix", "ixex", "iixexex"])
      expect(parse(input)).toBeDefined();
  });

  test("operators behind a rule get their own precedence back by `%inline`", () => {
    const text =
      "%left '+'\n%left '*'\n%%\ne : e op e | 'n' ;\nop : '+' | '*' ;";
    const [fix] = fixesOf(text);
    expect(edited(text, fix)).toBe(text.replace("\nop", "\n%inline op"));
    expect(fix.automatic).toBe(false);
  });

  test.each(["e ('+' | '*') e", "e ('+'|'*')[op]e", "e ('+' | '*')e"])(
    "so do the operators of the group in %s",
    async (body) => {
      const text = `%left '+'\n%left '*'\n%%\ne : ${body} { $$ = "(" + $1 + $2 + $3 + ")"; } | 'n' ;`;
      const [first] = await groupings(text, "n+n*n+n");
      expect(first).toBe("((n+(n*n))+n)");
    },
  );

  test("an optional operand gets one fix for its being absent and for its ending", async () => {
    const text = "%%\ne : 'r' e? | e '-' 'n' | '-' 'n' | 'n' ;";
    const [{ count, fixes }, ...others] = explain(text);
    expect([count, others]).toEqual([2, []]);
    const after = edited(text, fixes[0]);
    expect(after).toContain("(e %prec E_END | %empty %prec E_END)");
    expect(conflictCount(tableOf(after))).toBe(0);
  });

  test("every cause gets one fix before any gets a second", () => {
    const names = Array.from({ length: 30 }, (_, n) => `e${n}`);
    const rules = names.map((e) => `${e} : ${e} "op${e}" ${e} | "n${e}" ;`);
    // The long comment makes each trial costly, so that the budget runs out.
    const text = `// ${"-".repeat(2e6)}\n%%\ns : ${names.join(" | ")} ;\n${rules.join("\n")}`;
    const counts = explain(text).map(({ fixes }) => fixes.length);
    expect(counts).toContain(0);
    expect(Math.max(...counts)).toBe(1);
  });

  test("a direction that loses input is left out", () => {
    const fixes = fixesOf("%%\ns : e | e '+' 'x' ;\ne : e '+' e | 'n' ;");
    expect(fixes.map(({ message }) => message.split(":")[0])).toEqual([
      "Add `%left '+'`",
    ]);
  });

  test("when every direction loses input, each says which", () => {
    const fixes = fixesOf(
      "%%\ns : a 'x' 'y' | a 'x' 'p' | 'n' 'x' 'y' | 'n' 'x' 'q' ;\na : 'n' ;",
    );
    expect(
      fixes.map(({ message }) => /valid input `(.*)`/.exec(message)[1]),
    ).toEqual(["'n' 'x' 'p'", "'n' 'x' 'q'"]);
  });

  test("a count of expected conflicts is kept right", () => {
    const text = "%expect 1\n%%\ne : e '-' e | 'n' ;";
    const after = edited(text, fixesOf(text)[0]);
    expect(checkExpectations(tableOf(after)).problems).toEqual([]);
  });

  test("line ends are kept", () => {
    const text = "%token N\r\n%%\r\ne : e '-' e | N ;\r\n";
    expect(edited(text, fixesOf(text)[0])).toBe(
      "%token N\r\n%left '-'\r\n%%\r\ne : e '-' e | N ;\r\n",
    );
  });
});

describe("automatic fixes", () => {
  test("are repeated until none is left, and pick no grouping", () => {
    const text = `%%
s : 'a' p 'c' | 'a' q 'd' | 'b' q 'c' | 'b' p 'd' | opt 'n' ':' | 'n' '=' e ;
p : 'x' ;
q : 'x' ;
opt : %empty | 'k' ;
e : e '-' e | 'v' ;`;
    const {
      sources: { text: after },
      applied,
    } = autoFixed(text);
    expect(applied).toHaveLength(2);
    expect(after).toBe(
      `%define lr.type ielr\n${text.replace("\nopt", "\n%inline opt")}`,
    );
    expect(conflictCount(tableOf(after))).toBe(1);
  });

  test("keep the values of `?` and `*`", async () => {
    const text = "%%\ns : 'p'? 'q'* 'n' ':' { $$ = [$1, $2]; } | 'n' '=' ;";
    const { parse } = await parserOf(autoFixed(text).sources.text);
    expect(parse("n:")).toEqual([undefined, []]);
    expect(parse("pqqn:")).toEqual(["p", ["q", "q"]]);
  });

  test.each([
    "s : 'a' { log(); } 'b' 'c' | 'a' 'b' 'd' ;",
    "s : 'a' mark 'b' 'c' | 'a' 'b' 'd' ;\nmark : %empty { log(); } ;",
  ])(
    "do not delay a marker's action, though that is offered, in %s",
    (rules) => {
      const text = `%%\n${rules}`;
      expect(autoFixed(text).sources.text).toBe(`%lookahead 2\n${text}`);
      expect(
        fixesOf(text).map((fix) => conflictCount(tableOf(edited(text, fix)))),
      ).toEqual([0, 0]);
    },
  );

  test("do not hand a conflict over to precedence", () => {
    const text =
      "%left 'n' 'x'\n%%\ns : t 'x' 'y' | 'n' 'x' 'z' ;\nt : u ;\nu : 'n' o ;\no : %empty ;";
    expect(autoFixed(text).sources.text).not.toContain("%inline o");
  });

  test("name the weakest construction that will do, unless a flag chose this one", () => {
    const rules = "%token ID\n%%\ns : l '=' r | r ;\nl : '*' r | ID ;\nr : l ;";
    expect(autoFixed(`%algorithm slr\n${rules}`).sources.text).toBe(
      `%algorithm lalr\n${rules}`,
    );
    expect(fixesOf(rules, "slr")).toEqual([]);
  });
});
