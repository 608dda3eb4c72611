import {
  charactersOf,
  intersect,
  range,
  rangesOf,
  sizeOf,
  subtract,
  union,
  type CharSet,
} from "../../lexer/char-set.js";
import { caseLabels } from "./switch.js";
import { braced, breaksOut, indented } from "./structure.js";

/** The value of `code` at the end of the text. */
export const NO_UNIT = -1;

/** The most units that one branch lists in a `switch`, and the fewest branches that make one. */
const CASE_SIZE = 12;
const SWITCH_SIZE = 4;

interface Branch {
  readonly units: CharSet;
  /** Control never runs off their end. */
  readonly lines: string[];
}

/** Statements that run the body of the one edge whose units hold `code`. */
export function branchOnCode(
  edges: readonly { units: CharSet }[],
  bodies: readonly string[][],
): string[] {
  const all = edges.map(({ units }, index): Branch => ({
    units,
    lines: bodies[index]!,
  }));
  const isSmall = ({ units }: Branch): boolean => sizeOf(units) <= CASE_SIZE;
  const small = all.filter(isSmall);
  // A label that a case breaks to encloses the whole `switch`. So the few branches that share states,
  // as those for the sign and the digits of a number do, are tested after it.
  const sharing = small.filter(({ lines }) => breaksOut(lines, "state"));
  const apart = sharing.length < SWITCH_SIZE ? sharing : [];
  const listed =
    small.length - apart.length >= SWITCH_SIZE && small.length < all.length
      ? small.filter((branch) => !apart.includes(branch))
      : [];
  const cases = listed.flatMap(({ units, lines }) => [
    caseLabels(charactersOf(units)),
    ...indented(lines),
  ]);
  const lines = listed.length > 0 ? braced("switch (code)", cases) : [];
  // The longest branch comes last and needs no test, so that a chain of states does not nest.
  const tested = all
    .filter((branch) => !listed.includes(branch))
    .sort((a, b) => likelihood(b.units) - likelihood(a.units));
  const last = tested.reduce((a, b) =>
    a.lines.length > Math.max(b.lines.length, 2) ? a : b,
  );
  const rest = [...tested.filter((branch) => branch !== last), last];
  while (rest.length > 1) {
    const branch = rest.shift()!;
    lines.push(
      ...guarded(
        test("code", branch.units, union(rest.map(({ units }) => units))),
        branch.lines,
      ),
    );
  }
  return [...lines, ...last.lines];
}

export function loopTest(units: CharSet): string {
  return test("code", units, subtract(range(NO_UNIT, 0xffff), units));
}

export function failTest(units: CharSet): string {
  return test("code", subtract(range(NO_UNIT, 0xffff), units), units);
}

/** Whether `code` is white space. Most often it is not, which one comparison tells. */
export function spaceTest(spaces: CharSet): string {
  const controls = range(NO_UNIT, 0x20);
  if (spaces.length <= 2 || spaces.at(-1)! > 0x21) return loopTest(spaces);
  return `code <= 32 && (${test("code", spaces, subtract(controls, spaces))})`;
}

export function guarded(condition: string, lines: readonly string[]): string[] {
  return lines.length === 1
    ? [`if (${condition}) ${lines[0]}`]
    : braced(`if (${condition})`, lines);
}

/** An expression that holds if `name` is in `yes` and fails if it is in `no`, with few comparisons. */
export function test(name: string, yes: CharSet, no: CharSet): string {
  const inside = spans(yes, no);
  const outside = spans(no, yes);
  if (inside.length === 0 || outside.length === 0)
    return String(inside.length > 0);
  const cost = (list: Span[]): number =>
    list.flatMap((span) => comparisons(name, span, false)).length;
  const negated = cost(outside) < cost(inside);
  const parts = (negated ? outside : inside).map((span) =>
    comparisons(name, span, negated),
  );
  const [within, between] = negated ? [" || ", " && "] : [" && ", " || "];
  return parts
    .map((part) =>
      part.length > 1 && parts.length > 1
        ? `(${part.join(within)})`
        : part.join(within),
    )
    .join(between);
}

/** A stretch of values. It is open at an end beyond which there is nothing to tell it from. */
interface Span {
  first: number;
  last: number;
}

/** Covers `yes` and avoids `no`, likeliest first. */
function spans(yes: CharSet, no: CharSet): Span[] {
  const found: Span[] = [];
  const isClear = (first: number, last: number): boolean =>
    intersect(no, range(first, last)).length === 0;
  for (const [first, last] of rangesOf(yes)) {
    const previous = found.at(-1);
    if (previous && isClear(previous.last, first)) previous.last = last;
    else found.push({ first, last });
  }
  found.sort(
    (a, b) =>
      likelihood(range(b.first, b.last)) - likelihood(range(a.first, a.last)),
  );
  return found.map(({ first, last }) =>
    first === last
      ? { first, last }
      : {
          first: isClear(NO_UNIT, first) ? -Infinity : first,
          last: isClear(last, 0xffff) ? Infinity : last,
        },
  );
}

function comparisons(
  name: string,
  { first, last }: Span,
  negated: boolean,
): string[] {
  if (first === last) return [`${name} ${negated ? "!==" : "==="} ${first}`];
  return [
    ...(first > -Infinity ? [`${name} ${negated ? "<" : ">="} ${first}`] : []),
    ...(last < Infinity ? [`${name} ${negated ? ">" : "<="} ${last}`] : []),
  ];
}

/** A rough share of ordinary text: small letters and spaces are the most common. */
function likelihood(units: CharSet): number {
  const count = (first: number, last: number): number =>
    sizeOf(intersect(units, range(first, last)));
  return (
    count(0x20, 0x7e) +
    2 * count(0x61, 0x7a) +
    8 * count(0x20, 0x20) +
    count(0x0a, 0x0a)
  );
}
