import type { Grammar, Rule, RuleId, SymbolId } from "../grammar/grammar.js";
import { nullable } from "../grammar/sets.js";
import { settlesAmbiguity } from "../tables/ambiguity.js";
import { callsIn, type ActionCatalogue } from "./actions/catalogue.js";
import { restorableUnits, shapesOf } from "./document/shapes.js";

/** Targets of a move that are not states, as in templates/moves.ts. Reductions are numbered downwards from the first. */
export const REJECT = -1;
const ACCEPT = -2;
export const FIRST_REDUCTION = -3;

/** How values are made. Without it the parser builds a tree. */
export interface Valuation {
  readonly actions: ActionCatalogue;
  /** By symbol: whether anything reads its value. */
  readonly live: Uint8Array;
  readonly keepsSpans: boolean;
  /** Some rule's action reads `$text`. */
  readonly readsText: boolean;
}

export interface Reduction {
  /** Absent for one that does nothing, with which an LL(1) rule merely ends. */
  readonly rule?: RuleId;
  readonly length: number;
  readonly result: SymbolId;
  /** Its first symbol can be empty, and then does not say where the result starts. */
  readonly mayStartEmpty?: boolean;
}

/** Numbers the reductions that the table uses, and those that do the same as one. */
export class Reductions {
  readonly #grammar: Grammar;
  readonly #valuation: Valuation | undefined;
  readonly #isObserved: boolean;
  readonly #nullable: Uint8Array;
  readonly list: Reduction[] = [];
  readonly #byKey = new Map<string, number>();
  /** Only for a module with documents, which must be able to tell every rule from the moves. */
  readonly #restorable: ReadonlySet<RuleId> | undefined;
  readonly #byRule: Int32Array;
  /** How many of the first are guards. */
  readonly guardCount: number;
  /** How many of those that follow have actions that raise errors or steer recovery. */
  readonly raisingCount: number;

  constructor(
    grammar: Grammar,
    valuation: Valuation | undefined,
    isObserved: boolean,
    forDocuments = false,
  ) {
    this.#grammar = grammar;
    this.#valuation = valuation;
    this.#isObserved = isObserved;
    this.#nullable = nullable(grammar);
    this.#byRule = new Int32Array(grammar.rules.length);
    if (forDocuments) {
      this.#restorable = restorableUnits(shapesOf(grammar), (rule) =>
        this.isIdle(rule),
      );
    }
    // Guards come first, and then those that raise errors, so that the driver can tell them by their numbers.
    grammar.rules.forEach(({ guard, useful }, rule) => {
      if (useful && guard) this.targetOf(rule);
    });
    this.guardCount = this.list.length;
    grammar.rules.forEach(({ semantics, useful }, rule) => {
      if (
        useful &&
        valuation?.actions.someTake("machine", callsIn(semantics))
      ) {
        this.targetOf(rule);
      }
    });
    this.raisingCount = this.list.length - this.guardCount;
  }

  /** Whether the table may skip a rule: it is idle, and a document can tell that it was used. */
  isSkippable(id: RuleId): boolean {
    return this.isIdle(id) && (this.#restorable?.has(id) ?? true);
  }

  /** Whether reducing by a rule changes nothing but the state. */
  isIdle(id: RuleId): boolean {
    const rule = this.#grammar.rules[id]!;
    if (settlesAmbiguity(rule)) return false;
    if (this.#isObserved || lengthOf(rule) !== 1) return false;
    if (!this.#valuation) return !!this.#grammar.symbols[rule.lhs]!.helper;
    const { semantics } = rule;
    if (semantics.kind === "symbol" && semantics.index === 0) return true;
    return !this.#isRead(rule) && callsIn(semantics).length === 0;
  }

  targetOf(id: RuleId): number {
    if (id < this.#grammar.starts.length) return ACCEPT;
    if (this.#byRule[id] !== 0) return this.#byRule[id]!;
    const rule = this.#grammar.rules[id]!;
    const length = lengthOf(rule);
    const key = `${rule.lhs} ${length} ${this.#behaviourOf(id)}`;
    const target = this.#number(key, {
      rule: id,
      length,
      result: rule.lhs,
      mayStartEmpty: this.#mayStartEmpty(rule),
    });
    return (this.#byRule[id] = target);
  }

  /** The reduction that does nothing. */
  idleTarget(): number {
    return this.#number("", { length: 1, result: 0 });
  }

  #number(key: string, reduction: Reduction): number {
    if (!this.#byKey.has(key)) {
      this.#byKey.set(key, FIRST_REDUCTION + 1 - this.list.push(reduction));
    }
    return this.#byKey.get(key)!;
  }

  #behaviourOf(id: RuleId): string {
    const rule = this.#grammar.rules[id]!;
    if (this.#isObserved || settlesAmbiguity(rule)) return `rule ${id}`;
    if (this.#restorable) return `rule ${id}`;
    if (!this.#valuation) return "";
    if (callsIn(rule.semantics).length > 0) return `rule ${id}`;
    return JSON.stringify([rule.semantics, this.#mayStartEmpty(rule)]);
  }

  #isRead(rule: Rule): boolean {
    return this.#valuation!.live[rule.lhs] === 1;
  }

  #mayStartEmpty(rule: Rule): boolean {
    return rule.loop === "repeat" || this.#nullable[rule.rhs[0]!] === 1;
  }
}

/** How many values a rule takes from the stack. The loop that ends an LL(1) list has none. */
function lengthOf({ rhs, loop }: Rule): number {
  return loop === "enter" ? rhs.length - 1 : rhs.length;
}
