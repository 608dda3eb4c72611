import { isDeepStrictEqual } from "node:util";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { buildLexer } from "../../src/lexer/build.js";
import { isQuick } from "../../src/lexer/backtracking.js";
import { seededRandom } from "../support/random-grammar.js";
import { grammarOf } from "../support/grammar.js";
import { referenceScanner, scannersOf } from "./scanners.js";

const PLAIN_ATOMS =
  String.raw`a a a b b b c . [ab] [^a] [^] \w \W \s \d \n A`.split(" ");
const WIDE_ATOMS =
  String.raw`k s ſ \u212a é É ß 😀 [😀-😎] [^😀] \ud83d \ude00 [\ud800-\udbff] 𐐀 \S [^\W] [a-ſ] \p{Lu} \P{Ll} [^\p{L}]`.split(
    " ",
  );
const PLAIN_CHARACTERS = [..."aaaabbbcA1 \n"];
const WIDE_CHARACTERS = [
  ..."kKsSſ\u212aéÉßẞ😀😎😏𐐀𐐨\u2028",
  "\ud83d",
  "\ude00",
];
const QUANTIFIERS = "* + ? *? +? ?? {2} {0,2} {1,3}? {2,} {0}".split(" ");

export function randomPattern(random, wide) {
  const pick = (items) => items[random(items.length)];
  let groups = 0;
  const term = (depth) => {
    const roll = depth === 0 ? 0 : random(24);
    const inner = () => term(depth - 1);
    if (roll < 3) return pick(wide && random(2) ? WIDE_ATOMS : PLAIN_ATOMS);
    if (roll < 10) return inner() + inner();
    if (roll < 13) return `(?:${inner()}|${random(6) ? inner() : ""})`;
    if (roll < 16) return term(0) + pick(QUANTIFIERS);
    if (roll < 17) return `(?:${term(0)}|${inner()})${pick(QUANTIFIERS)}`;
    if (roll < 19) return `(?:${inner()})${pick(QUANTIFIERS)}`;
    if (roll < 21)
      return `(${pick(["?=", "?!", "?=", "?!", "?<=", "?<!"])}${inner()})`;
    if (roll < 22) return inner() + pick(["\\b", "\\B", "$", "^", "\\b"]);
    if (roll < 23) return (groups++, `(${inner()})`);
    return groups > 0
      ? `\\${1 + random(groups)}`
      : (groups++, `(${inner()})${pick(["", "[^]*?"])}\\1`);
  };
  const parts = [term(1 + random(4)), random(3) ? term(0) : ""];
  const flags = ["i", "s", "u"]
    .filter(() => random(wide ? 2 : 5) === 0)
    .join("");
  return {
    kind: "pattern",
    source: (random(2) ? parts : parts.reverse()).join(""),
    flags,
  };
}

/** Tokens that overlap, in up to three modes. Some of its patterns are faulty. */
export function randomLexicon(random, wide) {
  const modes = ["default", "b", "c"].slice(0, random(4) ? 1 : 2 + random(2));
  const entries = Array.from({ length: 1 + random(5) }, (_, index) => ({
    token: random(6) ? 2 + index : undefined,
    match: random(4)
      ? randomPattern(random, wide)
      : {
          kind: "literal",
          text: randomText(random, wide, 1 + random(3)),
          ignoreCase: !random(3),
        },
    span: {
      file: { fileName: "random.y", text: "" },
      start: index * 1000,
      end: index * 1000 + 999,
    },
    modes: [...modes.keys()].filter(
      (mode) => mode === index % modes.length || random(2),
    ),
    modeChanges: Array.from({ length: random(3) ? 0 : 1 + random(2) }, () => ({
      kind: ["push", "switch", "pop"][random(3)],
      mode: random(modes.length),
    })),
  }));
  return { modes, entries };
}

export function randomText(random, wide, length) {
  const pick = (items) => items[random(items.length)];
  return Array.from({ length }, () =>
    pick(wide && random(2) ? WIDE_CHARACTERS : PLAIN_CHARACTERS),
  ).join("");
}

export function randomChunks(random, text) {
  const chunks = [];
  const most = 1 + random(6);
  for (let start = 0; start < text.length;)
    chunks.push(text.slice(start, (start += random(most + 1))));
  return chunks;
}

export function lexerOfLexicon(lexicon) {
  const tokens = lexicon.entries.map((_, id) => `%token T${id + 2}\n`);
  const grammar = {
    ...grammarOf(`${tokens.join("")}%%\ns : %empty ;`),
    lexicon,
  };
  return { grammar, ...buildLexer(grammar, DEFAULT_LIMITS) };
}

/** The first way in which the scanners of a random lexicon differ from RegExp, if there is one. */
export function disagreement(
  seed,
  textCount,
  lexiconOf = randomLexicon,
  textOf = randomText,
) {
  const random = seededRandom(seed);
  const wide = random(3) === 0;
  const lexicon = lexiconOf(random, wide);
  const { grammar, lexer, problems } = lexerOfLexicon(lexicon);
  const entries = lexicon.entries.filter((entry) =>
    lexer.entries.includes(entry),
  );
  const reference = referenceScanner({ entries });
  const scanners = scannersOf({ grammar, lexer });
  const losers = entries.filter(({ span }) =>
    problems.some(
      (problem) =>
        problem.span === span && /never win|no text/.test(problem.message),
    ),
  );
  for (let count = 0; count < textCount; count++) {
    // A text that repeats itself makes searches go far and fail, which the scanners memoise.
    const unit = textOf(random, wide, count % 10 ? random(14) : 1 + random(4));
    const text =
      count % 10
        ? unit
        : unit.repeat(300).slice(0, 300) + textOf(random, wide, 2);
    const starts = Array.from({ length: unit.length }, (_, start) =>
      text.slice(start),
    );
    if (
      text.length > 14 &&
      !starts.every((rest) =>
        lexer.patterns.every((pattern) => isQuick(pattern, rest)),
      )
    )
      continue;
    const expected = reference(text);
    if (splitsPair(text, entries)) continue;
    const chunks = randomChunks(random, text);
    const results = {
      inline: scanners.inline(text),
      table: scanners.table(text),
      chunked: scanners.chunked(chunks),
      withoutLosers: referenceScanner({
        entries: entries.filter((entry) => !losers.includes(entry)),
      })(text),
    };
    for (const [scanner, actual] of Object.entries(results))
      if (!isDeepStrictEqual(actual, expected))
        return { seed, scanner, entries, chunks, expected, actual };
  }
  return undefined;
}

/** Asked to start within a surrogate pair, a RegExp with the `u` flag starts before it instead. */
function splitsPair(text, entries) {
  if (!entries.some(({ match }) => match.flags?.includes("u"))) return false;
  const everyMatch = referenceScanner({
    entries: entries.map((entry) => ({ ...entry, token: 2 })),
  })(text);
  return everyMatch.some(([, start]) => text.codePointAt(start - 1) > 0xffff);
}
