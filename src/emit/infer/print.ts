/** Terms as TypeScript. */
import { ANY_KEY, type ObjectType, type Term, type Type } from "./terms.js";

/** What a reference is printed as: a name, or a type that takes its place. */
export type Spelling = (id: string) => string | Type;

export function printType(type: Type, spell: Spelling): string {
  return unionText(membersOf(type, spell));
}

/** A union that has objects in it gets a line for each member. */
export function printDeclared(type: Type, spell: Spelling): string {
  const members = membersOf(type, spell);
  const isTall =
    members.length > 1 && members.some(({ text }) => /^[{[]/.test(text));
  return isTall ? `\n  | ${unionText(members, "\n  | ")}` : unionText(members);
}

/** Equal for types that are written alike, apart from the order of their members. */
export function keyOf(type: Type): string {
  const members = membersOf(type, (id) => `#${id}`);
  return members
    .map(({ text }) => text)
    .sort()
    .join("|");
}

interface Member {
  readonly text: string;
  /**
   * A `loose` member, such as a function, needs parentheses in a union and before `[]`. A `prefixed` one,
   * `readonly T[]`, needs them only before `[]`.
   */
  readonly binding?: "loose" | "prefixed";
}

function membersOf(type: Type, spell: Spelling): Member[] {
  const members = type.flatMap((term): Member[] => {
    if (term.kind === "gap" || term.kind === "change") return [];
    if (term.kind !== "reference") return [printTerm(term, spell)];
    const spelled = spell(term.id);
    return typeof spelled === "string"
      ? [{ text: spelled }]
      : membersOf(spelled, spell);
  });
  const rank = ({ text }: Member): number =>
    ["null", "undefined"].indexOf(text);
  const distinct = new Map(members.map((member) => [member.text, member]));
  return [...distinct.values()].sort((a, b) => rank(a) - rank(b));
}

function unionText(members: readonly Member[], between = " | "): string {
  if (members.length < 2) return members[0]?.text ?? "never";
  return members
    .map(({ text, binding }) => (binding === "loose" ? `(${text})` : text))
    .join(between);
}

function printOperand(type: Type, spell: Spelling): string {
  const members = membersOf(type, spell);
  const text = unionText(members);
  return members.length > 1 || members[0]?.binding ? `(${text})` : text;
}

function printTerm(
  term: Exclude<Term, { kind: "reference" | "gap" | "change" }>,
  spell: Spelling,
): Member {
  const print = (type: Type): string => printType(type, spell);
  const list = (text: string, isReadonly?: boolean): Member =>
    isReadonly ? { text: `readonly ${text}`, binding: "prefixed" } : { text };
  switch (term.kind) {
    case "literal":
      return { text: term.text };
    case "named": {
      const args = term.args.map(print).join(", ");
      return { text: args ? `${term.name}<${args}>` : term.name };
    }
    case "written": {
      const inserts = term.inserts.map((type) => printOperand(type, spell));
      const text = term.texts
        .map((part, index) => part + (inserts[index] ?? ""))
        .join("");
      return /^(\{.*\}|\[.*\])$/s.test(text) &&
        !/[}\]]\s*(&|extends\b)/.test(text)
        ? { text }
        : { text, binding: "loose" };
    }
    case "array":
      return list(`${printOperand(term.element, spell)}[]`, term.isReadonly);
    case "tuple": {
      const rest = term.rest ? [`...${printOperand(term.rest, spell)}[]`] : [];
      const items = [...term.items.map(print), ...rest];
      return list(`[${items.join(", ")}]`, term.isReadonly);
    }
    case "object":
      return { text: printObject(term, print) };
    case "function": {
      const parameters = term.parameters.map(
        ({ label, type }) => `${label}: ${print(type)}`,
      );
      const text = `(${parameters.join(", ")}) => ${print(term.result)}`;
      return { text, binding: "loose" };
    }
  }
}

function printObject(
  { fields }: ObjectType,
  print: (type: Type) => string,
): string {
  const members = [...fields].map(
    ([key, { type, isOptional }]) =>
      `${key}${isOptional && key !== ANY_KEY ? "?" : ""}: ${print(type)}`,
  );
  return members.length > 0 ? `{ ${members.join("; ")} }` : "{}";
}
