/** Decides which of the solved types get a name in the module, and writes them. */
import { cycles, reach } from "../../collections/graphs.js";
import { NO_SPAN } from "../../diagnostics/problem.js";
import type { InferredType } from "../../grammar/grammar.js";
import { pascalCase, type TypeNames } from "./names.js";
import { printDeclared, printType, type Spelling } from "./print.js";
import {
  type Definitions,
  idsIn,
  reference,
  termsIn,
  type Type,
} from "./terms.js";
import type { Variable } from "./variables.js";

export interface Presentation {
  readonly declarations: readonly InferredType[];
  /** The text that stands for a definition: its name, if it has one. */
  textOf(id: string): string;
}

/** `used` has the variables that annotate something in the module. */
export function present(
  definitions: Definitions,
  variables: ReadonlyMap<string, Variable>,
  used: readonly string[],
  typeNames: TypeNames,
): Presentation {
  const typeOf = (id: string): Type => definitions.get(id) ?? [];
  const partsOf = (id: string): string[] => idsIn(termsIn(typeOf(id)));
  const soleOf = (id: string): string | undefined =>
    typeOf(id).length === 1 ? idsIn(typeOf(id))[0] : undefined;
  const ownerOf = (id: string): Variable => variables.get(id.split("/")[0]!)!;

  const exported = [...variables.values()]
    .filter(({ isExported }) => isExported)
    .map(({ id }) => id);
  const reached = reach([...exported, ...used], partsOf);
  const referred = new Set([...reached].flatMap(partsOf));
  const roots = [...variables.values()].filter(
    ({ id, name, isExported }) =>
      isExported ||
      (name &&
        (referred.has(id) ||
          (reached.has(id) &&
            partsOf(id).some((part) => part.startsWith(`${id}/`))))),
  );

  /** By the id of the definition that is written under it. */
  const names = new Map<string, string>();
  const bodies = new Map<string, string>();
  // `type Name = { … }` holds its object itself. Those that made the object choose first.
  const madeOwn = ({ id }: Variable): number =>
    Number(soleOf(id)?.startsWith(`${id}/`) ?? false);
  for (const { id } of roots) names.set(id, id);
  for (const { id } of roots.toSorted((a, b) => madeOwn(b) - madeOwn(a))) {
    let body = id;
    for (let next = soleOf(body); next && !names.has(next); next = soleOf(body))
      names.set((body = next), id);
    bodies.set(id, body);
  }

  // A part that occurs twice, or within itself, is named too.
  const counts = new Map<string, number>();
  for (const id of reach(bodies.values(), partsOf)) {
    for (const part of partsOf(id))
      counts.set(part, (counts.get(part) ?? 0) + 1);
  }
  const nameParts = (ids: Iterable<string>): void => {
    for (const id of ids) {
      if (names.has(id)) continue;
      const name = typeNames.claimUnmentioned(
        partName(typeOf(id), ownerOf(id)),
      );
      names.set(id, name);
      bodies.set(name, id);
    }
  };
  nameParts([...counts].filter(([, count]) => count > 1).map(([id]) => id));
  const nameless = (ids: Iterable<string>): string[] =>
    [...ids].filter((id) => !names.has(id));
  nameParts(cycles(nameless(reached), (id) => nameless(partsOf(id))).flat());

  // A name for `number`, or for another name, tells a reader less than what it stands for.
  const spell: Spelling = (id) => {
    const name = names.get(id);
    if (name === undefined) return typeOf(id);
    const body = typeOf(bodies.get(name)!);
    const [first, second] = body;
    const isPlain =
      first?.kind === "reference" ||
      first?.kind === "literal" ||
      (first?.kind === "named" && first.args.length === 0);
    return isPlain && !second ? body : name;
  };
  const order = [...roots.map(({ id }) => id), ...bodies.keys()];
  const declarations = [...new Set(order)].map((name): InferredType => {
    const body = bodies.get(name)!;
    const { unknown, owner = unknown?.owner } =
      variables.get(name) ?? ownerOf(body);
    const args = unknown?.argumentNames?.length
      ? `(${unknown.argumentNames.join(", ")})`
      : "";
    const source = owner ? `\`${owner}${args}\`` : "a rule";
    return {
      name,
      text: printDeclared(typeOf(body), spell),
      description: `${variables.has(name) ? "The" : "A part of the"} value of ${source}.`,
      span: unknown?.span ?? NO_SPAN,
    };
  });
  return {
    declarations,
    textOf: (id) => names.get(id) ?? printType([reference(id)], spell),
  };
}

/** `NegExpr` for the `{ kind: "neg" }` of `expr`. A tag such as `"CallExpression"` is a name already. */
function partName([first, second]: Type, variable: Variable): string {
  const owner = pascalCase(variable.unknown?.owner ?? variable.owner ?? "");
  const fields =
    first?.kind === "object" && !second ? [...first.fields.values()] : [];
  const tag = fields
    .flatMap(({ type }) => (type.length === 1 ? type : []))
    .find((term) => term.kind === "literal");
  const word = tag?.base === "string" ? pascalCase(tag.text) : "";
  if (!word) return `${owner}Part`;
  return /^"[A-Z][a-z]/.test(tag!.text) || word.endsWith(owner)
    ? word
    : word + owner;
}
