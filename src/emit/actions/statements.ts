import {
  partsOf,
  sharedCalls,
  type ActionCall,
  type Extent,
  type Semantics,
} from "../../grammar/semantics.js";
import type { Linker } from "../template/linker.js";
import { callsIn, type ActionCatalogue } from "./catalogue.js";
import type { Input, Writing } from "./function.js";

/**
 * The statements that compute a rule's value. They run with `top` at the rule's first symbol, and
 * leave the value there. The stack is untyped: types are checked in the actions' own functions.
 */
export function valueStatements(
  semantics: Semantics,
  isRead: boolean,
  actions: ActionCatalogue,
): string[] {
  const writer = new StatementWriter(actions, sharedCalls(semantics));
  if (!isRead) {
    writer.runActions(semantics);
    return writer.statements;
  }
  const value = writer.expression(semantics);
  const store = value === at("values", 0) ? [] : [`values[top] = ${value};`];
  return [...writer.statements, ...store];
}

/** The call of a guard's code, whose operands hold no actions. */
export function callExpression(
  call: ActionCall,
  actions: ActionCatalogue,
): string {
  return new StatementWriter(actions, new Set()).expression(call);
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
  readonly #shared: ReadonlySet<Semantics>;
  /** The variables that hold the values of the shared calls that have run. */
  readonly #variables = new Map<Semantics, string>();

  constructor(actions: ActionCatalogue, shared: ReadonlySet<Semantics>) {
    this.#shared = shared;
    this.#actions = actions;
    this.#linker = actions.writing.linker;
  }

  /** For a value that nothing reads: only its actions matter. */
  runActions(semantics: Semantics): void {
    if (this.#shared.has(semantics)) this.#settled(semantics);
    else if (semantics.kind === "action")
      this.statements.push(`${this.#call(semantics)};`);
    else for (const part of partsOf(semantics)) this.runActions(part);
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
        // Through `$0`, an action may hold on to an unfinished list, which must then stay the same array.
        const isInPlace = semantics.isSpread ?? this.#actions.readsBelow;
        const list = this.#settled(
          semantics.list,
          isInPlace && semantics.list.kind === "array",
        );
        const item = this.#settled(semantics.item);
        if (!isInPlace)
          return `${this.#linker.use("appended")}(${list} as unknown[], ${item})`;
        this.statements.push(
          semantics.isSpread
            ? `for (const item of ${item} as unknown[]) (${list} as unknown[]).push(item);`
            : `(${list} as unknown[]).push(${item});`,
        );
        return list;
      }
      case "element":
        return `(${this.#settled(semantics.array)} as unknown[])[${semantics.index}]`;
      case "location":
        return this.#location(semantics.extent);
      case "action":
        return this.#call(semantics);
    }
  }

  /**
   * An expression whose actions have already run, so that they run in the order written. With
   * `isNamed` it is always a variable, as a new array has to be before anything is pushed onto it.
   */
  #settled(semantics: Semantics, isNamed = false): string {
    const known = this.#variables.get(semantics);
    if (known) return known;
    const value = this.expression(semantics);
    if (!isNamed && callsIn(semantics).length === 0) return value;
    const name = `inner${this.statements.length}`;
    this.statements.push(`const ${name}: unknown = ${value};`);
    if (this.#shared.has(semantics)) this.#variables.set(semantics, name);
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
        case "text":
          return `${this.#linker.use("textBetween")}(machine, ${this.#offsets(call.extent).join(", ")})`;
        case "context":
          return "machine.context as never";
        default:
          return "machine";
      }
    };
    return `${this.#linker.use(name)}(${inputs.map(argument).join(", ")})`;
  }

  #location(extent: Extent): string {
    return locationExpression(
      this.#actions.writing,
      () => "machine",
      ...this.#offsets(extent),
    );
  }

  #offsets({ from, to }: Extent): [start: string, end: string] {
    const end = `${at("ends", to - 1)}!`;
    const start =
      to - from > 1
        ? `${this.#linker.use("firstStart")}(machine, ${fromTop(from)}, ${fromTop(to - 1)})`
        : to > from
          ? `${at("starts", from)}!`
          : end;
    return [start, end];
  }
}

/** The value of an `@`. */
export function locationExpression(
  { linker, location }: Writing,
  machine: () => string,
  start: string,
  end: string,
): string {
  if (location === "Span") return `{ ${offsetFields(start, end)} }`;
  return `${linker.use("locationOf")}(${machine()}, ${start}, ${end})`;
}

export function offsetFields(start: string, end: string): string {
  const field = (name: string, value: string): string =>
    name === value ? name : `${name}: ${value}`;
  return `${field("start", start)}, ${field("end", end)}`;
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
