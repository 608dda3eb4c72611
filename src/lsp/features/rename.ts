/** Renames a symbol, a label, a parameter, a mode or a named pattern, with the `$name`s that mean it. */
import { textOf, placeKey, type Span } from "../../diagnostics/problem.js";
import { shapeOf } from "../../emit/actions/shape.js";
import { LISTS } from "../../grammar/lowering/helpers.js";
import { findReferences } from "../../syntax/references.js";
import { Scanner } from "../../syntax/scanner.js";
import type { Model } from "../model/model.js";
import { nameWithin, type Occurrence } from "../model/names.js";
import { namesInScope } from "../model/scope.js";

export interface Replacement {
  readonly span: Span;
  readonly text: string;
}

/** Thrown to refuse a renaming. The message tells the author why. */
export class Refusal extends Error {}

const PREDEFINED = ["error", "YYEOF", "YYerror", "YYUNDEF"];

/** The name at the cursor. It throws a `Refusal` if that cannot be renamed. */
export function renameTarget(model: Model, offset: number): Occurrence {
  const found = model.occurrenceAt(offset);
  if (!found) throw new Refusal("There is no name of the grammar here.");
  const { kind, name } = found;
  if (kind === "literal")
    throw new Refusal("A literal is text of the language, and has no name.");
  const all = model.occurrencesOf(found.key);
  const definition = all.find(({ defines }) => defines)?.defines;
  if (all.some(({ span }) => span.file.isInPackage))
    throw new Refusal(`\`${name}\` belongs to an installed package.`);
  if (model.isJison && kind === "symbol" && definition?.what !== "rule")
    throw new Refusal("Jison's tokens are strings in the lexer's code.");
  const isBuiltIn =
    kind === "mode"
      ? name === "default"
      : !definition && [...PREDEFINED, ...Object.keys(LISTS)].includes(name);
  if (isBuiltIn) throw new Refusal(`\`${name}\` is built in.`);
  return found;
}

/** `others` are the further grammars that share the name. */
export function rename(
  model: Model,
  others: readonly Model[],
  offset: number,
  name: string,
): Replacement[] {
  const target = renameTarget(model, offset);
  if (name === target.name) return [];
  if (!isName(name, model)) throw new Refusal(`\`${name}\` is not a name.`);
  const replacements = [model, ...others].flatMap((one) => {
    if (isTaken(one, target, name))
      throw new Refusal(`\`${name}\` is in use already.`);
    return [
      ...one.occurrencesOf(target.key).flatMap((o) => respell(one, o, name)),
      ...(target.kind === "parameter" ? inType(one, target, name) : []),
    ];
  });
  const byPlace = replacements.map((one) => [placeKey(one.span), one] as const);
  return [...new Map(byPlace).values()];
}

function isName(text: string, { isJison }: Model): boolean {
  if (isJison) return /^[a-zA-Z]\w*$/.test(text);
  const scanner = new Scanner({ fileName: "", text }, () => {});
  scanner.scanAll();
  const { kind, value } = scanner.lexemes[0]!;
  return kind === "name" && value === text;
}

/** Whether the new name would join two things, or make some `$name` or symbol mean another. */
function isTaken(model: Model, target: Occurrence, name: string): boolean {
  const { key, kind } = target;
  const { occurrences } = model.index();
  const newKey = key.slice(0, -target.name.length) + name;
  if (occurrences.some((other) => other.key === newKey)) return true;
  if (kind === "mode" || kind === "pattern") return name === "default";
  if (kind !== "label" && PREDEFINED.includes(name)) return true;
  const own = model.occurrencesOf(key);
  // A parameter hides a symbol of its name throughout its rule.
  const hides = ({ kind, defines }: Occurrence, other: Occurrence): boolean =>
    kind === "parameter" &&
    other.kind !== "label" &&
    defines !== undefined &&
    isWithin(other.span, defines.span);
  const namesakes = occurrences.filter((other) => other.name === name);
  if (own.some((a) => namesakes.some((b) => hides(a, b) || hides(b, a))))
    return true;
  const places = new Set(own.map(({ span }) => placeKey(span)));
  const readers = new Set(
    own.map(({ reference }) => reference && placeKey(reference.code)),
  );
  return model.sites().some((site) => {
    const names = namesInScope(site);
    const isSeen = names.some((one) =>
      places.has(placeKey(nameWithin(one.span, one.name))),
    );
    if (!isSeen) return false;
    if (findReferences(site.code).some(({ target }) => target === name))
      return true;
    const hasOwnMeaning =
      /^(?:error|context)$/.test(name) || names.some((n) => n.name === name);
    return hasOwnMeaning && readers.has(placeKey(site.code.span));
  });
}

function isWithin(inner: Span, outer: Span): boolean {
  return (
    outer.start <= inner.start &&
    inner.end <= outer.end &&
    inner.file.fileName === outer.file.fileName
  );
}

function respell(model: Model, one: Occurrence, name: string): Replacement[] {
  const { kind, span, reference } = one;
  if (kind === "literal") return [];
  if (!reference) return [{ span, text: name }];
  const written = textOf(reference.span);
  const needsBrackets = /[.-]/.test(name) && !written.endsWith("]");
  const text = needsBrackets ? `[${name}]` : name;
  const action = model.hasTypeScript && model.actionAt(reference.code)?.action;
  const shape = action ? shapeOf(action) : undefined;
  if (!shape) return [{ span, text }];
  // An inner function may have a `$name` of its own, and `{ $name }` has to keep its key.
  const { start } = reference.span;
  if (!shape.references.some(({ span }) => span.start === start)) return [];
  return shape.shorthands.has(start)
    ? [{ span: reference.span, text: `${written}: $${text}` }]
    : [{ span, text }];
}

/** In `%type <X[]> list`, the `X` is the parameter of `list(X)`. */
function inType(model: Model, target: Occurrence, name: string): Replacement[] {
  const { rules, declarations } = model.written();
  const rule = rules.find(({ span }) => isWithin(target.span, span));
  const typed = declarations.flatMap((one) =>
    one.kind === "type" || one.kind === "nterm" ? one.symbols : [],
  );
  const tag = typed.find(
    ({ symbol }) => symbol.kind === "name" && symbol.name === rule?.name.name,
  )?.tag;
  const uses = [
    ...(tag?.text.matchAll(/(?<![\w$.])[\w$]+(?![\w$]|\??:)/g) ?? []),
  ].filter(([word]) => word === target.name);
  if (!tag || uses.length === 0) return [];
  if (typed.filter((other) => other.tag === tag).length > 1) {
    throw new Refusal(
      `\`${target.name}\` stands in the type <${tag.text}>, which other rules have too. Give this rule a \`%type\` of its own first.`,
    );
  }
  return uses.map(({ index }) => {
    const start = tag.span.start + index;
    const end = start + target.name.length;
    return { span: { ...tag.span, start, end }, text: name };
  });
}
