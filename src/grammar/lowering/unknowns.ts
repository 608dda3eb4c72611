/**
 * For `%infer`: gives everything that has no declared type a placeholder for one. The types of
 * lists, groups and instances are then derived from the placeholders, as from any other type.
 */
import { ensure } from "../../collections/maps.js";
import type { Span } from "../../diagnostics/problem.js";
import type { Alternative, Code } from "../../syntax/tree.js";
import { codesOf } from "../../syntax/walk.js";
import type { Row } from "./alternatives.js";
import type { DraftSymbol, Production } from "./draft.js";

/** A type that is to be worked out. */
export interface Unknown {
  /** Stands for it in the types of a `Grammar`. It matches `PLACEHOLDERS`. */
  readonly placeholder: string;
  /** An `action` is one in a group or in the middle of a rule. */
  readonly kind: "rule" | "instance" | "token" | "action";
  /** The token or rule, as the author would name it in a `%type`. */
  readonly owner: string;
  /** Of an instance: the names of its arguments, but for flags. */
  readonly argumentNames?: readonly string[];
  readonly span: Span;
  /** Of a token: its value is always its text. */
  readonly isText?: boolean;
}

export const PLACEHOLDERS = /\$\$\$unknown\d+/g;

export class Unknowns {
  readonly all: Unknown[] = [];
  /** The types that rules get from no action of their own, as by the default `$$ = $1`. */
  readonly givens: { to: string; type: string | undefined }[] = [];
  private readonly byKey = new Map<string, string>();
  private readonly byCode = new Map<Code, string>();

  /** Gives a placeholder to a token, or to a rule with no parameters, unless its type is declared. */
  openSymbol({ facts, isTerminal }: DraftSymbol): void {
    if (facts.typeSpan) return;
    facts.type = this.add({
      kind: isTerminal ? "token" : "rule",
      owner: facts.name,
      span: facts.span,
      isText: facts.type === "string",
    });
  }

  /** Instances whose arguments have the same types share a type, so flags make no difference. */
  ofInstance(
    owner: string,
    span: Span,
    values: readonly { name: string; type?: string }[],
  ): string {
    const key = [owner, values.map(({ name, type }) => type ?? name)];
    const argumentNames = values.map(({ name }) => name);
    return ensure(this.byKey, JSON.stringify(key), () =>
      this.add({ kind: "instance", owner, argumentNames, span }),
    );
  }

  /**
   * Gives a placeholder to each action of an alternative. Equal groups share a helper, so equal code after
   * symbols of equal types must share a placeholder.
   */
  openActions(alternative: Alternative, row: Row, owner: string): void {
    const types = row.map((symbol) => symbol?.facts.type);
    const codes = codesOf(alternative);
    const texts = codes.map(({ text }) => text);
    codes.forEach((code, index) => {
      const key = JSON.stringify([texts, types, index]);
      const make = (): string =>
        this.add({ kind: "action", owner, span: code.span });
      this.byCode.set(code, ensure(this.byKey, key, make));
    });
  }

  /** The type of an action in the alternative that is being lowered. */
  ofAction(code: Code): string | undefined {
    return this.byCode.get(code);
  }

  noteGivens(productions: readonly Production[]): void {
    for (const { lhs, parts, value } of productions) {
      const to = lhs.facts.type;
      if (lhs.facts.helper || to === undefined) continue;
      if (typeof value === "object") this.givens.push({ to, type: value.type });
      else this.givens.push({ to, type: typeOfFirst(parts) });
    }
  }

  private add(unknown: Omit<Unknown, "placeholder">): string {
    const placeholder = `$$$unknown${this.all.length}`;
    this.all.push({ ...unknown, placeholder });
    return placeholder;
  }
}

function typeOfFirst(parts: Production["parts"]): string | undefined {
  const first = parts.find((part) => !("isUncounted" in part));
  if (!first || "isPredicate" in first) return "undefined";
  return first.symbol ? first.symbol.facts.type : first.action.type;
}
