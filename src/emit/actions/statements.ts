import type { ActionCall, Extent, Semantics } from "../../grammar/semantics.js";
import type { Linker } from "../template/linker.js";
import { callsIn, type ActionCatalogue } from "./catalogue.js";
import type { Input } from "./function.js";

/**
 * The statements that compute a rule's value. They run with `top` at the rule's first symbol, and
 * leave the value there. The stack is untyped: types are checked in the actions' own functions.
 */
export function valueStatements(
  semantics: Semantics,
  isRead: boolean,
  actions: ActionCatalogue,
): string[] {
  const writer = new StatementWriter(actions);
  if (!isRead) {
    writer.runActions(semantics);
    return writer.statements;
  }
  const value = writer.expression(semantics);
  const store = value === at("values", 0) ? [] : [`values[top] = ${value};`];
  return [...writer.statements, ...store];
}

/** `stack[top + index]`. */
export function at(stack: string, index: number): string {
  return `${stack}[${fromTop(index)}]`;
}

export function fromTop(index: number): string {
  if (index === 0) return "top";
  return `top ${index < 0 ? "-" : "+"} ${Math.abs(index)}`;
}

class StatementWriter {
  readonly statements: string[] = [];
  readonly #actions: ActionCatalogue;
  readonly #linker: Linker;

  constructor(actions: ActionCatalogue) {
    this.#actions = actions;
    this.#linker = actions.writing.linker;
  }

  /** For a value that nothing reads: only its actions matter. */
  runActions(semantics: Semantics): void {
    if (semantics.kind === "action") {
      this.statements.push(`${this.#call(semantics)};`);
    } else if (semantics.kind === "array") {
      for (const item of semantics.items) this.runActions(item);
    } else if (semantics.kind === "append") {
      this.runActions(semantics.list);
      this.runActions(semantics.item);
    }
  }

  expression(semantics: Semantics): string {
    switch (semantics.kind) {
      case "symbol":
        return at("values", semantics.index);
      case "undefined":
        return "undefined";
      case "array":
        return `[${semantics.items.map((item) => this.#settled(item)).join(", ")}]`;
      case "append": {
        const list = this.#settled(semantics.list);
        const item = this.#settled(semantics.item);
        this.statements.push(`(${list} as unknown[]).push(${item});`);
        return list;
      }
      case "action":
        return this.#call(semantics);
    }
  }

  /** An expression whose actions have already run, so that they run in the order written. */
  #settled(semantics: Semantics): string {
    const value = this.expression(semantics);
    if (callsIn(semantics).length === 0) return value;
    const name = `inner${this.statements.length}`;
    this.statements.push(`const ${name}: unknown = ${value};`);
    return name;
  }

  #call(call: ActionCall): string {
    const { name, inputs, reads } = this.#actions.functionOf(call);
    const operands = call.operands.map(({ value }, index) =>
      reads.has(index + 1) ? this.#settled(value) : this.runActions(value),
    );
    const argument = (input: Input): string => {
      switch (input.kind) {
        case "value": {
          const below = at("values", call.extent.from + input.position - 1);
          return `${operands[input.position - 1] ?? below} as never`;
        }
        case "location":
          return this.#location(extentOf(call, input.position));
        case "context":
          return "machine.context as never";
        default:
          return "machine";
      }
    };
    return `${this.#linker.use(name)}(${inputs.map(argument).join(", ")})`;
  }

  #location({ from, to }: Extent): string {
    const end = `${at("ends", to - 1)}!`;
    const start =
      to - from > 1
        ? `${this.#linker.use("firstStart")}(machine, ${fromTop(from)}, ${fromTop(to - 1)})`
        : to > from
          ? `${at("starts", from)}!`
          : end;
    return `{ start: ${start}, end: ${end} }`;
  }
}

function extentOf(call: ActionCall, position: number | "result"): Extent {
  if (position === "result") {
    return call.midRule
      ? { ...call.extent, from: call.extent.to }
      : call.extent;
  }
  const to = call.extent.from + position;
  return call.operands[position - 1]?.extent ?? { from: to - 1, to };
}
