import type { Node, Statement } from "@babel/types";
import { error, type Problem } from "../diagnostics/problem.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Action, Code } from "../grammar/semantics.js";
import { callsIn } from "./actions/catalogue.js";
import { shapeOf } from "./actions/shape.js";
import { parseCode } from "./code-parser.js";
import { EXPORTED_VALUES } from "./exports.js";
import type { UserNames } from "./template/linker.js";

/** Syntax errors in the actions, code blocks and types, and clashes with the module's exports. */
export function checkUserCode(grammar: Grammar): Problem[] {
  const problems = [
    ...actionsOf(grammar).map((action) => shapeOf(action).problem),
    ...typesOf(grammar).map((type) => parseCode(type, "type").problem),
    ...blocksOf(grammar).flatMap((block) => {
      const { statements, shift, problem } = parseCode(block, "module");
      const clashes = statements
        .flatMap(exportedBy)
        .filter(({ name }) => EXPORTED_VALUES.includes(name))
        .map(({ name, start, end }) =>
          error(
            { start: start! + shift, end: end! + shift },
            `the generated module exports \`${name}\` itself`,
            "export this under another name",
          ),
        );
      return [problem, ...clashes];
    }),
  ];
  return problems.filter((problem) => problem !== undefined);
}

export function userNames(grammar: Grammar): UserNames {
  const blocks = blocksOf(grammar);
  const statements = blocks.flatMap((b) => parseCode(b, "module").statements);
  const actions = actionsOf(grammar);
  const texts = [
    ...[...blocks, ...typesOf(grammar)].map(({ text }) => text),
    ...actions.map(({ code, type }) => `${code?.text} ${type}`),
  ];
  const words = texts.join("\n").match(/(?<![\w$]|[^.]\.)[A-Za-z_]\w*/g);
  return {
    declared: new Set(statements.flatMap(boundBy).map(({ name }) => name)),
    exported: new Set(statements.flatMap(exportedBy).map(({ name }) => name)),
    mentioned: new Set(words),
  };
}

function blocksOf({ userCode }: Grammar): Code[] {
  return [
    ...userCode.prologue,
    ...(userCode.epilogue ? [userCode.epilogue] : []),
  ];
}

/** Each piece of code once, though inlining and parameters may have copied it. */
function actionsOf({ rules, lexicon }: Grammar): Action[] {
  const actions = [
    ...lexicon.entries.flatMap(({ action }) => action ?? []),
    ...rules.flatMap((rule) => callsIn(rule.semantics).map((c) => c.action)),
  ];
  return [...new Map(actions.map((a) => [a.code?.span.start, a])).values()];
}

function typesOf({ symbols, userCode }: Grammar): Code[] {
  const types = new Map<string, Code>();
  for (const { type: text, typeSpan: span } of symbols) {
    if (text && span && !types.has(text)) types.set(text, { text, span });
  }
  return [
    ...types.values(),
    ...(userCode.contextType ? [userCode.contextType] : []),
  ];
}

type Identifier = Extract<Node, { type: "Identifier" }>;

/** The names that a top-level statement, or a part of one, brings into scope. */
function boundBy(node: Node | null | undefined): Identifier[] {
  switch (node?.type) {
    case undefined:
      return [];
    case "Identifier":
      return [node];
    case "ImportDeclaration":
      return node.specifiers.map(({ local }) => local);
    case "ExportNamedDeclaration":
      return boundBy(node.declaration);
    case "ExportDefaultDeclaration":
      return "id" in node.declaration ? boundBy(node.declaration) : [];
    case "VariableDeclaration":
      return node.declarations.flatMap(boundBy);
    case "ObjectPattern":
      return node.properties.flatMap(boundBy);
    case "ObjectProperty":
      return boundBy(node.value);
    case "ArrayPattern":
      return node.elements.flatMap(boundBy);
    case "AssignmentPattern":
      return boundBy(node.left);
    case "RestElement":
      return boundBy(node.argument);
    default:
      return node && "id" in node ? boundBy(node.id) : [];
  }
}

function exportedBy(statement: Statement): Identifier[] {
  if (statement.type !== "ExportNamedDeclaration") return [];
  const listed = statement.specifiers.flatMap((s) => boundBy(s.exported));
  return [...boundBy(statement.declaration), ...listed];
}
