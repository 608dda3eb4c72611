/** Decides which of the solved types get a name in the module, and writes them. */
import { cycles, reach } from "../../collections/graphs.js";
import { NO_SPAN } from "../../diagnostics/problem.js";
import type { InferredType } from "../../grammar/grammar.js";
import { withInstancesJoined } from "./instances.js";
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
  solved: Definitions,
  all: ReadonlyMap<string, Variable>,
  used: readonly string[],
  typeNames: TypeNames,
): Presentation {
  const { definitions, variables } = withInstancesJoined(
    solved,
    all,
    typeNames,
  );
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

  /**
   * The name of each definition that has one, by its id. `bodies` gives the definition that is written out
   * for each name.
   */
  const names = new Map<string, string>();
  const bodies = new Map<string, string>();
  // A type that is one object is written as `type Name = { … }`. If several types are the same object, the
  // one whose actions made it gets to write it out.
  const madeOwn = ({ id }: Variable): number =>
    Number(soleOf(id)?.startsWith(`${id}/`) ?? false);
  for (const { id, name } of roots) names.set(id, name!);
  for (const { id, name } of roots.toSorted(
    (a, b) => madeOwn(b) - madeOwn(a),
  )) {
    let body = id;
    for (let next = soleOf(body); next && !names.has(next); next = soleOf(body))
      names.set((body = next), name!);
    bodies.set(name!, body);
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
  const files = [...new Set(roots.map(({ unknown }) => unknown!.span.file))];
  const rankOf = ({ unknown }: Variable): number[] => [
    Number(unknown!.kind === "token"),
    files.indexOf(unknown!.span.file),
    unknown!.span.start,
  ];
  const inOrder = roots.toSorted((a, b) =>
    rankOf(a).reduce(
      (order, rank, index) => order || rank - rankOf(b)[index]!,
      0,
    ),
  );
  const byName = new Map(inOrder.map((root) => [root.name!, root]));
  const order = [...byName.keys(), ...bodies.keys()];
  const declarations = [...new Set(order)].map((name): InferredType => {
    const body = bodies.get(name)!;
    const { unknown, owner = unknown?.owner } =
      byName.get(name) ?? ownerOf(body);
    const args = unknown?.argumentNames?.length
      ? `(${unknown.argumentNames.join(", ")})`
      : "";
    const source = owner ? `\`${owner}${args}\`` : "a rule";
    return {
      name,
      text: printDeclared(typeOf(body), spell),
      description: `${byName.has(name) ? "The" : "A part of the"} value of ${source}.`,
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
  const fields = first?.kind === "object" && !second ? [...first.fields] : [];
  const tag = fields
    .flatMap(([, { type }]) => (type.length === 1 ? type : []))
    .find((term) => term.kind === "literal");
  const word = tag?.base === "string" ? pascalCase(tag.text) : "";
  const key = pascalCase(fields[0]?.[0] ?? "");
  if (!word) return key ? `${owner}With${key}` : `${owner}Part`;
  return /^"[A-Z][a-z]/.test(tag!.text) || word.endsWith(owner)
    ? word
    : word + owner;
}
