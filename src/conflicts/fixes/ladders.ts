/** The tables of precedence that are worth proposing for operators that have none. */

export type Associativity = "left" | "right";

export interface Level {
  readonly associativity: Associativity | "precedence";
  readonly names: readonly string[];
  /** One of its binary operators, as the input spells it. */
  readonly sample?: string;
}

/** Loosest first. */
export type Ladder = readonly Level[];

export interface Operator {
  /** What its precedence line must list: `'?' ':'` for a conditional. */
  readonly names: readonly string[];
  /** How the input spells it, or else its token's name. */
  readonly spelling: string;
  readonly isBinary: boolean;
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
  const [prefix, suffix] = [prefixes, suffixes].map((names): Ladder =>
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

/** By custom where that knows the operators, and else in the order written. */
function ranked(infixes: readonly Operator[]): Ladder {
  const rankOf = ({ spelling }: Operator): number =>
    CUSTOM.findIndex(([, all]) =>
      all.split(" ").includes(spelling.toLowerCase()),
    );
  return [
    ...infixes.flatMap((infix) =>
      rankOf(infix) < 0 ? level("left", [infix]) : [],
    ),
    ...CUSTOM.flatMap(([associativity], rank) =>
      level(
        associativity,
        infixes.filter((infix) => rankOf(infix) === rank),
      ),
    ),
  ];
}
