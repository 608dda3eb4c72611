/** Cuts the whole input into tokens before it is parsed, since a trace shows what is yet to be read. */
import type { Sources } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { ERROR, type Grammar, type SymbolId } from "../../grammar/grammar.js";
import type { Lexer } from "../../lexer/lexer.js";
import type { Scanned } from "../../lexer/scan.js";
import { compile } from "../../pipeline/compile.js";
import { dialectOf } from "../../pipeline/dialect.js";
import {
  endingInError,
  type Word,
  wordOfText,
} from "../../theory/cyk/parse.js";
import { readLimits, reportProblems } from "../grammar-options.js";
import type { TextFile } from "../read.js";
import { readContext } from "../running/context.js";
import {
  isTokenInput,
  textToParse,
  withOtherEnd,
  wordsAsTokens,
} from "../running/input.js";
import { describeThrown, loadEmission } from "../running/load.js";
import type { ShowArguments } from "./flags.js";

interface Input {
  /** Whether the grammar's own patterns cut the text. */
  readonly isScanned: boolean;
  /** Editors add or drop the last line end unasked. So if that changes the tokens, both readings are tried. */
  readonly candidates: readonly Word[];
}

/** `cut` turns a text into tokens. It is given when the patterns alone cannot, as with contextual tokens. */
export async function readWord(
  grammar: Grammar,
  lexer: Lexer | undefined,
  sources: Sources,
  input: TextFile,
  args: ShowArguments,
  cut?: (text: string) => Word,
): Promise<Input> {
  const text = textToParse(input, args.exact, grammar, sources);
  if (!lexer)
    return {
      isScanned: false,
      candidates: [await wordFromJisonLexer(grammar, sources, text, args)],
    };
  if (args.tokens || isTokenInput(grammar, text))
    return { isScanned: false, candidates: [wordOfNames(grammar, text)] };
  cut ??= (text) => wordOfText(lexer, text);
  const word = cut(text);
  if (args.exact) {
    // A generated parser skips a byte-order mark that no pattern matches.
    const skipsMark = input.hasMark && word.stray?.span.start === 0;
    return {
      isScanned: true,
      candidates: [skipsMark ? cut(input.text) : word],
    };
  }
  const other = cut(withOtherEnd(text));
  const isSame =
    word.tokens.length === other.tokens.length &&
    word.tokens.at(-1)?.end === other.tokens.at(-1)?.end;
  const candidates =
    other.stray || (isSame && !word.stray)
      ? [word]
      : word.stray
        ? [other]
        : [word, other];
  return { isScanned: true, candidates };
}

/** A token may be typed as its name, its alias, or its literal with either quotes or none. A name wins a tie. */
function tokensBySpelling({
  symbols,
  terminalCount,
}: Grammar): Map<string, SymbolId> {
  const terminals = [...symbols.entries()].slice(ERROR + 1, terminalCount);
  return new Map([
    ...terminals.flatMap(([token, { name, alias = name }]) => {
      const bare = /^["']/.test(alias) ? alias.slice(1, -1) : alias;
      const text = symbols[token]!.literal ?? bare;
      return [alias, bare, text, `'${text}'`, `"${text}"`].map(
        (spelling) => [spelling, token] as const,
      );
    }),
    ...terminals.map(([token, { name }]) => [name, token] as const),
  ]);
}

function wordOfNames(grammar: Grammar, text: string): Word {
  const known = tokensBySpelling(grammar);
  const tokens: Scanned[] = [];
  for (const { type, start, end } of wordsAsTokens(text)) {
    const token = known.get(type);
    if (token === undefined) {
      const hint =
        didYouMean(type, known.keys()) ??
        "write the names of tokens, separated by spaces";
      const message = `\`${type}\` is not a token`;
      return endingInError({ text, tokens }, { start, end }, message, hint);
    }
    tokens.push({ token, start, end });
  }
  return { text, tokens };
}

interface JisonLexer {
  readonly EOF: number;
  readonly match: string;
  readonly matched: string;
  setInput(text: string, yy: object): unknown;
  lex(): string | number;
}

interface JisonExports {
  readonly parser: {
    readonly lexer?: JisonLexer;
    readonly terminals_: Record<number, string>;
  };
}

/** Jison's lexers are code, so the grammar's module is built and its lexer run alone. */
async function wordFromJisonLexer(
  grammar: Grammar,
  sources: Sources,
  text: string,
  args: ShowArguments,
): Promise<Word> {
  const options = {
    limits: readLimits(args.limit),
    allowConflicts: true,
    format: "commonjs",
  } as const;
  const { emission, problems } = compile(
    await dialectOf(sources),
    sources,
    options,
  );
  if (!emission) reportProblems(problems, sources);
  const { lexer, terminals_ } = (
    await loadEmission<JisonExports>(emission!, sources)
  ).exports.parser;
  if (!lexer) return wordOfNames(grammar, text);
  const yy = (await readContext(args.context))() ?? {};
  const known = tokensBySpelling(grammar);
  const tokens: Scanned[] = [];
  const place = (): { start: number; end: number } => ({
    start: lexer.matched.length - lexer.match.length,
    end: lexer.matched.length,
  });
  try {
    lexer.setInput(text, yy);
    // A rule for the end of the input may match there again and again.
    for (
      let lexed;
      (lexed = lexer.lex()) &&
      lexed !== lexer.EOF &&
      tokens.length <= 2 * text.length + 8;
    ) {
      const name = typeof lexed === "number" ? terminals_[lexed]! : lexed;
      const token = known.get(name);
      if (token === undefined) {
        const message = `no rule takes the token \`${name}\``;
        return endingInError({ text, tokens }, place(), message);
      }
      tokens.push({ token, ...place() });
    }
  } catch (thrown) {
    const { end } = place();
    const next = { start: end, end: end + 1 };
    return endingInError({ text, tokens }, next, describeThrown(thrown));
  }
  return { text, tokens };
}
