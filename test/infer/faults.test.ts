import { grammarOf, infer } from "./support.js";

const errorsOf = async (text) => (await infer(grammarOf(text))).errors;
const ANY = "the type of this value is `any`, or has `any` in it";

test.each([
  [
    "e : ID { $$ = JSON.parse($1); } ;",
    `6:15 cannot infer a \`%type\` for \`e\`: ${ANY}`,
  ],
  [
    "e : ID { $$ = { list: [$context.x] }; } ;",
    `6:24 cannot infer a \`%type\` for \`e\`: ${ANY}`,
  ],
  [
    "e : ID { $$ = (x) => x; } ;",
    `6:15 cannot infer a \`%type\` for \`e\`: ${ANY}`,
  ],
  [
    "e : ID t ;\nt : NUM { $$ = $0; } ;",
    `7:16 cannot infer a \`%type\` for \`t\`: ${ANY}`,
  ],
  [
    "e : (ID { $$ = JSON.parse($1); })* ;",
    `6:16 cannot infer the type of an action in \`e\`: ${ANY}`,
  ],
  [
    "%token OUTER\n%%\ne : OUTER | ID { $$ = 1; } ;",
    "5:8 cannot infer a `%type` for `OUTER`: it has no pattern and no action",
  ],
  [
    "e : NUM { $$ = [$1]; } | e '!' { $$ = $1.map((x) => [x]); } ;",
    "6:39 cannot infer a `%type` for `e`: the type of this value keeps growing",
  ],
  [
    "%left '+'\n%%\ne : e '+' e { $$ = $1 + $3; } | NUM | ID ;",
    "7:20 cannot infer a `%type` for `e`: operator '+' cannot be applied to types 'E' and 'E' (TS2365)",
  ],
  [
    "%{ const same = <T extends string>(x: T): T => x; %}\n%%\ne : NUM { $$ = same($1); } ;",
    expect.stringMatching(
      /^7:21 .* for `e`: argument of type 'number' is not assignable/,
    ),
  ],
  [
    '%{ import { f } from "./gone.js"; %}\n%%\ne : ID { $$ = f(); } ;',
    expect.stringMatching(/^7:15 .* for `e`: cannot find module '.\/gone.js'/),
  ],
])("what cannot be settled is an error: %s", async (text, error) => {
  expect(await errorsOf(text)).toEqual([error]);
});

test("a slip is reported where it is, and not in the rules that look into its result", async () => {
  expect(
    await errorsOf(`a : b { $$ = $1.size; } ;
b : '(' c ')' { const x = $2.nope; $$ = x; } ;
c : NUM { $$ = { kind: "c" }; } ;`),
  ).toEqual([
    "7:30 cannot infer a `%type` for `b`: property 'nope' does not exist on type 'C' (TS2339)",
  ]);
});

test("a `%type` settles it, and a token that nothing reads needs none", async () => {
  const { types, errors } = await infer(
    grammarOf(`%token OUTER
%type <any> raw
%%
e : raw OUTER { $$ = { raw: $1 }; } ;
raw : ID { $$ = JSON.parse($1); } ;`),
  );
  expect(errors).toEqual([]);
  expect(types.E).toBe("{ raw: any }");
});

test("a grammar with no actions still gives its tree", async () => {
  const { code, errors } = await infer("%infer\n%%\ne : 'a' ;");
  expect(errors).toEqual([]);
  expect(code).toContain("export type Tree");
});

test("the rounds have a bound, and the error names a rule that would break the chain", async () => {
  const links = Array.from(
    { length: 70 },
    (_, n) => `r${n} : 'x' r${n + 1} { $$ = { size: $2.size }; } ;`,
  );
  const text = `${links.join("\n")}\nr70 : NUM { $$ = { size: $1 }; } ;`;
  expect(await errorsOf(text)).toEqual([
    expect.stringMatching(/for `r\d`: .* too long a chain of rules/),
  ]);
});
