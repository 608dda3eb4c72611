/** TypeScript's completion, hover, signature help and definitions at a cursor in the author's code. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { ts } from "ts-morph";
import {
  type CompletionItem,
  CompletionItemKind,
  type Hover,
  type Range,
  type SignatureHelp,
} from "vscode-languageserver";
import type { EmittedModule } from "../../emit/module.js";
import { block } from "../features/markdown.js";
import type { Model } from "../model/model.js";
import { type Place, placeOf, rangeOf } from "../places.js";
import { Service } from "./service.js";
import { HIDDEN, offsetInSketch, sketchOf, spanInGrammar } from "./sketch.js";

/** A cursor in the author's code, as the language service knows it. */
export interface Cursor {
  readonly language: ts.LanguageService;
  readonly file: string;
  readonly at: number;
  readonly sketch: EmittedModule;
}

export function cursorAt(model: Model, offset: number): Cursor | undefined {
  const { fileName } = model.sources;
  const sketch = sketchOf(model, offset);
  const at = offsetInSketch(sketch, model.file.fileName, offset);
  if (at === undefined) return undefined;
  const { language, project } = Service.for(fileName, sketch.code);
  return { language, file: project.file, at, sketch };
}

const KINDS: Readonly<Record<string, CompletionItemKind>> = {
  keyword: CompletionItemKind.Keyword,
  property: CompletionItemKind.Property,
  getter: CompletionItemKind.Property,
  method: CompletionItemKind.Method,
  function: CompletionItemKind.Function,
  "local function": CompletionItemKind.Function,
  class: CompletionItemKind.Class,
  interface: CompletionItemKind.Interface,
  type: CompletionItemKind.Interface,
  enum: CompletionItemKind.Enum,
  "enum member": CompletionItemKind.EnumMember,
  module: CompletionItemKind.Module,
  const: CompletionItemKind.Constant,
  string: CompletionItemKind.Constant,
};

export function complete(cursor: Cursor): CompletionItem[] {
  const { language, file, at } = cursor;
  const found = language.getCompletionsAtPosition(file, at, {
    includeCompletionsWithInsertText: true,
  });
  return (found?.entries ?? [])
    .filter(({ name }) => !name.startsWith(HIDDEN))
    .map(({ name, kind, sortText, insertText = name, replacementSpan }) => {
      // Editors do not take `$` for part of a word, so they are told what to replace.
      const replaced =
        replacementSpan ??
        (name.startsWith("$") ? wordBefore(cursor) : undefined);
      const range = replaced && rangeInGrammar(cursor, replaced);
      return {
        label: name,
        kind: KINDS[kind] ?? CompletionItemKind.Variable,
        sortText,
        ...(range && { textEdit: { range, newText: insertText } }),
        ...(range && insertText !== name && { filterText: `.${name}` }),
      };
    });
}

function wordBefore({ sketch, at }: Cursor): ts.TextSpan {
  let start = at;
  while (/[\w$]/.test(sketch.code[start - 1] ?? "")) start--;
  return { start, length: at - start };
}

export function describeCompletion(
  { language, file, at }: Cursor,
  name: string,
): Partial<CompletionItem> {
  const none = [undefined, undefined, undefined, undefined] as const;
  const found = language.getCompletionEntryDetails(file, at, name, ...none);
  return {
    detail: textOf(found?.displayParts),
    documentation: { kind: "markdown", value: textOf(found?.documentation) },
  };
}

export function hover(cursor: Cursor): Hover | undefined {
  const found = cursor.language.getQuickInfoAtPosition(cursor.file, cursor.at);
  if (!found) return undefined;
  const signature = block(textOf(found.displayParts));
  const value = `${signature}\n\n${textOf(found.documentation)}`.trimEnd();
  const range = rangeInGrammar(cursor, found.textSpan);
  return { range, contents: { kind: "markdown", value } };
}

export function signatureHelp(cursor: Cursor): SignatureHelp | undefined {
  const { language, file, at } = cursor;
  const found = language.getSignatureHelpItems(file, at, undefined);
  if (!found) return undefined;
  const signatures = found.items.map((item) => {
    const parameters = item.parameters.map((parameter) => ({
      label: textOf(parameter.displayParts),
      documentation: textOf(parameter.documentation),
    }));
    const list = parameters.map(({ label }) => label).join(", ");
    return {
      label:
        textOf(item.prefixDisplayParts) +
        list +
        textOf(item.suffixDisplayParts),
      documentation: textOf(item.documentation),
      parameters,
    };
  });
  const { selectedItemIndex, argumentIndex } = found;
  const { isVariadic, parameters } = found.items[selectedItemIndex]!;
  return {
    signatures,
    activeSignature: selectedItemIndex,
    activeParameter: isVariadic
      ? Math.min(argumentIndex, parameters.length - 1)
      : argumentIndex,
  };
}

export function definitions({ language, file, at, sketch }: Cursor): Place[] {
  const found = language.getDefinitionAtPosition(file, at) ?? [];
  return found.flatMap(({ fileName, textSpan: { start, length } }) => {
    const end = start + length;
    if (resolve(fileName) === file) {
      const span = spanInGrammar(sketch, start, end);
      return span ? placeOf(span) : [];
    }
    // The standard library of the compiler that comes with gen-parser is in no file.
    const text = language.getProgram()!.getSourceFile(fileName)?.text;
    if (text === undefined || !existsSync(fileName)) return [];
    return placeOf({ file: { fileName, text }, start, end });
  });
}

function rangeInGrammar(
  { sketch }: Cursor,
  { start, length }: ts.TextSpan,
): Range | undefined {
  const span = spanInGrammar(sketch, start, start + length);
  return span && rangeOf(span);
}

function textOf(parts: readonly ts.SymbolDisplayPart[] = []): string {
  const text = parts.map((part) => part.text).join("");
  return text.replaceAll(`${HIDDEN}Span`, "Span");
}
