/** Indexes the names of a grammar in Jison's dialect. A token is defined where the lexer returns it. */
import { DEFAULT_LIMITS } from "../../diagnostics/limits.js";
import {
  textOf,
  placeKey,
  type SourceFile,
  type Span,
} from "../../diagnostics/problem.js";
import { readEitherForm } from "../../jison/read.js";
import type { Alternative, Item, RuleGroup, Word } from "../../jison/tree.js";
import { attempt } from "../../pipeline/problems.js";
import { findReferences } from "../../syntax/references.js";
import {
  type Definition,
  type Index,
  inOrder,
  keyOf,
  nameWithin,
  type Occurrence,
} from "./names.js";

export function jisonIndex(file: SourceFile): Index {
  const tree = attempt([], () => readEitherForm(file, DEFAULT_LIMITS, []));
  if (!tree) return { occurrences: [], blocks: [] };
  const { start, precedence, rules, lexer, prologue, epilogue } = tree;
  const lexerSpan = lexer && "file" in lexer ? lexer : undefined;
  const declared = [...precedence.values()].map(({ word }) => word);
  const occurrences = [
    ...[...(start ? [start] : []), ...declared].map((word) => symbolAt(word)),
    ...(lexerSpan ? returnedTokens(lexerSpan) : []),
    ...rules.flatMap((rule) => [
      symbolAt(rule.name, { what: "rule", span: extentOf(rule) }),
      ...rule.alternatives.flatMap(inAlternative),
    ]),
  ];
  const blocks = [
    lexerSpan,
    ...[...prologue, epilogue].map((code) => code?.span),
    ...rules.map(extentOf),
  ].filter((span) => span !== undefined);
  return { occurrences: inOrder(occurrences), blocks };
}

function symbolAt(
  { name, span }: Pick<Word, "name" | "span">,
  defines?: Definition,
): Occurrence {
  const place = textOf(span).includes(name) ? nameWithin(span, name) : span;
  const key = keyOf("symbol", name);
  return { key, kind: "symbol", name, span: place, defines };
}

function extentOf({ name, alternatives }: RuleGroup): Span {
  const last = alternatives.at(-1);
  const ends = [name, last, last?.action].map((part) => part?.span.end ?? 0);
  return { ...name.span, end: Math.max(...ends) };
}

function returnedTokens(lexer: Span): Occurrence[] {
  const returns = textOf(lexer).matchAll(/\breturn[\s(]*(["'])(.+?)\1/g);
  return Array.from(returns, ({ 0: whole, 2: name, index }) => {
    const start = lexer.start + index;
    const span = { ...lexer, start, end: start + whole.length };
    return symbolAt({ name: name!, span }, { what: "token", span });
  });
}

function inAlternative(alternative: Alternative): Occurrence[] {
  const { items, action, prec } = alternative;
  const labels = items.flatMap((item) => labelOf(item, alternative));
  const symbols = wordsIn(items).map((word) => symbolAt(word));
  const codes = [
    ...items.flatMap(({ term }) => (term.kind === "action" ? term.code : [])),
    ...(action ? [action] : []),
  ];
  const named = [...labels, ...symbols];
  const references = codes.flatMap((code) =>
    findReferences(code).flatMap(({ target, span }) => {
      // Jison tells two uses of `e` apart as `$e1` and `$e2`.
      const meant = [target, `${target}`.replace(/\d+$/, "")]
        .map((wanted) => named.find(({ name }) => name === wanted))
        .find(Boolean);
      if (!meant) return [];
      const { key, kind, name } = meant;
      const reference = { span, code: code.span };
      return { key, kind, name, span: nameWithin(span, name), reference };
    }),
  );
  return [...named, ...(prec ? [symbolAt(prec.word)] : []), ...references];
}

function labelOf({ alias, span }: Item, owner: Alternative): Occurrence[] {
  const start = alias ? span.file.text.indexOf(alias, span.end) : -1;
  if (!alias || start < 0) return [];
  const place = { ...span, start, end: start + alias.length };
  const key = keyOf("label", alias, placeKey(owner.span));
  const defines = { what: "label", span: place } as const;
  return [{ key, kind: "label", name: alias, span: place, defines }];
}

function wordsIn(items: readonly Item[]): Word[] {
  return items.flatMap(({ term }) => {
    if (term.kind === "group") return term.branches.flatMap(wordsIn);
    return term.kind === "word" ? term : [];
  });
}
