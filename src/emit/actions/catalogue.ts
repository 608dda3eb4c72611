import { placeKey, type Span } from "../../diagnostics/problem.js";
import {
  ERROR,
  type Grammar,
  type LexiconEntry,
  type Rule,
} from "../../grammar/grammar.js";
import {
  partsOf,
  type Action,
  type ActionCall,
  type Code,
  type Operand,
  type Semantics,
} from "../../grammar/semantics.js";
import { commentText } from "../template/fragment.js";
import type { Linker } from "../template/linker.js";
import {
  inputsOf,
  writeFunction,
  type ActionUse,
  type Input,
  type Writing,
} from "./function.js";
import { shapeOf, type ActionShape } from "./shape.js";

/** What has an action. A hook of the lexer goes by its code. */
type User = ActionCall | LexiconEntry | Code;

/** An action as the module has it: a function, and what to pass to it. */
interface ActionFunction {
  readonly name: string;
  readonly inputs: readonly Input[];
  /** The n of each `$n` among them. */
  readonly reads: ReadonlySet<number>;
}

/** The calls in a rule's semantics, inner ones first. */
export function callsIn(semantics: Semantics): ActionCall[] {
  const inner = new Set(partsOf(semantics).flatMap(callsIn));
  return semantics.kind === "action" ? [...inner, semantics] : [...inner];
}

/** The calls in a rule, or that of its guard. */
export function callsOf({ guard, semantics }: Rule): ActionCall[] {
  return guard?.kind === "code" ? [guard.call] : callsIn(semantics);
}

/** Gives each action one function, however many rules inlining has copied it into. */
export class ActionCatalogue {
  /** How types are written; also for checks that belong to no action. */
  readonly writing: Writing;
  /** Some action is given a value, or a context, that has no type. */
  takesUntyped = false;
  /** Some action reads the stack under its rule, as `$0` does. */
  readsBelow = false;
  readonly #hasContextType: boolean;
  readonly #byKey = new Map<string, ActionFunction>();
  readonly #byUser = new Map<User, ActionFunction>();
  readonly #shapes = new Map<string | undefined, ActionShape>();
  readonly #counts = new Map<string, number>();

  constructor(grammar: Grammar, linker: Linker, strictResults: boolean) {
    const typeSpans = new Map<string | undefined, Span>();
    for (const { type, typeSpan } of grammar.symbols) {
      if (typeSpan && !typeSpans.has(type)) typeSpans.set(type, typeSpan);
    }
    this.#hasContextType = grammar.userCode.contextType !== undefined;
    this.writing = {
      linker,
      strictResults,
      location: grammar.userCode.lines ? "SourceLocation" : "Span",
      type: (text = "any") => {
        const span = typeSpans.get(text);
        return span ? { text, origin: { kind: "type", span } } : text;
      },
    };
  }

  /** `title` says, above the function, where the action stands. */
  addCall(call: ActionCall, { rhs, span }: Rule, title: string): void {
    const { action, operands, midRule } = call;
    const shape = this.#shapeOf(action);
    const namesError = ({ value }: Operand, index: number): boolean =>
      value.kind === "symbol" &&
      rhs[value.index] === ERROR &&
      shape.references.some(({ position }) => position === index + 1);
    const use: ActionUse = {
      action,
      shape,
      operandTypes: operands.map(
        (operand, index) =>
          operand.type ??
          (namesError(operand, index)
            ? this.writing.linker.use("ParseError")
            : undefined),
      ),
      fallsBackOn: !midRule && operands.length > 0 ? "first" : undefined,
      span,
      readsText: this.#readsText(shape),
    };
    this.#byUser.set(call, this.#add(use, action.role ?? "reduce", title));
  }

  addHook(action: Action, code: Code): void {
    const shape = this.#shapeOf(action);
    const use: ActionUse = {
      action,
      shape,
      readsText: this.#readsText(shape),
      operandTypes: [],
      fallsBackOn: undefined,
      span: code.span,
    };
    this.#byUser.set(code, this.#add(use, "hook", action.owner));
  }

  /** A `$text` that the author's code blocks declare stays the author's. */
  #readsText({ provided }: ActionShape): boolean {
    const isOurs = this.writing.linker.use("$text") === "$text";
    return isOurs && provided.has("$text");
  }

  addEntry(entry: LexiconEntry, action: Action): void {
    const shape = this.#shapeOf(action);
    const use: ActionUse = {
      action,
      shape,
      readsText: shape.provided.has("$text"),
      operandTypes: [],
      fallsBackOn: "text",
      span: entry.span,
    };
    const title =
      entry.token === undefined ? "%skip" : `%token ${action.owner}`;
    this.#byUser.set(entry, this.#add(use, "read", title));
  }

  functionOf(user: User): ActionFunction {
    return this.#byUser.get(user)!;
  }

  /** Whether any of these actions takes such an input. */
  someTake(kind: Input["kind"], users: readonly User[]): boolean {
    return users.some((user) =>
      this.functionOf(user).inputs.some((input) => input.kind === kind),
    );
  }

  #shapeOf(action: Action): ActionShape {
    const key = action.code && placeKey(action.code.span);
    if (!this.#shapes.has(key)) this.#shapes.set(key, shapeOf(action));
    return this.#shapes.get(key)!;
  }

  #add(use: ActionUse, verb: string, title: string): ActionFunction {
    const { action, operandTypes } = use;
    const { linker } = this.writing;
    const inputs = inputsOf(use);
    const types = inputs.map(
      (input) => input.kind === "value" && operandTypes[input.position - 1],
    );
    this.takesUntyped ||=
      types.some((type) => type !== false && /\bany\b/.test(type ?? "any")) ||
      (!this.#hasContextType && inputs.some(({ kind }) => kind === "context"));
    this.readsBelow ||= inputs.some(
      (input) => input.kind === "value" && input.position <= 0,
    );
    const place = placeKey((action.code ?? use).span);
    const key = JSON.stringify([place, action.type, inputs, types]);
    const known = this.#byKey.get(key);
    if (known) return known;
    const stem = [verb, ...(action.owner.match(/[A-Za-z0-9]+/g) ?? [])]
      .join("_")
      .slice(0, 40);
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    const reads = new Set(
      inputs.flatMap((input) => (input.kind === "value" ? input.position : [])),
    );
    const added = { name: `${stem}_${count}`, inputs, reads };
    this.#byKey.set(key, added);
    linker.define(
      "actions",
      added.name,
      (name) => writeFunction(name, use, this.writing),
      { comment: `// ${commentText(title)}` },
    );
    return added;
  }
}
