import {
  RegExpParser,
  visitRegExpAST,
  type AST,
} from "@eslint-community/regexpp";

/** How a pattern's matches start, and what else lets the lexer try it less often or more cheaply. */
export interface Opening {
  /**
   * A bit for each ASCII character that a match may start with, one for any other character, and
   * one for the end of the input. Too many bits cost only time.
   */
  readonly starts: bigint;
  /**
   * The pattern may test what precedes the token, as `^` or `\b` does. Jison matches against the remaining
   * text alone, so there nothing precedes it.
   */
  readonly looksBack: boolean;
  /** It is one character, so that an ASCII character among `starts` is the whole match. */
  readonly isOneCharacter: boolean;
  /** No match has a line break in it, so the lexer need not look for any. */
  readonly isOneLine: boolean;
}

const NOT_ASCII = 1n << 128n;
const END_OF_INPUT = 1n << 129n;
const ANYTHING = (1n << 130n) - 1n;

interface Prefix {
  readonly starts: bigint;
  readonly looksBack: boolean;
  readonly isNullable: boolean;
}

const EMPTY: Prefix = { starts: 0n, looksBack: false, isNullable: true };
const NOTHING: Prefix = { ...EMPTY, isNullable: false };

export function openingOf({ source, flags, unicode }: RegExp): Opening {
  const pattern = new RegExpParser().parsePattern(source, 0, source.length, {
    unicode,
  });
  const { alternatives } = pattern;
  const { starts, looksBack, isNullable } = ofBranches(alternatives, flags);
  const [only, other] = alternatives.flatMap(({ elements }) => elements);
  return {
    starts: source === "$" ? END_OF_INPUT : isNullable ? ANYTHING : starts,
    looksBack,
    isOneCharacter: !isNullable && !other && /^Character/.test(only!.type),
    isOneLine: isOneLine(pattern, flags),
  };
}

function isOneLine(pattern: AST.Pattern, flags: string): boolean {
  const sources = new Set<string>();
  const note = (node: AST.CharacterClass | AST.CharacterSet): void => {
    if (node.parent.type !== "CharacterClass") sources.add(node.raw);
  };
  let hasBreak = false;
  visitRegExpAST(pattern, {
    onCharacterClassEnter: note,
    onCharacterSetEnter: note,
    onCharacterEnter({ value, parent }) {
      const isBreak = value === 10 || value === 13;
      hasBreak ||= isBreak && !parent.type.startsWith("CharacterClass");
    },
  });
  const anywhere = flags.replace("y", "");
  return (
    !hasBreak &&
    ![...sources].some((source) => new RegExp(source, anywhere).test("\r\n"))
  );
}

function ofBranches(branches: AST.Alternative[], flags: string): Prefix {
  let { starts, looksBack, isNullable } = NOTHING;
  for (const { elements } of branches) {
    const isEmpty = elements.every((element) => {
      const prefix = ofElement(element, flags);
      starts |= prefix.starts;
      looksBack ||= prefix.looksBack;
      return prefix.isNullable;
    });
    isNullable ||= isEmpty;
  }
  return { starts, looksBack, isNullable };
}

function ofElement(element: AST.Element, flags: string): Prefix {
  switch (element.type) {
    case "Group":
    case "CapturingGroup":
      return ofBranches(element.alternatives, flags);
    case "Quantifier": {
      const inner = ofElement(element.element, flags);
      return { ...inner, isNullable: inner.isNullable || element.min === 0 };
    }
    case "Assertion":
      if (element.kind === "end") return EMPTY;
      if (element.kind !== "lookahead") return { ...EMPTY, looksBack: true };
      return {
        ...EMPTY,
        looksBack: ofBranches(element.alternatives, flags).looksBack,
      };
    case "Backreference":
      return { ...EMPTY, starts: ANYTHING };
    default:
      return { ...NOTHING, starts: ofCharacter(element, flags) };
  }
}

const ASCII = String.fromCharCode(...Array(128).keys());

/** The engine itself says which ASCII characters a class holds, case folding included. */
function ofCharacter(element: AST.Element, flags: string): bigint {
  const isLiteral = element.type === "Character";
  const isPlain = isLiteral && element.value < 128 && !flags.includes("u");
  const source = isPlain
    ? `\\x${element.value.toString(16).padStart(2, "0")}`
    : element.raw;
  let starts = isPlain ? 0n : NOT_ASCII;
  const pattern = new RegExp(source, flags.replace("y", "g"));
  for (const { index } of ASCII.matchAll(pattern))
    starts |= 1n << BigInt(index);
  return starts;
}
