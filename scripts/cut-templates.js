// Cuts the files of `templates` into the pieces that src/emit/template/linker.ts joins, and writes
// them to dist/templates.js. What a template only `declare`s is the emitter's to supply:
//
//   declare const FLAG: boolean    folded in `if (FLAG)`, `if (FLAG && x)`, `FLAG ? a : b`,
//                                  `FLAG && x` and `x || (FLAG && y)`; flags combine with ! && ||
//   declare function HOLE(): void  in capitals: the statement `HOLE();`, or the clause
//                                  `case HOLE():`, is replaced whole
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

function dedented(pieces) {
  return pieces.map((piece) => {
    if (typeof piece === "string") return piece.replaceAll("\n  ", "\n");
    if (piece.declares) return { ...piece, pieces: dedented(piece.pieces) };
    if (!piece.when) return piece;
    return choice(piece.when, dedented(piece.then), dedented(piece.otherwise));
  });
}

function choice(when, then, otherwise) {
  return { when, then: merged(then), otherwise: merged(otherwise) };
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
      pieces.push(this.text.slice(position, from));
      pieces.push(...this.cut(child, this.text.slice(from, child.getStart())));
      position = child.end;
    });
    return [...pieces, this.text.slice(position, node.end)];
  }

  cut(node, lead = "") {
    if (ts.isIdentifier(node)) return [lead, this.identifier(node)];
    if (ts.isIfStatement(node)) return this.ifStatement(node, lead);
    if (ts.isExpressionStatement(node) || ts.isCaseClause(node)) {
      if (isHoleCall(node.expression, this.holes)) {
        return [lead, { hole: node.expression.expression.text }];
      }
    }
    if (ts.isVariableStatement(node) && nameOf(node)) {
      const pieces = merged([lead, ...this.children(node)]);
      return [{ declares: nameOf(node), pieces }];
    }
    return [lead, ...(this.folded(node) ?? this.children(node))];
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

  /** The condition that an expression of flags alone stands for. */
  condition(node) {
    if (ts.isIdentifier(node)) return this.flags.has(node.text) && node.text;
    if (ts.isParenthesizedExpression(node)) {
      return this.condition(node.expression);
    }
    if (node.operator === SyntaxKind.ExclamationToken) {
      const operand = this.condition(node.operand);
      return operand && ["!", operand];
    }
    if (!isOperator(node, "&&") && !isOperator(node, "||")) return false;
    const left = this.condition(node.left);
    const right = this.condition(node.right);
    return left && right && [node.operatorToken.getText(), left, right];
  }

  /** Splits `FLAG && x && y` into its condition and the rest. */
  guard(node) {
    if (ts.isParenthesizedExpression(node)) return this.guard(node.expression);
    if (!isOperator(node, "&&")) return undefined;
    const when = this.condition(node.left);
    if (when) return { when, rest: this.cut(node.right) };
    const left = this.guard(node.left);
    const rest = left && [...left.rest, " && ", ...this.cut(node.right)];
    return left && { when: left.when, rest };
  }

  folded(node) {
    if (ts.isConditionalExpression(node)) {
      const when = this.condition(node.condition);
      if (!when) return undefined;
      return [choice(when, this.cut(node.whenTrue), this.cut(node.whenFalse))];
    }
    if (!ts.isBinaryExpression(node) || this.condition(node)) return undefined;
    const guard = this.guard(node);
    if (guard) return [choice(guard.when, guard.rest, ["false"])];
    const right = isOperator(node, "||") && this.guard(node.right);
    if (!right) return undefined;
    const rest = choice(right.when, [" || ", ...right.rest], []);
    return [...this.cut(node.left), rest];
  }

  ifStatement(node, lead) {
    const { expression, thenStatement, elseStatement } = node;
    const inList = Boolean(node.parent.statements);
    const branch = (statement, before) => {
      if (!statement) return inList ? [] : [lead, "{}"];
      if (!inList || !ts.isBlock(statement)) return this.cut(statement, before);
      const inner = statement.statements.flatMap((child) =>
        this.cut(child, this.text.slice(child.pos, child.getStart())),
      );
      return [before.trimEnd(), ...dedented(inner)];
    };
    const elseLead = inList ? /\n *$/.exec(lead)[0] : lead;
    const otherwise = () => branch(elseStatement, elseLead);
    const when = this.condition(expression);
    if (when) return [choice(when, branch(thenStatement, lead), otherwise())];
    const guard = this.guard(expression);
    if (!guard) return [lead, ...this.children(node)];
    const rest = this.children(node, expression.end);
    const kept = [lead, "if (", ...guard.rest, ...rest];
    return [choice(guard.when, kept, otherwise())];
  }
}
