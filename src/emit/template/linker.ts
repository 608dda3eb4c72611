import { templates } from "#templates";
import { toModule, type Fragment } from "./fragment.js";
import { type Declaration, fold, type Piece } from "./pieces.js";

/** What stands for a name that a template only `declare`s. A function is called at each use. */
type Fill = boolean | number | (() => Fragment);

/** The names in the author's code, which the runtime's own must keep clear of. */
export interface UserNames {
  /** Bound at the top level of a code block. */
  readonly declared: ReadonlySet<string>;
  /** Those of them that the author exports. */
  readonly exported: ReadonlySet<string>;
  /** Every word that might be a variable or a type. */
  readonly mentioned: ReadonlySet<string>;
}

export const NO_USER_NAMES: UserNames = {
  declared: new Set(),
  exported: new Set(),
  mentioned: new Set(),
};

interface Definition {
  readonly section: string;
  readonly isType: boolean;
  readonly comment: string;
  readonly write: () => Fragment;
  written?: Fragment;
}

/**
 * Joins templates and generated declarations into one module. Flags are folded, holes are filled,
 * and only what is reached from the exports is written. A private name that the author's code
 * mentions, or a public one that it declares, gets an underscore; a global that it declares is
 * read from `globalThis`.
 */
export class Linker {
  readonly #definitions = new Map<string, Definition>();
  readonly #fills = new Map<string, Fill>();
  readonly #reached = new Set<string>();
  readonly #user: UserNames;
  readonly #exports: ReadonlySet<string>;
  /** The exports that are written even if nothing uses them. */
  readonly #roots: readonly string[];
  /** The locals that the declaration being written uses. */
  #locals = new Set<string>();

  /**
   * Each template file becomes a section of that name. `exports` are always written, and
   * `publicTypes` are exported if the module or the author's code uses them.
   */
  constructor(
    files: readonly string[],
    user: UserNames,
    exports: readonly string[] = [],
    publicTypes: readonly string[] = [],
  ) {
    this.#user = user;
    this.#exports = new Set([...exports, ...publicTypes]);
    this.#roots = [
      ...exports,
      ...publicTypes.filter((name) => user.mentioned.has(name)),
    ];
    for (const section of files) {
      for (const declaration of templates[section]!) {
        this.#claim(declaration.name);
        this.#definitions.set(declaration.name, {
          ...declaration,
          section,
          write: () => this.#writeTemplate(declaration),
        });
      }
    }
  }

  fill(fills: Readonly<Record<string, Fill>>): void {
    for (const [name, fill] of Object.entries(fills)) {
      this.#claim(name);
      this.#fills.set(name, fill);
    }
  }

  /** Adds a generated declaration, written only if it is used. A `declare`d name may be one. */
  define(
    section: string,
    name: string,
    write: (finalName: string) => Fragment,
    { comment = "", isType = false } = {},
  ): void {
    this.#claim(name);
    this.#definitions.set(name, {
      section,
      isType,
      comment: comment && `${comment}\n`,
      write: () => write(this.#finalName(name)),
    });
  }

  /** Adds a constant to the module's tables, written only if it is used. */
  constant(name: string, value: () => Fragment, type?: () => string): void {
    this.define("tables", name, (own) => [
      `const ${own}${type ? `: ${type()}` : ""} = `,
      value(),
      ";",
    ]);
  }

  /** The spelling of a top-level or global name. What it names goes into the module. */
  use(name: string): string {
    if (!this.#definitions.has(name)) {
      return this.#user.declared.has(name) ? `globalThis.${name}` : name;
    }
    this.#reached.add(name);
    return this.#finalName(name);
  }

  /** For a fill: keeps the declaration of a local variable of the function around the hole. */
  local(name: string): string {
    this.#locals.add(name);
    return name;
  }

  /** Writes everything that is exported or used, and returns it by section, in the order defined. */
  link(): Map<string, Fragment[]> {
    for (const name of this.#roots) this.use(name);
    for (const name of this.#reached) {
      const definition = this.#definitions.get(name)!;
      this.#locals = new Set();
      definition.written = this.#withExport(name, definition);
    }
    const sections = new Map<string, Fragment[]>();
    for (const { section, written } of this.#definitions.values()) {
      if (!sections.has(section)) sections.set(section, []);
      if (written) sections.get(section)!.push(written);
    }
    return new Map([...sections].map(([name, list]) => [name, spaced(list)]));
  }

  #claim(name: string): void {
    if (this.#definitions.has(name) || this.#fills.has(name)) {
      throw new Error(`${name} is supplied twice`);
    }
  }

  #withExport(name: string, definition: Definition): Fragment {
    const { comment, isType } = definition;
    const body = definition.write();
    if (!this.#exports.has(name) || this.#user.exported.has(name)) {
      return [comment, body];
    }
    const finalName = this.#finalName(name);
    if (finalName === name) return [comment, "export ", body];
    const keyword = isType ? "export type" : "export";
    return [comment, body, `\n${keyword} { ${finalName} as ${name} };`];
  }

  #finalName(name: string): string {
    const { declared, mentioned } = this.#user;
    if (this.#exports.has(name) && !declared.has(name)) return name;
    while (declared.has(name) || mentioned.has(name)) name += "_";
    return name;
  }

  /** Declarations of locals are written last, once it is known whether anything uses them. */
  #writeTemplate(declaration: Declaration): Fragment {
    const waiting = new Set<Waiting>();
    const written = this.#write(declaration.pieces, waiting);
    for (let before = -1; before !== this.#locals.size;) {
      before = this.#locals.size;
      for (const entry of waiting) {
        if (!entry.names.some((name) => this.#locals.has(name))) continue;
        waiting.delete(entry);
        entry.slot[0] = this.#write(entry.ifUsed, waiting);
      }
    }
    return written;
  }

  #write(pieces: readonly Piece[], waiting: Set<Waiting>): Fragment {
    const wait = (
      names: readonly string[],
      ifUsed: readonly Piece[],
      ifUnused: string,
    ): Fragment => {
      const slot = [ifUnused];
      waiting.add({ names, ifUsed, slot });
      return slot;
    };
    const isSet = (flag: string): boolean => this.#fillOf(flag) === true;
    return pieces.map((piece): Fragment => {
      if (typeof piece === "string") return piece;
      if ("local" in piece) return this.local(piece.local);
      if ("hole" in piece) return this.#writeHole(piece.hole);
      if ("declares" in piece) return wait(piece.declares, piece.pieces, "");
      if ("parameter" in piece) {
        return wait(
          [piece.parameter],
          [piece.parameter],
          `_${piece.parameter}`,
        );
      }
      if ("test" in piece) {
        const left = fold(piece.test, isSet);
        return this.#write(
          typeof left === "boolean" ? [`${left}`] : left,
          waiting,
        );
      }
      if ("when" in piece) {
        const holds = fold(piece.when, isSet);
        const decided = holds ? piece.then : piece.otherwise;
        const chosen = typeof holds === "boolean" ? decided : piece.undecided!;
        return this.#write(chosen, waiting);
      }
      const name = this.use(piece.name);
      return piece.key && name !== piece.name ? `${piece.name}: ${name}` : name;
    });
  }

  #writeHole(name: string): Fragment {
    if (this.#definitions.has(name)) return this.use(name);
    const fill = this.#fillOf(name);
    return typeof fill === "function" ? fill() : String(fill);
  }

  #fillOf(name: string): Fill {
    const fill = this.#fills.get(name);
    if (fill === undefined) throw new Error(`nothing fills ${name}`);
    return fill;
  }
}

/** A blank line follows each declaration, but a run of one-line constants is kept together. */
function spaced(declarations: readonly Fragment[]): Fragment[] {
  const isShort = declarations.map((declaration) =>
    /^(\/\*\*.*\n)?const .*$/.test(toModule(declaration).code),
  );
  return declarations.map((declaration, index) => [
    declaration,
    isShort[index] && isShort[index + 1] ? "\n" : "\n\n",
  ]);
}

interface Waiting {
  readonly names: readonly string[];
  readonly ifUsed: readonly Piece[];
  readonly slot: Fragment[];
}
