/** Orders of precedence that are worth proposing for operators that have none. */

export type Associativity = "left" | "right";

/** One precedence line. */
export interface Level {
  readonly associativity: Associativity | "precedence";
  readonly names: readonly string[];
  /** One of its binary operators, as the input spells it. */
  readonly sample?: string;
}

/** Precedence lines in the order written, so the loosest is first. */
export type Levels = readonly Level[];

export interface Operator {
  /** What its precedence line must list: `'?' ':'` for a conditional. */
  readonly names: readonly string[];
  /** How the input spells it, or else its token's name. */
  readonly spelling: string;
  readonly isBinary: boolean;
}

/** What most languages agree on, loosest first. */
const CUSTOMARY: readonly (readonly [Associativity, string])[] = [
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
 * The customary order comes first. `prefixes` are the names that unary rules take their precedence
 * from, and `suffixes` are the tokens of postfix rules, such as the `'('` of a call.
 */
export function ordersFor(
  infixes: readonly Operator[],
  prefixes: readonly string[],
  suffixes: readonly string[],
): Levels[] {
  const [prefix, suffix] = [prefixes, suffixes].map((names): Levels =>
    names.length > 0 ? [{ associativity: "precedence", names }] : [],
  );
  const ranking = ranked(infixes);
  const cores = [
    ranking,
    level("left", infixes),
    level("right", infixes),
    ...(ranking.length === 2 ? [ranking.toReversed()] : []),
  ];
  return [
    ...cores.map((core) => [...core, ...prefix!, ...suffix!]),
    [...prefix!, ...ranking, ...suffix!],
  ];
}

function level(
  associativity: Associativity,
  operators: readonly Operator[],
): Level[] {
  if (operators.length === 0) return [];
  const names = [...new Set(operators.flatMap(({ names }) => names))];
  const sample = operators.findLast(({ isBinary }) => isBinary)?.spelling;
  return [{ associativity, names, sample }];
}

/**
 * Operators that `CUSTOMARY` lists get its order. The others bind more loosely, in the order
 * written.
 */
function ranked(infixes: readonly Operator[]): Levels {
  const rankOf = ({ spelling }: Operator): number =>
    CUSTOMARY.findIndex(([, all]) =>
      all.split(" ").includes(spelling.toLowerCase()),
    );
  return [
    ...infixes.flatMap((infix) =>
      rankOf(infix) < 0 ? level("left", [infix]) : [],
    ),
    ...CUSTOMARY.flatMap(([associativity], rank) =>
      level(
        associativity,
        infixes.filter((infix) => rankOf(infix) === rank),
      ),
    ),
  ];
}
