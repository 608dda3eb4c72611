/**
 * Enters every symbol that a grammar defines or declares, with its type and precedence. Rules come
 * first and then tokens, so that no other declaration depends on where in the file it stands.
 */
import { countOf } from "../../diagnostics/words.js";
import type {
  Declaration,
  DeclaredSymbol,
  FallbackDeclaration,
  Name,
  RuleGroup,
  SymbolRef,
  Tag,
  TokenDefinition,
} from "../../syntax/tree.js";
import { tokenDefinitionsOf } from "../../syntax/walk.js";
import type { DraftSymbol, Lowering } from "./draft.js";
import { LISTS } from "./helpers.js";
import { levelsOf } from "./levels.js";
import { Names, spellingOf } from "./names.js";
import { declareLabels } from "./token-aliases.js";

export function declareSymbols(lowering: Lowering): Names {
  const names = new Names(lowering);
  const { declarations, rules } = lowering.tree;
  for (const group of rules) declareRule(lowering, names, group);
  for (const declaration of declarations) {
    if (declaration.kind === "indent")
      for (const { symbol } of declaration.symbols)
        names.layout.add(spellingOf(symbol));
  }
  const definitions = tokenDefinitionsOf(lowering.tree);
  for (const definition of definitions)
    declareNamedToken(lowering, names, definition);
  declareLabels(lowering, names, definitions);
  for (const { symbol, alias, tag } of definitions) {
    const token = names.resolve(symbol);
    if (symbol.kind === "literal" && alias)
      names.labelled.set(alias.text, token);
    declareType(lowering, token, tag);
  }
  for (const declaration of declarations) {
    if (declaration.kind === "indent")
      for (const declared of declaration.symbols)
        declareToken(lowering, names, declared);
    if (declaration.kind === "insert" && declaration.token.kind === "name")
      declareToken(lowering, names, { symbol: declaration.token });
  }
  declareLevels(lowering, names);
  const nterms = declarations.flatMap((declaration) =>
    declaration.kind === "nterm" ? declaration.symbols : [],
  );
  for (const name of Object.keys(LISTS)) {
    if (names.templates.has(name) || names.symbols.has(name)) continue;
    names.templates.set(name, { name, arity: 2, groups: [] });
  }
  for (const { symbol } of nterms) declareNonterminal(lowering, names, symbol);
  for (const declaration of declarations)
    declareProperties(lowering, names, declaration);
  for (const declared of nterms) declareDescription(lowering, names, declared);
  return names;
}

function declareRule(lowering: Lowering, names: Names, group: RuleGroup): void {
  const { name, span } = group.name;
  const arity = group.parameters?.length ?? 0;
  const earlier = names.symbols.has(name)
    ? 0
    : names.templates.get(name)?.arity;
  if (name === "error") {
    lowering.fail(
      span,
      "`error` is the token for error recovery and cannot have rules",
      "give the rule another name",
    );
  } else if (earlier !== undefined && earlier !== arity) {
    lowering.fail(
      span,
      `\`${name}\` has ${countOf(earlier, "parameter")} in an earlier rule, and ${arity} here`,
      "give one of them another name",
    );
  } else if (arity === 0) {
    const symbol = names.symbols.get(name) ?? names.add(false, group.name);
    if (group.inline) symbol.isInline = true;
  } else {
    const template = names.templates.get(name) ?? { name, arity, groups: [] };
    names.templates.set(name, template);
    template.groups.push(group);
    if (group.inline) template.isInline = true;
    checkDistinct(lowering, group.parameters!);
  }
}

function checkDistinct(lowering: Lowering, parameters: readonly Name[]): void {
  const seen = new Set<string>();
  for (const { name, span } of parameters) {
    if (seen.has(name))
      lowering.fail(span, `two parameters are named \`${name}\``, "rename one");
    seen.add(name);
  }
}

/** The token that a declaration names, made if it is new. Token number 0 is the end of input. */
function declareToken(
  lowering: Lowering,
  names: Names,
  { symbol, number }: DeclaredSymbol,
): DraftSymbol | undefined {
  if (symbol.kind === "literal") return names.literalToken(symbol);
  const known = names.find(symbol);
  if (known?.isTerminal) return known;
  if (known || names.templates.has(symbol.name)) {
    const { span } =
      known?.facts ?? names.templates.get(symbol.name)!.groups[0]!.name;
    lowering.fail(
      span,
      `\`${symbol.name}\` is declared as a token, so it cannot have rules`,
      "remove it from its `%token` or precedence line, or rename the rule",
      symbol.span,
    );
    return undefined;
  }
  if (number !== 0) return names.add(true, symbol);
  names.symbols.set(symbol.name, names.end);
  return names.end;
}

function declareNamedToken(
  lowering: Lowering,
  names: Names,
  definition: TokenDefinition,
): void {
  const { symbol, alias, pattern } = definition;
  if (symbol.kind === "literal") return;
  const token = declareToken(lowering, names, definition);
  if (!token || !alias) return;
  const isLabel = pattern || names.layout.has(symbol.name);
  if (isLabel && token.facts.alias === undefined && alias.text)
    token.facts.displayName = alias.text;
  token.facts.alias ??= alias.spelling;
  if (isLabel) return;
  names.checkNotEmpty(alias.text, alias.span);
  names.bindLiteral(alias, token);
}

function declareLevels(lowering: Lowering, names: Names): void {
  const lines = lowering.tree.declarations.filter(
    (each) => each.kind === "precedence",
  );
  const tokens = lines.map(({ symbols }) =>
    symbols.map((declared) => declareToken(lowering, names, declared)),
  );
  const levels = levelsOf(lowering, lines, (symbol) =>
    symbol.kind === "literal" ? names.literalToken(symbol) : names.find(symbol),
  );
  lines.forEach((line, index) => {
    const { symbols, associativity } = line;
    symbols.forEach(({ symbol, tag }, at) => {
      const token = tokens[index]![at];
      if (!token) return;
      const { span } = symbol;
      if (token.facts.precedence) {
        lowering.error(
          span,
          `\`${spellingOf(symbol)}\` already has a precedence`,
          "a token stands on one precedence line; give a rule another with `%prec`",
          token.facts.precedence.span,
        );
      }
      token.facts.precedence ??= {
        level: levels.get(line)!,
        associativity,
        span,
      };
      declareType(lowering, token, tag);
    });
  });
}

function declareNonterminal(
  lowering: Lowering,
  names: Names,
  symbol: SymbolRef,
): void {
  if (symbol.kind === "literal" || names.find(symbol)?.isTerminal) {
    lowering.error(
      symbol.span,
      `\`${spellingOf(symbol)}\` is a token, not a nonterminal`,
      "give it a type with `%type`",
    );
  } else if (
    !names.symbols.has(symbol.name) &&
    !names.templates.has(symbol.name)
  ) {
    names.add(false, symbol);
  }
}

function declareDescription(
  lowering: Lowering,
  names: Names,
  { symbol, description }: DeclaredSymbol,
): void {
  if (!description) return;
  const name = spellingOf(symbol);
  const [rule, template] = [names.symbols.get(name), names.templates.get(name)];
  const holder = rule?.facts ?? template;
  if (!holder || rule?.isTerminal) return;
  const { text, span } = description;
  if (!text.trim())
    lowering.error(
      span,
      "a description cannot be empty",
      `say what an error should expect: \`%nterm ${name} "a ${name}"\``,
    );
  else if ((holder.description ??= text) !== text)
    lowering.error(
      span,
      `\`${name}\` is already described as "${holder.description}"`,
      "keep one",
    );
  else if ((rule ?? template)!.isInline)
    lowering.warn(
      span,
      `\`${name}\` is inline, so no error uses this description`,
      "remove it, or the `%inline`",
    );
}

function declareProperties(
  lowering: Lowering,
  names: Names,
  declaration: Declaration,
): void {
  switch (declaration.kind) {
    case "type":
    case "nterm":
      return declaration.symbols.forEach((declared) =>
        declareTypeOf(lowering, names, declared),
      );
    case "inline":
      return declaration.names.forEach((name) =>
        declareInline(lowering, names, name),
      );
    case "fallback":
      return declareFallback(lowering, names, declaration);
  }
}

function declareTypeOf(
  lowering: Lowering,
  names: Names,
  { symbol, tag }: DeclaredSymbol,
): void {
  if (symbol.kind === "literal")
    return declareType(lowering, names.literalToken(symbol), tag);
  const known = names.find(symbol);
  const template = names.templates.get(symbol.name);
  if (known) declareType(lowering, known, tag);
  else if (template) template.type ??= tag;
  else if (!lowering.tree.skipped) {
    lowering.warnUnused(
      symbol.span,
      `\`${symbol.name}\` has a type, but is not a token and has no rules`,
      names.suggest(symbol.name) ?? "remove it from this line",
    );
  }
}

/** The types of a foreign grammar are not TypeScript's, and are left out. */
function declareType(
  lowering: Lowering,
  { facts }: DraftSymbol,
  tag: Tag | undefined,
): void {
  if (!tag?.text || lowering.language === "foreign") return;
  if (facts.type !== undefined && facts.type !== tag.text) {
    lowering.error(
      tag.span,
      `\`${facts.name}\` already has the type \`${facts.type}\``,
      "declare one type for it, a union if need be",
      facts.typeSpan,
    );
  }
  facts.type ??= tag.text;
  facts.typeSpan ??= tag.span;
}

function declareInline(lowering: Lowering, names: Names, name: Name): void {
  const symbol = names.find(name);
  const template = names.templates.get(name.name);
  if (template?.groups.length) template.isInline = true;
  else if (symbol && !symbol.isTerminal) symbol.isInline = true;
  else if (!symbol && !template) names.reportUndefined(name);
  else
    lowering.error(
      name.span,
      `\`${name.name}\` has no rules to inline`,
      "remove it from this line",
    );
}

function declareFallback(
  lowering: Lowering,
  names: Names,
  { target, keywords }: FallbackDeclaration,
): void {
  const tokenOf = (reference: SymbolRef): DraftSymbol | undefined => {
    const symbol = names.resolve(reference);
    if (symbol.isTerminal && symbol !== names.end && symbol !== names.error)
      return symbol;
    lowering.error(
      reference.span,
      `\`${spellingOf(reference)}\` is not a token of the input`,
      "`%fallback` names a token, then the keywords that may be read as it",
    );
    return undefined;
  };
  const token = tokenOf(target);
  for (const reference of keywords) {
    const keyword = tokenOf(reference);
    if (!token || !keyword) continue;
    if (
      keyword === token ||
      token.fallback ||
      names.fallbackTargets.has(keyword)
    ) {
      const both = token.fallback ? token : keyword;
      lowering.error(
        reference.span,
        `\`${both.facts.name}\` cannot both fall back and be fallen back to`,
        "name the final token first, then all of its keywords",
      );
    } else if (keyword.fallback && keyword.fallback !== token) {
      lowering.error(
        reference.span,
        `\`${keyword.facts.name}\` already falls back to \`${keyword.fallback.facts.name}\``,
        "a keyword has one fallback",
      );
    } else {
      keyword.fallback = token;
      names.fallbackTargets.add(token);
    }
  }
}
