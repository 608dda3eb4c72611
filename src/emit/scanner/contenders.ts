/** Sorts the entries of a lexer into the groups that templates/source/contenders.ts matches one by one. */
import { groupBy } from "../../collections/maps.js";
import { unlessTooLarge } from "../../diagnostics/limits.js";
import type { LexiconEntry, SymbolId } from "../../grammar/grammar.js";
import { needsCode } from "../../grammar/steering.js";
import { regrouped } from "../../lexer/build.js";
import { type CharSet, intersect, union } from "../../lexer/char-set.js";
import type { Lexer } from "../../lexer/lexer.js";
import { matchAt } from "../../lexer/match.js";
import { prefixOf } from "../../lexer/widen.js";
import { movesInCell } from "../../tables/cells.js";
import type { StateId, Table } from "../../tables/table.js";
import { numbersExpression } from "../numbers.js";
import type { Linker } from "../template/linker.js";
import type { Ordinary } from "./openings.js";
import { startsLiteral } from "./tables.js";
import { viewsOf, type Role, type View } from "./views.js";

interface Contender {
  readonly mode: number;
  readonly entries: readonly number[];
}

export interface Contention {
  /** The lexer whose automaton has a start state for each group. */
  readonly grouped: Lexer;
  readonly ordinary: Ordinary[];
  /** By LR state: the number of its view, if that is not 0. */
  readonly viewOfState: ReadonlyMap<StateId, number>;
}

/** Views are given up if the automaton then has more than this many times its states, plus a few. */
const MOST_GROWTH = 4;
const SPARE_STATES = 200;

/** Supplies the contenders. The plain parser has no views, and asks about every contender. */
export function addContenders(
  linker: Linker,
  table: Table,
  lexer: Lexer,
  isPlain: boolean,
): Contention {
  const { symbols, lexicon } = table.grammar;
  const { entries } = lexer;
  const firsts = lexer.patterns.map((pattern) => prefixOf(pattern)[0]!);
  const inModes = lexicon.modes.map((_, mode) =>
    [...entries.keys()].filter((entry) => entries[entry]!.modes.includes(mode)),
  );
  const isLiteral = (entry: number): boolean =>
    entries[entry]!.match.kind === "literal";
  const isHooked = (entry: number): boolean => needsCode(entries[entry]!);
  const isContextual = (entry: number): boolean =>
    symbols[entries[entry]!.token ?? -1]?.contextual === true;
  const firstOf = (group: readonly number[]): CharSet =>
    union(group.map((entry) => firsts[entry]!));

  const contenders = inModes.flatMap((members, mode): Contender[] => {
    // If nothing else can start as a group does, it would be named in the error anyway.
    const hasRivals = (group: readonly number[]): boolean => {
      const first = firstOf(group);
      return members.some(
        (other) =>
          !group.includes(other) && intersect(first, firsts[other]!).length > 0,
      );
    };
    const contextual = members.filter(
      (entry) => isContextual(entry) && !isHooked(entry),
    );
    const patterns = groupBy(
      contextual.filter((entry) => !isLiteral(entry)),
      (entry) => columnOf(table, entries[entry]!.token!),
    );
    const literals = contextual.filter(
      (entry) => isLiteral(entry) && hasRivals([entry]),
    );
    return [
      ...[...patterns.values()].filter(hasRivals),
      ...layersOf(literals, lexer),
      ...members.filter(isHooked).map((entry) => [entry]),
    ].map((group) => ({ mode, entries: group }));
  });

  const plain = inModes.map((members) =>
    members.filter((entry) => !isHooked(entry)),
  );
  const ordinary = inModes.map((members, mode) => {
    const apart = new Set(
      contenders.flatMap((one) => (one.mode === mode ? one.entries : [])),
    );
    return members.filter((entry) => !apart.has(entry));
  });
  const words = wordsOf(lexer, lexicon.keepsWordsWhole ? plain.flat() : []);
  const wordsByMode = plain.map((members) =>
    members.filter((entry) => words.patterns.includes(entry)),
  );

  const roles = contenders.map(({ mode, entries: group }) => {
    const taken = firstOf(ordinary[mode]!);
    return group.map((entry): Role => ({
      entry,
      token: isContextual(entry) ? entries[entry]!.token : undefined,
      hasOtherTests: isHooked(entry) || words.keywords.has(entry),
      mayBeNamed:
        isLiteral(entry) && intersect(taken, firsts[entry]!).length > 0,
    }));
  });
  const groupedFor = (views: readonly View[]): Lexer =>
    regrouped(lexer, [
      ...plain,
      ...wordsByMode,
      ...views.flatMap(({ sure }) =>
        inModes.map((members, mode) =>
          members.filter(
            (entry) => ordinary[mode]!.includes(entry) || sure.includes(entry),
          ),
        ),
      ),
      ...contenders.map((one) => one.entries),
    ]);
  const all = viewsOf(isPlain ? undefined : table, roles);
  const whole = unlessTooLarge(() => groupedFor(all));
  const most = MOST_GROWTH * lexer.dfa.states.length + SPARE_STATES;
  const isAffordable = whole && whole.dfa.states.length <= most;
  const views = isAffordable ? all : all.slice(0, 1);

  linker.fill({
    MODE_COUNT: inModes.length,
    VIEWS: views.length > 1,
    VIEW_COUNT: views.length,
    LITERAL_COUNT: [...entries.keys()].filter(isLiteral).length,
    KEEPS_WORDS_WHOLE: words.keywords.size > 0,
    WORDS_RUN_ON: words.runOn,
  });
  linker.constant("IS_KEYWORD", () =>
    numbersExpression(
      linker,
      entries.map((_, entry) => Number(words.keywords.has(entry))),
    ),
  );
  linker.constant("CONTENDERS_BY_START", () => {
    const objects = contenders.map(({ mode, entries: group }, index) => {
      const first = group[0]!;
      const areLiterals = isLiteral(first) && !isHooked(first);
      const fields = [
        `mode: ${mode}`,
        `views: [${[...views.keys()].filter((view) => views[view]!.asked.includes(index)).join(", ")}]`,
        `starts: ${startsLiteral(firstOf(group))}`,
        `group: ${(2 + views.length) * inModes.length + index}`,
        `token: ${isContextual(first) && !areLiterals ? entries[first]!.token : -1}`,
        `areLiterals: ${areLiterals}`,
        ...(entries.some(needsCode) ? [`hasHooks: ${isHooked(first)}`] : []),
      ];
      return `\n  { ${fields.join(", ")} },`;
    });
    return `/* @__PURE__ */ ${linker.use("indexContenders")}([${objects.join("")}\n])`;
  });
  return {
    grouped: isAffordable ? whole : groupedFor(views),
    viewOfState: new Map(
      views.flatMap(({ states }, view) =>
        states.map((state) => [state, view] as const),
      ),
    ),
    ordinary: inModes.map((_, mode) => ({
      group: 2 * inModes.length + mode,
      contested: firstOf(
        contenders.flatMap((one) => (one.mode === mode ? one.entries : [])),
      ),
    })),
  };
}

/** Tokens with the same key always fit together: every state shifts both, or reduces alike on both. */
function columnOf(table: Table, token: SymbolId): string {
  if (table.kind === "ll" || table.grammar.symbols[token]!.fallback)
    return `token ${token}`;
  const cells = table.states.map((_, state) =>
    movesInCell(table, state, token).map(({ kind, id }) =>
      kind === "shift" ? kind : id,
    ),
  );
  return cells.join(";");
}

/** Groups in which no literal starts with another, so that at most one of them matches at any place. */
function layersOf(literals: readonly number[], { entries }: Lexer): number[][] {
  const texts = literals.map((entry) =>
    textOf(entries[entry]!).toUpperCase().toLowerCase(),
  );
  const prefixCount = (index: number): number =>
    texts.filter((text, other) =>
      text === texts[index] ? other < index : texts[index]!.startsWith(text),
    ).length;
  const layers = groupBy(literals.keys(), prefixCount);
  return [...layers.values()].map((layer) =>
    layer.map((index) => literals[index]!),
  );
}

function textOf({ match }: LexiconEntry): string {
  return match.kind === "literal" ? match.text : "";
}

/**
 * The keywords among some entries, and the patterns for the words that they could be cut from. Those
 * that stop at a space are names. If there are none, patterns that run on will have to do.
 */
function wordsOf(
  lexer: Lexer,
  among: readonly number[],
): { keywords: Set<number>; patterns: number[]; runOn: boolean } {
  const { entries } = lexer;
  const tokens = [...new Set(among)].filter(
    (entry) => entries[entry]!.token !== undefined,
  );
  const literals = tokens.filter((entry) =>
    /[\p{L}\p{N}_]$/u.test(textOf(entries[entry]!)),
  );
  const candidates =
    literals.length > 0
      ? tokens.filter((entry) => entries[entry]!.match.kind === "pattern")
      : [];
  const alone = regrouped(
    lexer,
    candidates.map((entry) => [entry]),
  );
  const found = candidates.flatMap((pattern, group) => {
    const matches = (text: string): boolean =>
      matchAt(alone, group, text).end === text.length;
    const keywords = literals.filter((entry) =>
      matches(textOf(entries[entry]!)),
    );
    if (keywords.length === 0) return [];
    return {
      pattern,
      keywords,
      runsOn: matches(`${textOf(entries[keywords[0]!]!)} x`),
    };
  });
  const names = found.filter(({ runsOn }) => !runsOn);
  const chosen = names.length > 0 ? names : found;
  return {
    keywords: new Set(chosen.flatMap(({ keywords }) => keywords)),
    patterns: chosen.map(({ pattern }) => pattern),
    runOn: names.length === 0,
  };
}
