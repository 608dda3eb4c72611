import {
  describeRule,
  type Grammar,
  type Rule,
  type RuleId,
  type SymbolId,
} from "../grammar/grammar.js";
import { nullable } from "../grammar/sets.js";
import { callsIn, type ActionCatalogue } from "./actions/catalogue.js";
import { at, fromTop, valueStatements } from "./actions/statements.js";
import { numbersExpression, stringsExpression } from "./numbers.js";
import { commentText } from "./template/fragment.js";
import type { Linker } from "./template/linker.js";

/** Targets of a move that are not states. Reductions are numbered downwards from `FIRST`. */
export const ERROR_TARGET = -1;
export const ACCEPT_TARGET = -2;
const FIRST = -3;

/** V8 never optimises a function above 60 KB of bytecode, so a `switch` holds no more than this. */
const MOST_CASES = 256;

/** How values are made. Without it the parser builds a tree. */
export interface Valuation {
  readonly actions: ActionCatalogue;
  /** By symbol: whether anything reads its value. */
  readonly live: Uint8Array;
  readonly keepsSpans: boolean;
}

interface Reduction {
  /** Absent for one that does nothing, with which an LL(1) rule merely ends. */
  readonly rule?: RuleId;
  readonly length: number;
  readonly result: SymbolId;
}

/** Numbers the reductions that the table uses, those that do the same as one, and writes their code. */
export class Reductions {
  readonly #grammar: Grammar;
  readonly #valuation: Valuation | undefined;
  readonly #isObserved: boolean;
  readonly #nullable: Uint8Array;
  readonly #list: Reduction[] = [];
  readonly #byKey = new Map<string, number>();
  readonly #byRule: Int32Array;
  readonly #raisingCount: number;

  constructor(
    grammar: Grammar,
    valuation: Valuation | undefined,
    isObserved: boolean,
  ) {
    this.#grammar = grammar;
    this.#valuation = valuation;
    this.#isObserved = isObserved;
    this.#nullable = nullable(grammar);
    this.#byRule = new Int32Array(grammar.rules.length);
    // Those that raise errors come first, so that the driver can tell them by one comparison.
    grammar.rules.forEach(({ semantics, useful }, rule) => {
      if (
        useful &&
        valuation?.actions.someTake("machine", callsIn(semantics))
      ) {
        this.targetOf(rule);
      }
    });
    this.#raisingCount = this.#list.length;
  }

  /** Whether reducing by a rule changes nothing but the state, so that the table may skip it. */
  isSkippable(id: RuleId): boolean {
    const rule = this.#grammar.rules[id]!;
    if (this.#isObserved || lengthOf(rule) !== 1) return false;
    if (!this.#valuation) return !!this.#grammar.symbols[rule.lhs]!.helper;
    const { semantics } = rule;
    if (semantics.kind === "symbol" && semantics.index === 0) return true;
    return !this.#isRead(rule) && callsIn(semantics).length === 0;
  }

  targetOf(id: RuleId): number {
    if (id < this.#grammar.starts.length) return ACCEPT_TARGET;
    if (this.#byRule[id] !== 0) return this.#byRule[id]!;
    const rule = this.#grammar.rules[id]!;
    const length = lengthOf(rule);
    const key = `${rule.lhs} ${length} ${this.#behaviourOf(id)}`;
    const target = this.#number(key, { rule: id, length, result: rule.lhs });
    return (this.#byRule[id] = target);
  }

  /** The reduction that does nothing. */
  idleTarget(): number {
    return this.#number("", { length: 1, result: 0 });
  }

  /** Supplies the driver's reductions, once the table is built. */
  addTo(linker: Linker, isLl: boolean): void {
    const list = this.#list;
    const isApart = !this.#valuation || list.length > MOST_CASES;
    const column = (name: string, pick: (r: Reduction) => number): void =>
      linker.define("tables", name, (finalName) => {
        const numbers = numbersExpression(linker, list.map(pick));
        return `const ${finalName} = ${numbers};`;
      });
    column("LENGTHS", ({ length }) => length);
    column("RESULTS", ({ result }) => result);
    column("OBSERVED_RULES", ({ rule }) => rule ?? -1);
    linker.fill({
      RAISES: this.#raisingCount > 0,
      LAST_RAISING: FIRST + 1 - this.#raisingCount,
      REDUCES_APART: isApart,
      REDUCTIONS: () => (isApart ? "" : this.#cases(linker, isLl, 0, true)),
      REDUCE_APART: () => this.#reduceApart(linker, isLl),
    });
  }

  #number(key: string, reduction: Reduction): number {
    if (!this.#byKey.has(key)) {
      this.#byKey.set(key, FIRST + 1 - this.#list.push(reduction));
    }
    return this.#byKey.get(key)!;
  }

  #behaviourOf(id: RuleId): string {
    const rule = this.#grammar.rules[id]!;
    if (this.#isObserved) return `rule ${id}`;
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

  #reduceApart(linker: Linker, isLl: boolean): string {
    const lines = [`top -= ${linker.use("LENGTHS")}[-3 - reduction]! - 1;`];
    if (this.#valuation) lines.push(this.#dispatch(linker, isLl));
    else {
      this.#addNodeTypes(linker);
      lines.push(`${linker.use("grow")}(machine, -3 - reduction, top);`);
    }
    if (!isLl)
      lines.push(`symbol = ${linker.use("RESULTS")}[-3 - reduction]!;`);
    return lines.join("\n");
  }

  #addNodeTypes(linker: Linker): void {
    const types = this.#list.map(({ rule, result }) => {
      const { name, helper, instanceOf } = this.#grammar.symbols[result]!;
      return helper || rule === undefined ? "" : (instanceOf ?? name);
    });
    linker.define(
      "tables",
      "NODE_TYPES",
      (name) =>
        `const ${name}: string[] = ${stringsExpression(linker, types)};`,
    );
  }

  /** Many reductions are spread over several functions, each small enough to be optimised. */
  #dispatch(linker: Linker, isLl: boolean): string {
    const calls: string[] = [];
    for (let from = 0; from < this.#list.length; from += MOST_CASES) {
      const name = `reduceFrom${from}`;
      linker.define("driver", name, (finalName) => {
        const cases = this.#cases(linker, isLl, from, false);
        const stacks = ["values", "starts", "ends"].filter((stack) =>
          new RegExp(`^[^/\\n]*\\b${stack}\\[`, "m").test(cases),
        );
        return `function ${finalName}(machine: ${linker.use("Machine")}, reduction: number, top: number): void {
const { ${stacks.join(", ")} } = machine;\nswitch (reduction) {\n${cases}\n}\nmachine.top = top;\n}`;
      });
      calls.push(
        `case ${from / MOST_CASES}:\n${linker.use(name)}(machine, reduction, top);\nbreak;`,
      );
    }
    const part = `(-3 - reduction) >> ${Math.log2(MOST_CASES)}`;
    return `switch (${part}) {\n${calls.join("\n")}\n}`;
  }

  /** In the driver itself a case also moves `top` and names the symbol, as constants. */
  #cases(
    linker: Linker,
    isLl: boolean,
    from: number,
    isInDriver: boolean,
  ): string {
    const cases = this.#list
      .slice(from, from + MOST_CASES)
      .map((one, index) => {
        const { rule, length, result } = one;
        const lines = rule === undefined ? [] : this.#statements(linker, one);
        if (isInDriver && length !== 1) {
          lines.unshift(length === 0 ? "top++;" : `top -= ${length - 1};`);
        }
        if (isInDriver && !isLl) lines.push(`symbol = ${result};`);
        const body = [...lines, "break;"].join("\n        ");
        const block = /^const /m.test(lines.join("\n"))
          ? ` {\n        ${body}\n      }`
          : `\n        ${body}`;
        const title =
          rule === undefined
            ? ""
            : `// ${commentText(describeRule(this.#grammar, rule))}\n      `;
        return `${title}case ${FIRST - from - index}:${block}`;
      });
    return cases.join("\n      ");
  }

  #statements(linker: Linker, { rule: id, length }: Reduction): string[] {
    const rule = this.#grammar.rules[id!]!;
    const { actions, keepsSpans } = this.#valuation!;
    const isRead = this.#isRead(rule);
    const lines = valueStatements(rule.semantics, isRead, actions);
    // The stack is an array without holes.
    if (length === 0 && !isRead) lines.push("values[top] = undefined;");
    if (!keepsSpans || length === 1) return lines;
    if (length === 0) {
      return [...lines, "starts[top] = ends[top] = ends[top - 1]!;"];
    }
    if (this.#mayStartEmpty(rule)) {
      const last = fromTop(length - 1);
      lines.push(
        `starts[top] = ${linker.use("firstStart")}(machine, top, ${last});`,
      );
    }
    return [...lines, `ends[top] = ${at("ends", length - 1)}!;`];
  }
}

/** How many values a rule takes from the stack. The loop that ends an LL(1) list has none. */
function lengthOf({ rhs, loop }: Rule): number {
  return loop === "enter" ? rhs.length - 1 : rhs.length;
}
