/** How the module can refer to a class, an interface, an enum or an alias. */
import { dirname, relative } from "node:path";
import { ensure } from "../../../collections/maps.js";
import type { ts } from "../../output/tsconfig.js";
import { OWN } from "../variables.js";
import type { Round } from "./round.js";

export class SymbolNames {
  readonly #round: Round;
  /** What the author's imports bind, and the modules that they name. */
  readonly #imported = new Map<ts.Symbol, string>();
  readonly #modules = new Map<ts.Symbol, string>();
  readonly #known = new Map<ts.Symbol, string | undefined>();

  constructor(round: Round) {
    this.#round = round;
    const { compiler, checker, file } = round;
    for (const statement of file.statements.filter(
      compiler.isImportDeclaration,
    )) {
      const { moduleSpecifier, importClause } = statement;
      const module = checker.getSymbolAtLocation(moduleSpecifier);
      if (module)
        this.#modules.set(module, `import(${moduleSpecifier.getText()})`);
      const bindings = importClause?.namedBindings;
      const bound =
        bindings && compiler.isNamedImports(bindings)
          ? bindings.elements
          : [bindings];
      for (const name of [importClause, ...bound].flatMap(
        (one) => one?.name ?? [],
      )) {
        const symbol = checker.getSymbolAtLocation(name);
        if (symbol) this.#imported.set(this.target(symbol), name.text);
      }
    }
  }

  /** What an import or an export stands for. */
  target(symbol: ts.Symbol): ts.Symbol {
    const { compiler, checker } = this.#round;
    return symbol.flags & compiler.SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol)
      : checker.getExportSymbolOfSymbol(symbol);
  }

  /** What a name means at the top of the probe. */
  resolve(name: string): ts.Symbol | undefined {
    const { compiler, checker, file } = this.#round;
    const { Type, Namespace } = compiler.SymbolFlags;
    const symbol = checker.resolveName(name, file, Type | Namespace, false);
    return symbol && this.target(symbol);
  }

  /** Nothing for one that is local to a function, or that its module does not export. */
  of(symbol: ts.Symbol): string | undefined {
    return ensure(
      this.#known,
      symbol,
      () => this.#imported.get(symbol) ?? this.#find(symbol),
    );
  }

  #find(symbol: ts.Symbol): string | undefined {
    const { compiler, checker, file } = this.#round;
    const { name, declarations: [declaration] = [] } = symbol;
    if (!declaration || name.startsWith(OWN)) return undefined;
    if (this.resolve(name) === symbol) return name;
    const within = (
      container: ts.Symbol,
      prefix: string | undefined,
    ): string | undefined => {
      const member = checker
        .getExportsOfModule(container)
        .find((one) => this.target(one) === symbol);
      return member && prefix && `${prefix}.${member.name}`;
    };
    if (compiler.isEnumMember(declaration)) {
      const owner = this.of(
        checker.getSymbolAtLocation(declaration.parent.name)!,
      );
      return (
        owner &&
        (/^[\w$]+$/.test(name)
          ? `${owner}.${name}`
          : `(typeof ${owner})[${JSON.stringify(name)}]`)
      );
    }
    for (const [module, text] of this.#modules) {
      const found = within(module, this.#imported.get(module) ?? text);
      if (found) return found;
    }
    const { parent } = declaration;
    if (parent && compiler.isModuleBlock(parent)) {
      const { name: outer, flags } = parent.parent;
      if (flags & compiler.NodeFlags.GlobalAugmentation)
        return `globalThis.${name}`;
      const container = checker.getSymbolAtLocation(outer)!;
      const isModule = compiler.isStringLiteral(outer);
      return within(
        container,
        isModule ? `import(${outer.getText()})` : this.of(container),
      );
    }
    if (!parent || !compiler.isSourceFile(parent) || parent === file)
      return undefined;
    const module = checker.getSymbolAtLocation(parent);
    if (!module) return `globalThis.${name}`;
    // A package's inner files cannot be imported by a path that is the same everywhere.
    if (parent.fileName.includes("/node_modules/")) return undefined;
    const path = relative(dirname(this.#round.importer), parent.fileName)
      .replaceAll("\\", "/")
      .replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
    return within(
      module,
      `import(${JSON.stringify(path.startsWith("../") ? path : `./${path}`)})`,
    );
  }
}
