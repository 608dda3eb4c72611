import type { Identifier, Node, Statement, StringLiteral } from "@babel/types";
import { append } from "../collections/maps.js";
import { countUpTo } from "../collections/sorted.js";
import { placeNote } from "../diagnostics/diagnostic.js";
import {
  error,
  placeKey,
  type Problem,
  type Span,
  unnamed,
  warning,
  wholeFile,
} from "../diagnostics/problem.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Action, Code } from "../grammar/semantics.js";
import { blankOpaque } from "../syntax/code.js";
import { callsOf } from "./actions/catalogue.js";
import { shapeOf } from "./actions/shape.js";
import { parseCode } from "./code-parser.js";
import { DEFAULT_EXPORTS } from "./exports.js";
import { hookSlips } from "./hook-slips.js";
import { hookActions } from "./hooks.js";
import { variablesOf } from "./scopes.js";
import type { UserNames } from "./template/linker.js";

/** Syntax errors in the actions, code blocks and types, and what cannot stand in the module. */
export function checkUserCode(grammar: Grammar): Problem[] {
  const blocks = blocksOf(grammar);
  const inBlocks = blocks.flatMap(checkBlock);
  const inFiles = inBlocks.length === 0 ? clashesAmongFiles(blocks) : [];
  const problems = [
    ...actionsOf(grammar).flatMap((action) => shapeOf(action).problems),
    ...typesOf(grammar).map((type) => parseCode(type, "type").problem),
    ...inBlocks,
    ...inFiles,
    inBlocks.length + inFiles.length === 0 ? clashAmong(blocks) : undefined,
    leftOut(grammar),
    ...(grammar.userCode.hasHooks
      ? hookSlips(grammar, (name) => userNames(grammar).declared.has(name))
      : []),
  ];
  return problems.filter((problem) => problem !== undefined);
}

function checkBlock(block: Code): Problem[] {
  const hashbang = /^\s*#!/.exec(block.text);
  if (hashbang) {
    const end = block.span.start + hashbang[0].length;
    const message = "a code block cannot have a `#!` line";
    const hint = "put it in a script that imports the parser";
    return [error({ ...block.span, start: end - 2, end }, message, hint)];
  }
  const { statements, shift, problem } = parseCode(block, "module");
  const refuse = ({ name, start, end }: Name, verb: string): Problem =>
    error(
      { ...block.span, start: start! + shift, end: end! + shift },
      `the generated module ${verb} \`${name}\` itself`,
      "give this another name",
    );
  return [
    ...(problem ? [problem] : []),
    ...statements
      .flatMap(exportedBy)
      .filter(({ name }) => [...DEFAULT_EXPORTS, "ParseError"].includes(name))
      .map((name) => refuse(name, "exports")),
    ...declaredBy(statements)
      .filter(({ name }) => name === "globalThis")
      .map((name) => refuse(name, "needs")),
  ];
}

interface Declared {
  readonly span: Span;
  /** The statement that declares it. */
  readonly text: string;
}

/** Each name that the code of two files declares, unless TypeScript merges the two, as it does interfaces. */
function clashesAmongFiles(blocks: readonly Code[]): Problem[] {
  if (!blocks.some(({ span }) => span.file.isImported)) return [];
  const byName = new Map<string, Declared[]>();
  for (const block of blocks) {
    const { statements, shift } = parseCode(block, "module");
    for (const statement of statements) {
      const text = block.text.slice(statement.start!, statement.end!);
      for (const { name, start, end } of declaredBy([statement])) {
        const span = {
          ...block.span,
          start: start! + shift,
          end: end! + shift,
        };
        append(byName, name, { span, text });
      }
    }
  }
  return [...byName].flatMap(([name, all]) => {
    const isOwn = ({ span }: Declared): number => Number(!span.file.isImported);
    const later = all.sort((a, b) => isOwn(a) - isOwn(b)).at(-1)!;
    const earlier = all.find(
      (one) => one.span.file !== later.span.file && clash(one, later),
    );
    if (!earlier) return [];
    const problem = error(
      later.span,
      `\`${name}\` is declared in the code of two files`,
      later.text.startsWith("import")
        ? "their code shares one scope: import this under another name"
        : "their code shares one scope: rename this, or remove it and use the other",
    );
    const details = placeNote(earlier.span, "it is also declared here");
    return [{ ...problem, details }];
  });
}

/** JavaScript allows a `var` twice, but the two files would then share it without knowing. */
function clash(first: Declared, second: Declared): boolean {
  const text = `${first.text};\n${second.text}`;
  const span = wholeFile(unnamed(text));
  const { problem } = parseCode({ text, span }, "module");
  return (
    problem !== undefined ||
    [first, second].every(({ text }) => /^(?:export\s+)?var\b/.test(text))
  );
}

/** The blocks share one scope. They are parsed as one text, each at its own offset. */
function clashAmong(blocks: readonly Code[]): Problem | undefined {
  if (blocks.length === 0) return undefined;
  let text = "";
  const starts = blocks.map((block) => {
    text += `\n;${block.text}`;
    return text.length - block.text.length;
  });
  const inBlock = (start: number, end: number): Span => {
    const index = Math.max(countUpTo(starts, start) - 1, 0);
    const { span } = blocks[index]!;
    const shift = span.start - starts[index]!;
    return { ...span, start: start + shift, end: end + shift };
  };
  const span = wholeFile(unnamed(text));
  const { statements, problem } = parseCode({ text, span }, "module");
  const hint = blocks.some(({ span }) => span.file.isImported)
    ? "the code blocks of a grammar and of those that it imports are one module"
    : "all the code blocks of a grammar are one module";
  if (problem)
    return {
      ...problem,
      span: inBlock(problem.span.start, problem.span.end),
      hint,
    };
  const exported = new Set<string>();
  for (const { name, start, end } of statements.flatMap(valuesExportedBy)) {
    if (exported.has(name)) {
      return error(
        inBlock(start!, end!),
        `\`${name}\` is exported twice`,
        hint,
      );
    }
    exported.add(name);
  }
  return undefined;
}

/** Leaves out types, namespaces, enums and overloads, which may share a name. */
function valuesExportedBy(statement: Statement): Name[] {
  const isTypeOnly =
    ("exportKind" in statement && statement.exportKind === "type") ||
    ("declaration" in statement &&
      /^TS\w*Declar/.test(statement.declaration?.type ?? ""));
  if (isTypeOnly) return [];
  if (statement.type !== "ExportDefaultDeclaration")
    return exportedBy(statement);
  const { start } = statement;
  return [{ name: "default", start, end: start! + "export".length }];
}

function leftOut(grammar: Grammar): Problem | undefined {
  const { hasActions, hasHooks, language } = grammar.userCode;
  if (hasActions || hasHooks || language !== "typescript") return undefined;
  const block = blocksOf(grammar).find(({ text }) =>
    blankOpaque(text, false).trim(),
  );
  if (!block) return undefined;
  const start = block.span.end - block.text.trimStart().length;
  return warning(
    { ...block.span, start, end: start + 1 },
    "this code is left out: a grammar with no actions gives a parse tree",
    "add an action, or move the code to a module that imports the parser",
  );
}

export function userNames(grammar: Grammar): UserNames {
  const blocks = blocksOf(grammar);
  const statements = blocks.flatMap((b) => parseCode(b, "module").statements);
  const actions = actionsOf(grammar);
  const { inferred = [] } = grammar.userCode;
  const texts = [
    ...[...blocks, ...typesOf(grammar), ...inferred].map(({ text }) => text),
    ...actions.map(({ code, type }) => `${code?.text} ${type}`),
  ];
  const words = texts.join("\n").match(/(?<![\w$]|[^.]\.)[A-Za-z_]\w*/g);
  return {
    declared: new Set(
      [...declaredBy(statements), ...inferred].map(({ name }) => name),
    ),
    exported: new Set(
      [...statements.flatMap(exportedBy), ...inferred].map(({ name }) => name),
    ),
    mentioned: new Set(words),
  };
}

function blocksOf({ userCode }: Grammar): Code[] {
  return [...userCode.prologue, ...userCode.epilogues];
}

/** Each piece of code once, though inlining and parameters may have copied it. */
function actionsOf(grammar: Grammar): Action[] {
  const { rules, lexicon } = grammar;
  const actions = [
    ...hookActions(grammar),
    ...lexicon.entries.flatMap(({ action }) => action ?? []),
    ...rules.flatMap((rule) => callsOf(rule).map((c) => c.action)),
  ];
  return [
    ...new Map(
      actions.map((a) => [a.code && placeKey(a.code.span), a]),
    ).values(),
  ];
}

/** Those declared, those of mid-rule actions, and the T of `$<T>1`. */
function typesOf(grammar: Grammar): Code[] {
  const { symbols, userCode } = grammar;
  const types = new Map<string, Code>();
  const add = (text: string | undefined, near: Span, shift = 0): void => {
    if (!text || types.has(text)) return;
    const start = near.start + shift;
    types.set(text, {
      text,
      span: { ...near, start, end: start + text.length },
    });
  };
  for (const { type, typeSpan } of symbols) {
    if (typeSpan) add(type, typeSpan);
  }
  for (const { code, references, type } of actionsOf(grammar)) {
    if (code) add(type, code.span, -`${type}>{`.length);
    for (const { type, span } of references) add(type, span, "$<".length);
  }
  return [
    ...types.values(),
    ...(userCode.contextType ? [userCode.contextType] : []),
    ...(userCode.scannerState?.type ? [userCode.scannerState.type] : []),
  ];
}

type Name = Pick<Identifier, "name" | "start" | "end">;

/** A `var` belongs to the module even inside a block or a loop. */
function declaredBy(statements: readonly Statement[]): Name[] {
  const { mentions, hoisted } = variablesOf(statements);
  const variables = mentions.flatMap(({ node, role, isNested }) =>
    role === "declared" && !isNested && hoisted.has(node.name) ? [node] : [],
  );
  return [...new Set([...statements.flatMap(boundBy), ...variables])];
}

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

function exportedBy(statement: Statement): Name[] {
  if (statement.type !== "ExportNamedDeclaration") return [];
  const listed = statement.specifiers.map(({ exported }): Name => {
    const node = exported as Identifier | StringLiteral;
    return "value" in node ? { ...node, name: node.value } : node;
  });
  return [...boundBy(statement.declaration), ...listed];
}
