/** Inlay hints: the type that `%infer` has found, after the name of each rule and of each token with an action. */
import { type InlayHint, InlayHintKind } from "vscode-languageserver";
import { addNew, groupBy } from "../../collections/maps.js";
import { declarationOf } from "../model/inferred.js";
import type { Model } from "../model/model.js";
import { typeOfSymbol } from "../model/values.js";
import { positionIn } from "../places.js";
import { block } from "./markdown.js";

/** A type that is longer than this is shown by its name. */
const LONGEST = 60;

export function hintsIn(model: Model, start: number, end: number): InlayHint[] {
  const { file, inferred } = model;
  const grammar = model.grammar();
  if (!inferred || !grammar) return [];
  const computed = new Set(
    grammar.lexicon.entries.map(({ token, action }) => action && token),
  );
  const open = groupBy(
    grammar.symbols.filter(
      ({ typeSpan }, id) =>
        !typeSpan && (id >= grammar.terminalCount || computed.has(id)),
    ),
    ({ name, instanceOf }) => instanceOf ?? name,
  );
  const seen = new Set<string>();
  return model.index().occurrences.flatMap(({ kind, name, span, defines }) => {
    const isHere = defines && span.file.fileName === file.fileName;
    if (!isHere || kind !== "symbol" || !addNew(seen, name)) return [];
    // A rule with parameters has a type for each instance.
    const known = open
      .get(name)
      ?.filter((one) => inferred.symbols.has(one.name));
    const types = [...new Set(known?.map((one) => typeOfSymbol(model, one)))];
    const rule = model.written().rules.find((one) => one.span === defines.span);
    const parameter = rule?.parameters?.at(-1)?.span;
    const offset = parameter
      ? file.text.indexOf(")", parameter.end) + 1
      : span.end;
    if (types.length === 0 || offset < start || offset > end) return [];
    const labels = types.map((type) => {
      const text = inferred.named
        .get(type)
        ?.replace(/\s+/g, " ")
        .replace(/^ \| /, "");
      return text && text.length <= LONGEST ? text : type;
    });
    const full = types.map((type) => declarationOf(type, inferred) ?? type);
    return {
      position: positionIn(file, offset),
      kind: InlayHintKind.Type,
      label: `<${labels.join(">, <")}>`,
      paddingLeft: true,
      tooltip: { kind: "markdown", value: block(full.join("\n")) },
    };
  });
}
