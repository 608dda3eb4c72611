/** The table of templates/source/openings.ts. */
import { needsCode } from "../../grammar/steering.js";
import { classOf } from "../../lexer/alphabet.js";
import { has, intersect, union, type CharSet } from "../../lexer/char-set.js";
import { DEAD } from "../../lexer/dfa.js";
import type { Lexer } from "../../lexer/lexer.js";
import type { Features } from "../features.js";
import { numbersExpression } from "../numbers.js";
import type { Linker } from "../template/linker.js";
import { isRecorded } from "../token-values.js";

/** As in that template. */
const CONTESTED = 0;
const BLANK = -1;
const LINE_BREAK = -2;

/** A mode's ordinary entries: the number of their start state, and the characters that may start a contender. */
export interface Ordinary {
  readonly group: number;
  readonly contested: CharSet;
}

/** `ordinary` has an item for each mode. Without contenders, all of a mode's entries are ordinary. */
export function addOpenings(
  linker: Linker,
  lexer: Lexer,
  features: Features,
  ordinary: readonly Ordinary[] = lexer.dfa.starts.map((_, group) => ({
    group,
    contested: [],
  })),
): void {
  const { dfa, entries, regExps } = lexer;
  const openingsOf = ({ group, contested }: Ordinary): number[] => {
    const start = dfa.starts[group]!;
    const claimed = union([
      contested,
      ...regExps
        .filter(({ entry }) => entries[entry]!.modes.includes(group))
        .map(({ prefix }) => prefix[0]!),
    ]);
    const blanks = blanksOf(lexer, start, claimed, features);
    return Array.from({ length: 128 }, (_, code) => {
      if (blanks.includes(code)) return isBreak(code) ? LINE_BREAK : BLANK;
      return has(claimed, code) ? CONTESTED : start * (dfa.alphabet.size + 1);
    });
  };
  linker.constant("OPENINGS", () =>
    numbersExpression(linker, ordinary.flatMap(openingsOf)),
  );
}

function isBreak(code: number): boolean {
  return code === 0x0a || code === 0x0d;
}

/**
 * The white space that can be skipped a character at a time. Each such character starts a `%skip`
 * that does nothing, and whatever that goes on to match would start the same `%skip` too.
 */
function blanksOf(
  lexer: Lexer,
  start: number,
  claimed: CharSet,
  { INDENTS, DOCUMENTS }: Features,
): number[] {
  const { alphabet, states } = lexer.dfa;
  const firsts = states[start]!.next;
  const claimedClasses = new Set(
    alphabet.runClasses.filter((_, run) => {
      const units = alphabet.runStarts.slice(run, run + 2);
      return units.length === 2 && intersect(claimed, units).length > 0;
    }),
  );
  const isBlank = (code: number): boolean => {
    const first = firsts[classOf(alphabet, code)]!;
    const { accept } = states[first]!;
    const entry = lexer.entries[accept];
    if (!entry || entry.token !== undefined || has(claimed, code)) return false;
    if (entry.action || entry.update || needsCode(entry)) return false;
    if (entry.modeChanges.length > 0) return false;
    if (DOCUMENTS && isRecorded(lexer, accept)) return false;
    const run = new Set([first]);
    for (const state of run) {
      if (states[state]!.accept !== accept || states[state]!.late > 0)
        return false;
      for (const [column, target] of states[state]!.next.entries()) {
        if (target === DEAD) continue;
        if (target !== firsts[column] || claimedClasses.has(column))
          return false;
        run.add(target);
      }
    }
    return true;
  };
  // Under `%indent`, a line ends only once the whole match that holds its break is skipped.
  const candidates = INDENTS ? " \t" : " \t\n\r";
  return [...candidates].map((one) => one.charCodeAt(0)).filter(isBlank);
}
