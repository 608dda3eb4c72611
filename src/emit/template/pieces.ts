/** A top-level declaration of a template, as `scripts/cut-templates.js` leaves it. */
export interface Declaration {
  readonly name: string;
  /** An interface or a type alias. */
  readonly isType: boolean;
  /** The comment above it. */
  readonly comment: string;
  /** Its text, without `export`. */
  readonly pieces: readonly Piece[];
}

export type Piece =
  | string
  /** A top-level or global name; `key` if it is a shorthand property too. */
  | { readonly name: string; readonly key?: true }
  /** A use of a local variable or a parameter. */
  | { readonly local: string }
  /** What declares these local variables, left out if nothing uses any of them. */
  | { readonly declares: readonly string[]; readonly pieces: readonly Piece[] }
  /** A parameter's name, which gets an underscore if nothing uses it. */
  | { readonly parameter: string }
  /** A use of something that a template only `declare`s, and the emitter fills in. */
  | { readonly hole: string }
  /** An expression that has flags in it. */
  | { readonly test: Condition }
  /** An `if` or a `? :`, which is written as `undecided` if the flags leave its condition open. */
  | {
      readonly when: Condition;
      readonly then: readonly Piece[];
      readonly otherwise: readonly Piece[];
      readonly undecided?: readonly Piece[];
    };

/** A flag's name, code whose value is known only at run time, or these combined. */
export type Condition =
  | string
  | { readonly code: readonly Piece[] }
  | readonly ["!", Condition]
  | readonly ["&&" | "||", Condition, Condition];

/** The value of a condition if the flags decide it, and otherwise the code that is left to test. */
export function fold(
  condition: Condition,
  isSet: (flag: string) => boolean,
): boolean | readonly Piece[] {
  if (typeof condition === "string") return isSet(condition);
  if ("code" in condition) return condition.code;
  const left = fold(condition[1], isSet);
  if (condition[0] === "!") {
    return typeof left === "boolean" ? !left : ["!(", ...left, ")"];
  }
  const right = fold(condition[2], isSet);
  const decisive = condition[0] === "||";
  if (left === decisive || right === decisive) return decisive;
  if (typeof left === "boolean") return right;
  if (typeof right === "boolean") return left;
  const grouped = (part: readonly Piece[]): readonly Piece[] =>
    !decisive && part.includes(" || ") ? ["(", ...part, ")"] : part;
  return [...grouped(left), ` ${condition[0]} `, ...grouped(right)];
}
