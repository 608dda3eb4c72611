import { disagreement } from "./random-lexer.js";

/** Long keywords, counted repeats and numbers, which the inline scanner writes in shorter ways. */
const PATTERNS =
  String.raw`abba abbab babab a ab c[ab]{3} c[ab]{4}c? c(?:a|c[ab]{3})*c
  a(?:bbbb)* (?:0|1[01]*)(?:a[01]+)?(?:bc?[01]+)? c?(?:0|1[01]*)(?:abba|b)? [01]+abab`.split(
    /\s+/,
  );
const PIECES = "a b c 0 1 ab abb abba bab cab bbbb 10 abab".split(" ");

function lexiconOf(random) {
  const file = { fileName: "random.y", text: "" };
  const entries = Array.from({ length: 2 + random(4) }, (_, index) => ({
    token: random(6) ? 2 + index : undefined,
    match: {
      kind: "pattern",
      source: PATTERNS[random(PATTERNS.length)],
      flags: "",
    },
    span: { file, start: index * 1000, end: index * 1000 + 999 },
    modes: [0],
    modeChanges: [],
  }));
  return { modes: ["default"], entries };
}

const textOf = (random, _, length) =>
  Array.from({ length }, () => PIECES[random(PIECES.length)]).join("");

test("chains of states, and loops that share their ways on, scan as RegExp does", () => {
  for (let seed = 0; seed < 40; seed++) {
    expect(disagreement(seed, 40, lexiconOf, textOf)).toBeUndefined();
  }
});
