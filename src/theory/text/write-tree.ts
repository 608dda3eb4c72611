/** The file for a rewritten grammar: its rules, and the draft's declarations as far as they still apply. */
import { groupBy } from "../../collections/maps.js";
import { NO_SPAN } from "../../diagnostics/problem.js";
import { spellingOf } from "../../grammar/lowering/names.js";
import {
  type Declaration,
  type DeclaredSymbol,
  type GrammarTree,
  type Item,
} from "../../syntax/tree.js";
import { type Cfg, hasActions, isSameWord } from "../cfg/cfg.js";
import type { Names } from "../cfg/names.js";
import type { Draft } from "./draft.js";
import {
  mapAlternatives,
  termsOf,
  tokenDefinitionsOf,
} from "../../syntax/walk.js";
import { codeOf } from "./write-actions.js";
import { nameRef, writeRules } from "./write-rules.js";

export function writeTree(
  draft: Draft,
  cfg: Cfg,
  names: Names,
  isPlain = false,
): GrammarTree {
  const { rules, newTypes } = writeRules(draft, cfg, names, isPlain);
  const dropsActions = draft.grammar.userCode.hasActions && !hasActions(cfg);
  const kept = new Set(rules.map(({ name }) => name.name));
  const ruleNames = new Set(draft.tree.rules.map(({ name }) => name.name));
  const isGone = (name: string): boolean =>
    ruleNames.has(name) && !kept.has(name);
  const isUntyped = (name: string): boolean =>
    dropsActions ? ruleNames.has(name) : isGone(name);
  const declarations = draft.tree.declarations.flatMap(
    (declaration) => withoutRules(declaration, isGone, isUntyped) ?? [],
  );

  const types = typeDeclarations(newTypes);
  const lastType = declarations.findLastIndex(
    ({ kind }) => kind === "type" || kind === "nterm",
  );
  const typed = declarations.toSpliced(
    lastType + 1 || declarations.length,
    0,
    ...types,
  );
  const tree = withStarts(
    { ...draft.tree, declarations: typed, rules },
    cfg.starts,
  );
  if (!dropsActions) return tree;
  return mapAlternatives(tree, (alternative) => {
    const isKept = ({ term }: Item): boolean =>
      term.kind !== "action" || term.isPredicate === true;
    const { items, sameLines } = alternative;
    return {
      ...alternative,
      items: items.filter(isKept).map(({ term }) => ({ term })),
      sameLines: sameLines?.map(({ at, span }) => ({
        at: items.slice(0, at).filter(isKept).length,
        span,
      })),
      action: undefined,
    };
  });
}

/** One `%type` line for each of the types, with all the names that have it. */
export function typeDeclarations(
  types: Iterable<readonly [name: string, type: string]>,
): Declaration[] {
  return [...groupBy(types, ([, type]) => type)].map(([type, named]) => ({
    kind: "type",
    symbols: named.map(([name]) => ({
      symbol: nameRef(name),
      tag: codeOf(type),
    })),
    span: NO_SPAN,
  }));
}

/** The declaration without the rules that are gone, or nothing if it spoke only of them. */
function withoutRules(
  declaration: Declaration,
  isGone: (name: string) => boolean,
  isUntyped: (name: string) => boolean,
): Declaration | undefined {
  switch (declaration.kind) {
    case "type":
    case "nterm": {
      const symbols = declaration.symbols.flatMap((declared) => {
        const name = spellingOf(declared.symbol);
        if (!isUntyped(name)) return declared;
        return declared.description && !isGone(name)
          ? { ...declared, tag: undefined }
          : [];
      });
      return symbols.length > 0 ? { ...declaration, symbols } : undefined;
    }
    case "inline": {
      const names = declaration.names.filter(({ name }) => !isGone(name));
      return names.length > 0 ? { ...declaration, names } : undefined;
    }
    case "other": {
      const [, code, targets] =
        /^(%(?:destructor|printer)\b.*\})(?!')(.*)$/s.exec(declaration.text) ??
        [];
      if (code === undefined) return declaration;
      const left = targets!.replace(
        /\s+([\w.-]+)(?=\s|$)/g,
        (whole, name: string) => (isUntyped(name) ? "" : whole),
      );
      return left.trim() === ""
        ? undefined
        : { ...declaration, text: code + left };
    }
    default:
      return declaration;
  }
}

export function withStarts(
  tree: GrammarTree,
  starts: readonly string[],
): GrammarTree {
  const declared = tree.declarations.flatMap((declaration) =>
    declaration.kind === "start"
      ? declaration.names.map(({ name }) => name)
      : [],
  );
  const current = declared.length > 0 ? declared : [tree.rules[0]!.name.name];
  if (isSameWord(current, starts)) return tree;
  const others = tree.declarations.filter(({ kind }) => kind !== "start");
  return {
    ...tree,
    declarations: [
      ...others,
      { kind: "start", names: starts.map(nameRef), span: NO_SPAN },
    ],
  };
}

export function withoutExpectations(tree: GrammarTree): GrammarTree {
  const isKept = ({ kind }: { kind: string }): boolean =>
    kind !== "expect" && kind !== "expect-rr";
  return mapAlternatives(
    { ...tree, declarations: tree.declarations.filter(isKept) },
    (alternative) => ({
      ...alternative,
      annotations: alternative.annotations?.filter(isKept),
    }),
  );
}

/** Takes the precedence from every token that `keeps` does not choose. One that only it declared gets a `%token`. */
export function withPrecedenceOf(
  tree: GrammarTree,
  keeps: (spelling: string) => boolean,
): GrammarTree {
  const tokens = tokenDefinitionsOf(tree);
  const declared = new Set(tokens.map(({ symbol }) => spellingOf(symbol)));
  const used = new Set(
    [
      ...tree.rules.flatMap(({ alternatives }) => termsOf(alternatives)),
      ...tree.declarations.flatMap((each) =>
        each.kind === "type" ? each.symbols.map(({ symbol }) => symbol) : [],
      ),
    ].flatMap((term) => (term.kind === "name" ? term.name : [])),
  );
  const declarations = tree.declarations.flatMap(
    (declaration): Declaration[] => {
      if (declaration.kind !== "precedence") return [declaration];
      const symbols = declaration.symbols.filter(({ symbol }) =>
        keeps(spellingOf(symbol)),
      );
      const needsToken = ({ symbol, tag, number }: DeclaredSymbol): boolean =>
        !keeps(spellingOf(symbol)) &&
        (tag !== undefined ||
          number !== undefined ||
          (used.has(spellingOf(symbol)) && !declared.has(spellingOf(symbol))));
      const plain = declaration.symbols.filter(needsToken);
      return [
        ...(plain.length > 0
          ? [{ kind: "token", tokens: plain, span: NO_SPAN } as const]
          : []),
        ...(symbols.length > 0 ? [{ ...declaration, symbols }] : []),
      ];
    },
  );
  return mapAlternatives({ ...tree, declarations }, (alternative) =>
    alternative.prec && !keeps(spellingOf(alternative.prec.symbol))
      ? { ...alternative, prec: undefined }
      : alternative,
  );
}
