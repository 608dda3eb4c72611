/** The lists of changes that entries make to the modes, and by entry the number of its list. */
declare const MODE_CHANGES: ModeChange[][];
export declare const ENTRY_CHANGES: Int32Array;
export declare const MODE_NAMES: string[];
/** By mode, and then by token: the entry that scans it there, or -1. */
export declare const ENTRIES_IN_MODE: Int32Array[];
/** By mode: why the input may not end in it, or "" if it may. */
export declare const UNCLOSED_REASONS: string[];

type ModeChange = [kind: "push" | "switch" | "pop", mode: number];

/** A stack of modes. It is never changed, so whoever holds one has saved it. */
export interface Modes {
  mode: number;
  below: Modes | undefined;
  /** How many modes lie under it. */
  /* if UNCLOSED && DOCUMENTS */ depth: number;
  /** The offsets of the token that entered the mode. */
  /* if UNCLOSED */ start: number;
  /* if UNCLOSED */ end: number;
}

export const FIRST_MODE: Modes = {
  mode: 0,
  below: undefined,
  /* if UNCLOSED && DOCUMENTS */ depth: 0,
  /* if UNCLOSED */ start: 0,
  /* if UNCLOSED */ end: 0,
};

/** The modes after a list of changes. Popping the last mode gives the first. */
export function changeModes(
  modes: Modes,
  changes: number,
  /* if UNCLOSED */ start: number,
  /* if UNCLOSED */ end: number,
): Modes {
  for (const [kind, mode] of MODE_CHANGES[changes]!) {
    const below = kind === "push" ? modes : modes.below;
    if (kind === "pop") modes = below ?? FIRST_MODE;
    else
      modes = {
        mode,
        below,
        /* if UNCLOSED && DOCUMENTS */ depth: below ? below.depth + 1 : 0,
        /* if UNCLOSED */ start,
        /* if UNCLOSED */ end,
      };
  }
  return modes;
}

export function isSameModes(a?: Modes, b?: Modes): boolean {
  for (; a !== b; a = a.below, b = b.below) {
    if (!a || !b || a.mode !== b.mode) return false;
  }
  return true;
}
