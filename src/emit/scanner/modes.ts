import type { Grammar } from "../../grammar/grammar.js";
import type { Lexer } from "../../lexer/lexer.js";
import { numbersExpression, stringsExpression } from "../numbers.js";
import type { Linker } from "../template/linker.js";

/** Numbers each distinct list of mode changes, as source text. The empty list is 0. */
export function modeChangeNumbers({ entries }: Lexer): {
  lists: string[];
  byEntry: number[];
} {
  const numbers = new Map([["[]", 0]]);
  const byEntry = entries.map(({ modeChanges }) => {
    const list = JSON.stringify(
      modeChanges.map((step) => [step.kind, "mode" in step ? step.mode : 0]),
    );
    if (!numbers.has(list)) numbers.set(list, numbers.size);
    return numbers.get(list)!;
  });
  return { lists: [...numbers.keys()], byEntry };
}

/** Supplies what the templates declare about modes. */
export function addModes(linker: Linker, grammar: Grammar, lexer: Lexer): void {
  const { modes, unclosed } = grammar.lexicon;
  const { lists, byEntry } = modeChangeNumbers(lexer);
  linker.constant(
    "MODE_CHANGES",
    () => `[${lists.join(", ")}]`,
    () => `${linker.use("ModeChange")}[][]`,
  );
  linker.constant("ENTRY_CHANGES", () => numbersExpression(linker, byEntry));
  linker.constant("MODE_NAMES", () => stringsExpression(modes));
  linker.constant("UNCLOSED_REASONS", () =>
    stringsExpression(modes.map((_, mode) => unclosed?.[mode] ?? "")),
  );
  linker.constant("ENTRIES_IN_MODE", () => {
    const rows = modes.map(() =>
      new Int32Array(grammar.terminalCount).fill(-1),
    );
    for (const [index, entry] of [...lexer.entries.entries()].reverse()) {
      if (entry.token === undefined) continue;
      for (const mode of entry.modes) rows[mode]![entry.token] = index;
    }
    return `[${rows.map((row) => numbersExpression(linker, row)).join(", ")}]`;
  });
}

/** Whether the lexer keeps a stack of modes. */
export function keepsModes({ lexicon }: Grammar): boolean {
  return lexicon.modes.length > 1 || lexicon.unclosed !== undefined;
}
