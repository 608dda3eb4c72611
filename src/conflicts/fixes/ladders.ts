/** The tables of precedence that are worth proposing for operators that have none. */

export type Associativity = "left" | "right";

export interface Level {
  readonly associativity: Associativity | "precedence";
  readonly names: readonly string[];
}

/** Loosest first. */
export type Ladder = readonly Level[];

export interface Operator {
  /** What its precedence line must list: `'?' ':'` for a conditional. */
  readonly names: readonly string[];
  /** How the input spells it, or else its token's name. */
  readonly spelling: string;
}

/** What most languages agree on, loosest first. */
const CUSTOM: readonly (readonly [Associativity, string])[] = [
  ["left", "; semicolon"],
  ["left", ", comma"],
  ["right", "= := += -= *= /= assign"],
  ["right", "-> => arrow implies"],
  ["right", "? question"],
  ["left", "|| ?? or"],
  ["left", "&& and"],
  ["left", "| pipe"],
  ["left", "&"],
  ["left", "== != <> === !== eq ne neq"],
  ["left", "< > <= >= lt gt le ge"],
  ["left", "<< >> >>> shl shr"],
  ["left", "+ - plus minus add sub"],
  ["left", "* / % times star mul mult slash div divide mod"],
  ["right", "^ ** pow power caret"],
];

/**
 * `prefixes` are the names that give unary rules their precedence; `suffixes` are the tokens of
 * postfix rules, such as a call.
 */
export function laddersFor(
  infixes: readonly Operator[],
  prefixes: readonly string[],
  suffixes: readonly string[],
): Ladder[] {
  const prefix = level("precedence", prefixes);
  const suffix = level("precedence", suffixes);
  const flat = (associativity: Associativity): Ladder =>
    level(
      associativity,
      infixes.flatMap(({ names }) => names),
    );
  const ladders = [...ranked(infixes), flat("left"), flat("right")].map(
    (ladder) => [...ladder, ...prefix, ...suffix],
  );
  if (prefixes.length > 0)
    ladders.push([...prefix, ...flat("left"), ...suffix]);
  return ladders;
}

function level(
  associativity: Level["associativity"],
  names: readonly string[],
): Level[] {
  return names.length > 0
    ? [{ associativity, names: [...new Set(names)] }]
    : [];
}

/** By custom where that knows the operators, else in the order written; for two, both ways. */
function ranked(infixes: readonly Operator[]): Ladder[] {
  if (infixes.length < 2) return [];
  const ranks = infixes.map(({ spelling }) =>
    CUSTOM.findIndex(([, all]) =>
      all.split(" ").includes(spelling.toLowerCase()),
    ),
  );
  const unknown = infixes
    .filter((_, at) => ranks[at] === -1)
    .flatMap(({ names }) => level("left", names));
  const known = CUSTOM.flatMap(([associativity], rank) =>
    level(
      associativity,
      infixes.flatMap(({ names }, at) => (ranks[at] === rank ? names : [])),
    ),
  );
  const ladder = [...unknown, ...known];
  return ladder.length === 2 ? [ladder, ladder.toReversed()] : [ladder];
}
