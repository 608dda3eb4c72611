/** Names for the inferred types, which keep clear of the author's, the module's and JavaScript's. */
import type { Grammar } from "../../grammar/grammar.js";
import { blankOpaque } from "../../syntax/code.js";
import { exportsOf, PUBLIC_DOCUMENT_TYPES, PUBLIC_TYPES } from "../exports.js";
import type { UserNames } from "../template/linker.js";
import { userNames } from "../user-code.js";
import type { Site } from "./probe/sites.js";

/** The standard types that a rule is likely to be named after. Those of a browser may be hidden. */
const STANDARD = `Array ArrayBuffer ArrayLike Awaited BigInt Boolean Date Error Exclude Extract
  Function Generator Infinity Iterable Iterator JSON Map Math NaN NonNullable Number Object Omit
  Parameters Partial Pick Promise PropertyKey Proxy RangeError Readonly ReadonlyArray Record RegExp
  Required ReturnType Set String Symbol SyntaxError TypeError Uint8Array WeakMap WeakSet`;

export class TypeNames {
  readonly user: UserNames;
  readonly #taken: Set<string>;

  constructor(grammar: Grammar, sites: readonly Site[]) {
    const { prologue, epilogues } = grammar.userCode;
    const code = [
      ...prologue,
      ...epilogues,
      ...sites.map(({ action }) => action.code),
    ]
      .map((part) => blankOpaque(part.text, false))
      .join("\n");
    // The author's code may mention an inferred type by name. But in `Buffer.from` or `new File` the name
    // is a value's, and so is taken.
    const values = code.match(
      /(?<=\b(?:new|instanceof)\s+)[A-Z]\w*|\b[A-Z]\w*(?=\.\w|\()/g,
    );
    this.user = userNames(grammar);
    this.#taken = new Set([
      ...STANDARD.split(/\s+/),
      ...PUBLIC_TYPES,
      ...(exportsOf(grammar).includes("parseDocument")
        ? PUBLIC_DOCUMENT_TYPES
        : []),
      "ParseError",
      ...this.user.declared,
      ...this.user.exported,
      ...(values ?? []),
    ]);
  }

  /** `wanted` if it is free, and otherwise with `Inferred` in front or a number after. */
  claim(wanted: string): string {
    const isFree = !this.#taken.has(wanted) && /^\p{IDS}/u.test(wanted);
    const stem = isFree ? wanted : `Inferred${wanted}`;
    let name = stem;
    for (let count = 2; this.#taken.has(name); count++) name = stem + count;
    this.#taken.add(name);
    return name;
  }

  /** For a name that is chosen once the author's code has been compiled, and so must not be in it. */
  claimUnmentioned(wanted: string): string {
    let name = this.claim(wanted);
    while (this.user.mentioned.has(name)) name = this.claim(wanted);
    return name;
  }
}

/** `ReturnStatement` for `return_statement`, `returnStatement` or `RETURN-STATEMENT`. */
export function pascalCase(text: string): string {
  const words = text.match(/[\p{L}\p{Nd}]+/gu) ?? [];
  return words
    .map((word) => (/\p{Ll}/u.test(word) ? word : word.toLowerCase()))
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join("");
}
