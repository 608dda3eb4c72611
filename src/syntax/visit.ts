/**
 * Walks a surface tree by its shape, not by a list of its kinds of node, so that the formatter and
 * the language server find the names and the code of a new directive without being taught it.
 */
import type {
  Alternative,
  Code,
  Declaration,
  GrammarTree,
  Item,
  RuleGroup,
} from "./tree.js";

/** Where a node stands in the tree. */
export interface Whereabouts {
  /** The property that holds the node, or the list that it is in. */
  readonly field: string;
  readonly parent: object;
  /** The innermost declaration around it. */
  readonly declaration?: Declaration;
  readonly rule?: RuleGroup;
  /** The alternatives around it, outermost first. */
  readonly alternatives: readonly Alternative[];
  /** The item of the innermost alternative that it is part of. */
  readonly item?: Item;
}

type Visitor = (node: object, where: Whereabouts) => void;

/** Visits every node of the declarations, the rules and the epilogues, a parent before its children. */
export function visitTree(tree: GrammarTree, visit: Visitor): void {
  const { declarations, rules, epilogue, imports } = tree;
  visitChildren(
    { declarations, rules, epilogue, imports },
    { alternatives: [] },
    visit,
  );
}

function visitChildren(
  parent: object,
  around: Omit<Whereabouts, "field" | "parent">,
  visit: Visitor,
): void {
  for (const [field, value] of Object.entries(parent)) {
    if (
      typeof value !== "object" ||
      !value ||
      "file" in value ||
      field === "file"
    )
      continue;
    const where = { ...around, field, parent };
    for (const node of Array.isArray(value) ? value : [value]) {
      visit(node, where);
      visitChildren(node, inside(node, where), visit);
    }
  }
}

function inside(node: object, where: Whereabouts): Whereabouts {
  switch (where.field) {
    case "declarations":
      return { ...where, declaration: node as Declaration };
    case "rules":
      return { ...where, rule: node as RuleGroup };
    case "items":
      return { ...where, item: node as Item };
    case "alternatives": {
      const alternatives = [...where.alternatives, node as Alternative];
      return { ...where, alternatives, item: undefined };
    }
    default:
      return where;
  }
}

/** A piece of the author's code, and what it has to be. */
export interface CodeSite extends Whereabouts {
  readonly code: Code;
  /** A `block` stands at the top level of the module. An `action` sets `$$`. */
  readonly role: "block" | "type" | "action" | "expression";
}

/** Each piece of code once, in no set order. */
export function codeSites(tree: GrammarTree): CodeSite[] {
  const sites = new Map<object, CodeSite>();
  visitTree(tree, (node, where) => {
    const isCode = "text" in node && !("kind" in node);
    if (isCode && where.declaration?.kind !== "define")
      sites.set(node, { ...where, code: node as Code, role: roleOf(where) });
  });
  return [...sites.values()];
}

function roleOf({ field, parent, declaration }: Whereabouts): CodeSite["role"] {
  if (field === "epilogue" || (field === "code" && declaration)) return "block";
  if (/^(?:type|tag|actionTag)$/.test(field)) return "type";
  const isMidRule = field === "code" && !("isPredicate" in parent);
  return field === "action" || isMidRule ? "action" : "expression";
}
