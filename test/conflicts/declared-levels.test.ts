import { check } from "../../src/index.js";
import { parserOf } from "../support/parser.js";
import { conflictCount, edited, explain, tableOf } from "./support.js";

const LEVELS = "%left '|'\n%left '&'\n%left '+'\n";
const INFIX = `{ $$ = "(" + $1 + $2 + $3 + ")"; }`;
const PLUS = `e '+' e ${INFIX}`;
const GROUPINGS = {
  "n+n|n+n": "((n+n)|(n+n))",
  "n|n&n|n": "((n|(n&n))|n)",
  "n&n+n&n": "((n&(n+n))&n)",
};

async function expectEveryFixToGroup(text, groupings) {
  const [{ fixes }, ...others] = explain(text);
  expect(others).toEqual([]);
  expect(fixes).not.toEqual([]);
  for (const fix of fixes) {
    const after = edited(text, fix);
    expect(conflictCount(tableOf(after))).toBe(0);
    const { parse } = await parserOf(after);
    for (const [input, grouped] of Object.entries(groupings))
      expect(parse(input)).toBe(grouped);
  }
}

test.each([
  [
    "a group, beside an operator with no level",
    `e ('|' | '&') e ${INFIX} | e '@' e ;`,
  ],
  [
    "a group that has an operator with no level",
    `e ('|' | '@' | '&') e ${INFIX} ;`,
  ],
  ["a rule", `e op e ${INFIX} | e '@' e ;\nop : '|' | '&' ;`],
  ["two rules", `e op e ${INFIX} ;\nop : or | '&' | '@' ;\nor : '|' ;`],
  ["a group within a rule", `e op e ${INFIX} ;\nop : ('|' | '&') | '@' ;`],
  [
    "a group, beside a rule that needs `%prec`",
    `e ('|' | '&') e ${INFIX} | e '?' e ':' '!'* e ;`,
  ],
])("no fix regroups operators that stand behind %s", (_, rules) =>
  expectEveryFixToGroup(`${LEVELS}%%\ne : 'n' | ${PLUS} | ${rules}`, GROUPINGS),
);

test("an operator that is not its rule's last token keeps its level", () =>
  expectEveryFixToGroup(
    `%left '|'\n%right '?'\n%left '+'\n%%\ne : 'n' | ${PLUS} | e '|' e ${INFIX}
      | e '?' e ':' e { $$ = "(" + $1 + "?" + $3 + ":" + $5 + ")"; } ;`,
    { "n?n:n+n|n": "((n?n:(n+n))|n)", "n?n:n?n:n": "(n?n:(n?n:n))" },
  ));

test("prefix operators in a group keep their levels", () =>
  expectEveryFixToGroup(
    `%right '!'\n%left '+'\n%right '~'\n%%\ne : 'n' | ${PLUS} | e '@' e
      | ('!' | '~') e { $$ = "(" + $1 + $2 + ")"; } ;`,
    { "!n+n": "(!(n+n))", "~n+n": "((~n)+n)" },
  ));

test("operators in a group that have no levels are ranked as is customary", async () => {
  const text = `%%\ne : e ('*' | '+') e ${INFIX} | 'n' ;`;
  const { parse } = await parserOf(edited(text, explain(text)[0].fixes[0]));
  expect(parse("n+n*n+n")).toBe("((n+(n*n))+n)");
});

describe("Jison's dialect, which has no `%inline`", () => {
  const checked = (levels) =>
    check(`${levels}\n%%\ne : e op e | 'n' ;\nop : '+' | '-' ;`, {
      fileName: "g.jison",
    });

  test("gets `%prec` for operators of one level", async () => {
    const { conflicts } = await checked("%left '+' '-'");
    expect(conflicts[0].fixes.map(({ edits }) => edits)).toMatchObject([
      [{ text: " %prec '+'" }],
    ]);
  });

  test("gets advice for operators of several", async () => {
    const { conflicts, diagnostics } = await checked("%left '+'\n%left '-'");
    expect(conflicts[0].fixes).toEqual([]);
    expect(JSON.stringify(diagnostics)).toContain("Precedence does not reach");
  });
});
