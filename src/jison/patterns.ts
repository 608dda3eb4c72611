import { checkLimit, type Limits } from "../diagnostics/limits.js";
import { warning, type Problem } from "../diagnostics/problem.js";
import { didYouMean } from "../diagnostics/suggest.js";
import type { Code } from "../grammar/semantics.js";
import { attempt, Fault } from "./cursor.js";
import { openingOf, type Opening } from "./opening.js";
import type { LexerRule, LexerTree, WrittenPattern } from "./tree.js";

/** A lexer whose patterns are JavaScript's and whose start conditions are resolved. */
export interface JisonLexer extends Omit<LexerTree, "rules" | "conditions"> {
  readonly rules: readonly CompiledRule[];
  readonly conditions: ReadonlyMap<string, Condition>;
}

interface CompiledRule {
  /** Sticky. */
  readonly pattern: RegExp;
  readonly opening: Opening;
  /** Absent for the rule of flex mode that prints what no other matches. */
  readonly action?: Code;
}

interface Condition {
  /** Indexes into `JisonLexer.rules`. */
  readonly rules: number[];
  readonly inclusive: boolean;
}

/** Keeps macros that double at each step from filling the memory. */
const LONGEST_EXPANSION = 1_000_000;
const MACRO = /\{([a-zA-Z_][\w-]*)\}/g;

export function compileLexer(
  tree: LexerTree,
  limits: Limits,
  problems: Problem[],
): JisonLexer {
  const conditions = new Map<string, Condition>();
  for (const [name, inclusive] of tree.conditions) {
    conditions.set(name, { rules: [], inclusive });
  }
  const flags = tree.options.includes("case-insensitive") ? "iy" : "y";
  const expand = macroExpander(tree, limits, problems);
  const rules: CompiledRule[] = [];
  const add = (pattern: RegExp, rule?: LexerRule): void => {
    const active = activeConditions(rule?.conditions ?? [], conditions);
    for (const condition of active) condition.rules.push(rules.length);
    rules.push({ pattern, opening: openingOf(pattern), action: rule?.action });
  };
  for (const rule of tree.rules) {
    const { span, flags: own } = rule.pattern;
    attempt(problems, () => {
      const source = expand(rule.pattern);
      checkNesting({ source, span }, limits);
      add(
        compile({ source, span }, own === undefined ? flags : `${own}y`),
        rule,
      );
    });
  }
  if (tree.options.includes("flex")) add(new RegExp(".", flags));
  return { ...tree, rules, conditions };
}

function activeConditions(
  named: LexerRule["conditions"],
  conditions: ReadonlyMap<string, Condition>,
): Iterable<Condition> {
  const all = [...conditions.values()];
  if (named.length === 0) return all.filter(({ inclusive }) => inclusive);
  if (named.some(({ name }) => name === "*")) return all;
  const active = named.map(({ name, span }) => {
    const condition = conditions.get(name);
    if (condition) return condition;
    const hint =
      didYouMean(name, conditions.keys()) ?? `declare it with \`%x ${name}\``;
    throw new Fault(span, `\`${name}\` is not a start condition`, hint);
  });
  return new Set(active);
}

/** Expansion is textual, in a character class too, and puts each macro in a capturing group. */
function macroExpander(
  { macros }: LexerTree,
  limits: Limits,
  problems: Problem[],
): (pattern: WrittenPattern) => string {
  const expansions = new Map<string, string>();
  const expand = ({ source, span }: WrittenPattern, open: string[]): string => {
    const what = "macros are nested too deeply";
    checkLimit(open.length, "nesting", limits, span, what);
    let length = source.length;
    return source.replace(MACRO, (written, name: string, offset: number) => {
      const macro = macros.get(name);
      if (!macro && isBare(source, offset)) {
        const message = `\`${name}\` is not a macro, so \`${written}\` matches itself`;
        problems.push(warning(span, message, didYouMean(name, macros.keys())));
      }
      if (!macro || open.at(-1) === name) return written;
      if (open.includes(name)) {
        const hint = "a pattern cannot be recursive; use a start condition";
        throw new Fault(span, `the macro \`${name}\` contains itself`, hint);
      }
      const expansion = expansions.get(name) ?? expand(macro, [...open, name]);
      expansions.set(name, expansion);
      length += expansion.length;
      if (length <= LONGEST_EXPANSION) return `(${expansion})`;
      const message = `its macros make this pattern longer than ${LONGEST_EXPANSION} characters`;
      throw new Fault(span, message, "JavaScript engines refuse such patterns");
    });
  };
  return (pattern) => expand(pattern, []);
}

const ESCAPE_OR_CLASS = /\\[^]|\[(?:\\[^]|[^\]\\])*\]/g;

/** Braces in a class, or after `\p`, need not be meant as a macro. */
function isBare(source: string, offset: number): boolean {
  const before = source.slice(0, offset);
  if (/\\[pPu]/.test(before.slice(-2))) return false;
  return !before.replace(ESCAPE_OR_CLASS, "").includes("[");
}

function checkNesting({ source, span }: WrittenPattern, limits: Limits): void {
  const what = "the pattern is nested too deeply";
  let depth = 0;
  for (const character of source.replace(ESCAPE_OR_CLASS, "")) {
    if (character === ")") depth--;
    if (character === "(") checkLimit(++depth, "nesting", limits, span, what);
  }
}

/**
 * Jison compiles every pattern without the `u` flag. One gets the flag here if it makes no sense
 * without: it has `\p{…}` or `\u{…}`, or a range between astral characters.
 */
function compile({ source, span }: WrittenPattern, flags: string): RegExp {
  const escapes = source.match(/\\[pPu]\{|\\[^]/g) ?? [];
  const needsUnicode =
    escapes.some((escape) => escape.endsWith("{") && escape.length > 2) ||
    /\[[^\]]*[\u{10000}-\u{10ffff}]-[\u{10000}-\u{10ffff}]/u.test(source);
  try {
    return needsUnicode && !flags.includes("u")
      ? new RegExp(inUnicodeSyntax(source), `${flags}u`)
      : new RegExp(source, flags);
  } catch (thrown) {
    const cause = (thrown as Error).message.split(": ").at(-1)!.toLowerCase();
    throw new Fault(span, `this pattern is not valid: ${cause}`);
  }
}

/** The `u` flag refuses needless escapes, octal ones, and a dash beside a set in a class. */
function inUnicodeSyntax(source: string): string {
  const hex = (code: number): string => `\\u{${code.toString(16)}}`;
  const respell = (part: string): string =>
    part.replace(/\\(?:(0[0-7]{0,2})|([^]))/gu, (escape, octal, character) => {
      if (octal) return hex(parseInt(octal, 8));
      const isKnown = /[1-9bBcdDfnpPrsStuvwWx^$\\.*+?()[\]{}|/]/.test(
        character,
      );
      return isKnown ? escape : hex(character.codePointAt(0));
    });
  const set = String.raw`\\[dDsSwW]|\\[pP]\{[\w=]+\}`;
  const dashBySet = new RegExp(
    String.raw`(?<=${set})-|(?<!\\)-(?=${set})`,
    "g",
  );
  return source.replace(ESCAPE_OR_CLASS, (part) =>
    respell(part.startsWith("[") ? part.replace(dashBySet, "\\-") : part),
  );
}
