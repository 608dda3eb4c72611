import type { Identifier, Node } from "@babel/types";

/** A name where it stands for a variable. */
export interface Mention {
  readonly node: Identifier;
  readonly role: "read" | "assigned" | "declared";
  /** It is its property's key too: `{ name }`. */
  readonly isShorthand: boolean;
  /** It is inside a function, which may run later and has a `this` of its own. */
  readonly isNested: boolean;
  /** The piece of code does not declare it. */
  readonly isFree: boolean;
}

export interface Variables {
  readonly mentions: readonly Mention[];
  /** Declared for the whole of the function that the code is put into: by `var`, or as functions. */
  readonly hoisted: ReadonlySet<string>;
  /** Declared at its top by `let`, `const` or `class`. */
  readonly lexical: ReadonlySet<string>;
}

interface Scope {
  readonly names: Set<string>;
  readonly outer?: Scope;
  /** The nearest function's, unless this is it. */
  readonly hoistsTo?: Scope;
}

/** A node to visit. `role` is that of an identifier there; `into` is where it would be declared. */
interface Visit {
  readonly node: Node;
  readonly scope: Scope;
  readonly role?: Mention["role"];
  readonly into?: Scope;
  readonly isShorthand?: boolean;
}

const BLOCKS =
  /^(?:BlockStatement|For\w*Statement|SwitchStatement|CatchClause)$/;
const PATTERNS = /^(?:ObjectPattern|ArrayPattern|RestElement)$/;
const NOT_VARIABLES = new Set(["label", "meta"]);
const KEYS = new Set(["key", "property"]);

/** Resolves the variables of a function body, by the scope rules of sloppy JavaScript. */
export function variablesOf(statements: readonly Node[]): Variables {
  const root: Scope = { names: new Set() };
  const top: Scope = { names: new Set(), outer: root, hoistsTo: root };
  const found: (Visit & { node: Identifier })[] = [];
  const pending: Visit[] = statements.map((node) => ({ node, scope: top }));
  for (let visit; (visit = pending.pop());) {
    const { node, into } = visit;
    if (node.type === "Identifier") {
      into?.names.add(node.name);
      found.push({ ...visit, node });
    } else pushChildren(visit, pending);
  }
  const mentions = found.map(({ node, scope, role, isShorthand }): Mention => {
    let owner: Scope | undefined = scope;
    while (owner && !owner.names.has(node.name)) owner = owner.outer;
    return {
      node,
      role: role ?? "read",
      isShorthand: isShorthand ?? false,
      isNested: (scope.hoistsTo ?? scope) !== root,
      isFree: !owner,
    };
  });
  return { mentions, hoisted: root.names, lexical: top.names };
}

function pushChildren(visit: Visit, pending: Visit[]): void {
  const { node } = visit;
  const scope = scopeInside(node, visit.scope);
  const isComputed = "computed" in node && node.computed;
  for (const [field, value] of Object.entries(node)) {
    if (typeof value !== "object" || NOT_VARIABLES.has(field)) continue;
    if (KEYS.has(field) && !isComputed) continue;
    const context = contextOf(visit, field, scope);
    for (const child of Array.isArray(value) ? value : [value]) {
      if (child?.type) pending.push({ ...context, node: child, scope });
    }
  }
}

function scopeInside(node: Node, outer: Scope): Scope {
  if (
    "params" in node ||
    /^(?:StaticBlock|Class\w*Property)$/.test(node.type)
  ) {
    return { names: new Set(), outer };
  }
  if (!BLOCKS.test(node.type) && node.type !== "ClassExpression") return outer;
  return { names: new Set(), outer, hoistsTo: outer.hoistsTo ?? outer };
}

/** What an identifier in `field` of the visited node would be. `inner` is the node's own scope. */
function contextOf(visit: Visit, field: string, inner: Scope): Partial<Visit> {
  const { node, scope, role, into, isShorthand } = visit;
  const declaredIn = (into: Scope): Partial<Visit> => ({
    role: "declared",
    into,
  });
  if (field === "params" || field === "param") return declaredIn(inner);
  if (PATTERNS.test(node.type)) return { role, into };
  switch (node.type) {
    case "VariableDeclaration":
      return declaredIn(
        node.kind === "var" ? (scope.hoistsTo ?? scope) : scope,
      );
    case "VariableDeclarator":
      return field === "id" ? { role, into } : {};
    case "FunctionDeclaration":
      return field === "id" ? declaredIn(scope.hoistsTo ?? scope) : {};
    case "FunctionExpression":
    case "ClassExpression":
    case "ClassDeclaration":
      return field === "id" ? declaredIn(inner) : {};
    case "ObjectProperty":
      return field === "value"
        ? { role, into, isShorthand: node.shorthand }
        : {};
    case "AssignmentPattern":
      return field === "left" ? { role, into, isShorthand } : {};
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return field === "left" ? { role: "assigned" } : {};
    case "UpdateExpression":
      return { role: "assigned" };
    default:
      return {};
  }
}
