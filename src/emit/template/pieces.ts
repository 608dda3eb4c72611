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
  /** The statement that declares a local variable, left out if nothing uses it. */
  | { readonly declares: string; readonly pieces: readonly Piece[] }
  /** A parameter's name, which gets an underscore if nothing uses it. */
  | { readonly parameter: string }
  /** A use of something that a template only `declare`s, and the emitter fills in. */
  | { readonly hole: string }
  | {
      readonly when: Condition;
      readonly then: readonly Piece[];
      readonly otherwise: readonly Piece[];
    };

/** A flag's name, or flags combined. */
export type Condition =
  | string
  | readonly ["!", Condition]
  | readonly ["&&" | "||", Condition, Condition];
