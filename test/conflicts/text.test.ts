import { check } from "../../src/index.js";
import { conflictProblems } from "../../src/report/conflicts.js";
import { edited, explain } from "./support.js";

function textOf(source, algorithm?, inFull?) {
  const options = { source, fileName: "g.y", severity: "error", inFull };
  return conflictProblems(explain(source, algorithm), options)
    .map(({ message, hint, details }) => [message, hint, details].join("\n"))
    .join("\n");
}

test("both groupings are drawn under the sentence, with the lines to write", () => {
  expect(textOf("%token N\n%%\ne : e '-' e\n  | N ;")).toBe(`\
shift/reduce conflict in \`e\` on \`'-'\`: ambiguous

The grammar is ambiguous: this input can be read in two ways.
    tokens: N '-' N '-' N

1. Read \`'-'\` as part of \`e : e '-' e\` (line 3):
    N '-' N • '-' N
          └───────┘  e : e '-' e  (line 3)
    └─────────────┘  e : e '-' e  (line 3)

2. End \`e : e '-' e\` before \`'-'\` (line 3):
    N '-' N • '-' N
    └─────┘          e : e '-' e  (line 3)
    └─────────────┘  e : e '-' e  (line 3)

Fixes, each tried on a copy of the grammar. The choice is yours:
- \`N - N - N\` becomes \`(N - N) - N\`.
    add before line 2:  %left '-'
- \`N - N - N\` becomes \`N - (N - N)\`.
    add before line 2:  %right '-'`);
});

test.each(["lalr", "lr0", "ll1"])(
  "helper rules never show under %s",
  (algorithm) => {
    const source = `%%
s : 'a'* 'a'* | separated('b', ',') ',' 'c' 'c'
  | 'd' { one(); } 'e' 'f' | 'd' 'e' 'g'
  | 'h' ('i' 'j' { one(); }) | 'h' ('i' 'j' { two(); }) ;`;
    const shown =
      textOf(source, algorithm) + JSON.stringify(explain(source, algorithm));
    expect(shown).toContain("'a'*");
    expect(shown).toContain("'d' {…} 'e' 'f'");
    expect(shown).not.toMatch(/\$@|\$accept|'a'\+|separated1|#\d/);
  },
);

test("EBNF that several rules share is blamed where it is in conflict", () => {
  const source = "%%\ns : 'k' 'p'? 'z'\n  | 'p'? 'n' 'x'\n  | 'n' 'y' ;";
  for (const explained of [true, false]) {
    const [{ readings }] = explain(source, "lalr", { explain: explained });
    expect(readings[1]).toMatchObject({
      part: "'p'?",
      rule: { text: "s : 'p'? 'n' 'x'" },
    });
  }
});

test("causes past the first few are only counted", () => {
  const source =
    "%%\ns : a | b | c ;\na : a a | 'a' ;\nb : b b | 'b' ;\nc : c c | 'c' ;";
  const text = textOf(source, "lalr", 1);
  expect(text.match(/ambiguous:/g)).toHaveLength(1);
  expect(text).toContain(
    "2 more conflicts, from 2 causes\n`gen-parser check g.y`",
  );
});

test.each([
  [
    "lalr",
    "s : list ;\nitem : 'x' | %empty ;\nlist : list item | %empty ;",
    /is cyclic/,
  ],
  [
    "lalr",
    "s : item ';' | all ;\nitem : 'a'? 'b'? ;\nall : item* ;",
    /repetition is cyclic/,
  ],
  ["ll1", "s : t 'y' | 'x' 'z' ;\nt : t 'x' | %empty ;", /^left recursion/],
])(
  "under %s a cycle comes before the conflicts in %j",
  async (algorithm, rules, cycle) => {
    const { diagnostics } = await check(`%%\n${rules}`, { algorithm });
    const [first, ...later] = diagnostics;
    expect(first.message).toMatch(cycle);
    expect(later[0].message).toContain("conflict");
    expect(later[0].line).toBeLessThan(first.line);
  },
);

test("a Jison grammar gets fixes that its dialect reads", async () => {
  const source = `%lex
%%
. return yytext;
/lex
%%
s : e | 'i' s | 'i' s 'l' s | o 'k' 'x' | 'k' 'y' ;
o : | 'p' ;
e : e '-' e | 'n' ;`;
  const options = { fileName: "g.jison" };
  const { conflicts, shiftReduce } = await check(source, options);
  expect(
    conflicts.map(({ verdict, fixes }) => [verdict, fixes.length]),
  ).toEqual([
    ["ambiguous", 1],
    ["needs-lookahead", 0],
    ["ambiguous", 2],
  ]);
  for (const fix of conflicts.flatMap(({ fixes }) => fixes)) {
    expect((await check(edited(source, fix), options)).shiftReduce).toBe(
      shiftReduce - 1,
    );
  }
});

describe("duplicate alternatives", () => {
  test.each([
    ["a : 'x' | 'x' ;", "lalr", ", at columns 5 and 11,"],
    ["a : 'x' | 'x' ;", "ll1", ", at columns 5 and 11,"],
    ["a : 'b' ('x' | 'x') ;", "lalr", ", at columns 10 and 16,"],
    ["a : 'x' { f(); } 'y'\n  | 'x' { g(); } 'y' ;", "lalr", ""],
  ])("are named in %j under %s", (rules, algorithm, columns) => {
    const text = textOf(`%%\n${rules}`, algorithm).replaceAll("\n", " ");
    expect(text).toContain(`The two alternatives${columns} are duplicates`);
    expect(text).not.toMatch(/%glr-parser|left-factor/);
  });

  test("are traced to the inline rules that make them", () => {
    const text = textOf("%%\na : o o ;\n%inline o : %empty | 'x' ;");
    expect(text).toContain("gives the same symbols in two ways");
  });

  test.each([
    "%%\na : b | c ;\nb : 'x' ;\nc : 'x' ;",
    "%%\na : 'x'* 'x'* ;",
    "%glr-parser\n%%\na : 'x' %dprec 1 | 'x' %dprec 2 ;",
  ])("are not blamed in %j", (source) => {
    expect(textOf(source)).not.toMatch(/duplicates|same symbols/);
  });
});

test.each(["lalr", "ll1"])(
  "`trailing` is named as it is written under %s",
  (algorithm) => {
    const text = textOf(
      "%%\ns : trailing('a', ',') trailing('a', ',') ',' ;",
      algorithm,
    );
    expect(text).toContain("trailing('a', ',')");
    expect(text).not.toMatch(/trailing1|separated/);
  },
);
