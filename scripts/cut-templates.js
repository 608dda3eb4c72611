// Cuts the files of `templates` into the pieces that src/emit/template/linker.ts joins, and writes
// them to dist/templates.js. What a template only `declare`s is the emitter's to supply:
//
//   declare const FLAG: boolean    is folded away wherever it stands in a condition: in `if`, in
//                                  `? :`, and among the operands of `!`, `&&` and `||`
//   /* if FLAG */ member           a member, property, parameter or argument that is left out
//                                  unless the condition, which has only flags in it, holds
//   declare function HOLE(): void  in capitals: a call of it is replaced whole, and so is the statement
//                                  `HOLE();` or the clause `case HOLE():`. Arguments only show which
//                                  locals the generated code may read
//   any other declared name        replaced where it is used, or supplied as a declaration
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Project, ts } from "ts-morph";

const { SyntaxKind } = ts;

/** Templates that Jison's dialect links as plain JavaScript too, under the name `NAME.js`. */
const ALSO_JAVASCRIPT = /^(jison\/.*|table|decode)$/;

export function cutTemplates() {
  const project = new Project({ useInMemoryFileSystem: true });
  const files = readdirSync("templates", { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".ts") && !path.startsWith("report/"))
    .sort()
    .flatMap((path) => {
      const name = path.slice(0, -".ts".length);
      const text = readFileSync(`templates/${path}`, "utf8");
      const parse = (as, source) =>
        project.createSourceFile(as, source.replaceAll("\r", "")).compilerNode;
      const typed = [name, parse(path, text)];
      if (!ALSO_JAVASCRIPT.test(name)) return [typed];
      return [typed, [`${name}.js`, parse(`${name}.js`, withoutTypes(text))]];
    });
  const ambient = files.flatMap(([, file]) =>
    file.statements.filter(isAmbient),
  );
  const supplied = {
    holes: new Set(ambient.map(nameOf)),
    flags: new Set(ambient.filter(isFlag).map(nameOf)),
  };
  const templates = files.map(([path, file]) => [
    path,
    file.statements
      .filter((statement) => nameOf(statement) && !isAmbient(statement))
      .map((statement) => cutDeclaration(statement, supplied)),
  ]);
  const json = JSON.stringify(Object.fromEntries(templates));
  writeFileSync(
    "dist/templates.js",
    `export const templates = JSON.parse(${JSON.stringify(json)});\n`,
  );
}

function withoutTypes(text) {
  const compilerOptions = { target: "es2022", module: "es2022" };
  return ts
    .transpileModule(text, { compilerOptions })
    .outputText.replace(/^(?: {4})+/gm, (tabs) => tabs.slice(tabs.length / 2));
}

const modifier = (node, kind) => node.modifiers?.find((m) => m.kind === kind);
const isAmbient = (node) => modifier(node, SyntaxKind.DeclareKeyword);
const variableOf = (node) => node.declarationList?.declarations[0];
const nameOf = (node) => (variableOf(node) ?? node).name?.text;
const isFlag = (node) =>
  variableOf(node)?.type.kind === SyntaxKind.BooleanKeyword;
const isOperator = (node, operator) =>
  ts.isBinaryExpression(node) && node.operatorToken.getText() === operator;
const isHoleCall = (node, holes) =>
  ts.isCallExpression(node) &&
  /^[A-Z_]+$/.test(node.expression.text ?? "") &&
  holes.has(node.expression.text);

function cutDeclaration(statement, supplied) {
  const { text } = statement.getSourceFile();
  const exported = modifier(statement, SyntaxKind.ExportKeyword);
  const above = text.slice(statement.pos, statement.getStart());
  const cutter = new Cutter(text, supplied, localsOf(statement));
  return {
    name: nameOf(statement),
    isType:
      ts.isInterfaceDeclaration(statement) ||
      ts.isTypeAliasDeclaration(statement),
    comment: above.split("\n\n").at(-1).trimStart(),
    pieces: merged(
      cutter.children(statement, exported ? exported.end + 1 : undefined),
    ),
  };
}

function localsOf(statement) {
  const locals = new Set();
  const visit = (node) => {
    if (node !== statement && node !== variableOf(statement) && binds(node)) {
      if (node.name && ts.isIdentifier(node.name)) locals.add(node.name.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(statement);
  return locals;
}

const binds = (node) =>
  ts.isVariableDeclaration(node) ||
  ts.isParameter(node) ||
  ts.isBindingElement(node) ||
  ts.isFunctionDeclaration(node) ||
  ts.isTypeParameterDeclaration(node);

function merged(pieces) {
  const result = [];
  for (const piece of pieces) {
    if (typeof piece === "string" && typeof result.at(-1) === "string") {
      result[result.length - 1] += piece;
    } else if (piece !== "") result.push(piece);
  }
  return result;
}

/** Takes one level of indentation from every line, for a block whose braces are folded away. */
function dedented(pieces) {
  return JSON.parse(JSON.stringify(pieces), (_, value) =>
    typeof value === "string" ? value.replaceAll("\n  ", "\n") : value,
  );
}

function choice(when, then, otherwise, undecided) {
  const piece = { when, then: merged(then), otherwise: merged(otherwise) };
  return undecided ? { ...piece, undecided: merged(undecided) } : piece;
}

const MARKER = /\/\* if (.*?) \*\/ ?/;

function expressionOf(text) {
  const file = ts.createSourceFile("", text, ts.ScriptTarget.Latest, true);
  return file.statements[0].expression;
}

class Cutter {
  constructor(text, { holes, flags }, locals) {
    Object.assign(this, { text, holes, flags, locals });
  }

  /** The pieces of a node from `start`, each child with the space and comments before it. */
  children(node, start = node.getStart()) {
    const pieces = [];
    let position = start;
    ts.forEachChild(node, (child) => {
      if (child.end <= position) return;
      const from = Math.max(position, child.pos);
      const lead = this.text.slice(from, child.getStart());
      const [marker, flags] = MARKER.exec(lead) ?? [];
      const cut = this.cut(child, lead.replace(marker ?? "", ""));
      const gap = this.text.slice(position, from);
      position = child.end;
      if (child === node.elseStatement && this.mayVanish(child)) {
        const kept = [gap, ...cut];
        const when = this.condition(child.expression);
        return void pieces.push(choice(when, kept, [], kept));
      }
      pieces.push(gap);
      if (!marker) return void pieces.push(...cut);
      if (this.text[position] === ",") cut.push(this.text[position++]);
      pieces.push(choice(this.condition(expressionOf(flags)), cut, []));
    });
    return [...pieces, this.text.slice(position, node.end)];
  }

  /** Whether flags can fold a statement away whole, and with it the `else` in front of it. */
  mayVanish(node) {
    return (
      ts.isIfStatement(node) &&
      !node.elseStatement &&
      this.hasFlags(node.expression)
    );
  }

  cut(node, lead = "") {
    if (this.hasFlags(node)) return [lead, { test: this.condition(node) }];
    if (ts.isIdentifier(node)) return [lead, this.identifier(node)];
    if (ts.isIfStatement(node) && this.hasFlags(node.expression)) {
      return [this.ifStatement(node, lead)];
    }
    if (ts.isConditionalExpression(node) && this.hasFlags(node.condition)) {
      const [then, otherwise] = [node.whenTrue, node.whenFalse];
      const branches = [this.cut(then), this.cut(otherwise)];
      return [lead, this.choose(node, node.condition, ...branches, "")];
    }
    if (isHoleCall(node, this.holes)) {
      return [lead, { hole: node.expression.text }];
    }
    if (ts.isExpressionStatement(node) || ts.isCaseClause(node)) {
      if (isHoleCall(node.expression, this.holes)) {
        return [lead, { hole: node.expression.expression.text }];
      }
    }
    if (ts.isVariableStatement(node)) {
      const pieces = merged([lead, ...this.children(node)]);
      const { name } = variableOf(node);
      const declares = name.elements?.flatMap((e) => nameOf(e) ?? []);
      return [{ declares: declares ?? [name.text], pieces }];
    }
    if (ts.isObjectBindingPattern(node)) {
      const elements = node.elements.map((element) => ({
        declares: [nameOf(element)],
        pieces: merged([" ", ...this.children(element), ","]),
      }));
      return [lead, "{", ...elements, " }"];
    }
    return [lead, ...this.children(node)];
  }

  identifier(node) {
    const { parent, text: name } = node;
    const isKey = ts.isShorthandPropertyAssignment(parent);
    const isOwnName = parent.name === node && !isKey;
    if (this.locals.has(name) && isOwnName && ts.isParameter(parent)) {
      return parent.parent.body && name !== "this" ? { parameter: name } : name;
    }
    const isTopLevel =
      ts.isSourceFile(parent.parent) ||
      (ts.isVariableDeclaration(parent) &&
        ts.isSourceFile(parent.parent.parent.parent));
    if (isOwnName && isTopLevel) return { name };
    if (isOwnName || parent.label === node || parent.propertyName === node) {
      return name;
    }
    if (ts.isQualifiedName(parent) && parent.right === node) return name;
    if (this.locals.has(name)) return { local: name };
    if (this.holes.has(name)) return { hole: name };
    return isKey ? { name, key: true } : { name };
  }

  /** Whether an expression is a flag, or has one among the operands of its `!`, `&&` and `||`. */
  hasFlags(node) {
    if (ts.isIdentifier(node)) return this.flags.has(node.text);
    return operandsOf(node).some((operand) => this.hasFlags(operand));
  }

  condition(node) {
    if (!this.hasFlags(node)) return { code: merged(this.cut(node)) };
    if (ts.isIdentifier(node)) return node.text;
    const operands = operandsOf(node).map((part) => this.condition(part));
    if (ts.isParenthesizedExpression(node)) return operands[0];
    return [node.operatorToken?.getText() ?? "!", ...operands];
  }

  /** The whole of `node` is kept too, if the flags alone may not decide its condition. */
  choose(node, expression, then, otherwise, lead) {
    const when = this.condition(expression);
    const hasCode = (part) =>
      Array.isArray(part) ? part.some(hasCode) : typeof part === "object";
    const whole = hasCode(when) && [lead, ...this.children(node)];
    return choice(when, then, otherwise, whole);
  }

  /** In a list of statements, a branch that is chosen needs no braces, and an absent one no `{}`. */
  ifStatement(node, lead, inList = Boolean(node.parent.statements)) {
    const branch = (statement, before) => {
      if (!statement) return inList ? [] : [lead, "{}"];
      if (ts.isIfStatement(statement) && this.hasFlags(statement.expression)) {
        return [this.ifStatement(statement, before, inList)];
      }
      if (!inList || !ts.isBlock(statement)) return this.cut(statement, before);
      const inner = statement.statements.flatMap((child) =>
        this.cut(child, this.text.slice(child.pos, child.getStart())),
      );
      return [before.trimEnd(), ...dedented(inner)];
    };
    const then = branch(node.thenStatement, lead);
    const elseLead = inList ? /\n *$/.exec(lead)[0] : lead;
    const otherwise = branch(node.elseStatement, elseLead);
    return this.choose(node, node.expression, then, otherwise, lead);
  }
}

function operandsOf(node) {
  if (ts.isParenthesizedExpression(node)) return [node.expression];
  if (node.operator === SyntaxKind.ExclamationToken) return [node.operand];
  const isLogical = isOperator(node, "&&") || isOperator(node, "||");
  return isLogical ? [node.left, node.right] : [];
}
