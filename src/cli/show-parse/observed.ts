/** The generated parser behind `parse --trace`. It reports its moves, and cuts the text where the patterns alone cannot. */
import type { Diagnostic, Sources } from "../../diagnostics/diagnostic.js";
import { emitModule } from "../../emit/emit.js";
import { DEFAULT_EXPORTS } from "../../emit/exports.js";
import { changedByTree } from "../../emit/without-actions.js";
import type { Grammar } from "../../grammar/grammar.js";
import { dependsOnContext } from "../../grammar/steering.js";
import type { Lexer } from "../../lexer/lexer.js";
import type { Scanned } from "../../lexer/scan.js";
import type { Table } from "../../tables/table.js";
import { endingInError, type Word } from "../../theory/cyk/parse.js";
import { Failure } from "../command.js";
import { Fault } from "../failure.js";
import { readContext } from "../running/context.js";
import { contextHint, isInputError } from "../running/errors.js";
import { loadEmission } from "../running/load.js";
import type { ShowArguments } from "./flags.js";

interface Exports {
  parse(text: string, options: object): unknown;
  parseTokens(tokens: Iterable<object>, options: object): unknown;
  tokenize(
    text: string,
    options: object,
  ): Iterable<{ type: string; start: number; end: number }>;
}

export interface ObservedParser {
  readonly exports: Exports;
  readonly newContext: () => unknown;
  /** An error at the author's code that `thrown` came from. */
  blame(thrown: unknown): Diagnostic;
}

/** Whether only a generated parser can say what the tokens of a text are. */
export function isCutByParser(grammar: Grammar): boolean {
  return dependsOnContext(grammar) || grammar.userCode.hasHooks;
}

/** The actions run only if a hook or a guard relies on them. */
function needsActions(grammar: Grammar, args: ShowArguments): boolean {
  return !args.tree && changedByTree(grammar).length > 0;
}

/** Each call gives a fresh copy of the module and of the context. */
export async function loadObserved(
  table: Table,
  lexer: Lexer,
  sources: Sources,
  input: Sources,
  args: ShowArguments,
): Promise<ObservedParser> {
  const { grammar } = table;
  const module = emitModule(table, lexer, {
    fileName: sources.fileName,
    tree: !needsActions(grammar, args),
    observed: true,
    exports: DEFAULT_EXPORTS,
  });
  const { exports, blame } = await loadEmission<Exports>(
    { module, format: "ts" },
    sources,
  );
  const during = `while parsing ${input.fileName}`;
  return {
    exports,
    newContext: await readContext(
      grammar.userCode.hasHooks ? args.context : undefined,
    ),
    blame(thrown) {
      if (thrown instanceof Failure) throw thrown;
      return blame(thrown, during, contextHint(thrown, grammar, args));
    },
  };
}

/** The tokens that the parser's `tokenize` gives. */
export function cutBy(
  { exports, newContext, blame }: ObservedParser,
  { symbols }: Grammar,
  { start }: ShowArguments,
): (text: string) => Word {
  const ids = new Map(symbols.map(({ name }, id) => [name, id]));
  return (text) => {
    const tokens: Scanned[] = [];
    try {
      const options = { start, context: newContext() };
      for (const { type, start, end } of exports.tokenize(text, options))
        tokens.push({ token: ids.get(type)!, start, end });
      return { text, tokens };
    } catch (thrown) {
      if (!isInputError(thrown)) throw new Fault([blame(thrown)]);
      const { start, end, reason } = thrown;
      return endingInError({ text, tokens }, { start, end }, reason!);
    }
  };
}
