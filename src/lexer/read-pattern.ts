import {
  RegExpParser,
  RegExpSyntaxError,
  visitRegExpAST,
  type AST,
} from "@eslint-community/regexpp";
import { LimitError, nestingOf, type Limits } from "../diagnostics/limits.js";
import { error, type Problem, type Span } from "../diagnostics/problem.js";
import { translate } from "./translate.js";
import type { Pattern } from "./pattern.js";
import type { Unicode } from "./unicode.js";

const NEEDLESS =
  "remove it: a pattern is always matched once, where the last token ended";
const FLAG_HINTS = new Map([
  ["g", NEEDLESS],
  ["y", NEEDLESS],
  [
    "m",
    "write `(?<![^\\n])` for the start of a line and `(?![^\\n])` for its end",
  ],
  ["v", "use `u`"],
]);

/** Ways out, by the start of the reason that the syntax check gives. */
const SYNTAX_HINTS: readonly (readonly [string, string])[] = [
  ["Unterminated group", "close it with `)`, or write `\\(` for the character"],
  [
    "Unterminated character",
    "close it with `]`, or write `\\[` for the character",
  ],
  ["Invalid named capture", "no group of this pattern has that name"],
  ["Unmatched ')'", "write `\\)` for the character"],
  ["Nothing to repeat", "put `\\` before it to match the character itself"],
  ["Lone quantifier", "put `\\` before it to match the character itself"],
  [
    "Range out of order",
    "put the lower end first, or write `\\-` for a hyphen",
  ],
  ["numbers out of order", "put the lower count first"],
  [
    "Invalid escape",
    "under the `u` flag, `\\` may only quote a character that has a meaning in patterns",
  ],
  [
    "Invalid property",
    "use a name such as `L`, `Nd`, `ID_Start` or `Script=Greek`",
  ],
  [
    "Invalid group",
    "a group opens with `(`, `(?:`, `(?=`, `(?!`, `(?<=`, `(?<!` or `(?<name>`",
  ],
];
const SYNTAX_HINT =
  "a pattern has the syntax of a JavaScript regular expression";

/** Checks a regex literal, whose slashes and flags `span` includes, and gives its meaning. */
export function readPattern(
  { source, flags }: { source: string; flags: string },
  span: Span,
  unicode: Unicode,
  limits: Limits,
): Pattern | Problem {
  const within = (start: number, end = start + 1): Span => ({
    ...span,
    start: Math.min(span.start + 1 + start, span.end - 1),
    end: Math.min(span.start + 1 + end, span.end),
  });
  const badFlag = checkFlags(flags, (i) => within(source.length + 1 + i));
  if (badFlag) return badFlag;
  const tooDeep = firstGroupBelow(source, nestingOf(limits));
  if (tooDeep >= 0) {
    const what = "the groups of this pattern nest too deeply";
    throw new LimitError("nesting", limits, within(tooDeep), what);
  }
  try {
    const tree = new RegExpParser({ ecmaVersion: 2024 }).parsePattern(
      source,
      0,
      source.length,
      { unicode: flags.includes("u") },
    );
    // The engine has the last word: it may know fewer scripts, and it limits a pattern's size.
    new RegExp(source, flags);
    return translate(tree, flags, referencedGroups(tree), unicode);
  } catch (thrown) {
    if (thrown instanceof RangeError)
      return error(
        span,
        "this pattern nests too deeply to compile",
        "split it into several",
      );
    if (!(thrown instanceof SyntaxError)) throw thrown;
    const reason = thrown.message.slice(thrown.message.lastIndexOf(": ") + 2);
    return error(
      thrown instanceof RegExpSyntaxError
        ? within(faultOffset(source, reason, thrown.index))
        : span,
      `bad pattern: ${reason[0]!.toLowerCase()}${reason.slice(1)}`,
      SYNTAX_HINTS.find(([start]) => reason.startsWith(start))?.[1] ??
        SYNTAX_HINT,
    );
  }
}

function checkFlags(
  flags: string,
  spanOf: (index: number) => Span,
): Problem | undefined {
  for (const [index, flag] of [...flags].entries()) {
    if (!"isu".includes(flag)) {
      const hint = FLAG_HINTS.get(flag) ?? "the flags are `i`, `s` and `u`";
      return error(
        spanOf(index),
        `a pattern cannot have the flag \`${flag}\``,
        hint,
      );
    }
    if (flags.indexOf(flag) < index)
      return error(
        spanOf(index),
        `the flag \`${flag}\` is given twice`,
        "remove one",
      );
  }
  return undefined;
}

/** Calls `visit` with the offsets of the groups that are open after each parenthesis. */
function walkGroups(
  source: string,
  visit?: (open: number[]) => void,
): number[] {
  const open: number[] = [];
  let inClass = false;
  for (let i = 0; i < source.length; i++) {
    const character = source[i];
    if (character === "\\") i++;
    else if (inClass) inClass = character !== "]";
    else if (character === "[") inClass = true;
    else if (character === ")") open.pop();
    else if (character === "(") {
      open.push(i);
      visit?.(open);
    }
  }
  return open;
}

/** The offset of the first group that lies within `depth` others, or -1. */
function firstGroupBelow(source: string, depth: number): number {
  let offset = -1;
  walkGroups(source, (open) => {
    if (offset < 0 && open.length > depth) offset = open[depth]!;
  });
  return offset;
}

/** The character at fault, given the offset at which the syntax check stopped. */
function faultOffset(source: string, reason: string, stop: number): number {
  if (reason === "Unterminated group") return walkGroups(source).at(-1) ?? stop;
  if (reason.startsWith("Invalid property"))
    return source.toLowerCase().lastIndexOf("\\p", stop - 1);
  if (reason.startsWith("Invalid named capture")) {
    const references = [...source.matchAll(/\\k<([^>]*)>/g)];
    return (
      references.find(([, name]) => !source.includes(`(?<${name}>`))?.index ??
      stop
    );
  }
  const isPast =
    /out of order|Nothing to repeat|Lone quantifier|Invalid character class/.test(
      reason,
    );
  return Math.max(0, Math.min(isPast ? stop - 1 : stop, source.length - 1));
}

/** The number of each group that a back-reference names. */
function referencedGroups(tree: AST.Pattern): Map<AST.CapturingGroup, number> {
  const numbers = new Map<AST.CapturingGroup, number>();
  let count = 0;
  visitRegExpAST(tree, {
    onCapturingGroupEnter(group) {
      count++;
      if (group.references.length > 0) numbers.set(group, count);
    },
  });
  return numbers;
}
