import fc from "fast-check";
import { encodeValue } from "../../src/cli/cases/encode.js";
import { jsonLines } from "../../src/cli/cases/json.js";

const textOf = (value) =>
  [...jsonLines(encodeValue(value).json, true)].join("\n");
const recorded = (value) => JSON.parse(textOf(value));

class Point {
  constructor(x) {
    this.x = x;
  }
}

class Hidden {
  #size;
  constructor(size) {
    this.#size = size;
  }
  toString() {
    return `size ${this.#size}`;
  }
}

function family(...names) {
  const parent = { children: [] };
  for (const name of names)
    parent.children.push({
      name,
      parent,
      previous: parent.children.at(-1) ?? null,
    });
  return parent;
}

test("plain JSON is written as JSON.stringify writes it", () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: "binary" }), (text) => {
      const value = JSON.parse(text);
      expect([...jsonLines(encodeValue(value).json)].join("\n")).toBe(
        JSON.stringify(value, null, 2),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

// Files recorded by any release hold these forms, so a row may be added here but never changed.
test.each([
  [undefined, { $type: "undefined" }],
  [NaN, { $type: "number", value: "NaN" }],
  [-0, { $type: "number", value: "-0" }],
  [-Infinity, { $type: "number", value: "-Infinity" }],
  [10n, { $type: "bigint", value: "10" }],
  [Symbol("s"), { $type: "symbol", description: "s" }],
  [Math.max, { $type: "function", name: "max" }],
  [new Array(1), [{ $type: "hole" }]],
  [
    { $type: "A", $$type: "B", $ref: 1 },
    { $$type: "A", $$$type: "B", $ref: 1 },
  ],
  [new Map([[1, 2]]), { $type: "instance", class: "Map", contents: [[1, 2]] }],
  [new Set([1]), { $type: "instance", class: "Set", contents: [1] }],
  [
    new Date(0),
    { $type: "instance", class: "Date", contents: "1970-01-01T00:00:00.000Z" },
  ],
  [/a/i, { $type: "instance", class: "RegExp", contents: "/a/i" }],
  [
    new TypeError("no"),
    { $type: "instance", class: "TypeError", contents: "no" },
  ],
  [Uint8Array.of(7), { $type: "instance", class: "Uint8Array", contents: [7] }],
  [new Point(1), { $type: "instance", class: "Point", fields: { x: 1 } }],
  [new Hidden(1), { $type: "instance", class: "Hidden", contents: "size 1" }],
  [
    Object.assign([1], { at: 2 }),
    { $type: "instance", class: "Array", contents: [1], fields: { at: 2 } },
  ],
  [
    family("a", "b"),
    {
      children: [
        { name: "a", parent: { $type: "reference", path: [] }, previous: null },
        {
          name: "b",
          parent: { $type: "reference", path: [] },
          previous: { $type: "reference", path: ["children", 0] },
        },
      ],
    },
  ],
])("the recorded form of value %# is fixed", (value, form) => {
  expect(recorded(value)).toEqual(form);
});

test("values that differ are recorded differently", () => {
  const values = [
    ...[
      undefined,
      null,
      NaN,
      0,
      -0,
      0n,
      "0",
      [],
      {},
      [undefined],
      [null],
      new Array(1),
    ],
    ...[
      { a: undefined },
      { $type: "undefined" },
      { x: 1 },
      new Point(1),
      new Point(2),
    ],
    ...[
      new Hidden(1),
      new Hidden(2),
      new Map(),
      new Set(),
      new Date(NaN),
      Object(0),
    ],
    ...[
      JSON.parse('{"__proto__": 1}'),
      { [Symbol("a")]: 1 },
      { [Symbol("a")]: 2 },
    ],
    ...[family("a"), family("b"), new URL("file:///a"), new URL("file:///b")],
  ];
  expect(new Set(values.map(textOf)).size).toBe(values.length);
});

test("neither the order of keys nor sharing shows", () => {
  const shared = { n: 1 };
  expect(textOf({ a: shared, b: shared })).toBe(
    textOf({ b: { n: 1 }, a: { n: 1 } }),
  );
  const knot = (...keys) => {
    const inner = {};
    return (inner.up = Object.fromEntries(keys.map((key) => [key, inner])));
  };
  expect(textOf(knot("a", "b"))).toBe(textOf(knot("b", "a")));
});
