import {
  RegExpParser,
  RegExpSyntaxError,
  visitRegExpAST,
  type AST,
} from "@eslint-community/regexpp";
import { LimitError, nestingOf, type Limits } from "../diagnostics/limits.js";
import { error, type Problem, type Span } from "../diagnostics/problem.js";
import type { PatternMatch } from "../grammar/grammar.js";
import { piecesOf, spanInPattern } from "../syntax/pattern-text.js";
import { translate, type Whole } from "./translate.js";
import type { Pattern, Term } from "./pattern.js";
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
  match: PatternMatch,
  span: Span,
  unicode: Unicode,
  limits: Limits,
): Pattern | Problem {
  const { flags } = match;
  const whole: Whole = { flags, groups: new Map(), groupCount: 0, unicode };

  /** A part has its own flags and those of what holds it, and lies within `depth` groups. */
  function read(
    { source, flags: own, parts = [] }: PatternMatch,
    span: Span,
    inherited: string,
    depth: number,
  ): Term | Problem {
    const badFlag = checkFlags(own, (i) =>
      spanInPattern(span, source.length + 1 + i),
    );
    if (badFlag) return badFlag;
    const flags = [...new Set(own + inherited)].join("");
    const terms = new Map<number, Term>();
    const partsAt = new Map(parts.map((part) => [part.at, part.pattern]));
    // A class of the same length stands for each part, so that offsets stay true.
    let plain = "";
    for (const { text, at, inClass } of piecesOf(source)) {
      const part = partsAt.get(at);
      plain += part ? `[${"_".repeat(text.length - 2)}]` : text;
      if (!inClass && (part || text === "(") && ++depth > nestingOf(limits)) {
        const what = "the groups of this pattern nest too deeply";
        throw new LimitError("nesting", limits, spanInPattern(span, at), what);
      }
      const term = part && read(part, part.span, flags, depth);
      if (term && "severity" in term) return term;
      if (term) terms.set(at, term);
      if (!inClass && (part || text === ")")) depth--;
    }
    return termOf(plain, flags, span, terms, whole);
  }

  const term = read(match, span, "", 0);
  if ("severity" in term) return term;
  return { term, unicode: flags.includes("u"), groups: whole.groups };
}

function termOf(
  source: string,
  flags: string,
  span: Span,
  parts: ReadonlyMap<number, Term>,
  whole: Whole,
): Term | Problem {
  try {
    const tree = new RegExpParser({ ecmaVersion: 2024 }).parsePattern(
      source,
      0,
      source.length,
      { unicode: flags.includes("u") },
    );
    // The engine has the last word: it may know fewer scripts, and it limits a pattern's size.
    new RegExp(source, flags);
    const numbers = referencedGroups(tree, whole);
    if (numbers.size > 0 && flags.includes("i") !== whole.flags.includes("i"))
      return error(
        span,
        "a back-reference ignores case only if the token's whole pattern does",
        "add the flag `i` to the patterns that use this one",
      );
    return translate(tree, flags, numbers, parts, whole);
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
        ? spanInPattern(span, faultOffset(source, reason, thrown.index))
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

/** The offset of the last parenthesis that nothing closes. */
function lastOpenGroup(source: string): number | undefined {
  const open: number[] = [];
  for (const { text, at, inClass } of piecesOf(source)) {
    if (!inClass && text === "(") open.push(at);
    if (!inClass && text === ")") open.pop();
  }
  return open.at(-1);
}

/** The character at fault, given the offset at which the syntax check stopped. */
function faultOffset(source: string, reason: string, stop: number): number {
  if (reason === "Unterminated group") return lastOpenGroup(source) ?? stop;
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

/** A number for each group that a back-reference names, which no other part of the whole has. */
function referencedGroups(
  tree: AST.Pattern,
  whole: Whole,
): Map<AST.CapturingGroup, number> {
  const numbers = new Map<AST.CapturingGroup, number>();
  visitRegExpAST(tree, {
    onCapturingGroupEnter(group) {
      if (group.references.length > 0) numbers.set(group, ++whole.groupCount);
    },
  });
  return numbers;
}
