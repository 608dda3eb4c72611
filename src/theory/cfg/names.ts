/** Readable names for new rules. */

const PUNCTUATION = new Map(
  Object.entries({
    "+": "plus",
    "-": "minus",
    "*": "times",
    "/": "slash",
    "%": "percent",
    "^": "caret",
    "=": "equals",
    "<": "less",
    ">": "greater",
    "!": "bang",
    "?": "question",
    "&": "ampersand",
    "|": "bar",
    "~": "tilde",
    ".": "dot",
    ",": "comma",
    ":": "colon",
    ";": "semicolon",
    "(": "lparen",
    ")": "rparen",
    "[": "lbracket",
    "]": "rbracket",
    "{": "lbrace",
    "}": "rbrace",
    "@": "at",
    "#": "hash",
    $: "dollar",
  }),
);

const REPEATS = new Map([
  ["?", "opt"],
  ["*", "star"],
  ["+", "list"],
]);

const PIECES = /(["'])((?:\\.|(?!\1).)*)\1i?|[\p{L}\p{N}_]+|[?*+]/gsu;
const MOST_WORDS = 5;

/** Whether a rule can be written under this name. */
export function isIdentifier(name: string): boolean {
  return /^[\p{L}_.][\p{IDC}.-]*$/u.test(name);
}

/** `plus` for `'+'`, `comma_item_star` for `(',' item)*`; an identifier stays as it is. */
export function wordFor(symbol: string): string {
  if (isIdentifier(symbol)) return symbol;
  const words = [...symbol.matchAll(PIECES)].flatMap(([piece, , quoted]) =>
    quoted === undefined ? (REPEATS.get(piece) ?? piece) : spellOut(quoted),
  );
  if (words.length > MOST_WORDS)
    words.splice(MOST_WORDS - 1, Infinity, words.at(-1)!);
  return words.join("_") || "symbol";
}

/** The words in a literal's text, with punctuation by name. */
export function spellOut(text: string): string[] {
  return [...text.replace(/\\./gs, " ").matchAll(/\w+|./gs)].flatMap(
    ([piece]) => (/\w/.test(piece) ? piece : (PUNCTUATION.get(piece) ?? [])),
  );
}

/** Hands out names that nothing has yet. */
export class Names {
  private readonly taken: Set<string>;
  private readonly lastNumber = new Map<string, number>();

  constructor(taken: Iterable<string>) {
    this.taken = new Set(["error", ...taken]);
  }

  /** The names that the copy hands out stay free in the original. */
  copy(): Names {
    return new Names(this.taken);
  }

  /** An identifier made of the symbols' words, numbered if it has to be. */
  fresh(...symbols: string[]): string {
    return this.claim(
      symbols
        .map(wordFor)
        .join("_")
        .replace(/^(?=\p{N})/u, "n"),
    );
  }

  /** `wanted`, numbered if it has to be. */
  claim(wanted: string): string {
    let name = wanted;
    let number = this.lastNumber.get(wanted) ?? 1;
    const joint = /\d$/.test(wanted) ? "_" : "";
    while (this.taken.has(name)) name = `${wanted}${joint}${++number}`;
    this.lastNumber.set(wanted, number);
    this.taken.add(name);
    return name;
  }
}
