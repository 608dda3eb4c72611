import { ensure } from "../collections/maps.js";
import { Recent } from "../collections/recent.js";
import {
  classSource,
  intersect,
  range,
  rangesOf,
  union,
  type CharSet,
} from "./char-set.js";

/** Ranges within which characters have one width and no two of them form a surrogate pair. */
const BASIC_BLOCKS = [range(0, 0xdbff), range(0xdc00, 0xffff)];
const CASED_ASTRAL_BLOCK = range(0x10000, 0x1ffff);
const UNCASED_ASTRAL_BLOCKS = [
  range(0x20000, 0x3ffff),
  range(0xe0000, 0xeffff),
];
/** Unassigned or private: all their code points are alike, but for two non-characters at the end. */
const BLANK_PLANES = [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16];

/** The only characters outside ASCII that fold into it, and only under the `u` flag. */
const LONG_S = 0x17f;
const KELVIN_SIGN = 0x212a;

const answers = new Recent<CharSet>(1_000_000, (set) => set.length);

/**
 * Unicode properties and case folding, found by asking `RegExp` about every character. The answers
 * are thus the engine's own, and the package carries no Unicode tables.
 */
export class Unicode {
  private readonly blockTexts = new Map<CharSet, string>();

  /** The characters that a `\p{…}` matches. */
  property(source: string): CharSet {
    const blocks = [
      ...BASIC_BLOCKS,
      CASED_ASTRAL_BLOCK,
      ...UNCASED_ASTRAL_BLOCKS,
    ];
    const atom = new RegExp(source, "u");
    const blanks = BLANK_PLANES.map((plane) => plane << 16)
      .flatMap((first) => [
        range(first, first + 0xfffd),
        range(first + 0xfffe, first + 0xffff),
      ])
      .filter(([first]) => atom.test(String.fromCodePoint(first!)));
    return union([this.matching(source, "u", blocks), ...blanks]);
  }

  /** The characters that match some member of `set` under the `i` flag. */
  fold(set: CharSet, unicode: boolean): CharSet {
    if ((set.at(-1) ?? 0) <= 0x80) return foldAscii(set, unicode);
    const source = classSource(set, unicode);
    const folded = unicode
      ? this.matching(source, "iu", [...BASIC_BLOCKS, CASED_ASTRAL_BLOCK])
      : this.matching(source, "i", BASIC_BLOCKS);
    return union([set, folded]);
  }

  private matching(atom: string, flags: string, blocks: CharSet[]): CharSet {
    return answers.ensure(`${flags}/${atom}`, () => {
      const runs = new RegExp(`${atom}{1,4096}`, `g${flags}`);
      return union(blocks.flatMap((block) => this.runsIn(block, runs)));
    });
  }

  private runsIn(block: CharSet, runs: RegExp): CharSet[] {
    const first = block[0]!;
    const width = first > 0xffff ? 2 : 1;
    const text = ensure(this.blockTexts, block, () => textOf(block));
    return Array.from(text.matchAll(runs), ({ index, 0: run }) => [
      first + index / width,
      first + (index + run.length) / width,
    ]);
  }
}

function textOf([start, end]: CharSet): string {
  const pieces: string[] = [];
  const codes = new Array<number>(1024).fill(0);
  for (let code = start!; code < end!;) {
    for (let i = 0; i < codes.length; i++) codes[i] = code++;
    pieces.push(String.fromCodePoint(...codes));
  }
  return pieces.join("");
}

function foldAscii(set: CharSet, unicode: boolean): CharSet {
  const lower = union([
    intersect(set, range(0x61, 0x7a)),
    intersect(set, range(0x41, 0x5a)).map((bound) => bound + 0x20),
  ]);
  const sets = [set, lower, lower.map((bound) => bound - 0x20)];
  for (const [first, last] of unicode ? rangesOf(lower) : []) {
    if (first <= 0x73 && last >= 0x73) sets.push(range(LONG_S));
    if (first <= 0x6b && last >= 0x6b) sets.push(range(KELVIN_SIGN));
  }
  return union(sets);
}
