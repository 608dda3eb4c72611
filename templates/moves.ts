// How the table's cells are read. src/emit/moves/moves.ts writes them with the same numbers.

/** A move is a target in its upper bits, and a kind in this many lower ones. */
export const KIND_BITS = 2;
export const KIND_MASK = 3;

/** The kind of move that reduces by a rule that is not empty. */
export const REDUCE = 0;

/** The kind of move that takes the token. Its target is the next state. */
export const SHIFT = 1;

/** The kind of move that reduces by an empty rule, and so pushes a state without taking a token. */
export const REDUCE_EMPTY = 2;

/** The kind of a cell that has several moves. Its target is where `CHOICE_MOVES` lists them. */
export const CHOICE = 3;

/** A flag in the kind of a move: it takes the token. */
export const MATCHES = 1;

/** A flag in the kind of a move: it enters a rule, and pushes the place to come back to. */
export const CALLS = 2;

/** A flag on a reduction in `PROGRAM`: its rule goes on after it, as a list does into its loop. */
export const GOES_ON = 1;

/** A target that says that the token cannot stand here. */
export const REJECT = -1;

/** A target that ends the parse. */
export const ACCEPT = -2;

/** The targets from this one down are reductions. */
export const FIRST_REDUCTION = -3;
