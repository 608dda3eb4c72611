/**
 * The types that are being inferred: one variable for each undeclared type, and one for each type built
 * from those, such as a list's.
 */
import { ensure, groupBy } from "../../collections/maps.js";
import { PLACEHOLDERS, type Unknown } from "../../grammar/lowering/unknowns.js";
import type { Compiler } from "../output/tsconfig.js";
import { pascalCase, type TypeNames } from "./names.js";
import { writtenType } from "./reading/written.js";
import { reference, type Type } from "./terms.js";

export interface Variable {
  /** Also its name in the probe. */
  readonly id: string;
  /** The name that the module would give it, which is then its id too. */
  readonly name?: string;
  /** The module exports a name for it, even if it is as simple as `number`. */
  readonly isExported?: boolean;
  readonly unknown?: Unknown;
  /** With no `unknown`: the rule whose action it belongs to, if any. */
  readonly owner?: string;
  /** It is the type of the running value of a `reduce`. */
  readonly isSum?: boolean;
  /** What flows into it whatever the actions do. */
  readonly given: Type[];
}

/** Names in the probe that start with this are not the author's. */
export const OWN = "$$$";

export class Variables {
  /** By id: first those of rules as they are written, which is the order in which they are preferred. */
  readonly all = new Map<string, Variable>();
  readonly #compiler: Compiler;
  /** By the text of a type in the grammar. */
  readonly #byText = new Map<string, Variable>();
  readonly #written = new Map<string, Type>();

  /** `hasAction` says whether a token's placeholder is the type of an action. */
  constructor(
    unknowns: readonly Unknown[],
    hasAction: (placeholder: string) => boolean,
    names: TypeNames,
    compiler: Compiler,
  ) {
    this.#compiler = compiler;
    const byKind = groupBy(unknowns, ({ kind }) => kind);
    const instances = groupBy(
      byKind.get("instance") ?? [],
      ({ owner }) => owner,
    );
    const add = (
      unknown: Unknown,
      wanted?: string,
      isExported?: boolean,
    ): void => {
      const name = wanted === undefined ? undefined : names.claim(wanted);
      const id = name ?? unknown.placeholder;
      const variable = { id, name, isExported, unknown, given: [] };
      this.all.set(id, variable);
      this.#byText.set(unknown.placeholder, variable).set(id, variable);
    };
    for (const rule of byKind.get("rule") ?? [])
      add(rule, pascalCase(rule.owner), true);
    for (const [owner, alike] of instances) {
      for (const instance of alike) {
        const words = instance
          .argumentNames!.map((name) =>
            pascalCase(name.replace(/\b(true|false)\b/g, "")),
          )
          .filter(Boolean);
        const suffix =
          alike.length > 1 && words.length > 0 ? `Of${words.join("And")}` : "";
        add(
          instance,
          pascalCase(owner) + suffix.slice(0, 40),
          words.length === 0,
        );
      }
    }
    for (const token of byKind.get("token") ?? []) {
      if (hasAction(token.placeholder))
        add(token, `${pascalCase(token.owner)}Token`, true);
      else add(token);
    }
    for (const action of byKind.get("action") ?? []) add(action);
  }

  /** The variable that a type is, by its placeholder or by the name that it has been given. */
  find(text: string | undefined): Variable | undefined {
    const variable = this.#byText.get(text?.trim() ?? "");
    return variable?.unknown || variable?.isSum ? variable : undefined;
  }

  /** The variable for a type that has a placeholder in it, such as `$$$unknown3[]`. */
  holding(text: string): Variable | undefined {
    if (text.search(PLACEHOLDERS) < 0) return this.find(text);
    return ensure(this.#byText, text, () => this.addNameless(this.#read(text)));
  }

  typeOf(text: string): Type {
    const variable = this.holding(text);
    return variable ? [reference(variable.id)] : this.#read(text);
  }

  addNameless(given: Type, owner?: string): Variable {
    const variable = {
      id: `${OWN}type${this.all.size}`,
      given: [given],
      owner,
    };
    this.all.set(variable.id, variable);
    return variable;
  }

  addSum(owner: string): Variable {
    const variable = { ...this.addNameless([], owner), isSum: true };
    this.all.set(variable.id, variable);
    this.#byText.set(variable.id, variable);
    return variable;
  }

  #read(text: string): Type {
    return ensure(this.#written, text, () =>
      writtenType(text, this.#compiler, (name) => this.find(name)?.id),
    );
  }
}
