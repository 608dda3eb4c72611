/** Joins the declarations of a grammar's files. */
import { addNew, append } from "../../collections/maps.js";
import { printDeclaration } from "../print.js";
import type { Declaration, DeclaredSymbol, Tag } from "../tree.js";
import { specifierFromMain } from "./specifiers.js";
import { importsFile, type Unit } from "./unit.js";

/** Whether a declaration counts only in the grammar itself, and is ignored in an imported file. */
function isForFirstFile(declaration: Declaration): boolean {
  return declaration.kind === "define"
    ? declaration.variable.startsWith("lr.")
    : ["start", "algorithm", "expect", "expect-rr", "exports"].includes(
        declaration.kind,
      );
}

/** Two files that can each stand alone may both have one of these, word for word. It counts once. */
const REPEATABLE: readonly Declaration["kind"][] = [
  "token",
  "skip",
  "pattern",
  "mode",
  "context",
  "state",
  "indent",
  "brackets",
  "insert",
];

/** `units` ends with the first file. */
export function joinDeclarations(units: readonly Unit[]): Declaration[] {
  const main = units.at(-1)!;
  const claims = new Claims(units);
  const joined: Declaration[] = [];
  const visited = new Set<Unit>();
  const firstWith = new Map<string, Unit>();
  const add = (unit: Unit): void => {
    for (const written of unit.tree.declarations) {
      if (written.kind === "import") {
        const imported = unit.imports.get(written);
        if (imported && addNew(visited, imported)) add(imported);
        continue;
      }
      if (unit !== main && isForFirstFile(written)) continue;
      const declaration = claims.whatHolds(written, unit);
      if (!declaration) continue;
      if (REPEATABLE.includes(declaration.kind)) {
        const text = printDeclaration(declaration);
        if ((firstWith.get(text) ?? unit) !== unit) continue;
        firstWith.set(text, unit);
      }
      joined.push(declaration);
    }
  };
  add(main);
  return joined;
}

/**
 * A symbol has one type and one description, and a grammar one `%context` and one `%state`. Of two
 * files that declare the same of these, the one that imports the other wins, so that a dialect can widen a type.
 */
class Claims {
  private readonly main: Unit;
  private readonly claimants = new Map<string, Unit[]>();

  constructor(units: readonly Unit[]) {
    this.main = units.at(-1)!;
    for (const unit of units) {
      const note = (claim: string): boolean => {
        append(this.claimants, claim, unit);
        return true;
      };
      for (const each of unit.tree.declarations)
        keeping(each, note, (tag) => tag);
    }
  }

  /** The declaration without what an importer replaces, and with its types as the first file would write them. */
  whatHolds(declaration: Declaration, unit: Unit): Declaration | undefined {
    if (unit === this.main) return declaration;
    return keeping(
      declaration,
      (claim) =>
        !this.claimants.get(claim)!.some((other) => importsFile(other, unit)),
      (tag) => ({
        ...tag,
        text: tag.text.replace(/(?<=\bimport\(\s*["'])\.[^"']*/g, (path) =>
          specifierFromMain(path, unit.file, this.main.file),
        ),
      }),
    );
  }
}

/** Keeps the claims of a declaration for which `holds` is true, and passes their types through `mapTag`. */
function keeping(
  declaration: Declaration,
  holds: (claim: string) => boolean,
  mapTag: (tag: Tag) => Tag,
): Declaration | undefined {
  const ofSymbol = <T extends DeclaredSymbol>(declared: T): T => {
    const { symbol, tag, description } = declared;
    const name = symbol.kind === "name" ? symbol.name : `"${symbol.text}"`;
    return {
      ...declared,
      tag: tag && holds(`type ${name}`) ? mapTag(tag) : undefined,
      description:
        description && holds(`description ${name}`) ? description : undefined,
    };
  };
  switch (declaration.kind) {
    case "context":
      return holds("context")
        ? { ...declaration, type: mapTag(declaration.type) }
        : undefined;
    case "state":
      return holds("state")
        ? { ...declaration, type: declaration.type && mapTag(declaration.type) }
        : undefined;
    case "token":
      return { ...declaration, tokens: declaration.tokens.map(ofSymbol) };
    case "type":
    case "nterm":
    case "precedence":
      return { ...declaration, symbols: declaration.symbols.map(ofSymbol) };
    case "mode":
      return {
        ...declaration,
        declarations: declaration.declarations.map((inner) =>
          inner.kind === "token"
            ? { ...inner, tokens: inner.tokens.map(ofSymbol) }
            : inner,
        ),
      };
    default:
      return declaration;
  }
}
