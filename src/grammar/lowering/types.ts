/** The TypeScript types of helpers and instances. `undefined` stands for `any` throughout. */
import { blankOpaque } from "../../syntax/code.js";

type Type = string | undefined;

/** Nested tuples can double at each level. A type longer than this helps nobody, and is `any`. */
const LONGEST_TYPE = 10_000;

export function arrayOf(type: Type): Type {
  return bounded(`${asOperand(type ?? "any")}[]`);
}

export function tupleOf(types: readonly Type[]): Type {
  return bounded(`[${types.map((type) => type ?? "any").join(", ")}]`);
}

export function unionOf(types: readonly Type[]): Type {
  const members = [...new Set(types)];
  if (members.includes(undefined)) return undefined;
  if (members.length === 1) return members[0];
  // Only function and conditional types bind more loosely than `|`.
  return bounded(
    members
      .map((type) => (/=>|\bextends\b/.test(type!) ? `(${type})` : type))
      .join(" | "),
  );
}

/** `type` with each parameter's name replaced by its argument's type. */
export function substitute(
  type: string,
  argumentTypes: ReadonlyMap<string, Type>,
): Type {
  const blanked = blankOpaque(type, false);
  const names = /(?<![\p{IDC}$.])[\p{IDC}$]+/gu;
  return bounded(
    type.replace(names, (name, at: number) => {
      if (blanked[at] === " " || !argumentTypes.has(name)) return name;
      const isKey = /^\??:/.test(
        type.slice(at + name.length, at + name.length + 2),
      );
      if (isKey) return name;
      const argument = argumentTypes.get(name) ?? "any";
      return name === type ? argument : asOperand(argument);
    }),
  );
}

/** `type`, in parentheses if it has an operator outside all brackets. */
function asOperand(type: string): string {
  let depth = 0;
  for (const character of type) {
    if ("<[{(".includes(character)) depth++;
    else if (">]})".includes(character)) depth--;
    else if (
      /["'`=]/.test(character) ||
      (depth === 0 && /[\s|&]/.test(character))
    )
      return `(${type})`;
  }
  return type;
}

function bounded(type: string): Type {
  return type.length > LONGEST_TYPE ? undefined : type;
}
