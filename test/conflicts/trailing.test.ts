import { conflictCount, edited, explain, tableOf } from "./support.js";

test.each([
  [
    "'[' separated(N, ',') ','? ']' { $$ = [$2, @4]; }",
    "'[' trailing(N, ',') ']' { $$ = [$2, @3]; }",
  ],
  [
    "separated(N, ',')[all] ','? ';' { f($all, $3); }",
    "trailing(N, ',')[all] ';' { f($all, $2); }",
  ],
  [
    "separated(N, ',') ','? { f($separated); }",
    "trailing(N, ',') { f($trailing); }",
  ],
])(
  "%s is offered a trailing list, which `--fix` leaves to the author",
  (before, after) => {
    const text = (rule) => `%token N /n/ %% s : ${rule} ;`;
    const [fix] = explain(text(before))[0].fixes;
    expect([edited(text(before), fix), fix.automatic]).toEqual([
      text(after),
      false,
    ]);
    expect(conflictCount(tableOf(text(after)))).toBe(0);
  },
);

test("it is not offered where an action reads the last separator", () => {
  const [{ fixes }] = explain("%% s : separated('n', ',') ','? { f($2); } ;");
  expect(fixes.map(({ message }) => message).join()).not.toContain("trailing");
});
