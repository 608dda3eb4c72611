import { parserOf } from "../support/parser.js";
import { allInputs, seededRandom } from "../support/random-grammar.js";
import { fixture, sketch, thrownBy } from "./support.js";

describe.each(["lalr", "ll1"])("repair under %s", (algorithm) => {
  const { parse, parseTolerant } = parserOf(fixture("json"), { algorithm });

  test.each([
    ["[1 2]", [1, 2], "missing ','"],
    ["[1,,2]", [1, 2], "skipped ','"],
    ["[1,]", [1, 0], "missing number"],
    ['{"a" 1}', { a: 1 }, "missing ':'"],
    ['{"a":}', { a: 0 }, "missing number"],
    ["{:1}", { "": 1 }, "missing string"],
    ["[1, 2}", [1, 2], "missing ']'; skipped '}'"],
    ['[{"a":[1', [{ a: [1] }], "missing ']' '}' ']'"],
    ["[1, @#2]", [1, 2], "skipped"],
  ])("%s", (text, value, description) => {
    const result = parseTolerant(text);
    expect(result.value).toEqual(value);
    expect(result.errors).toHaveLength(1);
    expect(result.errors[0].repair.description).toBe(description);
    expect(result.errors[0].message).toBe(
      `${thrownBy(() => parse(text)).message}\n${description}`,
    );
  });

  test("every error is reported at its own line", () => {
    const { value, errors } = parseTolerant(
      '{\r\n"a": [1 2, 3, 4],\r"b" true,\n"c": 1, "d": ?5}',
    );
    expect(value).toEqual({ a: [1, 2, 3, 4], b: true, c: 1, d: 5 });
    expect(errors.map(({ line, column }) => [line, column])).toEqual([
      [2, 9],
      [3, 5],
      [4, 14],
    ]);
  });

  test("a repair is as cheap as any, and its edits give text that JSON.parse takes", () => {
    const tokens = [..."[],1"];
    const isJson = (words) => !thrownBy(() => JSON.parse(words.join(" ")));
    const editsFrom = (words, from) =>
      [...words, ""].flatMap((_, at) =>
        at < from
          ? []
          : [
              words.toSpliced(at, 1),
              ...tokens.map((token) => words.toSpliced(at, 0, token)),
            ],
      );
    for (const words of allInputs(tokens, 4)) {
      const text = words.join(" ");
      const { value, errors } = parseTolerant(text);
      const edits = errors.flatMap(({ repair }) => repair.edits);
      const mended = edits.reduceRight(
        (result, edit) =>
          `${result.slice(0, edit.start)} ${edit.text} ${result.slice(edit.end)}`,
        text,
      );
      expect(value).toEqual(JSON.parse(mended));
      if (errors.length === 0) continue;
      const once = editsFrom(words, Math.ceil(errors[0].start / 2));
      if (once.some(isJson)) expect([text, edits.length]).toEqual([text, 1]);
    }
  });

  test("any depth is closed at the end", () => {
    const { value, errors } = parseTolerant('[{"a":'.repeat(3000));
    expect(errors).toHaveLength(1);
    expect(value[0].a[0].a).toHaveLength(1);
  });

  test("a stretch that no cheap repair mends is skipped", () => {
    const { value, errors } = parseTolerant(`[1, ${": ".repeat(40)} 2, 3]`);
    expect(value).toEqual([1, 2, 3]);
    expect(errors).toHaveLength(1);
  });

  test("the tree marks what was inserted", () => {
    const trees = parserOf(fixture("json"), { algorithm, tree: true });
    expect(sketch(trees.parseTolerant("[1 2").value)).toBe(
      "(value [ (value 1) +, (value 2) +])",
    );
  });
});

test.each(["json", "graphql", "lua", "template"])(
  "random bytes end in a tree, the same each time: %s",
  (name) => {
    const { parseTolerant } = parserOf(fixture(name), { tree: true });
    const random = seededRandom(5);
    const text = String.fromCharCode(
      ...Array.from({ length: 2000 }, () => random(130)),
    );
    const [first, second] = [parseTolerant(text), parseTolerant(text)];
    expect(first.value).toBeDefined();
    expect(first.errors.map(String)).toEqual(second.errors.map(String));
  },
);

test.each(["lalr", "ll1"])(
  "errors deep in right recursion are exact under %s",
  (algorithm) => {
    const { parseTolerant } = parserOf(
      `%%\ns : l '.' ;\nl : 'a' l { $$ = $2 + 1; } | '(' l ')' l { $$ = $2 + $4; } | { $$ = 0; } ;`,
      { algorithm },
    );
    const run = `${"a".repeat(50)}?`.repeat(4);
    const { value, errors } = parseTolerant(`${run}(${run})${run}.`);
    expect(value).toBe(600);
    expect(errors.map(({ expected }) => expected.toSorted().join(""))).toEqual(
      ["'(''.''a'", "'('')''a'", "'(''.''a'"].flatMap((names) =>
        Array(4).fill(names),
      ),
    );
  },
);

test("an action that fails on a repair does not hide the errors", () => {
  const { parseTolerant } = parserOf(fixture("calculator"));
  expect(() => parseTolerant("x + 1")).toThrow("x has no value");
  const { value, errors } = parseTolerant("1 2 + x");
  expect(value).toBeUndefined();
  expect(errors.map(({ start }) => start)).toEqual([2, 6]);
  expect(errors[1].cause.message).toBe("x has no value");
});
