/**
 * Two grammar files as one. A rule whose name the other file has is renamed. Tokens with one name
 * are one token, unless both files say what it matches and they differ; then the second is renamed.
 */
import { spellingOf } from "../../grammar/lowering/names.js";
import { piecesOf } from "../../syntax/pattern-text.js";
import { printGrammar } from "../../syntax/print.js";
import { findReferences } from "../../syntax/references.js";
import type {
  Alternative,
  Declaration,
  DeclaredSymbol,
  GrammarTree,
  Pattern,
  RuleGroup,
  SymbolRef,
  TokenDefinition,
} from "../../syntax/tree.js";
import { Names } from "../cfg/names.js";
import type { Draft } from "./draft.js";
import { codesOf, rewriteAlternatives } from "../../syntax/walk.js";
import { codeOf } from "./write-actions.js";
import { nameRef } from "./write-rules.js";
import { withoutExpectations, withStarts } from "./write-tree.js";

interface Merged {
  /** Its start symbols are the first file's and then the second's. */
  readonly tree: GrammarTree;
  /** Tokens that the files rank differently. The first file's precedence holds. */
  readonly disputed: readonly string[];
}

export function mergeTrees(first: Draft, second: Draft): Merged {
  const names = new Names(
    [first, second].flatMap((draft) => [...namesIn(draft)]),
  );
  const renaming = (taken: readonly string[]): Map<string, string> =>
    new Map([...new Set(taken)].map((name) => [name, names.claim(name)]));
  const [firstNames, secondTokens] = [namesIn(first), tokenNames(second)];
  const ofFirst = renaming(
    ruleNames(first).filter((name) => secondTokens.has(name)),
  );
  const secondTree = withPatternsApart(second.tree, first.tree);
  const ofSecond = new Map([
    ...renaming(ruleNames(second).filter((name) => firstNames.has(name))),
    ...matchTokens(first.tree, secondTree, names),
  ]);
  const [one, other] = [
    renamed(first.tree, ofFirst),
    renamed(secondTree, ofSecond),
  ];
  const { declarations, disputed } = mergeDeclarations(
    one.declarations,
    other.declarations,
  );
  const epilogues = new Set(
    [one, other].flatMap(({ epilogue }) => epilogue?.text ?? []),
  );
  const starts = [
    ...first.cfg.starts.map((name) => ofFirst.get(name) ?? name),
    ...second.cfg.starts.map((name) => ofSecond.get(name) ?? name),
  ];
  const epilogue =
    epilogues.size > 0 ? codeOf([...epilogues].join("\n")) : undefined;
  const tree = {
    declarations,
    rules: [...one.rules, ...other.rules],
    epilogue,
  };
  return { tree: withStarts(withoutExpectations(tree), starts), disputed };
}

function ruleNames({ tree }: Draft): string[] {
  return tree.rules.map(({ name }) => name.name);
}

function tokenNames({ grammar }: Draft): Set<string> {
  return new Set(
    grammar.symbols.slice(0, grammar.terminalCount).map(({ name }) => name),
  );
}

function namesIn(draft: Draft): Set<string> {
  const parameters = draft.tree.rules.flatMap(({ parameters = [] }) =>
    parameters.map(({ name }) => name),
  );
  return new Set([...tokenNames(draft), ...ruleNames(draft), ...parameters]);
}

function textOf(declaration: Declaration): string {
  return printGrammar({ declarations: [declaration], rules: [] });
}

/** Renames each `%pattern` whose name `other` has too, unless all of those are the same in both. */
function withPatternsApart(tree: GrammarTree, other: GrammarTree): GrammarTree {
  const textsIn = ({ declarations }: GrammarTree): Map<string, string> =>
    new Map(
      declarations
        .filter((each) => each.kind === "pattern")
        .map((each) => [each.name.name, textOf(each)]),
    );
  const [own, taken] = [textsIn(tree), textsIn(other)];
  const shared = [...own.keys()].filter((name) => taken.has(name));
  if (shared.every((name) => own.get(name) === taken.get(name))) return tree;
  const names = new Names([...own.keys(), ...taken.keys()]);
  const fresh = new Map(shared.map((name) => [name, names.claim(name)]));
  const pattern = (old: Pattern): Pattern => ({
    ...old,
    source: Array.from(piecesOf(old.source), ({ text, name = "", inClass }) =>
      fresh.has(name) && !inClass ? `{${fresh.get(name)}}` : text,
    ).join(""),
  });
  const holder = <H extends { pattern?: Pattern }>(each: H): H =>
    each.pattern ? { ...each, pattern: pattern(each.pattern) } : each;
  const declaration = <D extends Declaration>(each: D): D => {
    if (each.kind === "token")
      return { ...each, tokens: each.tokens.map(holder) };
    if (each.kind === "mode")
      return { ...each, declarations: each.declarations.map(declaration) };
    if (each.kind === "skip" && each.match.kind === "pattern")
      return { ...each, match: pattern(each.match) };
    if (each.kind !== "pattern") return each;
    const name = nameRef(fresh.get(each.name.name) ?? each.name.name);
    return { ...each, name, pattern: pattern(each.pattern) };
  };
  return { ...tree, declarations: tree.declarations.map(declaration) };
}

/** By name, the text of all that defines a token that matches something, but for the name itself. */
function definitionsIn({ declarations }: GrammarTree): Map<string, string> {
  const definitions = new Map<string, string>();
  for (const outer of declarations) {
    const modes =
      outer.kind === "mode" ? outer.modes.map(({ name }) => name) : [];
    for (const declaration of outer.kind === "mode"
      ? outer.declarations
      : [outer]) {
      for (const token of declaration.kind === "token"
        ? declaration.tokens
        : []) {
        if (token.symbol.kind !== "name" || !(token.pattern ?? token.alias))
          continue;
        const alias = token.pattern ? undefined : token.alias;
        const text = textOf({
          kind: "token",
          tokens: [{ ...token, alias, symbol: nameRef("_") }],
          span: outer.span,
        });
        definitions.set(
          token.symbol.name,
          `${definitions.get(token.symbol.name) ?? ""}${modes.join()} ${text}`,
        );
      }
    }
  }
  return definitions;
}

/** New names for the second file's tokens: that of an equal token of the first, or a fresh one if the name is taken. */
function matchTokens(
  first: GrammarTree,
  second: GrammarTree,
  names: Names,
): [string, string][] {
  const known = definitionsIn(first);
  const byDefinition = new Map(
    [...known].map(([name, definition]) => [definition, name]),
  );
  return [...definitionsIn(second)].map(([name, definition]) => {
    if (known.get(name) === definition) return [name, name];
    return [
      name,
      byDefinition.get(definition) ??
        (known.has(name) ? names.claim(name) : name),
    ];
  });
}

function renamed(
  tree: GrammarTree,
  renaming: ReadonlyMap<string, string>,
): GrammarTree {
  const rules = tree.rules.map((group) => renamedRule(group, renaming));
  const ref = <S extends SymbolRef>(symbol: S): S =>
    symbol.kind === "name"
      ? { ...symbol, name: renaming.get(symbol.name) ?? symbol.name }
      : symbol;
  const declared = <D extends TokenDefinition>(each: D): D => ({
    ...each,
    symbol: ref(each.symbol),
  });
  const declaration = <D extends Declaration>(each: D): D => {
    if (each.kind === "token")
      return { ...each, tokens: each.tokens.map(declared) };
    if (each.kind === "mode")
      return { ...each, declarations: each.declarations.map(declaration) };
    if (each.kind === "fallback")
      return {
        ...each,
        target: ref(each.target),
        keywords: each.keywords.map(ref),
      };
    if (each.kind === "insert")
      return { ...each, token: ref(each.token), before: each.before.map(ref) };
    if ("symbols" in each)
      return { ...each, symbols: each.symbols.map(declared) };
    return "names" in each ? { ...each, names: each.names.map(ref) } : each;
  };
  return { ...tree, rules, declarations: tree.declarations.map(declaration) };
}

/** An action that reads a symbol by its old name goes on doing so, through an alias. */
function renamedRule(
  group: RuleGroup,
  renaming: ReadonlyMap<string, string>,
): RuleGroup {
  const parameters = new Set(group.parameters?.map(({ name }) => name));
  const name = (old: string): string =>
    parameters.has(old) ? old : (renaming.get(old) ?? old);
  const namesRead = (alternative: Alternative): Set<string | number> =>
    new Set(
      codesOf(alternative)
        .flatMap((code) => findReferences(code))
        .map(({ target }) => target),
    );
  const alternative = (written: Alternative): Alternative => {
    const read = namesRead(written);
    const items = written.items.map((item) =>
      !item.alias &&
      item.term.kind === "name" &&
      read.has(item.term.name) &&
      name(item.term.name) !== item.term.name
        ? { ...item, alias: item.term }
        : item,
    );
    const { prec } = written;
    const symbol =
      prec?.symbol.kind === "name"
        ? nameRef(name(prec.symbol.name))
        : prec?.symbol;
    return { ...written, items, prec: prec && { ...prec, symbol: symbol! } };
  };
  const old = group.name.name;
  const needsAlias =
    name(old) !== old &&
    group.alternatives.some((each) => namesRead(each).has(old));
  return {
    ...group,
    name: nameRef(name(old)),
    alias: group.alias ?? (needsAlias ? group.name : undefined),
    alternatives: rewriteAlternatives(group.alternatives, {
      name,
      alternative,
    }),
  };
}

function mergeDeclarations(
  first: readonly Declaration[],
  second: readonly Declaration[],
): { declarations: Declaration[]; disputed: string[] } {
  const known = new Set(first.flatMap(split).map(identityOf));
  const ranked = new Set(
    first.flatMap((each) =>
      each.kind === "precedence"
        ? each.symbols.map(({ symbol }) => spellingOf(symbol))
        : [],
    ),
  );
  const typingOf = ({ symbol, tag }: DeclaredSymbol): string =>
    `${spellingOf(symbol)} ${tag?.text}`;
  const typed = new Set(
    first
      .flatMap((each) =>
        "symbols" in each
          ? each.symbols
          : each.kind === "token"
            ? each.tokens
            : [],
      )
      .map(typingOf),
  );
  const isNew = (declaration: Declaration): boolean =>
    !known.has(identityOf(declaration));
  const disputed: string[] = [];
  const added = second.filter(isNew).flatMap((declaration): Declaration[] => {
    if (declaration.kind === "token") {
      const tokens = declaration.tokens.filter((token) =>
        isNew({ ...declaration, tokens: [token] }),
      );
      return tokens.length > 0 ? [{ ...declaration, tokens }] : [];
    }
    if (declaration.kind === "type") {
      const symbols = declaration.symbols.filter(
        (each) => !typed.has(typingOf(each)),
      );
      return symbols.length > 0 ? [{ ...declaration, symbols }] : [];
    }
    if (declaration.kind !== "precedence") return [declaration];
    const spellings = declaration.symbols.map(({ symbol }) =>
      spellingOf(symbol),
    );
    disputed.push(...spellings.filter((spelling) => ranked.has(spelling)));
    const symbols = declaration.symbols.filter(
      (_, at) => !ranked.has(spellings[at]!),
    );
    return symbols.length > 0 ? [{ ...declaration, symbols }] : [];
  });
  return { declarations: withOneContext([...first, ...added]), disputed };
}

function split(declaration: Declaration): Declaration[] {
  return declaration.kind === "token"
    ? declaration.tokens.map((token) => ({ ...declaration, tokens: [token] }))
    : [declaration];
}

/** A key that two declarations share if they say the same thing, or if a file may have only one of them. */
function identityOf(declaration: Declaration): string {
  if (declaration.kind === "define") return `%define ${declaration.variable}`;
  if (declaration.kind !== "token")
    return declaration.kind === "algorithm"
      ? "%algorithm"
      : textOf(declaration);
  const tokens = declaration.tokens.map((token) =>
    token.pattern ? { ...token, alias: undefined } : token,
  );
  return textOf({ ...declaration, tokens });
}

/** The context has to serve the actions of both files. */
function withOneContext(declarations: readonly Declaration[]): Declaration[] {
  const [first, second] = declarations.filter(
    (each) => each.kind === "context",
  );
  if (!first || !second) return [...declarations];
  const both = {
    ...first,
    type: codeOf(`(${first.type.text}) & (${second.type.text})`),
  };
  return declarations.flatMap((each) =>
    each === second ? [] : each === first ? both : each,
  );
}
