import { moduleOf, parserOf } from "../support/parser.js";

const grammarWith = (action, head = "") =>
  `${head} %token N /[0-9]+/ %skip /\\s/ %% s : N N { ${action} } ;`;

// The second column is what JavaScript's own spread gives, with its order of keys.
const [first, whole] = [
  { start: 0, end: 1 },
  { start: 0, end: 3 },
];
test.each([
  ["$$ = { a: 1, ...@$, b: 2 };", { a: 1, ...whole, b: 2 }],
  ["$$ = { ...@1, b: @1.end };", { ...first, b: 1 }],
  ["$$ = { ...@1, a: 1, ...@$ };", { ...first, a: 1, ...whole }],
  ["$$ = { ...@$, ...{ end: 7 } };", { ...whole, ...{ end: 7 } }],
  ['$$ = { ...@$, "end": 7, ["start"]: 6 };', { start: 6, end: 7 }],
  ["@$.end = 7; $$ = { ...@$, a: 1 };", { start: 0, end: 7, a: 1 }],
  [
    "Object.assign(@$, { more: 1 }); $$ = { ...@$, a: 1 };",
    { ...whole, more: 1, a: 1 },
  ],
  ["@1.more = 1; $$ = { a: 1, ...@1 };", { a: 1, ...first, more: 1 }],
])("%s", (action, value) => {
  const result = parserOf(grammarWith(action)).parse("1 2");
  expect(Object.entries(result)).toEqual(Object.entries(value));
});

test("a spread under %lines has the lines too", () => {
  const { parse } = parserOf(
    grammarWith("$$ = [{ ...@$, a: 1 }, @2];", "%lines"),
  );
  const [spread, plain] = parse("1\n2");
  expect(Object.keys(spread)).toEqual([...Object.keys(plain), "a"]);
  expect(spread).toMatchObject({
    line: 1,
    column: 1,
    endLine: 2,
    endColumn: 2,
  });
});

test("a spread becomes the same code as its properties written out", () => {
  expect(moduleOf(grammarWith("$$ = { ...@$, a: 1 };"))).toBe(
    moduleOf(grammarWith("$$ = { start: @$.start, end: @$.end, a: 1 };")),
  );
});
