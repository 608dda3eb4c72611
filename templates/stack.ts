/**
 * A stack that the parser could reach. Its lower part is the machine's own stack, which is shared
 * and never written, and `below` holds the states that were pushed on top of that.
 */
export interface Cursor {
  state: number;
  /** How many states lie under this one. */
  depth: number;
  below?: Cursor | undefined;
  /** The move that led here took the token. */
  shifted?: boolean;
  /** After a choice: all the stacks that it stands for. Its other fields are those of the first. */
  /* if CHOICES */ rivals?: readonly Cursor[];
}
