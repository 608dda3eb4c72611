/**
 * Prints a surface tree as a tidy grammar that reads back as the same tree, spans aside. Code is
 * copied as it stands. Nothing is written that Bison lacks unless the tree holds it.
 */
import { HOOKS } from "./read-effects.js";
import type {
  Alternative,
  Annotation,
  Effects,
  Code,
  Declaration,
  DeclaredSymbol,
  GrammarTree,
  Item,
  ModeChange,
  Pattern,
  RuleGroup,
  Term,
  TokenDefinition,
} from "./tree.js";

/** Actions are aligned within a rule, but no further right than this. */
const ACTION_COLUMN = 48;
/** A list of symbols goes on in the next line rather than pass this. */
const LINE_WIDTH = 100;

export function printGrammar({
  declarations,
  rules,
  epilogue,
}: GrammarTree): string {
  const head = declarations
    .map((declaration) => `${printDeclaration(declaration)}\n`)
    .join("");
  const body = rules.map((group) => `\n${printRuleGroup(group)}\n`).join("");
  return `${head}${head && "\n"}%%\n${body}${epilogue ? `\n%%${epilogue.text}` : ""}`;
}

export function printDeclaration(declaration: Declaration): string {
  switch (declaration.kind) {
    case "import":
      return `%import ${printTerm(declaration.path)}`;
    case "token":
      return printSymbols("%token", declaration.tokens, printTokenRest);
    case "type":
      return printSymbols("%type", declaration.symbols);
    case "nterm":
      return printSymbols("%nterm", declaration.symbols, ({ description }) =>
        description ? printTerm(description) : "",
      );
    case "contextual":
    case "indent":
    case "brackets":
      return words(`%${declaration.kind}`, printTagged(declaration.symbols));
    case "insert":
      return words(
        "%insert",
        printTerm(declaration.token),
        declaration.before.length > 0 ? "%before" : "",
        ...declaration.before.map(printTerm),
        declaration.atNewLine ? "%newline" : "",
      );
    case "state":
      return words(
        "%state",
        printTag(declaration.type),
        braced(declaration.initial),
      );
    case "precedence":
      return words(
        `%${declaration.associativity}`,
        printTagged(declaration.symbols),
        declaration.placement &&
          `%${declaration.placement.kind} ${printTerm(declaration.placement.anchor)}`,
      );
    case "skip":
      return words(
        "%skip",
        declaration.name?.name,
        printTerm(declaration.match),
        printEffects(declaration),
      );
    case "pattern":
      return `%pattern ${declaration.name.name} ${printTerm(declaration.pattern)}`;
    case "mode": {
      const lines = declaration.declarations.map(printDeclaration);
      if (declaration.unclosed)
        lines.unshift(`%unclosed ${printTerm(declaration.unclosed)}`);
      if (declaration.literals) lines.push("%literals");
      return `%mode ${declaration.modes.map(printTerm).join(" ")} {\n${lines.map((line) => `  ${line}\n`).join("")}}`;
    }
    case "start":
    case "inline":
    case "exports":
      return `%${declaration.kind} ${declaration.names.map(printTerm).join(" ")}`;
    case "fallback":
      return `%fallback ${[declaration.target, ...declaration.keywords].map(printTerm).join(" ")}`;
    case "lookahead":
    case "expect":
    case "expect-rr":
      return `%${declaration.kind} ${declaration.count}`;
    case "prologue":
      return `%{${declaration.code.text}%}`;
    case "code":
      return words("%code", declaration.qualifier, braced(declaration.code));
    case "context":
      return `%context <${declaration.type.text}>`;
    case "algorithm":
      return `%algorithm ${declaration.name.name}`;
    case "define":
      return words("%define", declaration.variable, declaration.value?.text);
    case "other":
      return declaration.text;
    default:
      return `%${declaration.kind}`;
  }
}

/** A new line starts where the tag changes, and wherever a literal could be taken for an alias. */
function printSymbols<T extends DeclaredSymbol>(
  directive: string,
  symbols: readonly T[],
  printRest?: (symbol: T) => string,
): string {
  const lines: string[] = [];
  let lastRest = "";
  symbols.forEach((declared, index) => {
    const rest = printRest?.(declared) ?? "";
    const standsAlone =
      printRest && (rest || lastRest || declared.symbol.kind === "literal");
    if (
      index === 0 ||
      standsAlone ||
      declared.tag?.text !== symbols[index - 1]!.tag?.text
    ) {
      lines.push(words(directive, printTag(declared.tag)));
    }
    const printed = words(printDeclared(declared), rest);
    const isFull = !rest && lines.at(-1)!.length + printed.length >= LINE_WIDTH;
    lines.push(isFull ? `  ${printed}` : `${lines.pop()} ${printed}`);
    lastRest = rest;
  });
  return lines.join("\n");
}

function printTagged(symbols: readonly DeclaredSymbol[]): string {
  const printed = symbols.map((declared, index) => {
    const isNewTag = declared.tag?.text !== symbols[index - 1]?.tag?.text;
    return words(
      isNewTag ? (printTag(declared.tag) ?? "<>") : "",
      printDeclared(declared),
    );
  });
  return printed.join(" ");
}

function printDeclared({ symbol, number }: DeclaredSymbol): string {
  return words(printTerm(symbol), number?.toString());
}

function printTokenRest(token: TokenDefinition): string {
  const { alias, pattern } = token;
  return words(
    alias && printTerm(alias),
    pattern && printTerm(pattern),
    printEffects(token),
  );
}

function printEffects(effects: Effects): string {
  return words(
    ...(effects.modeChanges ?? []).map(printModeChange),
    ...HOOKS.map(
      ([directive, field]) =>
        effects[field] && `${directive} ${braced(effects[field])}`,
    ),
    braced(effects.action),
  );
}

function printModeChange(change: ModeChange): string {
  return change.kind === "pop"
    ? "%pop"
    : `%${change.kind}(${change.mode.name})`;
}

function printRuleGroup({
  name,
  parameters,
  alias,
  inline,
  change,
  alternatives,
}: RuleGroup): string {
  const head =
    name.name +
    (parameters?.length ? `(${parameters.map(printTerm).join(", ")})` : "") +
    (alias ? `[${alias.name}]` : "");
  const bodies = alternatives.map(printBody);
  const width = bodies.reduce(
    (most, { length }) =>
      length > ACTION_COLUMN ? most : Math.max(most, length),
    0,
  );
  const lines = alternatives.map(({ action }, index) => {
    const body = action
      ? `${bodies[index]!.padEnd(width)}  ${braced(action)}`
      : bodies[index];
    return `  ${index === 0 ? ":" : "|"} ${body}\n`;
  });
  return `${change ? `%${change} ` : ""}${inline ? "%inline " : ""}${head}\n${lines.join("")}  ;`;
}

/** An alternative up to its final action. */
function printBody({
  items,
  action,
  prec,
  annotations = [],
  conditions = [],
  sameLines = [],
}: Alternative): string {
  const symbols = items.map(printItem);
  for (const { at } of sameLines.toReversed())
    symbols.splice(at, 0, "%sameline");
  const last =
    sameLines.at(-1)?.at === items.length ? undefined : items.at(-1)?.term;
  return words(
    ...conditions.map((flag) => `%if ${printTerm(flag)}`),
    symbols.join(" ") || "%empty",
    prec && `%prec ${printTerm(prec.symbol)}`,
    ...annotations.map(printAnnotation),
    // With nothing after it, a mid-rule action would be read as the final one.
    !action && last?.kind === "action" && !last.isPredicate ? "{}" : "",
  );
}

function printAnnotation(annotation: Annotation): string {
  return `%${annotation.kind} ${annotation.kind === "merge" ? printTag(annotation.name) : annotation.count}`;
}

function printItem({ term, alias }: Item): string {
  const printed =
    term.kind === "action"
      ? (term.isPredicate ? "%?" : (printTag(term.tag) ?? "")) +
        braced(term.code)
      : printTerm(term);
  return alias ? `${printed}[${alias.name}]` : printed;
}

function printTerm(term: Term | Pattern): string {
  switch (term.kind) {
    case "name":
      return term.isNegated ? `!${term.name}` : term.name;
    case "literal":
      return term.spelling + (term.ignoreCase ? "i" : "");
    case "pattern":
      return `/${term.source}/${term.flags}`;
    case "call":
      return `${term.name.name}(${term.arguments.map(printTerm).join(", ")})`;
    case "repeat":
      return printTerm(term.term) + term.operator;
    case "group":
      return `(${term.alternatives.map((alternative) => words(printBody(alternative), alternative.action && (printTag(alternative.actionTag) ?? "") + braced(alternative.action))).join(" | ")})`;
  }
}

function printTag(tag: Code | undefined): string | undefined {
  return tag && `<${tag.text}>`;
}

function braced(code: Code | undefined): string | undefined {
  return code && `{${code.text}}`;
}

function words(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}
