import { ensure, groupBy } from "../../collections/maps.js";
import type { RuleId } from "../../grammar/grammar.js";
import { movesBySecondToken } from "../../tables/lookahead/second-tokens.js";
import type { LrConflict, LrTable, StateId } from "../../tables/table.js";
import { CHOICE, encodeMove } from "./moves.js";

/** Lists the moves of the cells that have several, for templates/choices. Equal lists are one. */
export class ChoiceLists {
  /** Each list ends with a 0. */
  readonly moves: number[] = [];
  /** Beside each of `moves`: where the row of its list starts in `secondTokens`. */
  readonly rows: number[] = [];
  readonly secondTokens: number[] = [];
  readonly #table: LrTable;
  readonly #cells: ReadonlyMap<StateId, readonly LrConflict[]>;
  readonly #guarded: ReadonlySet<LrConflict>;
  readonly #bySecondToken:
    ReadonlyMap<LrConflict, readonly number[]> | undefined;
  readonly #listsByKey = new Map<string, number>();
  readonly #rowsByKey = new Map<string, number>();

  /** With `looksUp`, it also works out which second tokens settle each choice. */
  constructor(table: LrTable, looksUp: boolean) {
    const { choices, guarded } = table;
    this.#table = table;
    this.#cells = groupBy([...choices, ...guarded], ({ state }) => state);
    this.#guarded = new Set(guarded);
    this.#bySecondToken = looksUp ? movesBySecondToken(table) : undefined;
  }

  cellsOf(state: StateId): readonly LrConflict[] {
    return this.#cells.get(state) ?? [];
  }

  /** What stands in a cell. Guards are listed first, and a cell that they decide has a negative target. */
  encode(
    cell: LrConflict,
    shift: readonly number[],
    reducing: (rule: RuleId) => number,
  ): number {
    const { rules } = this.#table.grammar;
    const guards = cell.rules.filter((rule) => rules[rule]!.guard);
    const others = cell.rules.filter((rule) => !rules[rule]!.guard);
    const list = [
      ...guards.map(reducing),
      ...shift,
      ...others.map(reducing),
      0,
    ];
    const row = this.#rowOf(cell);
    const offset = ensure(this.#listsByKey, `${row} ${list.join()}`, () => {
      this.rows.push(...list.map(() => row));
      return this.moves.push(...list) - list.length;
    });
    return encodeMove(this.#guarded.has(cell) ? ~offset : offset, CHOICE);
  }

  #rowOf(cell: LrConflict): number {
    if (!this.#bySecondToken) return 0;
    const row =
      this.#bySecondToken.get(cell) ??
      new Array<number>(this.#table.grammar.terminalCount).fill(0);
    return ensure(
      this.#rowsByKey,
      row.join(),
      () => this.secondTokens.push(...row) - row.length,
    );
  }
}
