/** Resolves the `$…` and `@…` of actions to positions, and reports those that name nothing. */
import { append } from "../../collections/maps.js";
import { countOf } from "../../diagnostics/words.js";
import { nearestName } from "../../diagnostics/suggest.js";
import { blankOpaque } from "../../syntax/code.js";
import {
  findReferences,
  type WrittenReference,
} from "../../syntax/references.js";
import type { Code, Item, Name } from "../../syntax/tree.js";
import { epiloguesOf, implicitName } from "../../syntax/walk.js";
import type { Action, Reference } from "../semantics.js";

import type { Carried, DraftAction, Lowering } from "./draft.js";
import { carry, labelsWithin, type InnerLabels } from "./inner-labels.js";

/** Where an action of a rule stands. */
interface Scope {
  readonly owner: string;
  readonly type: string | undefined;
  /** The items of the action's alternative. The action can read the first `visible` of them. */
  readonly items: readonly Item[];
  readonly visible: number;
  readonly inner: InnerLabels;
  /** The left side. An action in a group has none. */
  readonly result?: { readonly name: Name; readonly alias?: Name };
}

type Position = Reference["position"];

/** The names that one action can use, each kind gathered when it is first needed. */
interface KnownNames {
  readonly code: Code;
  positions?: ReadonlyMap<string | undefined, readonly Position[]>;
  declared?: ReadonlySet<string>;
  /** What it reads from within groups. */
  readonly carried: Carried[];
}

/** `$-1` reaches below its rule. No grammar can know what lies further down than this. */
const LOWEST_POSITION = -1_000_000;
/**
 * A faulty reference is treated as one to the result. Left in the code as it is, `@9` would be reported
 * again as a syntax error.
 */
const FAULTY = "result";
const VARIABLE = /\$[\w$\u00aa-\uffff]+/g;

export class Actions {
  private readonly lowering: Lowering;
  /** Names that the generated module gives to actions. */
  private readonly provided: ReadonlySet<string>;
  /** The type of an `@label` from within a group. */
  private readonly placeType: string;
  /** Every word in the code outside actions. */
  private globals?: ReadonlySet<string>;

  constructor(lowering: Lowering) {
    this.lowering = lowering;
    const hasContext = lowering.tree.declarations.some(
      ({ kind }) => kind === "context",
    );
    const hasLines = lowering.tree.declarations.some(
      ({ kind }) => kind === "lines",
    );
    const fields = [
      "start",
      "end",
      ...(hasLines ? ["line", "column", "endLine", "endColumn"] : []),
    ];
    this.placeType = `{ ${fields.map((field) => `${field}: number`).join("; ")} }`;
    this.provided = new Set(hasContext ? ["error", "context"] : ["error"]);
  }

  ofRule(code: Code, scope: Scope): DraftAction {
    this.lowering.hasActions = true;
    return this.resolveAll(code, scope);
  }

  ofPredicate(code: Code, scope: Scope): DraftAction {
    const references = findReferences(code);
    this.lowering.hasPredicates = true;
    // A predicate that reads a value needs a parser that makes values, so it counts as an action.
    this.lowering.hasActions ||= references.some(
      ({ target }) => target !== "context",
    );
    for (const { kind, target, span } of references) {
      if (kind === "value" && target === "$")
        this.lowering.error(
          span,
          "a predicate has no `$$`",
          "write an expression that is true where the alternative may go on",
        );
    }
    return this.resolveAll(code, { ...scope, type: "unknown" });
  }

  private resolveAll(code: Code, scope: Scope): DraftAction {
    const references: Reference[] = [];
    const { owner, type } = scope;
    if (this.lowering.language === "foreign") {
      this.checkForeign(code, scope);
      return { code, references, type, owner };
    }
    const known: KnownNames = { code, carried: [] };
    for (const written of findReferences(code)) {
      const position = this.resolve(written, scope, known);
      if (position === undefined) continue;
      const isCarried = position !== "result" && position > scope.visible;
      references.push(
        referenceTo(
          position,
          isCarried ? { ...written, kind: "value" } : written,
        ),
      );
    }
    const { carried } = known;
    return {
      code,
      references,
      type,
      owner,
      ...(carried.length > 0 && { carried }),
    };
  }

  ofToken(code: Code, owner: string, type: string | undefined): Action {
    const references: Reference[] = [];
    this.lowering.hasActions = true;
    for (const written of findReferences(code)) {
      if (written.target === "$")
        references.push(referenceTo("result", written));
      else if (typeof written.target === "number") {
        this.lowering.error(
          written.span,
          `\`${show(written)}\` means nothing in the action of a token`,
          "the token's text is `$text`, and its place is `@$`",
        );
        references.push(referenceTo(FAULTY, written));
      }
    }
    return { code, references, type, owner };
  }

  /** Foreign code is never run, so only a number past the end of its rule is worth reporting. */
  private checkForeign(code: Code, scope: Scope): void {
    const numbers = code.text.match(/(?<=[$@>])\d+/g);
    if (!numbers?.some((number) => Number(number) > scope.visible)) return;
    for (const written of findReferences(code, true)) {
      if (typeof written.target === "number")
        this.checkRange(written, written.target, scope);
    }
  }

  private resolve(
    written: WrittenReference,
    scope: Scope,
    known: KnownNames,
  ): Position | undefined {
    const { target } = written;
    if (target === "$") return "result";
    if (typeof target === "number")
      return this.checkRange(written, target, scope);
    if (written.isIdentifier && this.provided.has(target)) return undefined;
    known.positions ??= positionsByName(scope);
    const positions = known.positions.get(target) ?? [];
    if (positions.length === 1) {
      this.warnOfHidden(written, target, positions[0]!, scope);
      return positions[0];
    }
    known.declared ??= declaredVariables(known.code.text);
    const isOwn =
      known.declared.has(`$${target}`) || this.isGlobal(`$${target}`);
    const isContext = target === "context" && positions.length === 0;
    // A label within a group hides no variable, whether that is the author's or `$context`.
    if (written.isIdentifier && (isOwn || isContext)) return undefined;
    const inner =
      positions.length === 0
        ? this.resolveInner(written, target, scope, known)
        : undefined;
    if (inner !== undefined) return inner;
    if (written.isIdentifier && target === "text" && positions.length === 0)
      return undefined;
    const isError =
      positions.length === 0
        ? this.reportUnknown(written, target, scope)
        : this.reportAmbiguous(written, positions);
    return isError ? FAULTY : undefined;
  }

  /**
   * Resolves a label that is nested in one of the items, as in `(A[a] B)?`. Its value becomes an extra
   * operand of the action, numbered after the items.
   */
  private resolveInner(
    written: WrittenReference,
    name: string,
    { items, visible, inner }: Scope,
    { carried }: KnownNames,
  ): Position | undefined {
    const holders = items.slice(0, visible).flatMap(({ term }, operand) => {
      const found = inner.find(term, name);
      return found ? { found, operand } : [];
    });
    if (holders.length > 1) {
      this.lowering.error(
        written.span,
        `\`${show(written)}\` is ambiguous: ${holders.length} groups of this alternative have that label`,
        "give each a label of its own",
      );
      return FAULTY;
    }
    if (!holders[0]) return undefined;
    const { found, operand } = holders[0];
    if (!found.route) return operand + 1;
    const read = carry(found, operand, written.kind, this.placeType);
    const index = carried.findIndex(
      (other) => other.operand === operand && other.slot === read.slot,
    );
    return visible + (index + 1 || carried.push(read));
  }

  /** Warns if an outer name hides a label in a group: in `X[a] (',' X[a])*`, `$a` is only the first `X`. */
  private warnOfHidden(
    written: WrittenReference,
    name: string,
    position: Position,
    { items, visible, inner }: Scope,
  ): void {
    const hides = (item: Item, index: number): boolean =>
      index < visible &&
      index + 1 !== position &&
      inner.find(item.term, name) !== undefined;
    if (!items.some(hides)) return;
    this.lowering.warn(
      written.span,
      `\`${show(written)}\` is \`${show(written, position === "result" ? "$" : position)}\`, not the \`[${name}]\` within a group`,
      "give that one another label",
    );
  }

  private reportAmbiguous(
    written: WrittenReference,
    positions: readonly Position[],
  ): true {
    const choices = positions
      .slice(0, 5)
      .map(
        (position) =>
          `\`${show(written, position === "result" ? "$" : position)}\``,
      );
    this.lowering.error(
      written.span,
      `\`${show(written)}\` is ambiguous: it could be ${choices.join(" or ")}`,
      `write the one you mean, or name it: \`${written.target}[left]\` is \`${show(written, "left")}\``,
    );
    return true;
  }

  private checkRange(
    written: WrittenReference,
    position: number,
    { items, visible, owner, result }: Scope,
  ): Position {
    if (position <= visible && position >= LOWEST_POSITION) return position;
    const where =
      visible < items.length
        ? `this mid-rule action comes after ${countOf(visible, "symbol")}`
        : `this alternative of ${result ? `\`${owner}\`` : "a group"} has ${countOf(visible, "symbol")}`;
    const hint =
      visible === 0
        ? "there is nothing before the action to refer to"
        : `the last is \`${show(written, visible)}\``;
    this.lowering.error(
      written.span,
      `\`${show(written)}\` is out of range: ${where}`,
      hint,
    );
    return FAULTY;
  }

  /**
   * Reports a name that matches no symbol, and returns whether that is an error. It need not be one, since
   * the name may be the author's own variable or decorator.
   */
  private reportUnknown(
    written: WrittenReference,
    name: string,
    scope: Scope,
  ): boolean {
    const { lowering } = this;
    const { span, kind, tag } = written;
    if (
      kind === "location" &&
      this.isGlobal(name) &&
      !scope.items.some((item) => implicitName(item.term) === name)
    )
      return false;
    const message = `\`${show(written)}\` names no symbol that this action can see`;
    const slip = lowering.maySuggest()
      ? hintForSlip(written, name, scope)
      : undefined;
    const general =
      "refer to a symbol by its number, its name or its `[alias]`";
    const isError =
      slip !== undefined || tag !== undefined || kind === "location";
    if (isError) lowering.error(span, message, slip ?? general);
    else lowering.warn(span, message, `${general}, or declare the variable`);
    return isError;
  }

  private isGlobal(name: string): boolean {
    const { tree } = this.lowering;
    this.globals ??= new Set(
      [
        ...tree.declarations.map((declaration) =>
          "code" in declaration ? declaration.code : undefined,
        ),
        ...epiloguesOf(tree),
      ].flatMap(
        (code) =>
          blankOpaque(code?.text ?? "", false).match(/[\w$\u00aa-\uffff]+/g) ??
          [],
      ),
    );
    return this.globals.has(name);
  }
}

function referenceTo(
  position: Position,
  { span, kind, tag }: WrittenReference,
): Reference {
  return tag ? { span, kind, position, type: tag } : { span, kind, position };
}

/** A reference of the same kind to `target`. */
function show(written: WrittenReference, target = written.target): string {
  const needsBrackets = typeof target === "string" && /[.-]/.test(target);
  return (
    (written.kind === "value" ? "$" : "@") +
    (needsBrackets ? `[${target}]` : target)
  );
}

function nameOf(item: Item): string | undefined {
  return item.alias?.name ?? implicitName(item.term);
}

/** A mid-rule action's result goes by the action's own alias, not by the name of the rule. */
function resultName({ items, visible, result }: Scope): string | undefined {
  return (
    visible < items.length
      ? items[visible]!.alias
      : (result?.alias ?? result?.name)
  )?.name;
}

function positionsByName(scope: Scope): Map<string | undefined, Position[]> {
  const byName = new Map<string | undefined, Position[]>([
    [resultName(scope), ["result"]],
  ]);
  scope.items
    .slice(0, scope.visible)
    .forEach((item, index) => append(byName, nameOf(item), index + 1));
  return byName;
}

/** The way out, if the reference was evidently meant for a symbol of the rule. */
function hintForSlip(
  written: WrittenReference,
  name: string,
  scope: Scope,
): string | undefined {
  const { items, visible, result } = scope;
  const seen = items.slice(0, visible);
  const alias =
    seen.find((item) => implicitName(item.term) === name)?.alias ??
    (result?.name.name === name ? result.alias : undefined);
  if (alias) return `it is named \`${show(written, alias.name)}\` here`;
  if (
    items.some((item) => nameOf(item) === name) ||
    result?.name.name === name
  ) {
    return "a mid-rule action sees only the symbols before it";
  }
  const known = [
    resultName(scope),
    ...seen.map(nameOf),
    ...seen.flatMap(({ term }) => labelsWithin(term).map(({ name }) => name)),
  ].filter((known) => known !== undefined);
  const meant =
    known.find(
      (other) => other.startsWith(`${name}.`) || other.startsWith(`${name}-`),
    ) ??
    nearestName(name, written.isIdentifier ? [...known, "context"] : known);
  return meant && `did you mean \`${show(written, meant)}\`?`;
}

/** The `$names` that a piece of code seems to declare: in a declaration or as parameters. */
function declaredVariables(code: string): Set<string> {
  const binders =
    /\b(?:const|let|var)\b(?:(?!\s(?:of|in)\s)[^=;]){0,500}|\b(?:function|class|catch)\b[^{]{0,500}|\([^()]{0,500}\)\s*(?::[^=;]{0,100})?=>|\$[\w$]{1,100}\s*=>/g;
  const found = blankOpaque(code, false).match(binders) ?? [];
  return new Set(found.flatMap((binder) => binder.match(VARIABLE) ?? []));
}
