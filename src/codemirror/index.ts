/** `gen-parser/codemirror`: a CodeMirror 6 language from a generated module that has `parseDocument`. */
import {
  defineLanguageFacet,
  Language,
  LanguageSupport,
} from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { completion } from "./complete.js";
import { folding } from "./fold.js";
import type { Style } from "./highlight.js";
import { indentation } from "./indent.js";
import { linting } from "./lint.js";
import type {
  Document,
  DocumentOf,
  LabelName,
  ParserModule,
  TypeName,
} from "./module.js";
import { NodeTypes } from "./node-types.js";
import { parserOf } from "./parser.js";
import { currentDocument, documentField } from "./state.js";
import { treeOf } from "./tree.js";

export type { ParserModule };

export interface LanguageOptions<Module extends ParserModule> {
  /** The language's name in CodeMirror. */
  name?: string;
  /** Tags of `@lezer/highlight`, by type, `rule.label` or `*.label`. The rest is guessed, and `null` means plain. */
  highlight?: { [Name in TypeName<Module> | LabelName<Module>]?: Style };
  /** The types of node that fold. By default brackets do, and comments, and rules that start with a literal. */
  fold?: readonly TypeName<Module>[];
  /** Whether to mark errors. The default is true. */
  lint?: boolean;
  /** Whether to offer the expected tokens. The default is true. */
  complete?: boolean;
  /** CodeMirror's facts about a language, such as `commentTokens`. */
  languageData?: Record<string, unknown>;
  /** What `parseDocument` is given, such as `start`. */
  parseOptions?: Parameters<Module["parseDocument"]>[1];
}

/** The extension for an editor, from `import * as parser from "./parser.js"`. */
export function languageSupport<Module extends ParserModule>(
  parser: Module,
  options: NoInfer<LanguageOptions<Module>> = {},
): LanguageSupport {
  if (typeof parser?.parseDocument !== "function") {
    throw new TypeError(
      "languageSupport needs a module that has parseDocument: add `%exports parseDocument` to the grammar",
    );
  }
  const parseOptions = options.parseOptions as never;
  const parse = (text: string): Document =>
    parser.parseDocument(text, parseOptions);
  const field = documentField(parse);
  const data = defineLanguageFacet({
    indentOnInput: /^\s*[)\]}]$/,
    ...options.languageData,
  });
  const types = new NodeTypes(data);
  const styles = new Map(
    Object.entries<Style | undefined>(options.highlight ?? {}),
  );
  const language = new Language(
    data,
    parserOf(field, parse, (document, input) =>
      treeOf(document, input, types, styles),
    ),
    [field, folding(options.fold), indentation],
    options.name,
  );
  const autocomplete = completion(
    field,
    (text, offset) => parser.expectedAt?.(text, offset, parseOptions) ?? [],
  );
  return new LanguageSupport(language, [
    options.lint === false ? [] : linting,
    options.complete === false ? [] : data.of({ autocomplete }),
  ]);
}

/** The document of an editor that has such a language. `documentOf<typeof parser>(state)` has the module's types. */
export function documentOf<Module extends ParserModule = ParserModule>(
  state: EditorState,
): DocumentOf<Module> | undefined {
  return currentDocument(state) as DocumentOf<Module> | undefined;
}
