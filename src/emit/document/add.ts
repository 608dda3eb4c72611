/** Supplies the tables and types of `parseDocument`, for templates/document. */
import type { Grammar } from "../../grammar/grammar.js";
import { stringsExpression } from "../numbers.js";
import type { Reductions } from "../reductions.js";
import { quote } from "../template/fragment.js";
import type { Linker } from "../template/linker.js";
import { CHILDREN, contentsByType, type Members } from "./fields.js";
import { shapesOf, type Shape } from "./shapes.js";

export function addDocuments(
  linker: Linker,
  grammar: Grammar,
  reductions: Reductions,
): void {
  const types = grammar.symbols.map(({ name, helper, instanceOf }) =>
    helper ? "" : (instanceOf ?? name),
  );
  const shapes = shapesOf(grammar);
  const contents = contentsByType([...shapes.values()], types);
  const labelsOf = (type: string): [string, Members][] =>
    [...contents.get(type)!].filter(
      ([label, { most }]) => label !== CHILDREN && most > 0,
    );
  // One string is far quicker to format and to load than the same data as code.
  const json = (data: unknown): string => quote(JSON.stringify(data));
  linker.constant("SYMBOL_TYPES", () => stringsExpression(types));

  const made = reductions.list.map(
    ({ rule }) => shapes.get(rule ?? -1) ?? { symbol: 0, parts: [] },
  );
  const skipped = [...shapes].flatMap(([rule, shape]) =>
    reductions.isSkippable(rule) ? shape : [],
  );
  linker.constant(
    "SHAPES",
    () =>
      `/* @__PURE__ */ ${linker.use("readShapes")}(${json([...made, ...skipped].map(asArray))})`,
  );
  const kinds = [...contents.keys()]
    .map(
      (type) =>
        [
          type,
          labelsOf(type).map(([label, { most }]) => [label, most > 1]),
        ] as const,
    )
    .filter(([, labels]) => labels.length > 0);
  linker.constant(
    "FIELD_KINDS",
    () =>
      `/* @__PURE__ */ ${linker.use("JSON")}.parse(${json(kinds)}) as [string, [string, boolean][]][]`,
  );
  linker.fill({ REDUCTION_COUNT: made.length });
  linker.constant("ROOT_SYMBOLS", () => `[${grammar.starts.join(", ")}]`);

  const union = (names: Iterable<string>): string =>
    [...new Set(names)].map(quote).join(" | ") || "never";
  const fieldType = ({ least, most, types }: Members): string => {
    const node = `${linker.use("SyntaxNode")}<${union(types)}>`;
    return most > 1 ? `${node}[]` : least > 0 ? node : `${node} | undefined`;
  };
  const ruleTypes = (): string[] =>
    [...contents].map(([type, own]) => {
      const fields = labelsOf(type).map(
        ([label, members]) => `readonly ${quote(label)}: ${fieldType(members)}`,
      );
      const object =
        fields.length > 0 ? `{ ${fields.join("; ")} }` : "Record<never, never>";
      return `  ${quote(type)}: { child: ${union(own.get(CHILDREN)?.types ?? [])}; fields: ${object} };\n`;
    });
  linker.define(
    "types",
    "RuleTypes",
    (name) => `interface ${name} {\n${ruleTypes().join("")}}`,
    {
      isType: true,
      comment:
        "/** For each rule, the types of its nodes' children, and their fields. */",
    },
  );
  const skips = [
    ...grammar.lexicon.entries.flatMap(({ skipName }) => skipName ?? []),
    "$skip",
    "$unmatched",
  ];
  linker.define(
    "types",
    "SkipType",
    (name) => `type ${name} = ${union(skips)};`,
    {
      isType: true,
      comment:
        "/** The `type` of skipped text. The last two are for a `%skip` with no name, and for stray characters. */",
    },
  );
}

/** A shape as `readShapes` takes it. */
function asArray({ symbol, parts }: Shape): unknown[] {
  const written = parts.map(({ symbol, labels, isAside }) =>
    isAside
      ? [symbol, labels ?? [], true]
      : labels
        ? [symbol, labels]
        : [symbol],
  );
  return [symbol, ...written];
}
